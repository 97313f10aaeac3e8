//! Chooses positions at which every label fits and few arrows cross. The order of events on each
//! process stays the same, so no logical clock changes.
//!
//! The layout is a set of constraints. There is a `Link` between each two neighbours on a process,
//! and between the two ends of each message. A link has a minimum length, which is enough for the
//! labels near it. The links have no cycle, so one pass in causal order puts every event at its
//! earliest possible position. Tidying then has three steps:
//!
//! 1. Pack the events with each of the `SPACINGS`, from the widest to the narrowest, until the
//!    diagram fits on a laptop's screen.
//! 2. In a small diagram, try each event at several positions between its earliest and its latest,
//!    and move the other events as far as the links require. Keep a move if it lowers the cost,
//!    which mainly counts crossings and arrows that touch a dot. In a large diagram this search is
//!    too slow, so sends are only moved later, to keep their arrows short.
//! 3. Stretch a short diagram, so that it uses more of the screen.
//!
//! One unit of position is one pixel here. The result depends only on the diagram's structure and
//! texts, so it is the same on every screen, and tidying twice changes nothing.

use super::LabelKind;
use super::labels::{MAX_VECTOR_ENTRIES, MESSAGE_LETTERS, NAME_LETTERS};
use crate::clocks::{Timeline, vector_text};
use crate::diagram::words::shortened;
use crate::diagram::{Diagram, Edit, EventId, Time};

/// The room between the first event and the last, on the stage of a 1366 × 768 screen.
const ROOM: Time = 782;
/// Each pair is the minimum distance between neighbours on a line, and the minimum distance from a
/// send to its receive. The first pair with which the diagram fits is used.
const SPACINGS: [(Time, Time); 7] =
    [(100, 70), (84, 56), (70, 44), (0, 36), (0, 26), (0, 18), (0, 10)];
/// The spacing for a diagram that fits with none of those, and so has to be scrolled.
const SCROLLED: (Time, Time) = (70, 44);
/// With more events or messages than this, crossings are not searched for. The search takes cubic
/// time, and can run at each keystroke.
const MAX_UNTANGLED: usize = 48;
/// An arrow that comes this near a dot seems to touch it.
const CLEARANCE: i64 = 26;

impl Timeline {
    pub fn tidying(&self) -> Edit {
        let mut layout = Layout::of(self);
        let fits = SPACINGS.into_iter().any(|spacing| layout.pack(spacing) <= ROOM);
        let end = if fits { ROOM } else { layout.pack(SCROLLED) };
        if self.diagram().events_by_time().len().max(self.diagram().message_count())
            <= MAX_UNTANGLED
        {
            layout.untangle(end);
        } else {
            layout.delay_sends();
        }
        // The view zooms in only up to a limit, so a short diagram is stretched to fill the stage.
        let length = layout.times.iter().copied().max().unwrap_or(0).max(1);
        let percent = (ROOM * 100 * 5 / 6 / length).clamp(100, 140);
        Edit::Place(
            layout
                .times
                .iter()
                .map(|&time| (i64::from(time) * i64::from(percent) / 100) as Time)
                .collect(),
        )
    }
}

struct Layout<'a> {
    diagram: &'a Diagram,
    /// By event slot: how wide its labels are above the line and below it, and those of its messages
    /// that lead up and down.
    widths: Vec<[Time; 4]>,
    /// By message slot: the distance from send to receive that its label needs.
    flights: Vec<Time>,
    /// In causal order: the links into an event come before the links out of it.
    links: Vec<Link>,
    /// By event slot.
    times: Vec<Time>,
}

/// Two neighbours on a line, or the ends of a message, by slot.
struct Link {
    from: usize,
    to: usize,
    rows: [i64; 2],
    is_message: bool,
    min_length: Time,
}

/// The two ends of an arrow, each as a position and a row.
type Segment = [(i64, i64); 2];

