//! The processes of a run: which names are one process, and which entry of a vector is whose.

use rustc_hash::FxHashMap;

use super::names::{NameId, Names, Spelling};
use super::run::Clocks;
use super::statements::{Printed, Statement, Vector};
use crate::diagram::{DiagramError, check_size};
use crate::import::reading::Kind;

#[derive(Default)]
pub struct Roster {
    /// By row.
    pub members: Vec<Member>,
    rows: FxHashMap<NameId, usize>,
}

#[derive(Clone)]
pub struct Member {
    pub name: String,
    spelling: Spelling,
    lines: usize,
    /// It has lines of its own, and is not only named by others.
    pub prints: bool,
    /// Some line names it. Otherwise it is only an entry of the vectors.
    pub is_named: bool,
}

impl Roster {
    /// Each statement comes with the process that it is about.
    pub fn of(
        owned: &[(&Statement, NameId)],
        names: &Names,
        same: &[(String, String)],
    ) -> Result<Self, DiagramError> {
        let same: Vec<(Spelling, &str)> =
            same.iter().map(|it| (Spelling::of(&it.0), &*it.1)).collect();
        let mut roster = Self::default();
        let mut add = |name: NameId, prints: bool| {
            if !roster.rows.contains_key(&name) {
                let row = roster.row_for(shown_as(names.text(name), &same), prints);
                roster.rows.insert(name, row);
            }
            roster.members[roster.rows[&name]].lines += usize::from(prints);
            check_size(roster.members.len(), owned.len())
        };
        let events = || owned.iter().filter(|it| it.0.kind.is_event());
        events().try_for_each(|it| add(it.1, true))?;
        events()
            .filter(|it| it.0.kind == Kind::Transfer)
            .flat_map(|it| &it.0.peers)
            .try_for_each(|&it| add(it, true))?;
        let mut width = 0;
        for (statement, _) in owned.iter().filter(|it| it.0.kind != Kind::Skip) {
            for printed in [&statement.clock, &statement.before, &statement.stamp] {
                match &printed.vector {
                    Some(Vector::Dictionary(entries)) => {
                        entries.iter().try_for_each(|it| add(it.0, false))?
                    }
                    Some(Vector::List(entries)) => width = width.max(entries.len()),
                    None => {}
                }
            }
        }
        owned.iter().flat_map(|it| &it.0.peers).try_for_each(|&peer| add(peer, false))?;
        // A line about a process with no events adds none.
        for &(_, owner) in owned {
            if !roster.rows.contains_key(&owner) {
                let found = roster.find(&Spelling::of(shown_as(names.text(owner), &same)), false);
                roster.rows.insert(owner, found.unwrap_or(usize::MAX));
            }
        }
        check_size(width, owned.len())?;
        roster.arrange(width, owned);
        Ok(roster)
    }

    pub fn row(&self, name: NameId) -> Option<usize> {
        self.rows.get(&name).copied().filter(|&row| row < self.members.len())
    }

    pub fn clocks(&self, printed: &Printed) -> Clocks {
        let width = self.members.len();
        let vector = printed.vector.as_ref().map(|vector| match vector {
            Vector::List(entries) if entries.len() == width => entries.clone(),
            // A vector may grow as processes join.
            Vector::List(entries) => {
                (0..width).map(|row| entries.get(row).copied().unwrap_or(0)).collect()
            }
            Vector::Dictionary(entries) => {
                let mut vector = vec![0; width];
                entries
                    .iter()
                    .filter_map(|it| Some((self.row(it.0)?, it.1)))
                    .for_each(|it| vector[it.0] = it.1);
                vector.into()
            }
        });
        Clocks { lamport: printed.time, vector }
    }

    fn row_for(&mut self, name: &str, prints: bool) -> usize {
        let spelling = Spelling::of(name);
        self.find(&spelling, prints).unwrap_or_else(|| {
            self.members.push(Member {
                name: name.to_owned(),
                spelling,
                lines: 0,
                prints,
                is_named: true,
            });
            self.members.len() - 1
        })
    }

    /// Others may call a process by its number under any word, or by a port that ends in it.
    fn find(&self, spelling: &Spelling, is_own_name: bool) -> Option<usize> {
        let only = |test: &dyn Fn(&Member) -> bool| {
            let mut found = self.members.iter().enumerate().filter(|it| test(it.1));
            found.next().filter(|_| found.next().is_none()).map(|it| it.0)
        };
        let by_number = |number: u64| only(&|it| it.prints && it.spelling.number == Some(number));
        let has_that_stem = self
            .members
            .iter()
            .any(|it| it.spelling.stem == spelling.stem && !spelling.stem.is_empty());
        let by_others = || {
            let number = spelling.number.filter(|_| !is_own_name && !has_that_stem)?;
            // Of customer 2 and branch 2, a bare 2 is the one that has more to say.
            let busiest = || {
                self.members
                    .iter()
                    .enumerate()
                    .filter(|it| it.1.prints && it.1.spelling.number == Some(number))
                    .max_by_key(|it| it.1.lines)
            };
            busiest().map(|it| it.0).or_else(|| by_number(number % 100).filter(|_| number >= 1_000))
        };
        only(&|it| it.spelling == *spelling)
            .or_else(|| only(&|it| it.spelling.may_be(spelling)))
            .or_else(by_others)
    }

