//! Finds which event of the last good diagram each listed event is, so that typing moves nothing.

use super::draft::{Draft, Places};
use crate::diagram::{Diagram, EventId};

/// One entry for each listed event, in the draft's order.
///
/// An event is known by its name. One with a new name that stands where a vanished one stood is
/// being renamed.
pub fn counterparts(draft: &Draft, previous: &Diagram) -> Vec<Option<EventId>> {
    let old = previous.events_by_time();
    let places: Places = old.iter().map(|&event| previous.name(event).clone()).zip(0..).collect();
    let listed = draft.processes.iter().flat_map(|process| &process.events);
    let mut found: Vec<Option<EventId>> =
        listed.map(|event| places.get(&event.name).map(|&place| old[place])).collect();
    let mut taken = vec![false; previous.event_slots()];
    for event in found.iter().flatten() {
        taken[event.slot()] = true;
    }

    let mut entries = found.iter_mut();
    for (row, listed) in draft.processes.iter().enumerate() {
        let process = previous.process_named(&listed.process.name);
        let process = process.or(previous.processes().get(row).copied());
        let mut expected = process.and_then(|process| previous.events_on(process).first().copied());
        for entry in entries.by_ref().take(listed.events.len()) {
            if entry.is_none() {
                *entry = expected.filter(|event| !taken[event.slot()]);
            }
            if let Some(event) = *entry {
                taken[event.slot()] = true;
                expected = previous.next(event);
            }
        }
    }
    found
}
