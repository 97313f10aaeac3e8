//! The check of claimed vectors.

use std::mem::take;

use super::checking::first_not_rising;
use super::diagnosis::{is_below, raise, vector_mistakes};
use super::question::written;
use super::{Check, Difference, Kind, Mistake};
use crate::clocks::Timeline;
use crate::diagram::{Diagram, EventId, ProcessId};

/// The search for a false order compares about this many entries at most. It reports only what it finds.
const SEARCH_BUDGET: usize = 5_000_000;

impl Check {
    pub(super) fn of_vectors(timeline: &Timeline) -> Option<Self> {
        let diagram = timeline.diagram();
        let mut check = Self::new(diagram, Kind::Vector, &|id| {
            claimed(diagram, id).map(|vector| vector == timeline.vector(id))
        })?;
        let Some(&event) = check.differing.first() else { return Some(check) };
        let vector = claimed(diagram, event)?;
        let mistakes = vector_mistakes(diagram, event, &|id| timeline.vector(id), &vector);
        let working = timeline.vector_working(event).to_string();
        check.first =
            Some(Difference::new(diagram, event, mistakes, &written(diagram, &vector), &working));
        check.violation = violation(timeline);
        check.false_order = false_order(timeline);
        check.habit = habit(diagram);
        Some(check)
    }
}

fn entries(diagram: &Diagram, event: EventId) -> Option<&[(ProcessId, u32)]> {
    diagram.event(event).claim.as_ref()?.vector.as_deref()
}

/// By row.
pub(super) fn claimed(diagram: &Diagram, event: EventId) -> Option<Vec<u32>> {
    let entries = entries(diagram, event)?;
    let mut vector = vec![0; diagram.processes().len()];
    for &(process, entry) in entries.iter().filter(|entry| diagram.has_process(entry.0)) {
        vector[diagram.row(process)] = entry;
    }
    Some(vector)
}

/// Changes a process's vector at an event, given the maximum of what arrives (empty if nothing
/// does), and says whether to go on.
type Program<'a> = &'a dyn Fn(EventId, &mut [u32], &[u32]) -> bool;

/// The event at which the program stops, if any. Only vectors in flight are kept.
fn run(diagram: &Diagram, program: Program) -> Option<EventId> {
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
fn violation(timeline: &Timeline) -> Option<(EventId, EventId)> {
    let diagram = timeline.diagram();
    let fallen = run(diagram, &|event, floor, heard| {
        raise(floor, heard);
        let Some(vector) = claimed(diagram, event) else { return true };
        raise(floor, &vector);
        *floor == vector
    });
    let Some(later) = fallen else {
        let sum = |id| Some(claimed(diagram, id)?.into_iter().map(u64::from).sum());
        return first_not_rising(diagram, &sum);
    };
    let vector = claimed(diagram, later)?;
    let offends = |&&earlier: &&EventId| {
        timeline.happened_before(earlier, later)
            && claimed(diagram, earlier).is_some_and(|claim| !is_below(&claim, &vector))
    };
    Some((*diagram.events_by_time().iter().rev().find(offends)?, later))
}

/// Where claims rise along a process, only its first claim outside an event's past need be tried.
fn false_order(timeline: &Timeline) -> Option<(EventId, EventId)> {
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

fn habit(diagram: &Diagram) -> Option<Mistake> {
    // Each with the ticks that a receive gives its own entry and the sender's.
    let habits = [
        (Mistake::NoTick, 0, 0),
        (Mistake::DoubleTick, 2, 0),
        (Mistake::NoMaximum, 1, 0),
        (Mistake::OtherEntryTicked, 0, 1),
        (Mistake::OtherEntryTicked, 1, 1),
    ];
    let fits = |&(mistake, own_ticks, sender_ticks): &(Mistake, u32, u32)| {
        let stop = run(diagram, &|event, clock, heard| {
            if mistake != Mistake::NoMaximum {
                raise(clock, heard);
            }
            let ticks = if heard.is_empty() { 1 } else { own_ticks };
            let own = (diagram.row_of(event), diagram.event(event).weight() - 1 + ticks);
            let senders = diagram.senders(event).map(|send| (diagram.row_of(send), sender_ticks));
            for (row, ticks) in senders.chain([own]) {
                clock[row] = clock[row].saturating_add(ticks);
            }
            claimed(diagram, event).is_none_or(|claim| claim == *clock)
        });
        stop.is_none()
    };
    habits.into_iter().find(fits).map(|habit| habit.0)
}
