//! The few rules that give a first reading of every shape at once.

use super::apply::{Owner, Plan};
use super::lines::Line;
use super::shapes::Shape;
use super::tokens::Class;
use super::words::Sense;
use crate::import::reading::{Correction, Kind, Reading, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    /// Whether the first process that a line with a clock names is its own.
    pub names_itself: bool,
    pub clock: Slot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    LastVector,
    FirstVector,
    /// The last number that a word calls a clock.
    Labelled,
    FirstLabelled,
    LastNumber,
    /// From 0, among those that name no process.
    Number(usize),
}

impl Slot {
    pub const ALL: [Self; 8] = [
        Self::LastVector,
        Self::FirstVector,
        Self::Labelled,
        Self::FirstLabelled,
        Self::LastNumber,
        Self::Number(0),
        Self::Number(1),
        Self::Number(2),
    ];

    pub fn find(self, shape: &Shape, line: &Line) -> Option<usize> {
        let of_class = |class: Class| clock_slots(shape, line, class);
        let labelled =
            |cue: Sense| of_class(Class::Number).filter(move |&at| shape.cues[at] == cue);
        match self {
            Self::LastVector => of_class(Class::Vector).last(),
            Self::FirstVector => of_class(Class::Vector).next(),
            Self::Labelled => {
                labelled(Sense::Clock).last().or_else(|| labelled(Sense::Time).last())
            }
            Self::FirstLabelled => {
                labelled(Sense::Clock).next().or_else(|| labelled(Sense::Time).next())
            }
            Self::LastNumber => of_class(Class::Number).last(),
            Self::Number(place) => of_class(Class::Number).nth(place),
        }
    }

    pub fn class(self) -> Class {
        if matches!(self, Self::LastVector | Self::FirstVector) {
            Class::Vector
        } else {
            Class::Number
        }
    }
}

/// The tokens of that class that name no process.
pub fn slots<'a>(
    shape: &'a Shape,
    line: &'a Line,
    class: Class,
) -> impl Iterator<Item = usize> + 'a {
    (0..shape.mentions.len())
        .filter(move |&at| line.tokens[at].class == class && !shape.mentions[at])
}

pub fn clock_slots<'a>(
    shape: &'a Shape,
    line: &'a Line,
    class: Class,
) -> impl Iterator<Item = usize> + 'a {
    slots(shape, line, class).filter(move |&at| {
        !shape.is_old[at] && (class == Class::Vector || shape.cues[at] != Sense::Amount)
    })
}

pub fn mentions(shape: &Shape) -> Vec<usize> {
    (0..shape.mentions.len()).filter(|&at| shape.mentions[at]).collect()
}

/// With that token as the line's own process, and the other processes that it names as peers.
pub fn with_process(reading: &Reading, shape: &Shape, own: Option<usize>) -> Reading {
    let mut reading = reading.with(Role::Process, None).with(Role::Peer, None);
    for at in mentions(shape) {
        reading.roles[at] = match reading.kind {
            _ if Some(at) == own => Role::Process,
            Kind::Local | Kind::Heading | Kind::Nothing => Role::None,
            _ => Role::Peer,
        };
    }
    reading
}

impl Rule {
    pub fn readings(self, plan: Plan, corrections: &[Correction]) -> Vec<Reading> {
        let reading = |shape: &Shape| match shape.correction {
            Some(place) => corrections[place].reading.clone(),
            None => self.reading(shape, plan),
        };
        plan.shapes.all.iter().map(reading).collect()
    }

    fn reading(self, shape: &Shape, plan: Plan) -> Reading {
        let line = &plan.lines[shape.lines[0]];
        let clock = self.clock.find(shape, line).filter(|_| !shape.is_aside && !shape.is_prompt);
        let (worded, first) = (shape.kinds.first().copied(), shape.subject);
        let next = shape.lines[0] + 1;
        let is_before_value = plan.lines.get(next).is_some_and(|line| {
            self.clock.find(&plan.shapes.all[plan.shapes.of_line[next]], line).is_some()
        });
        let kind = match (worded, clock, first) {
            _ if shape.is_prompt => Kind::Nothing,
            // Help and banners have such words too.
            (Some(_), None, None)
                if shape.lines.len() == 1
                    && plan.owner != Owner::File
                    && !is_before_value
                    && next < plan.lines.len() =>
            {
                Kind::Nothing
            }
            (Some(kind), ..) => kind,
            (None, Some(_), _) => Kind::Event,
            // It may tell of a message, whose clock the next line gives.
            (None, None, _) if mentions(shape).len() > 1 && !shape.is_aside && is_before_value => {
                Kind::Event
            }
            (None, None, Some(_)) if plan.owner == Owner::Above => Kind::Heading,
            _ => Kind::Nothing,
        };
        let own = first.filter(|_| self.names_itself || kind == Kind::Heading);
        let mut reading = with_process(
            &Reading { kind, roles: vec![Role::None; shape.mentions.len()] },
            shape,
            own,
        );
        // “P1 works, and P1’s clock is 3” has no peer.
        let is_own_again = |at: usize| {
            shape.lines.iter().take(8).all(|&place| {
                let name = |at: usize| plan.naming.name(&plan.lines[place].tokens[at]);
                own.map(name).or(plan
                    .files
                    .get(plan.lines[place].file)
                    .copied()
                    .filter(|_| plan.owner == Owner::File))
                    == Some(name(at))
            })
        };
        for at in mentions(shape).into_iter().filter(|&at| Some(at) != own) {
            if is_own_again(at) {
                reading.roles[at] = Role::None;
            }
        }
        reading.with(Role::Clock, clock)
    }
}