impl<'a> Layout<'a> {
    fn of(timeline: &'a Timeline) -> Self {
        let diagram = timeline.diagram();
        let width = |kind: LabelKind, text: &str, max_length| {
            kind.width(&shortened(text, max_length)) as Time + 2
        };
        let mut widths = vec![[0; 4]; diagram.event_slots()];
        for (id, event) in diagram.events() {
            let note =
                event.note.as_ref().map_or(0, |note| width(LabelKind::Note(id), note, 22) + 12);
            let vector = timeline.vector(id);
            let vector =
                vector_text(if vector.len() > MAX_VECTOR_ENTRIES { &vector[..3] } else { vector });
            let name = width(LabelKind::Name(id), &event.name, NAME_LETTERS) + 4;
            widths[id.slot()] =
                [name.max(note), width(LabelKind::Vector(id), &vector, 99).max(32), 0, 0];
        }
        let mut flights = Vec::new();
        for (id, message) in diagram.messages() {
            let label = message.label.as_ref().filter(|_| !message.faint);
            let label =
                label.map_or(0, |label| width(LabelKind::Message(id), label, MESSAGE_LETTERS) + 6);
            let (send, receive) = (message.from, message.receive().unwrap_or(message.from));
            let rows = [send, receive].map(|it| diagram.row_of(it));
            let flight = if label > 0 && (rows[0] == rows[1] || diagram.processes().len() > 4) {
                // On an arc or between close lines, it must stand clear of the labels at its arrow's ends.
                label + widths[send.slot()][1]
            } else {
                widths[send.slot()][2 + usize::from(rows[0] < rows[1])] = label;
                widths[receive.slot()][2 + usize::from(rows[0] > rows[1])] = label;
                // The first and the last must not run off the stage.
                let is_outer =
                    diagram.causes(send).next().is_none() || diagram.next(receive).is_none();
                if is_outer { label - 100 } else { 0 }
            };
            flights.resize(id.slot(), 0);
            flights.push(flight);
        }
        Self { diagram, widths, flights, links: Vec::new(), times: vec![0; diagram.event_slots()] }
    }

    /// Puts each event as early as it can be, and returns the last position.
    fn pack(&mut self, (gap, flight): (Time, Time)) -> Time {
        let diagram = self.diagram;
        self.links.clear();
        for &event in diagram.events_by_time() {
            let mut link = |cause: EventId, is_message, min_length| {
                let rows = [cause, event].map(|it| diagram.row_of(it) as i64);
                self.links.push(Link {
                    from: cause.slot(),
                    to: event.slot(),
                    rows,
                    is_message,
                    min_length,
                });
            };
            if let Some(previous) = diagram.previous(event) {
                let [own, other] = [event, previous].map(|it| self.widths[it.slot()]);
                let apart = |side: usize| {
                    if own[side].min(other[side]) > 0 { (own[side] + other[side]) / 2 } else { 0 }
                };
                // A request's label lies before its receive and the reply's label lies after its
                // send, so the two labels are one flight further apart than the two events.
                let beside = match [previous, event].map(|it| diagram.incoming(it).is_empty()) {
                    [false, true] => apart(2).max(apart(3)) - flight,
                    _ => apart(2).max(apart(3)),
                };
                link(previous, false, apart(0).max(apart(1)).max(beside).max(gap));
            }
            for &id in diagram.incoming(event) {
                let send = diagram.message(id).from;
                let lanes = diagram.row_of(event).abs_diff(diagram.row_of(send)).min(4) as Time;
                link(send, true, (flight * (lanes + 3) / 4).max(self.flights[id.slot()]));
            }
        }
        self.times.fill(0);
        push(&self.links, &mut self.times);
        self.times.iter().copied().max().unwrap_or(0)
    }

    /// A send that waits for nothing but its own process goes as late as its message allows.
    fn delay_sends(&mut self) {
        let mut latest = vec![Time::MAX; self.times.len()];
        let mut links = self.links.iter().rev().peekable();
        for &event in self.diagram.events_by_time().iter().rev() {
            let slot = event.slot();
            if self.diagram.incoming(event).is_empty()
                && self.diagram.receivers(event).next().is_some()
            {
                self.times[slot] = latest[slot];
            }
            while let Some(link) = links.next_if(|link| link.to == slot) {
                latest[link.from] = latest[link.from].min(self.times[slot] - link.min_length);
            }
        }
    }

