//! Lays a diagram out so that it reads, left to right, in a given total order.

use super::{Diagram, EventId, GAP, Limit, Time};

impl Diagram {
    /// One event to a column, with every id, Lamport time and vector as it was.
    ///
    /// `None` unless `order` holds each event once and happened-before allows it.
    pub fn relaid(&self, order: &[EventId]) -> Option<Self> {
        if order.len() != self.events_by_time().len() {
            return None;
        }
        let latest_start = Limit::Position.most() as Time - order.len() as Time * GAP;
        let mut time = self.span().map_or(0, |(first, _)| first.min(latest_start));
        let mut is_placed = vec![false; self.event_slots()];
        let mut relaid = self.clone();
        for &event in order {
            if !self.has_event(event) || is_placed[event.slot()] {
                return None;
            }
            if !self.causes(event).all(|cause| is_placed[cause.slot()]) {
                return None;
            }
            is_placed[event.slot()] = true;
            relaid.set_time(event, time);
            time += GAP;
        }
        Some(relaid)
    }

    /// The event before this one on its process, then the send of each message that it receives.
    pub fn causes(&self, event: EventId) -> impl Iterator<Item = EventId> {
        self.previous(event).into_iter().chain(self.senders(event))
    }
}
