//! What can be wrong with claimed vectors, a function for each fault.

use std::mem::take;

use super::claimed::{claimed, entries, first_not_rising};
use super::diagnosis::{is_below, raise};
use crate::clocks::Timeline;
use crate::diagram::{Diagram, EventId};

/// The search for a false order compares about this many entries at most. It reports only what it finds.
const SEARCH_BUDGET: usize = 5_000_000;

/// The first entry in which a claimed vector differs.
pub struct WrongEntry {
    pub process: String,
    pub claimed: u32,
    right: u32,
    /// How many more differ.
    pub others: usize,
}

/// `None` also if the vectors are short enough to compare at a glance.
pub fn wrong_entry(timeline: &Timeline, event: EventId) -> Option<WrongEntry> {
    const MAX_AT_A_GLANCE: usize = 5;
    let (diagram, right) = (timeline.diagram(), timeline.vector(event));
    let vector = claimed(diagram, event).filter(|it| it.len() > MAX_AT_A_GLANCE)?;
    let mut rows = (0..right.len()).filter(|&row| vector[row] != right[row]);
    let row = rows.next()?;
    let process = diagram.short_name(diagram.processes()[row], 12);
    Some(WrongEntry { process, claimed: vector[row], right: right[row], others: rows.count() })
}

impl WrongEntry {
    pub(super) fn sentence(self) -> String {
        let Self { process, claimed, right, others } = self;
        let start = if others == 0 { "Only one entry is wrong" } else { "The first wrong entry" };
        format!("{start}: {claimed} for {process}, which should be {right}.")
    }
}

/// Runs a vector clock program over the diagram, and returns the event at which it stops, if any.
///
/// `program` is handed an event, its process's vector to change, and the maximum of the vectors that
/// arrive there (empty if none does). It returns whether to go on. Only the vectors in flight are kept,
/// so this needs little memory even for a long log.
pub(super) fn run(
    diagram: &Diagram,
    program: impl Fn(EventId, &mut [u32], &[u32]) -> bool,
) -> Option<EventId> {
    let width = diagram.processes().len();
    let mut clocks = vec![0; width * width];
    let mut arriving: Vec<Vec<u32>> = vec![Vec::new(); diagram.event_slots()];
    for &event in diagram.events_by_time() {
        let clock = &mut clocks[diagram.row_of(event) * width..][..width];
        if !program(event, clock, &take(&mut arriving[event.slot()])) {
            return Some(event);
        }
        for receive in diagram.receivers(event) {
            arriving[receive.slot()].resize(width, 0);
            raise(&mut arriving[receive.slot()], clock);
        }
    }
    None
}

/// A vector is above those in its past exactly when no entry falls and the sum of them rises.
pub(super) fn violation(timeline: &Timeline) -> Option<(EventId, EventId)> {
    let diagram = timeline.diagram();
    let fallen = run(diagram, |event, floor, received| {
        raise(floor, received);
        let Some(vector) = claimed(diagram, event) else { return true };
        raise(floor, &vector);
        *floor == vector
    });
    let Some(later) = fallen else {
        let sum = |id| Some(claimed(diagram, id)?.into_iter().map(u64::from).sum());
        return first_not_rising(diagram, sum);
    };
    let vector = claimed(diagram, later)?;
    let offends = |&&earlier: &&EventId| {
        timeline.happened_before(earlier, later)
            && claimed(diagram, earlier).is_some_and(|claim| !is_below(&claim, &vector))
    };
    Some((*diagram.events_by_time().iter().rev().find(offends)?, later))
}

/// Where claims rise along a process, only its first claim outside an event's past need be tried.
pub(super) fn false_order(timeline: &Timeline) -> Option<(EventId, EventId)> {
    let diagram = timeline.diagram();
    let mut lines = vec![Vec::new(); diagram.processes().len()];
    for &event in diagram.events_by_time().iter().filter(|&&id| entries(diagram, id).is_some()) {
        lines[diagram.row_of(event)].push(event);
    }
    let mut budget = SEARCH_BUDGET;
    for &second in diagram.events_by_time() {
        let Some(vector) = claimed(diagram, second) else { continue };
        for line in &lines {
            budget = budget.checked_sub(vector.len() + 16)?;
            let unknown = line.partition_point(|&id| timeline.happened_before(id, second));
            let Some(&first) = line.get(unknown) else { continue };
            if first != second && !timeline.happened_before(second, first) {
                let claim = claimed(diagram, first)?;
                if claim == vector || is_below(&claim, &vector) {
                    return Some((first, second));
                }
            }
        }
    }
    None
}
