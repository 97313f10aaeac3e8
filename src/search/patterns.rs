//! The usual ways in which processes talk, found from the arrows alone.

use rustc_hash::FxHashMap;

use super::finding::Found;
use super::lists::Lists;
use super::shapes::Shape;
use crate::diagram::{Diagram, EventId, MessageId};
use crate::steps::Pace;

/// A request is followed through at most this many processes that pass it on.
const MAX_FORWARDS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    Answered,
    Unanswered,
    Broadcast,
    Gather,
    Shape(Shape),
}

/// The events of each place where a pattern occurs.
pub type Occurrences = Lists<EventId>;

impl Pattern {
    /// Unless the query is blank, only the occurrences that have one of its matches are kept. The
    /// error is a sentence for the user.
    pub async fn find(&self, diagram: &Diagram, found: &Found) -> Result<Occurrences, String> {
        let all = match self {
            Self::Answered => exchanges(diagram, true).await,
            Self::Unanswered => exchanges(diagram, false).await,
            Self::Broadcast => fans(diagram, Direction::Out).await,
            Self::Gather => fans(diagram, Direction::In).await,
            Self::Shape(shape) => shape.find(diagram).await?,
        };
        if found.query.is_blank() {
            return Ok(all);
        }
        let (mut kept, mut pace) = (Occurrences::default(), Pace::default());
        for events in (0..all.len()).map(|place| all.get(place)) {
            if events.iter().any(|&event| found.has(event)) {
                kept.push(events);
            }
            pace.spend(events.len()).await;
        }
        Ok(kept)
    }

    /// How many other processes a broadcast reaches, or a gather hears from, at the least.
    pub fn min_fan(diagram: &Diagram) -> usize {
        diagram.processes().len().saturating_sub(1).clamp(2, 3)
    }
}

/// Every message that is no reply is a request.
struct Request {
    message: MessageId,
    /// The request that its sender had received last, and so may be passing on.
    cause: Option<usize>,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Open,
    /// `via` is the request that the reply's sender received. It is this one, unless this was passed on.
    Answered {
        reply: MessageId,
        via: usize,
    },
    /// It passed on another request, and the reply went to that one's sender.
    Forward,
}

/// Pairs requests with replies as the events go by.
///
/// A message is the reply to the latest open request that its sender has received from its receiver.
/// The latest is taken, and not the oldest, because then a request that was ignored does not shift every
/// later pair. If there is none, the message may answer a request that reached its sender by way of others.
struct Pairing<'a> {
    diagram: &'a Diagram,
    /// In the order in which they were sent.
    requests: Vec<Request>,
    /// By message slot, for those that are requests.
    places: Vec<Option<u32>>,
    /// By the receiver's row and the sender's: the requests that have arrived, the latest last.
    received: FxHashMap<(usize, usize), Vec<usize>>,
    /// By row: the request that the process received last.
    handling: Vec<Option<usize>>,
}

impl Pairing<'_> {
    fn receive(&mut self, row: usize, message: MessageId) {
        if let Some(&Some(place)) = self.places.get(message.slot()) {
            let from = self.sender(place as usize);
            self.received.entry((row, from)).or_default().push(place as usize);
            self.handling[row] = Some(place as usize);
        }
    }

    fn send(&mut self, row: usize, message: MessageId) {
        let to = self.diagram.message(message).receive().map(|it| self.diagram.row_of(it));
        if let Some((request, via)) = to.and_then(|to| self.answered_by(row, to)) {
            for forward in self.path(request, via) {
                self.requests[forward].state = State::Forward;
            }
            self.requests[request].state = State::Answered { reply: message, via };
        } else if to != Some(row) {
            if self.places.len() <= message.slot() {
                self.places.resize(message.slot() + 1, None);
            }
            self.places[message.slot()] = Some(self.requests.len() as u32);
            self.requests.push(Request { message, cause: self.handling[row], state: State::Open });
        }
    }

    /// The request that a message from `row` to `to` answers, and the one by which it reached `row`.
    fn answered_by(&mut self, row: usize, to: usize) -> Option<(usize, usize)> {
        let is_open = |&place: &usize| self.requests[place].state == State::Open;
        let direct = self.received.get_mut(&(row, to));
        if let Some(request) = direct.and_then(|it| std::iter::from_fn(|| it.pop()).find(is_open)) {
            return Some((request, request));
        }
        let via = self.handling[row]?;
        let causes = std::iter::successors(Some(via), |&place| self.requests[place].cause);
        let mut open = causes.take_while(is_open).take(MAX_FORWARDS + 1);
        Some((open.find(|&place| self.sender(place) == to)?, via))
    }

    fn sender(&self, request: usize) -> usize {
        self.diagram.row_of(self.diagram.message(self.requests[request].message).from)
    }

    /// From `request` to `via`, both included.
    fn path(&self, request: usize, via: usize) -> Vec<usize> {
        let back = |&place: &usize| self.requests[place].cause.filter(|_| place != request);
        let mut path: Vec<usize> = std::iter::successors(Some(via), back).collect();
        path.reverse();
        path
    }
}

