//! A scene as SVG elements. `static/styles/diagram.css` gives them their look.

use yew::prelude::*;

use crate::clocks::{Clock, vector_text};
use crate::diagram::Side;
use crate::editor::{Editor, Subject};
use crate::scene::geometry::polyline;
use crate::scene::{Arrow, Band, Dot, Label, LabelKind, Lane, Point, Px, Rect, Ring, Scene, Tone};
use crate::ui::widgets::{fragment, path, px, tag};

pub fn picture(editor: &Editor, scene: &Scene) -> Html {
    let batches = |kind: &str, batches: &[(Tone, String)]| -> Html {
        batches
            .iter()
            .map(|(tone, data)| path(format!("{kind} {}", tone.name()), data.clone()))
            .collect()
    };
    let shade = |(tone, points): &(Tone, Vec<Point>)| {
        path(format!("shade {}", tone.name()), polyline(points) + "Z")
    };
    // Shapes are keyed and placed from the anchor, so that a pan changes one attribute and not all.
    let anchor = editor.view.viewport().anchor();
    tag("svg")
        .class("picture")
        .aria_hidden()
        .child(tag("g").children(scene.shades.iter().map(shade)))
        .child(path("chain", scene.chain.clone()))
        .child(tag("g").children(scene.lanes.iter().map(|line| lane(editor, line))))
        .child(tag("g").children(scene.bands.iter().map(|shape| band(editor, shape))))
        .child(
            tag("g")
                .child(path("matches", scene.match_batch.clone()))
                .child(batches("lines", &scene.line_batches))
                .child(batches("dots", &scene.dot_batches)),
        )
        .child(
            tag("g")
                .attr("transform", format!("translate({anchor})"))
                .child(
                    tag("g").children(
                        scene
                            .arrows
                            .iter()
                            .enumerate()
                            .map(|(index, shape)| arrow(editor, shape, index, anchor)),
                    ),
                )
                .child(
                    tag("g")
                        .class("labels")
                        .children(scene.labels.iter().map(|shape| label(shape, anchor))),
                )
                .child(
                    tag("g").children(scene.dots.iter().map(|shape| dot(editor, shape, anchor))),
                ),
        )
        .child(tag("g").children(guides(editor, scene)))
        .into()
}

fn circle(class: &'static str, centre: Point, radius: f64) -> Html {
    tag("circle")
        .class(class)
        .attr("cx", px(centre.x))
        .attr("cy", px(centre.y))
        .attr("r", px(radius))
        .into()
}

/// The names that apply, with spaces between. Cheaper than `classes!`, and this runs for every shape.
fn class_list(base: &str, tone: Tone, flags: &[(bool, &str)]) -> AttrValue {
    let mut class = format!("{base} {}", tone.name());
    for (_, name) in flags.iter().filter(|flag| flag.0) {
        class.push(' ');
        class.push_str(name);
    }
    class.into()
}

fn lane(editor: &Editor, lane: &Lane) -> Html {
    let viewport = editor.view.viewport();
    let reach = (viewport.lane_height() * 0.3).min(12.0);
    tag("g")
        .key(lane.process.slot())
        .child(path(
            "line",
            format!("M{},{}H{}", Px(viewport.gutter), Px(lane.y), Px(viewport.right())),
        ))
        .child(
            tag("rect")
                .class("strip")
                .attr(
                    "data-process",
                    AttrValue::from(editor.diagram().process(lane.process).name.clone()),
                )
                .attr("x", px(viewport.gutter))
                .attr("y", px(lane.y - reach))
                .attr("width", px(viewport.right() - viewport.gutter))
                .attr("height", px(2.0 * reach)),
        )
        .into()
}

fn rect(class: AttrValue, bounds: Rect, corner: f64) -> Html {
    let top = bounds.centre.y - bounds.height / 2.0;
    tag("rect")
        .class(class)
        .attr("x", px(bounds.left()))
        .attr("y", px(top))
        .attr("width", px(bounds.width))
        .attr("height", px(bounds.height))
        .attr("rx", px(corner))
        .into()
}

