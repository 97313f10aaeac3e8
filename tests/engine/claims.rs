//! The check of claimed values.

use std::rc::Rc;

use proptest::prelude::*;

use crate::claims::*;
use crate::clocks::Timeline;
use crate::diagram::*;
use crate::tests::support::*;

/// `claim` gets each event's number, process by process. One number claims a Lamport time.
fn claiming(diagram: &Diagram, claim: impl Fn(usize) -> Vec<u32>) -> Timeline {
    let mut builder = Builder::default();
    builder.set_rule(diagram.rule());
    let processes: Vec<_> = diagram
        .processes()
        .iter()
        .map(|&id| builder.process(diagram.process(id).clone()).unwrap())
        .collect();
    for (number, event) in Timeline::of(diagram.clone()).events_by_process().into_iter().enumerate()
    {
        let claim = match &claim(number)[..] {
            [] => None,
            &[time] => Some(Claim { lamport: Some(time.into()), vector: None }),
            all => Some(Claim {
                lamport: None,
                vector: Some(processes.iter().copied().zip(all.to_vec()).collect()),
            }),
        };
        let new = Event::new(processes[diagram.row_of(event)], diagram.name(event).clone());
        builder.event(Event { claim: claim.map(Rc::new), ..new }, None).unwrap();
    }
    for (_, message) in diagram.messages() {
        let new = |event| builder.event_named(diagram.name(event)).unwrap();
        let to = message.receive().map_or(Target::Lost(None), |to| Target::Event(new(to)));
        builder.message(Message::new(new(message.from), to)).unwrap();
    }
    builder.finish().map(Timeline::of).unwrap()
}

/// Claims as `1 - 2,0`, with a dash for none.
fn checked(diagram: &Diagram, claims: &str) -> (Check, Vec<String>) {
    let claims: Vec<&str> = claims.split_whitespace().collect();
    let timeline = claiming(diagram, |at| claims[at].split(',').flat_map(str::parse).collect());
    let check = Check::all(&timeline).remove(0);
    let sentences = check.sentences(timeline.diagram());
    (check, sentences)
}

fn request() -> Diagram {
    sketch(&["P1: a b c", "P2: d e f"], "b>e")
}

#[test]
fn the_calculator_lab_is_valid_and_explained_by_double_tick() {
    let diagram = sketch(
        &[
            "Client1: registry0 stub0 choose0 call0 answer0",
            "Server: create rebind recv0 work0 reply0 recv2 work2 reply2",
            "Client2: registry2 stub2 choose2 call2 answer2",
        ],
        "call0>recv0 reply0>answer0 call2>recv2 reply2>answer2",
    );
    let (check, sentences) = checked(&diagram, "1 2 3 4 8  1 2 5 6 7 9 10 11  1 2 3 4 12");
    assert_eq!((check.violation, check.rules), (None, vec![ReceiveRule::DoubleTick]));
    assert_eq!(
        sentences,
        [
            "4 of 18 claimed Lamport times differ from this diagram’s.",
            "The first is “recv2”, which claims 9. It should be max(7, 4) + 1 = 8. This looks like \
             a double tick. Here the clock has ticked one more time than the rule says.",
            "The claims still satisfy the clock condition: they increase along every chain of events.",
            "The double-tick rule explains them all."
        ]
    );
    let (partly, _) = checked(&diagram, "- - - - -  - - - - - - - -  - - - - 12");
    assert_eq!(partly.rules, [ReceiveRule::DoubleTick]);
}

#[test]
fn right_claims_pass_and_no_claims_are_no_check() {
    assert_eq!(checked(&request(), "1 2 3 1 3 4").1, ["All 6 claimed Lamport times are right."]);
    assert_eq!(checked(&request(), "- - - - - 2,3").1, ["The claimed vector is right."]);
    assert_eq!(Check::all(&Timeline::of(request())), []);
}

#[test]
fn the_clock_condition_is_followed_through_unclaimed_events() {
    let (check, _) = checked(&request(), "5 - - - - 5");
    assert_eq!(check.violation, Some((id(&request(), "a"), id(&request(), "f"))));
    assert_eq!((check.rules, check.repeated), (vec![], None));
}

