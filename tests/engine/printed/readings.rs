//! A reading as text: its templates, its forms, its mistakes, and what a click does to it.

use super::*;
use crate::import::reading::template::{Budget, Template};
use crate::import::reading::value::{self, Value};
use crate::import::reading::{Kind, Reading, Slot, edit, records};
use crate::protocols::random::Random;

/// What the slots take, with `|` between them.
fn taken(template: &str, line: &str) -> Option<String> {
    let (template, mut captures) = (Template::parse(template).unwrap(), Vec::new());
    let matches =
        template.matches(line, 0..line.len(), &mut captures, &mut Budget::for_bytes(line.len()));
    matches.then(|| captures.iter().map(|it| &line[it.1.clone()]).collect::<Vec<_>>().join("|"))
}

#[test]
fn a_slot_takes_the_shortest_text_that_lets_the_rest_match() {
    for (template, line, expected) in [
        ("{process} to {peer}", "a to b to c", Some("a|b to c")),
        ("{} at {clock}", "x at y at 7", Some("x at y|7")),
        ("{} {process} works", "10:00 P1 works", Some("10:00|P1")),
        ("{} {process} works", "P1 works", Some("|P1")),
        ("note {} {stamp} at {clock}", "note 0 4 at 5", Some("0|4|5")),
        ("vc {clock}", "vc 2 1 0", Some("2 1 0")),
        ("a  b\t{clock}", "a \t b [1,\t2]", Some("[1,\t2]")),
        ("{{got,{message}}}", "{got,{ping,1}}", Some("{ping,1}")),
        ("{}{clock}", "t=123", Some("t=|123")),
        ("{process} works", "P1 works hard", None),
        ("clock {clock}", "clock high", None),
        ("a b", "ab", None),
    ] {
        assert_eq!(taken(template, line).as_deref(), expected, "{template} on {line}");
    }
}

#[test]
fn templates_agree_with_a_search_of_every_split() {
    fn splits<'a>(parts: &[&str], line: &'a str) -> Option<Vec<&'a str>> {
        match parts.split_first() {
            None => line.is_empty().then(Vec::new),
            Some((&slot @ ("{}" | "{peer}"), rest)) => (usize::from(slot != "{}")..=line.len())
                .find_map(|end| Some([vec![&line[..end]], splits(rest, &line[end..])?].concat())),
            Some((fixed, rest)) => splits(rest, line.strip_prefix(fixed)?),
        }
    }
    let (random, mut matched) = (&mut Random::new(1), 0);
    for _ in 0..5_000 {
        let parts: Vec<&str> = (0..random.between(1, 6))
            .map(|_| ["a", "b", "ab", "{}", "{peer}"][random.below(5)])
            .collect();
        let line: String = (0..random.between(1, 9)).map(|_| ["a", "b"][random.below(2)]).collect();
        let expected = splits(&parts, &line).map(|it| it.join("|"));
        matched += usize::from(expected.is_some());
        assert_eq!(taken(&parts.concat(), &line), expected, "{parts:?} on {line}");
    }
    assert!(matched > 500);
}

#[test]
fn a_template_that_would_backtrack_for_ever_is_answered_within_its_budget() {
    let line = "a ".repeat(10_000) + "z";
    let (template, budget) =
        (Template::parse(&("{} a ".repeat(40) + "b")).unwrap(), &mut Budget::for_bytes(line.len()));
    assert!(!template.matches(&line, 0..line.len(), &mut Vec::new(), budget) && !budget.is_spent());

    let reading = format!("local: {}x\n", "{clock} ".repeat(30));
    let output =
        ask(&pasted(&("1 ".repeat(2_000) + "\n").repeat(50)), &Request::confirmed(&reading));
    assert!(output.opened.unwrap_err().unwrap().cause.contains("took too long"));
}

