//! Exercises and claims, worked as the page works them.

use proptest::prelude::*;

use super::user::User;
use crate::clocks::Clock;
use crate::diagram::{Diagram, Edit, ReceiveRule};
use crate::document::Opened;
use crate::document::examples::Example;
use crate::editor::{Command, Tab};
use crate::import::typed;
use crate::practice::{Difficulty, Kind, Outcome, generate};
use crate::scene::Tone;
use crate::tests::driver::Driver;
use crate::tests::support::{dice, edit_from, id, seeded};

fn example(slug: &str) -> Driver {
    Driver::new(Example::named(slug).unwrap().open().unwrap())
}

fn of_text(text: &str) -> Driver {
    Driver::new(typed::read(text, &Diagram::default()).unwrap())
}

fn practising() -> Driver {
    let mut editor = example("three-processes");
    editor.hide_answers(7);
    editor
}

/// The first question whose key starts so.
fn question(editor: &Driver, key: &str) -> usize {
    let (paper, timeline) = editor.paper();
    let mut keys = paper.sheet.questions.iter().map(|question| question.key(timeline.diagram()));
    keys.position(|other| other.starts_with(key)).unwrap()
}

fn answer(editor: &mut Driver, key: &str, typed: &str) {
    editor.answer_question(question(editor, key), typed);
}

fn typed<'a>(editor: &'a Driver, key: &str) -> &'a str {
    editor.typed_answer(question(editor, key))
}

fn outcome(editor: &Driver, key: &str) -> Option<Outcome> {
    editor.paper().0.items[question(editor, key)].mark.clone().map(|mark| mark.outcome)
}

fn tags(editor: &Driver) -> Vec<String> {
    let tags = editor.practice_tags(&editor.scene());
    tags.iter().map(|tag| format!("{}: {}", editor.diagram().name(tag.event), tag.text)).collect()
}

fn red(editor: &Driver) -> Vec<String> {
    let dots = editor.scene().dots.into_iter().filter(|dot| dot.tone == Tone::Wrong);
    dots.map(|dot| editor.diagram().name(dot.event).to_string()).collect()
}

#[test]
fn answers_outlive_other_kinds_undo_redo_and_finishing() {
    let mut editor = practising();
    answer(&mut editor, "lamport|a", "1");
    editor.toggle_kind(Kind::Cut);
    answer(&mut editor, "lamport|b", "2");
    editor.command(Command::Undo);
    answer(&mut editor, "lamport|c", "3");
    editor.command(Command::Undo);
    assert!(!editor.hides_answers());
    editor.command(Command::Redo);
    editor.command(Command::Redo);
    editor.finish_exercise();
    assert!(!editor.hides_answers());
    editor.command(Command::Undo);
    editor.make_exercise(7);
    assert_eq!(typed(&editor, "lamport|a"), "");
    editor.command(Command::Undo);
    assert_eq!(
        ["lamport|a", "lamport|b", "lamport|c"].map(|key| typed(&editor, key)),
        ["1", "2", "3"]
    );
}

#[test]
fn cleared_answers_can_be_brought_back() {
    let mut editor = practising();
    answer(&mut editor, "lamport|a", "1");
    editor.clear_answers();
    assert_eq!(typed(&editor, "lamport|a"), "");
    editor.clear_answers();
    assert_eq!(typed(&editor, "lamport|a"), "1");
}

#[test]
fn a_mark_lasts_until_its_answer_changes() {
    let mut editor = practising();
    answer(&mut editor, "lamport|a", "1");
    answer(&mut editor, "lamport|g", "2");
    assert_eq!(outcome(&editor, "lamport|a"), None);
    assert_eq!(editor.check_answers(), Some(question(&editor, "lamport|g")));
    assert!(editor.paper().0.score.starts_with("1 of 35 right, 1 mistake"));
    answer(&mut editor, "lamport|g", "3");
    assert_eq!(outcome(&editor, "lamport|a"), Some(Outcome::Right));
    assert_eq!((outcome(&editor, "lamport|g"), &*editor.paper().0.score), (None, ""));
}

#[test]
fn the_diagram_shows_the_students_own_values_and_no_others() {
    let mut editor = practising();
    answer(&mut editor, "lamport|h", "max(3, 2) + 6 = 9");
    answer(&mut editor, "vector|g", "(2 7 0)");
    answer(&mut editor, "vector|a", "[1,");
    assert_eq!(tags(&editor), ["h: 9", "g: [2,7,0]"]);
}

#[test]
fn chips_and_typing_build_one_list() {
    let mut editor = practising();
    let index = question(&editor, "concurrent");
    let [a, e] = ["a", "e"].map(|name| Some(id(editor.diagram(), name)));
    editor.answer_question(index, "{k and e}");
    editor.toggle_in_answer(index, a);
    editor.toggle_in_answer(index, e);
    assert_eq!(editor.typed_answer(index), "a, k");
    editor.toggle_in_answer(index, None);
    assert_eq!(editor.typed_answer(index), "none");
}

