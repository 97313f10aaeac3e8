//! Pairs off the processes of two executions, and the like events on each.
//!
//! A process's two lists of events are compared as `diff` compares two files: as many like events as
//! possible are paired in their order. Like events that are then left over in both have *moved*, and
//! are paired too, so that two receives that change places are a change of order and not of content.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use similar::{Algorithm, DiffOp, capture_diff_slices};

use super::likeness::Likeness;
use crate::diagram::{Diagram, EventId, Prefix, ProcessId};
use crate::search::fields;
use crate::steps::{Pace, pause};

/// Comparing two lists can take the square of their length, so longer ones are compared a stretch at
/// a time.
const STRETCH: usize = 1_000;

#[derive(Debug, Default)]
pub struct Twins {
    /// In the first execution's order.
    pub processes: Vec<[ProcessId; 2]>,
    /// One for each of those processes whose events differ.
    pub partings: Vec<Parting>,
    /// The events of the first execution whose twins have other details, process by process.
    pub changed: Vec<EventId>,
    /// By event slot.
    events: [Vec<Option<Twin>>; 2],
}

#[derive(Clone, Copy, Debug)]
struct Twin {
    event: EventId,
    has_moved: bool,
}

/// The first place on a process at which the executions do different things.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parting {
    pub processes: [ProcessId; 2],
    /// The last events before it, unless they differ from the start.
    pub shared: Option<[EventId; 2]>,
    /// What each does next, unless it ends there.
    pub next: [Option<EventId>; 2],
}

/// One process's real events in one execution, and the numbers of each one's likeness and details.
#[derive(Default)]
struct Line {
    events: Vec<EventId>,
    numbers: Vec<u32>,
    details: Vec<u32>,
}

impl Twins {
    pub async fn of(diagrams: [&Diagram; 2], ignores_numbers: bool) -> Self {
        let processes = paired_processes(diagrams, ignores_numbers);
        let name = |side: usize, pair: &[ProcessId; 2]| &*diagrams[side].process(pair[side]).name;
        let shared = processes.iter().filter(|pair| name(0, pair) == name(1, pair));
        let mut likeness = Likeness::new(
            shared.map(|pair| name(0, pair)),
            Prefix::of(diagrams[0]),
            ignores_numbers,
        );
        let events = diagrams.map(|diagram| vec![None; diagram.event_slots()]);
        let (mut twins, mut pace) = (Self { events, ..Self::default() }, Pace::default());
        for &pair in &processes {
            let mut lines: [Line; 2] = Default::default();
            for ((line, diagram), process) in lines.iter_mut().zip(diagrams).zip(pair) {
                for &event in diagram.events_on(process) {
                    if !diagram.event(event).is_placeholder() {
                        line.events.push(event);
                        let [number, details] = likeness.numbers(diagram, event);
                        line.numbers.push(number);
                        line.details.push(details);
                    }
                    pace.spend(8 + fields::text(diagram, event).len()).await;
                }
            }
            twins.pair_in_order(&lines).await;
            twins.pair_moved(&lines);
            twins.partings.extend(twins.parting(pair, &lines));
            twins.note_changed_details(&lines);
        }
        Self { processes, ..twins }
    }

    /// The twin, in the other execution, of an event of execution `side`.
    pub fn of_event(&self, side: usize, event: EventId) -> Option<EventId> {
        self.events[side][event.slot()].map(|twin| twin.event)
    }

    /// Like [`Self::of_event`], but `None` for an event that has moved along its process.
    pub fn in_step(&self, side: usize, event: EventId) -> Option<EventId> {
        self.events[side][event.slot()].filter(|twin| !twin.has_moved).map(|twin| twin.event)
    }

    fn join(&mut self, [first, second]: [EventId; 2], has_moved: bool) {
        self.events[0][first.slot()] = Some(Twin { event: second, has_moved });
        self.events[1][second.slot()] = Some(Twin { event: first, has_moved });
    }

    async fn pair_in_order(&mut self, lines: &[Line; 2]) {
        let mut starts = [0, 0];
        loop {
            let rests = [0, 1].map(|side| &lines[side].numbers[starts[side]..]);
            if rests.iter().any(|rest| rest.is_empty()) {
                return;
            }
            let [old, new] = rests.map(|rest| &rest[..rest.len().min(STRETCH)]);
            let details =
                [0, 1].map(|side| &lines[side].details[starts[side]..][..[old, new][side].len()]);
            // The end of a stretch is paired without knowing what follows. It is left to the next one.
            let is_last = rests.iter().all(|rest| rest.len() <= STRETCH);
            let settled = if is_last { STRETCH } else { STRETCH / 2 };
            let mut last = None;
            for [old_place, new_place] in paired_places([old, new], details) {
                if last.is_some() && old_place.max(new_place) >= settled {
                    break;
                }
                let events = [&lines[0].events[starts[0]..], &lines[1].events[starts[1]..]];
                self.join([events[0][old_place], events[1][new_place]], false);
                last = Some([old_place + 1, new_place + 1]);
            }
            if is_last {
                return;
            }
            // With nothing in common, the one that has more left is taken to have an extra stretch.
            let skipped =
                if rests[0].len() >= rests[1].len() { [settled, 0] } else { [0, settled] };
            let passed = last.unwrap_or(skipped);
            starts = [starts[0] + passed[0], starts[1] + passed[1]];
            pause().await;
        }
    }

