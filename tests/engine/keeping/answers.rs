//! Answers are the student's, and no edit or undo of a diagram touches them.

use super::*;
use crate::autosave::{NotSaving, Storage};
use crate::diagram::{Edit, ReceiveRule};
use crate::document::class::Class;
use crate::editor::{COMMANDS, Cause, Command, Selection};
use crate::practice::{Difficulty, Exercise, Kind, Outcome, PaperId};

/// The link of an exercise that a teacher has set.
pub fn set(seed: u32) -> Opened {
    let mut teacher = Driver::new(Opened::default());
    teacher.make_exercise(seed);
    sent(&teacher.document().blank())
}

fn student() -> Tab {
    Tab::new(&Rc::default(), None, Some(set(7)))
}

impl Tab {
    pub fn answer(&mut self, index: usize, typed: &str) {
        self.act(|editor| editor.answer_question(index, typed));
    }

    pub fn try_again(&mut self) {
        self.act(|editor| editor.0.update(|editor, it| it.practice.try_again(editor)));
    }

    fn handed_in(&mut self) -> Vec<String> {
        let exercise = self.hand_in().unwrap().exercise.unwrap();
        exercise.sorted_answers().iter().map(|it| it[1].to_owned()).collect()
    }
}

#[test]
fn answers_and_the_paper_outlive_finishing_an_edit_and_a_reload() {
    let mut tab = student();
    let questions = tab.editor.paper().0.sheet.questions.clone();
    tab.answer(0, "1");
    tab.act(Driver::finish_exercise);
    let first = tab.editor.diagram().events_by_time()[0];
    tab.act(|editor| _ = editor.edit(&Edit::RemoveEvent(first)));
    tab.reload();
    assert_eq!(tab.editor.features().practice.review.as_ref().unwrap().rows[0].typed, "1");
    assert_eq!(tab.hand_in().unwrap().paper_text(), set(7).document.paper_text());
    assert_eq!(tab.handed_in(), ["1"]);

    tab.try_again();
    assert!(tab.editor.hides_answers());
    assert_eq!(
        (&tab.editor.paper().0.sheet.questions, tab.editor.typed_answer(0)),
        (&questions, "1")
    );
}

#[test]
fn redo_takes_no_answer_away() {
    let mut tab = student();
    tab.answer(0, "1");
    tab.act(Driver::finish_exercise);
    tab.act(|editor| editor.command(Command::Undo));
    tab.answer(1, "2");
    tab.act(|editor| editor.command(Command::Redo));
    assert_eq!(tab.editor.features().practice.review.as_ref().unwrap().rows[1].typed, "2");
    assert_eq!(tab.handed_in(), ["1", "2"]);
}

#[test]
fn two_tabs_on_one_link_fill_in_one_paper() {
    let mut one = student();
    let mut two = Tab::new(&one.browser, None, Some(set(7)));
    one.answer(0, "1");
    two.answer(1, "2");
    one.answer(2, "3");
    assert_eq!(
        (one.handed_in(), two.handed_in().len()),
        (["1", "2", "3"].map(String::from).into(), 3)
    );
    assert_eq!(one.listed().len(), 1);
}

#[test]
fn nothing_alters_an_exercise_and_a_copy_can_be_edited() {
    let mut tab = student();
    let (exercise, editor) = (tab.editor.document().clone(), &mut tab.editor);
    let (event, message) =
        (exercise.diagram.events_by_time()[3], exercise.diagram.messages().next().unwrap().0);
    let process = exercise.diagram.processes()[1];
    for selection in
        [Selection::Event(event), Selection::Message(message), Selection::Process(process)]
    {
        for command in COMMANDS.iter().map(|it| it.command).filter(|&it| it != Command::New) {
            editor.select(selection);
            editor.command(command);
            assert_eq!(*editor.document(), exercise, "{command:?}");
        }
    }
    assert!(!editor.edit(&Edit::SetRule(ReceiveRule::DoubleTick)));
    assert!(editor.notice().unwrap().text.contains("Edit a copy"));
    editor.type_text("P1: a");
    editor.commit(Document { diagram: Diagram::default(), ..exercise.clone() }, Cause::Edit);
    assert_eq!(*editor.document(), exercise);

    editor.0.update(|editor, it| it.practice.edit_a_copy(editor));
    assert!(editor.edit(&Edit::AddProcess) && editor.document().as_set().is_none());
    editor.command(Command::Undo);
    editor.command(Command::Undo);
    assert_eq!(*editor.document(), exercise);
}

#[test]
fn the_answers_in_an_earlier_releases_save_go_on_and_stay_cleared() {
    let saved = json::read(include_str!("../../samples/exercise.json")).unwrap();
    let count = saved.document.exercise.as_ref().unwrap().answers().len();
    let mut tab = Tab::new(&Rc::default(), None, Some(saved));
    assert!(count > 0 && tab.handed_in().len() == count);
    tab.act(Driver::clear_answers);
    tab.answer(0, "9");
    tab.reload();
    assert_eq!(tab.handed_in(), ["9"]);
}

