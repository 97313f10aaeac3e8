//! How far playback has come.

use crate::diagram::{Diagram, EventId, ProcessId};

/// The instant after some first events of [`Diagram::events_by_time`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    /// What has just happened. None before the first event.
    pub last: Option<EventId>,
    pub next: Option<EventId>,
}

impl Moment {
    pub fn after(diagram: &Diagram, steps: usize) -> Self {
        let events = diagram.events_by_time();
        let (done, to_come) = events.split_at(steps.min(events.len()));
        Self { last: done.last().copied(), next: to_come.first().copied() }
    }

    pub fn is_pending(self, diagram: &Diagram, event: EventId) -> bool {
        let order = |event: EventId| (diagram.time(event), diagram.row_of(event));
        self.last.is_none_or(|last| order(event) > order(last))
    }

    /// The last event that has happened on the process.
    pub fn latest_on(self, diagram: &Diagram, process: ProcessId) -> Option<EventId> {
        let line = diagram.events_on(process);
        line[..line.partition_point(|&event| !self.is_pending(diagram, event))].last().copied()
    }
}
