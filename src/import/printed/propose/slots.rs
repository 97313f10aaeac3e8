//! Which holes of a shape are its process, its peers and its clocks, under a layout.

use super::layouts::{ClockPlace, Grouping, Layout, Owner};
use super::shapes::Shape;
use super::tokens::Class;
use super::words::Sense;
use crate::import::reading::records::Record;
use crate::import::reading::{Kind, Slot};

impl Layout {
    /// For a line of that kind.
    pub fn slots(&self, shape: &Shape, kind: Kind, records: &[Record]) -> Vec<Slot> {
        let (cues, mut slots) = (&shape.wording.cues, vec![Slot::Anything; shape.holes.len()]);
        if let Some([own, peer]) = shape.wording.answered.filter(|_| kind == Kind::Receive) {
            slots[own..own + 2].copy_from_slice(&[Slot::Process, Slot::Clock]);
            slots[peer..peer + 2].copy_from_slice(&[Slot::Peer, Slot::Stamp]);
            return slots;
        }
        let mentions = self.mentions(shape, records);
        for &at in self.subjects(shape, kind, &mentions) {
            slots[at] = Slot::Process;
        }
        let is_message = kind.sends() || kind == Kind::Receive;
        let is_peer = |at: usize| {
            let is_addressed = cues[at].direction != Sense::None
                && cues[at].sense != Sense::Amount
                && !cues[at].is_inherited();
            let may_name = matches!(shape.holes[at], Class::Number | Class::Address | Class::Name)
                || shape.holes[at] == Class::Vector && self.clock != ClockPlace::Vector;
            mentions.contains(&at) && !cues[at].is_inherited() || is_addressed && may_name
        };
        let is_free = |slots: &[Slot], at: usize| {
            slots[at] == Slot::Anything && !is_peer(at) && !cues[at].is_inherited()
        };
        self.place_clocks(
            shape,
            kind,
            &(0..slots.len()).filter(|&at| is_free(&slots, at)).collect::<Vec<usize>>(),
            &mut slots,
        );
        let backwards = if kind == Kind::Receive { Sense::To } else { Sense::From };
        let mut peers = (0..slots.len())
            .filter(|&at| {
                is_message
                    && slots[at] == Slot::Anything
                    && is_peer(at)
                    && cues[at].direction != backwards
            })
            .collect::<Vec<usize>>();
        peers.truncate(if kind == Kind::Send {
            usize::MAX
        } else {
            usize::from(kind != Kind::Broadcast)
        });
        peers.into_iter().for_each(|at| slots[at] = Slot::Peer);
        let names_a_message = |&at: &usize| {
            is_free(&slots, at)
                && shape.holes[at] == Class::Number
                && ["m", "msg", "id"].contains(&&*cues[at].word)
                && !cues[at].is_inherited()
        };
        if let Some(at) = (0..slots.len()).find(names_a_message).filter(|_| is_message) {
            slots[at] = Slot::Message;
        }
        slots
    }

    /// The holes that name processes.
    pub(super) fn mentions(&self, shape: &Shape, records: &[Record]) -> Vec<usize> {
        let (holes, cues) = (0..shape.holes.len(), &shape.wording.cues);
        let numbers = holes.clone().filter(|&at| shape.holes[at] == Class::Number);
        let is_large = |&at: &usize| {
            cues[at].sense != Sense::Clock
                && shape.values(at, records).take(3).all(|it| (4..8).contains(&it.len()))
        };
        let is_plain =
            |&at: &usize| matches!(shape.holes[at], Class::Number | Class::Name | Class::FreeText);
        let is_identity = |&at: &usize| {
            cues[at].is_inherited()
                && !matches!(cues[at].sense, Sense::Amount | Sense::Clock | Sense::Time)
        };
        match &self.owner {
            Owner::Outside => Vec::new(),
            Owner::Names => holes.filter(|&at| shape.holes[at] == Class::Name).collect(),
            Owner::After(word) => holes
                .filter(is_plain)
                .filter(|&at| {
                    cues[at].word == *word
                        && (!cues[at].is_inherited() || cues[at].sense == Sense::Process)
                })
                .collect(),
            Owner::Ordinal(place) => {
                numbers.filter(|&at| !cues[at].is_inherited()).skip(*place).take(1).collect()
            }
            Owner::Large => numbers.filter(is_large).collect(),
            Owner::Inherited(word)
                if !cues.iter().any(|it| it.is_inherited() && it.word == *word) =>
            {
                Vec::new()
            }
            Owner::SortAndId => {
                let is_part = |&at: &usize| {
                    cues[at].field == "id"
                        || shape.holes[at] == Class::Name
                            && ["type", "role"].contains(&&*cues[at].field)
                };
                holes.filter(is_part).collect()
            }
            Owner::Inherited(_) => {
                let inherited = holes.filter(is_plain).filter(is_identity);
                let first = |class: Class| inherited.clone().find(|&at| shape.holes[at] == class);
                [first(Class::Name), first(Class::Number)].into_iter().flatten().collect()
            }
        }
    }

