//! A diagram with both timestamps of every event.

use std::cell::OnceCell;

use super::{hybrid, lamport, vector};
use crate::diagram::{Diagram, EventId};

#[derive(Debug)]
pub struct Timeline {
    diagram: Diagram,
    /// By event slot.
    lamport: Vec<u64>,
    /// By event slot, then by row.
    vectors: Vec<u32>,
    width: usize,
    /// By event slot, once it is asked for.
    hybrid: OnceCell<Vec<hybrid::Stamp>>,
}

impl Timeline {
    pub fn of(diagram: Diagram) -> Self {
        let (lamport, vectors) = (lamport::times(&diagram), vector::vectors(&diagram));
        let width = diagram.processes().len();
        Self { lamport, vectors, width, hybrid: OnceCell::new(), diagram }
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

    pub fn hybrid(&self, event: EventId) -> hybrid::Stamp {
        self.hybrid.get_or_init(|| hybrid::stamps(&self.diagram))[event.slot()]
    }

    /// The event's own entry: its number on its process, from 1.
    #[inline(always)]
    pub fn count(&self, event: EventId) -> u32 {
        self.vector(event)[self.diagram.row_of(event)]
    }
}
