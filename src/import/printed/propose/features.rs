//! The one table of weights by which every reading is scored.
//!
//! A reading earns by what it explains: a value that follows from the one before, a receive that has
//! its send. It pays for what it leaves unexplained, and for each free choice, since with enough of
//! those any numbers fit. The weights have no theory behind them. They were set on real outputs.

use std::fmt;
use std::ops::{AddAssign, Index};

macro_rules! features {
    ($($(#[$about:meta])* $name:ident = $weight:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Feature {
            $($(#[$about])* $name,)*
        }

        const WEIGHTS: &[(Feature, i64)] = &[$((Feature::$name, $weight),)*];
    };
}

features! {
    // How each event's clock moves. Every event has one of these.
    /// It adds its step.
    Tick = 8,
    /// It jumps to just past a send.
    Merge = 14,
    /// It jumps to just past an event that may have been a send.
    InferredMerge = 7,
    /// It takes a send's clock in some way that is not the textbook's.
    OddMerge = 7,
    /// It jumps to just past a message that is on its way to it.
    ArrivalMerge = 7,
    /// It is a send or a receive that does not move the clock.
    Unticked = -3,
    /// It is the first, and starts elsewhere than at 1.
    Start = -2,
    /// It rises, and nothing says why.
    Gap = 0,
    Stall = -8,
    Fall = -17,
    /// It prints no clock.
    Unclocked = -6,
    /// It prints none, but it is a send to a named process, and receives print only their stamps.
    UnclockedSend = 2,
    /// It prints only the stamp that it receives, or the clock from before it.
    OtherClockOnly = 1,

    // Messages.
    /// An event that receives, by its words or by its clock.
    Arrival = 0,
    Paired = 1,
    Unsent = -8,
    /// It is from a process that prints nothing.
    FromSilent = -9,
    /// Its send can only be an event that is not said to be one.
    Unstated = -5,
    /// Every send that it could have has a later clock.
    Premature = -10,
    /// Its send names no receiver, and has another.
    Shared = -1,
    Lost = -2,
    /// A receive that jumps, where no send is printed.
    Heard = 4,
    /// One that does not.
    Unheard = -1,
    NameFound = 5,
    NameMissing = -8,
    StampFound = 9,
    /// A send has it, but it fits in among its own process's clocks as no stamp would.
    StampLikeClock = 2,
    StampMissing = -10,
    Peer = 1,
    /// It sends to its own process or receives from it, and nothing does the reverse.
    SelfAddressed = -8,

    // Free choices.
    Process = -10,
    /// One that others name, and that prints nothing.
    SilentProcess = -6,
    /// An event of a run that has one process, or that nothing gives a process.
    Solitary = -4,
    /// An event whose process only its vector shows.
    Unnamed = -2,
    OwnStep = -8,
    /// A rule takes a send for a broadcast, or a clock for an earlier one, and no word says so.
    Assumed = -4,
    Alias = -3,
    Reordering = -12,
    Repeat = -1,
    /// An event whose clock is only the count of the lines.
    Numbering = -7,

    // Lines that are no events.
    /// It has what looks like a new clock value.
    LeftOut = -12,
    /// Its words tell of an event, and it has a clock that is known.
    LeftOutWorded = -5,
    /// Its words tell of a message, and it has no clock.
    LeftOutUnclocked = -2,
    Contradiction = -14,
    Stray = -6,
    /// A blank line stands between it and the event that it is said to be about.
    Detached = -8,
    /// It tells of a send and is taken for a part of a receive, or the reverse.
    PartOfOtherEnd = -8,

    // The rule's words, for each of its lines.
    KindAgrees = 2,
    KindContradicts = -12,
    /// It sends or receives, and no word says so.
    KindUnworded = -1,
    AsideAsEvent = -3,
    /// It tells of a local event, and is taken for a part of the event before it.
    LocalAsPart = -6,
    /// Nothing calls the clock's number a clock.
    ClockUnnamed = -4,
    /// Most lines call their clock a clock, and this one does not.
    ClockNamedOtherwise = -10,
    /// Something calls it, or the process, something else.
    SlotMisnamed = -20,
    /// What is called a clock is left unread, in an event that has no other.
    ClockUnread = -1,
    /// What is said to be the other end is left unread.
    PeerUnread = -8,
    ProcessNamed = 1,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Features([usize; WEIGHTS.len()]);

impl Features {
    pub fn count(&mut self, feature: Feature, times: usize) {
        self.0[feature as usize] += times;
    }

    pub fn count_if(&mut self, feature: Feature, applies: bool) {
        self.count(feature, applies.into());
    }

    /// Counts what a feature has beyond `kept` as another.
    pub fn demote(&mut self, feature: Feature, kept: usize, other: Feature) {
        let beyond = self[feature].saturating_sub(kept);
        self.0[feature as usize] -= beyond;
        self.count(other, beyond);
    }

    pub fn sum(&self, features: &[Feature]) -> usize {
        features.iter().map(|&feature| self[feature]).sum()
    }

    pub fn times(&self, times: usize) -> Self {
        Self(self.0.map(|count| count * times))
    }

    pub fn score_of(&self, feature: Feature) -> i64 {
        self[feature] as i64 * WEIGHTS[feature as usize].1
    }

    pub fn score(&self) -> i64 {
        WEIGHTS.iter().map(|&(feature, weight)| self[feature] as i64 * weight).sum()
    }
}

impl Default for Features {
    fn default() -> Self {
        Self([0; WEIGHTS.len()])
    }
}

impl Index<Feature> for Features {
    type Output = usize;

    fn index(&self, feature: Feature) -> &usize {
        &self.0[feature as usize]
    }
}

impl AddAssign<&Self> for Features {
    fn add_assign(&mut self, other: &Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, more)| *own += more);
    }
}

impl fmt::Display for Features {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for &(feature, weight) in WEIGHTS.iter().filter(|it| self[it.0] > 0) {
            let (name, count) = (format!("{feature:?}"), self[feature]);
            writeln!(f, "{name:<16}{count:>7} × {weight:>3} = {:>7}", count as i64 * weight)?;
        }
        writeln!(f, "{:<32}{:>7}", "Score", self.score())
    }
}
