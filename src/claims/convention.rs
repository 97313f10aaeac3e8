//! How a program keeps its clock. Some conventions are the textbook's, some are valid variants, and
//! some are mistakes with names.

use serde::{Deserialize, Serialize};

use super::{Mistake, Receive};
use crate::diagram::ReceiveRule;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Convention {
    pub ticks: Ticks,
    pub receive: Receive,
    pub merge: Merge,
    pub stamp: Stamp,
    pub copies: Copies,
}

/// What moves a clock on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ticks {
    #[default]
    EveryEvent,
    /// As in causal broadcast.
    Sends,
    SendsAndDeliveries,
    NotLocalEvents,
    NotSends,
    /// Every event, and others that are not printed, so a clock may rise by any amount.
    AlsoUnprinted,
}

/// When a stamp is merged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Merge {
    #[default]
    Receive,
    /// By a listener, some time before the receive is printed.
    Arrival,
    Delivery,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Stamp {
    #[default]
    AfterTick,
    BeforeTick,
    /// The message holds the sender's vector itself, which goes on ticking.
    Shared,
}

/// How often a send to several processes ticks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Copies {
    #[default]
    OneTick,
    TickEach,
}

/// What a reading's `rule:` line can say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Pin {
    Standard,
    PlusOne,
    Rate,
    DoubleTick,
    /// Every event ticks once, and is printed.
    EveryEvent,
    SendsOnly,
    UnprintedEvents,
    OnArrival,
    OnDelivery,
    /// Each line has the clock from before its event.
    ClockBefore,
}

impl Pin {
    pub const ALL: [Self; 10] = [
        Self::Standard,
        Self::PlusOne,
        Self::Rate,
        Self::DoubleTick,
        Self::EveryEvent,
        Self::SendsOnly,
        Self::UnprintedEvents,
        Self::OnArrival,
        Self::OnDelivery,
        Self::ClockBefore,
    ];

    pub fn slug(self) -> &'static str {
        match self {
            Self::Standard => ReceiveRule::Standard.slug(),
            Self::PlusOne => ReceiveRule::PlusOne.slug(),
            Self::Rate => ReceiveRule::Rate.slug(),
            Self::DoubleTick => ReceiveRule::DoubleTick.slug(),
            Self::EveryEvent => "every-event",
            Self::SendsOnly => "sends-only",
            Self::UnprintedEvents => "unprinted-events",
            Self::OnArrival => "on-arrival",
            Self::OnDelivery => "on-delivery",
            Self::ClockBefore => "clock-before",
        }
    }

    pub fn receive_rule(self) -> Option<ReceiveRule> {
        ReceiveRule::from_slug(self.slug())
    }

    /// The convention with this axis as it is pinned.
    pub fn applied_to(self, convention: Convention, has_vectors: bool) -> Convention {
        match (self, self.receive_rule()) {
            (_, Some(rule)) if !has_vectors => {
                Convention { receive: Receive::Rule(rule), ..convention }
            }
            (Self::EveryEvent, _) => Convention { ticks: Ticks::EveryEvent, ..convention },
            (Self::SendsOnly, _) => Convention { ticks: Ticks::Sends, ..convention },
            (Self::OnArrival, _) => Convention { merge: Merge::Arrival, ..convention },
            (Self::OnDelivery, _) => Convention { merge: Merge::Delivery, ..convention },
            _ => convention,
        }
    }
}

impl Convention {
    /// Those that may be right for that kind of clock, the plainest first. Unprinted events are not among them.
    pub fn valid(has_vectors: bool) -> Vec<Self> {
        let ticks: &[Ticks] = match has_vectors {
            true => &[Ticks::EveryEvent, Ticks::Sends, Ticks::SendsAndDeliveries],
            false => &[Ticks::EveryEvent, Ticks::SendsAndDeliveries],
        };
        let rules = &ReceiveRule::ALL[..if has_vectors { 1 } else { 4 }];
        let mut all = Vec::new();
        for merge in [Merge::Receive, Merge::Delivery, Merge::Arrival] {
            for (&ticks, &rule) in
                ticks.iter().flat_map(|it| rules.iter().map(move |rule| (it, rule)))
            {
                all.push(Self { ticks, receive: Receive::Rule(rule), merge, ..Self::default() });
            }
        }
        with_both_copies(all)
    }

    /// The textbook's with one mistake, the commonest first.
    pub fn mistaken(has_vectors: bool) -> Vec<Self> {
        let textbook = Self::default();
        let receives = Receive::mistakes(has_vectors).iter();
        let mut all: Vec<Self> = receives.map(|&receive| Self { receive, ..textbook }).collect();
        all.push(Self { ticks: Ticks::NotSends, ..textbook });
        all.push(Self { stamp: Stamp::BeforeTick, ..textbook });
        all.push(Self { ticks: Ticks::NotLocalEvents, ..textbook });
        all.extend(has_vectors.then_some(Self { stamp: Stamp::Shared, ..textbook }));
        with_both_copies(all)
    }

    /// The mistake that this is, if any, and a description that completes a sentence which starts
    /// with “the program”.
    pub fn mistake(self) -> Option<(Mistake, &'static str)> {
        match (self.ticks, self.stamp) {
            (Ticks::NotSends, _) => {
                Some((Mistake::NoTickOnSend, "does not increase its clock when it sends"))
            }
            (Ticks::NotLocalEvents, _) => Some((
                Mistake::NoTickOnLocalEvent,
                "increases its clock only for sends and receives",
            )),
            (_, Stamp::BeforeTick) => Some((
                Mistake::StampBeforeTick,
                "stamps a message first, and ticks for the send afterwards",
            )),
            (_, Stamp::Shared) => Some((
                Mistake::StampNotCopied,
                "sends its vector itself and not a copy, so the stamp changes whenever the \
                 sender’s clock does",
            )),
            _ => self.receive.mistake(),
        }
    }

    /// Whether its values rise along every chain all the same, as if some events were not printed.
    pub fn only_skips_values(self) -> bool {
        matches!(self.receive, Receive::TwoTicks | Receive::Sum)
    }
}

fn with_both_copies(conventions: Vec<Convention>) -> Vec<Convention> {
    let each = conventions.iter().map(|&it| Convention { copies: Copies::TickEach, ..it });
    conventions.iter().copied().chain(each).collect()
}
