//! Joins sends to receives by the strongest evidence, and marks what another matching would change.

use std::collections::BTreeMap;

use super::ends::{Ends, MOST_CANDIDATES, Program};
use super::pairing::Pairing;
use super::run::Run;
use super::tokens::Name;
use crate::import::reading::Kind;

/// With more receives than this, other programs are tried only on the first of them.
const MOST_COMPARED: usize = 2_000;

/// What ties a receive to its send, strongest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tie {
    Name,
    Stamp,
    Fifo,
    /// The words leave a choice, and the clocks make it.
    PeerAndClocks,
    Clocks,
}

#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub send: usize,
    pub receive: usize,
    pub tie: Tie,
    pub is_guess: bool,
}

#[derive(Default)]
pub struct Matching {
    pub links: Vec<Link>,
    /// Each send that nothing receives, with the row that it was for.
    pub lost: Vec<(usize, Option<usize>)>,
    /// The receives that no send fits.
    pub unsent: Vec<usize>,
    /// How many links the clocks bear out, under one program.
    pub fitting: usize,
    /// That program has a mistake.
    pub is_by_habit: bool,
    /// The clocks show a message overtaking another on its channel.
    pub has_overtaking: bool,
    /// Not every possibility was weighed.
    pub is_cut_short: bool,
}

/// The receives and the sends of one channel that words do not tell apart, in the order of their lines.
type Queue = (Vec<usize>, Vec<usize>);

struct Attempt {
    pairing: Pairing,
    /// By arrival.
    is_fifo: Vec<bool>,
    is_unsure: Vec<bool>,
    fitting: usize,
    overtaken: usize,
}

impl Matching {
    pub fn of(run: &Run) -> Self {
        let mut ends = Ends::of(run);
        let queues = queues(&ends);
        let programs = ends.programs();
        let mut best = Attempt::of(&mut ends, &queues, programs[0], usize::MAX);
        let mut is_by_habit = false;
        if best.fitting < ends.arrivals.len() || best.overtaken > 0 {
            let mut rivals: Vec<(Attempt, Program)> = programs
                .iter()
                .map(|&it| (Attempt::of(&mut ends, &queues, it, MOST_COMPARED), it))
                .collect();
            let most = rivals.iter().map(|rival| rival.0.fitting).max();
            rivals.retain(|rival| Some(rival.0.fitting) == most);
            best = Attempt::of(&mut ends, &queues, rivals[0].1, usize::MAX);
            is_by_habit = !matches!(rivals[0].1, Program::Right(_));
            // A mistake and no overtaking would explain these clocks just as well.
            for (rival, _) in rivals.iter().filter(|rival| rival.0.overtaken < best.overtaken) {
                for arrival in 0..ends.arrivals.len().min(MOST_COMPARED) {
                    best.is_unsure[arrival] |=
                        rival.pairing.sends[arrival] != best.pairing.sends[arrival];
                }
            }
        }
        if best.pairing.sends.contains(&None) {
            ends.fill_pools(&|_| true);
        }
        Self { is_by_habit, ..best.finish(&ends) }
    }
}

/// FIFO holds only where every line of a channel names its peer.
fn queues(ends: &Ends) -> Vec<Queue> {
    let count = ends.run.processes.len();
    let (mut sends_blindly, mut receives_blindly) = (vec![false; count], vec![false; count]);
    let mut queues = BTreeMap::<(usize, usize, Option<Name>), Queue>::new();
    for (arrival, it) in ends.arrivals.iter().enumerate() {
        let receive = ends.receive(arrival);
        match it.from.filter(|_| receive.kind == Kind::Receive) {
            Some(from) => {
                queues.entry((from, receive.row, receive.message)).or_default().0.push(arrival)
            }
            None => receives_blindly[receive.row] = true,
        }
    }
    for (offer, it) in ends.offers.iter().enumerate().filter(|it| it.1.is_told) {
        let send = ends.send(offer);
        let Some(to) = it.to else {
            sends_blindly[send.row] = true;
            continue;
        };
        let name = send.message.filter(|&name| queues.contains_key(&(send.row, to, Some(name))));
        queues.entry((send.row, to, name)).or_default().1.push(offer);
    }
    queues.retain(|&(from, to, _), queue| {
        !sends_blindly[from] && !receives_blindly[to] && !queue.0.is_empty()
    });
    queues.into_values().collect()
}

