//! Patterns, against their definitions tried on every message, stretch and choice of events.

use std::collections::BTreeSet;

use super::*;
use crate::search::{Pattern, Shape};
use crate::tests::support::{id, seeded, sketch};

fn occurrences(diagram: &Diagram, pattern: &Pattern, query: &str) -> Vec<Vec<EventId>> {
    let all = at_once(pattern.find(diagram, &search(diagram, query))).unwrap();
    (0..all.len()).map(|place| all.get(place).to_vec()).collect()
}

fn spelled(diagram: &Diagram, pattern: &Pattern) -> Vec<String> {
    occurrences(diagram, pattern, "").iter().map(|events| names(diagram, events)).collect()
}

/// The answered requests, each as its messages, and the unanswered ones. For each message it looks
/// through all those before it, and keeps no table.
fn exchanges_slowly(diagram: &Diagram) -> (BTreeSet<Vec<MessageId>>, BTreeSet<Vec<MessageId>>) {
    let from = |it: MessageId| diagram.row_of(diagram.message(it).from);
    let arrival = |it: MessageId| {
        let receive = diagram.message(it).receive()?;
        Some((
            diagram.place(receive),
            diagram.incoming(receive).iter().position(|&other| other == it),
        ))
    };
    let to = |it: MessageId| diagram.message(it).receive().map(|receive| diagram.row_of(receive));
    let (mut requests, mut answered) = (Vec::<MessageId>::new(), BTreeSet::<Vec<MessageId>>::new());
    for &message in diagram.events_by_time().iter().flat_map(|&event| diagram.outgoing(event)) {
        // The requests that a message's sender had by then, the latest first.
        let in_hand = |it: MessageId| {
            let sent = diagram.place(diagram.message(it).from);
            let has_arrived = |&other: &MessageId| {
                to(other) == Some(from(it)) && arrival(other).unwrap().0 <= sent
            };
            let mut arrived: Vec<MessageId> =
                requests.iter().copied().filter(has_arrived).collect();
            arrived.sort_by_key(|&it| std::cmp::Reverse(arrival(it)));
            arrived
        };
        let is_open = |it: &MessageId| !answered.iter().flatten().any(|other| other == it);
        let is_its_request = |it: &MessageId| Some(from(*it)) == to(message);
        let direct = in_hand(message).into_iter().filter(is_open).find(is_its_request);
        let causes =
            std::iter::successors(Some(message), |&it| in_hand(it).first().copied()).skip(1);
        let causes: Vec<MessageId> = causes.take_while(is_open).take(9).collect();
        let passed_on = causes
            .iter()
            .position(is_its_request)
            .map(|at| causes[..=at].iter().rev().copied().collect());
        match direct.map(|it| vec![it]).or(passed_on) {
            Some(path) => _ = answered.insert([path, vec![message]].concat()),
            None => requests.push(message),
        }
    }
    requests.retain(|it| !answered.iter().flatten().any(|other| other == it));
    (answered, requests.into_iter().map(|it| vec![it]).collect())
}

/// Of all the stretches of a line that fit the definition, the earliest and longest is taken each time.
fn fans_slowly(diagram: &Diagram, is_broadcast: bool) -> BTreeSet<BTreeSet<EventId>> {
    let ends = |event: EventId| -> Vec<EventId> {
        if is_broadcast {
            diagram.receivers(event).collect()
        } else {
            diagram.senders(event).collect()
        }
    };
    let rows = |event: EventId| {
        ends(event).iter().map(|&end| diagram.row_of(end)).collect::<BTreeSet<usize>>()
    };
    let fits = |stretch: &[EventId]| {
        let is_unbroken = match is_broadcast {
            true => stretch[1..].iter().all(|&it| diagram.incoming(it).is_empty()),
            false => stretch[..stretch.len() - 1].iter().all(|&it| diagram.outgoing(it).is_empty()),
        };
        is_unbroken
            && stretch
                .iter()
                .all(|a| stretch.iter().all(|b| a == b || rows(*a).is_disjoint(&rows(*b))))
    };
    let mut fans = BTreeSet::new();
    for &process in diagram.processes() {
        let mut line = diagram.events_on(process);
        while let Some(start) = line.iter().position(|&event| !ends(event).is_empty()) {
            let end = (start + 1..=line.len()).rfind(|&end| fits(&line[start..end])).unwrap();
            let own = line[start..end].iter().copied().filter(|&event| !ends(event).is_empty());
            if own.clone().flat_map(rows).count()
                >= if diagram.processes().len() > 3 { 3 } else { 2 }
            {
                fans.insert(own.clone().chain(own.flat_map(ends)).collect());
            }
            line = &line[end..];
        }
    }
    fans
}

