//! The chain that shows why one event happened before another.

use crate::clocks::Timeline;
use crate::diagram::{EventId, MessageId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hop {
    pub from: EventId,
    pub to: EventId,
    /// Without one, both events are on the same process, with any number between them.
    pub message: Option<MessageId>,
}

impl Timeline {
    /// The route by which word of `a` first reached `b`, unless `a` sent to `b` directly.
    /// It visits no process twice, and is empty unless `a` happened before `b`.
    pub fn witness(&self, a: EventId, b: EventId) -> Vec<Hop> {
        let diagram = self.diagram();
        let mut steps = Vec::new();
        let mut to = b;
        while self.happened_before(a, to) {
            let step = self.last_step(a, to);
            debug_assert!(diagram.time(step.from) < diagram.time(to));
            steps.push(step);
            to = step.from;
        }
        steps.reverse();
        steps
    }

    fn last_step(&self, a: EventId, to: EventId) -> Hop {
        let diagram = self.diagram();
        let message_from = |is_wanted: &dyn Fn(EventId) -> bool| {
            let mut arrivals =
                diagram.incoming(to).iter().map(|&id| (id, diagram.message(id).from));
            let (message, from) = arrivals.find(|&(_, from)| is_wanted(from))?;
            Some(Hop { from, to, message: Some(message) })
        };
        let process = diagram.event(to).process;
        if process == diagram.event(a).process {
            return Hop { from: a, to, message: None };
        }
        let first_to_know = self.cone(a, process).future[0];
        message_from(&|from| from == a)
            .or((first_to_know != to).then_some(Hop { from: first_to_know, to, message: None }))
            .or_else(|| message_from(&|from| self.happened_before(a, from)))
            .expect("the first event of a process to know of another has been told by a message")
    }
}
