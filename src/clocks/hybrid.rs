//! Hybrid logical clocks: a stamp that stays near the wall clocks, and still puts causes first.

use std::fmt;

use super::{Layer, MAX_TERMS, Timeline};
use crate::diagram::{Diagram, EventId};

pub const LAYER: Layer = Layer {
    label: "Hybrid",
    follows_positions: true,
    reading: |timeline, event| timeline.hybrid(event).to_string(),
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stamp {
    /// The latest wall reading that the process has heard of, in whole milliseconds.
    pub l: i64,
    /// Orders the events that share it.
    pub c: u32,
}

impl fmt::Display for Stamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.l, self.c)
    }
}

/// By event slot. Time order meets every cause before its effects.
pub(super) fn stamps(diagram: &Diagram) -> Vec<Stamp> {
    let mut stamps = vec![Stamp::default(); diagram.event_slots()];
    for &event in diagram.events_by_time() {
        let causes = diagram.previous(event).into_iter().chain(diagram.senders(event));
        let latest = causes.map(|cause| stamps[cause.slot()]).fold(Stamp::default(), Stamp::max);
        let wall = Stamp { l: reading_ms(diagram, event), c: 0 };
        stamps[event.slot()] = wall.max(Stamp { c: latest.c + 1, ..latest });
    }
    stamps
}

fn reading_ms(diagram: &Diagram, event: EventId) -> i64 {
    diagram.wall_reading_us(event).div_euclid(1000)
}

impl Timeline {
    /// The arithmetic of `l`, and that of `c`.
    pub fn hybrid_working(&self, event: EventId) -> [String; 2] {
        let (diagram, stamp) = (self.diagram(), self.hybrid(event));
        let own = diagram.previous(event).map_or(Stamp::default(), |it| self.hybrid(it));
        let mut received: Vec<Stamp> = diagram.senders(event).map(|it| self.hybrid(it)).collect();
        if received.len() > MAX_TERMS {
            received = received.into_iter().max().into_iter().collect();
        }
        let mut terms = format!("own {}, wall {}", own.l, reading_ms(diagram, event));
        let mut counts: Vec<String> = Vec::new();
        counts.extend((own.l == stamp.l).then(|| format!("own {}", own.c)));
        for sent in received {
            terms += &format!(", sent {}", sent.l);
            counts.extend((sent.l == stamp.l).then(|| format!("sent {}", sent.c)));
        }
        let count = match &counts[..] {
            [] => "c = 0, since only the wall clock has this l".into(),
            [only] => format!("c = {only} + 1 = {}", stamp.c),
            _ => format!("c = max({}) + 1 = {}", counts.join(", "), stamp.c),
        };
        [format!("l = max({terms}) = {}", stamp.l), count]
    }
}
