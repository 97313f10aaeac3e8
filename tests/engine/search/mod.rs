//! Queries, races and patterns, each against an answer that is worked out the slow way.

mod patterns;
mod queries;
mod races;

use proptest::prelude::*;

use crate::api::races::finish;
use crate::clocks::Timeline;
use crate::diagram::*;
use crate::import::TextFile;
use crate::import::log::Load;
use crate::search::{Found, Query, RegexDesk, find};
use crate::steps::Work;

pub const HOSTS: [&str; 5] = ["ann", "bob", "cat", "dan", "eve"];
pub const VERBS: [&str; 4] = ["write", "Read", "read write", "idle"];

/// What an event does. It receives the messages that `takes` picks among those on their way to it.
#[derive(Clone, Debug)]
pub struct Act {
    pub row: usize,
    pub verb: usize,
    /// 3 is no key at all.
    pub key: usize,
    pub takes: Vec<usize>,
    pub sends_to: Vec<usize>,
    /// It is a placeholder for so many events, unless this is 0.
    pub missing: u32,
}

pub fn acts(max_events: usize) -> impl Strategy<Value = Vec<Act>> {
    let few = || prop_oneof![5 => Just(0), 6 => Just(1), 1 => 2..4_usize];
    let some = move || few().prop_flat_map(|count| prop::collection::vec(0..60_usize, count));
    let missing = prop_oneof![15 => Just(0), 1 => 1..4_u32];
    let act = (0..60_usize, 0..4_usize, 0..4_usize, some(), some(), missing).prop_map(
        |(row, verb, key, takes, sends_to, missing)| Act {
            row,
            verb,
            key,
            takes,
            sends_to,
            missing,
        },
    );
    prop::collection::vec(act, 0..max_events)
}

/// Each event's name is `e` and its place in `acts`. A message that nobody takes is lost, if it is the first of those.
pub fn played(processes: usize, acts: &[Act]) -> Timeline {
    let mut builder = Builder::default();
    let rows: Vec<ProcessId> =
        HOSTS[..processes].iter().map(|&it| builder.process(Process::named(it)).unwrap()).collect();
    let mut inboxes: Vec<Vec<EventId>> = vec![Vec::new(); processes];
    for (place, act) in acts.iter().enumerate() {
        let row = act.row % processes;
        let key = ["key=x", "key=y", "(key=X)", ""][act.key];
        let note = (act.missing == 0).then(|| format!("{} {key}", VERBS[act.verb]).into());
        let event =
            Event { note, missing: act.missing, ..Event::new(rows[row], format!("#e{place}")) };
        let event = builder.event(event, None).unwrap();
        for &pick in &act.takes {
            let waiting = inboxes[row].len();
            if waiting > 0 {
                builder
                    .message(Message::new(
                        inboxes[row].remove(pick % waiting),
                        Target::Event(event),
                    ))
                    .unwrap();
            }
        }
        for to in act.sends_to.iter().map(|to| to % processes).filter(|&to| to != row) {
            if !inboxes[to].contains(&event) {
                inboxes[to].push(event);
            }
        }
    }
    if let Some(&lost) = inboxes[0].first() {
        builder.message(Message::new(lost, Target::Lost(Some(rows[0])))).unwrap();
    }
    Timeline::of(builder.finish().unwrap())
}

pub fn runs(max_events: usize) -> impl Strategy<Value = (usize, Vec<Act>)> {
    (2..=HOSTS.len(), acts(max_events))
}

/// By the slots of two events: whether a path leads from the first to the second. It uses no clock.
pub fn paths(diagram: &Diagram) -> Vec<Vec<bool>> {
    let slots = diagram.event_slots();
    let mut leads = vec![vec![false; slots]; slots];
    for (a, _) in diagram.events() {
        diagram
            .next(a)
            .into_iter()
            .chain(diagram.receivers(a))
            .for_each(|b| leads[a.slot()][b.slot()] = true);
    }
    for via in 0..slots {
        for a in 0..slots {
            for b in 0..slots {
                leads[a][b] |= leads[a][via] && leads[via][b];
            }
        }
    }
    leads
}

pub fn read(text: &str) -> Timeline {
    let files = [TextFile { name: "a.log".into(), text: text.into() }];
    Timeline::of(Load::new(files.into(), Vec::new()).finish().unwrap().diagram)
}

/// Does work that runs no regex.
pub fn at_once<T>(work: impl Future<Output = T>) -> T {
    finish(Work::new(work), &RegexDesk::default())
}

fn try_search(diagram: &Diagram, query: &str) -> Result<Found, String> {
    let desk = RegexDesk::default();
    finish(Work::new(find(diagram, Query::parse(query)?, &desk)), &desk)
}

fn search(diagram: &Diagram, query: &str) -> Found {
    try_search(diagram, query).unwrap_or_else(|reason| panic!("{query}: {reason}"))
}

pub fn names(diagram: &Diagram, events: &[EventId]) -> String {
    events.iter().map(|&event| &**diagram.name(event)).collect::<Vec<&str>>().join(" ")
}
