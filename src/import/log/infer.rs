//! Infers a log's messages from its vector clocks.
//!
//! A log does not say which event sent a message to which. But if a record's entry for another host
//! is higher than it was at the previous event of its own host, then the record has learned of that
//! other host's event with that count. Each such event is a possible *sender*. One message can
//! raise several entries, so not every possible sender needs a message. The sender that was built
//! last gets one, its vector is merged in, and the senders that this vector already covers are
//! dropped. This repeats until none is left.
//!
//! An event can be built only after its predecessor and its senders, so the events are built depth
//! first, with `wanted` as the stack. If an event waits for a host that is itself waiting, the
//! clocks form a cycle, and the log is refused. The work is done in steps, so that a long log can
//! report its progress.
//!
//! Each vector is derived here just as the finished diagram will derive it. A sender is dropped
//! only when the derived vector already has its count, because a logged clock cannot guarantee that
//! once records are missing. If a derived vector differs from the logged one, the log has a faulty
//! clock, and the report says where.

use super::arrange::{Arrangement, Node, quoted, spelled_place};
use super::error::LogError;
use super::packing::Packing;
use super::records::Log;
use crate::diagram::Limit;
use crate::diagram::words::{counted, spelled_chain};
use crate::document::report::Report;

pub(super) struct Inference {
    plan: Arrangement,
    /// By node: its place in the order of building, from 1. 0 until it is built.
    events: Vec<u32>,
    /// By node: the length of the longest chain that leads to it.
    depths: Vec<u32>,
    /// Each message, as the node that sends it and the node that receives it.
    messages: Vec<(u32, u32)>,
    /// By node, then by row.
    vectors: Vec<u32>,
    /// By node: its own record, or for a placeholder the last record before it on its host.
    last_records: Vec<Option<u32>>,
    /// By row: the next node to build.
    next: Vec<usize>,
    /// A stack of the nodes that must be built, each on a different row. The row of each node is
    /// waiting for the node above it.
    wanted: Vec<usize>,
    /// By row: the logged clock of the node at hand.
    logged: Vec<u32>,
    senders: Vec<usize>,
    built: usize,
    /// Events whose derived vector is not the logged one.
    corrected: usize,
}

impl Inference {
    pub fn new(plan: Arrangement) -> Self {
        let (width, length) = (plan.hosts.len(), plan.nodes.len());
        Self {
            depths: vec![0; length],
            messages: Vec::new(),
            events: vec![0; length],
            vectors: vec![0; length * width],
            last_records: vec![None; length],
            next: plan.lines.iter().map(|line| line.start).collect(),
            wanted: Vec::new(),
            logged: vec![0; width],
            senders: Vec::new(),
            built: 0,
            corrected: 0,
            plan,
        }
    }

    /// Events built, and events in all.
    pub fn progress(&self) -> (usize, usize) {
        (self.built, self.plan.nodes.len())
    }

    /// Builds up to `budget` events, or fewer if the vectors are long. Returns whether all events
    /// are built.
    pub fn step(
        &mut self,
        log: &Log,
        budget: usize,
        report: &mut Report,
    ) -> Result<bool, LogError> {
        let stop = self.built.saturating_add(budget.div_ceil(1 + self.logged.len() / 32));
        while self.built < stop {
            let Some(&wanted) = self.wanted.last() else {
                let mut lines = self.plan.lines.iter().zip(&self.next);
                match lines.find(|(line, next)| **next < line.end) {
                    Some((line, _)) => self.wanted.push(line.end - 1),
                    None => return Ok(true),
                }
                continue;
            };
            let at = self.next[self.plan.nodes[wanted].row as usize];
            if at > wanted {
                self.wanted.pop();
                continue;
            }
            self.find_senders(log, at);
            match self.senders.iter().find(|&&sender| self.events[sender] == 0) {
                Some(&sender) => self.wait_for(log, sender)?,
                None => self.build(log, at, report)?,
            }
        }
        Ok(false)
    }

    pub fn finish(self, mut report: Report) -> Result<Packing, LogError> {
        if self.corrected > 0 {
            let events = counted(self.corrected, "event");
            report.notes.push(format!(
                "Some logged clocks are wrong, so the vector shown differs from the logged one \
                 at {events}."
            ));
        }
        drop((self.vectors, self.events, self.last_records));
        Packing::of(self.plan, self.depths, self.messages, report)
    }

