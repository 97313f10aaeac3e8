//! Writes a log's diagram in the packed form, in the order of time. That saves the page a sort, and
//! keeps what is drawn together close in memory.

use std::fmt::Write;

use super::arrange::Arrangement;
use super::error::LogError;
use super::records::Log;
use crate::diagram::sorting::sort_by_number;
use crate::diagram::{Builder, GAP, Process, Time};
use crate::document::Document;
use crate::document::report::Report;
use crate::import::packed::Packer;

pub struct Written {
    pub packer: Packer,
    /// With the processes and the report.
    pub shell: Document,
}

/// `depths` is by node, and `messages` go from node to node.
pub(super) fn pack(
    log: &Log,
    plan: &Arrangement,
    depths: &[u32],
    mut messages: Vec<(u32, u32)>,
    report: Report,
) -> Result<Box<Written>, LogError> {
    let mut shell = Builder::default();
    for host in &plan.hosts {
        shell.process(Process::named(host.clone()))?;
    }
    let (slots, mut order) = (slots(depths), vec![0; depths.len()]);
    for (at, &slot) in slots.iter().enumerate() {
        order[slot as usize] = at as u32;
    }
    let (mut packer, mut name) = (Packer::of(order.len(), messages.len()), String::new());
    for at in order.into_iter().map(|at| at as usize) {
        let (node, row) = (plan.nodes[at], plan.nodes[at].row as usize);
        let counted = if at > plan.lines[row].start { plan.nodes[at - 1].count } else { 0 };
        name.clone_from(&plan.tags[row]);
        name.push('#');
        name += itoa::Buffer::new().format(counted + 1);
        if node.count > counted + 1 {
            let _ = write!(name, "–{}", node.count);
        }
        let place = (row, depths[at] as Time * GAP);
        let Some(record) = node.record() else {
            packer.event(place, node.count - counted, &name, None);
            continue;
        };
        let ((text, fields), (file, line)) = (log.content(record), log.place(record));
        packer.event(place, 0, &name, Some(&*text).filter(|text| !text.is_empty()));
        packer.origin(file, line);
        fields.iter().for_each(|(name, value)| packer.field(name, value));
    }
    sort_by_number(&mut messages, |(_, to)| slots[to as usize].into());
    for (from, to) in messages {
        packer.arrow(slots[from as usize] as usize, Some(slots[to as usize] as usize));
    }
    Ok(Box::new(Written { packer, shell: Document::of_log("", shell.finish()?, report) }))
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
