//! Counts the features of a run: how its clocks move, and whether its sends and receives pair up.
//! It is asked thousands of times, so it looks things up and makes no matching.

use std::cell::{Cell, RefCell};

use rustc_hash::{FxHashMap, FxHashSet};

use super::channels;
use super::features::{Feature, Features};
use crate::claims::pace::Pace;
use crate::import::printed::names::NameId;
use crate::import::printed::run::{Action, Clocks, Entry, PrintedRun};

/// So many sends with one key are looked at.
const MAX_LOOKED_AT: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Size(u64),
    OwnEntry(usize, u32),
    Message(NameId),
}

struct Survey<'a> {
    run: &'a PrintedRun,
    paces: Vec<Pace>,
    has_sends: bool,
    has_receives: bool,
    has_unclocked_sends: bool,
    /// Some sends print their clock, and receives print only their stamps.
    is_protocol: bool,
    /// The events that may have sent something.
    sources: FxHashMap<Key, Vec<usize>>,
    /// Each send, with a process that has quoted it.
    quoted: FxHashSet<(usize, usize)>,
    features: Features,
    witnesses: RefCell<Witnesses>,
    /// How many Lamport times each way of going wrong would give: the stamp itself, a tick past it, two
    /// ticks, and no merge. Among many sends some way fits by chance, but a program has only one.
    odd_ways: Cell<[usize; 4]>,
}

/// The records whose clocks show that they are one end of a message, whatever their words say.
#[derive(Default)]
pub struct Witnesses {
    pub receives: FxHashSet<usize>,
    pub sends: FxHashSet<usize>,
}

pub fn of(run: &PrintedRun) -> Features {
    with_witnesses(run).0
}

pub fn with_witnesses(run: &PrintedRun) -> (Features, Witnesses) {
    let (has_sends, has_receives) = (run.has(Action::Send), run.has(Action::Receive));
    let has_unclocked_sends =
        run.events.iter().any(|it| it.action == Action::Send && it.sent().is_empty());
    let mut receives = run.events.iter().filter(|it| it.action == Action::Receive);
    let is_protocol = has_receives
        && run.events.iter().any(|it| it.action == Action::Send && !it.clocks.is_empty())
        && receives
            .all(|it| !it.stamp.is_empty() && (it.clocks.is_empty() || it.has_borrowed_clock));
    let (sources, quoted) = (sources(run, has_sends), FxHashSet::default());
    let mut survey = Survey {
        run,
        paces: run.paces(),
        has_sends,
        has_receives,
        has_unclocked_sends,
        is_protocol,
        sources,
        quoted,
        features: Features::default(),
        witnesses: RefCell::default(),
        odd_ways: Cell::default(),
    };
    let zeros = Clocks {
        lamport: Some(0),
        vector: run.has_vectors().then(|| vec![0; run.processes.len()].into()),
    };
    let mut clocks: Vec<Option<Clocks>> = vec![None; run.processes.len()];
    let (mut arrivals, mut assumed_ticks) = (Vec::new(), vec![0; run.processes.len()]);
    let mut last: Vec<Option<&Entry>> = vec![None; run.processes.len()];
    for event in &run.events {
        let (before, step) = (clocks[event.row].take(), survey.paces[event.row].step);
        let is_resent = last[event.row]
            .replace(event)
            .is_some_and(|it| it.action == Action::Send && it.end() == event.end());
        let mut moved = survey.movement(event, before.as_ref(), &zeros, is_resent);
        if !event.clocks.is_empty() {
            // Events that print no clock of their own were taken to tick, and may not have.
            let ticks = std::mem::take(&mut assumed_ticks[event.row]);
            if ticks > 0 && matches!(moved, Feature::Fall | Feature::Stall | Feature::Unticked) {
                let earlier = before.as_ref().map(|it| it.moved(event.row, -ticks));
                moved = survey.movement(event, earlier.as_ref(), &zeros, is_resent);
            }
        }
        // In causal broadcast no receive ticks.
        let prints_only_a_stamp = moved == Feature::OtherClockOnly && event.stamp.vector.is_some();
        assumed_ticks[event.row] +=
            i64::from(moved == Feature::UnclockedSend || prints_only_a_stamp);
        survey.features.count(moved, 1);
        if event.action == Action::Receive {
            survey.weigh_receive(event, moved);
        }
        let has_merged =
            matches!(moved, Feature::Merge | Feature::InferredMerge | Feature::OddMerge);
        arrivals.extend(
            (event.action == Action::Receive || event.action == Action::Unknown && has_merged)
                .then_some(event),
        );
        let stamp = if event.action == Action::Receive { &event.stamp } else { &event.clocks };
        let worked_out = || before.as_ref().unwrap_or(&zeros).after(stamp, event.row, step);
        clocks[event.row] =
            Some(if event.clocks.is_empty() { worked_out() } else { event.clocks.clone() });
    }
    survey.features += &channels::of(run, arrivals);
    if !run.has_vectors() {
        let consistent = survey.odd_ways.get().into_iter().max().unwrap_or(0);
        survey.features.demote(Feature::OddMerge, consistent, Feature::Gap);
    }
    if are_stamps_like_clocks(run) {
        survey.features.demote(Feature::StampFound, 0, Feature::StampLikeClock);
    }
    survey.weigh_free_choices();
    (survey.features, survey.witnesses.into_inner())
}

