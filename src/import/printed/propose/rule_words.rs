//! The features that a rule has by its words alone: whether they bear out its kind and its slots.

use super::cues::Cue;
use super::features::{Feature, Features};
use super::wording::Wording;
use super::words::Sense;
use crate::import::printed::run::Action;
use crate::import::reading::{Kind, Slot};

/// What the words of one rule say of it.
#[derive(Clone, Debug, Default)]
pub struct RuleWords {
    /// For one line.
    pub features: Features,
    /// What it calls its clock, if it has one: `Clock`, `Time` or nothing.
    pub clock: Option<Sense>,
    pub assumes_broadcast: bool,
    /// It takes a clock for an earlier one, or another's for its own, and no word says so.
    pub assumes_clock: bool,
    /// What it takes for its clock could as well be the message's number.
    pub may_read_a_name: bool,
    pub is_aside: bool,
    /// What its words say happens.
    pub action: Option<Action>,
    /// Its words name its kind.
    pub agrees: bool,
    /// As in “receives and broadcasts”.
    pub tells_of_both_ends: bool,
}

impl RuleWords {
    /// `has_vector` says of the slot at a place whether it takes a vector, which needs no word to be a clock.
    pub fn of(
        wording: &Wording,
        kind: Kind,
        slots: &[Slot],
        has_vector: &dyn Fn(usize) -> bool,
    ) -> Self {
        let mut words =
            Self { is_aside: wording.is_aside, action: wording.action(), ..Self::default() };
        if kind != Kind::Skip {
            let rule = WordedRule { wording, kind, slots, has_vector };
            words.weigh_kind(&rule);
            words.weigh_slots(&rule);
        }
        words
    }

    fn weigh_kind(&mut self, &WordedRule { wording, kind, slots, .. }: &WordedRule) {
        let implied = wording.implied(|at| slots.get(at) == Some(&Slot::Peer));
        let is_its = |action: &Action| match action {
            Action::Send => kind.sends(),
            Action::Receive => matches!(kind, Kind::Receive | Kind::Transfer),
            _ => matches!(kind, Kind::Local | Kind::Implied),
        };
        let mut actions = wording.actions.iter().chain(&implied);
        let is_likeliest = actions.next().is_some_and(is_its);
        let agrees = is_likeliest || actions.any(is_its);
        (self.agrees, self.tells_of_both_ends) = (agrees, wording.tells_of_both_ends);
        self.assumes_broadcast = kind == Kind::Broadcast && !wording.is_broadcast;
        if kind.is_event() {
            let (features, is_message) =
                (&mut self.features, kind.sends() || kind == Kind::Receive);
            features.count_if(Feature::KindAgrees, is_likeliest && !wording.is_aside);
            features.count_if(Feature::KindContradicts, !agrees && !wording.actions.is_empty());
            features.count_if(Feature::KindUnworded, !agrees && is_message);
            features.count_if(Feature::AsideAsEvent, wording.is_aside);
        }
        let is_own_event = wording.actions == [Action::Local] && !wording.is_aside;
        self.features.count_if(Feature::LocalAsPart, kind == Kind::More && is_own_event);
    }

    fn weigh_slots(&mut self, rule: &WordedRule) {
        let (features, is_event) = (&mut self.features, rule.kind.is_event());
        let has_clock = rule.slots.iter().any(|slot| slot.takes_a_clock());
        let is_unread_clock =
            |(cue, slot): (&Cue, Slot)| cue.sense == Sense::Clock && slot == Slot::Anything;
        features.count_if(Feature::PeerUnread, rule.leaves_peer_unread());
        for (at, (cue, slot)) in rule.cued_slots().enumerate() {
            let is_named_process = slot == Slot::Process && cue.sense == Sense::Process;
            features.count_if(Feature::SlotMisnamed, rule.is_misnamed(at));
            features.count_if(Feature::ProcessNamed, is_event && is_named_process);
            features.count_if(
                Feature::ClockUnread,
                is_event && !has_clock && is_unread_clock((cue, slot)),
            );
            self.may_read_a_name |=
                slot == Slot::Clock && cue.sense == Sense::Message && !(rule.has_vector)(at);
            self.assumes_clock |= match slot {
                Slot::Clock => cue.is_remote && rule.cued_slots().skip(at).any(is_unread_clock),
                Slot::Before => is_event && !cue.is_old,
                _ => false,
            };
            if matches!(slot, Slot::Clock | Slot::Before) && self.clock.is_none() {
                features.count_if(
                    Feature::ClockUnnamed,
                    !cue.is_called_a_clock() && !(rule.has_vector)(at),
                );
                self.clock = Some(if cue.is_called_a_clock() { cue.sense } else { Sense::None });
            }
        }
    }
}

struct WordedRule<'a> {
    wording: &'a Wording,
    kind: Kind,
    slots: &'a [Slot],
    has_vector: &'a dyn Fn(usize) -> bool,
}

impl WordedRule<'_> {
    fn cued_slots(&self) -> impl Iterator<Item = (&Cue, Slot)> {
        self.wording.cues.iter().zip(self.slots.iter().copied())
    }

    /// The word that leads to the other end of its message.
    fn outwards(&self) -> Option<Sense> {
        match self.kind {
            Kind::Send | Kind::Broadcast | Kind::Transfer => Some(Sense::To),
            Kind::Receive => Some(Sense::From),
            _ => None,
        }
    }

    fn leaves_peer_unread(&self) -> bool {
        let Some(outwards) = self.outwards().filter(|_| !self.wording.is_broadcast) else {
            return false;
        };
        let is_end = |(cue, slot): (&Cue, Slot)| {
            let is_peers_field = cue.direction == Sense::Peer && !cue.field.is_empty();
            (cue.direction == outwards || is_peers_field)
                && slot != Slot::Process
                && !slot.takes_a_clock()
        };
        // In “10:00 [Node 1] Got reply from 2”, the process that leads the line is no peer.
        let is_peer = |(at, (cue, slot)): (usize, (&Cue, Slot))| {
            let leads = at < 2 && cue.sense == Sense::Process && cue.direction == Sense::None;
            slot == Slot::Peer && !leads
        };
        !self.cued_slots().enumerate().any(is_peer) && self.cued_slots().any(is_end)
    }

    /// Whether the words call the slot at that place something else.
    fn is_misnamed(&self, at: usize) -> bool {
        let (cue, slot) = (&self.wording.cues[at], self.slots[at]);
        let names_a_process =
            || self.cued_slots().any(|it| it.1 == Slot::Process && it.0.word == cue.word);
        match slot {
            Slot::Anything => false,
            Slot::Clock | Slot::Before | Slot::Stamp if (self.has_vector)(at) => false,
            Slot::Clock | Slot::Before | Slot::Stamp if cue.direction != Sense::None => true,
            Slot::Clock | Slot::Before => !cue.may_be_a_time(),
            Slot::Stamp => !cue.may_be_a_time() && (cue.is_glued || cue.sense != Sense::Message),
            Slot::Process if Some(cue.direction) == self.outwards() => true,
            // But `id` and `M` are as often a process's.
            Slot::Process if cue.sense == Sense::Message && cue.word.len() > 2 => true,
            Slot::Message if cue.sense == Sense::Process => true,
            Slot::Process | Slot::Peer | Slot::Message => {
                cue.sense == Sense::Amount
                    || cue.sense == Sense::Count && slot != Slot::Message
                    || cue.is_called_a_clock() && !names_a_process()
            }
        }
    }
}
