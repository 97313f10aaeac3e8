//! A diagram with both timestamps of every event.

use std::cell::OnceCell;

use super::lazy_vectors::{Backlog, LazyVectors};
use super::vector::Vectors;
use super::{hybrid, lamport};
use crate::diagram::{Diagram, EventId, Time};

/// How many vectors a preview works out at once, which is about a screenful.
const PREVIEW_STRIDE: usize = 128;

#[derive(Debug)]
pub struct Timeline {
    diagram: Diagram,
    /// By event slot.
    lamport: Vec<u64>,
    vectors: LazyVectors,
    /// By event slot, once it is asked for.
    hybrid: OnceCell<Vec<hybrid::Stamp>>,
}

impl Timeline {
    pub fn of(diagram: Diagram) -> Self {
        let mut pass = Pass::over(diagram);
        while !pass.step(usize::MAX) {}
        pass.finish()
    }

    /// The same as [`Self::of`], and quick for a diagram that differs little from this one's.
    pub fn after(&self, diagram: Diagram) -> Self {
        self.follow(diagram, usize::MAX)
    }

    /// Like [`Self::after`], for one frame of a drag. A vector that is far from the edit is worked out
    /// only if it is asked for, and is then a little slower to look up.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn preview(&self, diagram: Diagram) -> Self {
        self.follow(diagram, PREVIEW_STRIDE)
    }

    fn follow(&self, mut diagram: Diagram, stride: usize) -> Self {
        let Some(affected) = diagram.follow(&self.diagram) else { return Self::of(diagram) };
        let (mut first, mut last) = (Time::MAX, Time::MIN);
        for time in affected.into_iter().map(|event| diagram.time(event)) {
            (first, last) = (first.min(time), last.max(time));
        }
        let mut lamport = self.lamport.clone();
        lamport.resize(diagram.event_slots(), 0);
        lamport::follow(&mut lamport, &self.lamport, &diagram, (first, last));
        let mut vectors = self.vectors.all(&self.diagram).clone();
        vectors.cover(diagram.event_slots());
        let vectors = LazyVectors::catching_up(vectors, &diagram, Backlog { first, last, stride });
        Self { diagram, lamport, vectors, hybrid: OnceCell::new() }
    }

    pub fn diagram(&self) -> &Diagram {
        &self.diagram
    }

    pub fn lamport(&self, event: EventId) -> u64 {
        self.lamport[event.slot()]
    }

    /// One entry for each process, by row.
    pub fn vector(&self, event: EventId) -> &[u32] {
        self.vectors.get(&self.diagram, event)
    }

    /// False only in a [preview](Self::preview), for an event that is thousands of events past an edit
    /// whose effects reach that far.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn has_quick_vector(&self, event: EventId) -> bool {
        self.vectors.is_quick(&self.diagram, event)
    }

    pub fn hybrid(&self, event: EventId) -> hybrid::Stamp {
        self.hybrid.get_or_init(|| hybrid::stamps(&self.diagram))[event.slot()]
    }

    /// The event's own entry: its number on its process, from 1.
    pub fn count(&self, event: EventId) -> u32 {
        self.vector(event)[self.diagram.row_of(event)]
    }
}

/// Works a timeline out in steps, so that the page stays alive meanwhile.
pub struct Pass {
    timeline: Timeline,
    steps: usize,
    /// Events, in the order of time.
    done: usize,
}

impl Pass {
    pub fn over(diagram: Diagram) -> Self {
        let mut vectors = Vectors::new(diagram.processes().len());
        vectors.cover(diagram.event_slots());
        let vectors = LazyVectors::up_to_date(vectors);
        let lamport = vec![0; diagram.event_slots()];
        Self {
            timeline: Timeline { diagram, lamport, vectors, hybrid: OnceCell::new() },
            steps: 0,
            done: 0,
        }
    }

    /// Takes up to `budget` events, and says whether that was all. Each part of the diagram's index is a step of its own.
    pub fn step(&mut self, budget: usize) -> bool {
        let Timeline { diagram, lamport, vectors, .. } = &mut self.timeline;
        let rest = &diagram.events_by_time()[self.done..];
        self.steps += 1;
        match self.steps {
            1 => {}
            2 => _ = diagram.message_count(),
            3 => _ = diagram.longest_flight(),
            _ => {
                let (events, mut vector) =
                    (&rest[..rest.len().min(budget)], vec![0; diagram.processes().len()]);
                lamport::fill(lamport, diagram, events);
                for &event in events {
                    vectors.known.update(diagram, event, &mut vector);
                }
                self.done += events.len();
                return events.len() == rest.len();
            }
        }
        false
    }

    /// Whether the next step builds the index, which takes no notice of the budget, or is the last.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn is_at_an_end(&self, budget: usize) -> bool {
        self.steps < 3 || self.done + budget >= self.timeline.lamport.len()
    }

    /// Once [`Self::step`] has said so.
    pub fn finish(self) -> Timeline {
        self.timeline
    }
}
