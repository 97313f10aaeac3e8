//! Places the texts. A label that would cover another, a dot or an arrowhead is moved a little,
//! then shortened, then left out.

use std::ops::Range;

use super::frame::SMALLEST_LABELLED;
use super::{Arrow, Dot, Frame, Label, LabelKind, Point, Rect, Scene, Tone, text_width};
use crate::clocks::{Clock, vector_text};
use crate::diagram::words::shortened;

/// Past this many dots in view, only the selection keeps its labels.
pub const MOST_LABELLED: usize = 130;
/// A vector of more entries shows only its own.
pub(super) const LONGEST_VECTOR: usize = 10;
pub(super) const NAME_LETTERS: usize = 18;
pub(super) const MESSAGE_LETTERS: usize = 28;
const LINE: f64 = 14.0;

pub(super) fn place(frame: &Frame, scene: &Scene) -> Vec<Label> {
    let mut sheet = Sheet::new(frame, scene);
    let is_roomy =
        !scene.is_batched && (scene.dots.len() <= MOST_LABELLED || frame.look.is_unbatched);
    let selected = scene.dots.iter().filter(|dot| dot.ring.is_some());
    let others = scene
        .dots
        .iter()
        .filter(|dot| dot.ring.is_none() && is_roomy && dot.radius >= SMALLEST_LABELLED);
    let dots: Vec<&Dot> = selected.chain(others).filter(|dot| !dot.is_fold).collect();
    let layers = frame.look.layers;

    // A program's output is about its clocks, which get the room of both name and text.
    let is_logged =
        |dot: &Dot| is_told_by_text(frame, dot) && frame.diagram().event(dot.event).claim.is_none();
    let has_room_for_all = frame.viewport.lane_height() >= 80.0 && frame.viewport.gap() >= 100.0;

    let has_vectors = layers[Clock::Vector] && !frame.look.hides_answers;
    let is_timed = |dot: &Dot| {
        has_vectors && !dot.is_pending && !dot.is_missing && (has_room_for_all || !is_logged(dot))
    };

    // The selection goes first, and short forms last, so that they crowd out no full one.
    let mut crowded: Vec<&Dot> = Vec::new();
    for group in dots.chunk_by(|a, b| a.ring.is_some() == b.ring.is_some()) {
        for dot in group {
            let is_printed = is_told_by_text(frame, dot) && !is_logged(dot);
            if !(is_printed || is_logged(dot) && layers.notes && sheet.note(dot, &[-1])) {
                sheet.name(dot);
            }
        }
        crowded.extend(group.iter().filter(|dot| is_timed(dot) && !sheet.vector(dot, false)));
    }
    for dot in crowded.into_iter().filter(|dot| frame.diagram().event(dot.event).origin.is_none()) {
        sheet.vector(dot, true);
    }
    for clock in layers.extra_clocks() {
        dots.iter().for_each(|dot| sheet.reading(clock, dot));
    }
    if frame.look.hides_texts {
        return sheet.labels;
    }
    let has_room = is_roomy && frame.radius() >= SMALLEST_LABELLED;
    for arrow in
        scene.arrows.iter().filter(|arrow| arrow.is_selected || (has_room && !arrow.is_faint))
    {
        sheet.message(arrow);
    }
    for dot in dots.iter().filter(|dot| layers.notes && !is_logged(dot)) {
        sheet.note(dot, &[-2, 2]);
    }
    sheet.labels
}

impl Scene {
    /// How many are not shortened.
    pub fn whole_labels(&self) -> usize {
        self.labels.iter().filter(|label| !label.text.contains('…')).count()
    }
}

/// With a little room on each side.
pub(super) fn label_width(kind: LabelKind, text: &str) -> f64 {
    let size = kind.font_size();
    let fixed = || text.chars().count() as f64 * size * 0.61;
    3.0 + if kind.is_monospaced() { fixed() } else { text_width(text, size) }
}

/// In a log the story is in the texts, so on screen they take the names' place and vectors wait for room.
fn is_told_by_text(frame: &Frame, dot: &Dot) -> bool {
    !frame.look.is_unbatched
        && !frame.look.hides_texts
        && dot.ring.is_none()
        && frame.diagram().event(dot.event).origin.is_some()
}

