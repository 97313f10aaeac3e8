//! The mistakes that a program makes every time, and so explain all its wrong values at once.

use super::claimed::{claimed, claimed_time};
use super::diagnosis::{Mistake, raise, unlogged_ticks};
use super::vector_check::run;
use super::{Place, Receive};
use crate::diagram::{Diagram, EventId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RepeatedMistake {
    pub mistake: Mistake,
    /// To follow “the program”.
    pub behaviour: &'static str,
    /// Another behaviour that gives the very same values.
    pub alternative: Option<&'static str>,
}

const NO_TICK_ON_SEND: RepeatedMistake = RepeatedMistake {
    mistake: Mistake::NoTickOnSend,
    behaviour: "sends without moving its clock on",
    alternative: None,
};

/// A clock program: an event's time, from the times of earlier events.
type Program<'a> = &'a dyn Fn(EventId, &dyn Fn(EventId) -> u64) -> u64;

pub(super) fn gives_all_times(diagram: &Diagram, program: Program) -> bool {
    let mut times = vec![0; diagram.event_slots()];
    diagram.events_by_time().iter().all(|&event| {
        let time = program(event, &|id| times[id.slot()]);
        times[event.slot()] = time;
        claimed_time(diagram, event).is_none_or(|claim| claim == time)
    })
}

fn only_sends(diagram: &Diagram, event: EventId) -> bool {
    diagram.incoming(event).is_empty() && !diagram.outgoing(event).is_empty()
}

pub(super) fn of_lamport_times(diagram: &Diagram) -> Option<RepeatedMistake> {
    let fits = |receive: Receive, ticks_on_send: bool| {
        gives_all_times(diagram, &|event, times| {
            let process = diagram.process_of(event);
            let own = diagram.previous(event).map_or(process.start, times);
            let sent = diagram.senders(event).map(times).max();
            let step = if ticks_on_send || !only_sends(diagram, event) { process.step } else { 0 };
            let place = Place { is_own: true, is_senders: false };
            sent.map_or(own.saturating_add(step), |sent| receive.entry(own, sent, step, place))
                .saturating_add(unlogged_ticks(diagram, event))
        })
    };
    let mistakes = Receive::mistakes(false).iter().filter(|&&it| fits(it, true));
    let mut fitting = mistakes.filter_map(|it| it.mistake());
    let found = fitting.next().map(|(mistake, behaviour)| RepeatedMistake {
        mistake,
        behaviour,
        alternative: fitting.next().map(|it| it.1),
    });
    found.or_else(|| fits(Receive::default(), false).then_some(NO_TICK_ON_SEND))
}

#[derive(Clone, Copy, PartialEq)]
enum Merge {
    Maximum,
    None,
    Copy,
    SendersEntry,
    Sum,
}

pub(super) fn of_vectors(diagram: &Diagram) -> Option<RepeatedMistake> {
    let repeated = |mistake, behaviour| RepeatedMistake { mistake, behaviour, alternative: None };
    // Each with the ticks that a receive gives its own entry and the sender's.
    let known = [
        (repeated(Mistake::NoTick, "merges the stamp, and does not tick"), Merge::Maximum, 0, 0),
        (repeated(Mistake::DoubleTick, "ticks twice on a receive"), Merge::Maximum, 2, 0),
        (repeated(Mistake::NoMaximum, "ticks, and never merges the stamp"), Merge::None, 1, 0),
        (
            repeated(Mistake::OtherEntryTicked, "ticks the sender’s entry, and not its own"),
            Merge::Maximum,
            0,
            1,
        ),
        (
            repeated(Mistake::OtherEntryTicked, "ticks the sender’s entry as well as its own"),
            Merge::Maximum,
            1,
            1,
        ),
        (
            repeated(Mistake::NoMaximum, "copies the stamp over its own vector, and then ticks"),
            Merge::Copy,
            1,
            0,
        ),
        (repeated(Mistake::NoMaximum, "copies the stamp over its own vector"), Merge::Copy, 0, 0),
        (
            repeated(Mistake::NoMaximum, "merges only the sender’s entry of the stamp"),
            Merge::SendersEntry,
            1,
            0,
        ),
        (repeated(Mistake::NoMaximum, "adds the stamp to its own vector"), Merge::Sum, 1, 0),
        (NO_TICK_ON_SEND, Merge::Maximum, 1, 0),
    ];
    let fits =
        |&(repeated, merge, own_ticks, sender_ticks): &(RepeatedMistake, Merge, u32, u32)| {
            let stop = run(diagram, &|event, clock, received| {
                let senders = || diagram.senders(event).map(|send| diagram.row_of(send));
                match merge {
                    _ if received.is_empty() => {}
                    Merge::Maximum => raise(clock, received),
                    Merge::None => {}
                    Merge::Copy => clock.copy_from_slice(received),
                    Merge::SendersEntry => {
                        senders().for_each(|row| clock[row] = clock[row].max(received[row]))
                    }
                    Merge::Sum => clock
                        .iter_mut()
                        .zip(received)
                        .for_each(|(own, it)| *own = own.saturating_add(*it)),
                }
                let ticks = if received.is_empty() {
                    u32::from(repeated != NO_TICK_ON_SEND || !only_sends(diagram, event))
                } else {
                    own_ticks
                };
                let own = (diagram.row_of(event), diagram.event(event).weight() - 1 + ticks);
                for (row, ticks) in senders().map(|row| (row, sender_ticks)).chain([own]) {
                    clock[row] = clock[row].saturating_add(ticks);
                }
                claimed(diagram, event).is_none_or(|claim| claim == *clock)
            });
            stop.is_none()
        };
    let shared = repeated(
        Mistake::StampNotCopied,
        "sends its vector itself and not a copy, so the stamp goes on ticking with its sender",
    );
    let found = known.into_iter().find(fits).map(|repeated| repeated.0);
    found.or_else(|| shares_its_vector(diagram).map(|()| shared))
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
