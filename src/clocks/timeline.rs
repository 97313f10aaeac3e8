//! A diagram with both timestamps of every event.

use std::fmt::Write;

use crate::diagram::{Diagram, EventId};

#[derive(Debug)]
pub struct Timeline {
    diagram: Diagram,
    /// By event slot.
    lamport: Vec<u64>,
    /// By event slot, then by row.
    vectors: Vec<u32>,
    width: usize,
}

impl Timeline {
    /// One pass in time order, which meets every cause before its effects.
    pub fn of(diagram: Diagram) -> Self {
        let width = diagram.processes().len();
        let mut lamport = vec![0; diagram.event_slots()];
        let mut vectors = vec![0; diagram.event_slots() * width];
        let processes = diagram.processes().iter().map(|&id| diagram.process(id));
        let (mut counters, steps): (Vec<u64>, Vec<u64>) =
            processes.map(|p| (p.start, p.step)).unzip();
        let mut knowledge = vec![0_u32; width * width];

        for &event in diagram.events_by_time() {
            let row = diagram.row_of(event);
            let vector = &mut knowledge[row * width..][..width];
            let mut sent = None;
            for sender in diagram.senders(event) {
                sent = sent.max(Some(lamport[sender.slot()]));
                for (own, &heard) in
                    vector.iter_mut().zip(&vectors[sender.slot() * width..][..width])
                {
                    *own = heard.max(*own);
                }
            }
            let weight = diagram.event(event).weight();
            vector[row] += weight;
            vectors[event.slot() * width..][..width].copy_from_slice(vector);
            counters[row] = diagram.rule().tick(counters[row], sent, steps[row])
                + u64::from(weight - 1) * steps[row];
            lamport[event.slot()] = counters[row];
        }
        Self { diagram, lamport, vectors, width }
    }

    #[inline(always)]
    pub fn diagram(&self) -> &Diagram {
        &self.diagram
    }

    #[inline(always)]
    pub fn lamport(&self, event: EventId) -> u64 {
        self.lamport[event.slot()]
    }

    /// One entry for each process, by row.
    #[inline(always)]
    pub fn vector(&self, event: EventId) -> &[u32] {
        &self.vectors[event.slot() * self.width..][..self.width]
    }

    /// The event's own entry: its number on its process, from 1.
    #[inline(always)]
    pub fn count(&self, event: EventId) -> u32 {
        self.vector(event)[self.diagram.row_of(event)]
    }

    /// What the process's Lamport clock read just before the event.
    pub fn lamport_before(&self, event: EventId) -> u64 {
        let start = self.diagram.process_of(event).start;
        self.diagram.previous(event).map_or(start, |previous| self.lamport(previous))
    }
}

/// `[2,3,2]`.
pub fn vector_text(vector: &[u32]) -> String {
    let mut text = String::from("[");
    for (index, entry) in vector.iter().enumerate() {
        let comma = if index == 0 { "" } else { "," };
        let _ = write!(text, "{comma}{entry}");
    }
    text + "]"
}
