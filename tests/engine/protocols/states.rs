//! What the Run panel shows.

use super::*;

#[test]
fn a_held_back_word_moves_the_vector_clock_but_not_the_delivery_vector() {
    let run = drag(&run(three_words("causal-order", &[("seed", "82")])), "word0:0>2", 330);
    let (early, late) = (event(&run, "word1:1>2"), event(&run, "word0:0>2"));
    assert_eq!(note(&run, early), "receives “sorry” and holds it back for word 1 from Alice");
    assert_eq!(note(&run, late), "receives and delivers “lost”, then delivers “sorry”");
    let carol = |at, label| state(&run, Some(at), 2, label);
    assert_eq!(carol(early, "Delivery vector"), "[0,0,1]");
    assert_eq!(carol(early, "Vector clock"), "[1,2,2]");
    assert_eq!(carol(early, "Held back"), "sorry (for word 1 from Alice)");
    assert_eq!(carol(late, "Held back"), "nothing");
    assert_eq!(carol(late, "Delivered"), "lunch, lost, sorry");
    assert!(run.states(run.diagram(), When::End).remark.is_some());
}

#[test]
fn the_others_are_shown_at_the_same_position() {
    let run = run(three_words("causal-order", &[("seed", "82")]));
    let at = Some(event(&run, "say2:2"));
    assert!(
        run.states(run.diagram(), When::After(event(&run, "say2:2")))
            .caveat
            .unwrap()
            .ends_with("at the moment of c1. Carol cannot see their states.")
    );
    assert_eq!([0, 1, 2].map(|row| state(&run, at, row, "Delivered")), ["lost", "lost", "lunch"]);
    assert_eq!(state(&run, Some(event(&run, "say0:0")), 1, "Vector clock"), "[0,0,0]");
}

#[test]
fn the_queue_is_in_lamports_order_and_not_in_the_order_of_arrival() {
    let run = run(three_words("total-order", &[]));
    let at = Some(event(&run, "word2:2>2"));
    assert_eq!(state(&run, at, 2, "Delivered"), "time, is, relative");
    let at = Some(event(&run, "word1:1>2"));
    assert_eq!(state(&run, at, 2, "Queue"), "time (1, Alice), is (2, Bob), relative (5, Carol)");
    assert_eq!(state(&run, at, 2, "Waits for"), "Alice and Bob to acknowledge “time”");
}

#[test]
fn a_client_that_holds_the_lock_is_the_coordinators_holder() {
    let run = run(setup("central-lock", &[("rounds", "2")]));
    let mut seen = 0;
    for (event, _) in run.diagram().events() {
        let row = run.diagram().row_of(event);
        if row > 0 && state(&run, Some(event), row, "Lock") == "held" {
            assert_eq!(
                state(&run, Some(event), 0, "Lock holder"),
                *run.diagram().process_of(event).name
            );
            seen += 1;
        }
    }
    assert_eq!(seen, 12);
}

#[test]
fn a_repeated_word_is_numbered() {
    let changes = [("sentence", "to be or not to be"), ("answers", "chain")];
    let run = run(setup("causal-order", &changes));
    assert_eq!(state(&run, None, 0, "Delivered"), "to, be, or, not, to (2), be (2)");
    assert_eq!(run.findings()[0].1, "none");
}
