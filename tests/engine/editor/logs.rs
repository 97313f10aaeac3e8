//! Opening, reading again and searching a log.

use crate::document::Opened;
use crate::editor::features::log::{Focus, Listing, LogTab, Need, Part, Way};
use crate::editor::{Command, Editor, Selection, Tab};
use crate::import::TextFile;
use crate::import::log::{Layout, Matches};
use crate::search::Pattern;
use crate::tests::driver::Driver;
use crate::tests::support::id;

/// Ann's write reaches Bob between his two, and Cat hears from nobody.
const RACE: &str = r#"ann {"ann":1} write x
bob {"bob":1} write x early
bob {"ann":1,"bob":2} read x
bob {"ann":1,"bob":3} write x late
cat {"cat":1} start
cat {"cat":2} write y
"#;
const CYCLE: &str = "a {\"a\":1,\"b\":1} x\nb {\"a\":1,\"b\":1} x\n";

fn start(editor: &mut Driver, text: &str) {
    editor.open_log(vec![TextFile { name: "a.log".into(), text: text.into() }], Vec::new());
}

fn opened(text: &str) -> Driver {
    let mut editor = Driver::new(Opened::default());
    start(&mut editor, text);
    editor.read_log();
    editor
}

fn listed(editor: &Driver) -> Vec<String> {
    editor.listed_matches().iter().map(|&event| editor.diagram().name(event).to_string()).collect()
}

fn selected(editor: &Driver) -> String {
    editor.selected_names().join(" ")
}

#[test]
fn a_log_opens_on_its_tab_and_points_to_what_is_amiss() {
    let editor = opened("a {\"a\":2} x\nnoise\na {\"a\":2} y\na {\"a\":3} y\n");
    assert_eq!((editor.panels.tab, &*editor.document().title), (Tab::Log, "a.log"));
    let notice = &*editor.notice().unwrap().text;
    assert_eq!(notice, "The Log tab lists 1 faulty clock, 1 skipped line and 2 notes.");
    assert!(opened(RACE).notice().is_none());
}

#[test]
fn stepping_goes_round_the_matches_in_time_order() {
    let mut editor = opened(RACE);
    editor.search_log("WRITE".into());
    assert_eq!(listed(&editor), ["ann#1", "bob#1", "cat#2", "bob#3"]);
    for (is_backwards, name) in
        [(true, "bob#3"), (false, "ann#1"), (false, "bob#1"), (true, "ann#1")]
    {
        editor.step_through_matches(is_backwards);
        assert_eq!(selected(&editor), name);
    }
}

#[test]
fn the_search_for_a_race_stays_anchored_on_the_picked_event() {
    let mut editor = opened(RACE);
    editor.search_log("write".into());
    editor.select(Selection::Event(id(editor.diagram(), "ann#1")));
    editor.set_concurrent_only(true);
    for pair in ["ann#1 bob#1", "ann#1 cat#2", "ann#1 bob#1"] {
        editor.step_through_matches(false);
        assert_eq!(selected(&editor), pair);
        assert_eq!(listed(&editor), ["bob#1", "cat#2"]);
    }
    editor.pick(id(editor.diagram(), "bob#3"));
    assert_eq!(listed(&editor), ["cat#2"]);
    editor.search_log(String::new());
    assert_eq!(listed(&editor), ["cat#1", "cat#2"]);
}

#[test]
fn the_matches_follow_edits_and_undo() {
    let mut editor = opened(RACE);
    editor.search_log("\"write y\"".into());
    editor.step_through_matches(false);
    editor.command(Command::Delete);
    assert!(listed(&editor).is_empty());
    editor.command(Command::Undo);
    assert_eq!(listed(&editor), ["cat#2"]);
    editor.command(Command::Undo);
    assert!(editor.log_matches().is_empty() && editor.log_source().is_none());
}

#[test]
fn a_refused_execution_leaves_the_diagram_and_offers_the_others() {
    let mut editor = opened(RACE);
    start(&mut editor, &format!("{CYCLE}=== good ===\nc {{\"c\":1}} y\n"));
    editor.read_log();
    assert!(editor.notice().unwrap().text.contains("cycle") && editor.has_refused_log());
    assert_eq!(editor.diagram().event_count(), 6);
    editor.reread_refused_log();
    assert_eq!(editor.log_form().unwrap().source.execution_names(), ["Execution 1", "good"]);
    editor.open_execution(1);
    editor.read_log();
    assert_eq!((&*editor.document().title, editor.diagram().event_count()), ("a.log: good", 1));
}