    /// Tries each event at several positions up to `end`, moves the others as far as the links
    /// require, and keeps each move that lowers the cost.
    fn untangle(&mut self, end: Time) {
        const STEPS: Time = 12;
        let (diagram, earliest) = (self.diagram, self.times.clone());
        let mut latest = vec![end; earliest.len()];
        pull(&self.links, &mut latest);
        let mut events = diagram.events_by_time().to_vec();
        events.sort_by_key(|&event| (earliest[event.slot()], diagram.row_of(event)));
        let mut best = self.cost(&self.times);
        for _ in 0..3 {
            events.reverse();
            for slot in events.iter().map(|event| event.slot()) {
                for step in (0..=STEPS).filter(|_| latest[slot] > earliest[slot]) {
                    let mut times = self.times.clone();
                    times[slot] = earliest[slot] + (latest[slot] - earliest[slot]) * step / STEPS;
                    let move_others = if times[slot] > self.times[slot] { push } else { pull };
                    move_others(&self.links, &mut times);
                    let cost = self.cost(&times);
                    if cost < best {
                        (best, self.times) = (cost, times);
                    }
                }
            }
        }
        let start = events.iter().map(|event| self.times[event.slot()]).min().unwrap_or(0);
        events.iter().for_each(|event| self.times[event.slot()] -= start);
    }

    /// Crossings and arrows that touch a dot cost the most. Long arrows cost less, and long gaps on
    /// a line cost the least. Lengths are squared, which centres an event between its neighbours.
    fn cost(&self, times: &[Time]) -> i64 {
        let (mut stretch, mut arrows) = (0, Vec::<Segment>::new());
        for link in &self.links {
            let [from, to] = [link.from, link.to].map(|slot| i64::from(times[slot]));
            stretch += (to - from).pow(2) * if link.is_message { 4 } else { 1 };
            arrows.extend(link.is_message.then_some([(from, link.rows[0]), (to, link.rows[1])]));
        }
        let mut faults = 0;
        for (place, &arrow) in arrows.iter().enumerate() {
            faults += arrows[..place]
                .iter()
                .filter(|&&other| separates(arrow, other) && separates(other, arrow))
                .count();
        }
        for &event in self.diagram.events_by_time() {
            let dot = (times[event.slot()].into(), self.diagram.row_of(event) as i64);
            faults += arrows.iter().filter(|&&arrow| touches(arrow, dot)).count();
        }
        stretch + faults as i64 * 400_000
    }
}

/// Moves effects later until every link is long enough.
fn push(links: &[Link], times: &mut [Time]) {
    for link in links {
        times[link.to] = times[link.to].max(times[link.from].saturating_add(link.min_length));
    }
}

/// Moves causes earlier until every link is long enough.
fn pull(links: &[Link], times: &mut [Time]) {
    for link in links.iter().rev() {
        times[link.from] = times[link.from].min(times[link.to] - link.min_length);
    }
}

/// How far the point is to one side of the segment's line: in positions, times the rows that it spans.
fn side([from, to]: Segment, point: (i64, i64)) -> i64 {
    (to.1 - from.1) * (point.0 - from.0) - (to.0 - from.0) * (point.1 - from.1)
}

/// Whether the ends of the second segment are on opposite sides of the first segment's line.
fn separates(segment: Segment, [from, to]: Segment) -> bool {
    side(segment, from).signum() * side(segment, to).signum() < 0
}

fn touches(segment @ [from, to]: Segment, point: (i64, i64)) -> bool {
    (point.1 - from.1) * (point.1 - to.1) < 0
        && side(segment, point).abs() < CLEARANCE * (to.1 - from.1).abs()
}
