//! Joins sends to receives by the strongest evidence, and marks what another matching would change.
//!
//! This is a bipartite matching. On one side are the *arrivals*, which are the events that receive.
//! On the other side are the *offers*, one for each copy of a message that an event may have sent.
//! `ends` lists both, and says whether the words of two lines and their clocks allow a pair.
//! `pairing` finds a matching among the allowed pairs, with augmenting paths.
//!
//! Which pairs the clocks allow depends on the program's convention, which is not yet known. An
//! `Attempt` is a matching under one convention. The first convention is tried alone. If it leaves
//! a receive unexplained, or needs a message to overtake another, all are tried, and the one under
//! which most receives fit is used. An attempt has these steps:
//!
//! 1. On each channel whose lines name both processes, pair the sends and receives in order (FIFO),
//!    if the words and the clocks allow that.
//! 2. Pair the other receives, starting with those that have only one candidate.
//! 3. If receives are left over, let a send that names no receiver serve several of them.
//!
//! If many receives are still unexplained, all of that is done again with a copy of each such send for
//! every process.
//!
//! The clocks are what is being checked, so they may be wrong. A receive that still has no send is
//! therefore paired by its words alone. Last, any link that would make a cycle is removed.
//!
//! Each link records its evidence as a [`Tie`]. It is marked as a guess if another matching that is
//! just as good would give that receive a different send.

mod ends;
mod pairing;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::names::NameId;
use super::run::{Action, Clocks, Entry, PrintedRun};
use crate::claims::Convention;
use ends::{Ends, MAX_CANDIDATES, Unaddressed};
use pairing::Pairing;

/// With more receives than this, other conventions are tried only on the first of them.
const MAX_COMPARED: usize = 2_000;

/// If sends that name no receiver explain fewer receives than this by going to several, a wrong clock or
/// two are likelier.
const MIN_GAINED_BY_MULTICASTS: usize = 3;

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
    /// The clocks show a message overtaking another on its channel.
    pub has_overtaking: bool,
    /// There were too many possible pairs to consider them all.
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
    pub fn of(run: &PrintedRun) -> Self {
        let (ends, attempt) = Attempt::best(run, Unaddressed::ToOne);
        let unfitted = ends.arrivals.len() - attempt.fitting;
        let may_be_multicast =
            run.processes.len() > 2 && run.events.iter().any(Entry::is_unaddressed);
        if may_be_multicast && unfitted >= MIN_GAINED_BY_MULTICASTS {
            let (other_ends, other) = Attempt::best(run, Unaddressed::ToAny);
            if other.fitting >= attempt.fitting + MIN_GAINED_BY_MULTICASTS {
                return other.finish(&other_ends);
            }
        }
        attempt.finish(&ends)
    }
}

impl Attempt {
    /// Under the convention that fits most receives.
    fn best(run: &PrintedRun, unaddressed: Unaddressed) -> (Ends<'_>, Self) {
        let mut ends = Ends::of(run, unaddressed);
        let queues = queues(&ends);
        let conventions = ends.conventions();
        let mut best = Attempt::of(&mut ends, &queues, conventions[0], usize::MAX);
        if best.fitting < ends.arrivals.len() || best.overtaken > 0 {
            let mut rivals: Vec<(Attempt, Convention)> = conventions
                .iter()
                .map(|&it| (Attempt::of(&mut ends, &queues, it, MAX_COMPARED), it))
                .collect();
            let max_fitting = rivals.iter().map(|rival| rival.0.fitting).max();
            rivals.retain(|rival| Some(rival.0.fitting) == max_fitting);
            best = Attempt::of(&mut ends, &queues, rivals[0].1, usize::MAX);
            // Another convention fits as many receives with fewer overtakings, so the pairs on
            // which the two differ are guesses.
            for (rival, _) in rivals.iter().filter(|rival| rival.0.overtaken < best.overtaken) {
                for arrival in 0..ends.arrivals.len().min(MAX_COMPARED) {
                    best.is_unsure[arrival] |=
                        rival.pairing.sends[arrival] != best.pairing.sends[arrival];
                }
            }
        }
        if best.pairing.sends.contains(&None) {
            ends.fill_pools(|_| true);
        }
        (ends, best)
    }
}