#[test]
fn another_execution_keeps_the_query_and_undo_keeps_the_picker() {
    let mut editor = opened(&format!("{RACE}=== two ===\nc {{\"c\":1}} write z\n"));
    editor.search_log("write".into());
    editor.open_execution(1);
    editor.read_log();
    assert_eq!(listed(&editor), ["c#1"]);
    editor.command(Command::Undo);
    assert_eq!(editor.log_source().unwrap().execution, 0);
}

#[test]
fn opening_something_else_cancels_a_load() {
    let mut editor = Driver::new(Opened::default());
    start(&mut editor, RACE);
    editor.step_log();
    assert!(editor.log_progress().is_some());
    editor.open(Opened::default());
    editor.read_log();
    assert!(editor.log_progress().is_none() && editor.document().log().is_none());
}

#[test]
fn the_form_previews_a_layout_and_changes_nothing_until_it_is_submitted() {
    let mut editor = opened("a {\"a\":1}\none\na {\"a\":2}\ntwo\n");
    let second = |editor: &Driver| editor.diagram().event(id(editor.diagram(), "a#2")).note.clone();
    editor.reread_open_log();
    editor.change_log_form(&|source| source.way = Way::As(Layout::TextFirst));
    editor.read_log();
    let preview = editor.log_form().unwrap().preview.as_ref().unwrap().as_ref().unwrap();
    assert_eq!(preview.summary, "2 records and 1 skipped line.");
    assert_eq!(preview.records[1], ["3", "a", "a:2 ", "one", ""]);
    assert_eq!(second(&editor).as_deref(), Some("two"));
    editor.submit_log_form();
    editor.read_log();
    assert_eq!(second(&editor).as_deref(), Some("one"));
}

#[test]
fn a_header_s_regex_runs_only_where_it_adds_something_and_its_failure_does_no_harm() {
    let header = |fields: &str| format!("(?<host>\\S+) (?<clock>{{.*}}) {fields}(?<event>.*)\n\n");
    assert_eq!(opened(&(header("") + RACE)).diagram().event_count(), 6);
    assert!(matches!(opened(&(header("") + "odd")).log_need(), Some(Need::Matches { .. })));

    let groups = ["host", "clock"].map(String::from).to_vec();
    for answer in [Err("It ran away.".to_owned()), Ok(Matches { groups, ..Matches::default() })] {
        let mut editor = opened(&(header("(?<verb>\\w+)") + RACE));
        assert!(matches!(editor.log_need(), Some(Need::Matches { text: RACE, .. })));
        editor.supply_matches(answer.clone());
        editor.read_log();
        assert_eq!(editor.diagram().event_count(), 6);
        assert_eq!(editor.notice().is_some(), answer.is_err());
    }
}

#[test]
fn a_log_of_many_batches_arrives_whole() {
    let record = |n| format!("a {{\"a\":{n}}} out {n}\nb {{\"a\":{n},\"b\":{n}}} in {n}\n");
    let editor = opened(&(1..=17_000).map(record).collect::<String>());
    let diagram = editor.diagram();
    assert_eq!((diagram.event_count(), diagram.message_count()), (34_000, 17_000));
    for (_, message) in diagram.messages() {
        let n = diagram.place(message.from) + 1;
        let receive = diagram.event(message.receive().unwrap());
        assert_eq!(receive.note.as_deref(), Some(&*format!("in {n}")));
        assert_eq!(receive.origin.as_ref().unwrap().line as usize, 2 * n);
    }
}

fn with_log(editor: &mut Driver, act: impl FnOnce(&mut LogTab, &mut Editor)) {
    editor.0.update(|editor, features| act(&mut features.log, editor));
}

fn list(editor: &mut Driver, listing: Listing) {
    with_log(editor, |log, _| log.search.change(|question| question.listing = listing));
}

#[test]
fn stepping_through_races_selects_each_pair_and_an_edit_counts_them_again() {
    let mut editor = opened(RACE);
    editor.search_log("write x".into());
    list(&mut editor, Listing::Races);
    let count =
        |editor: &Driver| editor.features().log.search.answer().races.as_ref().unwrap().count();
    assert_eq!(count(&editor), 1);
    editor.step_through_matches(false);
    assert_eq!(selected(&editor), "ann#1 bob#1");
    editor.command(Command::Delete);
    assert_eq!(count(&editor), 0);
    editor.command(Command::Undo);
    assert_eq!(count(&editor), 1);
}

