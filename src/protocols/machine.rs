//! What a process is to the network: it takes an input and leaves its effects in an outbox.

use super::config::Config;
use super::properties::facts;
use crate::diagram::{ReceiveRule, Text};

/// Each call of `act` or `receive` is one event.
pub trait Machine {
    /// An action that the process planned has come due.
    fn act(&mut self, action: Topic, out: &mut Outbox);

    fn receive(&mut self, from: usize, packet: &Packet, out: &mut Outbox);

    /// Labelled lines for the Run panel.
    fn state(&self) -> Vec<(&'static str, String)>;

    /// What it cannot go on without, to follow “Alice waits for”.
    fn awaited(&self) -> Option<String>;
}

/// Names a message on its channel, or an action on its process, whenever it happens. It must be
/// unique there, and stored runs depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Topic {
    pub kind: &'static str,
    pub number: usize,
}

pub const fn topic(kind: &'static str, number: usize) -> Topic {
    Topic { kind, number }
}

/// Messages of this kind are drawn faintly.
pub const ACK: &str = "ack";

#[derive(Clone)]
pub struct Packet {
    pub topic: Topic,
    pub label: Text,
    /// The sender's Lamport time, in protocols that keep one.
    pub stamp: u64,
    pub values: Vec<i64>,
}

impl Packet {
    pub fn new(topic: Topic, label: &str) -> Self {
        Self { topic, label: label.into(), stamp: 0, values: Vec::new() }
    }

    pub fn stamped(self, stamp: u64) -> Self {
        Self { stamp, ..self }
    }

    pub fn carrying(self, values: &[i64]) -> Self {
        Self { values: values.to_vec(), ..self }
    }
}

#[derive(Default)]
pub struct Outbox {
    pub(super) note: String,
    pub(super) sends: Vec<(usize, Packet)>,
    /// With the least and the most time from now.
    pub(super) plans: Vec<(Topic, usize, usize)>,
    pub(super) facts: Vec<(&'static str, i64)>,
}

impl Outbox {
    /// Adds a clause to what the event's note says happened.
    pub fn say(&mut self, clause: &str) {
        if !self.note.is_empty() {
            self.note.push_str(", ");
        }
        self.note.push_str(clause);
    }

    pub fn send(&mut self, to: usize, packet: Packet) {
        self.sends.push((to, packet));
    }

    pub fn send_to_others(&mut self, config: &Config, me: usize, packet: &Packet) {
        for to in (0..config.count()).filter(|&to| to != me) {
            self.send(to, packet.clone());
        }
    }

    /// Plans an action of the process's own. The seed picks the time within the bounds.
    pub fn plan(&mut self, action: Topic, soonest: usize, latest: usize) {
        self.plans.push((action, soonest, latest));
    }

    /// Does something that an outsider can see. Properties are judged from these.
    pub fn show(&mut self, fact: &'static str, value: i64) {
        self.facts.push((fact, value));
    }
}

/// A process's own Lamport clock. It must tick once at each event.
pub struct Clock {
    pub time: u64,
    step: u64,
    rule: ReceiveRule,
}

impl Clock {
    pub fn of(config: &Config, row: usize) -> Self {
        Self { time: 0, step: config.roles[row].step.into(), rule: config.rule }
    }

    /// `sent` is the stamp of the message that the event receives, if any.
    pub fn tick(&mut self, sent: Option<u64>, out: &mut Outbox) -> u64 {
        self.time = self.rule.tick(self.time, sent, self.step);
        out.show(facts::CLOCK, self.time as i64);
        self.time
    }

    pub fn line(&self) -> (&'static str, String) {
        ("Clock", self.time.to_string())
    }
}

/// The items with commas between them, for a line of state.
pub fn list_or(empty: &str, items: &mut dyn Iterator<Item = String>) -> String {
    items.reduce(|list, item| list + ", " + &item).unwrap_or_else(|| empty.into())
}
