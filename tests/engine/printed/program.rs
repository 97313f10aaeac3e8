//! A clock program, run at random. It shares no code with the clocks that it tests.

use std::collections::VecDeque;

use super::Ends;
use crate::protocols::random::Random;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bug {
    NoTickOnReceive,
    IgnoresStamp,
    NoTickOnSend,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Deed {
    Local,
    Send,
    Receive,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub row: usize,
    pub deed: Deed,
    pub peer: usize,
    pub message: usize,
    /// A Lamport time is a vector of one entry.
    pub clock: Vec<u32>,
    pub stamp: Vec<u32>,
}

#[derive(Debug)]
pub struct Program {
    pub steps: Vec<Step>,
    /// By row.
    pub events: Vec<usize>,
    pub messages: Vec<Ends>,
}

impl Program {
    /// Every process has events, and at least three messages arrive.
    pub fn run(random: &mut Random, has_vectors: bool, bug: Option<Bug>, length: usize) -> Self {
        let count = random.between(2, 5);
        let mut this = Self { steps: Vec::new(), events: vec![0; count], messages: Vec::new() };
        let mut clocks = vec![vec![0; if has_vectors { count } else { 1 }]; count];
        let mut inboxes: Vec<VecDeque<(usize, usize)>> = vec![VecDeque::new(); count];
        while this.steps.len() < length
            || this.messages.len() < 3
            || this.events.iter().any(|&it| it < 2)
        {
            let row = random.below(count);
            let (clock, place) = (&mut clocks[row], this.steps.len());
            this.events[row] += 1;
            let mut step = Step {
                row,
                deed: Deed::Local,
                peer: row,
                message: 0,
                clock: vec![],
                stamp: vec![],
            };
            let die = random.below(10);
            if let Some((send, number)) = (die < 6).then(|| inboxes[row].pop_front()).flatten() {
                let send = &this.steps[send];
                (step.deed, step.peer, step.message) = (Deed::Receive, send.row, send.message);
                step.stamp = send.clock.clone();
                this.messages.push([send.row, number, row, this.events[row]]);
                if bug != Some(Bug::IgnoresStamp) {
                    clock.iter_mut().zip(&send.clock).for_each(|(own, sent)| *own = *sent.max(own));
                }
            } else if die.is_multiple_of(2) {
                (step.deed, step.peer) = (Deed::Send, (row + random.between(1, count - 1)) % count);
                step.message = this
                    .steps
                    .iter()
                    .rev()
                    .find(|it| it.deed == Deed::Send)
                    .map_or(1, |it| it.message + 1);
                inboxes[step.peer].push_back((place, this.events[row]));
            }
            let skips = matches!(
                (step.deed, bug),
                (Deed::Receive, Some(Bug::NoTickOnReceive)) | (Deed::Send, Some(Bug::NoTickOnSend))
            );
            clock[if has_vectors { row } else { 0 }] += u32::from(!skips);
            step.clock = clock.clone();
            this.steps.push(step);
        }
        this
    }
}
