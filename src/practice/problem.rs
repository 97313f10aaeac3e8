//! The questions about a whole diagram: orders, messages to draw, delivery, snapshots and offsets.

use super::{Kind, puzzle};
use crate::clocks::round_trip::Exchange;
use crate::clocks::{Timeline, ms_text};
use crate::diagram::sorting::sort_by_number;
use crate::diagram::words::listed;
use crate::diagram::{Diagram, EventId, MessageId};
use crate::order::delivery::Guarantee;
use crate::order::snapshot::Snapshot;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    /// Of these events, which are listed process by process.
    Order(Vec<EventId>),
    /// Each is a request, and no two are on one process.
    Lock(Vec<EventId>),
    Messages,
    Delivery(Guarantee),
    States,
    Channels,
    Offset(Exchange),
    Bound(Exchange),
}

impl Problem {
    /// With what tells it from the others of that kind, in a key.
    pub(super) fn kind(&self) -> (Kind, &'static str) {
        match self {
            Self::Order(_) => (Kind::Order, ""),
            Self::Lock(_) => (Kind::Lock, ""),
            Self::Messages => (Kind::Messages, ""),
            Self::Delivery(guarantee) => (Kind::Delivery, guarantee.slug()),
            Self::States => (Kind::Snapshot, "states"),
            Self::Channels => (Kind::Snapshot, "channels"),
            Self::Offset(_) => (Kind::Offset, "offset"),
            Self::Bound(_) => (Kind::Offset, "bound"),
        }
    }

    pub(super) fn events(&self) -> &[EventId] {
        match self {
            Self::Order(events) | Self::Lock(events) => events,
            _ => &[],
        }
    }