#[test]
fn a_clock_may_have_any_usual_form() {
    for list in [
        "[2, 1, 0]",
        "(2,1,0)",
        "<2 1 0>",
        "2,1,0",
        "[ 2 1 0 ]",
        "{2, 1, 0}",
        "[2. 1. 0.]",
        "2|1|0",
    ] {
        assert_eq!(value::parse(list), Some(Value::List(vec![2, 1, 0])), "{list}");
    }
    for map in [
        "{\"a\": 2, \"b\": 1}",
        "{'a':2,'b':1}",
        "map[a:2 b:1]",
        "{a=2, b=1}",
        "[{a,2},{b,1}]",
        "[('a', 2), ('b', 1)]",
        "a => 2,b => 1",
    ] {
        assert_eq!(value::parse(map), Some(Value::Dictionary(vec![("a", 2), ("b", 1)])), "{map}");
    }
    assert_eq!(
        value::parse("{h:80=1, h:81=0}"),
        Some(Value::Dictionary(vec![("h:80", 1), ("h:81", 0)]))
    );
    for other in ["", "-1", "1.5", "time: 3", "[a, b]", "{ping,6}"] {
        assert_eq!(value::parse(other), None, "{other}");
    }
}

#[test]
fn a_mistake_in_a_reading_names_its_line_and_its_cause() {
    for (line, says) in [
        ("sned: P{process}", "no kind “sned”"),
        ("send P1", "kind and a colon"),
        ("send: {proces}", "no slot {proces}"),
        ("send: {clock", "brace has no matching brace"),
        ("send:", "template must follow"),
        ("send asking: x", "no meaning “asking”"),
        ("process: Node", "needs {process}"),
        ("same: 1", "two names"),
        ("rule: fastest", "no rule “fastest”"),
        ("send fields: type", "field’s name and its value"),
    ] {
        let output =
            ask(&pasted("P1 works 1"), &Request::confirmed(&format!("# mine\n\n{line}\n")));
        let error = output.opened.unwrap_err().unwrap();
        assert!(
            output.listing.has_mistake && error.line == Some(3) && error.cause.contains(says),
            "{error}"
        );
    }
}

#[test]
fn a_reading_reads_back_from_its_own_text() {
    let text = "broadcast request: P{process} {{asks}} {clock}\nenter: in {}\nsend fields: a==b = x;; {peer}; P{process} = {clock}\n\
        same: 21788 = 1\nrepeats: skip\norder: clock\nrule: double-tick\nexpect: exclusion\n";
    assert_eq!(Reading::parse(text).unwrap().to_string(), text);
}

/// Each process's name and its events' claimed times.
fn times(document: &Document) -> String {
    let diagram = &document.diagram;
    let time = |&id: &EventId| {
        diagram
            .event(id)
            .claim
            .as_ref()
            .and_then(|it| it.lamport)
            .map_or("?".to_owned(), |it| it.to_string())
    };
    let line = |&id| {
        format!(
            "{}: {}",
            diagram.process(id).name,
            diagram.events_on(id).iter().map(time).collect::<Vec<_>>().join(" ")
        )
    };
    diagram.processes().iter().map(line).collect::<Vec<_>>().join(", ")
}

