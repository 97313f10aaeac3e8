//! The sends and receives of a run, and whether two of them could be one message's.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::pace::{self, Pace};
use super::run::{Clocks, Entry, Run};
use super::tokens::Name;
use crate::diagram::ReceiveRule;
use crate::import::reading::Kind;
use crate::practice::habits::{LAMPORT_HABITS, LamportHabit};

/// Of more possible sends than this, only the nearest are weighed, and the choice is a guess.
pub const MOST_CANDIDATES: usize = 48;

/// One copy of what an event sends.
#[derive(Clone, Copy)]
pub struct Offer {
    pub event: usize,
    pub to: Option<usize>,
    /// The text says that it was sent, so it is lost if nothing receives it.
    pub is_told: bool,
}

pub struct Arrival {
    pub event: usize,
    pub from: Option<usize>,
    /// What its process's clocks read before it.
    before: Clocks,
}

/// What a program may do on a receive.
#[derive(Clone, Copy)]
pub enum Program {
    Right(ReceiveRule),
    Lamport(&'static LamportHabit),
    /// It merges vectors, whatever it does with its own entry.
    Merging,
    /// Its clocks say nothing of the message.
    Any,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Message(Name),
    /// A Lamport time, or the sum of a vector.
    Time(u64),
    Sum(u64),
    OwnEntry(usize, u32),
    From(usize),
    To(Option<usize>),
}

pub struct Ends<'a> {
    pub run: &'a Run,
    pub paces: Vec<Pace>,
    pub offers: Vec<Offer>,
    pub arrivals: Vec<Arrival>,
    /// Each key's share of `pooled`, which is in the order of the clocks.
    pools: FxHashMap<Key, Range<u32>>,
    pooled: Vec<usize>,
}

impl<'a> Ends<'a> {
    pub fn of(run: &'a Run) -> Self {
        let (paces, count) = (pace::of(run), run.processes.len());
        let zeros = run.has_vectors().then(|| vec![0; count]);
        let mut clocks: Vec<Clocks> =
            paces.iter().map(|it| Clocks { lamport: it.start, vector: zeros.clone() }).collect();
        let (mut offers, mut arrivals) = (Vec::new(), Vec::new());
        let (has_sends, has_receives) = (run.has(Kind::Send), run.has(Kind::Receive));
        for (event, entry) in run.events.iter().enumerate() {
            let (before, step) = (&mut clocks[entry.row], paces[entry.row].step);
            // Of two processes, each can only mean the other.
            let other = (count == 2).then(|| 1 - entry.row);
            let is_receive = entry.kind == Kind::Receive
                || entry.kind == Kind::Event && has_news(entry, before, step, has_receives);
            if is_receive {
                arrivals.push(Arrival {
                    event,
                    from: entry.peers.first().copied().or(other),
                    before: before.clone(),
                });
            }
            let offer = |to, is_told| Offer { event, to, is_told };
            match entry.kind {
                Kind::Send if !entry.peers.is_empty() => {
                    offers.extend(entry.peers.iter().map(|&to| offer(Some(to), true)))
                }
                Kind::Send if entry.is_broadcast && count <= 32 => {
                    offers.extend(
                        (0..count).filter(|&to| to != entry.row).map(|to| offer(Some(to), true)),
                    );
                }
                Kind::Send => offers.push(offer(other, true)),
                Kind::Event if !has_sends || !is_receive => offers.push(offer(None, false)),
                // Only where nothing else is printed do these stand for the sends that must have been.
                Kind::Local | Kind::Receive if !has_sends => offers.push(offer(None, false)),
                _ => {}
            }
            before.lamport = entry.clocks.lamport.or(before.lamport.map(|time| time + step));
            if entry.clocks.vector.is_some() {
                before.vector.clone_from(&entry.clocks.vector);
            } else if let Some(vector) = &mut before.vector {
                vector[entry.row] += 1;
            }
        }
        Self { run, paces, offers, arrivals, pools: FxHashMap::default(), pooled: Vec::new() }
    }

