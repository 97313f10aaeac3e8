//! Moves events along their lines without letting a message run backwards.

use super::limits::check_position;
use super::{Diagram, DiagramError, EventId, Limit, ProcessId, Time};

impl Diagram {
    /// How far the events can move together, left and right, before a message would run backwards.
    pub fn slack(&self, events: &[EventId]) -> (i64, i64) {
        let edge = Limit::Position.most() as i64;
        let (mut left, mut right) = (i64::MIN, i64::MAX);
        for &event in events {
            let time = i64::from(self.time(event));
            let stays = |other: &EventId| !events.contains(other);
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
        let moved = |event: EventId, by: i64| (i64::from(before.time(event)) + by) as Time;
        let collides = |event: EventId, by: i64| {
            let occupant = before.event_at(before.event(event).process, moved(event, by));
            occupant.is_some_and(|other| !events.contains(&other))
        };
        // Staying put never collides, so this ends.
        while events.iter().any(|&event| collides(event, by)) {
            by -= by.signum();
        }
        for &event in events.iter().filter(|_| by != 0) {
            self.set_time(event, moved(event, by));
        }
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
