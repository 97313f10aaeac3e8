//! SVG, TikZ and the printed page.

use proptest::prelude::*;

use super::*;
use crate::clocks::vector_text;
use crate::document::examples::EXAMPLES;
use crate::editor::Tab;
use crate::import::typed;
use crate::tests::support::{drawings, seeded};

fn chain_of(events: usize) -> Driver {
    let names: Vec<String> = (0..events).map(|number| format!("e{number}")).collect();
    typed(&format!("P: {}", names.join(" ")))
}

fn assert_fully_labelled(editor: &mut Driver) {
    editor.0.update(|editor, _| editor.view.layers = Default::default());
    let (texts, timeline) = (texts(&exported(editor, Format::Svg)), editor.shown());
    for (id, event) in editor.diagram().events() {
        let (lamport, vector) =
            (timeline.lamport(id).to_string(), vector_text(timeline.vector(id)));
        // A logged event’s line tells its host.
        let name = event.name.rfind('#').map_or(&*event.name, |count| &event.name[count..]);
        for wanted in [name.to_string(), lamport, vector] {
            assert!(texts.contains(&wanted), "{}: no {wanted}", editor.document().title);
        }
    }
}

#[test]
fn every_event_of_every_example_and_default_run_can_have_its_name_and_both_clocks() {
    for example in EXAMPLES {
        let mut editor = Driver::new(example.open().unwrap());
        assert_fully_labelled(&mut editor);
    }
    for protocol in crate::protocols::PROTOCOLS {
        let mut editor = Driver::new(Opened::default());
        editor.open_protocol(protocol.slug);
        assert_fully_labelled(&mut editor);
    }
}

#[test]
fn a_picture_does_not_depend_on_what_is_in_view() {
    let mut editor = typed(EXCHANGE);
    let before = exported(&editor, Format::Svg);
    editor.resize(300.0, 90.0);
    editor.pan(-400.0, 0.0);
    assert_eq!(exported(&editor, Format::Svg), before);
    for wanted in ["P1", "from 700", "hello", "before b", "after b", "concurrent"] {
        assert!(texts(&before).contains(&wanted.to_owned()), "{wanted}");
    }
    assert!(!before.contains("var(") && !before.contains("class=") && !before.contains("href"));
}

#[test]
fn the_cut_is_in_the_picture_while_its_tab_is_open() {
    let mut editor = typed(EXCHANGE);
    assert!(!exported(&editor, Format::Svg).contains("a cut that is"));
    editor.open_tab(Tab::Cuts);
    assert!(exported(&editor, Format::Svg).contains("a cut that is consistent"));
    assert!(exported(&editor, Format::Tikz).contains(r"\draw[cut, lcplain]"));
}

#[test]
fn tikz_joins_nodes_that_are_named_after_their_events() {
    let tikz = exported(&typed(EXCHANGE), Format::Tikz);
    assert!(tikz.contains("\\draw[message, lcfuture] (b) -- (d);\n"), "{tikz}");
    let node = tikz.lines().find(|line| line.starts_with(r"\node[past] (a) at")).unwrap();
    assert!(node.ends_with("{701};"));
}

#[test]
fn tikz_spells_out_signs_and_says_when_letters_will_not_print() {
    let export = named("\\α%é进程").export(Format::Tikz, Answers::Shown).unwrap();
    assert!(export.text.contains(r"{\textbackslash{}$\alpha$\%é\otherscript{进程}}"));
    assert!(export.remark.unwrap().contains("no font"));
    assert_eq!(named("αé").export(Format::Tikz, Answers::Shown).unwrap().remark, None);
}

#[test]
fn tikz_keeps_apart_the_signs_that_tex_would_join() {
    let text = exported(&named("!`?`!‘–-’’‘‘"), Format::Tikz);
    assert!(text.contains("!{}`{}?{}`{}!{}‘{}–{}-{}’{}’{}‘{}‘{}"), "{text}");
}

#[test]
fn a_numbered_name_has_its_number_below_the_line() {
    let diagram = crate::tests::support::sketch(&["P1: e11 e1.10 send2"], "");
    let editor =
        Driver::new(Opened { document: Document::drawing("", diagram), ..Opened::default() });
    let tikz = exported(&editor, Format::Tikz);
    assert!(["{$e_{11}$}", "{$e_{1.10}$}", "{send2}"].iter().all(|name| tikz.contains(name)));
    assert_eq!(exported(&editor, Format::Svg).matches(">e<tspan dy=").count(), 2);
}

#[test]
fn a_huge_diagram_gives_a_small_overview_and_no_tikz() {
    let editor = chain_of(20_000);
    let svg = editor.export(Format::Svg, Answers::Shown).unwrap();
    let carried = svg.text.split('<').find(|tag| tag.starts_with("metadata")).unwrap();
    assert!(svg.text.len() - carried.len() < 20_000 && svg.remark.unwrap().contains("overview"));
    assert!(editor.export(Format::Tikz, Answers::Shown).err().unwrap().contains("too large"));
    assert!(exported(&editor, Format::Print).contains("the first 1,200 of 20,000 events"));
}

#[test]
fn tikz_never_has_a_number_that_tex_cannot_hold() {
    let figures =
        [100, 250, 310, 330, 499].map(|n| chain_of(n).export(Format::Tikz, Answers::Shown));
    assert!(figures[1].is_ok());
    for figure in figures.iter().flatten() {
        let drawing = figure.text.split_once("useasboundingbox").unwrap().1;
        let numbers =
            drawing.split(|sign: char| !sign.is_ascii_digit()).flat_map(str::parse::<u32>);
        assert!(numbers.max().unwrap() <= 16_383);
    }
}

