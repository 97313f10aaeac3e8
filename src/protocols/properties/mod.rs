//! Judges a finished run. Nothing here sees a process's state or calls a protocol's code.

pub mod calls;
pub mod delivery;
pub mod locking;
pub mod recording;
pub mod synchrony;
pub mod versions;

use crate::diagram::{EventId, MessageId};

pub struct Judgement {
    pub properties: Vec<Property>,
    pub findings: Vec<(&'static str, String)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Property {
    pub slug: &'static str,
    /// The claim, as in “Every word is delivered exactly once”.
    pub title: String,
    pub failure: Option<Failure>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    /// As in “Causal order is broken”.
    pub headline: &'static str,
    pub why: String,
    pub events: Vec<EventId>,
    pub messages: Vec<MessageId>,
    /// Where the property fails again in the same way. `why` does not speak of these.
    pub repeats: Vec<EventId>,
}

impl Property {
    pub(super) fn new(slug: &'static str, title: &str, failure: Option<Failure>) -> Self {
        Self { slug, title: title.into(), failure }
    }

    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn holds(&self) -> bool {
        self.failure.is_none()
    }
}

impl Failure {
    pub(super) fn at(events: &[EventId], headline: &'static str, why: String) -> Self {
        Self { headline, why, events: events.to_vec(), messages: Vec::new(), repeats: Vec::new() }
    }

    /// The first of all the failures of one property, with the others as its repeats.
    pub(super) fn first_of(mut all: impl Iterator<Item = Self>) -> Option<Self> {
        let mut first = all.next()?;
        first.repeats =
            all.flat_map(|it| it.events).filter(|it| !first.events.contains(it)).collect();
        first.repeats.sort();
        first.repeats.dedup();
        Some(first)
    }

    pub(super) fn along(self, messages: Vec<MessageId>) -> Self {
        Self { messages, ..self }
    }
}