    /// Says which offers [`Self::candidates`] is to choose from.
    pub fn fill_pools(&mut self, is_free: &dyn Fn(usize) -> bool) {
        let mut order: Vec<usize> =
            (0..self.offers.len()).filter(|&offer| is_free(offer)).collect();
        order.sort_by_cached_key(|&offer| self.send(offer).clocks.size());
        let (run, offers, pools) = (self.run, &self.offers, &mut self.pools);
        let keys = |offer: usize| {
            let Entry { row, clocks, message, .. } = &run.events[offers[offer].event];
            let keys = [
                message.map(Key::Message),
                clocks.lamport.map(Key::Time),
                clocks.vector.as_ref().map(|_| Key::Sum(clocks.size())),
                clocks.vector.as_ref().map(|vector| Key::OwnEntry(*row, vector[*row])),
                Some(Key::From(*row)),
                Some(Key::To(offers[offer].to)),
            ];
            keys.into_iter().flatten().map(move |key| (key, offer))
        };
        let keyed: Vec<(Key, usize)> = order.into_iter().flat_map(keys).collect();
        pools.clear();
        pools.reserve(keyed.len() / 2);
        keyed.iter().for_each(|&(key, _)| pools.entry(key).or_default().end += 1);
        let mut start = 0;
        for pool in pools.values_mut() {
            (*pool, start) = (start..start, start + pool.end);
        }
        self.pooled = vec![0; keyed.len()];
        for (key, offer) in keyed {
            let pool = pools.entry(key).or_default();
            self.pooled[pool.end as usize] = offer;
            pool.end += 1;
        }
    }