#[test]
fn the_link_of_an_exercise_finds_the_answers_that_an_earlier_release_saved() {
    let (browser, save) =
        (Rc::<Browser>::default(), include_str!("../../samples/autosave-exercise.txt"));
    browser.set("lightcone.save.1-1", save).unwrap();
    let whole = json::read(save.split_once('\n').unwrap().1).unwrap().document;
    let link = sent(&whole.unfinished(whole.exercise.as_ref().unwrap().without_answers()));
    let mut tab = Tab::new(&browser, None, Some(link));
    assert_eq!(tab.handed_in(), ["1", "7"]);
    tab.act(Driver::finish_exercise);
    assert_eq!(tab.editor.document().source, whole.source);
}

#[test]
fn a_stored_diagram_that_was_edited_after_its_exercise_still_has_the_paper() {
    let stored = json::read(include_str!("../../samples/edited-after-finishing.json")).unwrap();
    let mut tab = Tab::new(&Rc::default(), None, Some(stored));
    assert_eq!(tab.editor.diagram().event_count(), 4);
    tab.try_again();
    let seed = tab.editor.document().exercise.as_ref().unwrap().seed();
    assert_eq!((tab.editor.diagram().event_count(), seed), (5, 85_623));
}

#[test]
fn cleared_answers_can_be_brought_back_after_a_reload() {
    let mut tab = student();
    tab.answer(0, "1");
    tab.act(Driver::clear_answers);
    tab.reload();
    assert!(tab.handed_in().is_empty() && tab.editor.features().practice.can_restore_answers());
    tab.act(Driver::clear_answers);
    assert_eq!(tab.handed_in(), ["1"]);
}

#[test]
fn a_hand_in_shows_its_students_answers_and_not_ones_own() {
    let (mut ann, mut teacher) = (student(), student());
    ann.answer(0, "1");
    teacher.answer(0, "5");
    teacher.answer(1, "6");
    teacher.open(sent(&ann.hand_in().unwrap()), false);
    assert_eq!([0, 1].map(|it| teacher.editor.typed_answer(it)), ["1", ""]);
    teacher.act(|editor| editor.command(Command::Undo));
    assert_eq!(teacher.editor.typed_answer(0), "5");
}

#[test]
fn answers_that_find_no_room_are_said_to_be_unsaved_and_saved_later() {
    let mut tab = student();
    tab.browser.room.set(Some(tab.browser.used()));
    tab.answer(0, "1");
    assert_eq!(tab.editor.features().practice.save_error(), Some(NotSaving::Full));
    assert_eq!(tab.handed_in(), ["1"]);
    tab.browser.room.set(None);
    tab.answer(1, "2");
    tab.reload();
    assert_eq!((tab.handed_in().len(), tab.editor.features().practice.save_error()), (2, None));
}

#[test]
fn the_key_of_stored_answers_never_changes() {
    let diagram = read("P1: a b\nP2 (step 2): c\nb -> c").document.diagram;
    let id = PaperId::of(&diagram, &Exercise::new(1, Difficulty::Easy, Kind::USUAL));
    assert_eq!(id.to_string(), "4595f1c64f7c21bf");
}

#[test]
fn the_same_answers_count_once_in_any_order_and_the_table_outlives_a_reload() {
    let hand_in = |order: [usize; 2], title: &str| {
        let mut tab = student();
        order.into_iter().for_each(|index| tab.answer(index, &index.to_string()));
        Document { title: title.into(), ..tab.hand_in().unwrap() }
    };
    let mut class = Class::default();
    class.add("one", hand_in([0, 1], "Week 3"));
    class.add("two", hand_in([1, 0], "Ann’s week 3"));
    class.add("three", hand_in([1, 2], "Week 3, again"));
    assert_eq!(class.problems, ["two repeats what Ann handed in."]);
    let again = Class::of_noted(&class.noted()).unwrap();
    let rows = |class: &Class| -> Vec<_> {
        class.scripts.iter().map(|it| (it.exercise.clone(), it.tally)).collect()
    };
    assert_eq!((rows(&again), &again.problems), (rows(&class), &class.problems));
    assert_eq!(rows(&class).iter().map(|it| &*it.0).collect::<Vec<_>>(), ["Week 3"; 2]);
}

#[test]
fn an_offset_may_have_a_decimal_point() {
    let mut editor = Driver::new(Opened::default());
    editor.toggle_kind(Kind::Offset);
    let offset_of = |seed| {
        editor.make_exercise(seed);
        let (paper, timeline) = editor.paper();
        paper.sheet.answer(timeline, &paper.sheet.questions[0]).replace(" ms", "").replace('−', "-")
    };
    let offset = (0..20).map(offset_of).find(|it| it.starts_with('-')).unwrap();
    for (ending, outcome) in
        [(".0", Outcome::Right), (",00 ms", Outcome::Right), (".5", Outcome::Unreadable)]
    {
        editor.answer_question(0, &format!("{offset}{ending}"));
        editor.check_answers();
        assert_eq!(
            editor.paper().0.items[0].mark.as_ref().unwrap().outcome,
            outcome,
            "{offset}{ending}"
        );
    }
}
