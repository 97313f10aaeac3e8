//! What comes of wall clocks that disagree, and what it takes to keep them together.

use super::wall::thousandths;
use crate::diagram::words::grouped;
use crate::diagram::{Diagram, MessageId, ProcessId};

/// Two clocks that run apart, from a moment when they agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parting {
    pub fastest: ProcessId,
    pub slowest: ProcessId,
    pub after_us: u64,
}

/// What it takes to keep all clocks within a bound of one another. Times are rounded down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Synchronising {
    pub bound_ms: u32,
    /// The pair that parts soonest. `None` if all clocks run at one rate.
    pub parting: Option<Parting>,
    /// Fast or slow.
    pub largest_drift_ppm: u32,
    /// bound / (2 × the largest drift). `None` if no clock drifts.
    pub interval_us: Option<u64>,
    /// The largest difference between two offsets.
    pub offset_gap_ms: u32,
}

impl Diagram {
    /// Why the message is flagged, if it is.
    pub fn backwards_sentence(&self, message: MessageId) -> Option<String> {
        let send = self.message(message).from;
        let receive = self.message(message).receive().filter(|_| self.seems_backwards(message))?;
        Some(format!(
            "“{}” sends at {} by {}’s clock, and “{}” receives at {} by {}’s. The message seems to \
             arrive {} before it was sent.",
            self.name(send),
            self.wall_text(send),
            self.process_of(send).name,
            self.name(receive),
            self.wall_text(receive),
            self.process_of(receive).name,
            duration_text(self.wall_reading_us(send).abs_diff(self.wall_reading_us(receive))),
        ))
    }

    pub fn synchronising(&self, bound_ms: u32) -> Synchronising {
        let ids = || self.processes().iter().copied();
        let drift = |id: &ProcessId| self.process(*id).wall.drift_ppm;
        let offsets = || ids().map(|id| self.process(id).wall.offset_ms);
        let time_to_part = |ppm: u32| (u64::from(bound_ms) * 1_000_000_000).checked_div(ppm.into());
        let extremes = ids().rev().max_by_key(drift).zip(ids().min_by_key(drift));
        let parting = extremes.and_then(|(fastest, slowest)| {
            let after_us = time_to_part(drift(&fastest).abs_diff(drift(&slowest)))?;
            Some(Parting { fastest, slowest, after_us })
        });
        let largest_drift_ppm = ids().map(|id| drift(&id).unsigned_abs()).max().unwrap_or(0);
        Synchronising {
            bound_ms,
            parting,
            largest_drift_ppm,
            interval_us: time_to_part(2 * largest_drift_ppm),
            offset_gap_ms: offsets().max().unwrap_or(0).abs_diff(offsets().min().unwrap_or(0)),
        }
    }
}

impl Synchronising {
    /// One to three short paragraphs.
    pub fn sentences(&self, diagram: &Diagram) -> Vec<String> {
        let bound = format!("{} ms", grouped(self.bound_ms.into()));
        let mut sentences = Vec::new();
        if self.offset_gap_ms > self.bound_ms {
            let gap = grouped(self.offset_gap_ms.into());
            sentences.push(format!("The clocks start {gap} ms apart, already more than {bound}."));
        }
        sentences.push(match self.parting {
            Some(Parting { fastest, slowest, after_us }) => format!(
                "Once set to the same time, {} and {} part by {bound} after {}.",
                diagram.process(fastest).name,
                diagram.process(slowest).name,
                duration_text(after_us)
            ),
            None => "All clocks run at one rate, so once set to the same time they stay together."
                .to_owned(),
        });
        if let Some(interval) = self.interval_us {
            sentences.push(format!(
                "At worst, two clocks drift in opposite directions. They must then be synchronised \
                 every {bound} / (2 × {} ppm) = {}.",
                grouped(self.largest_drift_ppm.into()),
                duration_text(interval)
            ));
        }
        sentences
    }
}

/// `0.25 ms`, `100 s`, `16.666 min`, `2.5 h`, `11.574 days`. Rounded down, so an interval stays safe.
pub fn duration_text(microseconds: u64) -> String {
    const SECOND: u64 = 1_000_000;
    let (unit, name) = match microseconds / SECOND {
        0 => (1000, "ms"),
        1..600 => (SECOND, "s"),
        600..7200 => (60 * SECOND, "min"),
        7200..172_800 => (3600 * SECOND, "h"),
        _ => (86_400 * SECOND, "days"),
    };
    format!("{} {name}", thousandths(microseconds / (unit / 1000)))
}
