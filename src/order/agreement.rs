//! Whether all processes receive their multicasts in one order.
//!
//! Total order is broken when two processes receive the same two multicasts in opposite orders. Only a
//! multicast's first arrival at a process counts.
//!
//! Holding each process against every other would take a multicast's receivers squared. So a graph is
//! made first, with an edge from each multicast to the next one that some process receives. Two
//! multicasts that arrive in opposite orders lie on a cycle of it, and only those on a cycle are compared.
//! A cycle alone breaks nothing, since three processes can close one without any two of them disagreeing.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::diagram::{Diagram, EventId, MessageId};

/// Two messages in the order in which one process receives them, and then the same two multicasts
/// at a process that receives them the other way round.
pub(super) fn disagreement(diagram: &Diagram) -> Option<Vec<MessageId>> {
    let is_on_cycle = on_cycles(diagram);
    let is_suspect = |send: EventId| is_on_cycle[send.slot()];
    lines(diagram).find_map(|line| compare(diagram, line, is_suspect, Order::Opposite))
}

/// Like [`disagreement`], for two processes that receive them in the same order.
pub(super) fn agreement(diagram: &Diagram) -> Option<Vec<MessageId>> {
    let is_multicast = |send| is_multicast(diagram, send);
    lines(diagram).find_map(|line| compare(diagram, line, is_multicast, Order::Same))
}

fn lines(diagram: &Diagram) -> impl Iterator<Item = &[EventId]> {
    diagram.processes().iter().map(|&process| diagram.events_on(process))
}

fn is_multicast(diagram: &Diagram, send: EventId) -> bool {
    diagram.outgoing(send).len() > 1
}

/// By event slot: whether it sends a multicast that lies on a cycle.
fn on_cycles(diagram: &Diagram) -> Vec<bool> {
    let mut graph = DiGraph::<EventId, ()>::default();
    let mut nodes: Vec<Option<NodeIndex>> = vec![None; diagram.event_slots()];
    // By event slot: the row that was last seen to receive it.
    let mut seen_on = vec![usize::MAX; diagram.event_slots()];
    for (row, line) in lines(diagram).enumerate() {
        let mut previous = None;
        for &receive in line {
            // Those that one event receives have no order. The same one everywhere makes no needless cycle.
            let mut sends: Vec<EventId> =
                diagram.senders(receive).filter(|&send| is_multicast(diagram, send)).collect();
            sends.sort();
            for send in sends {
                if std::mem::replace(&mut seen_on[send.slot()], row) == row {
                    continue;
                }
                let node = *nodes[send.slot()].get_or_insert_with(|| graph.add_node(send));
                if let Some(previous) = previous.replace(node) {
                    graph.add_edge(previous, node, ());
                }
            }
        }
    }
    let mut is_on_cycle = vec![false; diagram.event_slots()];
    for node in kosaraju_scc(&graph).into_iter().filter(|part| part.len() > 1).flatten() {
        is_on_cycle[graph[node].slot()] = true;
    }
    is_on_cycle
}

#[derive(Clone, Copy)]
enum Order {
    Same,
    Opposite,
}

/// A multicast that arrives both on the line that is being compared and on another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Shared {
    /// Of its receive on the other line.
    place_there: usize,
    here: MessageId,
    there: MessageId,
}

/// Holds one line against every other, and finds two multicasts that another receives in that order.
fn compare(
    diagram: &Diagram,
    line: &[EventId],
    is_compared: impl Fn(EventId) -> bool,
    order: Order,
) -> Option<Vec<MessageId>> {
    let receives: Vec<EventId> =
        line.iter().copied().filter(|&event| diagram.senders(event).any(&is_compared)).collect();
    if receives.len() < 2 {
        return None;
    }
    // By row: of the multicasts so far, the one that arrives first there, and the one that arrives last.
    let mut extremes: Vec<Option<(Shared, Shared)>> = vec![None; diagram.processes().len()];
    for receive in receives {
        let messages = diagram.incoming(receive).iter();
        let arrivals: Vec<(usize, Shared)> = messages
            .filter(|&&here| is_compared(diagram.message(here).from))
            .flat_map(|&here| arrivals_elsewhere(diagram, here))
            .collect();
        for &(row, next) in &arrivals {
            let Some((first, last)) = extremes[row] else { continue };
            match order {
                Order::Same if first.place_there < next.place_there => {
                    return Some(vec![first.here, next.here, first.there, next.there]);
                }
                Order::Opposite if last.place_there > next.place_there => {
                    return Some(vec![last.here, next.here, next.there, last.there]);
                }
                _ => {}
            }
        }
        for (row, next) in arrivals {
            let (first, last) = extremes[row].unwrap_or((next, next));
            extremes[row] = Some((first.min(next), last.max(next)));
        }
    }
    None
}

/// The first arrival of the message's multicast on each other row. There are none if the message is
/// not the first arrival on its own row.
fn arrivals_elsewhere(diagram: &Diagram, here: MessageId) -> Vec<(usize, Shared)> {
    let arrival = |&there: &MessageId| {
        let receive = diagram.message(there).receive()?;
        Some((diagram.row_of(receive), Shared { place_there: diagram.place(receive), here, there }))
    };
    let mut arrivals: Vec<(usize, Shared)> =
        diagram.outgoing(diagram.message(here).from).iter().filter_map(arrival).collect();
    arrivals.sort();
    arrivals.dedup_by_key(|(row, _)| *row);
    let Some(own) = arrivals.iter().position(|(_, shared)| shared.there == here) else {
        return Vec::new();
    };
    arrivals.remove(own);
    arrivals
}