    fn parting(&self, processes: [ProcessId; 2], lines: &[Line; 2]) -> Option<Parting> {
        let pairs = lines[0].events.iter().zip(&lines[1].events);
        let place =
            pairs.take_while(|&(&first, &second)| self.in_step(0, first) == Some(second)).count();
        let next = [0, 1].map(|side| lines[side].events.get(place).copied());
        let shared = place.checked_sub(1).map(|last| [0, 1].map(|side| lines[side].events[last]));
        (next != [None, None]).then_some(Parting { processes, shared, next })
    }

    fn note_changed_details(&mut self, [first, second]: &[Line; 2]) {
        let details: FxHashMap<EventId, u32> =
            second.events.iter().copied().zip(second.details.iter().copied()).collect();
        for (&event, own) in first.events.iter().zip(&first.details) {
            if self.of_event(0, event).is_some_and(|twin| details[&twin] != *own) {
                self.changed.push(event);
            }
        }
    }

    fn pair_moved(&mut self, [first, second]: &[Line; 2]) {
        let mut waiting = FxHashMap::<u32, VecDeque<EventId>>::default();
        for (&event, &number) in second.events.iter().zip(&second.numbers) {
            if self.of_event(1, event).is_none() {
                waiting.entry(number).or_default().push_back(event);
            }
        }
        for (&event, number) in first.events.iter().zip(&first.numbers) {
            if self.of_event(0, event).is_none()
                && let Some(twin) = waiting.get_mut(number).and_then(VecDeque::pop_front)
            {
                self.join([event, twin], true);
            }
        }
    }
}

/// The places of as many like events as can be paired in their order.
///
/// If one of six puts is missing, any five can be paired. So events that have the same details are paired
/// first, and the rest between them, unless that leaves more events without a twin.
fn paired_places([old, new]: [&[u32]; 2], details: [&[u32]; 2]) -> Vec<[usize; 2]> {
    let plain = common_places(old, new);
    if plain.len() == old.len().max(new.len()) {
        return plain;
    }
    let (mut anchored, mut from) = (Vec::new(), [0, 0]);
    for anchor in common_places(details[0], details[1]).into_iter().chain([[old.len(), new.len()]])
    {
        let between = common_places(&old[from[0]..anchor[0]], &new[from[1]..anchor[1]]);
        anchored.extend(between.into_iter().map(|[old, new]| [from[0] + old, from[1] + new]));
        anchored.push(anchor);
        from = anchor.map(|place| place + 1);
    }
    anchored.pop();
    if anchored.len() == plain.len() { anchored } else { plain }
}

/// The places of a longest common subsequence, in both lists. A start that they share is part of it.
fn common_places(old: &[u32], new: &[u32]) -> Vec<[usize; 2]> {
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let mut places: Vec<[usize; 2]> = (0..start).map(|place| [place, place]).collect();
    for operation in capture_diff_slices(Algorithm::Myers, &old[start..], &new[start..]) {
        if let DiffOp::Equal { old_index, new_index, len } = operation {
            places.extend((start..start + len).map(|step| [old_index + step, new_index + step]));
        }
    }
    places
}

/// By name. If no name is in both, the names may have a process id or a port in them, and those that
/// differ only in their digits are paired in their order.
fn paired_processes([first, second]: [&Diagram; 2], ignores_numbers: bool) -> Vec<[ProcessId; 2]> {
    let paired_by = |gist: fn(&str) -> String| {
        let mut others = FxHashMap::<String, VecDeque<ProcessId>>::default();
        for &process in second.processes() {
            others.entry(gist(&second.process(process).name)).or_default().push_back(process);
        }
        let pair = |&it: &ProcessId| {
            Some([it, others.get_mut(&gist(&first.process(it).name))?.pop_front()?])
        };
        first.processes().iter().filter_map(pair).collect::<Vec<[ProcessId; 2]>>()
    };
    match paired_by(str::to_owned) {
        pairs if pairs.is_empty() && ignores_numbers => {
            paired_by(|name| name.replace(|sign: char| sign.is_ascii_digit(), ""))
        }
        pairs => pairs,
    }
}
