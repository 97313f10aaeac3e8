//! The whole run in a strip, for finding one's way in a long one.

use std::fmt::Write;

use super::{Viewport, within};
use crate::diagram::{Diagram, EventId, Time};

/// Positions across the strip are thousandths of its width.
#[derive(Debug, PartialEq)]
pub struct Overview {
    span: (f64, f64),
    /// Path data, 1,000 wide and one unit for each process high: where each process is busy.
    pub activity: String,
}

impl Overview {
    pub fn of(diagram: &Diagram) -> Self {
        let (first, last) = diagram.span().unwrap_or((0, 0));
        let mut overview =
            Self { span: (first.into(), f64::from(last) + 1.0), activity: String::new() };
        for (row, &process) in diagram.processes().iter().enumerate() {
            for (start, end) in overview.stretches(diagram, diagram.events_on(process)) {
                let _ = write!(overview.activity, "M{start},{row}.5H{end}");
            }
        }
        overview
    }

    /// Path data for full-height marks, one unit high. The events must be in time order.
    pub fn ticks(&self, diagram: &Diagram, events: &[EventId]) -> String {
        let mut path = String::new();
        for (start, end) in self.stretches(diagram, events) {
            let _ = write!(path, "M{start},0H{end}V1H{start}z");
        }
        path
    }

    fn stretches(&self, diagram: &Diagram, mut events: &[EventId]) -> Vec<(u32, u32)> {
        const CELL: u32 = 2;
        let cell = |event: EventId| self.place(diagram.time(event)) as u32 / CELL * CELL;
        let mut stretches: Vec<(u32, u32)> = Vec::new();
        let mut taken = 1;
        while let Some(start) = events.first().map(|&event| cell(event)) {
            // Cells are much alike, and a search of the whole rest would roam through memory.
            let is_near = events.get(2 * taken).is_some_and(|&event| cell(event) > start);
            let near = if is_near { &events[..2 * taken] } else { events };
            taken = near.partition_point(|&event| cell(event) <= start);
            events = &events[taken..];
            match stretches.last_mut() {
                Some(last) if last.1 == start => last.1 += CELL,
                _ => stretches.push((start, start + CELL)),
            }
        }
        stretches
    }

    pub fn place(&self, time: Time) -> f64 {
        within((f64::from(time) - self.span.0) / (self.span.1 - self.span.0), 0.0, 1.0) * 1000.0
    }

    pub fn time_at(&self, share: f64) -> Time {
        (self.span.0 + (self.span.1 - self.span.0) * within(share, 0.0, 1.0)) as Time
    }

    /// Where the part in view starts and ends.
    pub fn window(&self, viewport: &Viewport) -> (f64, f64) {
        let (first, last) = viewport.times(0.0);
        (self.place(first), self.place(last))
    }
}