/// Stamps come from other processes, and late. So if many receives print only a stamp, and yet every
/// value that a process prints is above the one before it, those are its own clock.
fn are_stamps_like_clocks(run: &PrintedRun) -> bool {
    const MIN_STAMPS: usize = 20;
    let (mut last, mut stamps) = (vec![None; run.processes.len()], 0);
    for event in &run.events {
        let stamp = event.stamp.lamport.filter(|_| event.action == Action::Receive);
        let Some(value) = event.clocks.lamport.or(stamp) else { continue };
        if last[event.row].replace(value) >= Some(value) {
            return false;
        }
        stamps += usize::from(event.clocks.lamport.is_none());
    }
    stamps >= MIN_STAMPS
}

fn sources(run: &PrintedRun, has_sends: bool) -> FxHashMap<Key, Vec<usize>> {
    let (mut sources, has_unknown) =
        (FxHashMap::<Key, Vec<usize>>::default(), run.has(Action::Unknown));
    let may_send = |it: &(usize, &Entry)| match it.1.action {
        Action::Send | Action::Unknown => true,
        Action::Receive => !has_sends && has_unknown,
        Action::Local => false,
    };
    for (place, event) in run.events.iter().enumerate().filter(may_send) {
        let sent = event.sent();
        let keys = [
            (!sent.is_empty()).then(|| Key::Size(sent.size())),
            sent.vector.as_ref().map(|it| Key::OwnEntry(event.row, it[event.row])),
        ];
        for key in keys
            .into_iter()
            .flatten()
            .chain(event.ends.iter().filter_map(|it| it.message.map(Key::Message)))
        {
            sources.entry(key).or_default().push(place);
        }
    }
    sources
}

impl<'a> Survey<'a> {
    /// The sends with that key that the words of the two lines allow.
    fn sends(&self, key: Key, receive: &'a Entry) -> impl Iterator<Item = (usize, &'a Entry)> {
        let (end, run) = (receive.end(), self.run);
        let is_allowed = move |&(_, send): &(usize, &Entry)| {
            let is_for_it = |it: &crate::import::printed::run::End| {
                it.peer.is_none_or(|to| to == receive.row || send.is_broadcast)
                    && it.message.zip(end.message).is_none_or(|(a, b)| a == b)
            };
            (send.row != receive.row || end.peer.is_some())
                && end.peer.is_none_or(|from| from == send.row)
                && (send.ends.is_empty() || send.ends.iter().any(is_for_it))
        };
        let places = self.sources.get(&key).into_iter().flatten().take(MAX_LOOKED_AT * 8);
        places.map(move |&place| (place, &run.events[place])).filter(is_allowed).take(MAX_LOOKED_AT)
    }

