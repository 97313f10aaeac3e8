use super::*;
use crate::clocks::Timeline;
use crate::tests::support::lamports;

#[test]
fn sequential_calls_give_the_worked_examples_numbers() {
    for seed in 0..100 {
        let changes = [("rule", "double-tick"), ("calls", "sequential")];
        let run = run(Setup { seed, ..setup("calculator", &changes) });
        let timeline = Timeline::of(run.diagram().clone());
        assert_eq!(lamports(&timeline, "Client1"), [1, 2, 3, 4, 8]);
        assert_eq!(lamports(&timeline, "Server"), [1, 2, 5, 6, 7, 9, 10, 11]);
        assert_eq!(lamports(&timeline, "Client2"), [1, 2, 3, 4, 12]);
        let time = |key| run.diagram().time(event(&run, key));
        assert!(time("answer0:1>0") < time("call0:2"));
    }
    let standard = run(setup("calculator", &[("rule", "standard")]));
    let timeline = Timeline::of(standard.diagram().clone());
    assert_eq!(lamports(&timeline, "Server"), [1, 2, 5, 6, 7, 8, 9, 10]);
    assert_eq!(lamports(&timeline, "Client2"), [1, 2, 3, 4, 11]);
}

fn answer(left: &str, operation: &str, right: &str) -> String {
    let changes = [("left1", left), ("operation1", operation), ("right1", right)];
    let run = run(setup("calculator", &changes));
    assert!(broken(&run).is_empty(), "{run:?}");
    state(&run, None, 0, "Answer")
}

#[test]
fn the_server_does_the_sums_that_the_user_sets() {
    for (left, operation, right, expected) in [
        ("60", "add", "40", "100"),
        ("5", "subtract", "8", "-3"),
        ("0", "multiply", "-4", "0"),
        ("-1000000", "multiply", "1000000", "-1000000000000"),
        ("-1", "divide", "2", "-0.5"),
        ("1", "divide", "3", "0.333333…"),
        ("1", "divide", "-1000000", "-0.000001"),
        ("9", "divide", "0", "“cannot divide by zero”"),
    ] {
        assert_eq!(answer(left, operation, right), expected);
    }
}

#[test]
fn no_operands_overflow() {
    let edges = ["-1000000", "-1", "0", "7", "1000000"];
    for operation in ["add", "subtract", "multiply", "divide"] {
        for (left, right) in edges.iter().flat_map(|left| edges.map(|right| (left, right))) {
            let refused = answer(left, operation, right).contains("zero");
            assert_eq!(refused, operation == "divide" && right == "0");
        }
    }
}

#[test]
fn a_call_waits_for_a_server_that_starts_late() {
    let late = drag(&run(setup("calculator", &[])), "create0:1", 2_000);
    assert!(broken(&late).is_empty());
    let queue = state(&late, Some(event(&late, "create0:1")), 1, "Queue");
    assert_eq!(queue, "6 + 3 for Client1, 6 × 7 for Client2");
}
