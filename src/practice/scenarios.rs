//! The diagrams of the kinds of question that stand alone. What a seed gives is pinned by tests and
//! must never change.

use super::{Difficulty, Exercise, Kind, generate, problem, puzzle};
use crate::clocks::round_trip::Exchange;
use crate::clocks::{Timeline, ms_text};
use crate::diagram::{
    Annotation, Builder, Diagram, DiagramError, Event, EventId, Meaning, Message, Process,
    ProcessId, Target, Time, name_by_process,
};
use crate::order::delivery::Guarantee;
use crate::protocols::random::Random;

/// Far more draws than any seed has been seen to need.
const MAX_DRAWS: usize = 5_000;
/// Between one step of a scenario and the next.
const STEP_TIME: Time = 70;

pub fn diagram_for(exercise: &Exercise) -> Diagram {
    let (seed, difficulty) = (exercise.seed(), exercise.difficulty());
    let (level, random) = (difficulty as usize, &mut random_for(seed, difficulty));
    let built = match Kind::ALL.into_iter().find(|&kind| kind.stands_alone() && exercise.asks(kind))
    {
        None => Ok(generate(seed, difficulty)),
        Some(Kind::Delivery) => {
            // How many of FIFO, causal and total hold.
            let strength = random.below(4);
            let fits = |timeline: &Timeline| {
                Guarantee::ALL
                    .iter()
                    .all(|&it| timeline.delivery(it).holds == ((it as usize) < strength))
            };
            first_that(fits, || Scenario::play(3, 2 + level, false, random))
        }
        Some(Kind::Snapshot) => {
            let fits = |timeline: &Timeline| {
                let problem::Recorded { counts, in_channels } =
                    problem::recorded(timeline.diagram());
                (1..=2).contains(&in_channels.len()) && counts.iter().all(|&count| count > 0)
            };
            first_that(fits, || Scenario::play([2, 3, 3][level], 3 + level, true, random))
        }
        Some(Kind::Offset) => round_trip(exchange(seed, difficulty)),
        Some(_) => puzzle::of(&Timeline::of(generate(seed, difficulty))),
    };
    built.unwrap_or_default()
}

fn random_for(seed: u32, difficulty: Difficulty) -> Random {
    Random::new(u64::from(seed) << 8 | (64 + difficulty as u64))
}

type Built = Result<Diagram, DiagramError>;

fn first_that(fits: impl Fn(&Timeline) -> bool, mut draw: impl FnMut() -> Built) -> Built {
    for _ in 0..MAX_DRAWS {
        let drawn = draw()?;
        if fits(&Timeline::of(drawn.clone())) {
            return Ok(drawn);
        }
    }
    draw()
}

/// A message on its way.
#[derive(Clone, Copy)]
struct Flight {
    send: EventId,
    from: usize,
    to: usize,
    payload: Payload,
}

#[derive(Clone, Copy, PartialEq)]
enum Payload {
    Numbered(usize),
    Marker,
}

/// One process of a scenario.
struct Line {
    process: ProcessId,
    event_count: usize,
    has_sent_markers: bool,
}

/// Sends and arrivals in a random order.
#[derive(Default)]
struct Scenario {
    builder: Builder,
    /// By row.
    lines: Vec<Line>,
    flights: Vec<Flight>,
    time: Time,
}