    fn noted(
        &self,
        send: Option<(usize, &'a Entry)>,
        receive: &Entry,
    ) -> Option<(usize, &'a Entry)> {
        let mut witnesses = self.witnesses.borrow_mut();
        witnesses.sends.insert(send?.1.record);
        witnesses.receives.insert(receive.record);
        send
    }

    fn movement(
        &self,
        event: &'a Entry,
        before: Option<&Clocks>,
        zeros: &Clocks,
        is_resent: bool,
    ) -> Feature {
        let (row, Pace { step, start }) = (event.row, self.paces[event.row]);
        let Some(now) = event.clocks.own(row) else {
            let has_other = !event.before.is_empty()
                || event.action == Action::Receive && !event.stamp.is_empty();
            let is_addressed = event.action == Action::Send && event.end().peer.is_some();
            return match has_other {
                true => Feature::OtherClockOnly,
                false if is_addressed && self.is_protocol => Feature::UnclockedSend,
                false => Feature::Unclocked,
            };
        };
        let known = before.or(Some(&event.before)).filter(|it| it.own(row).is_some());
        let then = known.unwrap_or(zeros);
        let has_news =
            event.clocks.vector.as_ref().zip(then.vector.as_ref()).is_some_and(|(now, then)| {
                (0..now.len()).any(|at| at != row && now[at] != then[at])
            });
        let own = known
            .and_then(|it| it.own(row))
            .or(start.filter(|_| event.action == Action::Receive && event.clocks.vector.is_none()))
            .unwrap_or(0);
        let copies =
            if event.is_broadcast { self.run.processes.len() - 1 } else { event.ends.len() } as u64;
        let moved = match now.checked_sub(own) {
            _ if has_news => self.vector_jump(event, then, now.checked_sub(own) == Some(step)),
            _ if event.action == Action::Receive && event.clocks.vector.is_none() => {
                self.received_time(event, own, now)
            }
            Some(rise)
                if rise == step
                    || event.action == Action::Send && rise == step * copies && rise > 0 =>
            {
                Feature::Tick
            }
            Some(0) if event.action == Action::Send && !is_resent && now > 0 => Feature::Unticked,
            Some(0) if event.action == Action::Receive => Feature::Unticked,
            Some(0) => Feature::Stall,
            Some(_) if event.action == Action::Unknown && event.clocks.vector.is_none() => {
                let found =
                    self.noted(self.sends(Key::Size(now - step.min(now)), event).next(), event);
                found
                    .filter(|_| !self.has_receives)
                    .map_or(Feature::Gap, |_| Feature::InferredMerge)
            }
            Some(_) if event.clocks.vector.is_none() && self.has_arrived(event, now) => {
                Feature::ArrivalMerge
            }
            Some(_) => Feature::Gap,
            None => Feature::Fall,
        };
        if known.is_none() && matches!(moved, Feature::Stall | Feature::Gap) {
            Feature::Start
        } else {
            moved
        }
    }

    /// Whether a listener can have raised the clock, on a message that is addressed to this process.
    fn has_arrived(&self, event: &Entry, now: u64) -> bool {
        let sends = self
            .sources
            .get(&Key::Size(now.saturating_sub(self.paces[event.row].step)))
            .into_iter()
            .flatten();
        sends
            .take(MAX_LOOKED_AT)
            .any(|&send| self.run.events[send].ends.iter().any(|it| it.peer == Some(event.row)))
    }

    fn received_time(&self, event: &'a Entry, own: u64, now: u64) -> Feature {
        let step = self.paces[event.row].step;
        let source = |less: u64| {
            now.checked_sub(less).and_then(|sent| self.sends(Key::Size(sent), event).next())
        };
        let unexplained = if now > own { Feature::Gap } else { Feature::Fall };
        let odd_ways = match event.stamp.lamport {
            _ if now == own => return Feature::Unticked,
            Some(stamp) if own.max(stamp) + step == now => {
                return if stamp > own { Feature::Merge } else { Feature::Tick };
            }
            Some(stamp) if now > own.max(stamp) + 2 * step && self.has_arrived(event, now) => {
                return Feature::ArrivalMerge;
            }
            Some(stamp) => [
                now == stamp,
                now == stamp + step,
                now == own.max(stamp) + 2 * step,
                now == own + step,
            ],
            None if now == own + step => return Feature::Tick,
            None => {
                match self.noted(source(step).or_else(|| source(1)).filter(|_| now > own), event) {
                    Some((_, send)) if send.action == Action::Send => return Feature::Merge,
                    Some(_) => return Feature::InferredMerge,
                    None if !self.has_sends => return unexplained,
                    None => [
                        source(0).is_some(),
                        source(step).is_some(),
                        now == own + 2 * step || source(2 * step).is_some(),
                        false,
                    ],
                }
            }
        };
        self.odd_ways
            .set(std::array::from_fn(|way| self.odd_ways.get()[way] + usize::from(odd_ways[way])));
        if odd_ways.contains(&true) { Feature::OddMerge } else { unexplained }
    }

    /// For a vector in which another process's entry has changed.
    fn vector_jump(&self, event: &'a Entry, before: &Clocks, has_ticked: bool) -> Feature {
        let (Some(now), Some(then)) = (&event.clocks.vector, &before.vector) else {
            return Feature::Gap;
        };
        let others = || (0..now.len()).filter(|&at| at != event.row);
        let is_merge_of = |sent: &[u32], early: Option<usize>| {
            others().all(|at| {
                now[at] == then[at].max(sent[at].saturating_sub(u32::from(early == Some(at))))
            })
        };
        let source = |is_early: bool| {
            others().filter(|&at| now[at] > then[at]).find_map(|at| {
                let mut sends =
                    self.sends(Key::OwnEntry(at, now[at].saturating_add(is_early.into())), event);
                sends.find(|it| {
                    it.1.sent()
                        .vector
                        .as_ref()
                        .is_some_and(|sent| is_merge_of(sent, is_early.then_some(at)))
                })
            })
        };
        let has_fallen = others().any(|at| now[at] < then[at]);
        match (event.action, &event.stamp.vector) {
            (Action::Local | Action::Send, _) => {
                if has_fallen {
                    Feature::Fall
                } else {
                    Feature::Stall
                }
            }
            (Action::Receive, Some(stamp)) if !is_merge_of(stamp, None) => {
                if has_fallen {
                    Feature::Fall
                } else {
                    Feature::Gap
                }
            }
            (Action::Receive, Some(_)) => Feature::Merge,
            _ if self.noted(source(false), event).is_some() => {
                if has_ticked || event.action == Action::Receive {
                    Feature::Merge
                } else {
                    Feature::OddMerge
                }
            }
            (Action::Receive, _) if source(true).is_some() => Feature::OddMerge,
            _ => {
                if has_fallen {
                    Feature::Fall
                } else {
                    Feature::Gap
                }
            }
        }
    }

    fn weigh_receive(&mut self, event: &'a Entry, moved: Feature) {
        if !self.has_sends {
            let has_jumped = matches!(moved, Feature::Merge | Feature::InferredMerge);
            self.features.count(if has_jumped { Feature::Heard } else { Feature::Unheard }, 1);
        }
        if let Some(name) = event.end().message {
            let is_its_own = |it: &(usize, &Entry)| {
                !self.quoted.contains(&(it.0 + self.run.events.len(), event.row))
            };
            let found = self.sends(Key::Message(name), event).find(is_its_own).map(|it| it.0);
            self.quoted.extend(
                found
                    .filter(|_| self.has_sends)
                    .map(|send| (send + self.run.events.len(), event.row)),
            );
            // A name that many messages have tells little.
            let is_telling = self.sends(Key::Message(name), event).nth(2).is_none();
            self.features
                .count_if(Feature::NameFound, found.is_some() && is_telling && self.has_sends);
            self.features.count_if(Feature::NameMissing, found.is_none());
        }
        if !event.stamp.is_empty() {
            let is_its_own = |it: &(usize, &Entry)| !self.quoted.contains(&(it.0, event.row));
            let quoted = |more: u64| {
                let mut sends =
                    self.sends(Key::Size(event.stamp.size() + more), event).filter(is_its_own);
                sends.find(|it| more > 0 || !it.1.sent().contradicts(&event.stamp)).map(|it| it.0)
            };
            // A stamp that is taken before the tick is one behind.
            let found = quoted(0)
                .or_else(|| quoted(1).filter(|_| matches!(moved, Feature::Merge | Feature::Tick)));
            self.quoted.extend(found.map(|send| (send, event.row)));
            self.noted(found.map(|send| (send, &self.run.events[send])), event);
            self.features.count_if(Feature::StampFound, found.is_some());
            self.features
                .count_if(Feature::StampMissing, found.is_none() && !self.has_unclocked_sends);
        }
    }

    fn weigh_free_choices(&mut self) {
        let events = &self.run.events;
        let printing = self.run.lines().iter().filter(|line| !line.is_empty()).count();
        self.features.count(Feature::Process, printing);
        self.features.count(Feature::SilentProcess, self.run.processes.len() - printing);
        self.features
            .count(Feature::Solitary, if self.run.processes.len() == 1 { events.len() } else { 0 });
        self.features
            .count(Feature::OwnStep, self.paces.iter().filter(|pace| pace.step > 1).count());
        let counts_lines = events.windows(2).all(|pair| {
            pair[0].clocks.lamport.is_some_and(|it| Some(it + 1) == pair[1].clocks.lamport)
        });
        self.features.count(
            Feature::Numbering,
            if counts_lines && events.len() > 4 && !self.has_receives { events.len() } else { 0 },
        );
    }
}
