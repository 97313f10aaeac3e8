use proptest::prelude::*;

use crate::claims::Mistake::{self, *};
use crate::clocks::Timeline;
use crate::diagram::*;
use crate::order::Cut;
use crate::practice::Outcome::*;
use crate::practice::*;
use crate::tests::support::*;

/// Lamport times: 1 2 3 7, then 1 4 5 6, then 1 2 3 4.
fn figure() -> Diagram {
    sketch(&["P1: a b c d", "P2: e f g h", "P3: i j k l"], "c>f h>d e>l")
}

/// Questions as `L a`, `V a`, `R a b`, `C a` or `K 1 0 2`, each with what was typed.
fn marks(diagram: &Diagram, answers: &[(&str, &str)]) -> Vec<Mark> {
    let timeline = Timeline::of(diagram.clone());
    let mut exercise = Exercise::new(0, Difficulty::Easy, &[]);
    let mut sheet = Sheet::of(&timeline, &exercise);
    for (question, typed) in answers {
        let question = posed(diagram, question);
        exercise.set_answer(&question.key(diagram), typed);
        sheet.questions.push(question);
    }
    sheet.marks(&timeline, &exercise)
}

fn posed(diagram: &Diagram, question: &str) -> Question {
    match question.split(' ').collect::<Vec<_>>()[..] {
        ["L", a] => Question::Lamport(id(diagram, a)),
        ["V", a] => Question::Vector(id(diagram, a)),
        ["C", a] => Question::Concurrent(id(diagram, a)),
        ["R", a, b] => Question::Relation(id(diagram, a), id(diagram, b)),
        ref cut => {
            Question::Cut(Cut::from_counts(cut[1..].iter().map(|n| n.parse().unwrap()).collect()))
        }
    }
}

fn outcomes(answers: &[(&str, &str)]) -> Vec<Outcome> {
    marks(&figure(), answers).into_iter().map(|mark| mark.outcome).collect()
}

#[track_caller]
fn assert_named(diagram: &Diagram, question: &str, typed: &str, mistake: Mistake) {
    let outcome = marks(diagram, &[(question, typed)]).remove(0).outcome;
    assert!(
        matches!(&outcome, Wrong(all) if all.first() == Some(&mistake)),
        "{typed}: {outcome:?}"
    );
}

#[test]
fn no_tick_on_receive_is_named() {
    assert_named(&figure(), "L f", "3", NoTick);
    assert_named(&figure(), "V f", "[3,1,0]", NoTick);
    assert_eq!(
        marks(&figure(), &[("L f", "3")])[0].sentence,
        "This looks like no tick on receive. Every event increases the clock of its own process."
    );
}

#[test]
fn a_double_tick_is_named() {
    assert_named(&figure(), "L f", "5", DoubleTick);
    assert_named(&figure(), "L l", "5", DoubleTick);
    assert_named(&figure(), "V f", "[3,3,0]", DoubleTick);
}

#[test]
fn no_maximum_is_named_whichever_side_was_dropped() {
    assert_named(&figure(), "L f", "2", NoMaximum);
    assert_named(&figure(), "L l", "2", NoMaximum);
    assert_named(&figure(), "L d", "10", NoMaximum);
    assert_named(&figure(), "V f", "[0,2,0]", NoMaximum);
    assert_named(&figure(), "V l", "[0,1,1]", NoMaximum);
}

#[test]
fn ticking_another_entry_is_named() {
    assert_named(&figure(), "V f", "[4,1,0]", OtherEntryTicked);
    assert_named(&figure(), "V f", "[4,2,0]", OtherEntryTicked);
    assert_named(&figure(), "V b", "[1,1,0]", OtherEntryTicked);
}

#[test]
fn a_smaller_lamport_time_taken_for_happened_before_is_named() {
    assert_named(&figure(), "R i g", "before", LamportOrder);
    assert_named(&figure(), "R g i", "after", LamportOrder);
    assert_named(&figure(), "C j", "b", LamportOrder);
    assert_eq!(outcomes(&[("R g i", "before")]), [Wrong(vec![])]);
}

#[test]
fn a_place_further_left_taken_for_happened_before_is_named() {
    let diagram = edited(&figure(), Edit::MoveEvent { event: id(&figure(), "i"), time: -50 });
    assert_named(&diagram, "R i a", "before", DrawnOrder);
}

#[test]
fn mistakes_about_chains_and_cuts_are_named() {
    assert_named(&figure(), "R a h", "concurrent", ChainMissed);
    assert_named(&figure(), "R a h", "after", Reversed);
    assert_named(&figure(), "C h", "a i j k l", ChainMissed);
    assert_named(&figure(), "K 2 2 0", "yes", OrphanMissed);
    assert_named(&figure(), "K 3 1 0", "no", InTransit);
}

