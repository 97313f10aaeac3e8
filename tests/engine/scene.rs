//! What is drawn, and what is not.

use proptest::prelude::*;

use super::support::*;
use crate::clocks::Timeline;
use crate::diagram::*;
use crate::scene::*;

fn draw(timeline: &Timeline, viewport: &Viewport, look: Look) -> Scene {
    Scene::of(&Frame { timeline, viewport, lanes: &Lanes::of(timeline.diagram(), &[]), look })
}

fn fitted(diagram: &Diagram, width: f64) -> Viewport {
    let mut viewport = Viewport::new(width, 380.0);
    viewport.cover(diagram, diagram.processes().len());
    viewport.fit();
    viewport
}

/// By the even-odd rule.
fn is_inside(polygon: &[Point], point: Point) -> bool {
    let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
    let crosses = |&(a, b): &(&Point, &Point)| {
        (a.y > point.y) != (b.y > point.y)
            && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)
    };
    edges.filter(crosses).count() % 2 == 1
}

/// Each of eight processes sends to the next, over and over.
fn ring(events: usize) -> Diagram {
    let mut builder = Builder::default();
    let processes: Vec<_> =
        (0..8).map(|row| builder.process(Process::named(format!("P{row}"))).unwrap()).collect();
    for pair in 0..events / 2 {
        let mut event =
            |row: usize, name| builder.event(Event::new(processes[row % 8], name), None).unwrap();
        let (send, receive) =
            (event(pair, format!("s{pair}")), event(pair + 1, format!("r{pair}")));
        builder.message(Message::new(send, Target::Event(receive))).unwrap();
    }
    builder.finish().unwrap()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn no_label_covers_another_or_a_dot_or_an_arrow_tip(diagram in drawings(70), width in 300.0..1400.0) {
        let look = Look { focus: diagram.events_by_time().get(2).copied(), ..Look::default() };
        let scene = draw(&Timeline::of(diagram.clone()), &fitted(&diagram, width), look);
        for (index, label) in scene.labels.iter().enumerate() {
            prop_assert!(scene.labels[..index].iter().all(|other| !other.bounds.overlaps(&label.bounds)));
            prop_assert!(scene.dots.iter().all(|dot| !dot.bounds().overlaps(&label.bounds)));
            prop_assert!(scene.arrows.iter().all(|arrow| !label.bounds.contains(arrow.before_tip(3.0))));
        }
    }

    #[test]
    fn the_shading_covers_exactly_the_past_and_the_future(diagram in drawings(30)) {
        let (timeline, viewport) = (Timeline::of(diagram.clone()), fitted(&diagram, 1000.0));
        for &focus in diagram.events_by_time() {
            let scene = draw(&timeline, &viewport, Look { focus: Some(focus), ..Look::default() });
            let [(Tone::Past, past), (Tone::Future, future)] = &scene.shades[..] else { panic!("two cones") };
            for dot in scene.dots.iter().filter(|dot| dot.event != focus) {
                prop_assert_eq!(is_inside(past, dot.centre), reaches(&diagram, dot.event, focus));
                prop_assert_eq!(is_inside(future, dot.centre), reaches(&diagram, focus, dot.event));
            }
        }
    }

    #[test]
    fn with_detours_the_shown_arrows_keep_all_causality(diagram in drawings(45), hidden in 0..3_usize) {
        let Some(&hidden) = diagram.processes().get(hidden) else { return Ok(()) };
        let mut shown = edited(&diagram, Edit::RemoveProcess(hidden));
        for (from, to) in detours(&Timeline::of(diagram.clone()), &Lanes::of(&diagram, &[hidden])) {
            shown = edited(&shown, Edit::AddMessage { from: End::Event(from), to: End::Event(to) });
        }
        for &a in shown.events_by_time() {
            for &b in shown.events_by_time() {
                prop_assert_eq!(reaches(&shown, a, b), reaches(&diagram, a, b));
            }
        }
    }

    #[test]
    fn folding_changes_no_clock(diagram in drawings(45)) {
        let folds = Folds::of(&diagram, &[]);
        let (plain, folded) = (Timeline::of(diagram.clone()), Timeline::of(folds.packed(&diagram)));
        for &event in diagram.events_by_time() {
            prop_assert_eq!((plain.lamport(event), plain.vector(event)), (folded.lamport(event), folded.vector(event)));
        }
        let stood_for: u32 = diagram.events_by_time().iter().map(|&event| folds.size(event)).sum();
        prop_assert_eq!(stood_for as usize, diagram.event_count());
    }
}

#[test]
fn a_roomy_diagram_has_every_label_with_the_own_entry_bold() {
    let diagram = sketch(&["P1: a b", "P2: c d", "P3: e f"], "b>c d>f");
    let scene = draw(&Timeline::of(diagram.clone()), &fitted(&diagram, 1000.0), Look::default());
    let vector = |name| {
        scene
            .labels
            .iter()
            .find(|label| label.kind == LabelKind::Vector(id(&diagram, name)))
            .unwrap()
    };
    assert_eq!(scene.labels.len(), 12);
    assert_eq!(
        ["b", "c", "e"].map(|name| vector(name).runs()),
        [["[", "2", ",0,0]"], ["[2,", "1", ",0]"], ["[0,0,", "1", "]"]]
    );
}

