//! Judges a finished run. Nothing here sees a process's state or calls a protocol's code.

pub mod calls;
pub mod delivery;
pub mod locking;
pub mod recording;
pub mod synchrony;
pub mod versions;

use crate::diagram::{EventId, MessageId};

/// What processes do in public, and what the value that goes with it means. The picture's bands and
/// tags come from these too.
pub mod facts {
    /// The process's own Lamport time at this event.
    pub const CLOCK: &str = "clock";
    /// The result that a client got, in millionths.
    pub const ANSWER: &str = "answer";
    /// A client got an error reply.
    pub const ERROR: &str = "error";
    /// The word's place in the sentence, from 0.
    pub const MULTICAST: &str = "multicast";
    /// The word has arrived, and may not be delivered yet.
    pub const HOLD: &str = "hold";
    pub const DELIVER: &str = "deliver";
    /// Of a lock. The process's round, from 1.
    pub const REQUEST: &str = "request";
    pub const ENTER: &str = "enter";
    pub const LEAVE: &str = "leave";
    /// The row of the client that the coordinator gives the lock to.
    pub const GRANT: &str = "grant";
    /// The counter's new value.
    pub const STORE: &str = "store";
    /// A reply gives an estimate of the wall clock in this row.
    pub const SAMPLE: &str = "sample";
    /// The row of a clock that is left out of a mean.
    pub const WILD: &str = "wild";
    /// Money that a snapshot records: the process's own, and that of a message in a channel.
    pub const BALANCE: &str = "balance";
    pub const IN_CHANNEL: &str = "in channel";
    /// A client makes the version with this number.
    pub const WRITE: &str = "write";
    /// The versions that it had read, with a bit for each.
    pub const SEEN: &str = "seen";
    /// A version reaches a replica.
    pub const OFFER: &str = "offer";
    /// The versions that the replica then has, with a bit for each.
    pub const KEEP: &str = "keep";
}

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
        Self { headline, why, events: events.to_vec(), messages: Vec::new() }
    }

    pub(super) fn along(self, messages: Vec<MessageId>) -> Self {
        Self { messages, ..self }
    }
}
