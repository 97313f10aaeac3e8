//! What a text says happened, before any send is matched with a receive.

use super::tokens::Name;
use crate::import::reading::Kind;

#[derive(Clone, Debug, Default)]
pub struct Run {
    /// By row, which is also a process's place in every vector.
    pub processes: Vec<String>,
    /// As printed, which on each process is the order in which they happened.
    pub events: Vec<Entry>,
}

/// One event.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    pub row: usize,
    /// `Local`, `Send`, `Receive`, or `Event` if the text does not say.
    pub kind: Kind,
    pub clocks: Clocks,
    /// By row.
    pub peers: Vec<usize>,
    pub is_broadcast: bool,
    pub message: Option<Name>,
    pub stamp: Clocks,
    /// The place of its line, or of the one with its clock.
    pub line: usize,
    /// The line that says what happened, if that is another.
    pub told_by: Option<usize>,
    /// What the text calls the event itself.
    pub name: Option<String>,
    /// Its line is a row of a matrix.
    pub is_in_row: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Clocks {
    pub lamport: Option<u64>,
    pub vector: Option<Vec<u32>>,
}

impl Clocks {
    pub fn is_empty(&self) -> bool {
        self.lamport.is_none() && self.vector.is_none()
    }

    /// Rises along every chain, if the clocks are right.
    pub fn size(&self) -> u64 {
        let sum = self.vector.as_ref().map(|vector| vector.iter().copied().map(u64::from).sum());
        sum.or(self.lamport).unwrap_or(0)
    }

    pub fn fill_from(&mut self, other: Self) {
        self.lamport = self.lamport.or(other.lamport);
        self.vector = self.vector.take().or(other.vector);
    }
}

impl Run {
    /// By row: the places of its events.
    pub fn lines(&self) -> Vec<Vec<usize>> {
        let mut lines = vec![Vec::new(); self.processes.len()];
        for (place, event) in self.events.iter().enumerate() {
            lines[event.row].push(place);
        }
        lines
    }

    /// Threads print late. Sorts each process whose clocks then make a flawless line, and says whether any was.
    pub fn restore_order(&mut self) -> bool {
        let count = |event: &Entry| {
            event.clocks.vector.as_ref().map(|it| it[event.row].into()).or(event.clocks.lamport)
        };
        let mut has_sorted = false;
        for line in self.lines() {
            let falls = || {
                line.windows(2).filter(|it| count(&self.events[it[0]]) > count(&self.events[it[1]]))
            };
            // A receive that sets its clock back is a fault, and no late line.
            let is_fault = |pair: &[usize]| {
                self.events[pair[1]].kind == Kind::Receive
                    && self.events[pair[1]].clocks.vector.is_none()
            };
            if !(1..=line.len().div_ceil(4)).contains(&falls().count()) || falls().any(is_fault) {
                continue;
            }
            let mut sorted = line.clone();
            sorted.sort_by_key(|&place| count(&self.events[place]));
            let follows = |pair: &[usize]| {
                let [before, event] = [pair[0], pair[1]].map(|place| &self.events[place]);
                let may_jump = event.kind == Kind::Receive && event.clocks.vector.is_none();
                count(before)
                    .zip(count(event))
                    .is_some_and(|(then, now)| now == then + 1 || now > then && may_jump)
                    && before.clocks.size() < event.clocks.size()
            };
            if sorted.windows(2).all(follows) {
                let events: Vec<Entry> =
                    sorted.iter().map(|&place| self.events[place].clone()).collect();
                line.iter().zip(events).for_each(|(&place, event)| self.events[place] = event);
                has_sorted = true;
            }
        }
        has_sorted
    }

    pub fn has_vectors(&self) -> bool {
        self.events.iter().any(|event| event.clocks.vector.is_some())
    }

    pub fn has(&self, kind: Kind) -> bool {
        self.events.iter().any(|event| event.kind == kind)
    }
}