impl Attempt {
    /// Only the first `most` receives are paired.
    fn of(ends: &mut Ends, queues: &[Queue], program: Program, most: usize) -> Self {
        let count = ends.arrivals.len();
        let mut this = Self {
            pairing: Pairing::new(count, ends.offers.len()),
            is_fifo: vec![false; count],
            is_unsure: vec![false; count],
            fitting: 0,
            overtaken: 0,
        };
        let in_order = |queue: &Queue| {
            queue
                .0
                .iter()
                .copied()
                .zip(queue.1.iter().copied())
                .filter(|pair| pair.0 < most)
                .collect::<Vec<(usize, usize)>>()
        };
        let (orderly, others): (Vec<&Queue>, Vec<&Queue>) = queues.iter().partition(|queue| {
            queue.0.len() <= queue.1.len()
                && in_order(queue)
                    .iter()
                    .all(|&(a, b)| ends.words_allow(a, b) && ends.clocks_allow(a, b, program))
        });
        orderly.into_iter().for_each(|queue| this.take_in_order(&in_order(queue)));

        // Those with few candidates go first, which leaves fewer for the rest.
        let mut open: Vec<usize> =
            (0..count.min(most)).filter(|&arrival| !this.is_fifo[arrival]).collect();
        for is_last in [false, true] {
            let is_taken = |offer: usize| {
                this.pairing.receives[offer].is_some_and(|it| {
                    this.pairing.candidates[it].len() == 1
                        && (this.is_fifo[it] || ends.offers.len() > MOST_CANDIDATES)
                })
            };
            let is_free: Vec<bool> = (0..ends.offers.len()).map(|offer| !is_taken(offer)).collect();
            if !open.is_empty() {
                ends.fill_pools(&|offer| is_free[offer]);
            }
            open.retain(|&arrival| {
                let (candidates, is_whole) = ends.candidates(arrival, program);
                let is_due = is_last || is_whole && candidates.len() <= 1;
                if is_due {
                    (this.pairing.candidates[arrival], this.is_unsure[arrival]) =
                        (candidates, !is_whole);
                    this.pairing.place(arrival);
                }
                !is_due
            });
        }
        // An overtaking is believed only where it explains the whole channel.
        for queue in others {
            let pairs = in_order(queue);
            if pairs.iter().all(|pair| this.pairing.sends[pair.0].is_some()) {
                this.overtaken +=
                    pairs.iter().filter(|pair| this.pairing.sends[pair.0] != Some(pair.1)).count();
            } else if queue.0.len() <= queue.1.len()
                && pairs.iter().all(|&(a, b)| ends.words_allow(a, b))
            {
                this.take_in_order(&pairs);
            }
        }
        this.share(ends, program, most);
        let fits = |&(arrival, offer): &(usize, &Option<usize>)| {
            offer.is_some_and(|it| ends.clocks_allow(arrival, it, program))
        };
        this.fitting = this.pairing.sends.iter().enumerate().filter(fits).count();
        this
    }

    fn take_in_order(&mut self, pairs: &[(usize, usize)]) {
        for &(arrival, offer) in pairs {
            self.pairing.fix(arrival, offer);
            (self.is_fifo[arrival], self.is_unsure[arrival]) = (true, false);
        }
    }

    /// A send that names no receiver may have gone to several.
    fn share(&mut self, ends: &mut Ends, program: Program, most: usize) {
        let unpaired: Vec<usize> = (0..ends.arrivals.len().min(most))
            .filter(|&it| self.pairing.sends[it].is_none())
            .collect();
        let is_spare =
            |offer: usize| ends.offers[offer].is_told && self.pairing.receives[offer].is_none();
        // While some send has no receive, a wrong clock is likelier than a broadcast.
        if unpaired.is_empty()
            || (0..ends.offers.len()).filter(|&it| is_spare(it)).count() >= unpaired.len()
        {
            return;
        }
        ends.fill_pools(&|_| true);
        let mut served: rustc_hash::FxHashSet<(usize, usize)> = (0..ends.arrivals.len())
            .filter_map(|it| Some((self.pairing.sends[it]?, ends.receive(it).row)))
            .collect();
        let mut has_shared = false;
        for arrival in unpaired {
            let (candidates, _) = ends.candidates(arrival, program);
            let row = ends.receive(arrival).row;
            let found = candidates
                .iter()
                .copied()
                .find(|&it| ends.offers[it].to.is_none() && served.insert((it, row)));
            (self.pairing.sends[arrival], self.is_unsure[arrival]) = (found, candidates.len() > 1);
            if let Some(offer) = found {
                (has_shared, self.pairing.candidates[arrival]) = (true, vec![offer]);
                self.pairing.receives[offer].get_or_insert(arrival);
            }
        }
        for (arrival, candidates) in
            self.pairing.candidates.iter().enumerate().filter(|_| has_shared)
        {
            self.is_unsure[arrival] |= candidates.len() > 1;
        }
    }

