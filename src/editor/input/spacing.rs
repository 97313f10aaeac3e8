//! Finds positions at which dots do not cover each other, for the pointer and for single steps.

use std::ops::RangeInclusive;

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

/// The least distance between two events at which both dots have their full size.
fn clearance(frame: &Frame) -> Time {
    frame.viewport.duration(2.0 * frame.radius() + 3.0).clamp(1, GAP)
}

/// As near `time` as leaves the neighbours clear, and between the same two of them.
pub fn clear_time(frame: &Frame, process: ProcessId, time: Time, except: Option<EventId>) -> Time {
    let clearance = clearance(frame);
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

/// How far events that move together go when they are moved by about `wish`: by the nearest amount
/// in `allowed` that leaves all their neighbours clear. Among close dots it settles for less room.
pub fn resting_shift(
    frame: &Frame,
    events: &[EventId],
    wish: Time,
    allowed: RangeInclusive<Time>,
) -> Time {
    let (left, right) = frame.diagram().slack(events);
    let (low, high) = (left.max((*allowed.start()).into()), right.min((*allowed.end()).into()));
    if low > high || wish == 0 {
        return 0;
    }
    let (wish, full) = (i64::from(wish).clamp(low, high), i64::from(clearance(frame)));
    let reach = 3 * full;
    let clashes = clashing_shifts(frame, events, wish - reach - full..=wish + reach + full);
    let nearest_clear = |room: i64| {
        let is_clear = |&by: &i64| {
            let next = clashes.get(clashes.partition_point(|&clash| clash <= by - room));
            (low..=high).contains(&by)
                && (by - wish).abs() <= reach
                && next.is_none_or(|&clash| clash >= by + room)
        };
        let beside = clashes.iter().flat_map(|clash| [clash - room, clash + room]);
        beside.chain([wish]).filter(is_clear).min_by_key(|by| (by - wish).abs())
    };
    let shift =
        [100, 80, 65, 50, 25].into_iter().find_map(|percent| nearest_clear(full * percent / 100));
    shift.unwrap_or(wish) as Time
}

/// The shifts within `range`, in rising order, that would put one of the events exactly on another.
fn clashing_shifts(frame: &Frame, events: &[EventId], range: RangeInclusive<i64>) -> Vec<i64> {
    // With more than these in reach, there is no room to be found anyway.
    const MAX_NEIGHBOURS: usize = 32;
    let (diagram, mut shifts) = (frame.diagram(), Vec::new());
    let moves = diagram.membership(events);
    for &event in events {
        let line = diagram.events_on(diagram.event(event).process);
        let distance =
            |&other: &EventId| i64::from(diagram.time(other)) - i64::from(diagram.time(event));
        let near = line[line.partition_point(|other| distance(other) < *range.start())..]
            .iter()
            .take_while(|other| distance(other) <= *range.end());
        shifts.extend(near.take(MAX_NEIGHBOURS).filter(|other| !moves[other.slot()]).map(distance));
    }
    shifts.sort_unstable();
    shifts.dedup();
    shifts
}

/// A free spot just after (or before) the event.
pub fn time_beside(frame: &Frame, event: EventId, is_later: bool) -> Time {
    let diagram = frame.diagram();
    let time = diagram.time(event);
    let neighbour = if is_later { diagram.next(event) } else { diagram.previous(event) };
    let room = neighbour.map_or(GAP, |other| ((diagram.time(other) - time).abs() / 2).min(GAP));
    if is_later { time + room } else { time - room }
}
