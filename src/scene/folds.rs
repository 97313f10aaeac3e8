//! Runs of local events, each drawn as one dot.

use crate::diagram::{Diagram, EventId, GAP};

const MIN_FOLDED_EVENTS: usize = 3;

#[derive(Debug)]
pub struct Folds {
    /// By event slot: how many events its dot stands for. Zero inside a fold.
    sizes: Vec<u32>,
}

impl Folds {
    /// Folds every run but those with an event of `open` in them.
    pub fn of(diagram: &Diagram, open: &[EventId]) -> Self {
        let is_local = |event: &EventId| {
            diagram.incoming(*event).is_empty()
                && diagram.outgoing(*event).is_empty()
                && !diagram.event(*event).is_placeholder()
        };
        let mut is_open = vec![false; diagram.event_slots()];
        for event in open.iter().filter(|&&event| diagram.has_event(event)) {
            is_open[event.slot()] = true;
        }
        let mut sizes = vec![1; diagram.event_slots()];
        for &process in diagram.processes() {
            for run in diagram.events_on(process).split(|event| !is_local(event)) {
                if run.len() >= MIN_FOLDED_EVENTS && !run.iter().any(|event| is_open[event.slot()])
                {
                    run.iter().for_each(|event| sizes[event.slot()] = 0);
                    sizes[run[0].slot()] = run.len() as u32;
                }
            }
        }
        Self { sizes }
    }

    pub fn size(&self, event: EventId) -> u32 {
        self.sizes[event.slot()]
    }

    /// The event whose dot stands for this one.
    pub fn first(&self, diagram: &Diagram, event: EventId) -> EventId {
        let earlier = std::iter::successors(Some(event), |&event| diagram.previous(event));
        earlier.into_iter().find(|&event| self.size(event) > 0).unwrap_or(event)
    }

    /// The diagram packed so that a fold takes about as much room as one event.
    pub fn packed(&self, diagram: &Diagram) -> Diagram {
        diagram.packed(|event| if self.size(event) == 0 { 1 } else { GAP })
    }
}
