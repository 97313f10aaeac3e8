//! A cut as a position on each line, so that it stays where it was drawn while events come, go and
//! are dragged across it.

use std::collections::BTreeMap;

use crate::diagram::{Correspondence, Diagram, EventId, ProcessId, Time};
use crate::editor::{Cause, Change};
use crate::order::Cut;
use crate::scene::cut;

/// In the document's own positions, whatever is folded.
#[derive(Clone)]
pub struct Place {
    positions: BTreeMap<ProcessId, Time>,
    /// For any other process.
    usual: Time,
}

impl Place {
    pub fn of(diagram: &Diagram, cut: &Cut) -> Self {
        let positions = cut::positions(diagram, cut);
        let usual = positions.last().copied().unwrap_or(0);
        Self { positions: diagram.processes().iter().copied().zip(positions).collect(), usual }
    }

    pub fn straight(usual: Time) -> Self {
        Self { positions: BTreeMap::new(), usual }
    }

    pub fn set(&mut self, diagram: &Diagram, row: usize, position: Time) {
        self.positions.insert(diagram.processes()[row], position);
    }

    pub fn by_row(&self, diagram: &Diagram) -> Vec<Time> {
        diagram.processes().iter().map(|&process| self.on(process)).collect()
    }

    fn on(&self, process: ProcessId) -> Time {
        self.positions.get(&process).copied().unwrap_or(self.usual)
    }

    pub fn after(&self, change: &Change) -> Self {
        let follow =
            |(&process, &time): (&ProcessId, &Time)| Some((change.process(process)?, time));
        let mut place =
            Self { positions: self.positions.iter().filter_map(follow).collect(), ..*self };
        // Only a gesture takes an event across the cut. Typing moves events just to make room.
        if change.cause != Cause::Edit {
            for &process in change.diagrams().0.processes() {
                place.keep_events(change, process, self.on(process));
            }
        }
        place
    }

    /// Moves the cut on one line as little as keeps it between the same two events.
    fn keep_events(&mut self, change: &Change, process: ProcessId, position: Time) {
        let (before, after) = change.diagrams();
        let Some(new) = change.process(process) else { return };
        let line = before.events_on(process);
        let (inside, outside) =
            line.split_at(line.partition_point(|&it| before.time(it) <= position));
        let time_now = |&event: &EventId| {
            change
                .event(event)
                .filter(|&it| after.event(it).process == new)
                .map(|it| after.time(it))
        };
        let least = inside.iter().rev().find_map(time_now).unwrap_or(Time::MIN);
        let most = outside.iter().find_map(time_now).map_or(Time::MAX, |time| time - 1);
        let kept = position.min(most).max(least);
        if kept != position {
            let cut = Cut::at_time(after, kept);
            self.positions.insert(new, cut::positions(after, &cut)[after.row(new)]);
        }
    }
}
