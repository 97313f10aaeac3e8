use std::iter::successors;

use proptest::prelude::*;

use super::*;
use crate::clocks::Timeline;
use crate::order::{Pairs, Ranking, TotalOrder};

fn stepped(timeline: &Timeline) -> Vec<TotalOrder> {
    successors(Some(TotalOrder::lamports(timeline)), |order| order.next(timeline)).collect()
}

fn assert_pairs_match_search(diagram: Diagram) {
    let timeline = Timeline::of(diagram.clone());
    let (ranking, before) = (Ranking::of(&timeline), ordered_pairs(&diagram));
    let events = ranking.events();
    for kind in [Pairs::Concurrent, Pairs::Misleading] {
        let mut expected: Vec<_> = (0..events.len())
            .flat_map(|place| events[..place].iter().map(move |&a| (a, events[place])))
            .filter(|&(a, b)| !before.contains(&(a, b)) && !before.contains(&(b, a)))
            .filter(|&(a, b)| {
                kind == Pairs::Concurrent || timeline.lamport(a) != timeline.lamport(b)
            })
            .collect();
        assert_eq!(ranking.pair_count(kind), expected.len() as u64);
        let windows = (0..expected.len() as u64 + 5).step_by(3);
        let mut listed: Vec<_> =
            windows.flat_map(|at| ranking.pairs(&timeline, kind, at, 3)).collect();
        listed.sort();
        expected.sort();
        assert_eq!(listed, expected);
    }
}

#[test]
fn the_three_orders_of_the_worked_example_begin_with_lamports() {
    let timeline = Timeline::of(sketch(&["P1: A C", "P2: B"], ""));
    let spelled = |order: &TotalOrder| -> String {
        order.events.iter().map(|&event| &**timeline.diagram().name(event)).collect()
    };
    let orders: Vec<_> = stepped(&timeline).iter().map(|o| (o.number, spelled(o))).collect();
    assert_eq!(orders, [(1, "ABC".into()), (2, "ACB".into()), (3, "BAC".into())]);
}

#[test]
fn a_tie_is_broken_by_the_order_of_the_processes() {
    let timeline = Timeline::of(sketch(&["P1: a b", "P2: c", "P3: d"], ""));
    let ranking = Ranking::of(&timeline);
    assert_eq!([1, 3, 4].map(|place| ranking.tie(&timeline, place)), [Some(0..3), None, None]);
    assert_eq!(
        ranking.tie_break(&timeline, 2).unwrap(),
        "“a”, “c” and “d” have the same Lamport time, 1. The order of the processes breaks the tie: P1 before P2 before P3."
    );
}

#[test]
fn an_order_that_is_not_allowed_is_not_laid_out() {
    let diagram = sketch(&["P1: a b", "P2: c"], "a>c");
    for names in ["c a b", "b a c", "a a b", "a b"] {
        let order: Vec<_> = names.split(' ').map(|name| id(&diagram, name)).collect();
        assert_eq!(diagram.laid_out(&order), None, "{names}");
    }
}

#[test]
fn pairs_are_found_around_a_placeholder() {
    assert_pairs_match_search(with_placeholder());
}

#[test]
fn billions_of_pairs_are_counted_and_listed_by_window() {
    let timeline = Timeline::of(grid(&[25_000; 4], &[]));
    let ranking = Ranking::of(&timeline);
    let count = 6 * 25_000 * 25_000;
    assert_eq!(ranking.pair_count(Pairs::Concurrent), count);
    assert_eq!(ranking.pair_count(Pairs::Misleading), count - 6 * 25_000);
    assert_eq!(ranking.pairs(&timeline, Pairs::Concurrent, count - 2, 50).len(), 2);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn stepping_visits_every_order_once_in_both_directions(diagram in drawings(14)) {
        prop_assume!(diagram.event_count() <= 8);
        let timeline = Timeline::of(diagram.clone());
        let forwards = stepped(&timeline);
        let mut backwards: Vec<_> = successors(forwards.last().cloned(), |o| o.previous(&timeline)).collect();
        backwards.reverse();
        let numbered = |all: &[TotalOrder]| all.iter().map(|o| (o.number, o.events.clone())).collect::<Vec<_>>();
        prop_assert_eq!(numbered(&backwards), numbered(&forwards));
        let mut visited: Vec<_> = forwards.into_iter().map(|order| order.events).collect();
        let mut expected = all_orders(&diagram);
        visited.sort();
        expected.sort();
        prop_assert_eq!(visited, expected);
    }

    #[test]
    fn relaying_changes_no_id_and_no_clock(diagram in drawings(40)) {
        let timeline = Timeline::of(diagram.clone());
        let orders = successors(Some(TotalOrder::lamports(&timeline)), |order| order.next(&timeline));
        let order = orders.take(20).last().unwrap();
        let laid_out = Timeline::of(diagram.laid_out(&order.events).unwrap());
        prop_assert_eq!(laid_out.diagram().events_by_time(), &order.events);
        prop_assert!(laid_out.diagram().messages().eq(diagram.messages()));
        prop_assert!(laid_out.diagram().events().eq(diagram.events()));
        for &event in &order.events {
            prop_assert_eq!(laid_out.lamport(event), timeline.lamport(event));
            prop_assert_eq!(laid_out.vector(event), timeline.vector(event));
        }
        prop_assert_eq!(order.next(&laid_out), order.next(&timeline));
    }

    #[test]
    fn concurrent_and_misleading_pairs_match_graph_search(diagram in drawings(30)) {
        assert_pairs_match_search(diagram);
    }
}
