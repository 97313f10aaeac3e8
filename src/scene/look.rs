//! Everything besides the diagram and the viewport that decides what is drawn.

use std::ops::{Index, IndexMut};

use super::Folds;
use crate::clocks::Clock;
use crate::diagram::{EventId, MessageId};
use crate::order::Step;

/// What the user can switch on and off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layers {
    /// Indexed by [`Clock`].
    pub clocks: [bool; Clock::ALL.len()],
    pub notes: bool,
    pub faint_messages: bool,
}

impl Default for Layers {
    fn default() -> Self {
        let clocks = std::array::from_fn(|place| !Clock::EXTRA.contains(&Clock::ALL[place]));
        Self { clocks, notes: true, faint_messages: true }
    }
}

impl Layers {
    /// Those of [`Clock::EXTRA`] that are on.
    pub fn extra_clocks(self) -> impl Iterator<Item = Clock> {
        Clock::EXTRA.iter().copied().filter(move |&clock| self[clock])
    }
}

impl Index<Clock> for Layers {
    type Output = bool;

    fn index(&self, clock: Clock) -> &bool {
        &self.clocks[clock as usize]
    }
}

impl IndexMut<Clock> for Layers {
    fn index_mut(&mut self, clock: Clock) -> &mut bool {
        &mut self.clocks[clock as usize]
    }
}

/// What a panel points at.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    /// Drawn in red.
    pub wrong_events: Vec<EventId>,
    pub wrong_messages: Vec<MessageId>,
    /// Drawn with a halo, which says nothing about right or wrong.
    pub events: Vec<EventId>,
    pub messages: Vec<MessageId>,
}

#[derive(Default)]
pub struct Look<'a> {
    pub layers: Layers,
    /// Hides every timestamp.
    pub hides_answers: bool,
    /// Hides notes and message labels.
    pub hides_texts: bool,
    /// Leaves the past and the future unshaded.
    pub is_plain: bool,
    /// The event whose past and future are shaded.
    pub focus: Option<EventId>,
    pub second: Option<EventId>,
    pub message: Option<MessageId>,
    pub chain: &'a [Step],
    pub marks: Marks,
    /// By event slot: what a search found.
    pub matches: &'a [bool],
    /// During a drag: whether an event's Lamport time, and its vector, differ from before.
    pub changed: Option<&'a dyn Fn(EventId) -> (bool, bool)>,
    /// During playback: whether an event is still to come.
    pub is_pending: Option<&'a dyn Fn(EventId) -> bool>,
    /// Pairs of events that are joined through hidden processes.
    pub detours: &'a [(EventId, EventId)],
    pub folds: Option<&'a Folds>,
    /// For an export, which can afford a shape for every event.
    pub is_unbatched: bool,
}
