//! Makes a diagram in code.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::diagram::Diagram;
use super::error::{Error, ErrorKind};
use crate::diagram;
use crate::diagram::words::counted;
use crate::diagram::{Claim, Event, Message, Process, ProcessId, Target};
use crate::document::error::cited;
use crate::document::{Document, Opened};

/// How a receive sets its Lamport time. Courses differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReceiveRule {
    /// `max(local, sent) + step`.
    #[default]
    Standard,
    /// `max(local, sent) + 1`.
    PlusOne,
    /// `max(local + step, sent + 1)`.
    Rate,
    /// `max(local + step, sent) + step`.
    DoubleTick,
}

/// Collects the parts of a [`Diagram`]. Nothing is checked until [`Builder::build`].
///
/// ```
/// let mut builder = lightcone::Builder::new();
/// builder.process("P1").process("P2");
/// builder.event("P1", "a").event("P2", "b").message("a", "b");
/// builder.claim_lamport("b", 2).claim_vector("b", &[1, 1]);
/// assert!(builder.build()?.check_claims().unwrap().is_right());
/// # Ok::<(), lightcone::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Builder {
    rule: ReceiveRule,
    processes: Vec<Process>,
    /// The process, and the event's name.
    events: Vec<(String, String)>,
    messages: Vec<(String, Option<String>)>,
    claims: BTreeMap<String, (Option<u64>, Option<Vec<u32>>)>,
}

impl Builder {
    /// With no processes, and the standard rule.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how a receive gets its Lamport time.
    pub fn rule(&mut self, rule: ReceiveRule) -> &mut Self {
        self.rule = rule;
        self
    }

    /// Adds a process, whose entry in every vector comes after those of the earlier ones.
    pub fn process(&mut self, name: &str) -> &mut Self {
        self.process_with_clock(name, 0, 1)
    }

    /// Adds a process whose Lamport clock reads `start` before its first event, and adds `step` at each.
    pub fn process_with_clock(&mut self, name: &str, start: u64, step: u64) -> &mut Self {
        self.processes.push(Process { start, step, ..Process::named(name) });
        self
    }

    /// Adds an event after the others of its process.
    pub fn event(&mut self, process: &str, name: &str) -> &mut Self {
        self.events.push((process.to_owned(), name.to_owned()));
        self
    }

    /// Adds a message from one event to another.
    pub fn message(&mut self, send: &str, receive: &str) -> &mut Self {
        self.messages.push((send.to_owned(), Some(receive.to_owned())));
        self
    }

    /// Adds a message that never arrives.
    pub fn lost_message(&mut self, send: &str) -> &mut Self {
        self.messages.push((send.to_owned(), None));
        self
    }

    /// Notes the Lamport time that somebody gave the event, for [`Diagram::check_claims`].
    pub fn claim_lamport(&mut self, event: &str, time: u64) -> &mut Self {
        self.claims.entry(event.to_owned()).or_default().0 = Some(time);
        self
    }

    /// Notes the vector that somebody gave the event, with an entry for each process.
    pub fn claim_vector(&mut self, event: &str, vector: &[u32]) -> &mut Self {
        self.claims.entry(event.to_owned()).or_default().1 = Some(vector.to_vec());
        self
    }

    /// Works out the clocks, or names the first fault, such as an unknown name or a cycle.
    pub fn build(&self) -> Result<Diagram, Error> {
        let mut builder = diagram::Builder::default();
        builder.set_rule(match self.rule {
            ReceiveRule::Standard => diagram::ReceiveRule::Standard,
            ReceiveRule::PlusOne => diagram::ReceiveRule::PlusOne,
            ReceiveRule::Rate => diagram::ReceiveRule::Rate,
            ReceiveRule::DoubleTick => diagram::ReceiveRule::DoubleTick,
        });
        let names =
            self.processes.iter().map(|it| &*it.name).chain(self.events.iter().map(|it| &*it.1));
        names.into_iter().try_for_each(diagram::check_name).map_err(Error::invalid)?;
        let rows = self.processes.iter().map(|process| builder.process(process.clone()));
        let rows = rows.collect::<Result<Vec<ProcessId>, _>>().map_err(Error::invalid)?;
        for (process, name) in &self.events {
            let process =
                builder.process_named(process).ok_or_else(|| Error::unknown("process", process))?;
            let event =
                Event { claim: self.claim(name, &rows)?, ..Event::new(process, name.as_str()) };
            builder.event(event, None).map_err(Error::invalid)?;
        }
        let event = |builder: &diagram::Builder, name: &str| {
            builder.event_named(name).ok_or_else(|| Error::unknown("event", name))
        };
        self.claims.keys().try_for_each(|name| event(&builder, name).map(drop))?;
        for (send, receive) in &self.messages {
            let receive = receive.as_ref().map(|name| event(&builder, name)).transpose()?;
            let to = receive.map_or(Target::Lost(None), Target::Event);
            builder.message(Message::new(event(&builder, send)?, to)).map_err(Error::invalid)?;
        }
        let document = Document::drawing("", builder.finish().map_err(Error::invalid)?);
        Ok(Diagram::of(Opened { document, ..Opened::default() }))
    }

    fn claim(&self, event: &str, rows: &[ProcessId]) -> Result<Option<Rc<Claim>>, Error> {
        let Some((lamport, vector)) = self.claims.get(event) else { return Ok(None) };
        if vector.as_ref().is_some_and(|vector| vector.len() != rows.len()) {
            let (event, all) = (cited(event), counted(rows.len(), "process"));
            let message = format!("The vector of {event} needs one entry for each of the {all}.");
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let vector = vector.as_ref().map(|it| rows.iter().copied().zip(it.clone()).collect());
        Ok(Some(Rc::new(Claim { lamport: *lamport, vector })))
    }
}
