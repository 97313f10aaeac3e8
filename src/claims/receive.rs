//! The ways in which a program may set its clock on a receive, right and wrong.

use super::Mistake;
use crate::diagram::ReceiveRule;

/// What a receive makes of the own clock and the stamp.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Receive {
    Rule(ReceiveRule),
    MaximumAlone,
    TickThenMaximum,
    TickedStampOrOwn,
    TwoTicks,
    IgnoresStamp,
    StampThenTick,
    CopiesStamp,
    Minimum,
    Sum,
    TicksSender,
    TicksSenderToo,
    MergesSenderOnly,
}

impl Default for Receive {
    fn default() -> Self {
        Self::Rule(ReceiveRule::Standard)
    }
}

impl Receive {
    /// The mistakes that can be made with that kind of clock, the commonest first.
    pub fn mistakes(has_vectors: bool) -> &'static [Self] {
        use Receive::*;
        if has_vectors {
            &[
                MaximumAlone,
                TwoTicks,
                IgnoresStamp,
                TicksSender,
                TicksSenderToo,
                StampThenTick,
                CopiesStamp,
                MergesSenderOnly,
                Sum,
            ]
        } else {
            &[
                MaximumAlone,
                TickThenMaximum,
                TwoTicks,
                IgnoresStamp,
                StampThenTick,
                TickedStampOrOwn,
                CopiesStamp,
                Minimum,
                Sum,
            ]
        }
    }

    /// One entry of the new clock. A Lamport time is its process's own entry. `step` is 0 if
    /// receives do not tick.
    pub fn entry(self, own: u64, stamp: u64, step: u64, place: Place) -> u64 {
        let when = |applies: bool| if applies { step } else { 0 };
        let (tick, larger) = (when(place.is_own), own.max(stamp));
        match self {
            Self::Rule(rule) if tick > 0 => rule.tick(own, Some(stamp), tick),
            Self::Rule(_) | Self::MaximumAlone => larger,
            Self::TickThenMaximum => own.saturating_add(tick).max(stamp),
            Self::TickedStampOrOwn => own.max(stamp.saturating_add(tick)),
            Self::TwoTicks => larger.saturating_add(2 * tick),
            Self::IgnoresStamp => own.saturating_add(tick),
            Self::StampThenTick => stamp.saturating_add(tick),
            Self::CopiesStamp => stamp,
            Self::Minimum => own.min(stamp).saturating_add(tick),
            Self::Sum => own.saturating_add(stamp).saturating_add(tick),
            Self::TicksSender => larger.saturating_add(when(place.is_senders)),
            Self::TicksSenderToo => larger.saturating_add(tick + when(place.is_senders)),
            Self::MergesSenderOnly if place.is_senders => larger,
            Self::MergesSenderOnly => own.saturating_add(tick),
        }
    }

    /// The mistake that this is, if any, and a description that completes a sentence which starts
    /// with “the program”.
    pub fn mistake(self) -> Option<(Mistake, &'static str)> {
        use Mistake::{DoubleTick, NoMaximum, NoTick, OtherEntryTicked};
        Some(match self {
            Self::Rule(_) => return None,
            Self::MaximumAlone => (NoTick, "takes max(own, stamp)"),
            Self::TickThenMaximum => (NoTick, "takes max(own + 1, stamp)"),
            Self::TickedStampOrOwn => (NoTick, "takes max(own, stamp + 1)"),
            Self::TwoTicks => (DoubleTick, "takes max(own, stamp) + 2"),
            Self::IgnoresStamp => (NoMaximum, "adds 1 to its own clock and ignores the stamp"),
            Self::StampThenTick => (NoMaximum, "takes stamp + 1 and ignores its own clock"),
            Self::CopiesStamp => (NoMaximum, "copies the stamp"),
            Self::Minimum => (NoMaximum, "takes min(own, stamp) + 1"),
            Self::Sum => (NoMaximum, "adds the stamp to its own clock, and then adds 1"),
            Self::TicksSender => (OtherEntryTicked, "ticks the sender’s entry, and not its own"),
            Self::TicksSenderToo => {
                (OtherEntryTicked, "ticks the sender’s entry as well as its own")
            }
            Self::MergesSenderOnly => (NoMaximum, "merges only the sender’s entry of the stamp"),
        })
    }
}

/// Whose entry of a clock it is.
#[derive(Clone, Copy)]
pub struct Place {
    pub is_own: bool,
    pub is_senders: bool,
}
