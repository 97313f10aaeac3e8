//! Hides a protocol's own types from the network, so that one simulator serves them all.
//!
//! Each [`Program`] has its own types of message and action. [`AnyProgram`] and [`Cluster`] are the
//! same operations without those types: the values stay in the outbox, and the network passes their
//! indices, which are called tickets.

use std::mem::take;
use std::rc::Rc;

use super::config::Config;
use super::effects::Effects;
use super::key::Cause;
use super::machine::{Machine, Outbox, Program};
use super::properties::Judgement;
use super::record::Record;
use super::setting::Form;
use crate::diagram::Time;

/// Any [`Program`].
pub trait AnyProgram {
    /// With what each process planned as it started, by row.
    fn launch(&self, config: &Rc<Config>) -> (Box<dyn Cluster>, Vec<Effects>);
    fn judge(&self, record: &Record) -> Judgement;
    fn words(&self) -> &[String];
}

/// The processes of one run.
pub trait Cluster {
    /// Runs one event: hands the process in that row the message or the action with that ticket.
    fn step(&mut self, row: usize, cause: Cause, ticket: usize, now: Time) -> Effects;
    fn state(&self, row: usize) -> Vec<(&'static str, String)>;
    fn awaited(&self, row: usize) -> Option<String>;
}

/// For the `program` of a [`Protocol`](super::Protocol).
pub fn program<P: Program>(form: &mut Form) -> Box<dyn AnyProgram> {
    Box::new(P::from_form(form))
}

struct Machines<P: Program> {
    by_row: Vec<Box<dyn Machine<P>>>,
    out: Outbox<P>,
}

impl<P: Program> AnyProgram for P {
    fn launch(&self, config: &Rc<Config>) -> (Box<dyn Cluster>, Vec<Effects>) {
        let mut out = Outbox {
            effects: Effects::default(),
            now: 0,
            actions: Vec::new(),
            messages: Vec::new(),
        };
        let start = |row| (self.start(config.clone(), row, &mut out), take(&mut out.effects));
        let (by_row, planned) = (0..config.count()).map(start).unzip();
        (Box::new(Machines { by_row, out }), planned)
    }

    fn judge(&self, record: &Record) -> Judgement {
        Program::judge(self, record)
    }

    fn words(&self) -> &[String] {
        Program::words(self)
    }
}

impl<P: Program> Cluster for Machines<P> {
    fn step(&mut self, row: usize, cause: Cause, ticket: usize, now: Time) -> Effects {
        self.out.now = now;
        let (machine, out) = (&mut self.by_row[row], &mut self.out);
        match cause {
            Cause::Message { from } => machine.receive(from, out.messages[ticket].clone(), out),
            Cause::Action => machine.act(out.actions[ticket].clone(), out),
        }
        take(&mut out.effects)
    }

    fn state(&self, row: usize) -> Vec<(&'static str, String)> {
        self.by_row[row].state()
    }

    fn awaited(&self, row: usize) -> Option<String> {
        self.by_row[row].awaited()
    }
}
