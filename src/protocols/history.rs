//! The events and messages of a run, as the network writes them down.

use super::effects::Effects;
use super::key::Key;
use crate::diagram::{Text, Time};

/// One event.
pub struct SimulatedEvent {
    pub key: Key,
    pub time: Time,
    /// When its message was sent or its action was planned.
    pub caused_at: Time,
    /// Its `sends` are empty, because each has become a [`Transfer`].
    pub effects: Effects,
}

/// One message.
pub struct Transfer {
    pub key: Key,
    pub label: Text,
    pub is_faint: bool,
    pub is_marker: bool,
    /// Indices into the run's events. `receive` is `None` if the message has not arrived.
    pub send: usize,
    pub receive: Option<usize>,
}