#[test]
fn a_long_diagram_is_printed_in_strips_with_a_row_for_each_event() {
    let sheet = exported(&chain_of(60), Format::Print);
    assert!(sheet.matches("<svg").count() >= 3);
    assert_eq!(sheet.matches("<tr><td>").count(), 60);
}

fn hostile_text() -> impl Strategy<Value = String> {
    let pieces =
        "<b>|</svg>|&x;|\"|]]>|\\evil|\\|{|}|%|$|#|^^5c|~|_|\n|\r|\0|\u{ffff}|\u{85}|进|α|x";
    let piece = prop::sample::select(pieces.split('|').collect::<Vec<_>>());
    prop::collection::vec(piece, 1..4).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn no_text_becomes_markup(text in hostile_text()) {
        const OURS: &str = "?xml svg metadata title rect path text tspan g use h1 p table thead tbody tr th td";
        for format in [Format::Svg, Format::Print] {
            let markup = exported(&named(&text), format);
            for tag in markup.split('<').skip(1) {
                let name = tag.trim_start_matches('/').split([' ', '>']).next().unwrap();
                prop_assert!(OURS.split(' ').any(|ours| ours == name), "{name}");
                prop_assert_eq!(tag.matches('>').count(), 1);
            }
            for entity in markup.split('&').skip(1) {
                prop_assert!(["amp;", "lt;", "gt;", "quot;"].iter().any(|it| entity.starts_with(it)));
            }
            prop_assert!(!markup.contains(|c: char| c == '\u{ffff}' || (c.is_control() && c != '\n')), "forbidden");
        }
    }

    #[test]
    fn no_text_becomes_a_command_or_leaves_its_node(text in hostile_text()) {
        let tikz = exported(&named(&text), Format::Tikz);
        let drawing = tikz.split_once("useasboundingbox").unwrap().1;
        prop_assert!(!drawing.contains(r"\evil"));
        for line in drawing.lines().filter(|line| line.starts_with(r"\node")) {
            let escapes = [r"\{", r"\}", r"\%", r"\#", r"\&", r"\_"];
            let bare = escapes.iter().fold(line.to_owned(), |line, it| line.replace(it, ""));
            let bare = bare.replacen("_{", "{", usize::from(line.contains("event name") && line.ends_with("}$};")));
            prop_assert!(bare.ends_with("};") && !bare.contains(['%', '#', '&', '^', '~', '_']), "{line}");
            prop_assert_eq!(bare.matches('{').count(), bare.matches('}').count());
            prop_assert_eq!(bare.matches('$').count() % 2, 0);
        }
    }

    #[test]
    fn any_drawing_has_a_node_for_each_event_and_an_arrow_for_each_message(diagram in drawings(30)) {
        let editor = Driver::new(Opened { document: Document::drawing("", diagram.clone()), ..Opened::default() });
        let tikz = exported(&editor, Format::Tikz);
        prop_assert_eq!(tikz.matches(r"\node[plain").count(), diagram.event_count());
        prop_assert_eq!(tikz.matches(r"\draw[message").count(), diagram.message_count());
    }
}

#[test]
fn long_process_names_keep_what_tells_them_apart() {
    let text = "pool-of-the-threads/socket-server-1/in-the-main-thread-group: a\n\
                pool-of-the-threads/socket-server-2/in-the-main-thread-group: b";
    let editor = Driver::new(typed::read(text, &Diagram::default()).unwrap());
    let svg = editor.export(Format::Svg, Answers::Shown).unwrap().text;
    assert!(svg.contains(">server-1<") && svg.contains(">server-2<"), "{svg}");
}

#[test]
fn a_lost_messages_label_is_in_every_picture() {
    for label in ["ack", "the second request", "a label that is far too long for any arrow"] {
        for (from, to) in [("a", "P2"), ("c", "P1"), ("c", "P3"), ("f", "P1")] {
            let editor = typed(&format!(
                "P1: a b\nP2: c d\nP3: e f\nb -> d: hi\n{from} -> lost (to {to}): {label}"
            ));
            for format in [Format::Svg, Format::Png, Format::Tikz] {
                let export = editor.export(format, Answers::Shown).unwrap();
                assert!(
                    export.text.contains(&label[..label.len().min(10)]),
                    "{from} to {to}: {label}"
                );
                assert_eq!(export.remark, None);
            }
        }
    }
}

#[test]
fn a_label_is_in_the_picture_or_else_in_its_remark() {
    let labels =
        ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];
    let lost: String = labels.iter().map(|label| format!("a -> lost: {label} try\n")).collect();
    let export =
        typed(&format!("P1: a b\nP2: c\n{lost}")).export(Format::Svg, Answers::Shown).unwrap();
    let (drawn, remark) = (texts(&export.text), export.remark.unwrap());
    for label in labels.map(|label| format!("{label} try")) {
        assert_ne!(
            drawn.contains(&label),
            remark.contains(&format!("“{label}”")),
            "{label}: {remark}"
        );
    }
}

#[test]
fn no_example_or_default_run_loses_a_label_in_its_picture() {
    let examples = EXAMPLES.iter().map(|example| Driver::new(example.open().unwrap()));
    let runs = crate::protocols::PROTOCOLS.iter().map(|protocol| {
        let mut editor = Driver::new(Opened::default());
        editor.open_protocol(protocol.slug);
        editor
    });
    let remarks = examples
        .chain(runs)
        .filter_map(|it| it.export(Format::Svg, Answers::Shown).unwrap().remark);
    assert_eq!(remarks.collect::<Vec<String>>(), [""; 0]);
}

#[test]
fn tikz_has_none_of_the_signs_that_spanish_babel_takes_over() {
    let tikz = exported(&named("a <b> \"c\" ~n"), Format::Tikz);
    assert!(!tikz.contains(['<', '>', '"', '~']), "{tikz}");
}
