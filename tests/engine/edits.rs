//! What each edit does, and what a builder makes of positions and limits.

use super::support::*;
use crate::clocks::Timeline;
use crate::diagram::*;

fn request() -> Diagram {
    sketch(&["P1: a b c", "P2: d e f"], "b>e")
}

fn first_message(diagram: &Diagram) -> MessageId {
    diagram.messages().next().unwrap().0
}

#[test]
fn an_event_passes_its_neighbours_but_not_the_other_end_of_its_message() {
    let diagram = request();
    let (b, e) = (id(&diagram, "b"), id(&diagram, "e"));
    let late = edited(&diagram, Edit::MoveEvent { event: e, time: 9_000 });
    assert_eq!(line(&late, "P2"), "d f e");
    let early = edited(&diagram, Edit::MoveEvent { event: e, time: -9_000 });
    assert_eq!(early.time(e), diagram.time(b) + 1);
    let stopped = edited(&diagram, Edit::MoveEvent { event: b, time: Time::MAX });
    assert_eq!(stopped.time(b), diagram.time(e) - 1);
}

#[test]
fn a_backward_arrow_pushes_later_events_right() {
    let diagram = sketch(&["P1: a b c", "P2: d e"], "");
    let to = End::New { process: diagram.processes()[1], time: 50 };
    let pushed = edited(&diagram, Edit::AddMessage { from: End::Event(id(&diagram, "c")), to });
    assert_eq!(line(&pushed, "P2"), "d f e");
    assert_eq!(lamports(&Timeline::of(pushed), "P2"), [1, 4, 5]);
}

#[test]
fn a_cycle_is_refused_with_its_chain() {
    let diagram = request();
    let edit =
        Edit::AddMessage { from: End::Event(id(&diagram, "f")), to: End::Event(id(&diagram, "a")) };
    assert!(diagram.apply(&edit).unwrap_err().to_string().contains("a → b → e → f"));
    let built = try_sketch(&["P1: a b", "P2: c d"], "b>c d>a").unwrap_err();
    assert!(built.to_string().contains("a → b → c → d → a"), "{built}");
}

#[test]
fn deleting_a_message_keeps_only_the_ends_that_have_another_purpose() {
    let diagram = request();
    let noted = edited(&diagram, Edit::SetNote(id(&diagram, "b"), "asks".into()));
    let removed = edited(&noted, Edit::RemoveMessage(first_message(&noted)));
    assert_eq!((line(&removed, "P1"), line(&removed, "P2")), ("a b c".into(), "d f".into()));
}

#[test]
fn a_lost_message_remembers_where_it_was_going_and_can_arrive_again() {
    let diagram = request();
    let (message, p2) = (first_message(&diagram), diagram.processes()[1]);
    let lost = edited(&diagram, Edit::LoseMessage(message));
    assert_eq!(
        (lost.message(message).to, line(&lost, "P2")),
        (Target::Lost(Some(p2)), "d f".into())
    );
    let end = End::New { process: p2, time: 900 };
    let found = edited(&lost, Edit::Reattach { message, side: Side::Receive, end });
    assert_eq!(lamports(&Timeline::of(found), "P2"), [1, 2, 3]);
}

#[test]
fn a_reattached_end_keeps_its_name() {
    let diagram = request();
    let end = End::New { process: diagram.processes()[0], time: 900 };
    let moved = edited(
        &diagram,
        Edit::Reattach { message: first_message(&diagram), side: Side::Receive, end },
    );
    assert_eq!((line(&moved, "P1"), line(&moved, "P2")), ("a b c e".into(), "d f".into()));
}

#[test]
fn a_builder_keeps_the_positions_that_fit_and_squeezes_new_events_between_them() {
    let place = |wishes: &[Option<Time>]| {
        let mut builder = Builder::default();
        let process = builder.process(Process::named("P")).unwrap();
        let add = |(number, &wish)| {
            builder.event(Event::new(process, letter_name(number)), wish).unwrap()
        };
        let events: Vec<_> = wishes.iter().enumerate().map(add).collect();
        let diagram = builder.finish().unwrap();
        events.into_iter().map(|event| diagram.time(event)).collect::<Vec<_>>()
    };
    assert_eq!(place(&[Some(7), Some(8), Some(500)]), [7, 8, 500]);
    assert_eq!(place(&[Some(0), None, Some(100)]), [0, 50, 100]);
    assert_eq!(place(&[None, Some(0), None]), [-100, 0, 100]);
    assert_eq!(place(&[Some(300), Some(100), Some(900)]), [300, 400, 900]);
}

#[test]
fn limits_hold_on_both_sides() {
    let past = |limit| Err(DiagramError::PastLimit(limit));
    assert_eq!((check_size(1_000, 50_000), check_size(50, 1_000_000)), (Ok(()), Ok(())));
    assert_eq!(check_size(1_001, 0), past(Limit::Processes));
    assert_eq!(check_size(1, 1_000_001), past(Limit::Events));
    assert_eq!(check_size(1_000, 50_001), past(Limit::Cells));
    let full = edited(&Diagram::with_processes(999), Edit::AddProcess);
    assert_eq!(
        full.apply(&Edit::AddProcess).unwrap_err().to_string(),
        "That is over the limit of 1,000 processes."
    );
}

#[test]
fn the_largest_clocks_allowed_do_not_overflow() {
    let mut builder = Builder::default();
    builder.set_rule(ReceiveRule::DoubleTick);
    let mut last = None;
    for number in 0..Limit::Processes.max() {
        let process = Process {
            step: Limit::Step.max(),
            start: Limit::Start.max(),
            ..Process::named(format!("P{number}"))
        };
        let process = builder.process(process).unwrap();
        let gap = Event {
            missing: Limit::Missing.max() as u32,
            ..Event::new(process, format!("e{number}"))
        };
        let event = builder.event(gap, None).unwrap();
        let one_more = builder.event(Event { missing: 1, ..Event::new(process, "extra") }, None);
        assert_eq!(one_more, Err(DiagramError::PastLimit(Limit::Missing)));
        if let Some(from) = last.replace(event) {
            builder.message(Message::new(from, Target::Event(event))).unwrap();
        }
    }
    let timeline = Timeline::of(builder.finish().unwrap());
    assert_eq!(
        timeline.lamport(last.unwrap()),
        1_000_000_000_000 + 1_000 * 4_000_000_000 * 1_000_000
    );
}

#[test]
fn short_names_keep_what_tells_the_processes_apart() {
    let shortened = |names: &[&str], most| {
        let mut builder = Builder::default();
        for name in names {
            builder.process(Process::named(*name)).unwrap();
        }
        let diagram = builder.finish().unwrap();
        diagram.processes().iter().map(|&id| diagram.short_name(id, most)).collect::<Vec<_>>()
    };
    let threads =
        ["7@pool[main,5,main]", "7@pool[nio-server-1,5,main]", "7@pool[nio-server-2,5,main]"];
    assert_eq!(shortened(&threads, 13), ["main", "nio-server-1", "nio-server-2"]);
    assert_eq!(shortened(&["coordinator", "participant"], 6), ["coo…or", "par…nt"]);
    for most in 4..30 {
        for names in [&threads[..], &["ééééééééaéééé", "éééééééébéééé", "éééééééé"]]
        {
            let short = shortened(names, most);
            assert!(short.iter().all(|name| name.chars().count() <= most), "{short:?}");
            assert!(short[0] != short[1] && short[1] != short[2], "{short:?}");
        }
    }
}
