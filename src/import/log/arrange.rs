//! Puts an execution's records in each host's order, with placeholders where counts are missing.
//!
//! A record's vector clock has an entry for the record's own host. That entry is its *count*: the
//! record with count 3 is the host's third event. The order of the lines in the files is therefore
//! not needed, and it is not trusted, since logs are often merged or interleaved. Each host gets a
//! row, and its records are sorted by count. A record with no count, or with the same count as an
//! earlier record, is reported and left out.
//!
//! A log may lack records. A host's counts may skip values, or another host's clock may refer to a
//! count that has no record. A *placeholder* is added for each run of missing counts. A run is
//! split at every count that some clock refers to, because a message may have to start there.
//!
//! The result is a list of nodes, each a record or a placeholder, in which every nonzero entry of
//! every clock can be looked up. `infer` uses that to find the messages.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::error::LogError;
use super::names::{numbers, tags};
use super::records::{Execution, Log, Record};
use crate::diagram::words::{counted, listed, shortened};
use crate::diagram::{Limit, Text, check_size};
use crate::document::report::{ClockProblem, MAX_LISTED, Report};

const NONE: u32 = u32::MAX;

/// A future event of the diagram: a record, or a placeholder for the missing counts up to this one.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub row: u32,
    pub count: u32,
    record: u32,
}

impl Node {
    pub fn record(self) -> Option<u32> {
        (self.record != NONE).then_some(self.record)
    }

    fn key(&self) -> (u32, u32) {
        (self.row, self.count)
    }
}

#[derive(Default)]
pub(super) struct Arrangement {
    /// By row.
    pub hosts: Vec<Text>,
    pub tags: Vec<String>,
    /// The row of each host, indexed by the log's number for that host.
    pub rows: Vec<u32>,
    /// By row, then by count.
    pub nodes: Vec<Node>,
    /// By row: its range in `nodes`.
    pub lines: Vec<Range<usize>>,
}

impl Arrangement {
    pub fn of(log: &Log, execution: &Execution, report: &mut Report) -> Result<Self, LogError> {
        check_size(0, execution.records)?;
        let mut nodes = own_counts(log, execution, report)?;
        if !log.doubts.is_empty() && !has_unbroken_counts(log, &nodes) {
            settle_doubts(log, &mut nodes);
        }
        let mut this = Self::default();
        let is_export = execution.sections.iter().all(|&section| log.sections[section].is_export);
        this.order_hosts(log, &nodes, is_export)?;
        this.sort_into_lines(&nodes);
        this.keep_first_of_each_count(log, report);
        this.add_placeholders(log)?;
        this.note_what_is_missing(report);
        Ok(this)
    }

    /// The place in `nodes` of a host's count.
    pub fn find(&self, row: usize, count: u32) -> Option<usize> {
        let line = &self.nodes[self.lines[row].clone()];
        let has_no_gaps = line.last()?.count as usize == line.len();
        let place = match has_no_gaps && count as usize <= line.len() {
            true => count as usize - 1,
            false => line.binary_search_by_key(&count, |node| node.count).ok()?,
        };
        Some(self.lines[row].start + place)
    }

    pub fn event_name(&self, node: Node) -> String {
        format!("{}#{}", self.tags[node.row as usize], node.count)
    }

    /// `event 3 of “alice”`.
    pub fn spelled(&self, node: Node) -> String {
        format!("event {} of {}", node.count, quoted(&self.hosts[node.row as usize]))
    }

    /// Orders the hosts by their first record, and then the hosts without records by their first
    /// mention in a clock. Hosts with numbered names are ordered by number instead.
    fn order_hosts(&mut self, log: &Log, nodes: &[Node], is_export: bool) -> Result<(), LogError> {
        self.rows = vec![NONE; log.hosts.all.len()];
        let mut order = Vec::new();
        let mentioned = nodes.iter().flat_map(|node| log.clock(node.record)).map(|entry| entry.0);
        for host in nodes.iter().map(|node| node.row).chain(mentioned) {
            if std::mem::replace(&mut self.rows[host as usize], 0) == NONE {
                order.push(host as usize);
            }
            if order.len() == self.rows.len() {
                break;
            }
        }
        check_size(order.len(), nodes.len())?;
        let names: Vec<&str> = order.iter().map(|&host| &*log.hosts.all[host]).collect();
        let numbers = numbers(&names).filter(|_| !is_export);
        let mut places: Vec<usize> = (0..order.len()).collect();
        places.sort_by_key(|&place| numbers.as_ref().map_or(0, |all| all[place]));
        for place in places {
            self.rows[order[place]] = self.hosts.len() as u32;
            self.hosts.push(log.hosts.all[order[place]].clone());
        }
        self.tags = tags(&self.hosts);
        Ok(())
    }

