use proptest::prelude::*;

use super::*;
use crate::clocks::Timeline;
use crate::order::Lattice;

fn is_within(a: &Cut, b: &Cut) -> bool {
    a.counts().iter().zip(b.counts()).all(|(a, b)| a <= b)
}

#[test]
fn a_cut_sorts_the_messages_that_cross_it() {
    let diagram = sketch(&["P1: a b c", "P2: d e f"], "a>f b>lost c>e");
    let crossings = Cut::from_counts(vec![2, 2]).crossings(&diagram);
    let sends = |ids: &[MessageId]| -> Vec<&str> {
        ids.iter().map(|&id| &**diagram.name(diagram.message(id).from)).collect()
    };
    let lists = [&crossings.orphans, &crossings.in_transit, &crossings.lost];
    assert_eq!(lists.map(|list| sends(list)), [["c"], ["a"], ["b"]]);
    assert_eq!(
        crossings.sentence(&diagram),
        "This cut is not consistent: the message from “c” to “e” is received in it but not sent in it."
    );
}

#[test]
fn a_cut_from_before_an_edit_is_fitted_to_the_diagram() {
    let timeline = Timeline::of(sketch(&["P1: a b", "P2: c"], "c>b"));
    let stale = Cut::from_counts(vec![7]);
    assert_eq!(stale.fitted(timeline.diagram()).counts(), [2, 0]);
    assert_eq!(stale.consistent_before(&timeline).counts(), [1, 0]);
    assert_eq!(stale.consistent_after(&timeline).counts(), [2, 1]);
    assert_eq!(stale.with_count(timeline.diagram(), 1, 9).counts(), [2, 1]);
}

#[test]
fn the_nearest_cuts_step_over_a_placeholder_whole() {
    let timeline = Timeline::of(with_placeholder());
    let cut = Cut::from_counts(vec![1, 2]);
    assert_eq!(cut.consistent_before(&timeline).counts(), [1, 1]);
    assert_eq!(cut.consistent_after(&timeline).counts(), [2, 2]);
}

#[test]
fn the_lattice_of_two_processes_is_a_grid() {
    let lattice = Lattice::of(&global_states()).unwrap();
    assert_eq!((lattice.nodes.len(), lattice.height), (30, 11));
    assert_eq!([0, 29].map(|node| lattice.nodes[node].label()), ["00", "65"]);
    assert!(lattice.edges.iter().all(|e| lattice.nodes[e.0].x.abs_diff(lattice.nodes[e.1].x) == 1));
}

#[test]
fn a_large_lattice_is_not_drawn() {
    assert_eq!(Lattice::of(&grid(&[20, 20], &[])), None);
    assert_eq!(Lattice::of(&grid(&[1; 300], &[])), None);
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn the_verdict_and_the_nearest_cuts_match_brute_force(diagram in drawings(22)) {
        let consistent = consistent_cuts(&diagram);
        let timeline = Timeline::of(diagram.clone());
        for cut in all_cuts(&diagram) {
            prop_assert_eq!(cut.crossings(&diagram).is_consistent(), consistent.contains(&cut));
            let (before, after) = (cut.consistent_before(&timeline), cut.consistent_after(&timeline));
            prop_assert!(consistent.contains(&before) && consistent.contains(&after));
            for other in &consistent {
                prop_assert_eq!(is_within(other, &cut), is_within(other, &before));
                prop_assert_eq!(is_within(&cut, other), is_within(&after, other));
            }
        }
        for &event in diagram.events_by_time() {
            let cut = Cut::at_time(&diagram, diagram.time(event));
            prop_assert!(consistent.contains(&cut) && cut.contains(&diagram, event));
        }
    }

    #[test]
    fn the_lattice_holds_each_cut_and_each_step_once(diagram in drawings(18)) {
        let consistent = consistent_cuts(&diagram);
        let Some(Lattice { nodes, edges, width, .. }) = Lattice::of(&diagram) else {
            prop_assert!(consistent.len() > 100);
            return Ok(());
        };
        prop_assert_eq!(nodes.len(), consistent.len());
        for (from, a) in nodes.iter().enumerate() {
            prop_assert!(consistent.contains(&a.cut) && a.x <= width);
            prop_assert_eq!(a.level, a.cut.counts().iter().sum::<usize>());
            for (to, b) in nodes.iter().enumerate().filter(|&(to, _)| to != from) {
                prop_assert!(a.level != b.level || a.x.abs_diff(b.x) >= 2);
                if b.level == a.level + 1 {
                    let joining = edges.iter().filter(|&&edge| edge == (from, to));
                    prop_assert_eq!(joining.count(), usize::from(is_within(&a.cut, &b.cut)));
                }
            }
        }
        prop_assert!(edges.iter().all(|&(from, to)| nodes[to].level == nodes[from].level + 1));
    }
}
