//! How far each wall clock is from true time, along the diagram's own axis.

use super::geometry::polyline;
use super::{Point, Px, Viewport};
use crate::diagram::{Diagram, EventId, Time};

const LINE_OF_TEXT: f64 = 13.0;

pub struct ErrorPlot {
    pub height: f64,
    /// Where an error of zero is.
    pub zero: f64,
    /// By row.
    pub curves: Vec<Curve>,
    /// Path data: each estimate of an error, with its bound.
    pub estimates: String,
}

pub struct Curve {
    /// Path data.
    pub line: String,
    /// At the two ends of what is drawn.
    pub errors: [i64; 2],
    /// For its name, at the left, where it covers no other.
    pub name_y: f64,
}

impl ErrorPlot {
    /// `samples` are replies' arrivals, each with the row of the clock that it estimates. Nothing after
    /// `now` is drawn.
    pub fn of(
        diagram: &Diagram,
        viewport: &Viewport,
        samples: &[(EventId, usize)],
        now: Option<Time>,
    ) -> Self {
        let count = diagram.processes().len();
        let height = (count as f64 * LINE_OF_TEXT + 10.0).max(if viewport.is_narrow() {
            100.0
        } else {
            136.0
        });
        let error =
            |row: usize, time: Time| diagram.clock_reading_us(row, time) - i64::from(time) * 1000;
        // An error is straight between the starts and the ends of corrections.
        let corners = |row: usize, from: Time, to: Time| {
            let mut times = vec![from, to];
            for it in diagram.corrections().iter().filter(|it| it.row == row) {
                times.extend(
                    [it.at, it.at + it.over.max(1)]
                        .iter()
                        .filter(|&&time| from < time && time < to),
                );
            }
            times.sort_by_key(|time| time.abs_diff(from));
            times
        };
        let estimate = |&(arrival, row): &(EventId, usize)| {
            let (trip, time) = (diagram.round_trip(arrival)?, diagram.time(arrival));
            let miss =
                if row == diagram.row_of(arrival) { -trip.error_us() } else { trip.error_us() };
            Some((time, error(row, time) + miss, trip.exchange.bound_us()))
        };
        let estimates: Vec<(Time, i64, i64)> = samples.iter().filter_map(estimate).collect();

        // The scale is that of the whole run, so that it stays still in a pan and in playback.
        let (first, last) = diagram.span().unwrap_or_default();
        let mut errors = vec![0, 1000];
        for row in 0..count {
            errors.extend(corners(row, first, last + 1).into_iter().map(|time| error(row, time)));
        }
        errors.extend(estimates.iter().flat_map(|&(_, at, bound)| [at - bound, at + bound]));
        let (min, max) = errors.iter().fold((0, 0), |(min, max), &it| (it.min(min), it.max(max)));
        let y = |error: i64| 8.0 + (max - error) as f64 / (max - min) as f64 * (height - 16.0);

        let (from, edge) = (viewport.time_at(viewport.gutter), viewport.time_at(viewport.right()));
        let to = now.map_or(edge, |now| edge.min(now + 1)).max(from);
        let names = apart((0..count).map(|row| y(error(row, from))).collect(), height);
        let curve = |row: usize| {
            let point = |time: Time| Point::new(viewport.x(time), y(error(row, time)));
            let points: Vec<Point> = corners(row, from, to).into_iter().map(point).collect();
            Curve {
                line: polyline(&points),
                errors: [from, to].map(|time| error(row, time)),
                name_y: names[row],
            }
        };
        let mut bars = String::new();
        for &(time, at, bound) in estimates.iter().filter(|it| (from..=to).contains(&it.0)) {
            let (x, [top, middle, bottom]) =
                (viewport.x(time), [at + bound, at, at - bound].map(y));
            let (left, x, top, middle, bottom) =
                (Px(x - 4.0), Px(x), Px(top), Px(middle - 3.0), Px(bottom));
            bars += &format!(
                "M{left},{top}h8M{left},{bottom}h8M{x},{top}V{bottom}M{x},{middle}l3,3l-3,3l-3,-3z"
            );
        }
        Self { height, zero: y(0), curves: (0..count).map(curve).collect(), estimates: bars }
    }
}

/// Moves heights as little as leaves a line of text to each.
fn apart(mut heights: Vec<f64>, room: f64) -> Vec<f64> {
    let mut rows: Vec<usize> = (0..heights.len()).collect();
    rows.sort_by(|&a, &b| heights[a].total_cmp(&heights[b]));
    let mut above = -LINE_OF_TEXT / 2.0;
    for (place, &row) in rows.iter().enumerate() {
        let lowest = room - ((rows.len() - place) as f64 - 0.5) * LINE_OF_TEXT;
        above = heights[row].max(above + LINE_OF_TEXT).min(lowest);
        heights[row] = above;
    }
    heights
}
