//! The arithmetic behind an event's timestamps, as a student would write it.

use super::{Timeline, vector_text};
use crate::diagram::EventId;

/// An event that receives more than this many messages shows only the ones that matter most.
const MOST_TERMS: usize = 8;

/// The two halves of a vector's arithmetic, so that they can go on two lines.
#[derive(Debug, PartialEq, Eq)]
pub struct VectorWorking {
    /// `max([2,2,0], [0,0,2])`, or the previous vector alone.
    pub merge: String,
    /// `tick P2 = [2,3,2]`.
    pub tick: String,
}

impl Timeline {
    /// `max(3, 2) + 1 = 4`.
    pub fn lamport_working(&self, event: EventId) -> String {
        let diagram = self.diagram();
        let step = diagram.process_of(event).step;
        let local = self.lamport_before(event);
        let mut sent: Vec<u64> = diagram.senders(event).map(|send| self.lamport(send)).collect();
        if sent.len() > MOST_TERMS {
            sent = sent.into_iter().max().into_iter().collect();
        }
        let sent: Vec<String> = sent.iter().map(u64::to_string).collect();
        let sum = if sent.is_empty() {
            format!("{local} + {step}")
        } else {
            diagram.rule().formula(&local.to_string(), &sent, &step.to_string())
        };
        match diagram.event(event).weight() - 1 {
            0 => format!("{sum} = {}", self.lamport(event)),
            more => format!("{sum} + {more} × {step} = {}", self.lamport(event)),
        }
    }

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
            diagram.process_of(event).name,
            vector_text(self.vector(event))
        );
        VectorWorking { merge, tick }
    }
}
