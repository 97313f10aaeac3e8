//! Many events and messages as a few paths, thinned to what the pixels can show.

use std::fmt::Write;

use super::geometry::clipped;
use super::link::{Link, tone};
use super::{Frame, Point, Scene, Tone};
use crate::diagram::{EventId, MessageId, Target};

/// Half the side of a batched dot.
const HALF: i32 = 2;
/// Messages are thinned within columns this many pixels wide.
const COLUMN: f64 = 6.0;
/// About this many lines are drawn at most.
const MAX_LINES: usize = 700;

pub(super) fn add_dots(frame: &Frame, scene: &mut Scene) {
    for lane in &scene.lanes {
        let mut rest = frame.events_in_view(lane.process);
        let mut reach = 1;
        // Dots that touch are joined into one bar.
        let mut bar: Option<(Tone, f64, f64)> = None;
        while let Some(&event) = rest.first() {
            let (x, tone) = (frame.x(event), frame.tone(event));
            // It need not take all that share the pixel, and looking for the last would miss the cache.
            reach = (2 * reach).min(rest.len());
            while reach > 1 && frame.x(rest[reach - 1]) >= x + 2.0 {
                reach = reach * 2 / 3;
            }
            let (same_pixel, later) = rest.split_at(reach);
            rest = later;
            if !frame.look.matches.is_empty()
                && same_pixel.iter().any(|&event| frame.is_match(event))
            {
                let _ = write!(scene.match_batch, "M{},{}v18", x as i32, lane.y as i32 - 9);
            }
            if frame.is_pending(event) {
                break;
            }
            match &mut bar {
                Some((bar_tone, _, end))
                    if *bar_tone == tone && x - *end <= f64::from(2 * HALF) =>
                {
                    *end = x
                }
                _ => draw_bar(&mut scene.dot_batches, lane.y, bar.replace((tone, x, x))),
            }
        }
        draw_bar(&mut scene.dot_batches, lane.y, bar);
    }
}

fn draw_bar(batches: &mut Vec<(Tone, String)>, y: f64, bar: Option<(Tone, f64, f64)>) {
    let Some((tone, start, end)) = bar else { return };
    let (x, y, width) = (start as i32 - HALF, y as i32 - HALF, (end - start) as i32 + 2 * HALF);
    let _ = write!(path_for(batches, tone), "M{x},{y}h{width}v{}h-{width}z", 2 * HALF);
}

/// How many columns the view has, how many lines each keeps in a crowd, and where the first starts.
/// They move with the diagram, so that panning does not change which lines are kept.
fn columns(frame: &Frame) -> (usize, usize, f64) {
    let (columns, origin) = ((frame.viewport.width / COLUMN) as usize + 2, frame.viewport.x(0));
    (columns, (MAX_LINES / columns).max(2), origin - (origin / COLUMN).ceil() * COLUMN)
}

/// What `link` makes of the messages of `senders`, which are in the order of time. In a crowd it looks
/// no further into a column than [`add_lines`] would draw.
pub(super) fn thinned(
    frame: &Frame,
    mut senders: &[EventId],
    link: impl Fn(MessageId) -> Option<Link>,
) -> Vec<Link> {
    let (_, share, phase) = columns(frame);
    let is_crowd = senders.len() > 10 * MAX_LINES;
    let mut links = Vec::new();
    while let Some(x) = senders.first().map(|&event| frame.x(event)) {
        let end =
            if x < 0.0 { 0.0 } else { phase + (((x - phase) / COLUMN).floor() + 1.0) * COLUMN };
        let (column, later) =
            senders.split_at(senders.partition_point(|&it| frame.x(it) < end).max(1));
        let full = links.len() + share;
        for &event in column {
            if is_crowd && x >= 0.0 && links.len() >= full {
                break;
            }
            for &message in frame.diagram().outgoing(event) {
                links.extend(link(message));
            }
        }
        senders = later;
    }
    links
}

/// Where messages crowd, each column keeps its first few. A rare message is never dropped for them.
pub(super) fn add_lines(frame: &Frame, links: &[Link], scene: &mut Scene) {
    let (viewport, (columns, share, phase)) = (frame.viewport, columns(frame));
    let share = if links.len() > MAX_LINES { share } else { MAX_LINES };
    let mut drawn = vec![0; columns + 1];
    for &link in links {
        let Target::Event(receive) = link.to else { continue };
        let x = frame.x(link.from);
        let count = &mut drawn[(((x - phase) / COLUMN) as usize).min(columns)];
        // The first column also has every message that was sent before the view begins.
        let room = if x < 0.0 { MAX_LINES / 4 } else { share };
        if *count >= room || frame.is_pending(receive) {
            continue;
        }
        *count += 1;
        if let (Some(from), Some(to)) = (frame.point(link.from), frame.point(receive)) {
            let (from, to) = clipped(from, to, 0.0, viewport.width);
            let whole = |point: Point| (point.x as i32, point.y as i32);
            let ((x1, y1), (x2, y2)) = (whole(from), whole(to));
            let path = path_for(&mut scene.line_batches, tone(frame, link));
            let _ = write!(path, "M{x1},{y1}L{x2},{y2}");
        }
    }
}

fn path_for(batches: &mut Vec<(Tone, String)>, tone: Tone) -> &mut String {
    let index = batches.iter().position(|batch| batch.0 == tone).unwrap_or(batches.len());
    if index == batches.len() {
        batches.push((tone, String::new()));
    }
    &mut batches[index].1
}