impl Scenario {
    /// Broadcasts, or else single messages on FIFO channels with a snapshot among them.
    fn play(rows: usize, sends: usize, has_snapshot: bool, random: &mut Random) -> Built {
        let mut scenario = Self::default();
        for number in 1..=rows {
            let process = scenario.builder.process(Process::named(format!("P{number}")))?;
            scenario.lines.push(Line { process, event_count: 0, has_sent_markers: false });
        }
        let (mut sent, mut must_start) = (0, has_snapshot);
        while sent < sends || must_start || !scenario.flights.is_empty() {
            let (choice, row) = (random.below(scenario.flights.len() + 3), random.below(rows));
            if let Some(&Flight { from, to, .. }) = scenario.flights.get(choice) {
                let oldest = scenario.flights.iter().position(|it| (it.from, it.to) == (from, to));
                scenario.arrive(oldest.filter(|_| has_snapshot).unwrap_or(choice))?;
            } else if must_start && sent > 1 && choice == scenario.flights.len() {
                let start = scenario.event(row)?;
                scenario.send_markers(start, row);
                must_start = false;
            } else if sent < sends {
                let (send, only) =
                    (scenario.event(row)?, (row + 1 + random.below(rows - 1)) % rows);
                sent += 1;
                let receivers = (0..rows).filter(|&to| !has_snapshot || to == only);
                scenario.flights.extend(receivers.map(|to| Flight {
                    send,
                    from: row,
                    to,
                    payload: Payload::Numbered(sent),
                }));
            }
        }
        scenario.builder.finish()
    }

    fn event(&mut self, row: usize) -> Result<EventId, DiagramError> {
        let Line { process, event_count: count, .. } = &mut self.lines[row];
        let event = Event::new(*process, name_by_process(row, *count));
        (*count, self.time) = (*count + 1, self.time + STEP_TIME);
        self.builder.event(event, Some(self.time - STEP_TIME))
    }

    fn arrive(&mut self, place: usize) -> Result<(), DiagramError> {
        let Flight { send, to, payload, .. } = self.flights.remove(place);
        let receive = self.event(to)?;
        let is_marker = payload == Payload::Marker;
        let label = match payload {
            Payload::Numbered(number) => Some(format!("m{number}").into()),
            Payload::Marker => None,
        };
        let message = Message::new(send, Target::Event(receive));
        self.builder.message(Message { label, is_marker, ..message })?;
        if is_marker && !self.lines[to].has_sent_markers {
            self.send_markers(receive, to);
        }
        Ok(())
    }

    fn send_markers(&mut self, send: EventId, from: usize) {
        self.lines[from].has_sent_markers = true;
        let others = (0..self.lines.len()).filter(|&to| to != from);
        self.flights.extend(others.map(|to| Flight { send, from, to, payload: Payload::Marker }));
    }
}

/// Its offset and its bound are whole milliseconds, and the offset is never near zero.
pub(super) fn exchange(seed: u32, difficulty: Difficulty) -> Exchange {
    let (mut random, grain) = (random_for(seed, difficulty), [10, 2, 2][difficulty as usize]);
    let mut draw =
        |min: usize, max: usize| (grain * random.between(min / grain, max / grain)) as i64;
    let (t1, there, held, back) = (draw(1_000, 9_000), draw(10, 90), draw(10, 60), draw(10, 90));
    let size = draw(100, [400, 400, 900][difficulty as usize]);
    let is_behind = difficulty != Difficulty::Easy && random.below(2) == 0;
    let t2 = t1 + there + if is_behind { -size } else { size };
    Exchange([t1, t2, t2 + held, t1 + there + held + back].map(|ms| ms * 1000))
}

/// Not to scale, which would give the two delays away.
fn round_trip(Exchange(stamps): Exchange) -> Built {
    let mut builder = Builder::default();
    let lines =
        [builder.process(Process::named("Client"))?, builder.process(Process::named("Server"))?];
    let mut send = None;
    for (place, row) in [0, 1, 1, 0].into_iter().enumerate() {
        let event = Event::new(lines[row], format!("T{}", place + 1));
        let event = builder.event(event, Some(200 * place as Time))?;
        let text = ms_text(stamps[place]).into();
        builder.annotate(Annotation { meaning: Meaning::Tag, event, until: None, text })?;
        match send.take() {
            Some(send) => _ = builder.message(Message::new(send, Target::Event(event)))?,
            None => send = Some(event),
        }
    }
    builder.finish()
}
