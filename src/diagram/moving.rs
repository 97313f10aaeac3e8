//! Moves events along their lines without letting a message run backwards.

use super::connecting::MIN_FLIGHT;
use super::limits::check_position;
use super::{Diagram, DiagramError, Event, EventId, Limit, ProcessId, Time};

impl Diagram {
    /// How far the events can move together, left and right, before a message would run backwards.
    pub fn slack(&self, events: &[EventId]) -> (i64, i64) {
        let edge = Limit::Position.max() as i64;
        let (mut left, mut right) = (i64::MIN, i64::MAX);
        let moves = self.membership(events);
        for &event in events {
            let time = i64::from(self.time(event));
            let stays = |other: &EventId| !moves[other.slot()];
            let after_sends =
                self.senders(event).filter(stays).map(|send| self.time(send) + 1).max();
            let before_receives =
                self.receivers(event).filter(stays).map(|to| self.time(to) - 1).min();
            left = left.max(after_sends.map_or(-edge, i64::from) - time);
            right = right.min(before_receives.map_or(edge, i64::from) - time);
        }
        (left, right)
    }

    /// Moves the events as nearly `by` as their messages and the taken positions allow.
    pub(super) fn shift(&mut self, before: &Self, events: &[EventId], by: i64) {
        let (left, right) = before.slack(events);
        let mut by = by.clamp(left, right);
        let moves = before.membership(events);
        let moved = |event: EventId, by: i64| (i64::from(before.time(event)) + by) as Time;
        let collides = |event: EventId, by: i64| {
            let occupant = before.event_at(before.event(event).process, moved(event, by));
            occupant.is_some_and(|other| !moves[other.slot()])
        };
        // Staying put never collides, so this ends.
        while events.iter().any(|&event| collides(event, by)) {
            by -= by.signum();
        }
        for &event in events.iter().filter(|_| by != 0) {
            self.set_time(event, moved(event, by));
        }
    }

    /// By event slot: whether it is one of those.
    pub fn membership(&self, events: &[EventId]) -> Vec<bool> {
        let mut is_member = vec![false; self.event_slots()];
        events.iter().for_each(|event| is_member[event.slot()] = true);
        is_member
    }

    pub(super) fn transfer(
        &mut self,
        before: &Self,
        event: EventId,
        process: ProcessId,
        time: Time,
    ) -> Result<(), DiagramError> {
        let (now, (left, right)) = (i64::from(before.time(event)), before.slack(&[event]));
        // An arrow keeps some slant where it can.
        let slant = ((right - left) / 2).min(MIN_FLIGHT.into());
        let wish = i64::from(time).clamp(now + left + slant, now + right - slant) as Time;
        let time = before.free_time(process, wish, Some(event))?;
        if i64::from(time) > now + right {
            return Err(DiagramError::NoRoom);
        }
        self.set_event(event, Some(Event { process, ..before.event(event).clone() }));
        self.set_time(event, time);
        Ok(())
    }

    pub(super) fn push_later(
        &mut self,
        before: &Self,
        after: Time,
        by: i64,
    ) -> Result<(), DiagramError> {
        for &event in before.events_by_time().iter().filter(|&&it| before.time(it) > after) {
            self.set_time(event, check_position(i64::from(before.time(event)) + by)?);
        }
        Ok(())
    }

    pub(super) fn place_all(&mut self, before: &Self, times: &[Time]) -> Result<(), DiagramError> {
        for &event in before.events_by_time() {
            let time = check_position(times[event.slot()].into())?;
            if before.causes(event).any(|cause| times[cause.slot()] >= time) {
                return Err(DiagramError::NoRoom);
            }
            self.set_time(event, time);
        }
        Ok(())
    }

    /// The first position from `time` on that no event of the process has, other than `except`.
    pub(super) fn free_time(
        &self,
        process: ProcessId,
        mut time: Time,
        except: Option<EventId>,
    ) -> Result<Time, DiagramError> {
        while self.event_at(process, time).is_some_and(|occupant| Some(occupant) != except) {
            time += 1;
        }
        check_position(time.into())
    }

    fn event_at(&self, process: ProcessId, time: Time) -> Option<EventId> {
        let line = self.events_on(process);
        let place = line.partition_point(|&event| self.time(event) < time);
        line.get(place).copied().filter(|&event| self.time(event) == time)
    }
}
