//! The orders and adjacency lists that follow from a diagram, in flat arrays.

use super::{Diagram, EventId, MessageId};
use crate::diagram::sorting::{pair_key, sort_by_number};

#[derive(Debug)]
pub(super) struct Index {
    pub by_time: Vec<EventId>,
    /// By process slot.
    pub rows: Vec<usize>,
    /// By row.
    pub lines: Groups<EventId>,
    /// By event slot: its process's row, and its place on that line.
    pub places: Vec<(u32, u32)>,
    pub incoming: Groups<MessageId>,
    pub outgoing: Groups<MessageId>,
    pub messages: usize,
    pub guesses: Vec<MessageId>,
    pub markers: usize,
    pub placeholders: usize,
}

impl Index {
    pub fn of(diagram: &Diagram) -> Self {
        let mut rows = vec![0; diagram.processes.len()];
        for (row, process) in diagram.order.iter().enumerate() {
            rows[process.slot()] = row;
        }

        let mut places = vec![(0, 0); diagram.event_slots()];
        let mut ids = Vec::with_capacity(places.len());
        let mut placeholders = 0;
        for (id, event) in diagram.events() {
            places[id.slot()].0 = rows[event.process.slot()] as u32;
            placeholders += usize::from(event.is_placeholder());
            ids.push(id);
        }
        let row_of = |event: EventId| places[event.slot()].0;
        let mut by_time = ids;
        sort_by_number(&mut by_time, |id| pair_key(diagram.time(id), row_of(id)));
        let on_rows: Vec<(u32, EventId)> = by_time.iter().map(|&id| (row_of(id), id)).collect();
        let lines = Groups::of(diagram.order.len(), &on_rows);
        for row in 0..diagram.order.len() {
            for (event, place) in lines.get(row).iter().zip(0..) {
                places[event.slot()].1 = place;
            }
        }

        let (mut sends, mut receives, mut guesses) = (Vec::new(), Vec::new(), Vec::new());
        let mut markers = 0;
        for (id, message) in diagram.messages() {
            markers += usize::from(message.is_marker);
            sends.push((message.from.slot() as u32, id));
            guesses.extend(message.is_guess.then_some(id));
            receives.extend(message.receive().map(|event| (event.slot() as u32, id)));
        }
        let incoming = Groups::of(places.len(), &receives);
        let outgoing = Groups::of(places.len(), &sends);
        Self {
            by_time,
            rows,
            lines,
            places,
            incoming,
            outgoing,
            messages: sends.len(),
            guesses,
            markers,
            placeholders,
        }
    }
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

    #[inline(always)]
    pub fn get(&self, group: usize) -> &[T] {
        &self.items[self.starts[group] as usize..self.starts[group + 1] as usize]
    }
}
