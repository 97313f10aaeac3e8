//! Lamport clocks: the receive rules, each event's time, and the arithmetic behind it.

use super::{Layer, MAX_TERMS, Timeline};
use crate::diagram::{Arrivals, Diagram, EventId, ReceiveRule, Time};

pub const LAYER: Layer = Layer {
    label: "Lamport",
    follows_positions: false,
    reading: |timeline, event| timeline.lamport(event).to_string(),
};

/// Works out these events, which are a stretch of the time order. `times` is by event slot, and is right for all before.
pub(super) fn fill(times: &mut [u64], diagram: &Diagram, events: &[EventId]) {
    let steps: Vec<u64> = diagram.processes().iter().map(|&id| diagram.process(id).step).collect();
    let (mut counters, has_placeholders) = (vec![None; steps.len()], diagram.has_placeholders());
    let (steps, counters, rule, arrivals) =
        (&steps[..], &mut counters[..], diagram.rule(), Arrivals::of(diagram));
    for &event in events {
        let ((row, senders), mut latest) = (arrivals.at(event), 0);
        for send in senders {
            latest = times[send.slot()].max(latest);
        }
        let sent = if senders.is_empty() { None } else { Some(latest) };
        let local = match counters[row] {
            Some(local) => local,
            None => diagram
                .previous(event)
                .map_or(diagram.process_of(event).start, |it| times[it.slot()]),
        };
        let mut time = rule.tick(local, sent, steps[row]);
        if has_placeholders {
            time += u64::from(diagram.event(event).weight() - 1) * steps[row];
        }
        (counters[row], times[event.slot()]) = (Some(time), time);
    }
}

/// Brings `times`, a copy of `old`, up to date after an edit that gave other causes only to events from
/// `first` to `last`.
///
/// One more tick often reaches every later event. But under every rule, causes that have all moved by the same
/// amount move their effect by it too. That soon holds of all events, and the rest need only a sum.
pub(super) fn follow(
    times: &mut [u64],
    old: &[u64],
    diagram: &Diagram,
    (first, last): (Time, Time),
) {
    let (mut start, mut reach) = (first, diagram.longest_flight().saturating_add(1));
    while diagram.span().is_some_and(|span| start <= span.1) {
        let end = last.saturating_add(reach);
        fill(times, diagram, diagram.events_between(start, end));
        (start, reach) = (end.saturating_add(1), reach.saturating_mul(2));
        if let Some(shift) = common_shift(times, old, diagram, end) {
            for event in diagram.events_between(start, Time::MAX) {
                times[event.slot()] = times[event.slot()].wrapping_add(shift);
            }
            return;
        }
    }
}

/// How far the direct causes of what comes after `end` have moved, if they all agree.
fn common_shift(times: &[u64], old: &[u64], diagram: &Diagram, end: Time) -> Option<u64> {
    let shift = |event: EventId| times[event.slot()].wrapping_sub(old[event.slot()]);
    let mut shifts = Vec::new();
    for &process in diagram.processes() {
        let line = diagram.events_on(process);
        let next = line.get(line.partition_point(|&event| diagram.time(event) <= end));
        // A process that is still to start does so where it did.
        shifts.extend(next.map(|&next| diagram.previous(next).map_or(0, shift)));
    }
    let common = *shifts.first()?;
    let may_be_in_flight = diagram.events_between(end - diagram.longest_flight(), end);
    let agrees = shifts.iter().all(|&it| it == common)
        && may_be_in_flight.iter().all(|&event| shift(event) == common);
    agrees.then_some(common)
}

impl ReceiveRule {
    /// The time of an event after one at `local`. `sent` is the latest time that it receives, if any.
    ///
    /// A diagram's limits keep its own times in range. Saturating is for values that a user claims.
    pub fn tick(self, local: u64, sent: Option<u64>, step: u64) -> u64 {
        let stepped = local.saturating_add(step);
        let Some(sent) = sent else { return stepped };
        match self {
            Self::Standard => local.max(sent).saturating_add(step),
            Self::PlusOne => local.max(sent).saturating_add(1),
            Self::Rate => stepped.max(sent.saturating_add(1)),
            Self::DoubleTick => stepped.max(sent).saturating_add(step),
        }
    }

    /// The rule as a sum over the given terms, which can be words or numbers.
    pub fn formula(self, local: &str, sent: &[String], step: &str) -> String {
        let all = sent.join(", ");
        match self {
            Self::Standard => format!("max({local}, {all}) + {step}"),
            Self::PlusOne => format!("max({local}, {all}) + 1"),
            Self::Rate => format!("max({local} + {step}, {} + 1)", sent.join(" + 1, ")),
            Self::DoubleTick => format!("max({local} + {step}, {all}) + {step}"),
        }
    }
}

impl Timeline {
    /// What the process's Lamport clock read just before the event.
    pub fn lamport_before(&self, event: EventId) -> u64 {
        let start = self.diagram().process_of(event).start;
        self.diagram().previous(event).map_or(start, |previous| self.lamport(previous))
    }

    /// `max(3, 2) + 1 = 4`.
    pub fn lamport_working(&self, event: EventId) -> String {
        let diagram = self.diagram();
        let step = diagram.process_of(event).step;
        let local = self.lamport_before(event);
        let mut sent: Vec<u64> = diagram.senders(event).map(|send| self.lamport(send)).collect();
        if sent.len() > MAX_TERMS {
            sent = sent.into_iter().max().into_iter().collect();
        }
        let sent: Vec<String> = sent.iter().map(u64::to_string).collect();
        let sum = if sent.is_empty() {
            format!("{local} + {step}")
        } else {
            diagram.rule().formula(&local.to_string(), &sent, &step.to_string())
        };
        match diagram.event(event).weight() - 1 {
            0 => format!("{sum} = {}", self.lamport(event)),
            more => format!("{sum} + {more} × {step} = {}", self.lamport(event)),
        }
    }
}
