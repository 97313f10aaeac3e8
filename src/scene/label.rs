//! A text on the diagram.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::{Point, Rect, text_width};
use crate::clocks::Clock;
use crate::diagram::{EventId, MessageId, subscript};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelKind {
    Name(EventId),
    Vector(EventId),
    /// Of one of [`Clock::EXTRA`].
    Reading(Clock, EventId),
    Note(EventId),
    /// A line of a logged text, counted from 0.
    Text(EventId, usize),
    Message(MessageId),
    /// What a band means. This and the next two have their place among the diagram's annotations.
    Band(usize),
    /// What a lock's band means, which is the point of its picture.
    Lock(usize),
    Tag(usize),
    /// The Lamport time of a receive whose process has another.
    Correction(EventId),
}

impl LabelKind {
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn name(self) -> &'static str {
        match self {
            Self::Name(_) => "name",
            Self::Vector(_) => "vector",
            Self::Reading(..) => "reading",
            Self::Note(_) => "note",
            Self::Text(..) => "text",
            Self::Message(_) => "message",
            Self::Band(_) => "meaning",
            Self::Lock(_) => "lock",
            Self::Tag(_) | Self::Correction(_) => "pill",
        }
    }

    pub fn font_size(self) -> f64 {
        match self {
            Self::Name(_) => 14.0,
            Self::Reading(..) | Self::Note(_) | Self::Text(..) => 11.0,
            _ => 12.0,
        }
    }

    pub fn is_monospaced(self) -> bool {
        matches!(self, Self::Vector(_) | Self::Reading(..))
    }

    /// Whether it is drawn on a rounded ground, as large as its bounds.
    pub fn is_pill(self) -> bool {
        matches!(self, Self::Tag(_) | Self::Correction(_))
    }

    /// With a little room on each side.
    pub(in crate::scene) fn width(self, text: &str) -> f64 {
        let size = self.font_size();
        let fixed = || text.width() as f64 * size * 0.61;
        let room = if self.is_pill() { 8.0 } else { 3.0 };
        room + if self.is_monospaced() { fixed() } else { text_width(text, size) }
    }

    pub(super) fn height(self) -> f64 {
        self.font_size() + if self.is_pill() { 6.0 } else { 1.0 }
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
    pub is_faded: bool,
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
            is_faded: false,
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

    /// Every other text is centred.
    pub fn is_left_aligned(&self) -> bool {
        matches!(self.kind, LabelKind::Text(..))
    }

    /// Where the text is anchored.
    pub fn baseline(&self) -> Point {
        let x = if self.is_left_aligned() { self.bounds.left() } else { self.bounds.centre.x };
        Point::new(x, self.bounds.centre.y + self.kind.font_size() * 0.35)
    }
}