/// The labels so far, and the room that is taken.
struct Sheet<'a> {
    frame: &'a Frame<'a>,
    scene: &'a Scene,
    labels: Vec<Label>,
    /// In columns, so that finding a clash costs the same in a diagram of any length.
    taken: Vec<Vec<Rect>>,
}

impl<'a> Sheet<'a> {
    const COLUMN: f64 = 64.0;

    fn new(frame: &'a Frame, scene: &'a Scene) -> Self {
        let taken = vec![Vec::new(); (frame.viewport.width / Self::COLUMN) as usize + 1];
        let mut sheet = Self { frame, scene, labels: Vec::new(), taken };
        for dot in &scene.dots {
            sheet.take(dot.bounds());
        }
        // Between close lines a label's margin may touch the base of an arrowhead, or there would be no room.
        let share = if frame.viewport.lane_height() < 100.0 { 0.6 } else { 1.0 };
        for arrow in &scene.arrows {
            let size = arrow.head_size * share;
            let centre = if arrow.is_lost { arrow.to } else { arrow.before_tip(size * 0.55) };
            sheet.take(Rect { centre, width: size, height: size });
        }
        sheet
    }

    fn columns(&self, rect: &Rect) -> Range<usize> {
        let column = |x: f64| ((x / Self::COLUMN) as usize).min(self.taken.len() - 1);
        column(rect.left())..column(rect.right()) + 1
    }

    fn take(&mut self, rect: Rect) {
        for column in self.columns(&rect) {
            self.taken[column].push(rect);
        }
    }

    fn is_free(&self, rect: &Rect) -> bool {
        let viewport = self.frame.viewport;
        let is_inside = rect.left() >= viewport.gutter - 6.0
            && rect.right() <= viewport.width
            && rect.centre.y - rect.height / 2.0 >= -1.0
            && rect.centre.y + rect.height / 2.0 <= viewport.height + 1.0;
        is_inside
            && !self.taken[self.columns(rect)].iter().flatten().any(|other| other.overlaps(rect))
    }

    /// Puts the text at the first free one of the spots.
    fn put(&mut self, kind: LabelKind, text: String, spots: &[Point]) -> Option<&mut Label> {
        let (width, height) = (label_width(kind, &text), kind.font_size() + 1.0);
        let mut boxes = spots.iter().map(|&centre| Rect { centre, width, height });
        let bounds = boxes.find(|rect| self.is_free(rect))?;
        let off_line = self.frame.viewport.lane_at(bounds.centre.y).map_or(f64::MAX, |lane| lane.1);
        let is_crossed = self.frame.look.is_unbatched
            || !self.scene.line_batches.is_empty()
            || off_line < bounds.height
            || self.scene.arrows.iter().any(|arrow| arrow.passes_near(&bounds));
        self.take(bounds);
        self.labels.push(Label { is_crossed, ..Label::plain(kind, bounds, text) });
        self.labels.last_mut()
    }

    /// Spots on the given lines of text above (negative) or below a dot, within its own lane.
    fn spots(&self, dot: &Dot, lines: &[i32]) -> Vec<Point> {
        let half_lane = self.frame.viewport.lane_height() / 2.0;
        let clear = dot.bounds().height / 2.0 + 8.0;
        let first = (self.frame.radius() + 18.0).min(half_lane - 8.0).max(clear);
        let mut spots = Vec::new();
        for &line in lines {
            let distance = first + f64::from(line.abs() - 1) * LINE;
            // Two lanes share the room between them. Where that is little, the names take it all.
            let limit = match line {
                _ if dot.ring.is_some() => f64::MAX,
                -1 => 2.0 * half_lane - self.frame.radius(),
                _ => half_lane + 4.0,
            };
            if distance + 6.0 > limit {
                continue;
            }
            let nudges = [
                (0.0, 0.0),
                (7.0, 0.0),
                (-7.0, 0.0),
                (0.0, 5.0),
                (14.0, 0.0),
                (-14.0, 0.0),
                (7.0, 5.0),
                (-7.0, 5.0),
            ];
            let side = f64::from(line.signum());
            spots.extend(nudges.map(|(dx, away)| dot.centre.moved(dx, side * (distance + away))));
            // The selection's ring is cue enough for a label that has to stand further off.
            let further = [30.0, -30.0, 54.0, -54.0].into_iter().filter(|_| dot.ring.is_some());
            spots.extend(further.map(|dx| dot.centre.moved(dx, side * (distance - 4.0))));
        }
        spots
    }

