//! What a run and a log show as they open, and what is left out for lack of room.

use super::runs::{opened, unguarded};
use super::user::User;
use crate::diagram::{Diagram, Edit, Meaning};
use crate::document::Opened;
use crate::editor::{Command, Pointer, room};
use crate::export::Format;
use crate::export::table::Answers;
use crate::import::{TextFile, typed};
use crate::protocols::{PROTOCOLS, Setup};
use crate::scene::{LabelKind, Layer, Scene};
use crate::tests::driver::Driver;
use crate::tests::support::{id, reaches, sketch};

const SIZES: [(f64, f64); 3] = [(390.0, 380.0), (1000.0, 420.0), (1200.0, 560.0)];

fn texts(scene: &Scene) -> Vec<&str> {
    scene.labels.iter().map(|label| &*label.text).collect()
}

fn log(text: &str) -> Driver {
    let mut editor = Driver::new(Opened::default());
    editor.resize(1000.0, 420.0);
    editor.open_log(vec![TextFile { name: "a.log".into(), text: text.into() }], Vec::new());
    editor.read_log();
    editor
}

fn typed(text: &str) -> Driver {
    Driver::new(typed::read(text, &Diagram::default()).unwrap())
}

#[test]
fn a_section_is_red_exactly_when_graph_search_orders_it_with_some_other_in_neither_way() {
    let mut counts = [0, 0];
    for (slug, seed) in ["central-lock", "lamport-mutex"]
        .into_iter()
        .flat_map(|it| (0..6).map(move |seed| (it, seed)))
    {
        let mut editor = opened(slug);
        editor.change_run(&|setup| {
            Ok(Setup { seed, safeguard: seed == 0, ..setup.with("rounds", "2")? })
        });
        editor.command(Command::Fit);
        let (diagram, scene) = (editor.diagram(), editor.scene());
        let all: Vec<_> = diagram.annotations().collect();
        for band in scene.bands.iter().filter(|band| band.meaning == Meaning::Lock) {
            let own = all[band.place];
            let is_unordered = all.iter().any(|&other| {
                other.meaning == Meaning::Lock
                    && other != own
                    && !reaches(diagram, own.until.unwrap(), other.event)
                    && !reaches(diagram, other.until.unwrap(), own.event)
            });
            assert_eq!(band.is_wrong, is_unordered, "{slug} {seed}");
            counts[usize::from(is_unordered)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 5), "{counts:?}");
}

#[test]
fn a_multicast_has_one_label_and_the_central_lock_opens_as_its_sections() {
    for (width, height) in SIZES {
        let mut editor = Driver::new(Opened::default());
        editor.resize(width, height);
        editor.open_protocol("causal-order");
        let scene = editor.scene();
        assert_eq!(texts(&scene).iter().filter(|text| **text == "“lost”").count(), 1, "{width}");
        assert!(
            scene
                .labels
                .iter()
                .all(|it| !matches!(it.kind, LabelKind::Name(_) | LabelKind::Vector(_)))
        );
        editor.open_protocol("central-lock");
        let scene = editor.scene();
        assert_eq!(scene.bands.iter().filter(|band| band.meaning == Meaning::Lock).count(), 15);
        assert!(texts(&scene).contains(&"counter = 15"), "{:?}", texts(&scene));
    }
}

#[test]
fn a_layer_is_whole_or_named_as_dropped_and_the_offered_zoom_brings_it_back() {
    let mut dropped = 0;
    for (protocol, (width, height)) in PROTOCOLS.iter().flat_map(|it| SIZES.map(|size| (it, size)))
    {
        let mut editor = opened(protocol.slug);
        editor.resize(width, height);
        editor.0.update(|editor, _| *editor.view.layers.switch(Layer::VECTOR) = true);
        editor.command(Command::Fit);
        let scene = editor.scene();
        let vectors =
            scene.labels.iter().filter(|it| matches!(it.kind, LabelKind::Vector(_))).count();
        if scene.dropped.contains(&Layer::VECTOR) {
            assert_eq!(vectors, 0);
            editor.0.update(|editor, _| room::zoom_for(editor, Layer::VECTOR));
            assert!(
                editor.layers().has(Layer::VECTOR)
                    && !editor.scene().dropped.contains(&Layer::VECTOR)
            );
            dropped += 1;
        } else {
            assert_eq!(vectors, editor.diagram().events_by_time().len());
        }
    }
    assert!((3..15).contains(&dropped), "{dropped}");
}

#[test]
fn show_has_the_whole_failure_in_view_and_fades_the_rest() {
    for protocol in PROTOCOLS {
        let mut editor = unguarded(protocol.slug);
        let run = editor.run().unwrap().clone();
        let property = run.properties().iter().find(|property| !property.holds()).unwrap();
        editor.show_failure(Some(property.slug));
        let (scene, viewport) = (editor.scene(), editor.view.viewport());
        for event in &property.failure.as_ref().unwrap().events {
            let dot = scene.dots.iter().find(|dot| dot.event == *event).unwrap();
            assert!(!dot.is_faded && (viewport.gutter..viewport.width).contains(&dot.centre.x));
        }
        let is_alone = scene.dots.len() < run.diagram().event_count();
        assert!(is_alone || scene.dots.iter().any(|dot| dot.is_faded), "{}", protocol.slug);
    }
}

#[test]
fn pointing_at_a_word_fades_the_other_word() {
    let mut editor = opened("causal-order");
    let send = editor.diagram().events_by_time()[0];
    editor.pointer_move(Pointer::mouse(editor.bare_frame(editor.shown()).point(send).unwrap()));
    for arrow in editor.scene().arrows {
        assert_eq!(arrow.is_faded, editor.diagram().message(arrow.message.unwrap()).from != send);
    }
}

#[test]
fn pictures_and_a_drawing_keep_the_bands() {
    let mut editor = opened("lamport-mutex");
    editor.edit_as_drawing();
    for format in
        [Format::Svg, Format::Tikz, Format::Print, Format::Mermaid, Format::Notation, Format::Json]
    {
        assert!(
            editor.export(format, Answers::Shown).unwrap().text.contains("has the lock"),
            "{format:?}"
        );
    }
}

#[test]
fn a_band_follows_its_events_and_goes_with_them() {
    let mut editor = typed("P: a b c\nQ: d e\nnote a (lock to b): mine\nnote d (lock to e): yours");
    let reds =
        |editor: &Driver| editor.scene().bands.iter().map(|band| band.is_wrong).collect::<Vec<_>>();
    assert_eq!(reds(&editor), [true, true]);
    editor
        .type_text("P: a b c\nQ: d e\nb -> d\nnote a (lock to b): mine\nnote d (lock to e): yours");
    assert_eq!(reds(&editor), [false, false]);
    editor.edit(&Edit::RemoveEvent(id(editor.diagram(), "e")));
    assert_eq!(reds(&editor), [false]);
    editor.command(Command::Undo);
    assert_eq!(reds(&editor), [false, false]);
}

#[test]
fn a_band_that_ends_on_another_line_or_before_its_start_is_refused_with_its_line() {
    for note in [
        "note a (lock to c): x",
        "note b (wait to a): x",
        "note a (tag to b): x",
        "note a (held to z): x",
    ] {
        let error = typed::read(&format!("P: a b\nQ: c\n{note}"), &Diagram::default()).unwrap_err();
        assert_eq!(error.line, Some(3), "{error}");
    }
}

#[test]
fn a_log_opens_with_its_texts_and_without_what_they_share() {
    let said =
        ["INFO Making an RPC call", "INFO Reading the reply", "WARN Closing early", "INFO Done"];
    let record = |(place, text)| {
        format!("p {{\"p\":{}}}\n[2013-05-24 23:28:0{place},637 node.Store] {text}\n", place + 1)
    };
    let scene = log(&said.iter().enumerate().map(record).collect::<String>()).scene();
    assert_eq!(
        texts(&scene).join(" "),
        "Making an RPC call Reading the reply WARN Closing early Done"
    );
}

#[test]
fn short_names_tell_hosts_apart() {
    let hosts = ["server1", "server2", "client-1", "client-2", "socket-server"]
        .map(|role| format!("42795@jvoldemortThread[voldemort-niosocket-{role},5,main]: "));
    let diagram = sketch(&hosts.each_ref().map(String::as_str), "");
    for most in 8..30 {
        let mut names: Vec<_> =
            diagram.processes().iter().map(|&id| diagram.short_name(id, most)).collect();
        assert!(names.iter().all(|name| name.chars().count() <= most), "{names:?}");
        assert!(
            most < 10 || names[0].contains("server") && names[2].contains("client"),
            "{names:?}"
        );
        names.sort();
        names.dedup();
        assert_eq!(names.len(), 5, "{names:?}");
    }
}

#[test]
fn a_long_message_says_where_it_goes_and_a_click_goes_there() {
    let mut text = "alice {\"alice\":1}\nsends\n".to_owned();
    text.extend((1..200).map(|count| format!("bob {{\"bob\":{count}}}\nworks {count}\n")));
    let editor = log(&(text + "bob {\"alice\":1, \"bob\":200}\nreceives"));
    let mut user = User::opening(Opened::default());
    user.editor = editor;
    let scene = user.editor.scene();
    let [arrow] = &scene.arrows[..] else { panic!("one message") };
    assert!((arrow.to.y - arrow.from.y).abs() > 0.3 * (arrow.to.x - arrow.from.x));
    let label = scene.labels.iter().find(|label| label.text == "to bob").unwrap();
    user.click(label.bounds.centre);
    assert!(texts(&user.editor.scene()).contains(&"receives"));
}

#[test]
fn the_part_in_view_names_the_broken_property_as_the_whole_does() {
    let editor = unguarded("lamport-mutex");
    let headline = editor.run().unwrap().failures().next().unwrap().headline;
    assert!(editor.export(Format::Svg, Answers::Shown).unwrap().text.contains(headline));
    assert!(crate::editor::export_part(&editor.0, Format::Svg).text.contains(headline));
}
