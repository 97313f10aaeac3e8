//! Each limit is named in its refusal.

use super::support::*;
use crate::diagram::Edit;
use crate::import::decode::MAX_FILE_BYTES;
use crate::import::open::{Input, Start};
use crate::tests::support::id;
use crate::{Builder, Class, Diagram, ErrorKind, Format};

fn refused(text: &str) -> String {
    Diagram::open(text).map(drop).unwrap_err().to_string()
}

#[test]
fn a_new_name_has_at_most_1000_characters_in_every_format() {
    let inputs = |name: &str| {
        [
            format!("{name}: a b\nP2: c\nb -> c"),
            format!("P1: {name} b\nP2: c\nb -> c"),
            format!("{name} -> B\nB -> {name}"),
            format!("sequenceDiagram\nparticipant A as {name}\nA->>B: x"),
            format!("{name} {{\"{name}\":1}}\nstart\n{name} {{\"{name}\":2}}\nend"),
        ]
    };
    let (longest, too_long) = ("é".repeat(1000), "é".repeat(1001));
    for (fitting, other) in inputs(&longest).iter().zip(inputs(&too_long)) {
        assert!(Diagram::open(fitting).is_ok());
        assert_says(refused(&other), "limit of 1,000 characters in a name");
    }
    assert_says(Builder::new().process(&too_long).build().unwrap_err(), "1,000 characters");
    let diagram = diagram_of("P1: a");
    let renaming = Edit::RenameEvent(id(&diagram, "a"), too_long.as_str().into());
    assert_says(diagram.apply(&renaming).unwrap_err(), "1,000 characters");
}

#[test]
fn a_stored_long_name_opens_and_an_export_that_would_repeat_it_too_often_is_refused() {
    let events: Vec<String> =
        (0..20_000).map(|it| format!(r#"{{"name":"e{it}","process":0}}"#)).collect();
    let name = "P".repeat(100_000);
    let document = format!(
        r#"{{"format":"lightcone","version":1,"processes":[{{"name":"{name}"}}],"events":[{}]}}"#,
        events.join(",")
    );
    let diagram = Diagram::open(&document).unwrap();
    assert_eq!(diagram.processes().next(), Some(&*name));
    for format in [Format::Log, Format::Csv, Format::Markdown] {
        let error = diagram.export(format).map(drop).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unexportable);
        assert_says(error, "limit of 512 MB");
    }
    for format in [Format::Json, Format::Notation, Format::Mermaid, Format::Svg] {
        assert!(diagram.export(format).unwrap().len() < 2 << 20, "{format:?}");
    }
}

#[test]
fn files_that_are_opened_or_marked_together_share_one_limit() {
    let half = vec![0; MAX_FILE_BYTES as usize / 2 + 1];
    let files = [("a", &half), ("b", &half)];
    assert_says(
        Diagram::open_files(&files).unwrap_err(),
        "together are larger than the limit of 256 MB",
    );
    assert_says(&Class::mark(&files).problems()[0], "together are larger than the limit of 256 MB");
}

#[test]
fn too_many_hand_ins_are_refused_before_any_is_marked() {
    let file = ("ann.json", include_str!("../../samples/hand-in.json"));
    let links = ("links.txt", &*"#d=1.a\n".repeat(2000));
    for files in [vec![file; 2001], vec![file, links]] {
        let class = Class::mark(&files);
        assert_eq!((class.scores().count(), class.problems().len()), (0, 1));
        assert_says(&class.problems()[0], "limit of 2,000 hand-ins");
    }
}

#[test]
fn marking_stops_once_the_links_have_unpacked_to_too_much() {
    use base64::Engine;
    // It is no JSON, so that reading it takes no time.
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b'x'; 15 << 20], 1);
    let data = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed);
    let class = Class::mark(&[("links.txt", format!("#d={}.{data}\n", data.len()).repeat(30))]);
    assert_says(
        class.problems().last().unwrap(),
        "limit of 256 MB, so marking stopped before Line 18",
    );
}

#[test]
fn an_output_with_too_many_processes_is_refused_for_that_however_it_is_printed() {
    let statements: [fn(usize, usize) -> String; 3] = [
        |own, next| format!("P{own} sends m{own} to P{next}, clock 1\n"),
        |own, _| format!("{{\"process\":\"P{own}\",\"event\":\"local\",\"clock\":1}}\n"),
        |own, next| {
            format!(
                "Node {own} sent a message to Node {next} at time {}\nNode {next} received a message from Node {own} at time {}\n",
                2 * own - 1,
                2 * own
            )
        },
    ];
    for statement in statements {
        let output: String = (1..=1001).map(|own| statement(own, own % 1001 + 1)).collect();
        assert_says(refused(&output), "limit of 1,000 processes");
    }
    let wide = |own: usize| {
        format!("P{own} local event [{}1{}]\n", "0,".repeat(own), ",0".repeat(1000 - own))
    };
    assert_says(
        refused(&(0..3).map(wide).collect::<String>()),
        "1,001 entries. That is over the limit of 1,000 processes",
    );
}

#[test]
fn an_output_with_too_large_a_table_of_vectors_is_refused_for_that() {
    let output: String = (0..50_001)
        .map(|line| format!("P{} works, clock {}\n", line % 1000, line / 1000 + 1))
        .collect();
    assert_says(refused(&output), "limit of 50,000,000 events × processes");
}

#[test]
fn a_text_that_is_too_long_for_an_output_is_told_so_even_if_its_start_cannot_be_read() {
    let line = format!("P1 has {}, clock 1\n", "y".repeat(1 << 20));
    assert_says(refused(&line.repeat(25)), "24 MB");
}

#[test]
fn notation_with_too_many_messages_is_refused_without_asking_the_other_readers() {
    let text = format!("P1: a\nP2: b\n{}", "a->b\n".repeat(2_000_001));
    let input = Input::decode(&[("".into(), text.as_bytes())]).unwrap();
    let Start::Done(Err(error)) = input.start() else {
        panic!("it goes on to the reader of outputs")
    };
    assert_says(error, "Line 2000003: That is over the limit of 2,000,000 messages");
}
