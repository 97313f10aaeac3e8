//! A diagram with both timestamps of every event.

use super::{lamport, vector};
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
    pub fn of(diagram: Diagram) -> Self {
        let (lamport, vectors) = (lamport::times(&diagram), vector::vectors(&diagram));
        Self { lamport, vectors, width: diagram.processes().len(), diagram }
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
}