    /// Puts the members in the order of their numbers, or of a list's entries.
    fn arrange(&mut self, width: usize, owned: &[(&Statement, NameId)]) {
        let mut order: Vec<usize> = (0..self.members.len()).collect();
        let is_lettered = self.members.iter().all(|it| it.name.chars().count() == 1);
        order.sort_by_cached_key(|&at| {
            let Spelling { stem, number } = &self.members[at].spelling;
            let family = self.members.iter().position(|it| it.spelling.stem == *stem);
            (family.filter(|_| !is_lettered), stem.clone(), *number)
        });
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &member)| places[member] = place);
        if width > 0 {
            places = self.entries(places, width, owned);
        }
        let count = places.iter().map(|place| place + 1).max().unwrap_or(0).max(width);
        let mut members: Vec<Option<Member>> = vec![None; count];
        places
            .iter()
            .zip(&self.members)
            .for_each(|(&place, member)| members[place] = Some(member.clone()));
        let numbered = members.iter().zip(0..).find_map(|(it, place)| Some((it.as_ref()?, place)));
        let first = numbered
            .and_then(|(it, place)| it.spelling.number?.checked_sub(place))
            .filter(|&it| it < 2);
        let prefix = numbered
            .filter(|_| first.is_some())
            .map_or("P", |it| it.0.name.trim_end_matches(|it: char| it.is_ascii_digit()));
        let silent = |place: u64| {
            let name = format!("{prefix}{}", place + first.unwrap_or(1));
            Member { spelling: Spelling::of(&name), name, lines: 0, prints: false, is_named: false }
        };
        self.members = members
            .iter()
            .zip(0..)
            .map(|(it, place)| it.clone().unwrap_or_else(|| silent(place)))
            .collect();
        self.rows
            .values_mut()
            .for_each(|row| *row = places.get(*row).copied().unwrap_or(usize::MAX));
    }

    /// By member: its entry in a list. That is the one which rises at its events, and of several
    /// choices that do as well, the one that its number gives.
    fn entries(
        &self,
        sorted: Vec<usize>,
        width: usize,
        owned: &[(&Statement, NameId)],
    ) -> Vec<usize> {
        let count = self.members.len();
        let (mut rises, mut last) = (vec![vec![0_usize; width]; count], vec![&[][..]; count]);
        for (statement, owner) in owned.iter().take(20_000) {
            let printed = statement.clock.vector.as_ref().or(statement.before.vector.as_ref());
            let (Some(Vector::List(now)), Some(member)) = (printed, self.row(*owner)) else {
                continue;
            };
            let risen = |at: &usize| now[*at] > last[member].get(*at).copied().unwrap_or(0);
            // A receive raises others' entries too, so it says less.
            let weight =
                if statement.kind == Kind::Receive || (0..now.len()).filter(risen).count() > 1 {
                    1
                } else {
                    4
                };
            (0..now.len()).filter(risen).for_each(|at| rises[member][at] += weight);
            last[member] = now;
        }
        let numbered_from = |first: u64| {
            let entry = |it: &Member| {
                it.spelling.number?.checked_sub(first).filter(|&it| it < width as u64)
            };
            let entries: Vec<usize> =
                self.members.iter().map(|it| Some(entry(it)? as usize)).collect::<Option<_>>()?;
            entries
                .iter()
                .enumerate()
                .all(|(at, it)| !entries[..at].contains(it))
                .then_some(entries)
        };
        let agreement = |entries: &Vec<usize>| -> usize {
            entries.iter().zip(&rises).filter_map(|(&at, rises)| rises.get(at)).sum()
        };
        let by_rises = most_risen(&rises, width);
        let named = [numbered_from(0), numbered_from(1), Some(sorted)].into_iter().flatten();
        let best = named.rev().max_by_key(agreement).unwrap_or_default();
        if 4 * agreement(&by_rises) > 5 * agreement(&best) { by_rises } else { best }
    }
}

/// Gives each member an entry, the clearest first. Those that are left over get the others.
fn most_risen(rises: &[Vec<usize>], width: usize) -> Vec<usize> {
    let mut pairs: Vec<(usize, usize)> = (0..rises.len())
        .flat_map(|member| (0..width).map(move |at| (member, at)))
        .filter(|it| rises[it.0][it.1] > 0)
        .collect();
    pairs.sort_by_key(|&(member, at)| std::cmp::Reverse(rises[member][at]));
    let (mut entries, mut is_taken) = (vec![None; rises.len()], vec![false; width + rises.len()]);
    for (member, at) in pairs {
        if entries[member].is_none() && !std::mem::replace(&mut is_taken[at], true) {
            entries[member] = Some(at);
        }
    }
    let mut free = (0..is_taken.len()).filter(|&at| !is_taken[at]);
    entries.into_iter().map(|entry| entry.or_else(|| free.next()).unwrap_or(0)).collect()
}

/// Follows the reading's `same:` lines. They may go round in a circle.
fn shown_as<'a>(mut name: &'a str, same: &[(Spelling, &'a str)]) -> &'a str {
    for _ in 0..same.len().min(4) {
        let spelling = Spelling::of(name);
        name = same.iter().find(|it| it.0 == spelling).map_or(name, |it| it.1);
    }
    name
}