    fn finish(mut self, ends: &Ends) -> Matching {
        // Words go before clocks, because the clocks are what is being checked.
        for arrival in 0..ends.arrivals.len() {
            if self.pairing.sends[arrival].is_none() && ends.receive(arrival).kind == Kind::Receive
            {
                let (mut candidates, is_whole) = ends.candidates(arrival, Program::Any);
                candidates.retain(|&offer| ends.offers[offer].is_told);
                (self.pairing.candidates[arrival], self.is_unsure[arrival]) =
                    (candidates, !is_whole);
                self.pairing.place(arrival);
            }
        }
        self.break_cycles(ends);
        let doubts = self.pairing.doubts();
        let is_cut_short = self.pairing.is_cut_short()
            || ends.offers.len() > MOST_CANDIDATES && self.is_unsure.contains(&true);
        let mut matching = Matching {
            fitting: self.fitting,
            has_overtaking: self.overtaken > 0,
            is_cut_short,
            ..Matching::default()
        };
        for (arrival, offer) in self.pairing.sends.iter().enumerate() {
            let receive = ends.arrivals[arrival].event;
            let Some(offer) = *offer else {
                matching.unsent.push(receive);
                continue;
            };
            let (entry, send) = (ends.receive(arrival), ends.send(offer));
            let tie = match () {
                _ if entry.message.is_some() && entry.message == send.message => Tie::Name,
                _ if !entry.stamp.is_empty() => Tie::Stamp,
                _ if self.is_fifo[arrival] => Tie::Fifo,
                _ if !entry.peers.is_empty() || !send.peers.is_empty() => Tie::PeerAndClocks,
                _ => Tie::Clocks,
            };
            let is_guess = doubts[arrival]
                || self.is_unsure[arrival]
                || self.pairing.is_cut_short() && self.pairing.candidates[arrival].len() > 1;
            matching.links.push(Link { send: ends.offers[offer].event, receive, tie, is_guess });
        }
        let lost = ends
            .offers
            .iter()
            .zip(&self.pairing.receives)
            .filter(|it| it.0.is_told && it.1.is_none());
        matching.lost = lost.map(|(offer, _)| (offer.event, offer.to)).collect();
        matching
    }

    /// Plays the run through. Where every process waits for a send that is still to come, the
    /// earliest of their receives cannot have had its own.
    fn break_cycles(&mut self, ends: &Ends) {
        let (lines, events) = (ends.run.lines(), &ends.run.events);
        let mut arrival_of = vec![None; events.len()];
        ends.arrivals
            .iter()
            .enumerate()
            .for_each(|(arrival, it)| arrival_of[it.event] = Some(arrival));
        let (mut next, mut is_done) = (vec![0; lines.len()], vec![false; events.len()]);
        let mut waiting: Vec<Vec<usize>> = vec![Vec::new(); events.len()];
        let mut ready: Vec<usize> = (0..lines.len()).collect();
        loop {
            while let Some(row) = ready.pop() {
                while let Some(&event) = lines[row].get(next[row]) {
                    let send = arrival_of[event]
                        .and_then(|it| self.pairing.sends[it])
                        .map(|it| ends.offers[it].event);
                    if let Some(send) = send.filter(|&send| !is_done[send]) {
                        waiting[send].push(row);
                        break;
                    }
                    (is_done[event], next[row]) = (true, next[row] + 1);
                    ready.append(&mut waiting[event]);
                }
            }
            let stuck = (0..lines.len()).filter_map(|row| lines[row].get(next[row]).copied());
            let Some(event) = stuck.min_by_key(|&event| (events[event].clocks.size(), event))
            else {
                return;
            };
            arrival_of[event].inspect(|&arrival| self.pairing.release(arrival));
            ready.push(events[event].row);
        }
    }
}
