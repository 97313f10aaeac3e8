//! Adds the markers of a Chandy-Lamport snapshot to a finished diagram, and takes them out again.

use super::limits::check_position;
use super::schemes::Namer;
use super::{
    Diagram, DiagramError, Event, EventId, GAP, Limit, Message, ProcessId, Target, Time, check_size,
};

/// How long a marker takes if no message on its channel is in the way.
const FLIGHT: Time = GAP * 3 / 2;
/// The least room that is made before and after a new event.
const ROOM: Time = GAP * 8 / 10;

impl Diagram {
    /// Each marker keeps its place in its channel's order, as far as the channel has one.
    pub(super) fn add_markers(
        &mut self,
        before: &Self,
        starter: ProcessId,
        after: Time,
    ) -> Result<(), DiagramError> {
        let count = before.order.len();
        Limit::SnapshotProcesses.check(count as u64)?;
        Limit::Messages.check((before.message_count() + count * count) as u64)?;
        check_size(count, before.events_by_time().len() + count * count + 1)?;
        let mut namer = Namer::of(before);
        let mut add = |diagram: &mut Self, row: usize, time: Time| {
            let process = before.order[row];
            (diagram.push_event(Event::new(process, namer.next(process, row)), time), time)
        };
        // By row: the first marker event so far, until the process has sent its markers.
        let mut firsts: Vec<Option<(EventId, Time)>> = vec![None; count];
        let mut has_recorded = vec![false; count];
        firsts[before.row(starter)] = Some(add(self, before.row(starter), after + 1));
        let earliest = |firsts: &[Option<(EventId, Time)>]| {
            let waiting = firsts.iter().enumerate().filter_map(|(row, it)| Some((row, (*it)?)));
            waiting.min_by_key(|it| it.1.1)
        };
        while let Some((row, (send, time))) = earliest(&firsts) {
            (firsts[row], has_recorded[row]) = (None, true);
            for (to, arrival) in before.marker_arrivals(row, time) {
                let receive = add(self, to, arrival);
                let marker = Message::new(send, Target::Event(receive.0));
                self.push_message(Message { is_marker: true, ..marker });
                if !has_recorded[to] && firsts[to].is_none_or(|first| arrival < first.1) {
                    firsts[to] = Some(receive);
                }
            }
        }
        self.spread(before)
    }

    /// By row, for the markers that are sent just before the position `sent`. A marker also arrives
    /// just before its position. A process needs one to itself only if it sends itself messages.
    fn marker_arrivals(&self, row: usize, sent: Time) -> Vec<(usize, Time)> {
        let mut windows = vec![(sent + FLIGHT, Time::MAX); self.order.len()];
        let mut has_loop = false;
        for &send in self.events_on(self.order[row]) {
            for receive in self.receivers(send) {
                let (soonest, latest) = &mut windows[self.row_of(receive)];
                has_loop |= self.row_of(receive) == row;
                if self.time(send) < sent {
                    *soonest = (*soonest).max(self.time(receive) + 1);
                } else {
                    *latest = (*latest).min(self.time(receive));
                }
            }
        }
        let arrivals = windows.into_iter().map(|(soonest, latest)| soonest.min(latest));
        arrivals.enumerate().filter(|&(to, _)| to != row || has_loop).collect()
    }

    /// Pushes events to the right until each new one has room, ahead of any old one at its position.
    fn spread(&mut self, before: &Self) -> Result<(), DiagramError> {
        let packed = self.clone();
        let is_old = |event: EventId| event.slot() < before.event_slots();
        let mut events: Vec<EventId> = packed.events().map(|(id, _)| id).collect();
        events.sort_by_key(|&event| (packed.time(event), is_old(event)));
        let mut latest: Vec<Option<EventId>> = vec![None; self.order.len()];
        for event in events {
            let mut time = i64::from(packed.time(event));
            let previous = latest[packed.row_of(event)].replace(event);
            for cause in previous.into_iter().chain(packed.senders(event)) {
                let gap = packed.time(event) - packed.time(cause);
                let kept = if is_old(cause) && is_old(event) { gap.min(ROOM) } else { ROOM };
                time = time.max(i64::from(self.time(cause)) + i64::from(kept));
            }
            let time = check_position(time)?;
            if time != packed.time(event) {
                self.set_time(event, time);
            }
        }
        Ok(())
    }

    pub(super) fn remove_markers(&mut self, before: &Self) {
        for (id, marker) in before.messages().filter(|it| it.1.is_marker) {
            self.set_message(id, None);
            for end in marker.ends() {
                let mut messages = before.incoming(end).iter().chain(before.outgoing(end));
                let event = before.event(end);
                if messages.all(|&it| before.message(it).is_marker)
                    && *event == Event::new(event.process, event.name.clone())
                {
                    self.set_event(end, None);
                }
            }
        }
    }
}