/// The channels on which messages can be paired in order. That needs every send of the sender, and
/// every receive of the receiver, to name its peer.
fn queues(ends: &Ends) -> Vec<Queue> {
    let count = ends.run.processes.len();
    let (mut sends_blindly, mut receives_blindly) = (vec![false; count], vec![false; count]);
    let mut queues = BTreeMap::<(usize, usize, Option<NameId>), Queue>::new();
    for (arrival, it) in ends.arrivals.iter().enumerate() {
        let receive = ends.receive(arrival);
        match it.from.filter(|_| receive.action == Action::Receive) {
            Some(from) => {
                queues.entry((from, receive.row, it.message)).or_default().0.push(arrival)
            }
            None => receives_blindly[receive.row] = true,
        }
    }
    for (offer, it) in ends.offers.iter().enumerate().filter(|it| it.1.is_stated) {
        let send = ends.send(offer);
        let is_open = send.is_unaddressed() && ends.unaddressed == Unaddressed::ToAny;
        let Some(to) = it.to.filter(|_| !is_open) else {
            sends_blindly[send.row] = true;
            continue;
        };
        let name = it.message.filter(|&name| queues.contains_key(&(send.row, to, Some(name))));
        queues.entry((send.row, to, name)).or_default().1.push(offer);
    }
    queues.retain(|&(from, to, _), queue| {
        !sends_blindly[from] && !receives_blindly[to] && !queue.0.is_empty()
    });
    queues.into_values().collect()
}

impl Attempt {
    /// Only the first `max_receives` receives are paired.
    fn of(ends: &mut Ends, queues: &[Queue], convention: Convention, max_receives: usize) -> Self {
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
                .filter(|pair| pair.0 < max_receives)
                .collect::<Vec<(usize, usize)>>()
        };
        let (orderly, others): (Vec<&Queue>, Vec<&Queue>) = queues.iter().partition(|queue| {
            queue.0.len() <= queue.1.len()
                && in_order(queue).iter().all(|&(a, b)| {
                    ends.words_allow(a, b) && ends.clocks_allow(a, b, Some(convention))
                })
        });
        orderly.into_iter().for_each(|queue| this.take_in_order(&in_order(queue)));

