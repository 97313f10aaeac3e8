use super::*;
use crate::order::delivery::Guarantee;

#[test]
fn kleppmanns_three_figures_get_his_verdicts() {
    for (slug, expected) in [
        ("fifo-broadcast", [true, false, false]),
        ("causal-broadcast", [true, true, false]),
        ("total-broadcast", [true, true, true]),
    ] {
        assert_eq!(Guarantee::ALL.map(|it| example(slug).delivery(it).holds), expected, "{slug}");
    }
}

#[test]
fn a_verdict_names_its_messages() {
    let reason = |timeline: &Timeline, it| timeline.delivery(it).reason(timeline.diagram());
    let first = example("fifo-broadcast");
    assert_eq!(
        Guarantee::ALL.map(|it| reason(&first, it)),
        [
            "No message overtakes an earlier one from the same sender. For example, A receives “m1” (from a1) before “m3” (from a4), which is the order in which they were sent.",
            "C receives “m2” (from b2) before “m1” (from a1), although a1 → b2.",
            "A receives “m1” (from a1) before “m2” (from b2), but C receives “m2” (from b2) before “m1” (from a1).",
        ]
    );
    let crossed = Timeline::of(sketch(&["P: a b", "Q: c d"], "a>d b>c"));
    assert_eq!(
        reason(&crossed, Guarantee::Fifo),
        "Q receives the message from b before the message from a, which the same process sent earlier."
    );
    assert_eq!(
        reason(&crossed, Guarantee::Total),
        "No two processes both receive the same two multicasts, one after the other."
    );
}

/// Every list of messages that puts the guarantee to the test, and whether it keeps it.
fn cases(diagram: &Diagram, guarantee: Guarantee) -> Vec<(Vec<MessageId>, bool)> {
    let all = arrows(diagram);
    let is_first = |one: &(MessageId, EventId, EventId)| {
        !all.iter().any(|other| other.1 == one.1 && precedes_on_line(diagram, other.2, one.2))
    };
    let pairs = all.iter().flat_map(|a| all.iter().map(move |b| (a, b)));
    let pairs: Vec<_> =
        pairs.filter(|(a, b)| a.1 != b.1 && precedes_on_line(diagram, a.2, b.2)).collect();
    let mut cases = Vec::new();
    for &(a, b) in &pairs {
        let is_ordered = |x, y| match guarantee {
            Guarantee::Fifo => precedes_on_line(diagram, x, y),
            _ => reaches(diagram, x, y),
        };
        if guarantee != Guarantee::Total {
            let is_tested = is_ordered(a.1, b.1) || is_ordered(b.1, a.1);
            cases.extend(is_tested.then(|| (vec![a.0, b.0], is_ordered(a.1, b.1))));
            continue;
        }
        for &(c, d) in &pairs {
            let is_same = (a.1, b.1) == (c.1, d.1);
            if (is_same || (a.1, b.1) == (d.1, c.1))
                && diagram.row_of(a.2) != diagram.row_of(c.2)
                && [a, b, c, d].into_iter().all(is_first)
            {
                cases.push((vec![a.0, b.0, c.0, d.0], is_same));
            }
        }
    }
    cases
}

proptest! {
    #![proptest_config(seeded(1_500))]

    #[test]
    fn verdicts_and_witnesses_are_those_of_brute_force(diagram in prop_oneof![traffic(), traffic(), drawings(30)]) {
        let timeline = Timeline::of(diagram.clone());
        for guarantee in Guarantee::ALL {
            let (verdict, cases) = (timeline.delivery(guarantee), cases(&diagram, guarantee));
            prop_assert_eq!(verdict.holds, cases.iter().all(|case| case.1));
            prop_assert_eq!(verdict.witness.is_empty(), cases.is_empty());
            prop_assert!(cases.is_empty() || cases.contains(&(verdict.witness, verdict.holds)));
        }
    }
}

#[test]
fn three_processes_that_close_a_cycle_do_not_disagree() {
    let lines = ["S: x y z", "P: p1 p2", "Q: q1 q2", "R: r1 r2"];
    let timeline = Timeline::of(sketch(&lines, "x>p1 y>p2 y>q1 z>q2 z>r1 x>r2"));
    let verdict = timeline.delivery(Guarantee::Total);
    assert!(verdict.holds && verdict.witness.is_empty());
}
