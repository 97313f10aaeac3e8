//! Builds the diagram of a matched run. The printed clocks become its events' claims.

use std::borrow::Cow;
use std::rc::Rc;

use super::lines::Line;
use super::matching::{Matching, Tie};
use super::pace;
use super::pace::Pace;
use super::run::{Entry, Run};
use crate::clocks::{Timeline, vector_text};
use crate::diagram::words::{counted, listed};
use crate::diagram::{
    Builder, Claim, Diagram, DiagramError, Edit, Event, Limit, Message, Origin, Process,
    ReceiveRule, Target, Text,
};
use crate::import::log::{head, tags};
use crate::import::reader::TextFile;
use crate::import::reading::Kind;
use crate::practice::{Check, Evidence, Unsent};

pub fn diagram(
    files: &[TextFile],
    lines: &[Line],
    run: &Run,
    matching: &Matching,
) -> Result<Diagram, DiagramError> {
    let mut builder = Builder::default();
    builder.reserve(run.events.len());
    let mut names: Vec<Text> = Vec::new();
    let mut processes = Vec::new();
    for (name, pace) in run.processes.iter().zip(paces(run, matching)) {
        let name = unused(name, &|name| builder.process_named(name).is_some());
        let start = pace.start.unwrap_or(0).min(Limit::Start.most());
        processes.push(builder.process(Process {
            step: pace.step,
            start,
            ..Process::named(name.clone())
        })?);
        names.push(name);
    }
    let (tags, mut counts, mut events) = (tags(&names), vec![0_usize; names.len()], Vec::new());
    let mut spelling = String::new();
    for entry in &run.events {
        counts[entry.row] += 1;
        let name = match &entry.name {
            Some(name) => unused(name, &|name| builder.event_named(name).is_some()),
            None => {
                spelling.clone_from(&tags[entry.row]);
                spelling.extend(["#", itoa::Buffer::new().format(counts[entry.row])]);
                spelling.as_str().into()
            }
        };
        let line = &lines[entry.line];
        let vector = entry
            .clocks
            .vector
            .as_ref()
            .map(|it| processes.iter().copied().zip(it.iter().copied()).collect());
        let event = Event {
            note: note(entry, lines),
            claim: (!entry.clocks.is_empty())
                .then(|| Rc::new(Claim { lamport: entry.clocks.lamport, vector })),
            origin: Some(Rc::new(Origin {
                file: files[line.file].name.clone(),
                line: line.number,
                fields: Vec::new(),
            })),
            ..Event::new(processes[entry.row], name)
        };
        events.push(builder.event(event, None)?);
    }
    for link in &matching.links {
        builder.message(Message {
            is_guess: link.is_guess,
            ..Message::new(events[link.send], Target::Event(events[link.receive]))
        })?;
    }
    for &(send, to) in &matching.lost {
        builder.message(Message::new(events[send], Target::Lost(to.map(|row| processes[row]))))?;
    }
    with_its_rule(builder.finish()?)
}

/// With a prime after a name that is taken.
fn unused(name: &str, is_taken: &dyn Fn(&str) -> bool) -> Text {
    let mut names = [name.to_owned(), format!("{name}′")]
        .into_iter()
        .chain((2..100).map(|number| format!("{name}′{number}")));
    names.find(|name| !is_taken(name)).unwrap_or_else(|| name.to_owned()).into()
}

/// A row of a matrix tells of many events, and so is the text of none.
fn note(entry: &Entry, lines: &[Line]) -> Option<Text> {
    let text = |line: usize| head(lines[line].text.trim(), 400);
    let text: Cow<str> = match entry.told_by {
        Some(other) if other < entry.line => {
            format!("{}\n{}", text(other), text(entry.line)).into()
        }
        Some(other) if other > entry.line => {
            format!("{}\n{}", text(entry.line), text(other)).into()
        }
        _ => text(entry.line).into(),
    };
    (!entry.is_in_row && !text.is_empty()).then(|| text.into())
}

/// A process that starts with a receive shows its start only if the message was behind it.
fn paces(run: &Run, matching: &Matching) -> Vec<Pace> {
    let (mut paces, lines) = (pace::of(run), run.lines());
    let starts_differ = paces.iter().any(|pace| pace.start.is_some_and(|start| start > 0));
    for link in matching.links.iter().filter(|_| starts_differ) {
        let (receive, sent) = (&run.events[link.receive], run.events[link.send].clocks.lamport);
        let pace = &mut paces[receive.row];
        if pace.start.is_none() && lines[receive.row][0] == link.receive {
            pace.start = receive
                .clocks
                .lamport
                .and_then(|it| it.checked_sub(pace.step))
                .filter(|&start| Some(start) > sent);
        }
    }
    paces
}

