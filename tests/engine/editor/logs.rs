//! Opening, reading again and searching a log.

use crate::document::Opened;
use crate::editor::features::log::{Need, Way};
use crate::editor::{Command, Selection, Tab};
use crate::import::TextFile;
use crate::import::log::{Layout, Matches};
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
    editor.search_log("write y".into());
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