    /// Starts the node's vector from its predecessor's. Each entry that must rise names a sender.
    fn find_senders(&mut self, log: &Log, at: usize) {
        let (node, width) = (self.plan.nodes[at], self.logged.len());
        if let Some(previous) = self.previous(at) {
            self.vectors.copy_within(previous * width..at * width, at * width);
        }
        self.vectors[at * width + node.row as usize] = node.count;
        self.senders.clear();
        self.logged.fill(0);
        let Some(record) = node.record() else { return };
        for (host, count) in log.clock(record) {
            let row = self.plan.rows[host as usize] as usize;
            self.logged[row] = self.logged[row].max(count);
            if count > self.vectors[at * width + row] {
                self.senders.extend(self.plan.find(row, count));
            }
        }
    }

    fn previous(&self, at: usize) -> Option<usize> {
        (at > self.plan.lines[self.plan.nodes[at].row as usize].start).then(|| at - 1)
    }

    fn wait_for(&mut self, log: &Log, sender: usize) -> Result<(), LogError> {
        let nodes = &self.plan.nodes;
        let Some(start) = self.wanted.iter().position(|&at| nodes[at].row == nodes[sender].row)
        else {
            self.wanted.push(sender);
            return Ok(());
        };
        // On each of these rows, the node that is held up leads to the one that is wanted.
        let mut chain = Vec::new();
        for &wanted in [sender].iter().chain(self.wanted[start + 1..].iter().rev()) {
            chain.extend([self.next[nodes[wanted].row as usize], wanted]);
        }
        chain.push(chain[0]);
        chain.dedup();
        let spell = |&at: &usize| match nodes[at].record() {
            Some(record) => {
                format!("{} ({})", self.plan.spelled(nodes[at]), spelled_place(log, record))
            }
            None => format!("{} (not logged)", self.plan.spelled(nodes[at])),
        };
        let chain: Vec<String> = chain.iter().map(spell).collect();
        let mut chain = spelled_chain(&chain.iter().map(String::as_str).collect::<Vec<_>>());
        if !log.doubts.is_empty() {
            chain += ". Some records name several hosts, and Lightcone may have chosen the wrong \
                 one. Use a regex to say which name is the record’s own host";
        }
        Err(LogError::Cycle(chain))
    }

    fn build(&mut self, log: &Log, at: usize, report: &mut Report) -> Result<(), LogError> {
        let (node, width, previous) = (self.plan.nodes[at], self.logged.len(), self.previous(at));
        self.events[at] = self.built as u32 + 1;
        self.depths[at] = previous.map_or(0, |previous| self.depths[previous] + 1);
        let last_record = previous.and_then(|previous| self.last_records[previous]);
        self.last_records[at] = node.record().or(last_record);

        // The sender built last cannot be in the past of another, so its message is needed.
        let mut received = Vec::new();
        while let Some(&sender) = self.senders.iter().max_by_key(|&&sender| self.events[sender]) {
            Limit::Messages.check(self.messages.len() as u64 + 1)?;
            self.messages.push((sender as u32, at as u32));
            self.depths[at] = self.depths[at].max(self.depths[sender] + 1);
            for row in 0..width {
                let count = self.vectors[sender * width + row];
                let own = &mut self.vectors[at * width + row];
                if count > self.logged[row] && received.last() != Some(&sender) {
                    received.push(sender);
                }
                *own = count.max(*own);
            }
            let (vector, nodes) = (&self.vectors[at * width..], &self.plan.nodes);
            self.senders.retain(|&other| nodes[other].count > vector[nodes[other].row as usize]);
        }
        if node.record().is_some() && self.vectors[at * width..][..width] != self.logged {
            self.corrected += 1;
            self.explain(log, node, last_record, &received, report);
        }
        self.next[node.row as usize] += 1;
        self.built += 1;
        Ok(())
    }

    /// Reports why the derived vector differs from the logged one. It compares only logged clocks,
    /// so that a fault is reported where it occurs, and not again at every later event.
    fn explain(
        &self,
        log: &Log,
        node: Node,
        previous: Option<u32>,
        senders: &[usize],
        report: &mut Report,
    ) {
        let Some(record) = node.record() else { return };
        let senders = senders.iter().filter_map(|&sender| self.last_records[sender]);
        for source in previous.into_iter().chain(senders) {
            let row = |host: u32| self.plan.rows[host as usize] as usize;
            let lost = log.clock(source).find(|entry| entry.1 > self.logged[row(entry.0)]);
            let Some((host, known)) = lost else { continue };
            return report.add_problem(log, record, || {
                let (name, now) = (quoted(&self.plan.hosts[row(host)]), self.logged[row(host)]);
                let place = spelled_place(log, source);
                let fault = if Some(source) == previous {
                    format!("goes backwards: {name} is {now} here, but was {known} at {place}")
                } else {
                    format!(
                        "omits what its sender knew: {name} is {now} here, but {known} at {place}"
                    )
                };
                (
                    self.plan.event_name(node),
                    format!("This clock {fault}. The diagram keeps the higher count."),
                )
            });
        }
    }
}
