//! The sends and receives of a run, and whether two of them could be one message's.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::claims::pace::Pace;
use crate::claims::{Convention, Copies, Merge, Place, Receive, Stamp, Ticks};
use crate::diagram::ReceiveRule;
use crate::import::printed::names::NameId;
use crate::import::printed::run::{Action, Clocks, End, Entry, PrintedRun};

/// Of more possible sends than this, only the nearest are weighed, and the choice is a guess.
pub const MAX_CANDIDATES: usize = 48;
/// With more processes, a broadcast is one offer that any of them may take.
const MAX_BROADCAST_COPIES: usize = 32;

/// One copy of what an event sends.
#[derive(Clone, Copy)]
pub struct Offer {
    pub event: usize,
    pub to: Option<usize>,
    pub message: Option<NameId>,
    /// The text says that it was sent, so it is lost if nothing receives it.
    pub is_stated: bool,
}

pub struct Arrival {
    pub event: usize,
    pub from: Option<usize>,
    pub message: Option<NameId>,
    /// What its process's clocks read before it.
    before: Clocks,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Message(NameId),
    /// A Lamport time, or the sum of a vector.
    Time(u64),
    Sum(u64),
    OwnEntry(usize, u32),
    From(usize),
    To(Option<usize>),
}

pub struct Ends<'a> {
    pub run: &'a PrintedRun,
    paces: Vec<Pace>,
    pub offers: Vec<Offer>,
    pub arrivals: Vec<Arrival>,
    pub unaddressed: Unaddressed,
    /// Some send prints no clock, so a receive's clock or stamp cannot lead to it.
    has_unclocked_sends: bool,
    /// Each key's share of `pooled`, which is in the order of the clocks.
    pools: FxHashMap<Key, Range<u32>>,
    pooled: Vec<usize>,
}

/// Where a send that names no receiver went.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unaddressed {
    ToOne,
    /// It is offered to each of the others, and is lost only if none of them takes it.
    ToAny,
}

impl<'a> Ends<'a> {
    pub fn of(run: &'a PrintedRun, unaddressed: Unaddressed) -> Self {
        let (paces, count) = (run.paces(), run.processes.len());
        let zeros = run.has_vectors().then(|| vec![0; count].into());
        let mut clocks: Vec<Clocks> =
            paces.iter().map(|it| Clocks { lamport: it.start, vector: zeros.clone() }).collect();
        let (mut offers, mut arrivals) = (Vec::new(), Vec::new());
        let [has_sends, has_receives, has_unknown] =
            [Action::Send, Action::Receive, Action::Unknown].map(|it| run.has(it));
        let hears_itself = run.receives_own_broadcasts();
        for (event, entry) in run.events.iter().enumerate() {
            let (before, step) = (&mut clocks[entry.row], paces[entry.row].step);
            // Of two processes, each can only mean the other.
            let other = (count == 2).then(|| 1 - entry.row);
            let is_receive = entry.action == Action::Receive
                || entry.action == Action::Unknown && has_news(entry, before, step, has_receives);
            if is_receive {
                let End { peer, message } = entry.end();
                arrivals.push(Arrival {
                    event,
                    from: peer.or(other),
                    message,
                    before: before.clone(),
                });
            }
            let offer =
                |to, is_stated| Offer { event, to, message: entry.end().message, is_stated };
            match entry.action {
                Action::Send if entry.end().peer.is_some() && !entry.is_broadcast => offers.extend(
                    entry
                        .ends
                        .iter()
                        .map(|end| Offer { message: end.message, ..offer(end.peer, true) }),
                ),
                Action::Send
                    if (entry.is_broadcast || unaddressed == Unaddressed::ToAny)
                        && (2..=MAX_BROADCAST_COPIES).contains(&count) =>
                {
                    offers.extend(
                        (0..count)
                            .filter(|&to| to != entry.row || hears_itself)
                            .map(|to| offer(Some(to), true)),
                    );
                }
                Action::Send => offers.push(offer(other, true)),
                Action::Unknown if !has_sends || !is_receive => offers.push(offer(None, false)),
                // A program that prints no sends may send from any event whose kind it leaves open, and answer at once.
                Action::Receive if !has_sends && has_unknown => offers.push(offer(None, false)),
                _ => {}
            }
            if entry.clocks.is_empty() {
                *before = before.after(
                    if is_receive { &entry.stamp } else { &entry.clocks },
                    entry.row,
                    step,
                );
            } else {
                let earlier = std::mem::replace(before, entry.clocks.clone());
                before.fill_from(&earlier);
            }
        }
        let has_unclocked_sends = offers.iter().any(|it| run.events[it.event].sent().is_empty());
        Self {
            run,
            paces,
            offers,
            arrivals,
            unaddressed,
            has_unclocked_sends,
            pools: FxHashMap::default(),
            pooled: Vec::new(),
        }
    }