    /// The names that an answer lists, to offer as buttons.
    pub fn options<'a>(&self, diagram: &'a Diagram) -> Vec<&'a str> {
        match self {
            Self::Channels => {
                plain_receives(diagram).iter().map(|&it| &**diagram.name(it)).collect()
            }
            _ => self.events().iter().map(|&event| self.option_name(diagram, event)).collect(),
        }
    }

    fn option_name<'a>(&self, diagram: &'a Diagram, event: EventId) -> &'a str {
        if matches!(self, Self::Lock(_)) {
            &diagram.process_of(event).name
        } else {
            diagram.name(event)
        }
    }

    pub(super) fn prompt(&self, diagram: &Diagram) -> String {
        let names: Vec<&str> = self.events().iter().map(|&event| &**diagram.name(event)).collect();
        let names = listed(&names, names.len());
        match *self {
            Self::Order(_) => format!("Put {names} in Lamport’s total order."),
            Self::Lock(_) => format!(
                "At {names}, processes ask for a lock, as in the algorithms of Lamport and of Ricart and \
                 Agrawala. All ask before any request arrives. In what order do the processes get it?"
            ),
            Self::Messages => {
                "Which messages give these vectors? Drag from a send to its receive, or \
                               type them like “a -> e, g -> c”."
                    .into()
            }
            Self::Delivery(guarantee) => {
                let name = ["FIFO", "causal", "total"][guarantee as usize];
                format!("Do the messages arrive in {name} order?")
            }
            Self::States => {
                "The dashed arrows are Chandy-Lamport markers. How many events does each \
                             process’s recorded state hold? Give a number for each, from the top."
                    .into()
            }
            Self::Channels => {
                "Which messages are recorded in the channels? Name each by its receive.".into()
            }
            Self::Offset(Exchange(stamps)) => {
                let [t1, t2, t3, t4] = stamps.map(ms_text);
                format!(
                    "A request leaves at {t1} and its reply arrives at {t4} by the client’s clock. The \
                     server receives at {t2} and replies at {t3} by its own. How many ms does the \
                     server seem to be ahead?"
                )
            }
            Self::Bound(_) => "By how many ms, at most, can that estimate be wrong?".into(),
        }
    }

    /// As a student would type it.
    pub(super) fn answer(&self, timeline: &Timeline) -> String {
        let diagram = timeline.diagram();
        let parts: Vec<String> = match *self {
            Self::Order(ref events) | Self::Lock(ref events) => {
                let order = ranked(diagram, events, &|event| timeline.lamport(event));
                order.iter().map(|&event| self.option_name(diagram, event).into()).collect()
            }
            Self::Messages => {
                let arrow = |link| puzzle::written(diagram, link);
                puzzle::solution(diagram).into_iter().map(arrow).collect()
            }
            Self::Delivery(it) => {
                vec![if timeline.delivery(it).holds { "yes" } else { "no" }.into()]
            }
            Self::States => recorded(diagram).0.iter().map(usize::to_string).collect(),
            Self::Channels => {
                recorded(diagram).1.iter().map(|&it| diagram.name(it).to_string()).collect()
            }
            Self::Offset(exchange) => vec![ms_text(exchange.offset_us())],
            Self::Bound(exchange) => vec![ms_text(exchange.bound_us())],
        };
        if parts.is_empty() { "none".into() } else { parts.join(", ") }
    }

    /// The right answer with its reason.
    pub(super) fn worked_answer(&self, timeline: &Timeline) -> String {
        let (diagram, answer) = (timeline.diagram(), self.answer(timeline));
        match *self {
            Self::Order(ref events) | Self::Lock(ref events) => {
                let stamp = |&event: &EventId| {
                    let (name, process) = (diagram.name(event), &diagram.process_of(event).name);
                    format!("{name} ({}, {process})", timeline.lamport(event))
                };
                let order = ranked(diagram, events, &|event| timeline.lamport(event));
                let stamps: Vec<String> = order.iter().map(stamp).collect();
                format!("By Lamport time, and then by process: {}.", stamps.join(" < "))
            }
            Self::Messages => format!(
                "{answer}. Where another process’s entry rises to n, the news comes from its nth event, \
                 unless a later message carries it too."
            ),
            Self::Delivery(guarantee) => timeline.delivery(guarantee).reason(diagram),
            Self::States => {
                let cut = Snapshot::of(diagram).map(|it| it.cut).unwrap_or_default();
                format!(
                    "Each records just before its first marker event: {}.",
                    cut.description(diagram)
                )
            }
            Self::Channels => format!(
                "{answer}. A recorded message arrives after its receiver’s first marker event, and ahead \
                 of the marker from its sender."
            ),
            Self::Offset(exchange) => exchange.working(&ms_text)[1].clone(),
            Self::Bound(exchange) => {
                let [delay, _, bound] = exchange.working(&ms_text);
                format!("{delay}, and {bound}")
            }
        }
    }
}

/// By that time, and then by process.
pub(super) fn ranked(
    diagram: &Diagram,
    events: &[EventId],
    time: &dyn Fn(EventId) -> u64,
) -> Vec<EventId> {
    let mut events = events.to_vec();
    sort_by_number(&mut events, |event| diagram.row_of(event) as u64);
    sort_by_number(&mut events, time);
    events
}

/// Process by process.
pub(super) fn plain_receives(diagram: &Diagram) -> Vec<EventId> {
    let is_plain = |&id: &MessageId| !diagram.message(id).is_marker;
    let events = diagram.processes().iter().flat_map(|&process| diagram.events_on(process));
    events.copied().filter(|&event| diagram.incoming(event).iter().any(is_plain)).collect()
}

/// Each process's count, and the receives of the messages in the channels.
pub(super) fn recorded(diagram: &Diagram) -> (Vec<usize>, Vec<EventId>) {
    let Some(snapshot) = Snapshot::of(diagram) else { return Default::default() };
    let (in_channels, mut receives) = (snapshot.in_channels(), plain_receives(diagram));
    receives.retain(|&event| diagram.incoming(event).iter().any(|id| in_channels.contains(id)));
    (snapshot.cut.counts().into(), receives)
}
