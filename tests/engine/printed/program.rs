//! A clock program, run at random. It shares no code with the clocks that it tests.

use std::collections::VecDeque;

use super::Ends;
use crate::protocols::random::Random;

/// How the program keeps its clock, and what it prints of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    Textbook,
    OwnStartsAndSteps,
    IrregularTicks,
    DoubleTickRule,
    CausalBroadcast,
    TickForEachCopy,
    MergeOnArrival,
    PrintsBefore,
    PrintsOnlyStamps,
    NoTickOnReceive,
    NoTickOnSend,
    NoTickOnLocalEvent,
    IgnoresStamp,
    CopiesStamp,
    StampsBeforeTick,
}

impl Way {
    pub const VALID: [Self; 9] = [
        Self::Textbook,
        Self::OwnStartsAndSteps,
        Self::IrregularTicks,
        Self::DoubleTickRule,
        Self::CausalBroadcast,
        Self::TickForEachCopy,
        Self::MergeOnArrival,
        Self::PrintsBefore,
        Self::PrintsOnlyStamps,
    ];
    pub const MISTAKES: [Self; 6] = [
        Self::NoTickOnReceive,
        Self::NoTickOnSend,
        Self::NoTickOnLocalEvent,
        Self::IgnoresStamp,
        Self::CopiesStamp,
        Self::StampsBeforeTick,
    ];

    /// `None` if it is a way of both kinds of clock.
    pub fn has_vectors(self) -> Option<bool> {
        match self {
            Self::CausalBroadcast => Some(true),
            Self::DoubleTickRule | Self::OwnStartsAndSteps => Some(false),
            _ => None,
        }
    }

    fn broadcasts(self) -> bool {
        matches!(self, Self::CausalBroadcast | Self::TickForEachCopy)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Local,
    Send,
    Broadcast,
    Receive,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub row: usize,
    pub action: Action,
    pub peer: usize,
    pub message: usize,
    /// As it is printed. A Lamport time is a vector of one entry.
    pub clock: Vec<u32>,
    pub stamp: Vec<u32>,
}

#[derive(Debug)]
pub struct Program {
    pub steps: Vec<Step>,
    /// By row.
    pub events: Vec<usize>,
    pub messages: Vec<Ends>,
    way: Way,
    /// These two are by row.
    clocks: Vec<Vec<u32>>,
    inboxes: Vec<VecDeque<Letter>>,
}

#[derive(Clone, Debug)]
struct Letter {
    from: usize,
    /// The count of its send along its process.
    count: usize,
    message: usize,
    stamp: Vec<u32>,
}

impl Program {
    /// Every process has events, some are local, and at least three messages arrive. Which events
    /// there are does not depend on the way, unless that broadcasts.
    pub fn run(random: &mut Random, has_vectors: bool, way: Way, length: usize) -> Self {
        let count = random.between(if way.broadcasts() { 3 } else { 2 }, 5);
        let mut this = Self {
            steps: Vec::new(),
            events: vec![0; count],
            messages: Vec::new(),
            way,
            clocks: vec![vec![0; if has_vectors { count } else { 1 }]; count],
            inboxes: vec![VecDeque::new(); count],
        };
        // A start shows only in a first event that receives nothing, and a step in two such.
        for row in (0..count).flat_map(|row| [row; 3]).filter(|_| way == Way::OwnStartsAndSteps) {
            this.clocks[row][0] = this.clocks[row][0].max(10 * row as u32);
            this.step(row, Action::Local, row, 0);
        }
        while this.steps.len() < length
            || this.messages.len() < 3
            || this.events.iter().any(|&it| it < 2)
            || this.steps.iter().all(|it| it.action != Action::Local)
        {
            let (row, die, chance) =
                (random.below(count), random.below(10), random.below(8) as u32);
            let peer = (row + random.between(1, count - 1)) % count;
            let action = match die {
                ..6 if !this.inboxes[row].is_empty() => Action::Receive,
                _ if die % 2 == 1 => Action::Local,
                _ if way.broadcasts() => Action::Broadcast,
                _ => Action::Send,
            };
            this.step(row, action, peer, chance);
        }
        this
    }

    /// `chance` is below 8.
    fn step(&mut self, row: usize, action: Action, peer: usize, chance: u32) {
        let (way, before) = (self.way, self.clocks[row].clone());
        let own = if before.len() > 1 { row } else { 0 };
        self.events[row] += 1;
        let mut step = Step { row, action, peer, message: 0, clock: Vec::new(), stamp: Vec::new() };
        let merge = |clock: &mut Vec<u32>, stamp: &[u32]| {
            clock.iter_mut().zip(stamp).for_each(|(own, sent)| *own = *sent.max(own))
        };
        let mut clock = before.clone();
        if way == Way::MergeOnArrival && self.events[row] > 1 {
            self.inboxes[row]
                .iter()
                .take(chance as usize / 2)
                .for_each(|letter| merge(&mut clock, &letter.stamp));
        }
        if let Some(letter) =
            (action == Action::Receive).then(|| self.inboxes[row].pop_front()).flatten()
        {
            self.messages.push([letter.from, letter.count, row, self.events[row]]);
            clock[own] += u32::from(way == Way::DoubleTickRule);
            match way {
                Way::IgnoresStamp => {}
                Way::CopiesStamp => clock.clone_from(&letter.stamp),
                _ => merge(&mut clock, &letter.stamp),
            }
            (step.peer, step.message, step.stamp) = (letter.from, letter.message, letter.stamp);
        }
        let receivers: Vec<usize> = (0..self.events.len())
            .filter(|&to| {
                action == Action::Send && to == peer || action == Action::Broadcast && to != row
            })
            .collect();
        clock[own] += match (way, action) {
            (Way::NoTickOnReceive, Action::Receive)
            | (Way::NoTickOnSend, Action::Send)
            | (Way::NoTickOnLocalEvent, Action::Local) => 0,
            (Way::CausalBroadcast, Action::Local | Action::Receive) => 0,
            (Way::TickForEachCopy, Action::Broadcast) => receivers.len() as u32,
            (Way::IrregularTicks, _) => 1 + chance,
            (Way::OwnStartsAndSteps, _) => 2 + row as u32,
            _ => 1,
        };
        if !receivers.is_empty() {
            step.message = 1 + self
                .steps
                .iter()
                .filter(|it| matches!(it.action, Action::Send | Action::Broadcast))
                .count();
        }
        for (later, &to) in receivers.iter().rev().enumerate() {
            let mut stamp =
                if way == Way::StampsBeforeTick { before.clone() } else { clock.clone() };
            stamp[own] -= if way == Way::TickForEachCopy { later as u32 } else { 0 };
            self.inboxes[to].push_back(Letter {
                from: row,
                count: self.events[row],
                message: step.message,
                stamp,
            });
        }
        step.clock = match (way, action) {
            (Way::PrintsBefore, _) => before,
            (Way::PrintsOnlyStamps, Action::Receive) => step.stamp.clone(),
            _ => clock.clone(),
        };
        self.clocks[row] = clock;
        self.steps.push(step);
    }
}
