//! Lamport's total order, its ties, and the concurrent pairs that it puts in order all the same.

use std::ops::Range;

use crate::clocks::Timeline;
use crate::diagram::words::listed;
use crate::diagram::{EventId, ProcessId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pairs {
    #[default]
    Concurrent,
    /// Concurrent, but with different Lamport times, as if one had happened before the other.
    Misleading,
}

/// Belongs to one timeline. Building it takes time in proportion to events × processes.
#[derive(Debug, PartialEq, Eq)]
pub struct Ranking {
    events: Vec<EventId>,
    /// By kind of pair, then by place: the pairs whose second event comes before that place.
    pairs_before: [Vec<u64>; 2],
}

impl Ranking {
    pub fn of(timeline: &Timeline) -> Self {
        let events = timeline.lamport_order();
        let pasts = past_sizes(timeline);
        let [mut concurrent, mut misleading] = [vec![0], vec![0]];
        let mut tie_start = 0;
        // Whatever comes earlier in the order and is not in an event's past is concurrent with it.
        for (place, &event) in events.iter().enumerate() {
            if timeline.lamport(event) != timeline.lamport(events[tie_start]) {
                tie_start = place;
            }
            let past = u64::from(pasts[event.slot()]);
            concurrent.push(concurrent[place] + place as u64 - past);
            misleading.push(misleading[place] + tie_start as u64 - past);
        }
        Self { events, pairs_before: [concurrent, misleading] }
    }

    pub fn events(&self) -> &[EventId] {
        &self.events
    }

    pub fn place(&self, timeline: &Timeline, event: EventId) -> usize {
        let rank = |event: EventId| (timeline.lamport(event), timeline.diagram().row_of(event));
        self.events.partition_point(|&other| rank(other) < rank(event))
    }

    /// A place in the earliest tie: the first at which a concurrent pair does not mislead.
    pub fn first_tie(&self) -> Option<usize> {
        let [concurrent, misleading] = &self.pairs_before;
        (0..self.events.len()).find(|&place| concurrent[place + 1] > misleading[place + 1])
    }

    /// The places of all events that share this place's Lamport time, if there are several.
    pub fn tie(&self, timeline: &Timeline, place: usize) -> Option<Range<usize>> {
        let time = timeline.lamport(*self.events.get(place)?);
        let below = |time| self.events.partition_point(|&event| timeline.lamport(event) < time);
        Some(below(time)..below(time + 1)).filter(|tie| tie.len() > 1)
    }

    /// How the tie at this place is broken, if there is one.
    pub fn tie_break(&self, timeline: &Timeline, place: usize) -> Option<String> {
        let diagram = timeline.diagram();
        let tied = &self.events[self.tie(timeline, place)?];
        let names: Vec<String> = tied.iter().map(|&id| format!("“{}”", diagram.name(id))).collect();
        let processes: Vec<&str> = tied.iter().map(|&id| &*diagram.process_of(id).name).collect();
        Some(format!(
            "{} have the same Lamport time, {}. The order of the processes breaks the tie: \
             {}{}.",
            listed(&names.iter().map(String::as_str).collect::<Vec<_>>(), 5),
            timeline.lamport(tied[0]),
            processes[..tied.len().min(5)].join(" before "),
            if tied.len() > 5 { ", and so on" } else { "" }
        ))
    }

    pub fn pair_count(&self, kind: Pairs) -> u64 {
        self.pairs_before[kind as usize][self.events.len()]
    }

    /// Up to `max_count` pairs from number `from` on, counted from 0. Each is in Lamport's order.
    pub fn pairs(
        &self,
        timeline: &Timeline,
        kind: Pairs,
        from: u64,
        max_count: usize,
    ) -> Vec<(EventId, EventId)> {
        let diagram = timeline.diagram();
        let before = &self.pairs_before[kind as usize];
        let end = from.saturating_add(max_count as u64).min(self.pair_count(kind));
        let mut pairs = Vec::new();
        let mut at = from;
        while at < end {
            let place = before.partition_point(|&count| count <= at) - 1;
            let second = self.events[place];
            let mut skip = (at - before[place]) as usize;
            for (row, &process) in diagram.processes().iter().enumerate() {
                let wins_ties = kind == Pairs::Concurrent && row < diagram.row_of(second);
                let limit = timeline.lamport(second) + u64::from(wins_ties);
                let line = timeline.cone(second, process).concurrent;
                let firsts = &line[..line.partition_point(|&id| timeline.lamport(id) < limit)];
                let wanted = firsts.iter().skip(skip).take(max_count - pairs.len());
                pairs.extend(wanted.map(|&first| (first, second)));
                skip = skip.saturating_sub(firsts.len());
            }
            at = before[place + 1];
        }
        pairs
    }
}

/// By event slot: how many events happened before it.
fn past_sizes(timeline: &Timeline) -> Vec<u32> {
    let diagram = timeline.diagram();
    let lines: Vec<&[EventId]> =
        diagram.processes().iter().map(|&id| diagram.events_on(id)).collect();
    let mut sizes = vec![0; diagram.event_slots()];
    if !diagram.has_placeholders() {
        for &event in diagram.events_by_time() {
            sizes[event.slot()] = timeline.vector(event).iter().sum::<u32>() - 1;
        }
        return sizes;
    }
    // A vector counts every event that a placeholder stands for, so walk the lines instead.
    let counts: Vec<Vec<u32>> =
        lines.iter().map(|line| line.iter().map(|&id| timeline.count(id)).collect()).collect();
    for line in lines {
        let mut known = vec![0; counts.len()];
        for &event in line {
            for ((known, counts), entry) in
                known.iter_mut().zip(&counts).zip(timeline.vector(event))
            {
                while counts.get(*known).is_some_and(|count| count <= entry) {
                    *known += 1;
                }
            }
            sizes[event.slot()] = known.iter().sum::<usize>() as u32 - 1;
        }
    }
    sizes
}

impl Timeline {
    /// What the process's Lamport clock reads once Lamport's total order has reached the event.
    pub fn clock_after(&self, event: EventId, process: ProcessId) -> u64 {
        let diagram = self.diagram();
        let rank = |event: EventId| (self.lamport(event), diagram.row_of(event));
        let line = diagram.events_on(process);
        let done = &line[..line.partition_point(|&other| rank(other) <= rank(event))];
        done.last().map_or(diagram.process(process).start, |&last| self.lamport(last))
    }
}