    /// `nodes` are in file order, in which a host's own are nearly always in order already.
    fn sort_into_lines(&mut self, nodes: &[Node]) {
        let mut ends = vec![0; self.hosts.len() + 1];
        nodes.iter().for_each(|node| ends[self.rows[node.row as usize] as usize + 1] += 1);
        (1..ends.len()).for_each(|row| ends[row] += ends[row - 1]);
        self.nodes = nodes.to_vec();
        for &node in nodes {
            let row = self.rows[node.row as usize];
            self.nodes[ends[row as usize]] = Node { row, ..node };
            ends[row as usize] += 1;
        }
        self.find_lines();
        for line in self.lines.clone() {
            if !self.nodes[line.clone()].is_sorted_by_key(|node| node.count) {
                self.nodes[line].sort_by_key(Node::key);
            }
        }
    }

    fn keep_first_of_each_count(&mut self, log: &Log, report: &mut Report) {
        let (mut restarts, mut nodes) = (false, std::mem::take(&mut self.nodes));
        nodes.dedup_by(|&mut node, &mut first| {
            if first.key() != node.key() {
                return false;
            }
            restarts |= node.count == 1;
            report.add_problem(log, node.record, || {
                let (own, place) = (self.spelled(node), spelled_place(log, first.record));
                let text =
                    format!("This clock repeats {own}, from {place}. This record was left out.");
                (self.event_name(node), text)
            });
            true
        });
        self.nodes = nodes;
        if restarts {
            report.notes.push(
                "A host’s count starts again at 1. If this log holds several runs, put a line \
                 such as “=== Run 2 ===” between them."
                    .into(),
            );
        }
        self.find_lines();
    }

    fn find_lines(&mut self) {
        let start = |row: u32| self.nodes.partition_point(|node| node.row < row);
        self.lines = (0..self.hosts.len() as u32).map(|row| start(row)..start(row + 1)).collect();
    }

    /// A run of missing counts ends before each record, and at each count that a clock refers to.
    fn add_placeholders(&mut self, log: &Log) -> Result<(), LogError> {
        let mut seen = FxHashMap::<(u32, u32), u64>::default();
        let mut added = Vec::new();
        // By row: a count up to which none is missing.
        let unbroken = |line: &Range<usize>| {
            self.nodes[line.clone()]
                .iter()
                .zip(1..)
                .take_while(|(node, n)| node.count == *n)
                .count()
        };
        let unbroken: Vec<usize> = self.lines.iter().map(unbroken).collect();
        let mut hosts = self.rows.iter().zip(&log.highest).filter(|(row, _)| **row != NONE);
        if hosts.all(|(&row, &highest)| highest as usize <= unbroken[row as usize]) {
            return Ok(());
        }
        for node in &self.nodes {
            for (host, count) in log.clock(node.record) {
                let row = self.rows[host as usize];
                if count as usize <= unbroken[row as usize] {
                    continue;
                }
                Limit::Missing.check(count.into())?;
                let count = if row == node.row { node.count - 1 } else { count };
                let missing = Node { row, count, record: NONE };
                if count > 0
                    && self.find(row as usize, count).is_none()
                    && seen.insert(missing.key(), 0).is_none()
                {
                    added.push(missing);
                    check_size(self.hosts.len(), self.nodes.len() + added.len())?;
                }
            }
        }
        if !added.is_empty() {
            self.nodes.append(&mut added);
            self.nodes.sort_by_key(Node::key);
            self.find_lines();
        }
        Ok(())
    }