/// Where a step is not 1, courses differ on what a receive adds, and none of them is wrong.
fn with_its_rule(diagram: Diagram) -> Result<Diagram, DiagramError> {
    if diagram.processes().iter().all(|&id| diagram.process(id).step == 1) {
        return Ok(diagram);
    }
    let checks = Check::all(&Timeline::of(diagram.clone()));
    match checks.iter().flat_map(|check| &check.rules).next() {
        Some(&rule) if rule != ReceiveRule::DoubleTick => {
            Ok(diagram.apply(&Edit::SetRule(rule))?.diagram)
        }
        _ => Ok(diagram),
    }
}

/// How far the messages can be trusted.
pub fn evidence(diagram: &Diagram, run: &Run, matching: &Matching) -> Evidence {
    let names: Vec<&Text> = diagram.events().map(|(_, event)| &event.name).collect();
    let lines = run.lines();
    let unsent = |&place: &usize| Unsent {
        event: names[place].to_string(),
        why: why_unsent(run, &lines, place),
        is_impossible: run.events[place].kind != Kind::Receive,
    };
    let is_from_clocks = matching.links.iter().all(|link| link.tie == Tie::Clocks);
    Evidence {
        matching: sentences(run, matching),
        is_from_clocks: is_from_clocks
            && (!matching.links.is_empty() || !matching.unsent.is_empty()),
        unsent: matching.unsent.iter().take(100).map(unsent).collect(),
    }
}

fn why_unsent(run: &Run, lines: &[Vec<usize>], place: usize) -> String {
    let event = &run.events[place];
    let before = lines[event.row].iter().rfind(|&&it| it < place).map(|&it| &run.events[it].clocks);
    match (event.peers.first(), &event.clocks.vector, event.clocks.lamport) {
        (Some(&peer), ..) if lines[peer].is_empty() => {
            format!("It receives from {}, which prints nothing here. Open the output of every process together.", run.processes[peer])
        }
        _ if event.kind == Kind::Receive => "It receives a message, but no send is left that could be its own. Is some of the output missing?".to_owned(),
        (_, Some(vector), _) => {
            let before = before.and_then(|it| it.vector.clone()).unwrap_or_else(|| vec![0; vector.len()]);
            format!("No event’s vector, merged with {}, gives {}.", vector_text(&before), vector_text(vector))
        }
        (_, _, time) => {
            let (time, step) = (time.unwrap_or(0), pace::of(run)[event.row].step);
            let from = before.and_then(|it| it.lamport).map_or("A start at".to_owned(), |it| format!("A jump from {it} to"));
            format!("{from} {time} needs a message that was sent at {}, and no other process can have sent one then.", time.saturating_sub(step))
        }
    }
}

/// What so many messages were matched by.
fn way(tie: Tie, count: usize) -> &'static str {
    match (tie, count) {
        (Tie::Name, 1) => "its name",
        (Tie::Name, _) => "their names",
        (Tie::Stamp, 1) => "the stamp that its receive quotes",
        (Tie::Stamp, _) => "the stamp that each receive quotes",
        (Tie::Fifo, 1) => {
            "its sender and receiver, assuming that each channel keeps its order (FIFO)"
        }
        (Tie::Fifo, _) => {
            "their sender and receiver, assuming that each channel keeps its order (FIFO)"
        }
        (Tie::PeerAndClocks, _) => "the processes that the lines name, and the clocks",
        (Tie::Clocks, _) => "the clocks alone",
    }
}

fn sentences(run: &Run, matching: &Matching) -> Vec<String> {
    let ways = [Tie::Name, Tie::Stamp, Tie::Fifo, Tie::PeerAndClocks, Tie::Clocks];
    let count = |tie: Tie| matching.links.iter().filter(|link| link.tie == tie).count();
    let used = ways.into_iter().map(|tie| (count(tie), tie)).filter(|way| way.0 > 0);
    let used: Vec<(usize, &str)> = used.map(|(count, tie)| (count, way(tie, count))).collect();
    let mut sentences = vec![match &used[..] {
        [] => "No message was found.".to_owned(),
        [(count, way)] => format!("{} matched by {way}.", counted(*count, "message")),
        _ => {
            let parts: Vec<String> =
                used.iter().map(|(count, way)| format!("{count} by {way}")).collect();
            format!(
                "Matched: {}.",
                listed(&parts.iter().map(String::as_str).collect::<Vec<&str>>(), 5)
            )
        }
    }];
    let mut say =
        |applies: bool, sentence: &str| sentences.extend(applies.then(|| sentence.to_owned()));
    say(matching.has_overtaking, "The clocks show that a message overtook another.");
    say(
        count(Tie::Clocks) > 0 && !run.has(Kind::Receive),
        "A message that moved no clock leaves no trace.",
    );
    say(
        matching.is_cut_short,
        "There were too many possible sends to weigh them all, so the nearest were taken.",
    );

    let lost = format!(
        "{} never received: lost, or still in transit when the program stopped.",
        counted(matching.lost.len(), "message")
    );
    say(!matching.lost.is_empty(), &lost);
    say(
        !matching.unsent.is_empty(),
        &format!("No send was found for {}.", counted(matching.unsent.len(), "receive")),
    );
    sentences
}
