//! The mistakes that a program makes every time, and so explain all its wrong values at once.

use super::claimed::{claimed, claimed_time};
use super::diagnosis::{Mistake, raise, unlogged_ticks};
use super::vector_check::run;
use super::{Place, Receive};
use crate::diagram::{Diagram, EventId};

/// Whether a Lamport clock program gives every claimed time. `program` works out an event's time from
/// the times so far, which are by event slot.
pub(super) fn gives_all_times(diagram: &Diagram, program: impl Fn(EventId, &[u64]) -> u64) -> bool {
    let mut times = vec![0; diagram.event_slots()];
    diagram.events_by_time().iter().all(|&event| {
        let time = program(event, &times);
        times[event.slot()] = time;
        claimed_time(diagram, event).is_none_or(|claim| claim == time)
    })
}

fn only_sends(diagram: &Diagram, event: EventId) -> bool {
    diagram.incoming(event).is_empty() && !diagram.outgoing(event).is_empty()
}

pub(super) fn of_lamport_times(diagram: &Diagram) -> Option<Mistake> {
    let fits = |receive: Receive, ticks_on_send: bool| {
        gives_all_times(diagram, |event, times| {
            let (process, time_of) = (diagram.process_of(event), |id: EventId| times[id.slot()]);
            let own = diagram.previous(event).map_or(process.start, time_of);
            let sent = diagram.senders(event).map(time_of).max();
            let step = if ticks_on_send || !only_sends(diagram, event) { process.step } else { 0 };
            let place = Place { is_own: true, is_senders: false };
            sent.map_or(own.saturating_add(step), |sent| receive.entry(own, sent, step, place))
                .saturating_add(unlogged_ticks(diagram, event))
        })
    };
    let mistakes = Receive::mistakes(false).iter().filter(|&&it| fits(it, true));
    let found = mistakes.filter_map(|it| it.mistake()).map(|(mistake, _)| mistake).next();
    found.or_else(|| fits(Receive::default(), false).then_some(Mistake::NoTickOnSend))
}

#[derive(Clone, Copy, PartialEq)]
enum Merge {
    Maximum,
    None,
    Copy,
    SendersEntry,
    Sum,
}

/// How a program keeps its vector.
#[derive(Clone, Copy)]
struct VectorProgram {
    merge: Merge,
    /// What a receive adds to its own entry.
    own_ticks: u32,
    /// What a receive adds to the sender's entry.
    sender_ticks: u32,
    ticks_on_send: bool,
}

impl VectorProgram {
    const TEXTBOOK: Self =
        Self { merge: Merge::Maximum, own_ticks: 1, sender_ticks: 0, ticks_on_send: true };

    fn gives_all_vectors(self, diagram: &Diagram) -> bool {
        let stop = run(diagram, |event, clock, received| {
            self.apply(diagram, event, clock, received);
            claimed(diagram, event).is_none_or(|claim| claim == *clock)
        });
        stop.is_none()
    }

    fn apply(self, diagram: &Diagram, event: EventId, clock: &mut [u32], received: &[u32]) {
        let senders = || diagram.senders(event).map(|send| diagram.row_of(send));
        match self.merge {
            _ if received.is_empty() => {}
            Merge::Maximum => raise(clock, received),
            Merge::None => {}
            Merge::Copy => clock.copy_from_slice(received),
            Merge::SendersEntry => {
                senders().for_each(|row| clock[row] = clock[row].max(received[row]))
            }
            Merge::Sum => {
                for (own, sent) in clock.iter_mut().zip(received) {
                    *own = own.saturating_add(*sent);
                }
            }
        }
        let ticks = if received.is_empty() {
            u32::from(self.ticks_on_send || !only_sends(diagram, event))
        } else {
            self.own_ticks
        };
        let own = (diagram.row_of(event), diagram.event(event).weight() - 1 + ticks);
        for (row, ticks) in senders().map(|row| (row, self.sender_ticks)).chain([own]) {
            clock[row] = clock[row].saturating_add(ticks);
        }
    }
}

pub(super) fn of_vectors(diagram: &Diagram) -> Option<Mistake> {
    let textbook = VectorProgram::TEXTBOOK;
    let known = [
        (Mistake::NoTick, VectorProgram { own_ticks: 0, ..textbook }),
        (Mistake::DoubleTick, VectorProgram { own_ticks: 2, ..textbook }),
        (Mistake::NoMaximum, VectorProgram { merge: Merge::None, ..textbook }),
        (Mistake::OtherEntryTicked, VectorProgram { own_ticks: 0, sender_ticks: 1, ..textbook }),
        (Mistake::OtherEntryTicked, VectorProgram { sender_ticks: 1, ..textbook }),
        (Mistake::NoMaximum, VectorProgram { merge: Merge::Copy, ..textbook }),
        (Mistake::NoMaximum, VectorProgram { merge: Merge::Copy, own_ticks: 0, ..textbook }),
        (Mistake::NoMaximum, VectorProgram { merge: Merge::SendersEntry, ..textbook }),
        (Mistake::NoMaximum, VectorProgram { merge: Merge::Sum, ..textbook }),
        (Mistake::NoTickOnSend, VectorProgram { ticks_on_send: false, ..textbook }),
    ];
    let found = known.into_iter().find(|(_, program)| program.gives_all_vectors(diagram));
    let is_shared = || shares_its_vector(diagram).map(|()| Mistake::StampNotCopied);
    found.map(|(mistake, _)| mistake).or_else(is_shared)
}

/// `Some` if each receive has merged what its sender had by then, as far as the lines show when that was.
fn shares_its_vector(diagram: &Diagram) -> Option<()> {
    let origin = |event: EventId| diagram.event(event).origin.as_deref();
    for &event in diagram.events_by_time() {
        let (claim, own) = (claimed(diagram, event)?, origin(event)?);
        let mut vector = vec![0; claim.len()];
        if let Some(previous) = diagram.previous(event) {
            vector = claimed(diagram, previous)?;
        }
        for send in diagram.senders(event) {
            let (row, line) =
                (diagram.row_of(send), diagram.events_on(diagram.event(send).process));
            let is_news = claim[row] > vector[row].max(diagram.place(send) as u32 + 1);
            let latest = if is_news { *line.get(claim[row] as usize - 1)? } else { send };
            origin(latest).filter(|it| !is_news || it.file == own.file && it.line < own.line)?;
            raise(&mut vector, &claimed(diagram, latest)?);
        }
        vector[diagram.row_of(event)] = vector[diagram.row_of(event)].checked_add(1)?;
        (vector == claim).then_some(())?;
    }
    Some(())
}
