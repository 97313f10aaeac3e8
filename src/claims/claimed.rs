//! Reads the values that events claim.

use crate::diagram::{Diagram, EventId, ProcessId};

pub(super) fn claimed_time(diagram: &Diagram, event: EventId) -> Option<u64> {
    diagram.event(event).claim.as_ref()?.lamport
}

pub(super) fn entries(diagram: &Diagram, event: EventId) -> Option<&[(ProcessId, u32)]> {
    diagram.event(event).claim.as_ref()?.vector.as_deref()
}

/// By row.
pub(super) fn claimed(diagram: &Diagram, event: EventId) -> Option<Vec<u32>> {
    let entries = entries(diagram, event)?;
    let mut vector = vec![0; diagram.processes().len()];
    for &(process, entry) in entries.iter().filter(|&&(process, _)| diagram.has_process(process)) {
        vector[diagram.row(process)] = entry;
    }
    Some(vector)
}

/// The first event whose value is not above that of some event in its past, with that event first.
pub(super) fn first_not_rising(
    diagram: &Diagram,
    value: impl Fn(EventId) -> Option<u64>,
) -> Option<(EventId, EventId)> {
    // By event slot: the highest value at or before it. Events without one hand it on.
    let mut highest: Vec<Option<(u64, EventId)>> = vec![None; diagram.event_slots()];
    for &event in diagram.events_by_time() {
        let before = diagram.causes(event).filter_map(|cause| highest[cause.slot()]).max();
        let own = value(event).map(|value| (value, event));
        if let (Some((floor, earlier)), Some((value, _))) = (before, own)
            && floor >= value
        {
            return Some((earlier, event));
        }
        highest[event.slot()] = own.or(before);
    }
    None
}