/// The requests that have a reply, or those that have none, in the order in which they were sent.
async fn exchanges(diagram: &Diagram, wants_answered: bool) -> Occurrences {
    let mut pace = Pace::default();
    let mut pairing = Pairing {
        diagram,
        requests: Vec::new(),
        places: Vec::new(),
        received: FxHashMap::default(),
        handling: vec![None; diagram.processes().len()],
    };
    for &event in diagram.events_by_time() {
        let (row, incoming, outgoing) =
            (diagram.row_of(event), diagram.incoming(event), diagram.outgoing(event));
        incoming.iter().for_each(|&message| pairing.receive(row, message));
        outgoing.iter().for_each(|&message| pairing.send(row, message));
        pace.spend(1 + 8 * (incoming.len() + outgoing.len())).await;
    }
    let mut occurrences = Occurrences::default();
    for (place, request) in pairing.requests.iter().enumerate() {
        let messages: Vec<MessageId> = match request.state {
            State::Open if !wants_answered => vec![request.message],
            State::Answered { reply, via } if wants_answered => {
                let path = pairing.path(place, via).into_iter();
                path.map(|place| pairing.requests[place].message).chain([reply]).collect()
            }
            _ => continue,
        };
        let mut events: Vec<EventId> =
            messages.into_iter().flat_map(|it| diagram.message(it).ends()).collect();
        events.dedup();
        occurrences.push(&events);
        pace.spend(8 * events.len()).await;
    }
    occurrences
}

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Out,
    In,
}

impl Direction {
    /// The events at the other ends of the messages that go this way.
    fn far_ends(self, diagram: &Diagram, event: EventId) -> Vec<EventId> {
        let ends: Vec<EventId> = match self {
            Self::Out => diagram.receivers(event).collect(),
            Self::In => diagram.senders(event).collect(),
        };
        ends.into_iter().filter(|&end| diagram.row_of(end) != diagram.row_of(event)).collect()
    }

    /// Whether a message goes the other way between two neighbours. An event receives before it sends.
    fn is_interrupted(self, diagram: &Diagram, earlier: EventId, later: EventId) -> bool {
        match self {
            Self::Out => !diagram.incoming(later).is_empty(),
            Self::In => !diagram.outgoing(earlier).is_empty(),
        }
    }
}

/// Broadcasts or gathers: messages that one process sends or receives in a row, each with another
/// process at its far end. An occurrence has the process's own events first.
async fn fans(diagram: &Diagram, direction: Direction) -> Occurrences {
    let (mut occurrences, mut pace) = (Occurrences::default(), Pace::default());
    // By row: how many of its events have been looked at.
    let mut passed = vec![0; diagram.processes().len()];
    // By row: the first event of the last fan that reached it.
    let mut reached: Vec<Option<EventId>> = vec![None; diagram.processes().len()];
    for &first in diagram.events_by_time() {
        let row = diagram.row_of(first);
        pace.spend(2).await;
        if diagram.place(first) < passed[row] || direction.far_ends(diagram, first).is_empty() {
            continue;
        }
        let (mut own, mut far, mut peers) = (Vec::new(), Vec::new(), 0);
        let mut next = Some(first);
        while let Some(event) = next {
            let ends = direction.far_ends(diagram, event);
            if ends.iter().any(|&end| reached[diagram.row_of(end)] == Some(first)) {
                break;
            }
            for &end in &ends {
                peers += usize::from(reached[diagram.row_of(end)].replace(first) != Some(first));
            }
            pace.spend(4 + ends.len()).await;
            own.extend((!ends.is_empty()).then_some(event));
            far.extend(ends);
            passed[row] = diagram.place(event) + 1;
            next = diagram.next(event).filter(|&it| !direction.is_interrupted(diagram, event, it));
        }
        if peers >= Pattern::min_fan(diagram) {
            occurrences.push(&[own, far].concat());
        }
    }
    occurrences
}
