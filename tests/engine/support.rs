//! Diagrams to test with, and answers that owe nothing to the clocks.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::clocks::Timeline;
use crate::diagram::*;

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1978), failure_persistence: None, ..Config::default() }
}

/// `sketch(&["P1: a b", "P2: c"], "b>c a>lost")`, without going through the notation's reader.
pub fn sketch(lines: &[&str], messages: &str) -> Diagram {
    try_sketch(lines, messages).unwrap()
}

pub fn try_sketch(lines: &[&str], messages: &str) -> Result<Diagram, DiagramError> {
    let mut builder = Builder::default();
    for line in lines {
        let (name, events) = line.split_once(':').unwrap();
        let process = builder.process(Process::named(name))?;
        for name in events.split_whitespace() {
            builder.event(Event::new(process, name), None)?;
        }
    }
    for message in messages.split_whitespace() {
        let (from, to) = message.split_once('>').unwrap();
        let to = match to {
            "lost" => Target::Lost(None),
            name => Target::Event(builder.event_named(name).unwrap()),
        };
        builder.message(Message::new(builder.event_named(from).unwrap(), to))?;
    }
    builder.finish()
}

pub fn edited(diagram: &Diagram, edit: Edit) -> Diagram {
    diagram.apply(&edit).unwrap().diagram
}

pub fn id(diagram: &Diagram, name: &str) -> EventId {
    diagram.event_named(name).unwrap_or_else(|| panic!("no event {name}"))
}

/// The names on a process, with spaces between.
pub fn line(diagram: &Diagram, process: &str) -> String {
    let events = diagram.events_on(diagram.process_named(process).unwrap());
    events.iter().map(|&event| &**diagram.name(event)).collect::<Vec<_>>().join(" ")
}

pub fn lamports(timeline: &Timeline, process: &str) -> Vec<u64> {
    let diagram = timeline.diagram();
    let events = diagram.events_on(diagram.process_named(process).unwrap());
    events.iter().map(|&event| timeline.lamport(event)).collect()
}

/// Happened-before by plain graph search over the raw events and messages.
pub fn reaches(diagram: &Diagram, from: EventId, to: EventId) -> bool {
    let mut seen = vec![false; diagram.event_slots()];
    let mut stack = vec![from];
    while let Some(at) = stack.pop() {
        let later = diagram.events().filter(|&(other, event)| {
            event.process == diagram.event(at).process && diagram.time(other) > diagram.time(at)
        });
        let told =
            diagram.messages().filter(|(_, m)| m.from == at).filter_map(|(_, m)| m.receive());
        for next in later.map(|(other, _)| other).chain(told) {
            if !std::mem::replace(&mut seen[next.slot()], true) {
                stack.push(next);
            }
        }
    }
    seen[to.slot()]
}

/// Random numbers that become an edit once the diagram is known.
pub type Dice = (u8, [u16; 4]);

pub fn dice(most: usize) -> impl Strategy<Value = Vec<Dice>> {
    prop::collection::vec(any::<Dice>(), 0..most)
}

/// Positions come from a small range, so that collisions, backward arrows and cycles are common.
pub fn edit_from(diagram: &Diagram, (kind, [a, b, c, d]): Dice) -> Edit {
    fn pick<T: Copy>(items: &[T], die: u16) -> Option<T> {
        items.get(die as usize % items.len().max(1)).copied()
    }
    let time = |die: u16| i32::from(die % 40) * 20 - 100;
    let messages: Vec<_> = diagram.messages().map(|(id, _)| id).collect();
    let process = |die| pick(diagram.processes(), die);
    let event = |die| pick(diagram.events_by_time(), die);
    let end = |which: u16, at: u16| match which % 3 {
        0 => event(at).map(End::Event),
        _ => process(which / 3).map(|process| End::New { process, time: time(at) }),
    };
    let name = || Text::from(["a", "x", "", "P1", "né 1"][b as usize % 5]);
    let edit = || {
        Some(match kind % 32 {
            0 if diagram.processes().len() < 5 => Edit::AddProcess,
            1 => Edit::SetRule(ReceiveRule::ALL[a as usize % 4]),
            2 => {
                let old = diagram.process(process(a)?).clone();
                Edit::SetProcess(
                    process(a)?,
                    Process { step: (c % 7).into(), start: (d % 20).into(), ..old },
                )
            }
            3 => Edit::SetProcess(process(a)?, Process::named(name())),
            4 => Edit::MoveProcess { process: process(a)?, row: b as usize % 6 },
            5 if a % 4 == 0 => Edit::RemoveProcess(process(b)?),
            6..=8 => Edit::AddEvent { process: process(a)?, time: time(b) },
            9..=11 => Edit::MoveEvent { event: event(a)?, time: time(b) },
            12 => Edit::RenameEvent(event(a)?, name()),
            13 => Edit::SetNote(event(a)?, name()),
            14 => Edit::RemoveEvent(event(a)?),
            15 => Edit::ShiftMessage { message: pick(&messages, a)?, by: time(b) - 300 },
            16 | 17 => {
                Edit::Reattach { message: pick(&messages, a)?, side: Side::Send, end: end(b, c)? }
            }
            18 | 19 => Edit::Reattach {
                message: pick(&messages, a)?,
                side: Side::Receive,
                end: end(b, c)?,
            },
            20 => Edit::LoseMessage(pick(&messages, a)?),
            21 => Edit::LabelMessage(pick(&messages, a)?, name()),
            22 => Edit::RemoveMessage(pick(&messages, a)?),
            _ => Edit::AddMessage { from: end(a, b)?, to: end(c, d)? },
        })
    };
    edit().unwrap_or(Edit::SetRule(ReceiveRule::Standard))
}

/// What up to `most_edits` random edits make of three empty processes.
pub fn drawings(most_edits: usize) -> impl Strategy<Value = Diagram> {
    dice(most_edits).prop_map(|dice| {
        dice.into_iter().fold(Diagram::with_processes(3), |diagram, die| {
            diagram.apply(&edit_from(&diagram, die)).map_or(diagram, |applied| applied.diagram)
        })
    })
}
