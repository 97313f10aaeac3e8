//! How two events stand to each other.

use crate::clocks::Timeline;
use crate::diagram::{EventId, ProcessId};

/// Of one event to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Same,
    Before,
    After,
    Concurrent,
}

impl Relation {
    pub fn word(self) -> &'static str {
        match self {
            Self::Same => "same",
            Self::Before => "before",
            Self::After => "after",
            Self::Concurrent => "concurrent",
        }
    }
}

/// One process's events, split by how they stand to some event, which is in none of the three.
#[derive(Clone, Copy, Debug)]
pub struct Cone<'a> {
    pub past: &'a [EventId],
    pub concurrent: &'a [EventId],
    pub future: &'a [EventId],
}

impl Timeline {
    /// In constant time: `b` has heard of `a` exactly when its entry for `a`'s process has reached `a`'s.
    pub fn happened_before(&self, a: EventId, b: EventId) -> bool {
        let row = self.diagram().row_of(a);
        a != b && self.vector(a)[row] <= self.vector(b)[row]
    }

    pub fn relation(&self, a: EventId, b: EventId) -> Relation {
        if a == b {
            Relation::Same
        } else if self.happened_before(a, b) {
            Relation::Before
        } else if self.happened_before(b, a) {
            Relation::After
        } else {
            Relation::Concurrent
        }
    }

    /// In logarithmic time. It looks at no vector far beyond the start of the future, since a
    /// [preview](Timeline::preview) would have to work that out.
    pub fn cone(&self, event: EventId, process: ProcessId) -> Cone<'_> {
        let diagram = self.diagram();
        let line = diagram.events_on(process);
        let now = line.partition_point(|&other| diagram.time(other) < diagram.time(event));
        let past_ends = line[..now].partition_point(|&other| self.happened_before(other, event));
        let future_starts =
            now + gallop(&line[now..], |&other| !self.happened_before(event, other));
        let own = usize::from(self.diagram().event(event).process == process);
        Cone {
            past: &line[..past_ends],
            concurrent: &line[past_ends + own..future_starts],
            future: &line[future_starts..],
        }
    }

    /// Process by process, each in its own order.
    pub fn events_by_process(&self) -> Vec<EventId> {
        let diagram = self.diagram();
        let mut events = Vec::with_capacity(diagram.event_slots());
        diagram.processes().iter().for_each(|&it| events.extend_from_slice(diagram.events_on(it)));
        events
    }

    /// Lamport's total order: by time, then by the order of the processes.
    pub fn lamport_order(&self) -> Vec<EventId> {
        let mut events = self.events_by_process();
        events.sort_by_key(|&event| self.lamport(event));
        events
    }
}

/// Like `partition_point`, but it searches from the start in steps that double.
fn gallop<T>(items: &[T], is_before: impl Fn(&T) -> bool) -> usize {
    let mut end = 1;
    while items.get(end).is_some_and(&is_before) {
        end *= 2;
    }
    items[..end.min(items.len())].partition_point(is_before)
}
