//! What lies behind the events: the two cones and the witness chain.

use std::fmt::Write;

use super::arrows::{bend, long_way};
use super::geometry::clipped;
use super::{Frame, Point, Tone, within};
use crate::diagram::EventId;

/// How far a cone reaches past its last event, where the next event leaves room.
const REACH: f64 = 20.0;

/// Each polygon crosses every line between the events that are in it and those that are not.
pub(super) fn cones(frame: &Frame) -> Vec<(Tone, Vec<Point>)> {
    let Some(focus) = frame.shaded() else { return Vec::new() };
    let (diagram, viewport) = (frame.diagram(), frame.viewport);
    let polygon = |tone: Tone, edge: f64, direction: f64| {
        let border = |inside: EventId, outside: Option<EventId>| {
            let room =
                outside.map_or(REACH, |outside| (frame.x(outside) - frame.x(inside)).abs() / 2.0);
            frame.x(inside) + direction * room.min(REACH)
        };
        let crossing = |(lane, &process)| {
            let cone = frame.timeline.cone(focus, process);
            let x = match tone {
                _ if process == diagram.event(focus).process => Some(frame.x(focus)),
                Tone::Past => cone.past.last().map(|&last| border(last, diagram.next(last))),
                _ => cone.future.first().map(|&first| border(first, diagram.previous(first))),
            };
            let x = within(x.unwrap_or(edge), -3.0 * viewport.width, 4.0 * viewport.width);
            // A border beyond its own edge would turn the polygon inside out.
            Point::new(if direction > 0.0 { x.max(edge) } else { x.min(edge) }, viewport.y(lane))
        };
        let crossings: Vec<Point> =
            frame.lanes.processes.iter().enumerate().map(crossing).collect();
        let overhang = viewport.lane_height() * 0.4;
        let (top, bottom) =
            (crossings.first()?.moved(0.0, -overhang), crossings.last()?.moved(0.0, overhang));
        let mut points = vec![Point::new(edge, top.y), top];
        points.extend(crossings);
        points.extend([bottom, Point::new(edge, bottom.y)]);
        Some((tone, points))
    };
    let past = polygon(Tone::Past, viewport.gutter, 1.0);
    past.into_iter().chain(polygon(Tone::Future, viewport.right(), -1.0)).collect()
}

pub(super) fn chain(frame: &Frame) -> String {
    let mut path = String::new();
    let mut last_shown = None;
    for step in frame.look.chain {
        last_shown = frame.point(step.from).or(last_shown);
        let (Some(from), Some(to)) = (last_shown, frame.point(step.to)) else { continue };
        let width = frame.viewport.width;
        if to.x < 0.0 || from.x > width {
            continue;
        }
        let _ = if let Some([first, second]) = step.message.and_then(|_| long_way(frame, from, to))
        {
            let near = |at: Point| Point::new(within(at.x, -60.0, width + 60.0), at.y);
            let (start, end) = ([from, first].map(near), [second, to].map(near));
            let is_whole = from.x >= frame.viewport.gutter && to.x < width;
            write!(
                path,
                "M{}L{}{}{}L{}",
                start[0],
                start[1],
                if is_whole { 'L' } else { 'M' },
                end[0],
                end[1]
            )
        } else if let Some(control) = step.message.and_then(|_| bend(frame, from, to)) {
            write!(path, "M{from}Q{control} {to}")
        } else {
            let (from, to) = clipped(from, to, 0.0, width);
            write!(path, "M{from}L{to}")
        };
    }
    path
}
