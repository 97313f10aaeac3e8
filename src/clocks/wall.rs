//! Physical clocks with an offset and a drift.
//!
//! One unit of position is one millisecond of true time, so events are usually 100 ms apart. Clocks
//! are read to the microsecond, which shows a crystal's 50 ppm from one event to the next.

use super::Layer;
use crate::diagram::words::grouped;
use crate::diagram::{Diagram, EventId, MessageId, Time, WallClock};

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
}

/// `1234500` as `1,234.5`.
pub(super) fn thousandths(amount: u64) -> String {
    let text = format!("{}.{:03}", grouped(amount / 1000), amount % 1000);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}