    pub fn send(&self, offer: usize) -> &'a Entry {
        &self.run.events[self.offers[offer].event]
    }

    pub fn receive(&self, arrival: usize) -> &'a Entry {
        &self.run.events[self.arrivals[arrival].event]
    }

    /// Those worth trying, the right ones first.
    pub fn programs(&self) -> Vec<Program> {
        let has_steps = self.paces.iter().any(|pace| pace.step > 1);
        let rules = ReceiveRule::ALL[..if has_steps { 3 } else { 1 }]
            .iter()
            .map(|&rule| Program::Right(rule));
        let mut programs: Vec<Program> = rules.collect();
        // Clocks alone cannot show that a receive went wrong.
        if self.run.has(Kind::Receive) && self.run.has_vectors() {
            programs.push(Program::Merging);
        } else if self.run.has(Kind::Receive) {
            programs.push(Program::Right(ReceiveRule::DoubleTick));
            programs.extend(LAMPORT_HABITS.iter().map(Program::Lamport));
        }
        programs
    }

    /// Whether nothing that the two lines say speaks against it.
    pub fn words_allow(&self, arrival: usize, offer: usize) -> bool {
        let (receive, send) = (self.receive(arrival), self.send(offer));
        let (from, to) = (self.arrivals[arrival].from, self.offers[offer].to);
        let is_to_itself = from == Some(receive.row) || to == Some(send.row);
        let differ =
            |a: Option<&Vec<u32>>, b: Option<&Vec<u32>>| a.zip(b).is_some_and(|(a, b)| a != b);
        (send.row != receive.row
            || is_to_itself && self.offers[offer].event < self.arrivals[arrival].event)
            && from.is_none_or(|from| from == send.row)
            && to.is_none_or(|to| to == receive.row)
            && receive.message.zip(send.message).is_none_or(|(a, b)| a == b)
            && receive.stamp.lamport.zip(send.clocks.lamport).is_none_or(|(a, b)| a == b)
            && !differ(receive.stamp.vector.as_ref(), send.clocks.vector.as_ref())
    }

    /// Whether that program would print the receive's clock on getting the send's.
    pub fn clocks_allow(&self, arrival: usize, offer: usize, program: Program) -> bool {
        let (receive, sent, before) =
            (self.receive(arrival), &self.send(offer).clocks, &self.arrivals[arrival].before);
        if let (Some(now), Some(sent), Some(before)) =
            (&receive.clocks.vector, &sent.vector, &before.vector)
        {
            let is_merged =
                |row: usize| row == receive.row || now[row] == before[row].max(sent[row]);
            let has_ticked = now[receive.row] > sent[receive.row];
            return match program {
                Program::Any => true,
                Program::Merging => (0..now.len()).all(is_merged),
                _ => has_ticked && (0..now.len()).all(is_merged),
            };
        }
        let (Some(now), Some(sent)) = (receive.clocks.lamport, sent.lamport) else { return true };
        let step = self.paces[receive.row].step;
        let gives = |own: u64| match program {
            Program::Right(rule) => rule.tick(own, Some(sent), step) == now,
            Program::Lamport(habit) => (habit.receive)(own, sent, step) == now,
            Program::Merging | Program::Any => true,
        };
        before.lamport.map_or_else(|| gives(0) || gives(now.saturating_sub(step)), gives)
    }

    /// The offers that words and clocks allow, in the order of their lines, and whether those are all.
    pub fn candidates(&self, arrival: usize, program: Program) -> (Vec<usize>, bool) {
        let size = self.receive(arrival).clocks.size();
        let (mut found, mut is_whole) = (Vec::new(), true);
        let pools = |keys: &Vec<Key>| -> Vec<&[usize]> {
            let pools = keys.iter().filter_map(|key| self.pools.get(key));
            pools.map(|pool| &self.pooled[pool.start as usize..pool.end as usize]).collect()
        };
        let choices = self.keys(arrival, program);
        let narrowest = choices
            .iter()
            .map(pools)
            .min_by_key(|pools| pools.iter().map(|it| it.len()).sum::<usize>());
        for pool in narrowest.unwrap_or_default() {
            let end = pool.partition_point(|&offer| self.send(offer).clocks.size() <= size);
            let is_short = pool.len() <= 6 * MOST_CANDIDATES;
            let near = if is_short {
                pool
            } else {
                &pool[end.saturating_sub(4 * MOST_CANDIDATES)..pool.len().min(end + 8)]
            };
            is_whole &=
                is_short || end <= 4 * MOST_CANDIDATES && matches!(program, Program::Right(_));
            let is_allowed = |&&it: &&usize| {
                self.clocks_allow(arrival, it, program) && self.words_allow(arrival, it)
            };
            found.extend(near.iter().rev().filter(is_allowed).take(MOST_CANDIDATES + 1));
        }
        is_whole &= found.len() <= MOST_CANDIDATES;
        found.truncate(MOST_CANDIDATES);
        // What is said to be a send goes before what only may be one.
        if found.iter().any(|&offer: &usize| self.offers[offer].is_told) {
            found.retain(|&offer| self.offers[offer].is_told);
        }
        found.sort_unstable();
        found.dedup();
        (found, is_whole)
    }

    /// Each list of keys leads to every offer that could do.
    fn keys(&self, arrival: usize, program: Program) -> Vec<Vec<Key>> {
        let (receive, Arrival { from, before, .. }) =
            (self.receive(arrival), &self.arrivals[arrival]);
        let mut choices = vec![vec![Key::To(Some(receive.row)), Key::To(None)]];
        let named = receive.message.map(Key::Message).filter(|key| self.pools.contains_key(key));
        let stamp = receive
            .stamp
            .vector
            .as_ref()
            .map(|_| Key::Sum(receive.stamp.size()))
            .or(receive.stamp.lamport.map(Key::Time));
        choices.extend(
            [named, stamp.filter(|key| self.pools.contains_key(key)), from.map(Key::From)]
                .into_iter()
                .flatten()
                .map(|key| vec![key]),
        );
        let is_timed =
            self.offers.first().is_some_and(|it| !self.run.events[it.event].clocks.is_empty());
        let step = self.paces[receive.row].step;
        match (program, &receive.clocks, before) {
            (Program::Any, ..) => {}
            _ if !is_timed => {}
            (_, Clocks { vector: Some(now), .. }, Clocks { vector: Some(then), .. }) => {
                let news = (0..now.len()).filter(|&row| row != receive.row && now[row] > then[row]);
                choices.extend(
                    Some(news.map(|row| Key::OwnEntry(row, now[row])).collect::<Vec<Key>>())
                        .filter(|it| !it.is_empty()),
                );
            }
            (
                Program::Right(rule),
                Clocks { lamport: Some(now), .. },
                Clocks { lamport: Some(then), .. },
            ) if *now > rule.tick(*then, Some(0), step) => {
                choices.push(
                    [1, step]
                        .iter()
                        .filter_map(|&back| now.checked_sub(back))
                        .map(Key::Time)
                        .collect(),
                );
            }
            _ => {}
        }
        choices
    }
}

/// Whether an event of no stated kind must have received something. Where lines do tell of their
/// receives, one that jumps without saying so is a fault to be shown, and no message.
fn has_news(entry: &Entry, before: &Clocks, step: u64, has_receives: bool) -> bool {
    match (&entry.clocks, before) {
        (Clocks { vector: Some(now), .. }, Clocks { vector: Some(then), .. }) => {
            (0..now.len()).any(|row| row != entry.row && now[row] > then[row])
        }
        (Clocks { lamport: Some(now), .. }, Clocks { lamport: Some(then), .. }) => {
            !has_receives && *now > then + step
        }
        _ => false,
    }
}
