//! Gives two executions new positions, at which an event is right above its twin where it can be.
//!
//! Events are placed as early as their causes allow, and twins wait for each other. If two pairs of
//! twins are in opposite orders, they would wait for ever. The earliest waiting event of the first
//! execution then goes ahead alone.

use super::twins::Twins;
use crate::clocks::{Pass, Timeline};
use crate::diagram::{Diagram, EventId, GAP, Time};
use crate::steps::{Pace, pause};

/// Events to a step, when the clocks are worked out again.
const BUDGET: usize = 2_000;

pub(super) async fn aligned(diagrams: [&Diagram; 2], twins: &Twins) -> [Timeline; 2] {
    let [first, second] = positions(diagrams, twins).await;
    [moved(diagrams[0], &first).await, moved(diagrams[1], &second).await]
}

async fn moved(diagram: &Diagram, positions: &[Option<Time>]) -> Timeline {
    pause().await;
    let mut pass =
        Pass::over(diagram.placed_no_earlier(|event| positions[event.slot()].unwrap_or(0)));
    while !pass.step(BUDGET) {
        pause().await;
    }
    pass.finish()
}

struct Aligner<'a> {
    diagrams: [&'a Diagram; 2],
    twins: &'a Twins,
    /// By event slot.
    positions: [Vec<Option<Time>>; 2],
    /// By row: how many events have been placed.
    placed: [Vec<usize>; 2],
}

async fn positions(diagrams: [&Diagram; 2], twins: &Twins) -> [Vec<Option<Time>>; 2] {
    let mut aligner = Aligner {
        diagrams,
        twins,
        positions: diagrams.map(|diagram| vec![None; diagram.event_slots()]),
        placed: diagrams.map(|diagram| vec![0; diagram.processes().len()]),
    };
    let (mut pace, mut by_time) = (Pace::default(), diagrams[0].events_by_time().iter().copied());
    loop {
        let mut has_placed = false;
        for side in [0, 1] {
            for row in 0..diagrams[side].processes().len() {
                while aligner.place_next(side, row) {
                    has_placed = true;
                    pace.spend(8).await;
                }
                pace.spend(4).await;
            }
        }
        if !has_placed {
            let waiting = by_time.find_map(|event| {
                let is_placed = aligner.positions[0][event.slot()].is_some();
                Some((event, aligner.earliest(0, event).filter(|_| !is_placed)?))
            });
            let Some((event, position)) = waiting else { return aligner.positions };
            aligner.place(0, event, position);
        }
    }
}

impl Aligner<'_> {
    /// Places the next event of that process, with its twin, if both are ready.
    fn place_next(&mut self, side: usize, row: usize) -> bool {
        let diagram = self.diagrams[side];
        let line = diagram.events_on(diagram.processes()[row]);
        let Some(&event) = line.get(self.placed[side][row]) else { return false };
        let Some(mut position) = self.earliest(side, event) else { return false };
        let is_waiting = |twin: &EventId| self.positions[1 - side][twin.slot()].is_none();
        if let Some(twin) = self.twins.in_step(side, event).filter(is_waiting) {
            let Some(its_own) = self.earliest(1 - side, twin) else { return false };
            position = position.max(its_own);
            self.place(1 - side, twin, position);
        }
        self.place(side, event, position);
        true
    }

    /// `None` until all its causes are placed.
    fn earliest(&self, side: usize, event: EventId) -> Option<Time> {
        let mut causes = self.diagrams[side].causes(event);
        causes.try_fold(0, |time, cause| Some(time.max(self.positions[side][cause.slot()]? + GAP)))
    }

    fn place(&mut self, side: usize, event: EventId, position: Time) {
        self.positions[side][event.slot()] = Some(position);
        self.placed[side][self.diagrams[side].row_of(event)] += 1;
    }
}
