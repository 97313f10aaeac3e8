//! Takes some events out as a diagram of their own, and puts such a part into another.

use super::limits::check_position;
use super::schemes::Namer;
use super::{
    Diagram, DiagramError, Event, EventId, GAP, Limit, Message, Process, ProcessId, ReceiveRule,
    Target, Time, check_size,
};

impl Diagram {
    /// Those events, their processes, and the messages among them. It starts at position 0, unless it
    /// would then end past the last position.
    pub fn part(&self, events: &[EventId]) -> Self {
        let mut part = Self { rule: self.rule, ..Self::default() };
        let times = || events.iter().map(|&event| i64::from(self.time(event)));
        let start = times().min().unwrap_or(0);
        let fits = times().all(|time| check_position(time - start).is_ok());
        // No limit is passed: it has no more of anything than the whole.
        let _ = part.take_in(self, events, if fits { -start } else { 0 });
        part
    }

    /// Makes room after the position `after`, and puts all of `part` there.
    pub(super) fn insert(
        &mut self,
        before: &Self,
        part: &Self,
        after: Time,
    ) -> Result<(), DiagramError> {
        let Some((first, last)) = part.span() else { return Ok(()) };
        let (gap, length) = (i64::from(GAP), i64::from(last) - i64::from(first));
        let next = before.events_by_time().iter().map(|&it| before.time(it)).find(|&it| it > after);
        let free = next.map_or(0, |next| i64::from(next) - i64::from(after));
        if before.events_by_time().is_empty() {
            self.adopt_clocks(part);
        }
        self.push_later(before, after, (length + 2 * gap - free).max(0))?;
        self.take_in(part, part.events_by_time(), i64::from(after) + gap - i64::from(first))?;
        Limit::Messages.check((before.message_count() + part.message_count()) as u64)?;
        check_size(self.order.len(), before.events_by_time().len() + part.events_by_time().len())
    }

    /// Whether the rule is that of `part`, and each of its processes has the same clocks here.
    pub fn keeps_clocks_like(&self, part: &Self) -> bool {
        let is_same = |process: &Process| {
            self.process_named(&process.name).is_none_or(|own| self.process(own) == process)
        };
        self.rule == part.rule && part.order.iter().all(|&id| is_same(part.process(id)))
    }

    /// Takes the rule of `part` and its processes' clocks, but not in place of any that were set here.
    fn adopt_clocks(&mut self, part: &Self) {
        if self.rule == ReceiveRule::default() {
            self.rule = part.rule;
        }
        for process in part.order.iter().map(|&id| part.process(id)) {
            let is_unset =
                |&own: &ProcessId| *self.process(own) == Process::named(process.name.clone());
            if let Some(own) = self.process_named(&process.name).filter(is_unset) {
                *self.processes.get_mut(own.slot()) = Some(process.clone());
            }
        }
    }

    /// A process goes by its name. An event keeps its own if that is free, and loses what was claimed
    /// of it, which need not hold here.
    fn take_in(&mut self, other: &Self, events: &[EventId], by: i64) -> Result<(), DiagramError> {
        let mut namer = Namer::of(self);
        let mut is_used = vec![false; other.order.len()];
        events.iter().for_each(|&event| is_used[other.row_of(event)] = true);
        let mut processes = Vec::new();
        for (&id, is_used) in other.order.iter().zip(is_used) {
            let process = other.process(id);
            let own = self.process_named(&process.name);
            let own = own.or_else(|| is_used.then(|| self.push_process(process.clone())));
            processes.push(own.zip(self.order.iter().position(|&it| Some(it) == own)));
        }
        let keeps_names: Vec<bool> = events.iter().map(|&it| namer.take(other.name(it))).collect();
        let mut ids = vec![None; other.event_slots()];
        for (&id, keeps_name) in events.iter().zip(keeps_names) {
            let Some((process, row)) = processes[other.row_of(id)] else { continue };
            let name = if keeps_name { other.name(id).clone() } else { namer.next(process, row) };
            let event = Event { note: other.event(id).note.clone(), ..Event::new(process, name) };
            ids[id.slot()] =
                Some(self.push_event(event, check_position(i64::from(other.time(id)) + by)?));
        }
        for (_, message) in other.messages() {
            let to = match message.to {
                Target::Event(receive) => ids[receive.slot()].map(Target::Event),
                Target::Lost(to) => {
                    Some(Target::Lost(to.and_then(|to| Some(processes[other.row(to)]?.0))))
                }
            };
            if let Some((from, to)) = ids[message.from.slot()].zip(to) {
                self.push_message(Message { from, to, ..message.clone() });
            }
        }
        self.take_annotations(other, &ids);
        Limit::Annotations.check(self.annotations.len() as u64)
    }
}
