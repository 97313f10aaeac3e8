//! Under its assumptions, each protocol keeps its properties.

use super::*;
use crate::clocks::Timeline;
use crate::diagram::ReceiveRule;
use crate::protocols::PROTOCOLS;
use crate::protocols::random::Random;

/// 1,000 seeds at each process count. The seeds take the variants and the receive rules in turn.
fn always_holds(variants: &[Setup], needs_fifo: bool) {
    for processes in 2..=8 {
        for seed in 0..1_000 {
            let turn = seed as usize / variants.len();
            let run = run(Setup {
                seed,
                processes,
                fifo: needs_fifo || turn % 8 < 4,
                rule: ReceiveRule::ALL[turn % 4].slug().into(),
                ..variants[seed as usize % variants.len()].clone()
            });
            assert!(broken(&run).is_empty() && run.stall().is_none(), "{run:?}");
        }
    }
}

#[test]
fn the_calculator_keeps_its_properties_for_every_seed_and_count() {
    let overlapping = setup("calculator", &[("calls", "overlapping"), ("step2", "5")]);
    always_holds(&[setup("calculator", &[]), overlapping], false);
}

#[test]
fn total_order_keeps_its_properties_for_every_seed_and_count() {
    always_holds(&[setup("total-order", &[])], true);
}

#[test]
fn causal_order_keeps_its_properties_for_every_seed_and_count() {
    let pairs = setup("causal-order", &[("sentence", "a b c d e f")]);
    always_holds(&[pairs, setup("causal-order", &[("answers", "chain")])], false);
}

#[test]
fn the_central_lock_keeps_its_properties_for_every_seed_and_count() {
    let rounds = |rounds| setup("central-lock", &[("rounds", rounds)]);
    always_holds(&[rounds("1"), rounds("2")], false);
}

#[test]
fn lamports_mutex_keeps_its_properties_for_every_seed_and_count() {
    let two = |rounds| setup("lamport-mutex", &[("rounds", rounds), ("step1", "3")]);
    let all = setup("lamport-mutex", &[("askers", "all")]);
    always_holds(&[setup("lamport-mutex", &[]), two("1"), two("2"), all], true);
}

#[test]
fn ricart_agrawala_keeps_its_properties_for_every_seed_and_count() {
    let all = setup("ricart-agrawala", &[("askers", "all"), ("step2", "4")]);
    let twice = setup("ricart-agrawala", &[("rounds", "2")]);
    always_holds(&[setup("ricart-agrawala", &[]), all, twice], false);
}

#[test]
fn synchronising_keeps_its_properties_for_every_seed_and_count() {
    for slug in ["cristian", "berkeley", "ntp"] {
        let skewed = setup(slug, &[("offset1", "900"), ("drift1", "-50000"), ("drift2", "50000")]);
        always_holds(&[setup(slug, &[]), skewed], false);
    }
}

#[test]
fn the_snapshot_keeps_its_properties_for_every_seed_and_count() {
    always_holds(&[setup("snapshot", &[]), setup("snapshot", &[("transfers", "3")])], true);
}

#[test]
fn replicas_keep_their_properties_for_every_seed_and_count() {
    always_holds(&[setup("replicas", &[]), setup("replicas", &[("writes2", "3")])], false);
}

#[test]
fn the_largest_settings_keep_the_properties() {
    for setup in largest() {
        for seed in 0..5 {
            let run = run(Setup { seed, ..setup.clone() });
            assert!(broken(&run).is_empty() && run.stall().is_none(), "{run:?}");
        }
    }
}

#[test]
fn no_dragging_breaks_a_safeguarded_protocol() {
    let mut random = Random::new(1);
    for setup in [
        setup("calculator", &[]),
        setup("total-order", &[("sentence", "a b c d e f g")]),
        setup("causal-order", &[("sentence", "a b c d e f g")]),
        setup("central-lock", &[("rounds", "2")]),
        setup("lamport-mutex", &[("askers", "all"), ("rounds", "2")]),
        setup("ricart-agrawala", &[("askers", "all"), ("rounds", "2")]),
        setup("cristian", &[("rounds", "3")]),
        setup("berkeley", &[]),
        setup("ntp", &[]),
        setup("snapshot", &[("transfers", "3")]),
        setup("replicas", &[("processes", "7")]),
    ] {
        for seed in 0..10 {
            let mut now = run(Setup { seed, ..setup.clone() });
            for _ in 0..15 {
                let events = now.diagram().events_by_time();
                let event = events[random.below(events.len())];
                let time = now.diagram().time(event) + random.below(1_500) as i32 - 500;
                now = run(now.dragged(event, time).unwrap());
                assert!(broken(&now).is_empty() && now.stall().is_none(), "{now:?}");
            }
        }
    }
}