#[test]
fn a_program_that_counts_from_0_is_told_so_and_blamed_for_nothing_else() {
    let (check, sentences) = checked(&request(), "0 1 2 0 2 3");
    assert_eq!((check.offset, check.violation), (Some(-1), None));
    assert_eq!(check.first.unwrap().mistakes, []);
    assert!(sentences.last().unwrap().starts_with("Every claim is 1 too low"));
    assert_eq!(checked(&request(), "0 1 2 0 2 4").0.offset, None);
}

#[test]
fn a_mistake_made_at_every_receive_is_named() {
    let diagram = sketch(&["P1: a b c", "P2: d e"], "c>d");
    for (claims, repeated) in [
        ("1 2 3 3 4", Mistake::NoTick),
        ("1 2 3 5 6", Mistake::DoubleTick),
        ("1 2 3 1 2", Mistake::NoMaximum),
        ("1,0 - - 3,0 3,1", Mistake::NoTick),
        ("1,0 - - 3,2 3,3", Mistake::DoubleTick),
        ("1,0 - - 0,1 0,2", Mistake::NoMaximum),
        ("1,0 - - 4,1 4,2", Mistake::OtherEntryTicked),
    ] {
        let (check, _) = checked(&diagram, claims);
        let first = check.first.unwrap();
        assert_eq!((first.event, first.mistakes[0]), (id(&diagram, "d"), repeated), "{claims}");
        assert_eq!(check.repeated, Some(repeated), "{claims}");
    }
}

#[test]
fn vectors_that_order_concurrent_events_are_caught() {
    let (check, _) = checked(&request(), "1,0 2,0 3,0 0,1 3,2 3,3");
    assert_eq!(check.violation, None);
    assert_eq!(check.false_order, Some((id(&request(), "c"), id(&request(), "e"))));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_clock_condition_matches_graph_search(
        diagram in drawings(20),
        noise in prop::collection::vec((0..12_u32, 0..5_usize), 40),
        as_vectors: bool,
    ) {
        let truth = Timeline::of(diagram.clone());
        let events = truth.events_by_process();
        let claim = |at: usize| {
            let mut claim = vec![truth.lamport(events[at]) as u32];
            if as_vectors {
                claim = truth.vector(events[at]).to_vec();
            }
            let entry = noise[at].1 % claim.len();
            match noise[at].0 {
                0 => claim[entry] += 1,
                1 => claim[entry] = claim[entry].saturating_sub(1),
                2..6 => claim.clear(),
                _ => {}
            }
            claim
        };
        let timeline = claiming(&diagram, claim);
        let offends = |a: EventId, b: EventId| {
            let (first, second) = (claim(a.slot()), claim(b.slot()));
            let rises = first != second && first.iter().zip(&second).all(|(a, b)| a <= b);
            !first.is_empty() && !second.is_empty() && !rises && reaches(timeline.diagram(), a, b)
        };
        let all = timeline.diagram().events_by_time();
        match Check::all(&timeline).first().and_then(|check| check.violation) {
            Some((a, b)) => prop_assert!(offends(a, b)),
            None => prop_assert!(all.iter().all(|&a| all.iter().all(|&b| !offends(a, b)))),
        }
    }

    #[test]
    fn the_times_of_each_rule_are_explained_by_it(diagram in drawings(30), which in 0..4_usize) {
        let rule = ReceiveRule::ALL[which];
        let program = Timeline::of(edited(&diagram, Edit::SetRule(rule)));
        let events = program.events_by_process();
        for check in Check::all(&claiming(&diagram, |at| vec![program.lamport(events[at]) as u32])) {
            prop_assert!(check.rules.contains(&rule) && check.violation.is_none());
            prop_assert_eq!(check.first.is_none(), check.rules.contains(&diagram.rule()));
            prop_assert!(check.first.is_none_or(|first| !first.mistakes.is_empty()));
        }
    }
}