fn band(editor: &Editor, band: &Band) -> Html {
    let tone = if band.is_wrong { Tone::Wrong } else { Tone::Plain };
    let class = class_list("band", tone, &[(true, band.meaning.slug()), (band.is_faded, "faded")]);
    let lane = editor.view.viewport().lane_at(band.bounds.centre.y).map_or(0, |lane| lane.0);
    let process = editor.diagram().process(editor.view.lanes().processes[lane]);
    tag("g")
        .attr("data-span", band.meaning.slug())
        .attr("data-on", AttrValue::from(process.name.clone()))
        .attr("data-wrong", band.is_wrong.then_some("true"))
        .child(rect(class, band.bounds, 5.0))
        .into()
}

fn arrow(editor: &Editor, arrow: &Arrow, index: usize, anchor: Point) -> Html {
    let (from, bend, to) = (
        arrow.from.seen_from(anchor),
        arrow.bend.map(|bend| bend.seen_from(anchor)),
        arrow.to.seen_from(anchor),
    );
    let corners = arrow.corners.map(|corners| corners.map(|corner| corner.seen_from(anchor)));
    let arrow = Arrow { from, bend, corners, to, ..arrow.clone() };
    let key = arrow.message.map_or(2 * index + 1, |message| 2 * message.slot());
    let flags = [
        (arrow.is_lost, "lost"),
        (arrow.is_faint, "faint"),
        (arrow.is_guess, "guess"),
        (arrow.is_marker, "marker"),
        (arrow.is_pending, "pending"),
        (arrow.is_faded, "faded"),
        (arrow.is_selected, "selected"),
        (arrow.message.is_none(), "detour"),
    ];
    let diagram = editor.diagram();
    let ends = arrow.message.map(|id| diagram.message(id)).map(|message| {
        format!(
            "{}>{}",
            diagram.name(message.from),
            message.receive().map_or("lost", |to| diagram.name(to))
        )
    });
    tag("g")
        .key(key)
        .class(class_list("arrow", arrow.tone, &flags))
        .attr("data-message", ends)
        .child(arrow.has_halo.then(|| path("halo", arrow.shaft())))
        .child(path("shaft", arrow.shaft()))
        .child(path("head", arrow.head()))
        .into()
}

fn label(label: &Label, anchor: Point) -> Html {
    let (slot, kind) = match label.kind {
        LabelKind::Name(event) => (event.slot(), 0),
        LabelKind::Note(event) => (event.slot(), 1),
        LabelKind::Message(message) => (message.slot(), 2),
        LabelKind::Text(event, line) => (event.slot(), 3 + line),
        LabelKind::Band(place) | LabelKind::Lock(place) | LabelKind::Tag(place) => (place, 6),
        LabelKind::Correction(event) => (event.slot(), 7),
        LabelKind::Vector(event) => (event.slot(), 8 + Clock::Vector as usize),
        LabelKind::Reading(clock, event) => (event.slot(), 8 + clock as usize),
    };
    let key = slot * (8 + Clock::ALL.len()) + kind;
    let tone = if label.is_wrong { Tone::Wrong } else { Tone::Plain };
    let class = class_list(
        label.kind.name(),
        tone,
        &[(label.has_changed, "changed"), (label.is_crossed, "crossed"), (label.is_faded, "faded")],
    );
    if label.kind.is_pill() {
        let ground = rect("ground".into(), Rect { centre: Point::default(), ..label.bounds }, 9.0);
        let transform = format!("translate({})", label.bounds.centre.seen_from(anchor));
        return tag("g")
            .key(key)
            .class(class)
            .attr("transform", transform)
            .child(ground)
            .child(tag("text").attr("y", "4").child(&label.text))
            .into();
    }
    // The stylesheet sets a vector's middle run in bold, and a name's small.
    let runs = label.subscripted().map_or(label.runs(), |(letter, index)| [letter, index, ""]);
    let (at, [before, middle, after]) = (label.baseline().seen_from(anchor), runs);
    // A transform, unlike `x` and `y`, moves a text without laying it out again.
    tag("text")
        .key(key)
        .class(class)
        .attr("transform", format!("translate({at})"))
        .child(if middle.is_empty() {
            Html::from(after)
        } else {
            Html::from(
                fragment()
                    .child(before)
                    .child(tag("tspan").attr("dy", label.subscripted().map(|_| "3")).child(middle))
                    .child(after),
            )
        })
        .into()
}

