//! A log's texts. Each starts at its dot and runs up to the next, on up to three lines.

use super::{LabelKind, Sheet};
use crate::clocks::Clock;
use crate::scene::{Dot, Point, Rect};

/// With events closer than this, a text would be cut to a syllable.
const MIN_GAP: f64 = 72.0;
const MAX_WIDTH: f64 = 330.0;
/// From the process's line to the middle of a line of text.
const OFFSET: f64 = 8.0;

impl Sheet<'_> {
    /// Whether there is room for them.
    pub(super) fn logged_texts(&mut self) -> bool {
        let has_room = self.frame.viewport.gap() >= MIN_GAP;
        for dot in self.scene.dots.iter().filter(|dot| has_room && !dot.is_fold) {
            self.logged_text(dot);
        }
        has_room
    }

    fn logged_text(&mut self, dot: &Dot) {
        let (frame, look) = (self.frame, &self.frame.look);
        let note = frame.diagram().event(dot.event).note.as_deref().unwrap_or_default();
        let mut rest = look.prefix.map_or(note, |prefix| prefix.strip(note)).trim();
        rest = rest.lines().next().unwrap_or_default();
        // Between close lines it flanks its own. Where there is height, it stands above the dots.
        let is_above =
            frame.viewport.lane_height() >= 90.0 && !look.layers.names && dot.ring.is_none();
        let reach = dot.bounds().width / 2.0;
        let left = dot.centre.x + if is_above { -reach } else { reach + 3.0 };
        let next =
            frame.diagram().next(dot.event).map(|next| frame.x(next) - dot.width / 2.0 - 6.0);
        let room = (next.unwrap_or(frame.viewport.width.max(left + 80.0)) - left).min(MAX_WIDTH);
        if is_above {
            return self.text_above(dot, rest, left, room);
        }
        let bounds = |side: f64, width: f64| Rect {
            centre: Point::new(left + width / 2.0, dot.centre.y + side * OFFSET),
            width,
            height: 12.0,
        };
        // Clocks that the user has switched on need the room under the line.
        let is_below_free =
            !look.layers[Clock::Vector] && look.layers.extra_clocks().next().is_none();
        let sides = [-1.0, 1.0].into_iter().take(1 + usize::from(is_below_free));
        let widest = |side| {
            let mut widths = [1.0, 0.8, 0.6].map(|share| room * share).into_iter();
            Some((side, widths.find(|&width| width > 20.0 && self.is_free(&bounds(side, width)))?))
        };
        let lines: Vec<(f64, f64)> = sides.filter_map(widest).collect();
        for (line, &(side, room)) in lines.iter().enumerate() {
            let kind = LabelKind::Text(dot.event, line);
            let text = take_line(&mut rest, kind, room, line + 1 == lines.len());
            if !text.is_empty() {
                let bounds = bounds(side, kind.width(&text).min(room));
                self.add(kind, text, bounds);
            }
        }
    }

    fn text_above(&mut self, dot: &Dot, mut rest: &str, left: f64, room: f64) {
        let lines = [0, 1, 2]
            .map(|line| take_line(&mut rest, LabelKind::Text(dot.event, line), room, line == 2));
        let count = lines.iter().filter(|line| !line.is_empty()).count();
        for (line, text) in lines.into_iter().enumerate().take(count) {
            let kind = LabelKind::Text(dot.event, line);
            let (width, up) =
                (kind.width(&text).min(room), (count - line) as f64 * 12.5 + dot.radius - 4.0);
            let centre = Point::new(left + width / 2.0, dot.centre.y - up);
            self.add(kind, text, Rect { centre, width, height: 12.0 });
        }
    }
}

/// As much of `rest` as fits. A line breaks between words, and the last one ends in “…” if need be.
fn take_line(rest: &mut &str, kind: LabelKind, room: f64, is_last: bool) -> String {
    let fitting = |room: f64| {
        let mut width = 0.0;
        let overflow = rest.char_indices().find(|&(at, letter)| {
            width += kind.width(&rest[at..at + letter.len_utf8()]) - kind.width("");
            width > room
        });
        overflow.map(|it| it.0)
    };
    let Some(end) = fitting(room) else { return std::mem::take(rest).to_owned() };
    if is_last {
        return format!("{}…", rest[..fitting(room - 9.0).unwrap_or(end)].trim_end());
    }
    let is_break = rest[end..].starts_with(' ');
    let space = rest[..end].rfind(' ').filter(|&space| !is_break && space >= end / 3);
    let (line, after) = rest.split_at(space.unwrap_or(end));
    *rest = after.trim_start();
    line.to_owned()
}
