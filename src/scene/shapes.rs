//! What a scene is made of.

use std::ops::Range;

use super::{Point, Rect};
use crate::clocks::Clock;
use crate::diagram::{EventId, MessageId, ProcessId, Side, subscript};

#[derive(Debug, Default)]
pub struct Scene {
    pub lanes: Vec<Lane>,
    /// The polygons behind the past and the future.
    pub shades: Vec<(Tone, Vec<Point>)>,
    /// Path data that traces the witness chain.
    pub chain: String,
    pub arrows: Vec<Arrow>,
    pub dots: Vec<Dot>,
    pub labels: Vec<Label>,
    /// Whether `dots` holds only the events that are picked out, and `dot_batches` the rest.
    pub is_batched: bool,
    /// Path data for squares, by tone.
    pub dot_batches: Vec<(Tone, String)>,
    /// Path data for the search matches among the batched dots.
    pub match_batch: String,
    /// Path data for messages without arrowheads, by tone.
    pub line_batches: Vec<(Tone, String)>,
}

#[derive(Clone, Copy, Debug)]
pub struct Lane {
    pub process: ProcessId,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Past,
    Future,
    Concurrent,
    Wrong,
}

impl Tone {
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Past => "past",
            Self::Future => "future",
            Self::Concurrent => "concurrent",
            Self::Wrong => "wrong",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ring {
    /// Solid: the first of the selection.
    First,
    /// Dashed.
    Second,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Dot {
    pub event: EventId,
    pub centre: Point,
    pub radius: f64,
    /// Twice the radius, or more where the text needs it.
    pub width: f64,
    pub tone: Tone,
    /// The Lamport time, or the size of a fold. Empty where it is hidden or has no room.
    pub text: String,
    pub ring: Option<Ring>,
    pub has_halo: bool,
    pub has_changed: bool,
    pub is_pending: bool,
    /// A placeholder for missing records.
    pub is_missing: bool,
    /// Stands for a run of local events.
    pub is_fold: bool,
}

impl Dot {
    pub const RING_GAP: f64 = 5.0;

    /// The future is square, so that colour is not the only cue.
    pub fn corner(&self) -> f64 {
        if self.tone == Tone::Future { self.radius * 0.3 } else { self.radius }
    }

    pub fn font_size(&self) -> f64 {
        self.radius.min(12.0)
    }

    /// With its ring.
    pub fn bounds(&self) -> Rect {
        let ring = if self.ring.is_some() { 2.0 * Self::RING_GAP } else { 0.0 };
        Rect { centre: self.centre, width: self.width + ring, height: 2.0 * self.radius + ring }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arrow {
    /// None for a detour through hidden processes.
    pub message: Option<MessageId>,
    pub from: Point,
    /// The control point of an arc, or of a bow round a dot.
    pub bend: Option<Point>,
    pub to: Point,
    /// Zero where the end is out of view.
    pub head_size: f64,
    pub tone: Tone,
    /// Ends in a cross.
    pub is_lost: bool,
    pub is_faint: bool,
    pub is_guess: bool,
    pub is_pending: bool,
    pub is_selected: bool,
    pub has_halo: bool,
}

impl Arrow {
    /// The point that share of the way along.
    pub fn at(&self, share: f64) -> Point {
        match self.bend {
            Some(bend) => self.from.along_curve(bend, self.to, share),
            None => self.from.between(self.to, share),
        }
    }

    pub fn distance(&self, point: Point) -> f64 {
        let pieces = if self.bend.is_some() { 12 } else { 1 };
        let at = |piece: u32| self.at(f64::from(piece) / f64::from(pieces));
        (0..pieces)
            .map(|piece| point.distance_to_segment(at(piece), at(piece + 1)))
            .fold(f64::MAX, f64::min)
    }

    pub fn passes_near(&self, rect: &Rect) -> bool {
        let bend = self.bend.unwrap_or(self.from);
        self.from.x.min(bend.x) <= rect.right()
            && self.to.x.max(bend.x) >= rect.left()
            && self.distance(rect.centre) < (rect.width + rect.height) / 2.0
    }

    /// The point on the arrow that many pixels before its tip.
    pub fn before_tip(&self, pixels: f64) -> Point {
        self.to.toward(self.bend.unwrap_or(self.from), pixels)
    }

    /// Path data. It stops inside the head, so that the tip stays sharp.
    pub fn shaft(&self) -> String {
        let end = if self.is_lost { self.to } else { self.before_tip(self.head_size * 0.7) };
        match self.bend {
            Some(bend) => format!("M{}Q{bend} {end}", self.from),
            None => format!("M{}L{end}", self.from),
        }
    }

    /// Path data: a triangle to fill, or for a lost message a cross to stroke.
    pub fn head(&self) -> String {
        let (tip, base) = (self.to, self.before_tip(self.head_size));
        if self.is_lost {
            let arm = self.head_size / 2.0;
            let corner = |x: f64, y: f64| tip.moved(x * arm, y * arm);
            return format!(
                "M{}L{}M{}L{}",
                corner(-1.0, -1.0),
                corner(1.0, 1.0),
                corner(-1.0, 1.0),
                corner(1.0, -1.0)
            );
        }
        let (dx, dy) = ((tip.y - base.y) * 0.42, (base.x - tip.x) * 0.42);
        format!("M{tip}L{}L{}Z", base.moved(dx, dy), base.moved(-dx, -dy))
    }

    /// Where to grab an end: on the arrow, clear of the dot.
    pub fn handle(&self, side: Side) -> Point {
        let share = (16.0 / self.from.distance(self.to).max(1.0)).min(0.25);
        match side {
            Side::Send => self.at(share),
            Side::Receive if self.is_lost => self.to,
            Side::Receive => self.at(1.0 - share),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelKind {
    Name(EventId),
    Vector(EventId),
    /// Of one of [`Clock::EXTRA`].
    Reading(Clock, EventId),
    Note(EventId),
    Message(MessageId),
}

impl LabelKind {
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn name(self) -> &'static str {
        match self {
            Self::Name(_) => "name",
            Self::Vector(_) => "vector",
            Self::Reading(..) => "reading",
            Self::Note(_) => "note",
            Self::Message(_) => "message",
        }
    }

    pub fn font_size(self) -> f64 {
        match self {
            Self::Name(_) => 14.0,
            Self::Vector(_) | Self::Message(_) => 12.0,
            Self::Reading(..) | Self::Note(_) => 11.0,
        }
    }

    pub fn is_monospaced(self) -> bool {
        matches!(self, Self::Vector(_) | Self::Reading(..))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub kind: LabelKind,
    pub bounds: Rect,
    pub text: String,
    /// The bytes of `text` that are bold: a vector's own entry.
    pub bold: Range<usize>,
    pub has_changed: bool,
    pub is_wrong: bool,
    /// A line passes behind it, so it needs an outline. Outlines are slow to draw.
    pub is_crossed: bool,
}

impl Label {
    pub fn plain(kind: LabelKind, bounds: Rect, text: String) -> Self {
        Self {
            kind,
            bounds,
            text,
            bold: 0..0,
            has_changed: false,
            is_wrong: false,
            is_crossed: false,
        }
    }

    /// The text before, in and after the bold part.
    pub fn runs(&self) -> [&str; 3] {
        [&self.text[..self.bold.start], &self.text[self.bold.clone()], &self.text[self.bold.end..]]
    }

    /// An event's name as its letter and its subscript, if it is such a name.
    pub fn subscripted(&self) -> Option<(&str, &str)> {
        subscript(&self.text).filter(|_| matches!(self.kind, LabelKind::Name(_)))
    }

    pub fn baseline(&self) -> Point {
        self.bounds.centre.moved(0.0, self.kind.font_size() * 0.35)
    }
}