#[test]
fn each_kind_and_setting_does_what_the_manual_says() {
    for (reading, text, expected, sent) in [
        ("skip: a {}|local: {process} {clock}", "a 9|b 1|junk", "b: 1", 0),
        ("process: [{process}]|local: t {clock}", "[a]|t 1|t 2|[b]|t 1", "a: 1 2, b: 1", 0),
        ("local: {process} runs|more: t {clock}", "a runs|t 1|t 7|b runs|t 1", "a: 1, b: 1", 0),
        (
            "local: {process} runs|more: {process} t {clock}",
            "a runs|b runs|a t 1|b t 4",
            "a: 1, b: 4",
            0,
        ),
        ("next: {process} t {clock}|send: out|receive: in", "a t 1|out|b t 2|in", "a: 1, b: 2", 1),
        ("send: out|receive: in|more: {process} t {clock}", "out|a t 1|in|b t 2", "a: 1, b: 2", 1),
        ("local: {process} from {before}", "a from 0|a from 1|a from 2", "a: 1 2 ?", 0),
        (
            "transfer: {process} at {clock} to {peer} at {stamp}",
            "a at 1 to b at 2",
            "a: 1, b: 2",
            1,
        ),
        (
            "send: {process} to {peer} at {clock}",
            "a to b at 1|a to c at 1|a to b, c at 2",
            "a: 1 2, b: , c: ",
            4,
        ),
        (
            "broadcast: {process} all {clock}|local: {process} {clock}",
            "a all 1|b 1|c 1",
            "a: 1, b: 1, c: 1",
            2,
        ),
        ("enter: {process} in {clock}|local: {process} {clock}", "a 1|a in 1|a in 2", "a: 1 2", 0),
        ("event: {process} {clock}", "a 1|a 2|b 3", "a: 1 2, b: 3", 1),
        ("local: {process} {clock}|same: 217 = a", "a 1|217 2", "a: 1 2", 0),
        ("local: {process} {clock}|repeats: skip", "a 1|a 2|a 1", "a: 1 2", 0),
        ("local: {process} {clock}|order: clock", "a 2|a 1", "a: 1 2", 0),
        (
            "send: P{process} to {peer} {clock}|receive: P{process} got {clock}",
            "P1 to port 8002 1|P2 got 2",
            "P1: 1, P2: 2",
            1,
        ),
        (
            "local fields: T{process} = {clock}",
            "step,T1,T2|x,1,0|y,1,1|z,2,2",
            "P1: 1 2, P2: 1 2",
            0,
        ),
        (
            "local fields: parent = {process}; t = {clock}",
            r#"{"a": [{"t": 1}, {"t": 2}], "b": [{"t": 1}]}"#,
            "a: 1 2, b: 1",
            0,
        ),
    ] {
        let document = read(&lines(text), &reading.replace('|', "\n"));
        assert_eq!(
            (&*times(&document), document.diagram.message_count()),
            (expected, sent),
            "{reading}"
        );
    }
}

#[test]
fn clicks_alone_make_a_reading_and_leave_its_comments() {
    let files = lines("10:00 kiwi blips 50 1|10:01 lime hums 7 2|10:02 kiwi blips 8 2");
    let owned = text_files(&files);
    let records = records::read(&owned);
    let click = |text: &str, record: usize, word: &str, slot: Slot| {
        let start = records[record].text.rfind(word).unwrap();
        edit::with_slot(text, &records[record], start..start + word.len(), slot)
    };
    let mut text = click("# mine\n", 0, "kiwi", Slot::Process);
    text = click(&click(&text, 0, "50", Slot::Clock), 0, "1", Slot::Clock);
    text = click(&click(&text, 1, "2", Slot::Clock), 1, "lime", Slot::Process);
    text = edit::with_kind(
        &edit::with_kind(&text, &records[1], Kind::Receive),
        &records[2],
        Kind::Send,
    );
    assert_eq!(
        text,
        "# mine\nsend: {}:{} {process} blips {} {clock}\nreceive: {}:{} {process} hums {} {clock}\n"
    );
    assert_eq!(times(&read(&files, &text)), "kiwi: 1 2, lime: 2");
}

#[test]
fn a_line_that_is_made_an_event_gets_the_slots_that_the_other_lines_have() {
    let reading = "send: {} <P{process}> asks P{peer} (t={clock})\n\
                   receive: {} <P{process}> wish from P{peer}, tag {message} (t={clock})\n";
    for (line, kind, rule) in [
        (
            "9:15 <P2> nod from P1 (t=4)",
            Kind::Receive,
            "receive: {}:{} <P{process}> nod from P{peer} (t={clock})",
        ),
        (
            "9:15 <P2> nod from P1 (t=4)",
            Kind::Local,
            "local: {}:{} <P{process}> nod from P{} (t={clock})",
        ),
        (
            "9:15 <P2> nods, tag é7 (t=x)",
            Kind::Send,
            "send: {}:{} <P{process}> nods, tag {message} (t=x)",
        ),
        ("9:15 <P2> nod from P1 (t=4)", Kind::Skip, "skip: {}:{} <P{}> nod from P{} (t={})"),
    ] {
        let files = text_files(&pasted(line));
        let text = edit::with_kind(reading, &records::read(&files)[0], kind);
        assert_eq!(text.lines().last(), Some(rule));
    }
}

#[test]
fn a_reading_may_have_any_line_ends() {
    let text = "# mine\nsend: {process} tells {clock}\nreceive: {process} hears {clock}\n";
    for end in ["\r\n", "\r"] {
        assert_eq!(Reading::parse(&text.replace('\n', end)), Reading::parse(text));
    }
}