    /// Of the mentions, those of the line's own process.
    fn subjects<'a>(&self, shape: &Shape, kind: Kind, mentions: &'a [usize]) -> &'a [usize] {
        let cues = &shape.wording.cues;
        let outwards = if kind == Kind::Receive { Sense::From } else { Sense::To };
        // In `A -> B`, a receive is B's.
        let is_sender = |place: usize| {
            mentions.get(place + 1).is_some_and(|&next| cues[next].direction == Sense::To)
                && kind == Kind::Receive
        };
        let is_peers_field = |place: &usize| {
            cues[mentions[*place]].direction == Sense::Peer
                && !cues[mentions[*place]].field.is_empty()
        };
        let own = (0..mentions.len())
            .filter(|&place| cues[mentions[place]].direction != outwards && !is_sender(place))
            .min_by_key(is_peers_field);
        let place = match self.grouping {
            _ if matches!(self.owner, Owner::Inherited(_) | Owner::SortAndId) => return mentions,
            Grouping::Sections | Grouping::SectionsOfBlocks => {
                own.filter(|&it| cues[mentions[it]].direction == Sense::None)
            }
            Grouping::ClockAbove | Grouping::ClockBelow if kind != Kind::Event => own,
            _ => own.or(mentions.first().map(|_| 0)),
        };
        place.map_or(&[], |place| &mentions[place..=place])
    }

    /// `free` is the holes that name no process.
    fn place_clocks(&self, shape: &Shape, kind: Kind, free: &[usize], slots: &mut [Slot]) {
        let cues = &shape.wording.cues;
        let of_class =
            |class: Class| free.iter().copied().filter(move |&at| shape.holes[at] == class);
        let called = |senses: &'static [Sense]| {
            of_class(Class::Number)
                .filter(move |&at| senses.contains(&cues[at].sense) && cues[at].may_be_a_time())
        };
        let plain = || called(&[Sense::None, Sense::Clock, Sense::Time]);
        let mut values: Vec<usize> = match &self.clock {
            ClockPlace::Vector => of_class(Class::Vector).collect(),
            ClockPlace::Called => called(&[Sense::Clock, Sense::Time]).collect(),
            ClockPlace::After(word) => plain().filter(|&at| cues[at].word == *word).collect(),
            ClockPlace::Last => {
                called(&[Sense::None, Sense::Clock, Sense::Time, Sense::Count, Sense::Message])
                    .next_back()
                    .into_iter()
                    .collect()
            }
            ClockPlace::Ordinal(place) => plain().skip(*place).take(1).collect(),
        };
        // A wall clock has a name of its own too, but a weaker one.
        if self.clock == ClockPlace::Called
            && kind != Kind::Receive
            && called(&[Sense::Clock]).next().is_some()
        {
            values.retain(|&at| cues[at].sense == Sense::Clock);
        }
        let is_old = |&at: &usize| {
            cues[at].is_old || values.contains(&(at + 1)) && cues[at + 1].direction == Sense::To
        };
        let (old, mut new): (Vec<usize>, Vec<usize>) = values.iter().copied().partition(is_old);
        old.first().into_iter().for_each(|&at| slots[at] = Slot::Before);
        let follows_own_name = |at: usize| {
            at > 0
                && slots[at - 1] == Slot::Process
                && (cues[at].word.is_empty() || kind != Kind::Receive)
        };
        new.sort_by_key(|&at| {
            (follows_own_name(at), !cues[at].is_remote, cues[at].sense != Sense::Time)
        });
        let Some(clock) = new.pop() else { return };
        slots[clock] = Slot::Clock;
        new.first()
            .filter(|_| kind == Kind::Receive)
            .into_iter()
            .for_each(|&at| slots[at] = Slot::Stamp);
        if self.clock == ClockPlace::Vector {
            let is_lamport = |&at: &usize| {
                ["lamport", "lc", "scalar"].contains(&&*cues[at].word) && !cues[at].is_remote
            };
            of_class(Class::Number)
                .rfind(is_lamport)
                .into_iter()
                .for_each(|at| slots[at] = Slot::Clock);
        }
    }
}
