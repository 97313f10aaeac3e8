//! Joins two events with a message: refuses a cycle, and pushes later events out of the way.

use super::limits::check_position;
use super::schemes::Namer;
use super::{
    Diagram, DiagramError, Edit, End, Event, EventId, GAP, Limit, Message, MessageId, ProcessId,
    Side, Target, Time, check_size,
};

/// An arrow that has to be pushed forward gets this much slant.
pub(super) const MIN_FLIGHT: Time = GAP / 4;

impl Diagram {
    pub(super) fn add_message(
        &mut self,
        before: &Self,
        from: End,
        to: End,
    ) -> Result<MessageId, DiagramError> {
        Limit::Messages.check(before.message_count() as u64 + 1)?;
        let mut namer = Namer::of(before);
        let send = self.event_for(before, from, None, &mut namer)?;
        let receive = self.event_for(before, to, None, &mut namer)?;
        before.refuse_double(send, receive)?;
        self.make_way(before, send, receive, matches!(to, End::New { .. }))?;
        Ok(self.push_message(Message::new(send, Target::Event(receive))))
    }

    pub(super) fn broadcast(
        &mut self,
        before: &Self,
        from: End,
        to: &[(ProcessId, Time)],
    ) -> Result<(), DiagramError> {
        Limit::Messages.check((before.message_count() + to.len()) as u64)?;
        let mut namer = Namer::of(before);
        let send = self.event_for(before, from, None, &mut namer)?;
        let mut sent = self.clone();
        sent.carry_index(before);
        check_size(sent.order.len(), sent.events_by_time().len() + to.len())?;
        for &(process, time) in to {
            let time = sent.free_time(process, time.max(sent.time(send) + MIN_FLIGHT), None)?;
            let receive =
                self.push_event(Event::new(process, namer.next(process, sent.row(process))), time);
            self.push_message(Message::new(send, Target::Event(receive)));
        }
        Ok(())
    }

    /// A second arrow between two events would hide behind the first, and tell the clocks nothing.
    fn refuse_double(&self, send: EventId, receive: EventId) -> Result<(), DiagramError> {
        let sent = if self.has_event(send) { self.outgoing(send) } else { &[] };
        let double = sent.iter().find(|&&id| self.message(id).receive() == Some(receive));
        double.map_or(Ok(()), |&id| Err(DiagramError::Double(id)))
    }

    pub(super) fn reattach(
        &mut self,
        before: &Self,
        id: MessageId,
        side: Side,
        end: End,
    ) -> Result<(), DiagramError> {
        let mut message = Message { is_guess: false, ..before.message(id).clone() };
        let old = match side {
            Side::Send => Some(message.from),
            Side::Receive => message.receive(),
        };
        if old.map(End::Event) == Some(end) {
            self.set_message(id, Some(message));
            return Ok(());
        }
        self.set_message(id, None);
        let spare = old.filter(|&event| before.is_only_for_message(event));
        let new = self.event_for(before, end, spare, &mut Namer::of(before))?;
        if let Some(unused) = spare.filter(|&event| event != new) {
            self.set_event(unused, None);
        }
        match side {
            Side::Send => message.from = new,
            Side::Receive => message.to = Target::Event(new),
        }
        if let Some(receive) = message.receive() {
            before.refuse_double(message.from, receive).or_else(|error| match error {
                DiagramError::Double(other) if other == id => Ok(()),
                error => Err(error),
            })?;
            self.make_way(before, message.from, receive, false)?;
        }
        self.set_message(id, Some(message));
        Ok(())
    }

    /// The events that an edit of a message in `before` has removed, since they served nothing else.
    pub fn ends_lost_since(&self, before: &Self, edit: &Edit) -> Vec<EventId> {
        let (Edit::Reattach { message, .. } | Edit::RemoveMessage(message)) = *edit else {
            return Vec::new();
        };
        let message = before.message(message);
        let ends = message.ends().into_iter();
        ends.filter(|&event| !self.has_event(event)).collect()
    }

    /// The event at a message's end. A new one is `spare` moved there, so that it keeps its name.
    fn event_for(
        &mut self,
        before: &Self,
        end: End,
        spare: Option<EventId>,
        namer: &mut Namer,
    ) -> Result<EventId, DiagramError> {
        let (process, time) = match end {
            End::Event(event) => return Ok(event),
            End::New { process, time } => (process, check_position(time.into())?),
        };
        self.carry_index(before);
        let time = self.free_time(process, time, spare)?;
        if let Some(spare) = spare {
            self.set_event(spare, Some(Event { process, ..self.event(spare).clone() }));
            self.set_time(spare, time);
            return Ok(spare);
        }
        check_size(self.order.len(), self.events_by_time().len() + 1)?;
        let name = namer.next(process, self.row(process));
        Ok(self.push_event(Event::new(process, name), time))
    }

    /// Moves `receive` and what follows from it until it lies after `send`.
    fn make_way(
        &mut self,
        before: &Self,
        send: EventId,
        receive: EventId,
        is_new: bool,
    ) -> Result<(), DiagramError> {
        let flight = self.time(receive) - self.time(send);
        if flight >= MIN_FLIGHT || (flight > 0 && !is_new) {
            return Ok(());
        }
        self.carry_index(before);
        if let Some(chain) = self.chain(receive, send) {
            let known = chain.into_iter().filter(|&event| before.has_event(event));
            return Err(DiagramError::WouldCycle(
                known.map(|id| (id, self.name(id).clone())).collect(),
            ));
        }

        // By event slot: the earliest position that is left to it.
        let mut floors = vec![i64::MIN; self.event_slots()];
        floors[receive.slot()] = i64::from(self.time(send) + MIN_FLIGHT);
        let mut moves = Vec::new();
        let mut highest_floor = floors[receive.slot()];
        for &event in self.events_between(self.time(receive), Time::MAX) {
            let (old, new) = (i64::from(self.time(event)), floors[event.slot()]);
            if old >= highest_floor {
                break;
            }
            if new <= old {
                continue;
            }
            moves.push((event, check_position(new)?));
            for effect in self.next(event).into_iter().chain(self.receivers(event)) {
                let kept_gap = (i64::from(self.time(effect)) - old).min((GAP / 2).into());
                floors[effect.slot()] = floors[effect.slot()].max(new + kept_gap);
                highest_floor = highest_floor.max(new + kept_gap);
            }
        }
        for (event, time) in moves {
            self.set_time(event, time);
        }
        Ok(())
    }

    /// A shortest chain of direct causes, with both ends.
    fn chain(&self, from: EventId, to: EventId) -> Option<Vec<EventId>> {
        let mut reached_by: Vec<Option<EventId>> = vec![None; self.event_slots()];
        let mut found = vec![from];
        let mut done = 0;
        while let Some(&event) = found.get(done) {
            done += 1;
            if event == to {
                let mut chain: Vec<EventId> =
                    std::iter::successors(Some(to), |event| reached_by[event.slot()]).collect();
                chain.reverse();
                return Some(chain);
            }
            for effect in self.next(event).into_iter().chain(self.receivers(event)) {
                if self.time(effect) <= self.time(to) && reached_by[effect.slot()].is_none() {
                    reached_by[effect.slot()] = Some(event);
                    found.push(effect);
                }
            }
        }
        None
    }
}
