//! Vector clocks: each event's vector, and the arithmetic behind it.

use std::fmt::{self, Write};

use super::{Layer, MOST_TERMS, Timeline};
use crate::diagram::{Diagram, EventId};

pub const LAYER: Layer = Layer {
    label: "Vector",
    follows_positions: false,
    reading: |timeline, event| vector_text(timeline.vector(event)),
};

/// By event slot, then by row. Time order meets every cause before its effects.
pub(super) fn vectors(diagram: &Diagram) -> Vec<u32> {
    let width = diagram.processes().len();
    let mut vectors = vec![0; diagram.event_slots() * width];
    let mut knowledge = vec![0_u32; width * width];
    for &event in diagram.events_by_time() {
        let row = diagram.row_of(event);
        let vector = &mut knowledge[row * width..][..width];
        for &message in diagram.incoming(event) {
            let stamp = &vectors[diagram.message(message).from.slot() * width..][..width];
            for (own, &heard) in vector.iter_mut().zip(stamp) {
                *own = heard.max(*own);
            }
        }
        vector[row] += diagram.event(event).weight();
        vectors[event.slot() * width..][..width].copy_from_slice(vector);
    }
    vectors
}

/// The two halves of a vector's arithmetic, so that they can go on two lines.
#[derive(Debug, PartialEq, Eq)]
pub struct VectorWorking {
    /// `max([2,2,0], [0,0,2])`, or the previous vector alone.
    pub merge: String,
    /// `tick P2 = [2,3,2]`.
    pub tick: String,
}

impl fmt::Display for VectorWorking {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, then {}", self.merge, self.tick)
    }
}

impl Timeline {
    pub fn vector_working(&self, event: EventId) -> VectorWorking {
        let diagram = self.diagram();
        let previous = match diagram.previous(event) {
            Some(previous) => vector_text(self.vector(previous)),
            None => vector_text(&vec![0; diagram.processes().len()]),
        };
        let senders = diagram.senders(event).take(MOST_TERMS);
        let mut heard: Vec<String> = senders.map(|send| vector_text(self.vector(send))).collect();
        if diagram.incoming(event).len() > MOST_TERMS {
            heard.push("…".to_owned());
        }
        let merge = if heard.is_empty() {
            previous
        } else {
            format!("max({previous}, {})", heard.join(", "))
        };
        let times = match diagram.event(event).weight() {
            1 => String::new(),
            weight => format!(" {weight} times"),
        };
        let tick = format!(
            "tick {}{times} = {}",
            diagram.short_name(diagram.event(event).process, 32),
            vector_text(self.vector(event))
        );
        VectorWorking { merge, tick }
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
