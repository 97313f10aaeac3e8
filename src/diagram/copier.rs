//! Puts a diagram together again that a reader has already placed and named. Unlike a [`super::Builder`] it
//! neither looks for names that repeat nor finds positions, which for a large log is most of the work.

use super::limits::check_position;
use super::{Diagram, Event, EventId, Message, ProcessId, Time, check_size};

/// Each method gives `None` for a part that would break a diagram's rules.
pub struct Copier {
    diagram: Diagram,
    /// By process slot: its last event's position.
    ends: Vec<Time>,
}

impl Copier {
    /// Takes the processes and the rule of a diagram without events.
    pub fn onto(shell: &Diagram) -> Option<Self> {
        let ends = vec![Time::MIN; shell.processes.len()];
        (shell.event_slots() == 0).then(|| Self { diagram: shell.clone(), ends })
    }

    pub fn event(&mut self, event: Event, time: Time) -> Option<()> {
        check_size(self.ends.len(), self.event_count() + 1)
            .and(check_position(time.into()))
            .ok()?;
        let end = self.ends.get_mut(event.process.slot()).filter(|end| **end < time)?;
        *end = time;
        self.diagram.push_event(event, time);
        Some(())
    }

    pub fn event_count(&self) -> usize {
        self.diagram.event_slots()
    }

    pub fn event_at(&self, slot: usize) -> Option<EventId> {
        (slot < self.event_count()).then(|| EventId::at(slot))
    }

    pub fn process_at(&self, row: usize) -> Option<ProcessId> {
        self.diagram.order.get(row).copied()
    }

    pub fn message(&mut self, message: Message) -> Option<()> {
        let sent = self.diagram.time(message.from);
        let is_forward = message.receive().is_none_or(|receive| sent < self.diagram.time(receive));
        is_forward.then(|| _ = self.diagram.push_message(message))
    }

    pub fn finish(self) -> Diagram {
        self.diagram
    }
}
