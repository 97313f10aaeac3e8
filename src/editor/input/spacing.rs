//! Finds positions at which dots do not cover each other, for the pointer and for single steps.

use crate::diagram::{EventId, GAP, ProcessId, Time};
use crate::scene::Frame;

/// The positions of the events at or before `time`, and after it, leaving out `except`.
fn neighbours(
    frame: &Frame,
    process: ProcessId,
    time: Time,
    except: Option<EventId>,
) -> (Option<Time>, Option<Time>) {
    let diagram = frame.diagram();
    let line = diagram.events_on(process);
    let (before, after) = line.split_at(line.partition_point(|&event| diagram.time(event) <= time));
    let stays = |event: &&EventId| Some(**event) != except;
    let time_of = |event: &EventId| diagram.time(*event);
    (before.iter().rev().find(stays).map(time_of), after.iter().find(stays).map(time_of))
}

/// As near `time` as leaves the neighbours clear, and between the same two of them.
pub fn clear_time(frame: &Frame, process: ProcessId, time: Time, except: Option<EventId>) -> Time {
    let clearance = frame.viewport.duration(2.0 * frame.radius() + 3.0).clamp(1, GAP);
    match neighbours(frame, process, time, except) {
        (Some(before), Some(after)) if after - before < 2 * clearance => before.midpoint(after),
        (before, after) => {
            let time = before.map_or(time, |before| time.max(before + clearance));
            after.map_or(time, |after| time.min(after - clearance))
        }
    }
}

/// Where an event that is dragged toward `time` comes to rest.
pub fn resting_time(frame: &Frame, event: EventId, time: Time) -> Time {
    let diagram = frame.diagram();
    let (now, (left, right)) = (i64::from(diagram.time(event)), diagram.slack(&[event]));
    let allowed = i64::from(time).clamp(now + left, now + right) as Time;
    clear_time(frame, diagram.event(event).process, allowed, Some(event))
}

/// A free spot just after (or before) the event.
pub fn time_beside(frame: &Frame, event: EventId, is_later: bool) -> Time {
    let diagram = frame.diagram();
    let time = diagram.time(event);
    let neighbour = if is_later { diagram.next(event) } else { diagram.previous(event) };
    let room = neighbour.map_or(GAP, |other| ((diagram.time(other) - time).abs() / 2).min(GAP));
    if is_later { time + room } else { time - room }
}
