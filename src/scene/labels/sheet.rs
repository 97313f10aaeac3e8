//! The labels so far, and the room that is taken.

use std::ops::Range;

use super::{Label, LabelKind};
use crate::scene::flights::ClockFace;
use crate::scene::{Dot, Frame, Layer, Point, Rect, Scene, within};

const COLUMN: f64 = 64.0;
const LINE: f64 = 14.0;

pub(super) struct Sheet<'a> {
    pub frame: &'a Frame<'a>,
    pub scene: &'a Scene,
    pub labels: Vec<Label>,
    pub dropped: Vec<Layer>,
    /// Each label that has been tried and has no place, with the first and fullest text that was tried.
    pub unplaced: Vec<(LabelKind, String)>,
    /// No label starts before this, under the processes' names or playback's clocks.
    left: f64,
    /// Each with the number of labels before it. In columns, so that finding a clash costs the same
    /// in a diagram of any length.
    taken: Vec<Vec<(Rect, usize)>>,
}

impl<'a> Sheet<'a> {
    pub fn new(frame: &'a Frame, scene: &'a Scene) -> Self {
        let taken = vec![Vec::new(); (frame.viewport.width / COLUMN) as usize + 1];
        let clocks = frame.look.moment.and_then(|_| ClockFace::of(frame));
        let left = clocks.map_or(frame.viewport.gutter - 6.0, |face| face.right + 2.0);
        let mut sheet = Self {
            frame,
            scene,
            labels: Vec::new(),
            dropped: Vec::new(),
            unplaced: Vec::new(),
            left,
            taken,
        };
        for dot in &scene.dots {
            sheet.take(dot.bounds());
        }
        // Between close lines a label's margin may touch the base of an arrowhead, or there would be no room.
        let share = if frame.viewport.lane_height() < 100.0 { 0.6 } else { 1.0 };
        let keeps_heads = !frame.is_outline() && !frame.viewport.has_texts;
        for arrow in scene.arrows.iter().filter(|arrow| keeps_heads && !arrow.is_faint) {
            let size = arrow.head_size * share;
            let centre = if arrow.is_lost { arrow.to } else { arrow.before_tip(size * 0.55) };
            sheet.take(Rect { centre, width: size, height: size });
        }
        sheet
    }

    /// `place` puts the layer's labels and says whether all fitted. If not, none of them stays.
    pub fn layer(&mut self, layer: Layer, place: impl Fn(&mut Self) -> bool) {
        let (before, settled) = (self.labels.len(), self.frame.look.dropped);
        if !self.frame.look.layers.has(layer) {
            return;
        }
        let unplaced_before = self.unplaced.len();
        let is_out = settled.is_some_and(|dropped| dropped.contains(&layer));
        if is_out || !place(self) && settled.is_none() {
            self.labels.truncate(before);
            self.unplaced.truncate(unplaced_before);
            self.taken.iter_mut().for_each(|column| column.retain(|taken| taken.1 <= before));
            self.dropped.push(layer);
        }
    }

    fn columns(&self, rect: &Rect) -> Range<usize> {
        let column = |x: f64| ((x / COLUMN) as usize).min(self.taken.len() - 1);
        column(rect.left())..column(rect.right()) + 1
    }

    fn take(&mut self, rect: Rect) {
        for column in self.columns(&rect) {
            self.taken[column].push((rect, self.labels.len()));
        }
    }

    pub fn is_free(&self, rect: &Rect) -> bool {
        rect.centre.y - rect.height / 2.0 >= -1.0
            && rect.centre.y + rect.height / 2.0 <= self.frame.viewport.height + 1.0
            && !self.taken[self.columns(rect)].iter().flatten().any(|other| other.0.overlaps(rect))
    }

    /// Of arrows, other than faint ones.
    pub fn is_clear(&self, rect: &Rect) -> bool {
        !self.scene.arrows.iter().any(|arrow| !arrow.is_faint && arrow.crosses(rect))
    }

    /// Puts the text at the first free one of the spots. At an edge of the view it moves inwards.
    pub fn put(&mut self, kind: LabelKind, text: String, spots: &[Point]) -> Option<&mut Label> {
        let (viewport, width, height) = (self.frame.viewport, kind.width(&text), kind.height());
        let (left, right) = (self.left, viewport.width - 3.0);
        let boxes = spots.iter().filter(|spot| (left..right).contains(&spot.x)).map(|spot| {
            let x = within(spot.x, left + width / 2.0, right - width / 2.0);
            Rect { centre: Point::new(x, spot.y), width, height }
        });
        let mut free = boxes.filter(|rect| width <= right - left && self.is_free(rect));
        // The shorter forms of one label are tried one after the other.
        let is_retry = self.unplaced.last().is_some_and(|last| last.0 == kind);
        let Some(first) = free.next() else {
            self.unplaced.extend((!is_retry).then_some((kind, text)));
            return None;
        };
        // A band is long, so its text can step aside from the arrows.
        let may_roam = matches!(kind, LabelKind::Band(_)) && !self.is_clear(&first);
        let bounds =
            if may_roam { free.find(|rect| self.is_clear(rect)).unwrap_or(first) } else { first };
        self.unplaced.pop_if(|_| is_retry);
        Some(self.add(kind, text, bounds))
    }

    pub fn add(&mut self, kind: LabelKind, text: String, bounds: Rect) -> &mut Label {
        let (frame, scene) = (self.frame, self.scene);
        let off_line = frame.viewport.lane_at(bounds.centre.y).map_or(f64::MAX, |lane| lane.1);
        let is_crossed = match kind {
            LabelKind::Lock(_) | LabelKind::Tag(_) | LabelKind::Correction(_) => false,
            LabelKind::Text(..) => scene.arrows.iter().any(|arrow| arrow.crosses(&bounds)),
            _ => {
                off_line < bounds.height
                    || !scene.line_batches.is_empty()
                    || scene.arrows.iter().any(|arrow| arrow.passes_near(&bounds))
            }
        };
        let is_faded = match kind {
            LabelKind::Name(event)
            | LabelKind::Vector(event)
            | LabelKind::Reading(_, event)
            | LabelKind::Note(event)
            | LabelKind::Correction(event) => frame.look.marks.fades_event(event),
            LabelKind::Text(event, _) => frame.is_pending(event),
            _ => false,
        };
        let place = self.labels.len();
        self.labels.push(Label { is_crossed, is_faded, ..Label::plain(kind, bounds, text) });
        self.take(bounds);
        &mut self.labels[place]
    }

    /// Spots on the given lines of text above (negative) or below a dot, within its own lane.
    pub fn spots(&self, dot: &Dot, lines: &[i32]) -> Vec<Point> {
        const NUDGES: [(f64, f64); 8] = [
            (0.0, 0.0),
            (7.0, 0.0),
            (-7.0, 0.0),
            (0.0, 5.0),
            (14.0, 0.0),
            (-14.0, 0.0),
            (7.0, 5.0),
            (-7.0, 5.0),
        ];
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
            let side = f64::from(line.signum());
            spots.extend(NUDGES.map(|(dx, away)| dot.centre.moved(dx, side * (distance + away))));
            // The selection's ring is cue enough for a label that has to stand further off.
            let further = [30.0, -30.0, 54.0, -54.0].into_iter().filter(|_| dot.ring.is_some());
            spots.extend(further.map(|dx| dot.centre.moved(dx, side * (distance - 4.0))));
        }
        spots
    }
}
