//! Which part of the diagram is in view, and how large.
//!
//! The horizontal axis is a linear map from positions to pixels. `start` is the position at the
//! left end of the lines, and `scale` is the number of pixels for one unit of position. The
//! *gutter*, to the left of the lines, holds the names of the processes and does not pan.
//!
//! The vertical axis is a stack of *lanes* of equal height, one for each process that is shown. It
//! has no zoom of its own. The lanes share the height of the view, and they also grow with `scale`
//! until there is room for their labels. When they no longer all fit, `scroll` says how many pixels
//! of them are above the view.
//!
//! A viewport does not hold the diagram. [`Viewport::cover`] records a few measurements of it: its
//! extent, how close its events are, and whether it has texts or annotations. These limit panning
//! and zooming, and decide the first view. [`Viewport::fit`] always shows the diagram from its
//! first event to its last. [`Viewport::open`] does so only if the events would still be readable,
//! and otherwise shows the beginning at a readable scale.

use super::geometry::{Point, text_width, within};
use crate::diagram::{Annotation, Diagram, GAP, Limit, Meaning, Time};

/// Room between the outermost events and the ends of the lines, when the diagram is fitted.
const SIDE_ROOM: f64 = 52.0;
const MIN_LANE_HEIGHT: f64 = 26.0;
/// The usual height of a lane. On a tall stage a lane may be higher.
const USUAL_LANE: f64 = 122.0;
/// When the user zooms in, the height of a lane is this multiple of the gap between events, up to
/// `ROOMY_LANE`, at which every label fits.
const LANE_PER_GAP: f64 = 0.6;
const ROOMY_LANE: f64 = 90.0;
/// The largest scale that fitting chooses on a stage of the usual width. A wider stage allows more.
const MAX_FIT_SCALE: f64 = 1.2;
/// The same limit for a diagram with texts or annotations, which need more room than dots do.
const MAX_WORDY_FIT_SCALE: f64 = 2.0;
const USUAL_WIDTH: f64 = 1016.0;
/// A log's texts need long gaps and little height. A log opens whole if it fits at `MIN_TEXT_FIT`
/// or more, and otherwise at `TEXT_SCALE`.
const TEXT_SCALE: f64 = 1.3;
const MIN_TEXT_FIT: f64 = 0.8;
const TEXT_LANE_PER_GAP: f64 = 0.324;
const MAX_SCALE: f64 = 6.0;
/// A diagram whose close events would be fewer pixels apart than this opens at its start instead.
const MIN_FIT_GAP: f64 = 25.0;
/// So does one that would have more events than this in view.
const MAX_FIT_EVENTS: f64 = 200.0;
const OPENING_SPACING: f64 = 44.0;
/// A long diagram opens with about this many events in view at most, so that each is a labelled dot.
const OPENING_EVENTS: f64 = 120.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Viewport {
    pub width: f64,
    pub height: f64,
    /// Where the lines start. The process names are to the left of it.
    pub gutter: f64,
    /// The diagram is a log, and its events have texts that need room.
    pub(super) has_texts: bool,
    pub(super) has_annotations: bool,
    /// No process will be added, so the lanes may fill the height.
    pub is_complete: bool,
    /// [`Self::open`] uses at least this scale.
    min_scale: f64,
    lanes: usize,
    span: (f64, f64),
    /// How far apart the closer neighbours on a line are.
    spacing: f64,
    /// The distance between close neighbours as a multiple of the usual gap, and at least 1. In a
    /// sparse diagram, dots keep their size at a smaller scale.
    pub(super) sparseness: f64,
    /// Events for one unit of position on one line, on average.
    density: f64,
    /// The position at the gutter.
    start: f64,
    /// Pixels for one unit of position.
    scale: f64,
    scroll: f64,
}

impl Viewport {
    pub fn new(width: f64, height: f64) -> Self {
        Self {
            width,
            height,
            gutter: 0.0,
            has_texts: false,
            has_annotations: false,
            is_complete: false,
            min_scale: 0.0,
            lanes: 0,
            span: (0.0, 0.0),
            spacing: GAP.into(),
            sparseness: 1.0,
            density: 0.0,
            start: 0.0,
            scale: 1.0,
            scroll: 0.0,
        }
    }