/// Every way of giving each model an event of its own, such that all that the definition names is the same.
fn embeddings(
    diagram: &Diagram,
    models: &[EventId],
    chosen: &mut Vec<EventId>,
    all: &mut Vec<Vec<EventId>>,
) {
    let counts = |it: EventId| (diagram.incoming(it).len(), diagram.outgoing(it).len());
    let rank = |it: EventId| {
        let line = diagram.events_on(diagram.event(it).process);
        line[..diagram.place(it)].iter().filter(|&&other| counts(other) != (0, 0)).count() as i64
    };
    let described = |events: &[EventId]| {
        let pairs = events.iter().flat_map(|&a| events.iter().map(move |&b| (a, b)));
        let describe = |(a, b): (EventId, EventId)| {
            let apart = (diagram.row_of(a) == diagram.row_of(b)).then(|| rank(b) - rank(a));
            (counts(a), a == b, apart, diagram.receivers(a).any(|it| it == b))
        };
        pairs.map(describe).collect::<Vec<_>>()
    };
    if described(chosen) != described(&models[..chosen.len()]) {
        return;
    }
    if chosen.len() == models.len() {
        return all.push(chosen.clone());
    }
    for (event, _) in diagram.events() {
        chosen.push(event);
        embeddings(diagram, models, chosen, all);
        chosen.pop();
    }
}

fn as_sets(all: Vec<Vec<EventId>>) -> BTreeSet<BTreeSet<EventId>> {
    let sets: BTreeSet<BTreeSet<EventId>> =
        all.iter().map(|it| it.iter().copied().collect()).collect();
    assert_eq!(sets.len(), all.len(), "an occurrence is listed twice");
    sets
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_message_is_a_request_or_a_reply_as_the_definition_says((processes, acts) in runs(40)) {
        let timeline = played(processes, &acts);
        let diagram = timeline.diagram();
        let (answered, unanswered) = exchanges_slowly(diagram);
        for (pattern, expected) in [(Pattern::Answered, answered), (Pattern::Unanswered, unanswered)] {
            let ends = |messages: Vec<MessageId>| {
                let mut events: Vec<EventId> = messages.into_iter().flat_map(|it| diagram.message(it).ends()).collect();
                events.dedup();
                events
            };
            let (mut expected, mut found): (Vec<_>, _) = (expected.into_iter().map(ends).collect(), occurrences(diagram, &pattern, ""));
            prop_assert!(found.is_sorted_by_key(|events| diagram.time(events[0])));
            let mut narrowed = found.clone();
            narrowed.retain(|events| events.iter().any(|it| acts[it.slot()].verb == 3 && acts[it.slot()].missing == 0));
            prop_assert_eq!(occurrences(diagram, &pattern, "idle"), narrowed);
            expected.sort();
            found.sort();
            prop_assert_eq!(found, expected);
        }
    }

    #[test]
    fn broadcasts_and_gathers_are_the_longest_stretches_that_fit((processes, acts) in runs(60)) {
        let timeline = played(processes, &acts);
        let diagram = timeline.diagram();
        prop_assert_eq!(as_sets(occurrences(diagram, &Pattern::Broadcast, "")), fans_slowly(diagram, true));
        prop_assert_eq!(as_sets(occurrences(diagram, &Pattern::Gather, "")), fans_slowly(diagram, false));
    }

    #[test]
    fn a_shape_is_found_wherever_some_choice_of_events_has_it((processes, acts) in runs(36), picks in prop::collection::vec(0..60_usize, 1..3)) {
        let timeline = played(processes, &acts);
        let diagram = timeline.diagram();
        let messages: Vec<Vec<EventId>> = diagram.messages().map(|(_, it)| it.ends()).filter(|it| it.len() == 2).collect();
        let mut models: Vec<EventId> = picks.iter().filter_map(|pick| messages.get(pick % messages.len().max(1))).flatten().copied().collect();
        models.sort_by_key(|&event| (diagram.time(event), diagram.row_of(event)));
        models.dedup();
        let Ok(shape) = Shape::of(diagram, &models) else {
            let rows: BTreeSet<usize> = models.iter().map(|&event| diagram.row_of(event)).collect();
            prop_assert!(models.is_empty() || rows.len() == 4, "two messages with a process in common hang together");
            return Ok(());
        };
        let mut all = Vec::new();
        embeddings(diagram, &models, &mut Vec::new(), &mut all);
        let found = as_sets(occurrences(diagram, &Pattern::Shape(shape), ""));
        let set = |events: &Vec<EventId>| events.iter().copied().collect::<BTreeSet<EventId>>();
        prop_assert!(found.iter().all(|it| all.iter().any(|events| set(events) == *it)));
        // One occurrence is listed for each event that can start one.
        for start in all.iter().map(|events| events[0]) {
            prop_assert!(all.iter().any(|events| events[0] == start && found.contains(&set(events))));
        }
    }
}