    /// Says which offers [`Self::candidates`] is to choose from.
    pub fn fill_pools(&mut self, is_free: impl Fn(usize) -> bool) {
        let mut order: Vec<usize> =
            (0..self.offers.len()).filter(|&offer| is_free(offer)).collect();
        order.sort_by_cached_key(|&offer| self.send(offer).sent().size());
        let (run, offers, pools) = (self.run, &self.offers, &mut self.pools);
        let keys = |offer: usize| {
            let send = &run.events[offers[offer].event];
            let (row, stamp) = (send.row, send.sent());
            let keys = [
                offers[offer].message.map(Key::Message),
                stamp.lamport.map(Key::Time),
                stamp.vector.as_ref().map(|_| Key::Sum(stamp.size())),
                stamp.vector.as_ref().map(|vector| Key::OwnEntry(row, vector[row])),
                Some(Key::From(row)),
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

    /// Those that pair sends and receives differently, the valid ones first.
    pub fn conventions(&self) -> Vec<Convention> {
        let (textbook, has_vectors) = (Convention::default(), self.run.has_vectors());
        let with_rule =
            |&rule: &ReceiveRule| Convention { receive: Receive::Rule(rule), ..textbook };
        let has_steps = !has_vectors && self.paces.iter().any(|pace| pace.step > 1);
        let mut all: Vec<Convention> =
            ReceiveRule::ALL[..if has_steps { 3 } else { 1 }].iter().map(with_rule).collect();
        // Clocks alone cannot show that a receive went wrong.
        if !self.run.has(Action::Receive) {
            return all;
        }
        let has_multicasts = self.offers.windows(2).any(|pair| {
            pair[0].event == pair[1].event && !self.run.events[pair[0].event].is_unaddressed()
        });
        all.extend(has_multicasts.then_some(Convention { copies: Copies::TickEach, ..textbook }));
        if has_vectors {
            all.push(Convention { ticks: Ticks::AlsoUnprinted, ..textbook });
            all.push(Convention { stamp: Stamp::BeforeTick, ..textbook });
        } else {
            all.push(with_rule(&ReceiveRule::DoubleTick));
            all.extend(
                Receive::mistakes(false).iter().map(|&receive| Convention { receive, ..textbook }),
            );
            all.push(Convention { merge: Merge::Arrival, ..textbook });
        }
        all
    }

    /// Whether nothing that the two lines say speaks against it.
    pub fn words_allow(&self, arrival: usize, offer: usize) -> bool {
        let (receive, send) = (self.receive(arrival), self.send(offer));
        let (arrival, offer) = (&self.arrivals[arrival], &self.offers[offer]);
        (send.row != receive.row || arrival.from == Some(send.row) && offer.event < arrival.event)
            && arrival.from.is_none_or(|from| from == send.row)
            && offer.to.is_none_or(|to| to == receive.row)
            && arrival.message.zip(offer.message).is_none_or(|(a, b)| a == b)
            && !receive.stamp.contradicts(send.sent())
    }

    /// Whether the receive's clock follows from the send's. With no convention, the clocks have no say.
    pub fn clocks_allow(
        &self,
        arrival: usize,
        offer: usize,
        convention: Option<Convention>,
    ) -> bool {
        let Some(convention) = convention else { return true };
        let send = self.send(offer);
        let copies = if send.is_broadcast { self.run.processes.len() - 1 } else { send.ends.len() };
        let ticks_early = match convention {
            Convention { stamp: Stamp::BeforeTick, .. } => 1..2,
            Convention { copies: Copies::TickEach, .. } => 0..copies.max(1) as u64,
            _ => 0..1,
        };
        ticks_early
            .into_iter()
            .any(|early| self.follows(arrival, send, early * self.paces[send.row].step, convention))
    }

    fn follows(&self, arrival: usize, send: &Entry, less: u64, convention: Convention) -> bool {
        let (receive, before) = (self.receive(arrival), &self.arrivals[arrival].before);
        if let (Some(now), Some(sent), Some(before)) =
            (&receive.clocks.vector, &send.sent().vector, &before.vector)
        {
            let entry = |row: usize| {
                if row == send.row { sent[row].saturating_sub(less as u32) } else { sent[row] }
            };
            let is_merged =
                |row: usize| row == receive.row || now[row] == before[row].max(entry(row));
            // Whatever else the own entry does, it cannot be behind the stamp's.
            let least =
                sent[receive.row].saturating_add(u32::from(convention.ticks == Ticks::EveryEvent));
            return now[receive.row] >= least && (0..now.len()).all(is_merged);
        }
        let (Some(now), Some(sent)) = (receive.clocks.lamport, send.sent().lamport) else {
            return true;
        };
        let (step, place) =
            (self.paces[receive.row].step, Place { is_own: true, is_senders: false });
        let gives = |own: u64| match convention.merge {
            Merge::Arrival => sent < now,
            _ => convention.receive.entry(own, sent.saturating_sub(less), step, place) == now,
        };
        before.lamport.map_or_else(|| gives(0) || gives(now.saturating_sub(step)), gives)
    }

    /// The offers that words and clocks allow, in the order of their lines, and whether those are all.
    pub fn candidates(&self, arrival: usize, convention: Option<Convention>) -> (Vec<usize>, bool) {
        let receive = self.receive(arrival);
        let size = receive.clocks.size().max(receive.stamp.size());
        let (mut found, mut is_whole) = (Vec::new(), true);
        let pools = |keys: &Vec<Key>| -> Vec<&[usize]> {
            let pools = keys.iter().filter_map(|key| self.pools.get(key));
            pools.map(|pool| &self.pooled[pool.start as usize..pool.end as usize]).collect()
        };
        let choices = self.keys(arrival, convention);
        let narrowest = choices
            .iter()
            .map(pools)
            .min_by_key(|pools| pools.iter().map(|it| it.len()).sum::<usize>());
        for pool in narrowest.unwrap_or_default() {
            let end = pool.partition_point(|&offer| self.send(offer).sent().size() <= size);
            let is_short = pool.len() <= 6 * MAX_CANDIDATES;
            let near = if is_short {
                pool
            } else {
                &pool[end.saturating_sub(4 * MAX_CANDIDATES)..pool.len().min(end + 8)]
            };
            is_whole &= is_short
                || end <= 4 * MAX_CANDIDATES && convention.is_some_and(|it| it.mistake().is_none());
            let is_allowed = |&&it: &&usize| {
                self.words_allow(arrival, it) && self.clocks_allow(arrival, it, convention)
            };
            found.extend(near.iter().rev().filter(is_allowed).take(MAX_CANDIDATES + 1));
        }
        is_whole &= found.len() <= MAX_CANDIDATES;
        found.truncate(MAX_CANDIDATES);
        // What is said to be a send goes before what only may be one.
        if found.iter().any(|&offer: &usize| self.offers[offer].is_stated) {
            found.retain(|&offer| self.offers[offer].is_stated);
        }
        found.sort_unstable();
        found.dedup();
        (found, is_whole)
    }

    /// Each list of keys leads to every offer that could do.
    fn keys(&self, arrival: usize, convention: Option<Convention>) -> Vec<Vec<Key>> {
        let (receive, Arrival { from, before, message, .. }) =
            (self.receive(arrival), &self.arrivals[arrival]);
        let mut choices = vec![vec![Key::To(Some(receive.row)), Key::To(None)]];
        let stamp = receive.stamp.vector.as_ref().map(|_| Key::Sum(receive.stamp.size()));
        let stamp =
            stamp.or(receive.stamp.lamport.map(Key::Time)).filter(|_| !self.has_unclocked_sends);
        let known = [message.map(Key::Message), stamp]
            .into_iter()
            .flatten()
            .filter(|key| self.pools.contains_key(key));
        choices.extend(known.chain(from.map(Key::From)).map(|key| vec![key]));
        let is_plain = |it: &Convention| (it.stamp, it.copies, it.merge) == Default::default();
        let Some(convention) = convention.filter(|it| is_plain(it) && !self.has_unclocked_sends)
        else {
            return choices;
        };
        let step = self.paces[receive.row].step;
        match (convention.receive, &receive.clocks, before) {
            (_, Clocks { vector: Some(now), .. }, Clocks { vector: Some(then), .. }) => {
                let news = (0..now.len()).filter(|&row| row != receive.row && now[row] > then[row]);
                let keys: Vec<Key> = news.map(|row| Key::OwnEntry(row, now[row])).collect();
                choices.extend(Some(keys).filter(|it| !it.is_empty()));
            }
            (
                Receive::Rule(rule),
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