        // Those with few candidates go first, which leaves fewer for the rest.
        let mut open: Vec<usize> =
            (0..count.min(max_receives)).filter(|&arrival| !this.is_fifo[arrival]).collect();
        for is_last in [false, true] {
            let is_taken = |offer: usize| {
                this.pairing.receives[offer].is_some_and(|it| {
                    this.pairing.candidates[it].len() == 1
                        && (this.is_fifo[it] || ends.offers.len() > MAX_CANDIDATES)
                })
            };
            let is_free: Vec<bool> = (0..ends.offers.len()).map(|offer| !is_taken(offer)).collect();
            if !open.is_empty() {
                ends.fill_pools(|offer| is_free[offer]);
            }
            open.retain(|&arrival| {
                let (candidates, is_whole) = ends.candidates(arrival, Some(convention));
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
        this.share(ends, convention, max_receives);
        let fits = |&(arrival, offer): &(usize, &Option<usize>)| {
            offer.is_some_and(|it| ends.clocks_allow(arrival, it, Some(convention)))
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

    /// Gives unpaired receives a send that is already paired. A send that names no receiver may
    /// have gone to several processes.
    fn share(&mut self, ends: &mut Ends, convention: Convention, max_receives: usize) {
        let unpaired: Vec<usize> = (0..ends.arrivals.len().min(max_receives))
            .filter(|&it| self.pairing.sends[it].is_none())
            .collect();
        let is_spare =
            |offer: usize| ends.offers[offer].is_stated && self.pairing.receives[offer].is_none();
        // While some send has no receive, a wrong clock or two are likelier than a broadcast.
        let spare = (0..ends.offers.len()).filter(|&it| is_spare(it)).count();
        if unpaired.is_empty() || unpaired.len() <= spare.min(2) {
            return;
        }
        ends.fill_pools(|_| true);
        let mut served: rustc_hash::FxHashSet<(usize, usize)> = (0..ends.arrivals.len())
            .filter_map(|it| Some((self.pairing.sends[it]?, ends.receive(it).row)))
            .collect();
        let mut has_shared = false;
        for arrival in unpaired {
            let (candidates, _) = ends.candidates(arrival, Some(convention));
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
        // Pair the remaining receives by their words alone, because their clocks may be wrong.
        for arrival in 0..ends.arrivals.len() {
            if self.pairing.sends[arrival].is_none()
                && ends.receive(arrival).action == Action::Receive
            {
                let (mut candidates, is_whole) = ends.candidates(arrival, None);
                candidates.retain(|&offer| ends.offers[offer].is_stated);
                (self.pairing.candidates[arrival], self.is_unsure[arrival]) =
                    (candidates, !is_whole);
                self.pairing.place(arrival);
            }
        }
        let doubts = self.pairing.doubts();
        let is_cut_short = self.pairing.is_cut_short()
            || ends.offers.len() > MAX_CANDIDATES && self.is_unsure.contains(&true);
        let mut matching =
            Matching { has_overtaking: self.overtaken > 0, is_cut_short, ..Matching::default() };
        for (arrival, offer) in self.pairing.sends.iter().enumerate() {
            let receive = ends.arrivals[arrival].event;
            let Some(offer) = *offer else {
                matching.unsent.push(receive);
                continue;
            };
            let (entry, send) = (ends.receive(arrival), ends.send(offer));
            let tie = match () {
                _ if ends.offers[offer]
                    .message
                    .is_some_and(|it| Some(it) == entry.end().message) =>
                {
                    Tie::Name
                }
                _ if !entry.stamp.is_empty() && !send.sent().is_empty() => Tie::Stamp,
                _ if self.is_fifo[arrival] => Tie::Fifo,
                _ if entry.end().peer.or(send.end().peer).is_some() || send.is_broadcast => {
                    Tie::PeerAndClocks
                }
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
            .filter(|it| it.0.is_stated && it.1.is_none());
        matching.lost = lost.map(|(offer, _)| (offer.event, offer.to)).collect();
        if ends.unaddressed == Unaddressed::ToAny {
            matching.forget_copies_not_taken(ends.run);
        }
        matching.follow_stamps(ends.run);
        matching.break_cycles(ends.run);
        matching
    }
}

impl Matching {
    /// A send that was offered to every process is one lost message at most.
    fn forget_copies_not_taken(&mut self, run: &PrintedRun) {
        let mut is_told = vec![false; run.events.len()];
        self.links.iter().for_each(|link| is_told[link.send] = true);
        self.lost.retain_mut(|(send, to)| {
            if !run.events[*send].is_unaddressed() {
                return true;
            }
            *to = None;
            !std::mem::replace(&mut is_told[*send], true)
        });
    }

    /// Protocols often answer without printing a send. A receive that names its sender and quotes a
    /// clock that the sender printed can only have come from that event.
    fn follow_stamps(&mut self, run: &PrintedRun) {
        let quotes = |receive: usize| {
            let entry = &run.events[receive];
            Some((entry.end().peer?, &entry.stamp)).filter(|it| !it.1.is_empty())
        };
        if !self.unsent.iter().any(|&receive| quotes(receive).is_some()) {
            return;
        }
        let others = run.events.iter().enumerate().rev().filter(|it| it.1.action != Action::Send);
        let events: FxHashMap<(usize, &Clocks), usize> =
            others.map(|(place, it)| ((it.row, &it.clocks), place)).collect();
        self.unsent.retain(|&receive| {
            let send = quotes(receive).and_then(|key| events.get(&key));
            self.links.extend(send.map(|&send| Link {
                send,
                receive,
                tie: Tie::Stamp,
                is_guess: true,
            }));
            send.is_none()
        });
    }

    /// Removes links that make a cycle, by replaying the run. If every unfinished process is
    /// waiting for a send that has not happened, the waiting receive with the smallest clock loses
    /// its send.
    fn break_cycles(&mut self, run: &PrintedRun) {
        let (lines, events) = (run.lines(), &run.events);
        let mut send_of = vec![None; events.len()];
        self.links.iter().for_each(|link| send_of[link.receive] = Some(link.send));
        let (mut next, mut is_done) = (vec![0; lines.len()], vec![false; events.len()]);
        let mut waiting: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        let mut ready: Vec<usize> = (0..lines.len()).collect();
        loop {
            while let Some(row) = ready.pop() {
                while let Some(&event) = lines[row].get(next[row]) {
                    if let Some(send) = send_of[event].filter(|&send| !is_done[send]) {
                        waiting.entry(send).or_default().push(row);
                        break;
                    }
                    (is_done[event], next[row]) = (true, next[row] + 1);
                    ready.extend(waiting.remove(&event).into_iter().flatten());
                }
            }
            let stuck = (0..lines.len()).filter_map(|row| lines[row].get(next[row]).copied());
            let Some(event) = stuck.min_by_key(|&event| (events[event].clocks.size(), event))
            else {
                break;
            };
            let freed = send_of[event].take().filter(|&send| events[send].action == Action::Send);
            self.lost.extend(freed.map(|send| (send, Some(events[event].row))));
            self.unsent.push(event);
            ready.push(events[event].row);
        }
        self.links.retain(|link| send_of[link.receive].is_some());
        self.unsent.sort_unstable();
    }
}