#[test]
fn a_request_that_is_ignored_is_the_one_with_no_reply() {
    let diagram = sketch(
        &["C: ask1 ask2 got2 ask3 got3", "S: in1 in2 out2 in3 out3"],
        "ask1>in1 ask2>in2 out2>got2 ask3>in3 out3>got3",
    );
    assert_eq!(spelled(&diagram, &Pattern::Unanswered), ["ask1 in1"]);
    assert_eq!(spelled(&diagram, &Pattern::Answered), ["ask2 in2 out2 got2", "ask3 in3 out3 got3"]);
}

#[test]
fn a_reply_may_come_from_the_process_that_a_request_was_passed_to() {
    let diagram = sketch(
        &["C: ask got", "Proxy: in check ok on", "Auth: a", "S: s"],
        "ask>in check>a a>ok on>s s>got",
    );
    assert_eq!(spelled(&diagram, &Pattern::Answered), ["ask in on s got", "check a ok"]);
    assert!(spelled(&diagram, &Pattern::Unanswered).is_empty());
}

#[test]
fn two_phase_commit_is_a_broadcast_a_gather_and_a_broadcast() {
    let diagram = sketch(
        &["C: p1 log p2 v1 v2 commit", "A: a1 a2 a3", "B: b1 b2 b3"],
        "p1>a1 p2>b1 a2>v1 b2>v2 commit>a3 commit>b3",
    );
    assert_eq!(spelled(&diagram, &Pattern::Broadcast), ["p1 p2 a1 b1", "commit a3 b3"]);
    assert_eq!(spelled(&diagram, &Pattern::Gather), ["v1 v2 a2 b2"]);
    let shape = |chosen: &str| {
        Shape::of(&diagram, &chosen.split(' ').map(|it| id(&diagram, it)).collect::<Vec<_>>())
    };
    assert_eq!(
        spelled(&diagram, &Pattern::Shape(shape("p1 log a1 a2 v1").unwrap())),
        ["p1 a1 a2 v1", "p2 b1 b2 v2"]
    );
    assert!(shape("p1 log").unwrap_err().contains("both ends"));
    assert!(shape("p1 a1 b2").unwrap_err().contains("separate pieces"));
}

#[test]
fn a_shape_with_too_many_ways_to_try_is_given_up() {
    let workers =
        |round: &str| (0..14).map(|n| format!("s{round}>r{round}{n} ")).collect::<String>();
    let lines: Vec<String> = (0..14)
        .map(|n| format!("W{n}: ra{n} rb{n}"))
        .chain(["M: sa sb".into(), "Z: z".into()])
        .collect();
    let diagram = sketch(
        &lines.iter().map(|it| &**it).collect::<Vec<&str>>(),
        &format!("{}{} ra13>z", workers("a"), workers("b")),
    );
    let chosen: Vec<EventId> = (0..14)
        .map(|n| format!("ra{n}"))
        .chain(["sa".into()])
        .map(|it| id(&diagram, &it))
        .collect();
    let pattern = Pattern::Shape(Shape::of(&diagram, &chosen).unwrap());
    assert!(
        at_once(pattern.find(&diagram, &Found::default())).unwrap_err().contains("too many ways")
    );
}