    fn note_what_is_missing(&self, report: &mut Report) {
        const KINDS: [&str; 4] = [
            "Other clocks mention these hosts, but no file has their records",
            "The log starts in the middle of the run for",
            "There are gaps in the counts of",
            "Other clocks count events that come after the last record of",
        ];
        let mut hosts: [Vec<String>; 4] = Default::default();
        let mut missing = 0;
        for (line, host) in self.lines.iter().zip(&self.hosts) {
            let line = &self.nodes[line.clone()];
            let is_real = |node: &Node| node.record().is_some();
            let real = line.iter().filter(|node| is_real(node)).count();
            let kinds = match (line.iter().position(is_real), line.iter().rposition(is_real)) {
                (Some(first), Some(last)) => {
                    [false, first > 0, last - first >= real, last + 1 < line.len()]
                }
                _ => [true, false, false, false],
            };
            for (list, _) in hosts.iter_mut().zip(kinds).filter(|(_, applies)| *applies) {
                list.push(quoted(host));
            }
            missing += line.last().map_or(0, |last| u64::from(last.count)) - real as u64;
        }
        for (kind, (start, hosts)) in KINDS.iter().zip(&hosts).enumerate() {
            if !hosts.is_empty() {
                let names: Vec<&str> = hosts.iter().map(String::as_str).collect();
                let colon = if kind == 0 { ":" } else { "" };
                report.notes.push(format!("{start}{colon} {}.", listed(&names, 5)));
            }
        }
        if missing > 0 {
            let events = counted(missing.try_into().unwrap_or(usize::MAX), "missing event");
            report.notes.push(format!(
                "Placeholders stand for {events}, so the real Lamport times may be higher than \
                 those shown."
            ));
        }
    }
}

/// A node for each record that has a count, in file order. `row` holds the log's number for the
/// host, because the rows are not yet chosen.
fn own_counts(
    log: &Log,
    execution: &Execution,
    report: &mut Report,
) -> Result<Vec<Node>, LogError> {
    let mut nodes = Vec::with_capacity(execution.records);
    for record in execution.sections.iter().flat_map(|&at| log.sections[at].records.clone()) {
        let (Record { host, count, .. }, record) = (log.records[record], record as u32);
        match count {
            0 => report.add_problem(log, record, || {
                let host = quoted(&log.hosts.all[host as usize]);
                let text = format!(
                    "In this clock, the entry of its own host, {host}, is missing or 0. This \
                     record was left out."
                );
                (String::new(), text)
            }),
            count => nodes.push(Node { row: host, count, record }),
        }
    }
    match report.problems.first() {
        Some(first) if nodes.is_empty() => Err(LogError::NoUsableRecords(format!(
            "“{}” line {}: {}",
            first.file, first.line, first.text
        ))),
        _ => Ok(nodes),
    }
}

/// Whether each host counts 1, 2, 3, … in file order. Then no count is taken twice.
fn has_unbroken_counts(log: &Log, nodes: &[Node]) -> bool {
    let mut counts = vec![0; log.hosts.all.len()];
    nodes.iter().all(|node| {
        counts[node.row as usize] += 1;
        counts[node.row as usize] == node.count
    })
}

/// Chooses the host of each record whose line names several hosts. Of all the clocks that contain a
/// given count of a host, the smallest belongs to that host's own record. So if a smaller clock has
/// already taken the count, the record belongs to another of the hosts that it names.
fn settle_doubts(log: &Log, nodes: &mut [Node]) {
    let size = |node: Node| log.clock(node.record).map(|entry| u64::from(entry.1)).sum::<u64>();
    let mut taken = FxHashMap::<(u32, u32), u64>::default();
    let mut places: Vec<usize> = (0..nodes.len()).collect();
    places.sort_by_cached_key(|&place| size(nodes[place]));
    for place in places {
        let (node, own_size) = (nodes[place], size(nodes[place]));
        if taken.get(&node.key()).is_some_and(|&smaller| smaller < own_size) {
            let doubts = &log.doubts[log.doubts.partition_point(|doubt| doubt.0 < node.record)..];
            let mut others = doubts
                .iter()
                .take_while(|doubt| doubt.0 == node.record)
                .map(|&(record, host)| Node { row: host, count: log.count(record, host), record });
            nodes[place] = others
                .find(|other| other.count > 0 && !taken.contains_key(&other.key()))
                .unwrap_or(node);
        }
        taken.entry(nodes[place].key()).or_insert(own_size);
    }
}

pub(super) fn quoted(name: &str) -> String {
    format!("“{}”", shortened(name, 60))
}

pub(super) fn spelled_place(log: &Log, record: u32) -> String {
    let (file, line) = log.place(record);
    format!("{} line {line}", quoted(file))
}

impl Report {
    /// Counts a problem, and lists it if the list has room. `words` gives the name of the event and
    /// the sentence, and is called only if the problem is listed.
    pub(super) fn add_problem(
        &mut self,
        log: &Log,
        record: u32,
        words: impl Fn() -> (String, String),
    ) {
        self.problem_count += 1;
        if self.problems.len() < MAX_LISTED {
            let ((file, line), (event, text)) = (log.place(record), words());
            self.problems.push(ClockProblem { file: file.to_string(), line, event, text });
        }
    }
}