fn dot(editor: &Editor, dot: &Dot, anchor: Point) -> Html {
    let (timeline, diagram) = (editor.shown(), editor.diagram());
    let outline = |class: &'static str, grown: f64| {
        let (width, height) = (dot.width + 2.0 * grown, 2.0 * (dot.radius + grown));
        rect(class.into(), Rect { centre: Point::default(), width, height }, dot.corner() + grown)
    };
    let is_boxed = editor.selection_box().is_some_and(|rect| rect.contains(dot.centre));
    let is_grouped = is_boxed || editor.group().binary_search(&dot.event).is_ok();
    let flags = [
        (dot.has_changed, "changed"),
        (dot.is_pending, "pending"),
        (dot.is_faded, "faded"),
        (dot.is_missing, "missing"),
        (dot.is_fold, "fold"),
        (is_grouped, "grouped"),
    ];
    let is_event = !dot.is_missing && !dot.is_fold;
    let has_answers = is_event && !editor.hides_answers();
    let hybrid = (is_event && editor.layers()[Clock::Hybrid]).then(|| timeline.hybrid(dot.event));
    let vector = has_answers.then(|| vector_text(timeline.vector(dot.event)));
    tag("g")
        .key(dot.event.slot())
        .class(class_list("dot", dot.tone, &flags))
        .attr("transform", format!("translate({})", dot.centre.seen_from(anchor)))
        .attr("data-event", is_event.then(|| AttrValue::from(diagram.name(dot.event).clone())))
        .attr("data-on", AttrValue::from(diagram.process_of(dot.event).name.clone()))
        .attr("data-lamport", has_answers.then(|| timeline.lamport(dot.event).to_string()))
        .attr("data-hybrid", hybrid.map(|stamp| format!("{},{}", stamp.l, stamp.c)))
        .attr("data-vector", vector.map(|text| text[1..text.len() - 1].to_owned()))
        .child((dot.has_halo || dot.has_changed).then(|| outline("halo", 4.0)))
        .child(is_grouped.then(|| outline("member", Dot::RING_GAP)))
        .child(dot.ring.map(|ring| {
            outline(if ring == Ring::First { "ring" } else { "ring second" }, Dot::RING_GAP)
        }))
        .child(outline("body", 0.0))
        .child((!dot.text.is_empty()).then(|| {
            tag("text")
                .attr("y", px(dot.font_size() * 0.35))
                .attr("font-size", px(dot.font_size()))
                .child(&dot.text)
        }))
        .into()
}

/// What helps with the gesture in hand, and is in no export.
fn guides(editor: &Editor, scene: &Scene) -> Vec<Html> {
    let (frame, viewport) = (editor.bare_frame(editor.shown()), editor.view.viewport());
    let mut guides = Vec::new();
    for arrow in scene
        .arrows
        .iter()
        .filter(|arrow| arrow.is_selected && arrow.far_end.is_none() && editor.run().is_none())
    {
        guides.push(circle("handle send", arrow.handle(Side::Send), 5.5));
        guides.push(circle("handle receive", arrow.handle(Side::Receive), 5.5));
    }
    if let Some((from, to)) = editor.rubber_band() {
        let is_refused = editor.notice().is_some_and(|notice| notice.is_problem);
        guides.push(path(
            if is_refused { "rubber wrong" } else { "rubber" },
            format!("M{from}L{to}"),
        ));
    }
    if let Some(rect) = editor.selection_box() {
        let corner = rect.centre.moved(-rect.width / 2.0, -rect.height / 2.0);
        guides.push(path(
            "box",
            format!("M{corner}h{}v{}h{}z", Px(rect.width), Px(rect.height), Px(-rect.width)),
        ));
    }
    let cursor = match editor.cursor() {
        Some(Subject::Event(event)) if editor.aiming().is_none() && !editor.is_dragging() => {
            frame.point(event)
        }
        _ => editor.aim_point(),
    };
    guides.extend(cursor.map(|at| circle("cursor", at, frame.radius() + 9.0)));
    if let Some((top, bottom)) = viewport.scrolled_part() {
        let x = Px(viewport.width - 5.0);
        guides.push(path(
            "scrolled",
            format!("M{x},{}V{}", Px(top * viewport.height), Px(bottom * viewport.height)),
        ));
    }
    guides
}
