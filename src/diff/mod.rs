//! What differs between two executions.
//!
//! The two have no event in common, so each event is first given a *twin* in the other execution, if
//! it has one: a like event on the process of the same name. `likeness` says which events are alike,
//! and `twins` pairs them off. An event with no twin is one that only its execution has. `reordering`
//! finds the pairs of events that happened-before orders in one way, and their twins in another.
//! `aligning` gives both diagrams new positions, at which twins are one above the other.
//!
//! Everything here comes in twos, and the first execution is at index 0.

mod aligning;
mod likeness;
mod reordering;
mod twins;

use std::rc::Rc;

use crate::clocks::Timeline;
use crate::diagram::{EventId, ProcessId};
pub use twins::Twins;

#[derive(Debug)]
pub struct Difference {
    /// With the ids and the clocks that they had, at their new positions.
    pub timelines: [Rc<Timeline>; 2],
    pub twins: Twins,
    /// The real events with no twin, in time order.
    pub only_events: [Vec<EventId>; 2],
    pub only_processes: [Vec<ProcessId>; 2],
    /// Pairs of events of the first execution, the earlier one first, whose twins stand otherwise to
    /// each other. They are in the time order of their later events.
    pub reordered: Vec<[EventId; 2]>,
    /// There are more of those pairs than are listed.
    pub has_more_reordered: bool,
}

impl Difference {
    pub async fn of(timelines: [&Timeline; 2], ignores_numbers: bool) -> Self {
        let diagrams = timelines.map(Timeline::diagram);
        let twins = Twins::of(diagrams, ignores_numbers).await;
        let (reordered, has_more_reordered) = reordering::pairs(timelines, &twins).await;
        let timelines = aligning::aligned(diagrams, &twins).await.map(Rc::new);
        let only_events = [0, 1].map(|side| {
            let diagram = timelines[side].diagram();
            let is_alone = |&event: &EventId| {
                twins.of_event(side, event).is_none() && !diagram.event(event).is_placeholder()
            };
            diagram.events_by_time().iter().copied().filter(is_alone).collect()
        });
        let only_processes = [0, 1].map(|side| {
            let is_alone = |&it: &ProcessId| twins.processes.iter().all(|pair| pair[side] != it);
            diagrams[side].processes().iter().copied().filter(is_alone).collect()
        });
        Self { timelines, twins, only_events, only_processes, reordered, has_more_reordered }
    }

    pub fn is_empty(&self) -> bool {
        self.only_events.iter().all(Vec::is_empty)
            && self.only_processes.iter().all(Vec::is_empty)
            && self.reordered.is_empty()
    }
}
