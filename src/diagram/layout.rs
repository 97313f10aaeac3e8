//! The same diagram at other positions, with every id, Lamport time and vector as it was.

use super::{Diagram, EventId, GAP, Limit, Time};

impl Diagram {
    /// One event to a column, so that it reads from left to right in that order.
    ///
    /// `None` unless `order` holds each event once and happened-before allows it.
    pub fn laid_out(&self, order: &[EventId]) -> Option<Self> {
        if order.len() != self.events_by_time().len() {
            return None;
        }
        let latest_start = Limit::Position.max() as Time - order.len() as Time * GAP;
        let mut time = self.span().map_or(0, |(first, _)| first.min(latest_start));
        let mut is_placed = vec![false; self.event_slots()];
        let mut laid_out = self.clone();
        for &event in order {
            if !self.has_event(event) || is_placed[event.slot()] {
                return None;
            }
            if !self.causes(event).all(|cause| is_placed[cause.slot()]) {
                return None;
            }
            is_placed[event.slot()] = true;
            laid_out.set_time(event, time);
            time += GAP;
        }
        Some(laid_out)
    }

    /// Each event as early as it can be: `distance` after its latest cause, at least 1 and at most a gap.
    pub fn packed(&self, distance: impl Fn(EventId) -> Time) -> Self {
        let mut packed = self.clone();
        for &event in self.events_by_time() {
            let latest = self.causes(event).map(|cause| packed.time(cause)).max();
            packed.set_time(event, latest.map_or(0, |time| time + distance(event).clamp(1, GAP)));
        }
        packed
    }

    /// Each event at its `wish`, or a gap after its latest cause if that is later.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn placed_no_earlier(&self, wish: impl Fn(EventId) -> Time) -> Self {
        let mut placed = self.clone();
        for &event in self.events_by_time() {
            let after_causes = self.causes(event).map(|cause| placed.time(cause) + GAP);
            placed.set_time(event, after_causes.fold(wish(event), Time::max));
        }
        placed
    }

    /// The event before this one on its process, then the send of each message that it receives.
    pub fn causes(&self, event: EventId) -> impl Iterator<Item = EventId> {
        self.previous(event).into_iter().chain(self.senders(event))
    }
}
