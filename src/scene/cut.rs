//! A cut as a line across the processes.

use super::{Frame, Point, within};
use crate::diagram::{Diagram, GAP, Time};
use crate::order::Cut;
use crate::order::snapshot::Snapshot;

/// Where a cut meets one process's line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Crossing {
    pub row: usize,
    pub at: Point,
    /// It lies past an end of the view, and is drawn at that end.
    pub is_away: bool,
}

/// From above the top lane in view to below the bottom one, as straight as the cut allows.
pub fn line(frame: &Frame, cut: &Cut) -> Vec<Point> {
    line_through(frame, &crossings(frame, cut, &positions(frame.diagram(), cut)))
}

/// By row, a position from the last event inside up to the first outside. They are all the same
/// where a straight line can make the cut.
pub fn positions(diagram: &Diagram, cut: &Cut) -> Vec<Time> {
    let time = |event: Option<_>| event.map(|event| diagram.time(event));
    let edges = (0..diagram.processes().len()).map(|row| cut.edge(diagram, row));
    let edges: Vec<_> = edges.map(|(last, next)| (time(last), time(next))).collect();
    let latest = edges.iter().filter_map(|edge| edge.0).max();
    let earliest = edges.iter().filter_map(|edge| edge.1).min();
    let middle = match (latest, earliest) {
        (Some(last), Some(next)) => last + (next - last) / 2,
        (Some(last), None) => last + GAP / 3,
        (None, next) => next.unwrap_or(0) - GAP / 3,
    };
    let is_straight = latest.zip(earliest).is_none_or(|(last, next)| last < next);
    let nearest = |(last, next): (Option<Time>, Option<Time>)| {
        let room = last.zip(next).map_or(GAP, |(last, next)| GAP.min(next - last));
        let below = next.map_or(middle, |next| middle.min(next - (room + 1) / 2));
        last.map_or(below, |last| below.max(last + room / 2))
    };
    edges.into_iter().map(|edge| if is_straight { middle } else { nearest(edge) }).collect()
}

/// By row, a position just before the process records.
pub fn recorded_at(diagram: &Diagram, snapshot: &Snapshot) -> Vec<Time> {
    let end = diagram.span().map_or(0, |span| span.1) + GAP / 3;
    snapshot.starts.iter().map(|start| start.map_or(end, |it| diagram.time(it) - 1)).collect()
}

/// For each lane in or next to the view: as near to its row's position as is clear of the dots.
pub fn crossings(frame: &Frame, cut: &Cut, positions: &[Time]) -> Vec<Crossing> {
    let (diagram, viewport) = (frame.diagram(), frame.viewport);
    let mut crossings = Vec::new();
    for (lane, &process) in frame.lanes.processes.iter().enumerate() {
        let y = viewport.y(lane);
        if y < -viewport.lane_height() || y > viewport.height + viewport.lane_height() {
            continue;
        }
        let row = diagram.row(process);
        let (last, next) = cut.edge(diagram, row);
        let left = last.map_or(f64::NEG_INFINITY, |event| frame.x(event));
        let right = next.map_or(f64::INFINITY, |event| frame.x(event));
        let clear = (frame.radius() + 12.0).min((right - left) / 2.0);
        let x = within(viewport.x(positions[row]), left + clear, right - clear);
        let at = Point::new(within(x, viewport.gutter, viewport.right()), y);
        crossings.push(Crossing { row, at, is_away: at.x != x });
    }
    crossings
}

/// Upright across each line and its labels, and slanting in between.
pub fn line_through(frame: &Frame, crossings: &[Crossing]) -> Vec<Point> {
    let height = frame.viewport.lane_height();
    let mut points = Vec::new();
    for (index, crossing) in crossings.iter().enumerate() {
        let reach = |is_end: bool| height * if is_end { 0.48 } else { 0.34 };
        points.push(crossing.at.moved(0.0, -reach(index == 0)));
        points.push(crossing.at.moved(0.0, reach(index + 1 == crossings.len())));
    }
    points
}
