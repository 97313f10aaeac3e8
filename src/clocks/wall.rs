//! Physical clocks with an offset and a drift.
//!
//! One unit of position is one millisecond of true time, so events are usually 100 ms apart. Clocks
//! are read to the microsecond, which shows a crystal's 50 ppm from one event to the next.

use super::Layer;
use crate::diagram::words::grouped;
use crate::diagram::{Correction, Diagram, EventId, MessageId, Time, WallClock};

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

/// How much the corrections of one row have added to its clock by that position.
pub fn corrected_us(corrections: &[Correction], row: usize, time: Time) -> i64 {
    let (mut sum, mut until) = (0, time);
    for it in corrections.iter().rev().filter(|it| it.row == row && it.at < time) {
        sum += match until - it.at {
            spent if spent >= it.over => it.by_us,
            spent => (it.by_us as f64 * f64::from(spent) / f64::from(it.over)) as i64,
        };
        until = it.at;
    }
    sum
}

impl Diagram {
    /// Whether any process has an offset or a drift.
    pub fn has_wall_clocks(&self) -> bool {
        self.processes().iter().any(|&id| self.process(id).wall != WallClock::default())
    }

    pub fn wall_reading_us(&self, event: EventId) -> i64 {
        self.clock_reading_us(self.row_of(event), self.time(event))
    }

    /// Of the wall clock in that row, with what has been corrected by then.
    pub fn clock_reading_us(&self, row: usize, time: Time) -> i64 {
        let wall = self.process(self.processes()[row]).wall;
        wall.reading_us(time) + corrected_us(self.corrections(), row, time)
    }

    pub fn wall_text(&self, event: EventId) -> String {
        ms_text(self.wall_reading_us(event))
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
}

/// `1234500` as `1,234.5`.
pub(super) fn thousandths(amount: u64) -> String {
    let text = format!("{}.{:03}", grouped(amount / 1000), amount % 1000);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// `130 ms`, `129.995 ms`, `−20 ms`.
pub fn ms_text(microseconds: i64) -> String {
    let sign = if microseconds < 0 { "−" } else { "" };
    format!("{sign}{} ms", thousandths(microseconds.unsigned_abs()))
}

/// To the nearest millisecond, and with its sign: `+130 ms`.
pub fn signed_ms_text(microseconds: i64) -> String {
    let rounded = (microseconds + 500).div_euclid(1000) * 1000;
    format!("{}{}", if rounded > 0 { "+" } else { "" }, ms_text(rounded))
}
