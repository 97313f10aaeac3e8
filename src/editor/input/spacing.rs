//! Finds positions at which dots do not cover each other, for the pointer and for single steps.

use crate::diagram::{Edit, EventId, GAP, ProcessId, Time};
use crate::editor::{Change, Editor, Subject};

impl Editor {
    /// The positions of the events at or before `time`, and after it, leaving out `except`.
    pub(in crate::editor) fn neighbours(
        &self,
        process: ProcessId,
        time: Time,
        except: Option<EventId>,
    ) -> (Option<Time>, Option<Time>) {
        let diagram = self.timeline.diagram();
        let line = diagram.events_on(process);
        let (before, after) =
            line.split_at(line.partition_point(|&event| diagram.time(event) <= time));
        let stays = |event: &&EventId| Some(**event) != except;
        let time_of = |event: &EventId| diagram.time(*event);
        (before.iter().rev().find(stays).map(time_of), after.iter().find(stays).map(time_of))
    }

    /// As near `time` as leaves the neighbours clear, and between the same two of them.
    pub(in crate::editor) fn clear_time(
        &self,
        process: ProcessId,
        time: Time,
        except: Option<EventId>,
    ) -> Time {
        let frame = self.bare_frame(&self.timeline);
        let clearance = frame.viewport.duration(2.0 * frame.radius() + 3.0).clamp(1, GAP);
        match self.neighbours(process, time, except) {
            (Some(before), Some(after)) if after - before < 2 * clearance => before.midpoint(after),
            (before, after) => {
                let time = before.map_or(time, |before| time.max(before + clearance));
                after.map_or(time, |after| time.min(after - clearance))
            }
        }
    }

    /// Where an event that is dragged toward `time` comes to rest.
    pub(in crate::editor) fn resting_time(&self, event: EventId, time: Time) -> Time {
        let diagram = self.timeline.diagram();
        let (now, (left, right)) = (i64::from(diagram.time(event)), diagram.slack(&[event]));
        let allowed = i64::from(time).clamp(now + left, now + right) as Time;
        self.clear_time(diagram.event(event).process, allowed, Some(event))
    }

    /// A free spot just after (or before) the event.
    pub(in crate::editor) fn time_beside(&self, event: EventId, is_later: bool) -> Time {
        let diagram = self.timeline.diagram();
        let time = diagram.time(event);
        let neighbour = if is_later { diagram.next(event) } else { diagram.previous(event) };
        let room = neighbour.map_or(GAP, |other| ((diagram.time(other) - time).abs() / 2).min(GAP));
        if is_later { time + room } else { time - room }
    }

    /// Moves the subject half a gap, or past the neighbour that is in the way.
    pub(in crate::editor) fn nudge(&mut self, is_later: bool) {
        let diagram = self.timeline.diagram();
        let step = if is_later { GAP / 2 } else { -GAP / 2 };
        let revision = self.revision;
        let event = match self.subject() {
            Some(Subject::Event(event)) => event,
            Some(Subject::Message(message)) if self.document().run().is_some() => {
                let Some(receive) = diagram.message(message).receive() else { return };
                receive
            }
            Some(Subject::Message(message)) => {
                self.edit(&Edit::ShiftMessage { message, by: step });
                return;
            }
            _ => return,
        };
        let neighbour = if is_later { diagram.next(event) } else { diagram.previous(event) };
        let in_the_way = neighbour
            .filter(|&other| (diagram.time(other) - diagram.time(event)).abs() < GAP * 9 / 10);
        let time = in_the_way
            .map_or(diagram.time(event) + step, |other| self.time_beside(other, is_later));
        if self.document().run().is_none() {
            self.edit(&Edit::MoveEvent { event, time });
        } else if let Some(document) = self.rescheduled(event, time) {
            self.commit(document, Change::Edited);
        }
        match self.subject() {
            _ if revision == self.revision => {
                self.tell("It can go no further: a message arrives after it is sent.")
            }
            Some(Subject::Event(event)) => self.reveal(event),
            _ => {}
        }
    }
}
