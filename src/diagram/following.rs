//! Carries the index over from the diagram that a small edit was made of, so that a drag costs what it changes.

use super::index::flight;
use super::{Diagram, EventId, MessageId};

/// Past this many changes, starting afresh is quicker.
const MAX_CHANGES: usize = 4_096;

impl Diagram {
    /// Takes over the index of `before`, which is much quicker than building one. Returns the events that
    /// differ. `None` if the two differ too much, and then nothing is carried over.
    pub(super) fn carry_index(&mut self, before: &Self) -> Option<Vec<EventId>> {
        if (self.rule, &self.order, &self.processes)
            != (before.rule, &before.order, &before.processes)
        {
            return None;
        }
        let mut slots = self.times.differences(&before.times, MAX_CHANGES)?;
        slots.extend(self.events.differences(&before.events, MAX_CHANGES)?);
        slots.sort();
        slots.dedup();
        let touched: Vec<EventId> = slots.into_iter().map(EventId::at).collect();
        let mut index = before.index().clone();
        index.patch(before, self, &touched);
        self.index.events = Box::new(index).into();
        Some(touched)
    }

    /// Carries over all that can be kept of `before`'s index. Returns the events that may have other direct
    /// causes than in `before`, or are new. `None` if the two differ too much.
    pub fn follow(&mut self, before: &Self) -> Option<Vec<EventId>> {
        let messages = self.messages.differences(&before.messages, MAX_CHANGES)?;
        let touched = self.carry_index(before)?;
        if messages.is_empty() && self.event_slots() == before.event_slots() {
            self.index.links = before.index.links.clone();
        }

        let (mut affected, mut longest) = (touched.clone(), before.longest_flight());
        for diagram in [before, self] {
            let mut changed: Vec<MessageId> =
                messages.iter().map(|&slot| MessageId::at(slot)).collect();
            for &event in touched.iter().filter(|&&event| diagram.has_event(event)) {
                affected.extend(diagram.next(event));
                changed.extend_from_slice(diagram.incoming(event));
                changed.extend_from_slice(diagram.outgoing(event));
            }
            for &id in changed.iter().filter(|&&id| diagram.has_message(id)) {
                affected.extend(diagram.message(id).receive());
                longest = longest.max(flight(diagram, id));
            }
        }
        self.index.longest_flight = longest.into();
        affected.retain(|&event| self.has_event(event));
        Some(affected)
    }
}
