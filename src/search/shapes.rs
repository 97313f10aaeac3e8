//! Finds where else the messages have the shape that they have among some chosen events.
//!
//! Local events do not count, neither among the chosen ones nor between them. Other events have the
//! same shape if they can be paired off with the chosen ones so that:
//!
//! - each receives and sends as many messages as its model does;
//! - two are joined by a message exactly if their models are;
//! - two are on one process exactly if their models are, and then they are as many sends and
//!   receives apart, in the same order.
//!
//! The chosen events must hang together. So once the first has its counterpart, each of the others can
//! be reached from one that is placed, along a line or an arrow, and there is seldom a choice.

use super::lists::{Lists, Numbering};
use crate::diagram::{Diagram, EventId};
use crate::steps::Pace;

const MAX_EVENTS: usize = 40;
/// How many counterparts are tried from one start. Only events with very many messages need more.
const MAX_TRIES: usize = 20_000;

const NO_MESSAGE: &str = "Select both ends of at least one message. To select several events, hold Shift, or long-press an event and choose Select more.";
const IN_PIECES: &str =
    "The selected events are in separate pieces. Select the messages that join them too.";
const TOO_MANY_WAYS: &str = "These events have too many messages, so there are too many ways to compare them with others. Select fewer.";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The first is the earliest. Each of the others is tied to one that comes before it here.
    models: Vec<EventId>,
}

impl Shape {
    /// The error is a sentence for the user.
    pub fn of(diagram: &Diagram, chosen: &[EventId]) -> Result<Self, String> {
        let talking = chosen.iter().copied().filter(|&event| degrees(diagram, event) != (0, 0));
        let mut rest: Vec<EventId> = talking.take(MAX_EVENTS + 1).collect();
        if rest.len() > MAX_EVENTS {
            return Err(format!(
                "A shape can have at most {MAX_EVENTS} events that send or receive."
            ));
        }
        if !rest.iter().any(|&a| rest.iter().any(|&b| sends_to(diagram, a, b))) {
            return Err(NO_MESSAGE.into());
        }
        rest.sort_by_key(|&event| (diagram.time(event), diagram.row_of(event)));
        let mut models = vec![rest.remove(0)];
        while !rest.is_empty() {
            let is_tied = |&event: &EventId| models.iter().any(|&it| are_tied(diagram, it, event));
            models.push(rest.remove(rest.iter().position(is_tied).ok_or(IN_PIECES)?));
        }
        Ok(Self { models })
    }

    /// At most one occurrence for each event that can stand for the first model. The events of each
    /// are in time order, and no two occurrences have the same events.
    pub(super) async fn find(&self, diagram: &Diagram) -> Result<Lists<EventId>, String> {
        let mut pace = Pace::default();
        let mut matcher = Matcher {
            diagram,
            models: &self.models,
            lines: vec![Vec::new(); diagram.processes().len()],
            places: vec![0; diagram.event_slots()],
        };
        for &event in diagram.events_by_time() {
            if degrees(diagram, event) != (0, 0) {
                let line = &mut matcher.lines[diagram.row_of(event)];
                matcher.places[event.slot()] = line.len() as u32;
                line.push(event);
            }
            pace.spend(2).await;
        }
        let mut distinct = Numbering::default();
        for &event in diagram.events_by_time() {
            let (mut placed, mut tries) = (Vec::new(), 0);
            if matcher.place(event, &mut placed, &mut tries) {
                placed.sort_by_key(|&event| (diagram.time(event), diagram.row_of(event)));
                distinct.number(&placed);
            } else if tries > MAX_TRIES {
                return Err(TOO_MANY_WAYS.into());
            }
            pace.spend(4 * tries * self.models.len()).await;
        }
        Ok(distinct.lists)
    }
}

struct Matcher<'a> {
    diagram: &'a Diagram,
    models: &'a [EventId],
    /// By row: the events that send or receive.
    lines: Vec<Vec<EventId>>,
    /// By event slot: its place in `lines`.
    places: Vec<u32>,
}

impl Matcher<'_> {
    /// Tries `event` for the next model, and then the rest. If that fails, `placed` is as it was.
    fn place(&self, event: EventId, placed: &mut Vec<EventId>, tries: &mut usize) -> bool {
        *tries += 1;
        let model = self.models[placed.len()];
        let fits = |(&its_model, &other): (&EventId, &EventId)| {
            self.tie(its_model, model) == self.tie(other, event)
        };
        if *tries > MAX_TRIES
            || degrees(self.diagram, event) != degrees(self.diagram, model)
            || !self.models.iter().zip(&*placed).all(fits)
        {
            return false;
        }
        placed.push(event);
        let is_complete = placed.len() == self.models.len()
            || self.candidates(placed).into_iter().any(|next| self.place(next, placed, tries));
        if !is_complete {
            placed.pop();
        }
        is_complete
    }

    /// What could stand for the next model, going by its tie to one that is placed.
    fn candidates(&self, placed: &[EventId]) -> Vec<EventId> {
        let (diagram, model) = (self.diagram, self.models[placed.len()]);
        let ties =
            || self.models.iter().zip(placed).map(|(&it, &event)| (self.tie(it, model), event));
        // A line leaves no choice, so it goes before an arrow.
        if let Some((steps, event)) = ties().find_map(|(tie, event)| Some((tie.steps?, event))) {
            let place = usize::try_from(i64::from(self.places[event.slot()]) + steps).ok();
            return place
                .and_then(|it| self.lines[diagram.row_of(event)].get(it))
                .into_iter()
                .copied()
                .collect();
        }
        match ties().find(|(tie, _)| tie.sends || tie.receives) {
            Some((tie, event)) if tie.sends => diagram.receivers(event).collect(),
            Some((_, event)) => diagram.senders(event).collect(),
            None => Vec::new(),
        }
    }

    fn tie(&self, from: EventId, to: EventId) -> Tie {
        let place = |event: EventId| i64::from(self.places[event.slot()]);
        let is_on_one_line = self.diagram.row_of(from) == self.diagram.row_of(to);
        Tie {
            steps: is_on_one_line.then(|| place(to) - place(from)),
            sends: sends_to(self.diagram, from, to),
            receives: sends_to(self.diagram, to, from),
        }
    }
}

/// How one event stands to another in a shape.
#[derive(PartialEq)]
struct Tie {
    /// If they are on one process, how many sends and receives later the other is.
    steps: Option<i64>,
    sends: bool,
    receives: bool,
}

fn degrees(diagram: &Diagram, event: EventId) -> (usize, usize) {
    (diagram.incoming(event).len(), diagram.outgoing(event).len())
}

fn sends_to(diagram: &Diagram, send: EventId, receive: EventId) -> bool {
    diagram.senders(receive).any(|sender| sender == send)
}

fn are_tied(diagram: &Diagram, a: EventId, b: EventId) -> bool {
    diagram.row_of(a) == diagram.row_of(b) || sends_to(diagram, a, b) || sends_to(diagram, b, a)
}