    /// A viewport as large as the diagram is at `scale`.
    pub fn around(diagram: &Diagram, lanes: usize, scale: f64) -> Self {
        let mut viewport = Self::new(1000.0, USUAL_LANE * lanes.max(1) as f64);
        viewport.cover(diagram, lanes);
        let length = (viewport.span.1 - viewport.span.0) * scale + 2.0 * SIDE_ROOM;
        viewport.width = viewport.gutter + length + viewport.margin();
        viewport.scale = scale;
        viewport.start = viewport.span.0 - SIDE_ROOM / scale;
        viewport
    }

    /// The same stretch of time, and tall enough for every lane.
    pub fn with_all_lanes(&self) -> Self {
        Self { height: self.content_height(), scroll: 0.0, ..self.clone() }
    }

    /// Takes note of the diagram's extent and names, without moving.
    pub fn cover(&mut self, diagram: &Diagram, lanes: usize) {
        let (first, last) = diagram.span().unwrap_or((0, 0));
        let mut sample = diagram.events_by_time().iter().take(32).map(|&id| diagram.event(id));
        self.has_texts =
            sample.any(|it| it.origin.is_some() && it.claim.is_none() && it.note.is_some());
        self.has_annotations = diagram.annotations().next().is_some();
        // A text, a message that is underway and a section with no end all reach past the last event.
        let is_open = |it: &Annotation| it.meaning == Meaning::Lock && it.until.is_none();
        let has_tail =
            self.has_texts || diagram.has_underway() || diagram.annotations().any(is_open);
        let tail = if has_tail { f64::from(GAP) / 2.0 } else { 0.0 };
        self.span = (first.into(), f64::from(last) + tail);
        let spacing = close_spacing(diagram);
        (self.spacing, self.sparseness) =
            (spacing.min(GAP).into(), f64::from(spacing.max(GAP)) / f64::from(GAP));
        let area = self.length() * diagram.processes().len().max(1) as f64;
        self.density = diagram.events_by_time().len() as f64 / area;
        self.lanes = lanes;
        let names =
            diagram.processes().iter().map(|&id| text_width(&diagram.process(id).name, 14.0));
        let widest = names.fold(0.0, f64::max);
        self.gutter = if self.is_narrow() {
            within(widest + 30.0, 54.0, 92.0)
        } else {
            within(widest + 48.0, 112.0, 200.0)
        };
        self.scroll = within(self.scroll, 0.0, self.content_height() - self.height);
    }

