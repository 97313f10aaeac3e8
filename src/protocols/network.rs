//! The simulator. Its timing decides what a stored seed means, so none of it may change.
//!
//! It keeps one list of pending events. Each is a message on its way or an action that a process
//! has planned, and each has a time at which it is due. The simulator takes the event that can
//! happen first, hands it to its process, and adds to the list whatever that process sends or
//! plans. The run is over when the list is empty.
//!
//! An event can happen later than it is due, for two reasons. A process is busy for a while after
//! each event, so whatever comes due in that time has to wait. And on a FIFO channel, a message is
//! blocked until the one before it has arrived. Of several events that could happen at the same
//! time, one that the user dragged goes first, then the one that has been due longest, and then the
//! one that was sent or planned first.
//!
//! Delays are random, but they are not drawn one after another from one generator. Each event has a
//! [`Key`] that names it in every run, and its delay depends only on that key and the seed. So when
//! the user drags one arrival, which replaces that key's delay, every other message still takes as
//! long as it did. A dropped message is sent but never becomes pending.
//!
//! The simulator knows nothing of what a message says. It holds only a ticket, which the
//! [`Cluster`] exchanges for the protocol's own value.

use std::cmp::Reverse;

use super::Setup;
use super::checked_setup::CheckedSetup;
use super::cluster::Cluster;
use super::config::MAX_PROCESSES;
use super::effects::{Effects, Envelope, Plan};
use super::history::{SimulatedEvent, Transfer};
use super::key::{Cause, Key};
use crate::diagram::Time;

/// How long an event keeps its process busy, which keeps the dots apart.
const BUSY: Time = 50;
/// No message is quicker, so that every arrow leans forward.
pub const MIN_DELAY: Time = 20;

struct Pending {
    key: Key,
    caused_at: Time,
    due: Time,
    /// The user chose its time, so it goes ahead of whatever else waits for the process.
    dragged: bool,
    ticket: usize,
    /// For a message, its transfer's number.
    transfer: Option<usize>,
    /// FIFO holds it behind an earlier message.
    blocked: bool,
}

pub struct Network<'a> {
    setup: &'a Setup,
    stragglers: bool,
    /// In the order of sending and planning.
    pending: Vec<Pending>,
    /// By row: when the process can take its next event.
    free: [Time; MAX_PROCESSES],
    /// By sender and receiver.
    in_flight: [[u32; MAX_PROCESSES]; MAX_PROCESSES],
    pub cluster: Box<dyn Cluster>,
    /// In the order of time.
    pub events: Vec<SimulatedEvent>,
    pub transfers: Vec<Transfer>,
}

impl<'a> Network<'a> {
    /// After every event up to and including that time.
    pub fn until(checked: &'a CheckedSetup, end: Time) -> Result<Self, String> {
        // With the longest delay, this also keeps every position within a diagram's limit.
        const MAX_EVENTS: usize = 5_000;
        let (cluster, planned) = checked.program.launch(&checked.config);
        let mut network = Self {
            setup: &checked.setup,
            stragglers: checked.protocol.stragglers,
            pending: Vec::new(),
            free: Default::default(),
            in_flight: Default::default(),
            cluster,
            events: Vec::new(),
            transfers: Vec::new(),
        };
        for (row, effects) in planned.iter().enumerate() {
            network.plan(row, 0, effects);
        }
        while let Some((index, time)) = network.next().filter(|&(_, time)| time <= end) {
            if network.events.len() == MAX_EVENTS {
                return Err("This run goes over the limit of 5,000 events.".into());
            }
            network.happen(index, time);
        }
        Ok(network)
    }

    /// Which pending event happens first, and when.
    fn next(&self) -> Option<(usize, Time)> {
        let time = |pending: &Pending| pending.due.max(self.free[pending.key.to]);
        let ready = self.pending.iter().enumerate().filter(|(_, pending)| !pending.blocked);
        // Of several with the same key this takes the first, which was sent or planned first.
        let (index, first) = ready
            .min_by_key(|(_, pending)| (time(pending), Reverse(pending.dragged), pending.due))?;
        Some((index, time(first)))
    }

    fn happen(&mut self, index: usize, time: Time) {
        let Pending { key, caused_at, ticket, transfer, .. } = self.pending.remove(index);
        if let (Cause::Message { from }, Some(transfer)) = (key.cause, transfer) {
            self.transfers[transfer].receive = Some(self.events.len());
            self.free_channel(from, key.to, index);
        }
        let mut out = self.cluster.step(key.to, key.cause, ticket, time);
        self.free[key.to] = time + BUSY;
        self.plan(key.to, time, &out);
        for envelope in std::mem::take(&mut out.sends) {
            self.send(key.to, envelope, time);
        }
        self.events.push(SimulatedEvent { key, time, caused_at, effects: out });
    }

    /// Unblocks the next message on the channel. It was sent after the one that has just been taken
    /// from `index`, so it is at that place or later.
    fn free_channel(&mut self, from: usize, to: usize, index: usize) {
        self.in_flight[from][to] -= 1;
        if self.in_flight[from][to] > 0 {
            let mut later = self.pending[index..].iter_mut();
            if let Some(next) =
                later.find(|next| next.key.to == to && next.key.cause == Cause::Message { from })
            {
                next.blocked = false;
            }
        }
    }

    fn plan(&mut self, row: usize, now: Time, out: &Effects) {
        for &Plan { topic, soonest, latest, ticket } in &out.plans {
            let key = Key { topic, cause: Cause::Action, to: row };
            let delay = key.random(self.setup.seed).between(soonest, latest);
            let pending = self.timed(key, ticket, now, delay);
            self.pending.push(pending);
        }
    }

    fn send(&mut self, from: usize, envelope: Envelope, now: Time) {
        let Envelope { to, topic, label, is_faint, is_marker, ticket } = envelope;
        let key = Key { topic, cause: Cause::Message { from }, to };
        let transfer = self.transfers.len();
        self.transfers.push(Transfer {
            key,
            label,
            is_faint,
            is_marker,
            send: self.events.len(),
            receive: None,
        });
        if !self.setup.drops.is_empty() && self.setup.drops.contains(&key.to_string()) {
            return;
        }
        let mut random = key.random(self.setup.seed);
        let mut delay = random.between(60, 140);
        if self.stragglers && random.below(5) == 0 {
            delay += random.between(100, 500);
        }
        let mut pending = self.timed(key, ticket, now, delay);
        pending.due = pending.due.max(now + MIN_DELAY);
        pending.transfer = Some(transfer);
        pending.blocked = self.setup.fifo && self.in_flight[from][to] > 0;
        self.in_flight[from][to] += 1;
        self.pending.push(pending);
    }

    /// A pending event that is due after the delay that the user chose for it, or else after
    /// `drawn`.
    fn timed(&self, key: Key, ticket: usize, now: Time, drawn: usize) -> Pending {
        let delays = &self.setup.delays;
        let name = if delays.is_empty() { String::new() } else { key.to_string() };
        let chosen =
            delays.iter().find(|(stored, _)| *stored == name).map(|&(_, delay)| delay as Time);
        let due = now + chosen.unwrap_or(drawn as Time);
        Pending {
            key,
            caused_at: now,
            due,
            dragged: chosen.is_some(),
            ticket,
            transfer: None,
            blocked: false,
        }
    }
}
