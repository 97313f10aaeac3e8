//! Writes a log's diagram in the packed form, in the order of time. That saves the page a sort, and
//! keeps what is drawn together close in memory.

use std::fmt::Write;

use super::arrange::Arrangement;
use super::error::LogError;
use super::records::Log;
use crate::diagram::{Builder, GAP, Process, Time};
use crate::document::Document;
use crate::document::report::Report;
use crate::import::packed::{BATCH, Batch, Packer};

pub struct Packing {
    /// With the processes and the report.
    pub shell: Document,
    packer: Packer,
    plan: Arrangement,
    /// By node.
    depths: Vec<u32>,
    /// The nodes, in the order in which they are packed.
    order: Vec<u32>,
    /// From place to place in that order.
    messages: Vec<(u32, u32)>,
    /// Events and then messages.
    packed: usize,
    name: String,
}

impl Packing {
    /// `depths` is by node, and `messages` go from node to node.
    pub(super) fn of(
        plan: Arrangement,
        depths: Vec<u32>,
        mut messages: Vec<(u32, u32)>,
        report: Report,
    ) -> Result<Self, LogError> {
        let mut shell = Builder::default();
        for host in &plan.hosts {
            shell.process(Process::named(host.clone()))?;
        }
        let (slots, mut order) = (slots(&depths), vec![0; depths.len()]);
        for (at, &slot) in slots.iter().enumerate() {
            order[slot as usize] = at as u32;
        }
        for (from, to) in &mut messages {
            (*from, *to) = (slots[*from as usize], slots[*to as usize]);
        }
        Ok(Self {
            shell: Document::of_log("", shell.finish()?, report),
            packer: Packer::of(order.len(), messages.len()),
            plan,
            depths,
            order,
            messages,
            packed: 0,
            name: String::new(),
        })
    }

    pub fn is_done(&self) -> bool {
        self.packed == self.order.len() + self.messages.len()
    }

    pub fn next_batch(&mut self, log: &Log) -> Batch {
        let events = self.order.len();
        for place in (self.packed..events + self.messages.len()).take(BATCH) {
            if place == events {
                self.messages.sort_by_key(|&(_, to)| to);
            }
            match place.checked_sub(events).map(|message| self.messages[message]) {
                Some((from, to)) => self.packer.arrow(from as usize, Some(to as usize)),
                None => self.event(log, self.order[place] as usize),
            }
            self.packed += 1;
        }
        self.packer.take()
    }

    fn event(&mut self, log: &Log, at: usize) {
        let Self { packer, plan, name, .. } = self;
        let (node, row) = (plan.nodes[at], plan.nodes[at].row as usize);
        let counted = if at > plan.lines[row].start { plan.nodes[at - 1].count } else { 0 };
        name.clear();
        let _ = write!(name, "{}#{}", plan.tags[row], counted + 1);
        if node.count > counted + 1 {
            let _ = write!(name, "–{}", node.count);
        }
        let place = (row, self.depths[at] as Time * GAP);
        let Some(record) = node.record() else {
            return packer.event(place, node.count - counted, name, None);
        };
        let ((text, fields), (file, line)) = (log.content(record), log.place(record));
        packer.event(place, 0, name, Some(&*text).filter(|text| !text.is_empty()));
        packer.origin(file, line);
        fields.iter().for_each(|(name, value)| packer.field(name, value));
    }
}

/// By node: its place in the order of depth, and then of row.
fn slots(depths: &[u32]) -> Vec<u32> {
    let mut next = vec![0; depths.len()];
    depths.iter().for_each(|&depth| next[depth as usize] += 1);
    let mut start = 0;
    for count in &mut next {
        (*count, start) = (start, start + *count);
    }
    let take = |&depth: &u32| {
        next[depth as usize] += 1;
        next[depth as usize] - 1
    };
    depths.iter().map(take).collect()
}