#[test]
fn a_typed_seed_makes_its_diagram_and_a_bad_one_is_refused() {
    let mut editor = example("three-processes");
    editor.0.update(|_, features| features.practice.seed = "seven".into());
    editor.make_exercise(1);
    assert!(editor.notice().unwrap().text.contains("“seven”") && !editor.hides_answers());
    editor.0.update(|_, it| {
        (it.practice.seed, it.practice.difficulty) = (" 7 ".into(), Difficulty::Hard)
    });
    Kind::USUAL.iter().for_each(|&kind| editor.toggle_kind(kind));
    editor.make_exercise(1);
    assert_eq!(
        (&editor.whole_document().diagram, editor.panels.tab),
        (&generate(7, Difficulty::Hard), Tab::Practice)
    );
    let kinds: Vec<Kind> = editor.paper().0.sheet.questions.iter().map(|q| q.kind()).collect();
    assert_eq!(kinds, [Kind::Cut; 3]);
}

#[test]
fn an_exercise_states_the_rule_the_steps_and_the_starts() {
    let mut editor = of_text("rule: plus-one\nP1: a\nP2 (step 2, start 10): b\na -> b");
    editor.hide_answers(1);
    assert_eq!(
        editor.paper().0.sheet.conventions(editor.diagram()),
        "The time of a receive is max(local, sent) + 1: the plus-one rule. P2 starts at 10 and steps by 2. \
         Any other clock starts at 0 and steps by 1. A vector is [P1, P2]."
    );
}

#[test]
fn valid_claims_are_marked_without_red_until_their_rule_is_chosen() {
    let mut editor = example("check-my-program");
    let claims = ["recv2: claims 9", "work2: claims 10", "reply2: claims 11", "answer2: claims 12"];
    assert_eq!(tags(&editor), claims);
    assert!(red(&editor).is_empty());
    editor.edit(&Edit::SetRule(ReceiveRule::DoubleTick));
    assert!(tags(&editor).is_empty());
}

#[test]
fn only_claims_that_break_the_clock_are_red_and_an_exercise_hides_them() {
    let mut editor = of_text("P1: a=1 b=2 c=3\nP2: d=3 e=4\nc -> d");
    assert_eq!(tags(&editor), ["d: claims 3", "e: claims 4"]);
    assert_eq!(red(&editor), ["d"]);
    editor.hide_answers(1);
    assert!(
        editor.claim_checks().is_empty() && tags(&editor).is_empty() && red(&editor).is_empty()
    );
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn after_any_edits_the_true_answers_are_marked_right(seed in 0..500_u32, dice in dice(12)) {
        let mut editor = example("three-processes");
        for throw in dice {
            editor.edit(&edit_from(editor.diagram(), throw));
        }
        editor.hide_answers(seed);
        for index in 0..editor.paper().0.items.len() {
            let (paper, timeline) = editor.paper();
            let truth = paper.sheet.answer(timeline, &paper.sheet.questions[index]);
            editor.answer_question(index, &truth);
        }
        prop_assert_eq!(editor.check_answers(), None);
        let mut marks = editor.paper().0.items.iter().map(|item| item.mark.as_ref());
        prop_assert!(marks.all(|mark| mark.is_some_and(|mark| mark.outcome == Outcome::Right)));
    }
}

#[test]
fn the_pointer_cannot_change_the_diagram_of_an_exercise() {
    let mut user = User::opening(Example::named("three-processes").unwrap().open().unwrap());
    user.editor.hide_answers(7);
    let exercise = user.editor.document().clone();
    user.click(user.on(2, 0.98));
    user.drag(user.on(0, 0.98), user.on(2, 0.98));
    user.drag(user.at("a"), user.at("c"));
    assert_eq!(*user.editor.document(), exercise);
}

#[test]
fn wall_clocks_are_hidden_in_an_exercise_and_a_telling_label_is_pointed_out() {
    for (label, is_telling) in [("m1", false), ("ts=1", true)] {
        let mut editor = of_text(&format!("P1: a\nP2: b\na -> b: {label}"));
        editor.show_clock(Clock::Wall, true);
        editor.hide_answers(1);
        assert_eq!((editor.layers()[Clock::Wall], editor.notice().is_some()), (false, is_telling));
    }
}

#[test]
fn a_set_exercise_keeps_its_questions_even_with_the_seed_of_ones_own() {
    let mut teacher = example("three-processes");
    teacher.make_exercise(7);
    let mut student = example("three-processes");
    student.make_exercise(7);
    student.open(Opened { document: teacher.document().clone(), ..Opened::default() });
    let asks_vectors = |editor: &Driver| editor.document().paper().unwrap().asks(Kind::Vector);
    student.toggle_kind(Kind::Vector);
    assert!(asks_vectors(&student));
    student.command(Command::Undo);
    student.toggle_kind(Kind::Vector);
    assert!(!asks_vectors(&student));
}
