//! A reading of a program's output says what each shape of line is, and what each of its slots is.
//! It is plain data, which the page shows and the user can correct.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::document::{Opened, ReadError};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Local,
    Send,
    Receive,
    /// A send and its receive on one line.
    Transfer,
    /// The line does not say which kind, so the clocks must.
    Event,
    More,
    /// It names the process of the lines under it.
    Heading,
    #[default]
    Nothing,
}

impl Kind {
    pub const ALL: [Self; 8] = [
        Self::Local,
        Self::Send,
        Self::Receive,
        Self::Transfer,
        Self::Event,
        Self::More,
        Self::Heading,
        Self::Nothing,
    ];

    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn label(self) -> &'static str {
        match self {
            Self::Local => "a local event",
            Self::Send => "a send",
            Self::Receive => "a receive",
            Self::Transfer => "a send and its receive",
            Self::Event => "an event of any kind",
            Self::More => "more on the event above",
            Self::Heading => "a heading",
            Self::Nothing => "no event",
        }
    }

    pub fn is_event(self) -> bool {
        !matches!(self, Self::More | Self::Heading | Self::Nothing)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    Process,
    /// The other end of the message.
    Peer,
    Message,
    /// A Lamport time if it is a number, and otherwise a vector.
    Clock,
    /// What a received message carried. In a transfer, the receiver's clock.
    Stamp,
    #[default]
    None,
}

impl Role {
    pub const ALL: [Self; 6] =
        [Self::Process, Self::Peer, Self::Message, Self::Clock, Self::Stamp, Self::None];

    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn label(self, kind: Kind) -> &'static str {
        match (self, kind) {
            (Self::Process, Kind::Transfer) | (Self::Peer, Kind::Receive) => "the sender",
            (Self::Process, _) => "its process",
            (Self::Peer, Kind::Send | Kind::Transfer) => "the receiver",
            (Self::Peer, _) => "the other process",
            (Self::Message, _) => "the message’s name",
            (Self::Clock, Kind::Transfer) => "the sender’s clock",
            (Self::Clock, _) => "its clock",
            (Self::Stamp, Kind::Transfer) => "the receiver’s clock",
            (Self::Stamp, _) => "the stamp",
            (Self::None, _) => "nothing",
        }
    }
}

/// Of one shape.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Reading {
    pub kind: Kind,
    /// One for each token.
    pub roles: Vec<Role>,
}

impl Reading {
    pub fn place_of(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    /// With the role moved to that token, or taken away.
    pub fn with(&self, role: Role, place: Option<usize>) -> Self {
        let moved = |(at, &old): (usize, &Role)| match old {
            _ if Some(at) == place => role,
            old if old == role => Role::None,
            old => old,
        };
        Self { kind: self.kind, roles: self.roles.iter().enumerate().map(moved).collect() }
    }

    pub fn as_kind(&self, kind: Kind) -> Self {
        Self { kind, ..self.clone() }
    }
}

/// What the user said of one shape. It is stored in the browser, so a field is never renamed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Correction {
    /// For each token, its fixed word. Empty where it varies.
    pub words: Vec<String>,
    /// The signs between the tokens, without spaces. They tell apart shapes that have no words.
    pub signs: String,
    pub reading: Reading,
}

/// What the reader made of some files.
#[derive(Debug, PartialEq)]
pub struct Output {
    /// `Err(None)` for a text that is nothing like a program's output.
    pub opened: Result<Opened, Option<ReadError>>,
    pub listing: Listing,
}

/// How an output was read, for the user to check.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Listing {
    /// A sentence on where the processes were found.
    pub layout: String,
    /// The commonest, in the order of the text. A matrix has none.
    pub shapes: Vec<ListedShape>,
    pub other: Other,
}

/// What else a text is, besides or instead of an output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "u8", into = "u8")]
pub enum Other {
    #[default]
    Nothing,
    Notation,
    Log,
    /// Of a kind that has no clocks. Its refusal is final.
    Trace,
}

impl From<u8> for Other {
    fn from(number: u8) -> Self {
        [Self::Nothing, Self::Notation, Self::Log, Self::Trace][usize::from(number % 4)]
    }
}

impl From<Other> for u8 {
    fn from(other: Other) -> Self {
        other as Self
    }
}

impl Listing {
    pub fn of(layout: String, shapes: Vec<ListedShape>) -> Self {
        Self { layout, shapes, other: Other::Nothing }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ListedShape {
    pub lines: usize,
    /// The first of them.
    pub text: String,
    pub slots: Vec<ListedSlot>,
    /// How it is read, as the user would have to say it.
    pub correction: Correction,
    pub is_corrected: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ListedSlot {
    pub bytes: Range<usize>,
    pub is_vector: bool,
    /// What it could be.
    pub roles: Vec<Role>,
}

#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
impl ListedShape {
    pub fn with_kind(&self, kind: Kind) -> Correction {
        Correction { reading: self.correction.reading.as_kind(kind), ..self.correction.clone() }
    }

    /// Only peers can be several. A line may give a Lamport time as well as a vector.
    pub fn with_role(&self, slot: usize, role: Role) -> Correction {
        let mut correction = self.correction.clone();
        let Reading { kind, roles } = &mut correction.reading;
        for (old, other) in roles.iter_mut().zip(&self.slots) {
            if *old == role && role != Role::Peer && other.is_vector == self.slots[slot].is_vector {
                *old = Role::None;
            }
        }
        roles[slot] = role;
        *kind = match (*kind, role) {
            (Kind::Nothing | Kind::Heading, Role::Clock) => Kind::Event,
            (Kind::Nothing, Role::Process) => Kind::Heading,
            (kind, _) => kind,
        };
        if role != Role::None {
            correction.words[slot].clear();
        }
        correction
    }
}
