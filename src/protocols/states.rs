//! What the processes say about themselves. None of it decides a property.

use super::checked_setup::CheckedSetup;
use super::cluster::Cluster;
use super::network::Network;
use super::record::Record;
use crate::clocks::vector_text;
use crate::diagram::words::counted;
use crate::diagram::{EventId, MessageId, ProcessId, Time};

#[derive(Clone, Debug, PartialEq)]
pub struct States {
    /// At an event: a warning that no process could observe this moment.
    pub caveat: Option<String>,
    /// By row.
    pub processes: Vec<ProcessState>,
    /// How to read them, where that needs saying.
    pub remark: Option<&'static str>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ProcessState {
    pub process: ProcessId,
    /// Labels and values.
    pub lines: Vec<(&'static str, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum When {
    Start,
    /// Just after the event, and any others at its position.
    After(EventId),
    /// Just after a step of playback, which takes events at one position from the top.
    Step(EventId),
    End,
}

impl States {
    pub(super) fn of(checked: &CheckedSetup, record: &Record, when: When) -> Self {
        let diagram = record.diagram();
        let remark = checked.protocol.vector_remark;
        let when = match when {
            When::After(event) | When::Step(event) if !diagram.has_event(event) => When::End,
            when => when,
        };
        let time = match when {
            When::Start => -1,
            When::After(event) | When::Step(event) => diagram.time(event),
            When::End => Time::MAX,
        };
        // The whole run stayed within the limits, so its beginning does too.
        let replay = |end| Some((Network::until(checked, end).ok()?.cluster, end));
        let (mut replayed, mut processes) = (replay(time), Vec::new());
        for (row, &process) in diagram.processes().iter().enumerate() {
            // Playback has not yet reached the events at this position that are further down.
            if matches!(when, When::Step(event) if row == diagram.row_of(event) + 1) {
                replayed = replay(time - 1);
            }
            let Some(&(ref cluster, end)) = replayed.as_ref() else { break };
            let mut lines = cluster.state(row);
            if remark.is_some() {
                let latest = diagram.events_on(process).iter().rfind(|&&e| diagram.time(e) <= end);
                let zero = vec![0; diagram.processes().len()];
                let vector = latest.map_or(&zero[..], |&event| record.timeline.vector(event));
                lines.insert(lines.len().min(1), ("Vector clock", vector_text(vector)));
            }
            lines.extend(cluster.awaited(row).map(|what| ("Waits for", what)));
            processes.push(ProcessState { process, lines });
        }
        let caveat = match when {
            When::After(event) => Some(format!(
                "The other processes are shown as they are at the moment of {}. {} cannot see \
                 their states.",
                diagram.name(event),
                record.who(event)
            )),
            _ => None,
        };
        Self { caveat, processes, remark }
    }
}

/// A run that ended while somebody was still waiting.
#[derive(Clone, Debug, PartialEq)]
pub struct Stall {
    pub summary: String,
    /// A sentence for each process that waits.
    pub waits: Vec<String>,
    /// The last event of each process that waits.
    pub events: Vec<EventId>,
    /// The dropped messages.
    pub messages: Vec<MessageId>,
}

impl Stall {
    pub(super) fn of(record: &Record, cluster: &dyn Cluster) -> Option<Self> {
        let diagram = record.diagram();
        let (mut waits, mut events) = (Vec::new(), Vec::new());
        for (row, &process) in diagram.processes().iter().enumerate() {
            if let Some(what) = cluster.awaited(row) {
                waits.push(format!("{} waits for {what}.", diagram.process(process).name));
                events.extend(diagram.events_on(process).last());
            }
        }
        if waits.is_empty() {
            return None;
        }
        let messages = record.dropped();
        let summary = match messages.len() {
            0 => "The run has stalled, although every message arrived.".into(),
            count => format!("The run has stalled, with {} dropped.", counted(count, "message")),
        };
        Some(Self { summary, waits, events, messages })
    }
}
