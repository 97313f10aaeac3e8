//! The user as the network.

use super::*;
use crate::diagram::{Target, Time};
use crate::protocols::PROTOCOLS;
use crate::protocols::random::Random;

#[test]
fn one_drag_breaks_causal_order_without_the_safeguard() {
    let before = run(Setup { safeguard: false, ..three_words("causal-order", &[("seed", "82")]) });
    assert!(broken(&before).is_empty());
    assert_eq!(names(&before, &[event(&before, "word0:0>2")]), "c2");
    let after = drag(&before, "word0:0>2", 330);
    let failure = failure(&after, "causal-order");
    assert_eq!(failure.why, "Carol delivered “sorry” before “lost”, which caused it.");
    assert_eq!(names(&after, &failure.events), "c2 c3");
    assert_eq!(failure.messages, [message(&after, "word0:0>2")]);
    assert!(broken(&run(Setup { safeguard: true, ..after.setup().clone() })).is_empty());
}

#[test]
fn one_drag_breaks_a_protocol_that_needs_fifo_once_it_is_off() {
    for (slug, arrival, name, property) in [
        ("total-order", "word0:0>1", "b2", "same-sequence"),
        ("lamport-mutex", "request1:0>1", "b2", "request-order"),
    ] {
        let before = run(Setup { fifo: false, ..three_words(slug, &[]) });
        assert!(broken(&before).is_empty(), "{before:?}");
        assert_eq!(names(&before, &[event(&before, arrival)]), name);
        let after = drag(&before, arrival, before.diagram().span().unwrap().1);
        assert!(broken(&after).contains(&property), "{after:?}");
        assert!(broken(&run(Setup { fifo: true, ..after.setup().clone() })).is_empty());
    }
}

/// Random drags of the default runs, with the run before, the event, the wish and the run after.
fn each_drag(check: impl Fn(&ProtocolRun, EventId, Time, &ProtocolRun)) {
    let mut random = Random::new(2);
    for protocol in PROTOCOLS {
        for seed in 0..100 {
            let before = run(Setup { seed, fifo: seed % 2 == 0, ..setup(protocol.slug, &[]) });
            let events = before.diagram().events_by_time();
            let event = events[random.below(events.len())];
            let wish = before.diagram().time(event) + random.below(600) as i32 - 300;
            check(&before, event, wish, &run(before.dragged(event, wish).unwrap()));
        }
    }
}

#[test]
fn what_precedes_a_dragged_event_does_not_change() {
    each_drag(|before, event, wish, after| {
        let limit = wish.min(before.diagram().time(event));
        let start = |run: &ProtocolRun| -> Vec<_> {
            let diagram = run.diagram();
            let early = diagram.events_by_time().iter().filter(|&&e| diagram.time(e) < limit);
            early.map(|&e| (run.key(e), diagram.time(e), diagram.event(e).clone())).collect()
        };
        assert_eq!(start(before), start(after));
    });
}

#[test]
fn a_dragged_arrival_lands_as_near_the_pointer_as_it_can() {
    each_drag(|before, event, wish, after| {
        let diagram = after.diagram();
        let event = after.event_with(before.key(event).unwrap()).unwrap();
        assert!(diagram.time(event) >= wish);
        let Some(send) = diagram.senders(event).next() else { return };
        let due = wish.max(diagram.time(send) + 20);
        if diagram.time(event) != due {
            let previous = diagram.previous(event).unwrap();
            let same_channel =
                diagram.senders(previous).any(|s| diagram.row_of(s) == diagram.row_of(send));
            assert_eq!(diagram.time(event), diagram.time(previous) + 50);
            assert!(diagram.time(previous) < due || (after.setup().fifo && same_channel));
        }
    });
}

#[test]
fn an_action_can_be_dragged_and_its_messages_keep_their_delays() {
    let before = run(setup("causal-order", &[("sentence", "one"), ("processes", "8")]));
    let after = drag(&before, "say0:0", 500);
    for (event, _) in before.diagram().events() {
        let moved = after.event_with(before.key(event).unwrap()).unwrap();
        assert_eq!(after.diagram().time(moved), before.diagram().time(event) + 500);
    }
    assert_ne!(
        before.drag_hint(event(&before, "say0:0")),
        before.drag_hint(event(&before, "word0:0>1"))
    );
}

#[test]
fn a_long_drag_stores_one_delay_and_any_time_is_safe() {
    let start = run(setup("total-order", &[]));
    let mut now = start.clone();
    for time in [Time::MAX, 300, Time::MIN, 0, 700] {
        now = drag(&now, "word0:0>2", time);
        assert_eq!(now.setup().delays.len(), 1);
    }
    assert!(now.setup().is_disturbed());
    assert_eq!(&now.setup().undisturbed(), start.setup());
    let event = event(&start, "word0:0>2");
    assert_eq!(start.dragged(event, start.diagram().time(event)).as_ref(), Some(start.setup()));
}

#[test]
fn an_id_from_a_longer_run_is_refused() {
    let (long, short) = (run(setup("central-lock", &[])), run(setup("causal-order", &[])));
    let (event, message) = (event(&long, "begin5:1"), message(&long, "release5:1>0"));
    assert_eq!((short.key(event), short.dragged(event, 0)), (None, None));
    assert_eq!(short.with_dropped(message, true), None);
    assert_eq!(
        short.states(short.diagram(), When::After(event)),
        short.states(short.diagram(), When::End)
    );
}

#[test]
fn a_dropped_message_is_drawn_as_lost_and_can_be_restored() {
    let before = run(setup("causal-order", &[]));
    let after = lose(&before, "word0:0>2");
    let lost = message(&after, "word0:0>2");
    let carol = after.diagram().process_named("Carol");
    assert_eq!(after.diagram().message(lost).to, Target::Lost(carol));
    assert_eq!(after.with_dropped(lost, true).as_ref(), Some(after.setup()));
    assert_eq!(run(after.with_dropped(lost, false).unwrap()), before);
}

#[test]
fn a_shuffle_changes_the_delays_and_forgets_the_drags() {
    let before = drag(&run(setup("total-order", &[])), "say0:0", 90);
    let after = run(before.setup().shuffled());
    assert!(after.setup().delays.is_empty());
    assert_ne!(after.diagram(), run(before.setup().undisturbed()).diagram());
}
