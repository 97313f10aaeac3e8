//! The orders and adjacency lists that follow from a diagram, in flat arrays.

use super::{Diagram, EventId, MessageId, Time};

/// What follows from the events and their positions.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Index {
    pub by_time: Vec<EventId>,
    /// By process slot.
    pub rows: Vec<usize>,
    /// By row.
    pub lines: Vec<Vec<EventId>>,
    /// By event slot: its process's row, and its place on that line.
    pub places: Vec<(u32, u32)>,
    pub placeholders: usize,
    pub claims: usize,
}

impl Index {
    pub fn of(diagram: &Diagram) -> Self {
        let mut rows = vec![0; diagram.processes.len()];
        for (row, process) in diagram.order.iter().enumerate() {
            rows[process.slot()] = row;
        }

        let mut places = vec![(0, 0); diagram.event_slots()];
        let mut by_time = Vec::with_capacity(places.len());
        let (mut placeholders, mut claims, mut last_key, mut is_sorted) =
            (0, 0, (Time::MIN, 0), true);
        for (id, event) in diagram.events() {
            let row = rows[event.process.slot()] as u32;
            places[id.slot()].0 = row;
            placeholders += usize::from(event.is_placeholder());
            claims += usize::from(event.claim.is_some());
            by_time.push(id);
            let key = (diagram.time(id), row);
            (is_sorted, last_key) = (is_sorted && last_key <= key, key);
        }
        if !is_sorted {
            by_time.sort_by_cached_key(|&id| (diagram.time(id), places[id.slot()].0));
        }
        let mut lines = vec![Vec::new(); diagram.order.len()];
        for &event in &by_time {
            let (row, place) = &mut places[event.slot()];
            *place = lines[*row as usize].len() as u32;
            lines[*row as usize].push(event);
        }
        Self { by_time, rows, lines, places, placeholders, claims }
    }

    /// Turns the index of `before` into that of `after`, which has the same processes and differs in these events.
    pub fn patch(&mut self, before: &Diagram, after: &Diagram, touched: &[EventId]) {
        let row = |diagram: &Diagram, id| self.rows[diagram.event(id).process.slot()];
        let place = |diagram: &Diagram, events: &[EventId], id| {
            let key = |id| (diagram.time(id), row(diagram, id));
            events.partition_point(|&other| key(other) < key(id))
        };
        self.places.resize(after.event_slots(), (0, 0));
        // By row: the first place that may have another event now.
        let mut stale = vec![usize::MAX; self.lines.len()];
        for &id in touched.iter().filter(|&&id| before.has_event(id)) {
            let row = row(before, id);
            let at = place(before, &self.lines[row], id);
            self.lines[row].remove(at);
            self.by_time.remove(place(before, &self.by_time, id));
            self.placeholders -= usize::from(before.event(id).is_placeholder());
            self.claims -= usize::from(before.event(id).claim.is_some());
            (self.places[id.slot()], stale[row]) = ((0, 0), stale[row].min(at));
        }
        for &id in touched.iter().filter(|&&id| after.has_event(id)) {
            let row = row(after, id);
            let at = place(after, &self.lines[row], id);
            self.lines[row].insert(at, id);
            self.by_time.insert(place(after, &self.by_time, id), id);
            self.placeholders += usize::from(after.event(id).is_placeholder());
            self.claims += usize::from(after.event(id).claim.is_some());
            stale[row] = stale[row].min(at);
        }
        for (row, line) in self.lines.iter().enumerate() {
            for (place, event) in line.iter().enumerate().skip(stale[row]) {
                self.places[event.slot()] = (row as u32, place as u32);
            }
        }
    }
}

/// What follows from the messages, wherever their events are.
#[derive(Debug)]
pub(super) struct Links {
    pub incoming: Groups<MessageId>,
    pub outgoing: Groups<MessageId>,
    /// The send of each of `incoming`.
    pub sends: Vec<EventId>,
    pub messages: usize,
    pub guesses: Vec<MessageId>,
    pub markers: usize,
}

impl Links {
    pub fn of(diagram: &Diagram) -> Self {
        let (mut sends, mut receives, mut guesses) = (Vec::new(), Vec::new(), Vec::new());
        let mut markers = 0;
        for (id, message) in diagram.messages() {
            markers += usize::from(message.is_marker);
            sends.push((message.from.slot() as u32, id));
            guesses.extend(message.is_guess.then_some(id));
            receives.extend(message.receive().map(|event| (event.slot() as u32, id)));
        }
        let incoming = Groups::of(diagram.event_slots(), &receives);
        let outgoing = Groups::of(diagram.event_slots(), &sends);
        let messages = sends.len();
        let sends = incoming.items.iter().map(|&id| diagram.message(id).from).collect();
        Self { incoming, outgoing, sends, messages, guesses, markers }
    }
}

/// Each event's row and senders as bare slices, for a pass over them all. That takes a third of the time
/// that it does through the diagram.
pub struct Arrivals<'a> {
    places: &'a [(u32, u32)],
    starts: &'a [u32],
    sends: &'a [EventId],
}

impl<'a> Arrivals<'a> {
    pub fn of(diagram: &'a Diagram) -> Self {
        let links = diagram.links();
        Self {
            places: &diagram.index().places,
            starts: &links.incoming.starts,
            sends: &links.sends,
        }
    }

    pub fn at(&self, event: EventId) -> (usize, &'a [EventId]) {
        let slot = event.slot();
        (
            self.places[slot].0 as usize,
            &self.sends[self.starts[slot] as usize..self.starts[slot + 1] as usize],
        )
    }
}

/// From a message's send to its receive. A lost one takes no time.
pub(super) fn flight(diagram: &Diagram, id: MessageId) -> Time {
    let message = diagram.message(id);
    message.receive().map_or(0, |receive| diagram.time(receive) - diagram.time(message.from))
}

/// Many short lists in one allocation.
#[derive(Debug)]
pub(super) struct Groups<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Groups<T> {
    /// Each item goes to the group of its number, in the order given.
    pub fn of(groups: usize, numbered: &[(u32, T)]) -> Self {
        let mut starts = vec![0; groups + 1];
        for &(group, _) in numbered {
            starts[group as usize] += 1;
        }
        let mut end = 0;
        for start in &mut starts {
            end += *start;
            *start = end;
        }
        let mut items: Vec<T> = numbered.iter().map(|&(_, item)| item).collect();
        for &(group, item) in numbered.iter().rev() {
            starts[group as usize] -= 1;
            items[starts[group as usize] as usize] = item;
        }
        Self { starts, items }
    }

    pub fn get(&self, group: usize) -> &[T] {
        &self.items[self.starts[group] as usize..self.starts[group + 1] as usize]
    }
}
