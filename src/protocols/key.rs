//! Names for events and messages that stay the same from one run of a protocol to the next.

use std::fmt;

use super::random::Random;

/// Names a message on its channel, or an action on its process, whenever it happens. It must be
/// unique there, and stored runs depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Topic {
    pub kind: &'static str,
    pub number: usize,
}

pub const fn topic(kind: &'static str, number: usize) -> Topic {
    Topic { kind, number }
}

/// Names an event or a message in every run of a protocol. A message and its arrival share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub(super) topic: Topic,
    pub(super) cause: Cause,
    /// The row of the process where the event happens.
    pub(super) to: usize,
}

/// Why an event happens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The process planned it.
    Action,
    /// A message arrives from the process in that row.
    Message { from: usize },
}

/// The stored form: `word1:0>2` for a message from row 0 to row 2, `say1:0` for an action.
impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}:", self.topic.kind, self.topic.number)?;
        if let Cause::Message { from } = self.cause {
            write!(f, "{from}>")?;
        }
        write!(f, "{}", self.to)
    }
}

impl Key {
    /// Each key draws from a stream of its own, so that changing one delay disturbs no other.
    pub(super) fn random(self, seed: u32) -> Random {
        let cause = match self.cause {
            Cause::Action => 0,
            Cause::Message { from } => from + 1,
        };
        let numbers = [self.topic.number, cause, self.to];
        let mut state = Random::new(seed.into()).bits();
        for part in self.topic.kind.bytes().map(usize::from).chain(numbers) {
            state = Random::new(state ^ part as u64).bits();
        }
        Random::new(state)
    }
}
