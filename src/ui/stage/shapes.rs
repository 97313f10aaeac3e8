//! A scene as SVG elements. `static/styles/diagram.css` gives them their look.

use yew::prelude::*;

use crate::clocks::{Clock, vector_text};
use crate::diagram::Side;
use crate::editor::{Editor, Subject};
use crate::scene::geometry::polyline;
use crate::scene::{Arrow, Band, Dot, Label, LabelKind, Lane, Point, Px, Rect, Ring, Scene, Tone};
use crate::ui::widgets::{path, px};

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
    html! {
        <svg class="picture" aria-hidden="true">
            <g>{ for scene.shades.iter().map(shade) }</g>
            { path("chain", scene.chain.clone()) }
            <g>{ for scene.lanes.iter().map(|line| lane(editor, line)) }</g>
            <g>{ for scene.bands.iter().map(|shape| band(editor, shape)) }</g>
            <g>
                { path("matches", scene.match_batch.clone()) }
                { batches("lines", &scene.line_batches) }
                { batches("dots", &scene.dot_batches) }
            </g>
            <g transform={format!("translate({anchor})")}>
                <g>{ for scene.arrows.iter().enumerate().map(|(index, shape)| arrow(editor, shape, index, anchor)) }</g>
                <g class="labels">{ for scene.labels.iter().map(|shape| label(shape, anchor)) }</g>
                <g>{ for scene.dots.iter().map(|shape| dot(editor, shape, anchor)) }</g>
            </g>
            <g>{ for guides(editor, scene) }</g>
        </svg>
    }
}

fn circle(class: &'static str, centre: Point, radius: f64) -> Html {
    html! { <circle {class} cx={px(centre.x)} cy={px(centre.y)} r={px(radius)} /> }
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
    html! {
        <g key={lane.process.slot()}>
            { path("line", format!("M{},{}H{}", Px(viewport.gutter), Px(lane.y), Px(viewport.right()))) }
            <rect class="strip" data-process={AttrValue::from(editor.diagram().process(lane.process).name.clone())}
                x={px(viewport.gutter)} y={px(lane.y - reach)}
                width={px(viewport.right() - viewport.gutter)} height={px(2.0 * reach)} />
        </g>
    }
}

fn rect(class: AttrValue, bounds: Rect, corner: f64) -> Html {
    let top = bounds.centre.y - bounds.height / 2.0;
    html! { <rect {class} x={px(bounds.left())} y={px(top)} width={px(bounds.width)} height={px(bounds.height)} rx={px(corner)} /> }
}

fn band(editor: &Editor, band: &Band) -> Html {
    let tone = if band.is_wrong { Tone::Wrong } else { Tone::Plain };
    let class = class_list("band", tone, &[(true, band.meaning.slug()), (band.is_faded, "faded")]);
    let lane = editor.view.viewport().lane_at(band.bounds.centre.y).map_or(0, |lane| lane.0);
    let process = editor.diagram().process(editor.view.lanes().processes[lane]);
    html! {
        <g data-span={band.meaning.slug()} data-on={AttrValue::from(process.name.clone())} data-wrong={band.is_wrong.then_some("true")}>
            { rect(class, band.bounds, 5.0) }
        </g>
    }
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
    html! {
        <g {key} class={class_list("arrow", arrow.tone, &flags)} data-message={ends}>
            if arrow.has_halo { { path("halo", arrow.shaft()) } }
            { path("shaft", arrow.shaft()) }
            { path("head", arrow.head()) }
        </g>
    }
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
        return html! { <g {key} {class} {transform}>{ ground }<text y="4">{ &label.text }</text></g> };
    }
    // The stylesheet sets a vector's middle run in bold, and a name's small.
    let runs = label.subscripted().map_or(label.runs(), |(letter, index)| [letter, index, ""]);
    let (at, [before, middle, after]) = (label.baseline().seen_from(anchor), runs);
    // A transform, unlike `x` and `y`, moves a text without laying it out again.
    html! {
        <text {key} {class} transform={format!("translate({at})")}>
            if middle.is_empty() { { after } } else { { before }<tspan dy={label.subscripted().map(|_| "3")}>{ middle }</tspan>{ after } }
        </text>
    }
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
    let vector = has_answers.then(|| vector_text(timeline.vector(dot.event)));
    html! {
        <g key={dot.event.slot()} class={class_list("dot", dot.tone, &flags)}
            transform={format!("translate({})", dot.centre.seen_from(anchor))}
            data-event={is_event.then(|| AttrValue::from(diagram.name(dot.event).clone()))}
            data-on={AttrValue::from(diagram.process_of(dot.event).name.clone())}
            data-lamport={has_answers.then(|| timeline.lamport(dot.event).to_string())}
            data-vector={vector.map(|text| text[1..text.len() - 1].to_owned())}>
            if dot.has_halo || dot.has_changed { { outline("halo", 4.0) } }
            if is_grouped { { outline("member", Dot::RING_GAP) } }
            if let Some(ring) = dot.ring {
                { outline(if ring == Ring::First { "ring" } else { "ring second" }, Dot::RING_GAP) }
            }
            { outline("body", 0.0) }
            if !dot.text.is_empty() {
                <text y={px(dot.font_size() * 0.35)} font-size={px(dot.font_size())}>{ &dot.text }</text>
            }
        </g>
    }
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
