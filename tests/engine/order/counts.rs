use num_bigint::BigUint;
use proptest::prelude::*;

use super::*;
use crate::clocks::Timeline;
use crate::order::{Count, Counting};

/// The cuts, then the orders.
fn counts(diagram: Diagram) -> (Count, Count) {
    let timeline = Timeline::of(diagram);
    let mut job = Counting::new(&timeline);
    while !job.step(&timeline, 50) {}
    (job.cuts().unwrap().clone(), job.orders().unwrap().clone())
}

fn exactly(count: impl ToString) -> Count {
    Count::Exactly(count.to_string())
}

const TOO_MANY: Count = Count::MoreThan(100_000);

#[test]
fn the_worked_examples_have_three_orders_and_thirty_cuts() {
    assert_eq!(counts(sketch(&["P1: A C", "P2: B"], "")).1, exactly(3));
    assert_eq!(counts(global_states()).0, exactly(30));
}

#[test]
fn an_empty_diagram_has_one_cut_and_one_order() {
    assert_eq!(counts(Diagram::default()), (exactly(1), exactly(1)));
}

#[test]
fn a_placeholder_counts_as_one_event() {
    let plain = sketch(&["P1: a gap b", "P2: c d"], "gap>d");
    assert_eq!(counts(with_placeholder()), counts(plain));
}

#[test]
fn exactly_a_hundred_thousand_cuts_are_still_counted() {
    let factorial = |n: u32| (1..=n).map(BigUint::from).product::<BigUint>();
    let orders = factorial(99 + 999) / factorial(99) / factorial(999);
    assert_eq!(counts(grid(&[99, 999], &[])), (exactly(100_000), exactly(orders)));
    // 11 × 9,091 is one more.
    assert_eq!(counts(grid(&[10, 9090], &[])).0, TOO_MANY);
}

#[test]
fn a_count_can_have_thousands_of_digits() {
    // Each round is a fork and a join around two concurrent events, which doubles the orders.
    let rounds = 7000;
    let messages: Vec<_> =
        (0..rounds).flat_map(|n| [((0, 2 * n), (1, n)), ((1, n), (0, 2 * n + 2))]).collect();
    let orders = BigUint::from(2_u8).pow(rounds as u32);
    let counted = counts(grid(&[2 * rounds + 1, rounds], &messages));
    assert_eq!(counted, (exactly(4 * rounds + 2), exactly(orders)));
}

#[test]
fn a_chain_has_one_order_however_long_it_is() {
    assert_eq!(counts(grid(&[99_999], &[])), (exactly(100_000), exactly(1)));
    assert_eq!(counts(grid(&[100_000], &[])), (TOO_MANY, exactly(1)));
}

#[test]
fn many_cuts_do_not_overstate_the_orders() {
    // A free event beside a chain of 60,000 can stand in 60,001 places.
    assert_eq!(counts(grid(&[60_000, 1], &[])), (TOO_MANY, Count::MoreThan(50_000)));
}

#[test]
fn a_thousand_processes_are_counted_or_given_up_on() {
    let relay: Vec<_> = (1..1000).map(|row| ((row - 1, 0), (row, 0))).collect();
    assert_eq!(counts(grid(&[1; 1000], &relay)), (exactly(1001), exactly(1)));
    let broadcast: Vec<_> = (1..1000).map(|row| ((0, 0), (row, 0))).collect();
    for messages in [&broadcast[..], &[]] {
        let (cuts, orders) = counts(grid(&[1; 1000], messages));
        assert_eq!((cuts, &*orders.text()), (TOO_MANY, "more than 1,000,000,000,000"));
    }
}

#[test]
fn a_step_does_only_its_share() {
    let timeline = Timeline::of(grid(&[30, 30], &[]));
    let mut job = Counting::new(&timeline);
    let steps = (1..).find(|_| job.step(&timeline, 100)).unwrap();
    assert!(steps > 100, "{steps}");
    assert_eq!(job.cuts(), Some(&exactly(31 * 31)));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn both_counts_match_brute_force(diagram in drawings(16)) {
        prop_assume!(diagram.event_count() <= 9);
        let expected = (exactly(consistent_cuts(&diagram).len()), exactly(all_orders(&diagram).len()));
        prop_assert_eq!(counts(diagram), expected);
    }

    #[test]
    fn the_cuts_of_larger_drawings_match_brute_force(diagram in drawings(40)) {
        let expected = exactly(consistent_cuts(&diagram).len());
        prop_assert_eq!(counts(diagram).0, expected);
    }
}
