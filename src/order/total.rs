//! Steps through the total orders that happened-before allows.
//!
//! A total order is a topological sort of the events. There can be far too many to list, so only
//! the current one is kept, and the next or the previous one is computed from it.
//!
//! Each event has a *rank*: its Lamport time, with ties broken by the row of its process. The
//! orders are sorted lexicographically by these ranks, like words in a dictionary. The first order
//! always takes the available event with the lowest rank, so it is Lamport's order.
//!
//! The next order is found in the same way as the next permutation. Remove events from the end
//! until the last one removed could be replaced by an event of higher rank whose causes are all
//! still in the order. Append the lowest such event. Then complete the order, always taking the
//! available event with the lowest rank. The previous order is found by the same steps with the
//! ranks reversed.

use crate::clocks::Timeline;
use crate::diagram::{Diagram, EventId};

/// One total order of a diagram. It stays valid when events only change their positions. Start
/// again after any other edit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TotalOrder {
    pub events: Vec<EventId>,
    /// Its place among all the orders, counted from 1. Number 1 is Lamport's order.
    pub number: u64,
}

impl TotalOrder {
    pub fn lamports(timeline: &Timeline) -> Self {
        Self { events: timeline.lamport_order(), number: 1 }
    }

    /// `None` after the last order.
    pub fn next(&self, timeline: &Timeline) -> Option<Self> {
        self.neighbour(timeline, true)
    }

    /// `None` before the first order.
    pub fn previous(&self, timeline: &Timeline) -> Option<Self> {
        if self.number == 1 { None } else { self.neighbour(timeline, false) }
    }

    /// The next order if `is_forward`, and otherwise the previous one.
    fn neighbour(&self, timeline: &Timeline, is_forward: bool) -> Option<Self> {
        let diagram = timeline.diagram();
        let rank = |event: EventId| {
            u128::from(timeline.lamport(event)) << 32 | diagram.row_of(event) as u128
        };
        let key = |event: EventId| if is_forward { rank(event) } else { !rank(event) };
        let mut rest = Rest { diagram, waits: vec![0; diagram.event_slots()], ready: Vec::new() };
        let mut events = self.events.clone();
        let mut chosen = None;
        while chosen.is_none() {
            let event = events.pop().filter(|&event| diagram.has_event(event))?;
            rest.put_back(event);
            chosen = rest.least(key, key(event) + 1);
        }
        while let Some(event) = chosen {
            rest.take(event);
            events.push(event);
            chosen = rest.least(key, 0);
        }
        let number = if is_forward { self.number + 1 } else { self.number - 1 };
        Some(Self { events, number })
    }
}

/// The events that are not yet in the order.
struct Rest<'a> {
    diagram: &'a Diagram,
    /// By event slot: how many of its direct causes are among them.
    waits: Vec<u32>,
    /// The events whose causes are all in the order. There is at most one for each process.
    ready: Vec<EventId>,
}

impl Rest<'_> {
    fn least(&self, key: impl Fn(EventId) -> u128, from: u128) -> Option<EventId> {
        self.ready.iter().copied().filter(|&event| key(event) >= from).min_by_key(|&id| key(id))
    }

    fn put_back(&mut self, event: EventId) {
        for effect in self.diagram.next(event).into_iter().chain(self.diagram.receivers(event)) {
            self.waits[effect.slot()] += 1;
        }
        self.ready.retain(|other| self.waits[other.slot()] == 0);
        self.ready.push(event);
    }

    fn take(&mut self, event: EventId) {
        self.ready.retain(|&other| other != event);
        for effect in self.diagram.next(event).into_iter().chain(self.diagram.receivers(event)) {
            self.waits[effect.slot()] -= 1;
            if self.waits[effect.slot()] == 0 {
                self.ready.push(effect);
            }
        }
    }
}
