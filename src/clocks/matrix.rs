//! Matrix clocks: what an event knows that each process knows. One is made only when it is asked for.

use super::Timeline;
use crate::diagram::EventId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    /// By row: that process's latest event in the past, or the event itself.
    pub sources: Vec<Option<EventId>>,
    /// The vector of each of those, or zeros.
    pub rows: Vec<Vec<u32>>,
    /// The least entry of each column: how many of that process's events all are known to have seen.
    pub seen_by_all: Vec<u32>,
}

impl Timeline {
    pub fn matrix(&self, event: EventId) -> Matrix {
        let vector = self.vector(event);
        let mut matrix =
            Matrix { sources: Vec::new(), rows: Vec::new(), seen_by_all: vector.into() };
        for (row, &count) in vector.iter().enumerate() {
            let source = self.event_counted(row, count);
            let known = source.map_or(vec![0; vector.len()], |source| self.vector(source).into());
            for (least, &entry) in matrix.seen_by_all.iter_mut().zip(&known) {
                *least = entry.min(*least);
            }
            matrix.sources.push(source);
            matrix.rows.push(known);
        }
        matrix
    }

    /// The last event in that row whose own entry is at most `count`.
    pub fn event_counted(&self, row: usize, count: u32) -> Option<EventId> {
        let line = self.diagram().events_on(self.diagram().processes()[row]);
        line[..line.partition_point(|&event| self.count(event) <= count)].last().copied()
    }
}