#[test]
fn mistakes_are_named_under_every_rule_step_and_start() {
    let mut diagram = sketch(&["P1: a", "P2: b c"], "a>c");
    for (row, step, start) in [(0, 6, 100), (1, 8, 20)] {
        let id = diagram.processes()[row];
        let process = Process { step, start, ..diagram.process(id).clone() };
        diagram = edited(&diagram, Edit::SetProcess(id, process));
    }
    // The receive has 28 on its own clock and a stamp of 106.
    for (rule, right) in ReceiveRule::ALL.into_iter().zip([114, 107, 107, 114]) {
        let diagram = edited(&diagram, Edit::SetRule(rule));
        assert_eq!(marks(&diagram, &[("L c", &right.to_string())])[0].outcome, Right);
        assert_named(&diagram, "L c", "106", NoTick);
        assert_named(&diagram, "L c", &(right + 8).to_string(), DoubleTick);
        assert_named(&diagram, "L c", "36", NoMaximum);
        assert_named(&diagram, "L b", "8", StartIgnored);
        assert_named(&diagram, "L b", "21", StepIgnored);
    }
    assert_named(&diagram, "L c", "107", OtherRule(ReceiveRule::PlusOne));
}

#[test]
fn a_value_that_follows_from_a_slip_is_not_a_second_mistake() {
    let follows = Follows(id(&figure(), "f"));
    let answers = [("L d", "6"), ("L f", "3"), ("L g", ""), ("L h", "5"), ("L a", "1")];
    assert_eq!(
        outcomes(&answers),
        [follows.clone(), Wrong(vec![NoTick]), Blank, follows.clone(), Right]
    );
    assert_eq!(
        score(&marks(&figure(), &answers)),
        "1 of 5 right, 1 mistake, 2 that follow from a slip, 1 not answered."
    );
    let answers =
        [("V f", "0 2 0"), ("V g", "0 3 0"), ("R c g", "concurrent"), ("C g", "a b c i j k l")];
    assert_eq!(outcomes(&answers)[1..], [follows.clone(), follows.clone(), follows]);
}

#[test]
fn a_second_slip_is_judged_by_the_students_own_values() {
    let answers = [("L f", "3"), ("L g", "4"), ("L h", "5"), ("L d", "5")];
    assert_eq!(outcomes(&answers)[3], Wrong(vec![NoTick]));
    assert_eq!(outcomes(&[("L f", "3"), ("L g", "5")])[1], Right);
}

#[test]
fn answers_can_be_typed_in_many_ways() {
    let ways: [(&str, &[&str]); 6] = [
        ("L f", &[" 4 ", "4.", "L(f) = 4", "max(1, 3) + 1 = 4"]),
        (
            "V f",
            &["[3,2,0]", "(3 2 0)", "f = <3; 2; 0>", "320", "{p1: 3, \"P2\": 2}", "⟨3, 2, 0⟩."],
        ),
        ("R a f", &["Before", "->", "a → f", "f is after a", "a happened before f.", "f<-a"]),
        ("R a i", &["concurrent", "a || i", "i is concurrent with a"]),
        ("C h", &["i j k l", "{L, k, j and i}", "“i”; j; k; l; l."]),
        ("K 3 1 0", &["Yes", "consistent."]),
    ];
    for (question, typed) in ways.into_iter().flat_map(|(q, all)| all.iter().map(move |t| (q, *t)))
    {
        assert_eq!(outcomes(&[(question, typed)]), [Right], "{typed}");
    }
    assert_eq!(marks(&sketch(&["P: a b"], ""), &[("C a", "None")])[0].outcome, Right);
}

#[test]
fn an_unreadable_answer_says_what_is_wanted() {
    for (question, typed, sentence) in [
        ("L f", "4 5", "“4 5” is not a Lamport time. Type a whole number."),
        ("V f", "[3,2]", "A vector here has 3 numbers, one for each process. Yours has 2."),
        ("V f", "3,-2,0", "“-2” is not a whole number that a vector can hold."),
        ("V f", "P9: 1", "There is no process “P9”."),
        ("V f", "P1: 1, P1: 2", "There are two entries for “P1”."),
        ("C h", "i, zz", "“zz” is not one of the names to choose from."),
        ("R a f", "not before", "Answer “before”, “after” or “concurrent”."),
    ] {
        let expected = Mark { outcome: Unreadable, sentence: sentence.to_owned() };
        assert_eq!(marks(&figure(), &[(question, typed)]), [expected]);
    }
}

#[test]
fn a_worked_answer_gives_the_reason() {
    let timeline = Timeline::of(figure());
    let sheet = Sheet::of(&timeline, &Exercise::new(0, Difficulty::Easy, &[]));
    for (question, worked) in [
        ("L f", "max(1, 3) + 1 = 4"),
        ("V f", "max([0,1,0], [3,0,0]), then tick P2 = [3,2,0]"),
        ("R h a", "“h” is after “a”: a → c → f → h."),
        ("R a i", "“a” and “i” are concurrent: no chain leads from one to the other."),
    ] {
        assert_eq!(sheet.worked_answer(&timeline, &posed(timeline.diagram(), question)), worked);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn whatever_is_typed_gets_a_sentence(
        typed in r"([a-lP0-9é→“ ,.:=\[\]-]|4294967295|18446744073709551615){0,8}[a-l1-9]"
    ) {
        let questions = ["L c", "L f", "V c", "V f", "R a f", "C h", "K 1 1 1"];
        let marks = marks(&figure(), &questions.map(|question| (question, &*typed)));
        prop_assert!(marks.iter().all(|mark| mark.sentence.ends_with('.')));
    }
}