    /// Like [`Self::cover`], for a viewport in which either of two diagrams may be drawn.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn cover_both(&mut self, [first, second]: [&Diagram; 2], lanes: usize) {
        let mut other = self.clone();
        other.cover(second, lanes);
        self.cover(first, lanes);
        self.span = (self.span.0.min(other.span.0), self.span.1.max(other.span.1));
        (self.gutter, self.is_complete) = (self.gutter.max(other.gutter), true);
    }

    pub fn is_narrow(&self) -> bool {
        self.width < 560.0
    }

    /// The blank edge on either side.
    pub fn margin(&self) -> f64 {
        if self.is_narrow() { 8.0 } else { 18.0 }
    }

    /// Where the lines end.
    pub fn right(&self) -> f64 {
        (self.width - self.margin()).max(self.gutter + 1.0)
    }

    fn side_room(&self) -> f64 {
        if self.is_narrow() { SIDE_ROOM / 2.0 } else { SIDE_ROOM }
    }

    /// The usual distance between two events, in pixels.
    pub fn gap(&self) -> f64 {
        f64::from(GAP) * self.scale
    }

    pub fn lane_height(&self) -> f64 {
        self.fitted_lane_height().max((self.gap() * self.lane_per_gap()).min(ROOMY_LANE))
    }

    fn lane_per_gap(&self) -> f64 {
        if self.has_texts { TEXT_LANE_PER_GAP } else { LANE_PER_GAP }
    }

    fn fitted_lane_height(&self) -> f64 {
        let room = self.height - 12.0;
        // A drawing keeps room for a third process.
        let fewest =
            if self.has_texts || self.has_annotations || self.is_complete { 2.0 } else { 3.0 };
        within(room / self.lanes.max(1) as f64, MIN_LANE_HEIGHT, USUAL_LANE.max(room / fewest))
    }

    fn content_height(&self) -> f64 {
        self.lane_height() * self.lanes as f64 + 12.0
    }

    pub fn x(&self, time: Time) -> f64 {
        self.gutter + (f64::from(time) - self.start) * self.scale
    }

    /// A point that panning carries along with the diagram, and that stays near the view.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn anchor(&self) -> Point {
        const PERIOD: f64 = 8192.0;
        Point::new(self.x(0) - (self.x(0) / PERIOD).round() * PERIOD, self.y(0))
    }

    pub fn time_at(&self, x: f64) -> Time {
        let edge = Limit::Position.max() as f64;
        within((self.start + (x - self.gutter) / self.scale).round(), -edge, edge) as Time
    }

    /// How far a distance in pixels is in positions.
    pub fn duration(&self, pixels: f64) -> Time {
        (pixels / self.scale).round() as Time
    }

    pub fn y(&self, lane: usize) -> f64 {
        (6.0 + (lane as f64 + 0.5) * self.lane_height() - self.scroll).round()
    }

    /// The nearest lane, and how far `y` is from its line.
    pub fn lane_at(&self, y: f64) -> Option<(usize, f64)> {
        let last = self.lanes.checked_sub(1)?;
        let lane = (((y + self.scroll - 6.0) / self.lane_height()) as usize).min(last);
        Some((lane, (y - self.y(lane)).abs()))
    }

    /// The positions at the two ends of the lines, each pushed out by `slack` pixels.
    pub fn times(&self, slack: f64) -> (Time, Time) {
        (self.time_at(self.gutter - slack), self.time_at(self.right() + slack))
    }

    pub fn shows_whole_span(&self) -> bool {
        let (first, last) = self.times(0.0);
        f64::from(first) <= self.span.0 && self.span.1 <= f64::from(last)
    }

    /// Where the visible lanes start and end, as shares of all of them, if some are out of view.
    pub fn scrolled_part(&self) -> Option<(f64, f64)> {
        let whole = self.content_height();
        (whole > self.height + 1.0)
            .then(|| (self.scroll / whole, (self.scroll + self.height) / whole))
    }

    fn fitting_scale(&self) -> f64 {
        self.scale_for(
            self.span.1 - self.span.0,
            if self.has_texts || self.has_annotations {
                MAX_WORDY_FIT_SCALE
            } else {
                MAX_FIT_SCALE
            },
        )
    }

    /// The scale at which a stretch of that length fills the view, but no more than `largest` and
    /// the height of the lanes allow.
    fn scale_for(&self, length: f64, largest: f64) -> f64 {
        let room = (self.right() - self.gutter - 2.0 * self.side_room()).max(40.0);
        let largest = largest * (self.width / USUAL_WIDTH).max(1.0);
        let for_lanes = match self.fitted_lane_height() {
            ROOMY_LANE.. => largest,
            height => height / self.lane_per_gap() / f64::from(GAP),
        };
        (room / length.max(1.0)).min(for_lanes).min(largest)
    }

    /// Fills the view with the stretch from the first position to the last.
    pub fn show_between(&mut self, first: Time, last: Time) {
        self.scale = self
            .scale_for(f64::from(last) - f64::from(first) + f64::from(GAP), MAX_WORDY_FIT_SCALE);
        self.centre_on(first.midpoint(last));
    }

    /// While `is_kept`, [`Self::open`] does not make the dots smaller than they are now, even if
    /// the view shrinks.
    pub fn keep_dots(&mut self, is_kept: bool) {
        const FULL_DOTS: f64 = 28.0;
        let has_numbers = self.scale * self.spacing >= 17.0 && !self.is_crowded();
        let full = self.scale.min(FULL_DOTS / self.spacing);
        self.min_scale = if is_kept && has_numbers { full } else { 0.0 };
    }

    pub fn fit(&mut self) {
        self.show_start(self.fitting_scale());
    }

    /// The first view of a diagram: all of it if that can be read, and otherwise its beginning.
    /// Bands and tags can be read at any scale.
    pub fn open(&mut self) {
        let scale = self.fitting_scale();
        let scale = if self.has_annotations { scale } else { self.readable(scale) };
        self.show_start(scale.max(self.min_scale));
    }

    /// The diagram's start, at no less than the scale that tidying works in.
    pub fn show_tidied(&mut self) {
        self.show_start(self.fitting_scale().max(1.0));
    }

    /// Pans just enough to show all of a dot at that position, with its labels.
    pub fn uncover(&mut self, time: Time) {
        let x = self.x(time);
        self.pan(within(x, self.gutter + 16.0, self.width - 32.0) - x, 0.0);
    }

    fn show_start(&mut self, scale: f64) {
        self.scale = scale;
        self.start = self.span.0 - self.side_room() / scale;
        self.scroll = 0.0;
    }

    /// Moves the picture by that many pixels, but never wholly out of view.
    pub fn pan(&mut self, dx: f64, dy: f64) {
        let visible = (self.right() - self.gutter) / self.scale;
        let earliest = self.span.0 - 0.9 * visible;
        self.start = within(
            self.start - dx / self.scale,
            earliest,
            self.span.1 - self.side_room() / self.scale,
        );
        self.scroll = within(self.scroll - dy, 0.0, self.content_height() - self.height);
    }

    /// What is under `about` stays there.
    pub fn zoom(&mut self, factor: f64, about: Point) {
        let (old_scale, old_lane) = (self.scale, self.lane_height());
        self.scale = within(old_scale * factor, self.fitting_scale() / 3.0, MAX_SCALE);
        self.start += (about.x - self.gutter) * (1.0 / old_scale - 1.0 / self.scale);
        self.scroll = (self.scroll + about.y) * self.lane_height() / old_lane - about.y;
        self.pan(0.0, 0.0);
    }

    /// Zooms in, if need be, until events have their labels.
    pub fn zoom_to_read(&mut self) {
        let scale = self.readable(self.scale);
        if scale > self.scale {
            self.zoom(scale / self.scale, self.centre());
        }
    }

    fn readable(&self, scale: f64) -> f64 {
        if self.has_texts {
            return if scale >= MIN_TEXT_FIT { scale } else { TEXT_SCALE };
        }
        let mut view = Self { scale, ..self.clone() };
        if scale * self.spacing * self.sparseness >= MIN_FIT_GAP
            && view.expected_events() <= MAX_FIT_EVENTS
        {
            return scale;
        }
        view.scale = scale.max(OPENING_SPACING / self.spacing);
        while view.expected_events() > OPENING_EVENTS && view.scale < MAX_FIT_SCALE {
            view.scale *= 1.05;
        }
        view.scale
    }

    /// So many events are in view, and so close, that bands and tags are all that can be read.
    pub(super) fn is_crowded(&self) -> bool {
        self.has_annotations && self.scale * self.spacing < 36.0 && self.expected_events() > 40.0
    }

    fn length(&self) -> f64 {
        self.span.1 - self.span.0 + self.spacing
    }

    fn expected_events(&self) -> f64 {
        let lanes = (self.height / self.lane_height()).min(self.lanes as f64);
        let length = ((self.right() - self.gutter) / self.scale).min(self.length());
        self.density * lanes * length
    }

    pub fn centre(&self) -> Point {
        Point::new((self.gutter + self.right()) / 2.0, self.height / 2.0)
    }

    pub fn centre_on(&mut self, time: Time) {
        self.pan(self.centre().x - self.x(time), 0.0);
    }

    /// Pans, if need be, to bring that spot into view. A far one ends up in the middle.
    pub fn reveal(&mut self, time: Time, lane: usize) {
        let room = self.side_room() - 4.0;
        let x = self.x(time);
        let dx = within(x, self.gutter + room, self.right() - room) - x;
        if dx.abs() > self.width / 3.0 {
            self.centre_on(time);
        } else {
            self.pan(dx, 0.0);
        }
        self.reveal_lane(lane);
    }

    pub fn reveal_lane(&mut self, lane: usize) {
        let (y, half) = (self.y(lane), self.lane_height() / 2.0);
        self.pan(0.0, within(y, half, self.height - half) - y);
    }
}

/// The lower quartile of the distances between neighbours near the start, at least half a gap.
fn close_spacing(diagram: &Diagram) -> Time {
    let sample = diagram.events_by_time().iter().take(128);
    let distance =
        |&event| Some(diagram.time(event).abs_diff(diagram.time(diagram.previous(event)?)));
    // Events inside a fold are one unit apart, and are not drawn.
    let mut distances: Vec<u32> =
        sample.filter_map(distance).filter(|&distance| distance > 1).collect();
    distances.sort();
    let quartile = distances.get(distances.len() / 4).copied();
    quartile.map_or(GAP, |distance| (distance as Time).max(GAP / 2))
}