    fn name(&mut self, dot: &Dot) {
        let event = self.frame.diagram().event(dot.event);
        let spots = self.spots(dot, &[-1, -2]);
        let missing = format!("{} missing", event.missing);
        let name = match event.name.rfind('#') {
            _ if event.is_placeholder() => &missing,
            // A logged event is named for its host and its count, and its line tells the host.
            Some(count) if is_told_by_text(self.frame, dot) => &event.name[count..],
            _ => &*event.name,
        };
        for most in [NAME_LETTERS, 7] {
            if self.put(LabelKind::Name(dot.event), shortened(name, most), &spots).is_some() {
                break;
            }
        }
    }

    fn vector(&mut self, dot: &Dot, is_short: bool) -> bool {
        let frame = self.frame;
        let (vector, row) = (frame.timeline.vector(dot.event), frame.diagram().row_of(dot.event));
        let own = vector[row].to_string();
        let (text, start) = if is_short {
            let before = if row == 0 { "[" } else { "[…" };
            let after = if row + 1 == vector.len() { "]" } else { "…]" };
            (format!("{before}{own}{after}"), before.len())
        } else if vector.len() <= LONGEST_VECTOR {
            (vector_text(vector), vector_text(&vector[..row]).len() - usize::from(row == 0))
        } else {
            return false;
        };
        let spots = self.spots(
            dot,
            if frame.look.layers.extra_clocks().next().is_some() { &[1] } else { &[1, 2] },
        );
        let Some(label) = self.put(LabelKind::Vector(dot.event), text, &spots) else {
            return false;
        };
        label.bold = start..start + own.len();
        label.has_changed = frame.look.changed.is_some_and(|changed| changed(dot.event).1);
        true
    }

    fn reading(&mut self, clock: Clock, dot: &Dot) {
        let reading = (clock.layer().reading)(self.frame.timeline, dot.event);
        self.put(LabelKind::Reading(clock, dot.event), reading, &self.spots(dot, &[1, 2]));
    }

    fn note(&mut self, dot: &Dot, lines: &[i32]) -> bool {
        let diagram = self.frame.diagram();
        let Some(note) = &diagram.event(dot.event).note else { return false };
        let neighbours =
            [diagram.previous(dot.event), diagram.next(dot.event)].into_iter().flatten();
        let noted = neighbours.filter(|&other| diagram.event(other).note.is_some());
        let room =
            noted.map(|other| (self.frame.x(other) - dot.centre.x).abs()).fold(220.0, f64::min);
        let spots = self.spots(dot, lines);
        let note = note.lines().next().unwrap_or_default();
        [room / 6.6, room / 13.0].into_iter().any(|most| {
            let text = shortened(note, most as usize);
            let is_legible = most >= 12.0 || text == note;
            is_legible && self.put(LabelKind::Note(dot.event), text, &spots).is_some()
        })
    }

    fn message(&mut self, arrow: &Arrow) {
        let Some(id) = arrow.message else { return };
        let label = self.frame.diagram().message(id).label.as_deref();
        let Some(text) = label.or(arrow.is_guess.then_some("guess")) else { return };
        let spots = [0.5, 0.52, 0.48, 0.38, 0.62, 0.27, 0.73].map(|share| arrow.at(share));
        for most in [MESSAGE_LETTERS, 9] {
            if let Some(label) = self.put(LabelKind::Message(id), shortened(text, most), &spots) {
                label.is_wrong = arrow.tone == Tone::Wrong;
                break;
            }
        }
    }
}
