//! The first draft of a shape's rule: the kind that its words give it under a layout.

use super::layouts::{Grouping, Layout, Owner};
use super::shapes::Shape;
use super::tokens::Class;
use super::words::Sense;
use crate::import::printed::run::Action;
use crate::import::reading::records::Record;
use crate::import::reading::{Kind, Slot, value};

/// What a shape's rule is to be.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Draft {
    pub kind: Kind,
    /// One for each hole. A shape that is skipped keeps those that it would have as an event.
    pub slots: Vec<Slot>,
}

impl Draft {
    pub fn has(&self, slot: Slot) -> bool {
        self.slots.contains(&slot)
    }

    pub fn replace(&mut self, old: Slot, new: Slot) {
        self.slots.iter_mut().filter(|slot| **slot == old).for_each(|slot| *slot = new);
    }

    /// Whatever hole had that slot loses it.
    pub fn with_slot(&self, hole: usize, slot: Slot) -> Self {
        let mut draft = self.clone();
        if slot != Slot::Peer || !self.kind.sends() {
            draft.replace(slot, Slot::Anything);
        }
        draft.slots[hole] = slot;
        draft
    }

    pub fn is_message(&self) -> bool {
        self.kind.sends() || self.kind == Kind::Receive
    }

    /// Without the slots that such a line has no use for.
    pub fn as_kind(&self, kind: Kind) -> Self {
        let mut draft = Self { kind, ..self.clone() };
        let needless: &[Slot] = match kind {
            Kind::Local | Kind::Process => &[Slot::Peer, Slot::Stamp, Slot::Message],
            Kind::Event => &[Slot::Peer, Slot::Stamp],
            Kind::Broadcast => &[Slot::Peer],
            _ => &[],
        };
        needless.iter().for_each(|&slot| draft.replace(slot, Slot::Anything));
        draft
    }

    /// A line of a block may give only the other end, or only the stamp.
    fn complete_block(&mut self, shape: &Shape) {
        let clock = self.slots.iter().position(|it| *it == Slot::Clock);
        let is_quoted = clock.is_some_and(|at| shape.wording.cues[at].is_remote);
        let is_part = matches!(self.kind, Kind::More | Kind::Skip) && !shape.wording.is_aside;
        match (&shape.wording.cues[..], &self.slots[..]) {
            // The receive's own clock is on another line.
            _ if self.kind == Kind::Receive && is_quoted && !self.has(Slot::Stamp) => {
                self.replace(Slot::Clock, Slot::Stamp);
            }
            (_, [Slot::Clock]) if is_part && is_quoted => self.slots[0] = Slot::Stamp,
            ([cue], [Slot::Anything])
                if is_part && cue.direction != Sense::None && shape.holes[0] == Class::Number =>
            {
                (self.slots[0], self.kind) = (Slot::Peer, Kind::More);
            }
            _ => {}
        }
    }
}

impl Layout {
    pub fn draft(&self, shape: &Shape, records: &[Record]) -> Draft {
        let action = self.action(shape, records);
        let worded = match action {
            Some(Action::Send) if shape.wording.is_broadcast => Kind::Broadcast,
            Some(Action::Send) => Kind::Send,
            Some(Action::Receive) => Kind::Receive,
            Some(_) => Kind::Local,
            None => Kind::Event,
        };
        let mut draft = Draft { kind: worded, slots: self.slots(shape, worded, records) };
        draft.kind = self.kind(&draft, action.is_some(), shape, records);
        if !self.has_line_for_each_event() {
            draft.complete_block(shape);
        }
        if self.has_headings() && draft.kind != Kind::Process {
            // Under a heading, a line that names a process is about another.
            let is_peer = draft.is_message() && !draft.has(Slot::Peer);
            draft.replace(Slot::Process, if is_peer { Slot::Peer } else { Slot::Anything });
        } else if draft.kind == Kind::Process {
            let others =
                draft.slots.iter_mut().filter(|it| !matches!(it, Slot::Process | Slot::Clock));
            others.for_each(|it| *it = Slot::Anything);
        }
        draft
    }

    /// What its words say, or else its “from” or “to” before another process.
    fn action(&self, shape: &Shape, records: &[Record]) -> Option<Action> {
        let mentions = self.mentions(shape, records);
        let is_end = |at: usize| match self.grouping {
            _ if !self.has_line_for_each_event()
                && mentions.len() < 2
                && self.grouping != Grouping::SectionsOfBlocks =>
            {
                false
            }
            _ if self.owner == Owner::Outside => {
                shape.holes[at] != Class::Vector && !shape.wording.cues[at].word.is_empty()
            }
            Grouping::Sections | Grouping::SectionsOfBlocks => mentions.contains(&at),
            _ => mentions[..].iter().skip(1).any(|&it| it == at),
        };
        shape.wording.action().or(shape.wording.implied(is_end))
    }

    /// Whether the line is the event that `event` drafts, or a heading, a part of another, or nothing.
    fn kind(&self, event: &Draft, is_worded: bool, shape: &Shape, records: &[Record]) -> Kind {
        let clock = event.slots.iter().position(|it| *it == Slot::Clock);
        let is_zero = clock.filter(|_| !shape.pattern.has_columns()).is_some_and(|at| {
            shape.values(at, records).all(|it| value::parse(it).is_some_and(|it| it.size() == 0))
        });
        let (has_clock, has_process) = (clock.is_some(), event.has(Slot::Process));
        let is_block = !self.has_line_for_each_event();
        match self.grouping {
            Grouping::Sections if has_process && (is_zero || !has_clock && !is_worded) => {
                Kind::Process
            }
            Grouping::SectionsOfBlocks if has_process && (has_clock || !is_worded) => Kind::Process,
            _ if shape.wording.is_aside || is_zero && !is_worded && !is_block => Kind::Skip,
            _ if has_clock && !is_block && (has_process || !self.names_each_line()) => event.kind,
            _ if !is_block => Kind::Skip,
            Grouping::Transfers if event.kind == Kind::Send && event.has(Slot::Peer) => {
                Kind::Transfer
            }
            Grouping::Transfers if !is_worded && !has_clock => Kind::Skip,
            _ if is_worded => event.kind,
            Grouping::ClockAbove if has_clock => Kind::Next,
            _ if has_clock || event.has(Slot::Before) => Kind::More,
            _ if has_process => Kind::Event,
            _ => Kind::Skip,
        }
    }
}
