//! Gives each process its row, so that a printed vector's entries are those of the diagram.

use rustc_hash::FxHashMap;

use super::naming::Naming;
use super::run::{Clocks, Entry, Run};
use super::tokens::{Name, Vector};
use super::told::{Printed, Told};
use super::words::Word;
use crate::diagram::{DiagramError, check_size};

pub struct Roster {
    /// By row. `None` for a vector's entry that no line owns.
    pub names: Vec<Option<Name>>,
    rows: FxHashMap<Name, usize>,
}

impl Roster {
    pub fn of(events: &[Told], naming: &Naming) -> Result<Self, DiagramError> {
        let mut roster = Self { names: Vec::new(), rows: FxHashMap::default() };
        events.iter().for_each(|event| roster.add(event.process));
        check_size(roster.names.len(), events.len())?;
        let vectors = || events.iter().filter_map(|event| event.clocks.vector.as_deref());
        for vector in vectors() {
            let Vector::Dictionary(entries) = vector else { continue };
            for key in entries.iter().map(|entry| naming.key(entry.0)) {
                roster.add_unless_known(key)?;
            }
        }
        // A process that prints nothing can still be sent to.
        for &peer in events.iter().flat_map(|event| &event.peers) {
            roster.add_unless_known(peer)?;
        }
        let mut names: Vec<Name> = roster.names.iter().flatten().copied().collect();
        let is_numbered =
            |name: &Name| name.stem == names[0].stem && name.number.is_some_and(|it| it < 256);
        // Words sort as the text first has them, which for a dictionary is the order of its keys.
        if names.iter().all(is_numbered) || vectors().any(|it| matches!(it, Vector::Dictionary(_)))
        {
            names.sort_unstable();
        }
        let width = vectors()
            .map(|it| if let Vector::List(entries) = it { entries.len() } else { 0 })
            .max();
        check_size(names.len().max(width.unwrap_or(0)), events.len())?;
        roster.names = match width {
            Some(width @ 1..) => by_own_entries(&names, events, width),
            _ => names.into_iter().map(Some).collect(),
        };
        let rows = roster.names.iter().enumerate().filter_map(|(row, name)| Some(((*name)?, row)));
        roster.rows = rows.collect();
        Ok(roster)
    }

    fn add(&mut self, name: Name) {
        self.rows.entry(name).or_insert_with(|| {
            self.names.push(Some(name));
            self.names.len() - 1
        });
    }

    fn add_unless_known(&mut self, name: Name) -> Result<(), DiagramError> {
        if self.row(name).is_none() {
            self.add(name);
        }
        check_size(self.names.len(), 0)
    }

    /// `vm0` may also be called `0` or `machine 0`, unless another process has that number too.
    pub fn row(&self, name: Name) -> Option<usize> {
        self.rows.get(&name).copied().or_else(|| {
            let is_alike = |other: &Name| {
                name.number.is_some()
                    && other.number == name.number
                    && (other.stem == Word::NONE || name.stem == Word::NONE || self.is_one_family())
            };
            let mut alike =
                (0..self.names.len()).filter(|&row| self.names[row].as_ref().is_some_and(is_alike));
            alike.next().filter(|_| alike.next().is_none())
        })
    }

    fn is_one_family(&self) -> bool {
        let mut stems = self.names.iter().flatten().map(|name| name.stem);
        stems.next().is_none_or(|first| stems.all(|stem| stem == first))
    }

    /// With the processes still unnamed.
    pub fn run(&self, events: &[Told], naming: &Naming) -> Run {
        let clocks = |printed: &Printed| {
            let vector = printed.vector.as_deref().map(|vector| {
                let mut by_row = vec![0; self.names.len()];
                match vector {
                    Vector::List(entries) => {
                        by_row.iter_mut().zip(entries).for_each(|(to, from)| *to = *from)
                    }
                    Vector::Dictionary(entries) => {
                        for &(key, entry) in entries {
                            self.row(naming.key(key)).inspect(|&row| by_row[row] = entry);
                        }
                    }
                }
                by_row
            });
            Clocks { lamport: printed.lamport.map(u64::from), vector }
        };
        let entry = |told: &Told| Entry {
            row: self.rows[&told.process],
            kind: told.kind,
            clocks: clocks(&told.clocks),
            peers: told.peers.iter().filter_map(|&peer| self.row(peer)).collect(),
            is_broadcast: told.is_broadcast,
            message: told.message,
            stamp: clocks(&told.stamp),
            line: told.line,
            told_by: told.told_by,
            name: None,
            is_in_row: false,
        };
        Run {
            processes: vec![String::new(); self.names.len()],
            events: events.iter().map(entry).collect(),
        }
    }
}

/// A process's own entry is the one that rises at its events. Numbers count for more than that, for
/// a program may tick the wrong entry.
fn by_own_entries(names: &[Name], events: &[Told], width: usize) -> Vec<Option<Name>> {
    let places: FxHashMap<Name, usize> = names.iter().copied().zip(0..).collect();
    let mut votes = vec![vec![0_usize; width]; names.len()];
    let mut last: Vec<&[u32]> = vec![&[]; names.len()];
    for event in events {
        let Some(Vector::List(entries)) = event.clocks.vector.as_deref() else { continue };
        let place = places[&event.process];
        let has_risen = |at: &usize| entries[*at] > last[place].get(*at).copied().unwrap_or(0);
        // An event that raises one entry alone is the surest witness.
        let weight = if (0..entries.len()).filter(has_risen).count() == 1 { 3 } else { 1 };
        (0..entries.len()).filter(has_risen).for_each(|at| votes[place][at] += weight);
        last[place] = entries;
    }
    let mut ballots: Vec<(usize, usize)> =
        (0..names.len()).flat_map(|place| (0..width).map(move |at| (place, at))).collect();
    ballots.sort_by_key(|&(place, at)| (usize::MAX - votes[place][at], place.abs_diff(at)));
    let (mut by_votes, mut is_placed) = (vec![None; width], vec![false; names.len()]);
    for (place, at) in ballots {
        if by_votes[at].is_none() && !is_placed[place] {
            (by_votes[at], is_placed[place]) = (Some(names[place]), true);
        }
    }
    by_votes.extend(
        (0..names.len()).filter(|&place| !is_placed[place]).map(|place| Some(names[place])),
    );

    let by_number = |first: u32| {
        let mut rows = vec![None; width];
        for name in names {
            let row = rows.get_mut(name.number?.checked_sub(first)? as usize)?;
            row.replace(*name).is_none().then_some(())?;
        }
        Some(rows)
    };
    let support = |rows: &Vec<Option<Name>>| -> usize {
        rows.iter()
            .zip(0..width)
            .filter_map(|(name, at)| Some(votes[places[name.as_ref()?]][at]))
            .sum()
    };
    let numbered = [by_number(0), by_number(1)].into_iter().flatten().max_by_key(support);
    numbered.filter(|rows| 3 * support(rows) >= 2 * support(&by_votes)).unwrap_or(by_votes)
}
