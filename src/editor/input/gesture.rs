//! The state of the pointer: what is pressed, and what is being dragged.

use crate::diagram::{End, EventId, MessageId, ProcessId, Side, Time};
use crate::scene::{Hit, Point};

#[derive(Clone, Copy, Debug)]
pub struct Pointer {
    pub id: i32,
    pub at: Point,
    /// A finger, which is less exact than a mouse or a pen.
    pub is_coarse: bool,
    /// Milliseconds since any fixed moment.
    pub when: f64,
    pub modifier: Modifier,
}

/// The key that is held with a press.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modifier {
    None,
    /// Selects many.
    Shift,
    /// Acts on all processes.
    Alt,
}

impl Pointer {
    pub fn mouse(at: Point) -> Self {
        Self { id: 0, at, is_coarse: false, when: 0.0, modifier: Modifier::None }
    }

    /// By how many pixels it may miss its target.
    pub fn reach(&self) -> f64 {
        if self.is_coarse { 10.0 } else { 4.0 }
    }
}

#[derive(Debug)]
pub struct Gesture {
    pub stage: Stage,
    pub hover: Hit,
    pub(super) last_tap: Option<(Hit, f64)>,
    /// The press has lasted long enough to open the menu, and is no tap.
    pub(super) is_long: bool,
    /// Where the present gesture began.
    pub(super) pressed_at: Point,
    /// What was pressed, for as long as the drag is so short that it may be a click that slipped.
    pub(super) slipping_on: Option<Hit>,
}

#[derive(Clone, Copy, Debug)]
pub enum Stage {
    Idle,
    Pressed(Pointer, Hit),
    Dragging(Pointer, Drag),
    Pinching(Pointer, Pointer),
}

impl Default for Gesture {
    fn default() -> Self {
        Self {
            stage: Stage::Idle,
            hover: Hit::Background,
            last_tap: None,
            is_long: false,
            pressed_at: Point::default(),
            slipping_on: None,
        }
    }
}

impl Gesture {
    /// Lets go of every id, because the document has changed under the pointer.
    pub fn interrupt(&mut self) {
        *self = Self::default();
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Drag {
    Pan,
    /// With how far from its centre it was grabbed.
    Event(EventId, Time),
    FromLine(ProcessId, Time),
    /// A finger that began like [`Self::FromLine`], and pans along that line.
    Swipe(ProcessId, Time),
    /// With where it was grabbed.
    Message(MessageId, Time),
    Handle(MessageId, Side),
    Process(ProcessId),
    /// An event of a protocol run, with how far from its centre it was grabbed.
    Reschedule(EventId, Time),
    /// With where it was grabbed.
    Group(Time),
    /// With its first corner, which goes along when the view pans.
    Box(Time, f64),
    Broadcast(End),
    /// With the position after which room is made.
    Room(Time),
}
