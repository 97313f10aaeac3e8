//! What a text says happened, before any send is matched with a receive.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::names::NameId;
use crate::claims::pace::{self, Count, Pace, Rise};
use crate::diagram::Text;
use crate::properties::Act;

#[derive(Clone, Debug, Default)]
pub struct PrintedRun {
    /// By row, which is also a process's place in every vector.
    pub processes: Vec<String>,
    /// On each process, in the order in which they happened.
    pub events: Vec<Entry>,
    /// What each message is called. Only the run of a lock or a multicast needs these.
    pub message_names: FxHashMap<NameId, Text>,
}

/// What a line says that its event means to an algorithm.
#[derive(Clone, Copy, Debug)]
pub struct Meaning {
    pub act: Act,
    /// The line comes after the event's own.
    pub is_after: bool,
    /// The message that it is about.
    pub end: End,
}

/// One event.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    pub row: usize,
    pub action: Action,
    pub meanings: Vec<Meaning>,
    pub clocks: Clocks,
    pub before: Clocks,
    pub stamp: Clocks,
    /// The other end of a receive, or of each copy of a send.
    pub ends: Vec<End>,
    pub is_broadcast: bool,
    /// The place of the record that says what happened.
    pub record: usize,
    /// The record with its clock, if that is another.
    pub clock_record: Option<usize>,
    /// That record is another event's, or a heading.
    pub has_borrowed_clock: bool,
    /// What the text calls the event itself.
    pub name: Option<String>,
    /// Its record is a row of a matrix.
    pub is_in_row: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Action {
    Local,
    Send,
    Receive,
    /// The text does not say, so the clocks must.
    #[default]
    Unknown,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct End {
    /// By row.
    pub peer: Option<usize>,
    pub message: Option<NameId>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Clocks {
    pub lamport: Option<u64>,
    pub vector: Option<Rc<[u32]>>,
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

    /// The count that its process ticks.
    pub fn own(&self, row: usize) -> Option<u64> {
        self.vector.as_ref().map(|vector| vector[row].into()).or(self.lamport)
    }

    pub fn fill_from(&mut self, other: &Self) {
        self.lamport = self.lamport.or(other.lamport);
        self.vector = self.vector.take().or_else(|| other.vector.clone());
    }

    /// Whether a kind of clock that both have differs.
    pub fn contradicts(&self, other: &Self) -> bool {
        self.lamport.zip(other.lamport).is_some_and(|(a, b)| a != b)
            || self.vector.as_ref().zip(other.vector.as_ref()).is_some_and(|(a, b)| a != b)
    }

    /// With the row's own count moved by so much.
    pub fn moved(&self, row: usize, by: i64) -> Self {
        let entry = |(at, &it): (usize, &u32)| {
            if at == row { it.saturating_add_signed(by as i32) } else { it }
        };
        Self {
            lamport: self.lamport.map(|time| time.saturating_add_signed(by)),
            vector: self.vector.as_ref().map(|it| it.iter().enumerate().map(entry).collect()),
        }
    }

    /// What the textbook's clock reads after an event that prints none. The stamp may be empty.
    pub fn after(&self, stamp: &Self, row: usize, step: u64) -> Self {
        let larger = |own: &Rc<[u32]>| match &stamp.vector {
            Some(sent) => own.iter().zip(sent.iter()).map(|(&a, &b)| a.max(b)).collect(),
            None => own.clone(),
        };
        let lamport = self.lamport.map(|own| own.max(stamp.lamport.unwrap_or(0)));
        Self { lamport, vector: self.vector.as_ref().map(larger) }.moved(row, step as i64)
    }
}

impl Entry {
    /// Of a receive.
    pub fn end(&self) -> End {
        self.ends.first().copied().unwrap_or_default()
    }

    /// Whether it is a send whose line does not say where it went.
    pub fn is_unaddressed(&self) -> bool {
        self.action == Action::Send && !self.is_broadcast && self.end().peer.is_none()
    }

    pub fn means(&self, act: Act) -> bool {
        self.meanings.iter().any(|it| it.act == act)
    }

    pub fn names_itself(&self) -> bool {
        self.ends.iter().any(|end| end.peer == Some(self.row))
    }

    /// What a message from here carries.
    pub fn sent(&self) -> &Clocks {
        if self.action == Action::Send && !self.stamp.is_empty() {
            &self.stamp
        } else {
            &self.clocks
        }
    }
}

impl PrintedRun {
    /// By row: the places of its events.
    pub fn lines(&self) -> Vec<Vec<usize>> {
        let mut lines = vec![Vec::new(); self.processes.len()];
        for (place, event) in self.events.iter().enumerate() {
            lines[event.row].push(place);
        }
        lines
    }

    pub fn has_vectors(&self) -> bool {
        self.events.iter().any(|it| it.clocks.vector.is_some() || it.stamp.vector.is_some())
    }

    /// Whether each time is later than the one before it, whoever prints them, as a count of the lines is.
    pub fn counts_upwards(&self) -> bool {
        self.events.iter().filter_map(|it| it.clocks.lamport).is_sorted_by(|a, b| a < b)
    }

    /// In many multicasts the sender gets a copy too.
    pub fn receives_own_broadcasts(&self) -> bool {
        self.events.iter().any(|it| it.action == Action::Receive && it.names_itself())
    }

    pub fn means(&self, act: Act) -> bool {
        self.events.iter().any(|event| event.means(act))
    }

    pub fn has_clocks(&self) -> bool {
        self.events
            .iter()
            .any(|it| [&it.clocks, &it.before, &it.stamp].iter().any(|it| !it.is_empty()))
    }

    pub fn has(&self, action: Action) -> bool {
        self.events.iter().any(|event| event.action == action)
    }

    pub fn has_local_events(&self) -> bool {
        self.has(Action::Local) || self.has(Action::Unknown)
    }

    /// By row. They are the Lamport clocks' if there are any, and otherwise the own entries'.
    pub fn paces(&self) -> Vec<Pace> {
        let (has_receives, has_times) =
            (self.has(Action::Receive), self.events.iter().any(|it| it.clocks.lamport.is_some()));
        let mut counts = vec![Vec::new(); self.processes.len()];
        for event in &self.events {
            let rise = match event.action {
                Action::Receive => Rise::Merge,
                Action::Unknown if !has_receives && has_times => Rise::Unknown,
                _ if event.ends.len() > 1 || event.is_broadcast && self.processes.len() > 2 => {
                    Rise::Merge
                }
                _ => Rise::Tick,
            };
            let value = if has_times { event.clocks.lamport } else { event.clocks.own(event.row) };
            counts[event.row].push(Count { value, rise });
        }
        pace::of(&counts)
    }

    /// A clock that is printed before an event is the one that the last event left. Returns how
    /// many contradict what that event printed itself.
    pub fn pass_clocks_back(&mut self) -> usize {
        let (mut last, mut contradictions) = (vec![None::<usize>; self.processes.len()], 0);
        for place in 0..self.events.len() {
            let Entry { row, before, record, .. } = &self.events[place];
            if let Some(previous) = last[*row].replace(place).filter(|_| !before.is_empty()) {
                let (before, record) = (before.clone(), *record);
                let previous = &mut self.events[previous];
                contradictions += usize::from(previous.clocks.contradicts(&before));
                if previous.clocks.is_empty() {
                    (previous.clock_record, previous.has_borrowed_clock) = (Some(record), true);
                }
                previous.clocks.fill_from(&before);
            }
        }
        contradictions
    }

    /// The same run, if each clock was printed before its event.
    pub fn with_clocks_before(&self) -> Self {
        let mut run = self.clone();
        for event in run.events.iter_mut().filter(|event| !event.has_borrowed_clock) {
            event.before = std::mem::take(&mut event.clocks);
        }
        run.pass_clocks_back();
        run
    }

    /// The same run, if each message is stamped before its send ticks.
    pub fn with_early_stamps(&self) -> Self {
        let (mut run, paces) = (self.clone(), self.paces());
        for send in
            run.events.iter_mut().filter(|it| it.action == Action::Send && it.stamp.is_empty())
        {
            send.stamp = send.clocks.moved(send.row, -(paces[send.row].step as i64));
        }
        run
    }
}