#[test]
fn a_protocols_own_clock_equals_the_derived_one() {
    for slug in ["calculator", "total-order", "lamport-mutex", "ricart-agrawala"] {
        for (seed, rule) in (0..8).zip(ReceiveRule::ALL.into_iter().cycle()) {
            let setup = setup(slug, &[("rule", rule.slug()), ("step1", "6"), ("step3", "2")]);
            let run = run(Setup { seed, fifo: seed < 4, processes: 3 + seed % 2, ..setup });
            let timeline = Timeline::of(run.diagram().clone());
            assert_eq!(run.diagram().rule(), rule);
            for (event, _) in run.diagram().events() {
                let own = state(&run, Some(event), run.diagram().row_of(event), "Clock");
                assert_eq!(own, timeline.lamport(event).to_string(), "{run:?}");
            }
        }
    }
}

#[test]
fn the_default_runs_hold_and_have_the_expected_size() {
    let sizes = PROTOCOLS.iter().map(|protocol| {
        let run = run(setup(protocol.slug, &[]));
        assert!(broken(&run).is_empty(), "{run:?}");
        (run.diagram().event_count(), run.diagram().message_count())
    });
    let events: (Vec<_>, Vec<_>) = sizes.unzip();
    assert_eq!(events.0, [18, 20, 6, 120, 16, 12, 12, 10, 12, 13, 18]);
    assert_eq!(events.1, [4, 18, 4, 105, 12, 8, 8, 9, 6, 9, 15]);
}

#[test]
fn the_counter_ends_at_clients_times_rounds() {
    assert_eq!(state(&run(setup("central-lock", &[])), None, 0, "Counter"), "15");
    let other = setup("central-lock", &[("clients", "4"), ("rounds", "7")]);
    assert_eq!(state(&run(other), None, 0, "Counter"), "28");
}

#[test]
fn total_order_delivers_by_the_lamport_time_of_the_multicast() {
    for seed in 0..30 {
        let run = run(Setup { seed, ..setup("total-order", &[("sentence", "a b c d e f g")]) });
        let order = Timeline::of(run.diagram().clone()).lamport_order();
        let sent = order.iter().filter_map(|&event| note(&run, event).strip_prefix("multicasts "));
        let expected = sent.collect::<Vec<_>>().join(", ").replace(['“', '”'], "");
        for row in 0..3 {
            assert_eq!(state(&run, None, row, "Delivered"), expected);
        }
    }
}

#[test]
fn every_event_has_a_note_a_key_of_its_own_and_room_for_its_dot() {
    for run in largest().map(run) {
        let diagram = run.diagram();
        for (event, _) in diagram.events() {
            assert!(!note(&run, event).is_empty());
            assert_eq!(run.event_with(run.key(event).unwrap()), Some(event));
            if let Some(previous) = diagram.previous(event) {
                assert!(diagram.time(event) - diagram.time(previous) >= 45);
            }
        }
        for (id, message) in diagram.messages() {
            assert_eq!(run.message_with(run.message_key(id).unwrap()), Some(id));
            assert_eq!(
                message.faint,
                message.label.as_ref().is_some_and(|it| it.starts_with("ack"))
            );
        }
    }
}

#[test]
fn only_a_channel_without_fifo_lets_a_message_overtake() {
    let overtakes = |fifo, seed| {
        let run = run(Setup { fifo, seed, ..setup("total-order", &[]) });
        let diagram = run.diagram();
        let ends: Vec<_> =
            diagram.messages().map(|(_, m)| (m.from, m.receive().unwrap())).collect();
        let before =
            |a, b| diagram.row_of(a) == diagram.row_of(b) && diagram.place(a) < diagram.place(b);
        ends.iter().any(|a| ends.iter().any(|b| before(a.0, b.0) && before(b.1, a.1)))
    };
    assert!(!(0..50).any(|seed| overtakes(true, seed)));
    assert!((0..50).any(|seed| overtakes(false, seed)));
}
