//! Points and boxes, in pixels from the top left.

use std::fmt;

use unicode_width::UnicodeWidthChar;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn moved(self, dx: f64, dy: f64) -> Self {
        Self::new(self.x + dx, self.y + dy)
    }

    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn seen_from(self, origin: Self) -> Self {
        self.moved(-origin.x, -origin.y)
    }

    pub fn distance(self, other: Self) -> f64 {
        let (dx, dy) = (other.x - self.x, other.y - self.y);
        (dx * dx + dy * dy).sqrt()
    }

    /// The point that share of the way to `other`.
    pub fn between(self, other: Self, share: f64) -> Self {
        self.moved((other.x - self.x) * share, (other.y - self.y) * share)
    }

    /// The point that share of the way along the curve to `other` that `control` bends.
    pub fn along_curve(self, control: Self, other: Self, share: f64) -> Self {
        self.between(control, share).between(control.between(other, share), share)
    }

    /// The point that many pixels toward `other`.
    pub fn toward(self, other: Self, pixels: f64) -> Self {
        self.between(other, pixels / self.distance(other).max(f64::EPSILON))
    }

    pub fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        let (dx, dy) = (to.x - from.x, to.y - from.y);
        let along = (self.x - from.x) * dx + (self.y - from.y) * dy;
        let share = along / (dx * dx + dy * dy).max(f64::EPSILON);
        self.distance(from.between(to, within(share, 0.0, 1.0)))
    }
}

/// As `x,y`, for path data.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", Px(self.x), Px(self.y))
    }
}

/// Prints to a tenth of a pixel.
#[derive(Clone, Copy, Debug)]
pub struct Px(pub f64);

impl fmt::Display for Px {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The extra hundredth keeps a value that should end in .05 from flickering between two tenths.
        let tenths = (self.0.abs() * 10.0 + 0.51) as u32;
        let sign = if self.0 < 0.0 && tenths > 0 { "-" } else { "" };
        match tenths % 10 {
            0 => write!(f, "{sign}{}", tenths / 10),
            tenth => write!(f, "{sign}{}.{tenth}", tenths / 10),
        }
    }
}

/// Like `f64::clamp`, but `low` wins where the bounds cross, and it cannot panic.
pub fn within(value: f64, low: f64, high: f64) -> f64 {
    value.min(high).max(low)
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub centre: Point,
    pub width: f64,
    pub height: f64,
}

impl Rect {
    pub fn left(&self) -> f64 {
        self.centre.x - self.width / 2.0
    }

    pub fn right(&self) -> f64 {
        self.centre.x + self.width / 2.0
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        (self.centre.x - other.centre.x).abs() * 2.0 < self.width + other.width
            && (self.centre.y - other.centre.y).abs() * 2.0 < self.height + other.height
    }

    pub fn contains(&self, point: Point) -> bool {
        self.overlaps(&Self { centre: point, ..Self::default() })
    }
}

/// The part of a segment whose `x` lies between `left` and `right`. It must not run leftwards.
pub fn clipped(from: Point, to: Point, left: f64, right: f64) -> (Point, Point) {
    let at = |x: f64| from.between(to, (x - from.x) / (to.x - from.x).max(f64::EPSILON));
    (
        if from.x < left { at(left.min(to.x)) } else { from },
        if to.x > right { at(right.max(from.x)) } else { to },
    )
}

/// A generous guess at a text's width in a proportional font. Measuring would need a browser.
pub fn text_width(text: &str, font_size: f64) -> f64 {
    let ems = |letter: char| match letter {
        'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ' ' | '\'' => 0.32,
        'f' | 'r' | 't' | '-' | '(' | ')' | '[' | ']' => 0.42,
        'm' | 'w' | 'M' | 'W' | '@' | '…' => 0.98,
        'A'..='Z' => 0.74,
        // Signs such as arrows are wide in some fonts, and this width counts them as wide.
        _ => match letter.width_cjk() {
            Some(0) => 0.0,
            Some(2..) => 1.05,
            _ => 0.64,
        },
    };
    text.chars().map(ems).sum::<f64>() * font_size
}

/// Path data for straight lines through the corners.
pub fn polyline(corners: &[Point]) -> String {
    format!("M{}", corners.iter().map(Point::to_string).collect::<Vec<String>>().join("L"))
}
