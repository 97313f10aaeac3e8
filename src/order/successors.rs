//! The pass that comes before counting: which events follow each event with nothing in between.

use std::ops::Range;

use crate::clocks::Timeline;
use crate::diagram::EventId;

/// With more mutually concurrent events than this there are at least 2^17 = 131,072 cuts.
pub(super) const MAX_CONCURRENT: usize = 16;

#[derive(Debug)]
pub(super) struct Successors {
    /// By event slot, into `lists`.
    ranges: Vec<Range<u32>>,
    lists: Vec<EventId>,
    /// How many events, in time order, and how many messages of the next one have been read.
    cursor: (usize, usize),
    /// The earliest of the current event's effects so far. They are mutually concurrent.
    earliest: Vec<EventId>,
    /// Set once more than `MAX_CONCURRENT` concurrent events were seen. The lists are then incomplete.
    pub is_too_wide: bool,
    /// By event slot: the length of the longest chain that leads to it.
    depths: Vec<u32>,
    /// By depth. Events of one depth are concurrent, so they can come in any order.
    layer_sizes: Vec<u32>,
    /// The product of the layers' factorials, saturating. It is 1 only for a single chain.
    pub min_orders: u64,
}

impl Successors {
    pub fn new(slots: usize) -> Self {
        Self {
            ranges: vec![0..0; slots],
            lists: Vec::new(),
            cursor: (0, 0),
            earliest: Vec::new(),
            is_too_wide: false,
            depths: vec![0; slots],
            layer_sizes: vec![0; slots],
            min_orders: 1,
        }
    }

    pub fn of(&self, event: EventId) -> &[EventId] {
        let range = &self.ranges[event.slot()];
        &self.lists[range.start as usize..range.end as usize]
    }

    /// Reads one message or closes one event. Returns the work done, or `None` at the end.
    pub fn advance(&mut self, timeline: &Timeline) -> Option<usize> {
        let diagram = timeline.diagram();
        let event = *diagram.events_by_time().get(self.cursor.0)?;
        let cost = 1 + self.earliest.len();
        if let Some(&message) = diagram.outgoing(event).get(self.cursor.1) {
            self.note(timeline, event, diagram.message(message).receive());
            self.cursor.1 += 1;
            return Some(cost);
        }
        self.note(timeline, event, diagram.next(event));
        let start = self.lists.len() as u32;
        self.lists.append(&mut self.earliest);
        self.ranges[event.slot()] = start..self.lists.len() as u32;
        let layer = &mut self.layer_sizes[self.depths[event.slot()] as usize];
        *layer += 1;
        self.min_orders = self.min_orders.saturating_mul((*layer).into());
        self.cursor = (self.cursor.0 + 1, 0);
        Some(cost)
    }

    fn note(&mut self, timeline: &Timeline, cause: EventId, effect: Option<EventId>) {
        let Some(effect) = effect else { return };
        self.depths[effect.slot()] = self.depths[effect.slot()].max(self.depths[cause.slot()] + 1);
        let leads_to_it =
            |&known: &EventId| known == effect || timeline.happened_before(known, effect);
        if !self.is_too_wide && !self.earliest.iter().any(leads_to_it) {
            self.earliest.retain(|&known| !timeline.happened_before(effect, known));
            self.earliest.push(effect);
            self.is_too_wide = self.earliest.len() > MAX_CONCURRENT;
        }
    }
}
