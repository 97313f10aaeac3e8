//! Physical clocks with an offset and a drift.
//!
//! One unit of position is one millisecond of true time, so events are usually 100 ms apart. Clocks
//! are read to the microsecond, which shows a crystal's 50 ppm from one event to the next.

use super::Layer;
use crate::diagram::words::grouped;
use crate::diagram::{Diagram, EventId, MessageId, ProcessId, Time, WallClock};

pub const LAYER: Layer = Layer {
    label: "Wall clock",
    follows_positions: true,
    reading: |timeline, event| timeline.diagram().wall_text(event),
};

const MILLION: i64 = 1_000_000;

impl WallClock {
    /// In whole microseconds, rounded down.
    pub fn reading_us(self, time: Time) -> i64 {
        let drifted_ns = i64::from(time) * (MILLION + i64::from(self.drift_ppm));
        i64::from(self.offset_ms) * 1000 + drifted_ns.div_euclid(1000)
    }
}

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
    /// Whether any process has an offset or a drift.
    pub fn has_wall_clocks(&self) -> bool {
        self.processes().iter().any(|&id| self.process(id).wall != WallClock::default())
    }

    pub fn wall_reading_us(&self, event: EventId) -> i64 {
        self.process_of(event).wall.reading_us(self.time(event))
    }

    /// `130 ms`, `129.995 ms`, `−20 ms`.
    pub fn wall_text(&self, event: EventId) -> String {
        let reading = self.wall_reading_us(event);
        let sign = if reading < 0 { "−" } else { "" };
        format!("{sign}{} ms", thousandths(reading.unsigned_abs()))
    }

    /// Whether the receiver's clock at the receive reads less than the sender's did at the send.
    pub fn seems_backwards(&self, message: MessageId) -> bool {
        let message = self.message(message);
        let sent = self.wall_reading_us(message.from);
        message.receive().is_some_and(|receive| self.wall_reading_us(receive) < sent)
    }

    /// The messages that seem to arrive before they were sent.
    pub fn backwards_messages(&self) -> Vec<MessageId> {
        self.messages().map(|(id, _)| id).filter(|&id| self.seems_backwards(id)).collect()
    }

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

/// `1234500` as `1,234.5`.
fn thousandths(amount: u64) -> String {
    let text = format!("{}.{:03}", grouped(amount / 1000), amount % 1000);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}
