//! The causality that runs through hidden processes.

use super::Lanes;
use crate::clocks::Timeline;
use crate::diagram::EventId;

/// Pairs of shown events that nothing shown would otherwise connect. With these added, the arrows on
/// screen give exactly the happened-before of the whole diagram.
pub fn detours(timeline: &Timeline, lanes: &Lanes) -> Vec<(EventId, EventId)> {
    let diagram = timeline.diagram();
    let is_shown = |event: EventId| lanes.of_row(diagram.row_of(event)).is_some();
    let mut detours = Vec::new();
    if lanes.processes.len() == diagram.processes().len() {
        return detours;
    }
    for &event in diagram.events_by_time() {
        if !is_shown(event) || diagram.senders(event).all(is_shown) {
            continue;
        }
        let mut known: Vec<EventId> =
            diagram.senders(event).filter(|&send| is_shown(send)).collect();
        known.extend(diagram.previous(event));
        let is_explained = |cause: EventId, by: &[EventId]| {
            by.iter().any(|&other| other == cause || timeline.happened_before(cause, other))
        };
        let mut causes: Vec<EventId> = Vec::new();
        for &process in &lanes.processes {
            let Some(&latest) = timeline.cone(event, process).past.last() else { continue };
            if !is_explained(latest, &known) && !is_explained(latest, &causes) {
                causes.retain(|&cause| !timeline.happened_before(cause, latest));
                causes.push(latest);
            }
        }
        detours.extend(causes.into_iter().map(|cause| (cause, event)));
    }
    detours
}