#[test]
fn a_long_diagram_makes_few_shapes_at_every_zoom() {
    let diagram = ring(20_000);
    let (timeline, mut viewport) = (Timeline::of(diagram.clone()), fitted(&diagram, 1000.0));
    let mut batched = Vec::new();
    for _ in 0..14 {
        let scene = draw(
            &timeline,
            &viewport,
            Look { focus: diagram.event_named("s5000"), ..Look::default() },
        );
        let path_bytes: usize =
            scene.dot_batches.iter().chain(&scene.line_batches).map(|batch| batch.1.len()).sum();
        assert!(
            scene.dots.len() + scene.arrows.len() + scene.labels.len() < 700 && path_bytes < 40_000
        );
        assert!(!scene.dots.is_empty() || path_bytes > 0);
        batched.push(scene.is_batched);
        viewport.zoom(2.0, viewport.centre());
        viewport.reveal(diagram.time(id(&diagram, "s5000")), 0);
    }
    assert_eq!((batched[0], batched[13]), (true, false));
}

#[test]
fn a_diagram_with_many_busy_processes_opens_with_dots_that_can_be_dragged() {
    for (processes, each) in [(30, 20), (30, 300), (12, 40), (8, 1000)] {
        let mut builder = Builder::default();
        for row in 0..processes {
            let process = builder.process(Process::named(format!("P{row}"))).unwrap();
            for place in 0..each {
                builder.event(Event::new(process, format!("e{row}_{place}")), None).unwrap();
            }
        }
        let timeline = Timeline::of(builder.finish().unwrap());
        for width in [390.0, 1016.0, 1570.0] {
            let mut viewport = fitted(timeline.diagram(), width);
            viewport.open();
            let scene = draw(&timeline, &viewport, Look::default());
            assert!(!scene.is_batched && scene.dots.len() > 10, "{processes} × {each} in {width}");
        }
    }
}

#[test]
fn an_arrow_goes_round_a_dot_that_it_has_nothing_to_do_with() {
    let timeline = Timeline::of(sketch(&["P1: a", "P2: c d", "P3: e f g"], "a>g"));
    let scene = draw(&timeline, &fitted(timeline.diagram(), 1000.0), Look::default());
    let d = scene.dots.iter().find(|dot| dot.event == id(timeline.diagram(), "d")).unwrap();
    let arrow = &scene.arrows[0];
    assert!(d.centre.distance_to_segment(arrow.from, arrow.to) < 30.0);
    assert!(arrow.distance(d.centre) > d.radius);
}

#[test]
fn a_shortened_phrase_never_shows_part_of_a_number() {
    use crate::diagram::words::shortened;
    assert_eq!(shortened("slows down 155 ms", 12), "slows…155 ms");
    assert_eq!(shortened("claims [113,97,128,120,136,122]", 24), "claims [113…120,136,122]");
    for most in 0..30 {
        let short = shortened("12,345 ms is é −6.75 or 1000000", most);
        let mut numbers = short.split([' ', '…']).filter(|word| word.contains(char::is_numeric));
        assert!(numbers.all(|it| ["12,345", "−6.75", "1000000"].contains(&it)), "{short}");
        assert!(short.chars().count() <= most.max(1));
    }
}

#[test]
fn among_thousands_of_messages_exactly_those_that_cross_the_view_are_drawn() {
    let (mut text, count) = (String::new(), 2_500);
    for (name, start) in [("a", 0), ("b", 50)] {
        text += &format!("\n{name}:");
        text.extend((0..count).map(|place| format!(" {name}{place}@{}", start + 100 * place)));
    }
    text.extend((0..count).map(|place| format!("\na{place} -> b{place}")));
    text += "\na3 -> b2400\nb1203 -> lost";
    let timeline = Timeline::of(
        crate::import::typed::read(&text, &Diagram::default()).unwrap().document.diagram,
    );
    let (diagram, lanes) = (timeline.diagram(), Lanes::of(timeline.diagram(), &[]));
    let mut viewport = Viewport::new(1000.0, 380.0);
    viewport.cover(diagram, 2);
    viewport.show_between(120_000, 121_000);
    let scene = Scene::of(&Frame {
        timeline: &timeline,
        viewport: &viewport,
        lanes: &lanes,
        look: Look::default(),
    });
    let (first, last) = viewport.times(0.0);
    let drawn: Vec<_> = scene.arrows.iter().filter_map(|arrow| arrow.message).collect();
    for (id, message) in diagram.messages() {
        let (sent, ends) =
            (diagram.time(message.from), diagram.time(message.receive().unwrap_or(message.from)));
        assert!(
            drawn.contains(&id) || sent > last || ends < first,
            "{}",
            diagram.name(message.from)
        );
    }
    assert!((12..25).contains(&drawn.len()), "{}", drawn.len());
}

#[test]
fn a_combining_accent_takes_no_room_and_a_wide_letter_takes_more() {
    let width = |text| crate::scene::text_width(text, 10.0);
    assert_eq!(width("cafe\u{301}"), width("cafe"));
    assert!(width("東京") > 1.5 * width("ab") && width("Việt") < width("Vi東t"));
}