#[test]
fn a_search_waits_for_its_regex_and_can_be_stopped_and_started_again() {
    let mut editor = opened(RACE);
    editor.search_log("write".into());
    editor.search_log("/y$/".into());
    let search = |editor: &Driver| {
        let search = &editor.features().log.search;
        (search.job_number().is_some(), search.is_stopped(), listed(editor).len())
    };
    // The last answer stays meanwhile.
    assert_eq!(search(&editor), (true, false, 4));
    with_log(&mut editor, |log, _| log.search.stop());
    assert_eq!(search(&editor), (false, true, 0));
    editor.step_through_matches(false);
    assert_eq!(search(&editor), (true, false, 0));

    // A step that is asked for now is taken once the answer is there.
    editor.step_through_matches(true);
    let desk = editor.features().log.search.regex_desk().unwrap().clone();
    let texts = desk.take_task().unwrap().texts;
    desk.answer(Ok(texts
        .split_terminator('\0')
        .map(|text| text.ends_with('y').then_some(0..1))
        .collect()));
    with_log(&mut editor, |log, editor| log.search.work(editor));
    assert_eq!(
        (listed(&editor).join(" "), selected(&editor)),
        ("bob#1 cat#2".into(), "cat#2".into())
    );
}

#[test]
fn a_problem_is_told_at_the_part_of_the_question_that_has_it() {
    let mut editor = opened(RACE);
    editor.search_log("write".into());
    list(&mut editor, Listing::Races);
    with_log(&mut editor, |log, _| {
        log.search.change(|question| question.second_query = "(read".into())
    });
    let answer = editor.features().log.search.answer();
    assert_eq!(answer.problem_in(Part::SecondQuery), Some("A “(” is not closed."));
    assert!(answer.races.is_none() && answer.found.events.len() == 4);
}

#[test]
fn a_shape_is_forgotten_with_the_events_that_it_was_made_of() {
    let mut editor = opened(RACE);
    with_log(&mut editor, |log, editor| log.search.find_selected_shape(editor));
    assert!(editor.notice().unwrap().text.contains("both ends"));
    editor.select_named(&["ann#1".into(), "bob#2".into()]);
    with_log(&mut editor, |log, editor| log.search.find_selected_shape(editor));
    let listing = |editor: &Driver| editor.features().log.search.question().listing.clone();
    assert!(matches!(listing(&editor), Listing::Pattern(Pattern::Shape(_))));
    editor.step_through_matches(false);
    let faded: Vec<bool> = editor.scene().dots.iter().map(|dot| dot.is_faded).collect();
    assert_eq!(faded, [false, true, false, true, true, true]);
    editor.command(Command::Delete);
    assert_eq!(listing(&editor), Listing::Matches);
}

#[test]
fn a_query_chooses_the_processes_on_show() {
    let mut editor = opened(RACE);
    editor.search_log("start OR host=ann".into());
    with_log(&mut editor, |log, editor| log.search.show_matching_processes(editor));
    assert_eq!(editor.view.hidden(), ["bob".into()]);
}

#[test]
fn a_comparison_leaves_the_document_alone_and_ends_when_that_changes() {
    let mut editor =
        opened(&format!("=== one ===\n{RACE}=== two ===\n{}", RACE.replace("write y", "stop")));
    let revision = editor.revision();
    with_log(&mut editor, |log, editor| log.compare_with_execution(editor, 1));
    editor.read_log();
    let event = id(editor.diagram(), "cat#2");
    with_log(&mut editor, |log, _| log.comparison.as_mut().unwrap().go_to(Focus::Parting(0)));
    let comparison = editor.features().log.shown_comparison(&editor).unwrap();
    assert_eq!(comparison.titles, ["one".into(), "two".into()]);
    assert_eq!((editor.revision(), comparison.ringed(0)), (revision, [Some(event), None]));
    let pane = comparison.pane(0).unwrap();
    let stands_out: Vec<_> =
        pane.scene.dots.iter().filter(|dot| !dot.is_faded).map(|dot| dot.event).collect();
    assert_eq!((stands_out, pane.partings.len()), (vec![event], 1));

    editor.open_tab(Tab::Order);
    assert!(editor.features().log.shown_comparison(&editor).is_none());
    editor.command(Command::Undo);
    assert!(editor.features().log.comparison.is_none());
}

#[test]
fn a_question_comes_back_with_its_log() {
    let mut editor = opened(RACE);
    editor.search_log("write x".into());
    list(&mut editor, Listing::Races);
    let asked = editor.features().log.search.question().clone();
    editor.command(Command::Undo);
    assert!(editor.features().log.search.question().query.is_empty());
    editor.command(Command::Redo);
    assert_eq!(editor.features().log.search.question(), &asked);
}
