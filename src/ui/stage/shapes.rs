//! A scene as SVG elements. `static/styles/diagram.css` gives them their look.
//!
//! A frame has hundreds of shapes, so each is drawn by a plain function and not by a component.
//! Arrows, labels and dots are keyed by what they stand for, and are placed relative to the
//! viewport's anchor, inside one group that is moved to the anchor. A pan therefore changes that
//! group's `transform`, adds or removes the shapes at the edges, and leaves the rest alone.

use yew::prelude::*;
use yew::virtual_dom::Key;

use crate::clocks::{Clock, Timeline, vector_text};
use crate::diagram::{Diagram, EventId};
use crate::editor::Editor;
use crate::scene::geometry::polyline;
use crate::scene::{
    Arrow, Band, Dot, Label, LabelKind, Lane, Lanes, Point, Px, Rect, Ring, Scene, Tone, Viewport,
};
use crate::ui::widgets::px;

/// What a scene was made from, as far as its elements need it.
pub struct Drawing<'a> {
    pub timeline: &'a Timeline,
    pub viewport: &'a Viewport,
    pub lanes: &'a Lanes,
    /// The events that are selected together, in the order of their ids.
    pub group: &'a [EventId],
    pub selection_box: Option<Rect>,
    pub hides_answers: bool,
    pub has_hybrid_clocks: bool,
    /// What is faded is the background of a story, and has to stay legible.
    pub has_focus: bool,
}

impl<'a> Drawing<'a> {
    pub fn of(editor: &'a Editor) -> Self {
        Self {
            timeline: editor.shown(),
            viewport: editor.view.viewport(),
            lanes: editor.view.lanes(),
            group: editor.group(),
            selection_box: editor.selection_box(),
            hides_answers: editor.hides_answers(),
            has_hybrid_clocks: editor.layers()[Clock::Hybrid],
            has_focus: editor.run().is_some_and(|run| run.focus().is_some()),
        }
    }

    pub fn diagram(&self) -> &'a Diagram {
        self.timeline.diagram()
    }
}

/// `on_top` is drawn over the scene.
pub fn picture(drawing: &Drawing, scene: &Scene, on_top: Html) -> Html {
    let anchor = drawing.viewport.anchor();
    let arrows =
        scene.arrows.iter().enumerate().map(|(index, shape)| arrow(drawing, shape, index, anchor));
    let labels = scene.labels.iter().map(|shape| label(shape, anchor));
    let dots = scene.dots.iter().map(|shape| dot(drawing, shape, anchor));
    html! {
        <svg class={classes!("picture", drawing.has_focus.then_some("with-focus"))} aria-hidden="true">
            <g>
                for (tone, points) in &scene.shades {
                    <path class={classes!("shade", tone.name())} d={polyline(points) + "Z"} />
                }
            </g>
            <path class="chain" d={scene.chain.clone()} />
            <g>{ for scene.lanes.iter().map(|shape| lane(drawing, shape)) }</g>
            <g>{ for scene.bands.iter().map(|shape| band(drawing, shape)) }</g>
            <g>
                <path class="matches" d={scene.match_batch.clone()} />
                for (tone, data) in &scene.line_batches {
                    <path class={classes!("lines", tone.name())} d={data.clone()} />
                }
                for (tone, data) in &scene.dot_batches {
                    <path class={classes!("dots", tone.name())} d={data.clone()} />
                }
            </g>
            <g transform={translate(anchor)}>
                <g>{ for arrows }</g>
                <g class="labels">{ for labels }</g>
                <g>{ for dots }</g>
            </g>
            { on_top }
        </svg>
    }
}

fn translate(to: Point) -> String {
    format!("translate({to})")
}

/// A shape's kind, its tone, and each of the flags that is set. `classes!` would allocate for each
/// flag that is not set too, and this runs for every shape.
fn shape_classes(kind: &'static str, tone: Tone, flags: &[(bool, &'static str)]) -> Classes {
    let mut classes = Classes::from(kind);
    classes.push(tone.name());
    classes.extend(flags.iter().filter_map(|&(is_set, name)| is_set.then_some(name)));
    classes
}

fn rect(class: impl Into<Classes>, bounds: Rect, corner_radius: f64) -> Html {
    html! {
        <rect
            {class}
            x={px(bounds.left())}
            y={px(bounds.centre.y - bounds.height / 2.0)}
            width={px(bounds.width)}
            height={px(bounds.height)}
            rx={px(corner_radius)}
        />
    }
}

fn lane(drawing: &Drawing, lane: &Lane) -> Html {
    let viewport = drawing.viewport;
    let (left, right) = (viewport.gutter, viewport.right());
    let reach = (viewport.lane_height() * 0.3).min(12.0);
    html! {
        <g key={lane.process.slot()}>
            <path class="line" d={format!("M{},{}H{}", Px(left), Px(lane.y), Px(lane.right))} />
            <rect
                class="strip"
                data-process={drawing.diagram().process(lane.process).name.clone()}
                x={px(left)}
                y={px(lane.y - reach)}
                width={px(right - left)}
                height={px(2.0 * reach)}
            />
        </g>
    }
}

fn band(drawing: &Drawing, band: &Band) -> Html {
    let tone = if band.is_wrong { Tone::Wrong } else { Tone::Plain };
    let flags = [(true, band.meaning.slug()), (band.is_faded, "faded")];
    let lane = drawing.viewport.lane_at(band.bounds.centre.y).map_or(0, |(lane, _)| lane);
    let process = drawing.diagram().process(drawing.lanes.processes[lane]);
    html! {
        <g
            data-span={band.meaning.slug()}
            data-on={process.name.clone()}
            data-wrong={band.is_wrong.then_some("true")}
        >
            { rect(shape_classes("band", tone, &flags), band.bounds, 5.0) }
        </g>
    }
}

/// `index` is the arrow's place in the scene. It is the key of a detour, which is not a message.
fn arrow(drawing: &Drawing, arrow: &Arrow, index: usize, anchor: Point) -> Html {
    let arrow = Arrow {
        from: arrow.from.seen_from(anchor),
        bend: arrow.bend.map(|bend| bend.seen_from(anchor)),
        corners: arrow.corners.map(|corners| corners.map(|corner| corner.seen_from(anchor))),
        to: arrow.to.seen_from(anchor),
        ..arrow.clone()
    };
    let key = match arrow.message {
        Some(message) => Key::from(message.slot()),
        None => Key::from(format!("detour {index}")),
    };
    let flags = [
        (arrow.is_lost, "lost"),
        (arrow.is_underway, "underway"),
        (arrow.is_faint, "faint"),
        (arrow.is_guess, "guess"),
        (arrow.is_marker, "marker"),
        (arrow.is_pending, "pending"),
        (arrow.is_faded, "faded"),
        (arrow.is_selected, "selected"),
        (arrow.message.is_none(), "detour"),
    ];
    let diagram = drawing.diagram();
    let ends = arrow.message.map(|id| {
        let message = diagram.message(id);
        let to = message.receive().map_or(message.fate(), |receive| diagram.name(receive));
        format!("{}>{to}", diagram.name(message.from))
    });
    html! {
        <g {key} class={shape_classes("arrow", arrow.tone, &flags)} data-message={ends}>
            if arrow.has_halo {
                <path class="halo" d={arrow.shaft()} />
            }
            <path class="shaft" d={arrow.shaft()} />
            <path class="head" d={arrow.head()} />
        </g>
    }
}

/// Says which label it is and what it belongs to, so it is the same from one frame to the next.
fn label_key(kind: LabelKind) -> String {
    let (role, owner) = match kind {
        LabelKind::Name(event) => ("name", event.slot()),
        LabelKind::Note(event) => ("note", event.slot()),
        LabelKind::Correction(event) => ("correction", event.slot()),
        LabelKind::Vector(event) => (Clock::Vector.layer().label, event.slot()),
        LabelKind::Reading(clock, event) => (clock.layer().label, event.slot()),
        LabelKind::Message(message) => ("message", message.slot()),
        LabelKind::Band(place) | LabelKind::Lock(place) | LabelKind::Tag(place) => {
            ("annotation", place)
        }
        LabelKind::Text(event, line) => return format!("text {} line {line}", event.slot()),
    };
    format!("{role} {owner}")
}

fn label(label: &Label, anchor: Point) -> Html {
    let key = label_key(label.kind);
    let tone = if label.is_wrong { Tone::Wrong } else { Tone::Plain };
    let flags =
        [(label.has_changed, "changed"), (label.is_crossed, "crossed"), (label.is_faded, "faded")];
    let class = shape_classes(label.kind.name(), tone, &flags);
    if label.kind.is_pill() {
        return html! {
            <g {key} {class} transform={translate(label.bounds.centre.seen_from(anchor))}>
                { rect("ground", Rect { centre: Point::default(), ..label.bounds }, 9.0) }
                <text y="4">{ &label.text }</text>
            </g>
        };
    }
    // A transform, unlike `x` and `y`, moves a text without laying it out again.
    let transform = translate(label.baseline().seen_from(anchor));
    html! { <text {key} {class} {transform}>{ label_text(label) }</text> }
}

/// The stylesheet sets the middle run of a vector in bold, and that of a name in small type.
fn label_text(label: &Label) -> Html {
    let subscripted = label.subscripted();
    let [before, middle, after] =
        subscripted.map_or(label.runs(), |(letter, index)| [letter, index, ""]);
    if middle.is_empty() {
        return after.into();
    }
    html! {
        <>
            { before }
            <tspan dy={subscripted.map(|_| "3")}>{ middle }</tspan>
            { after }
        </>
    }
}

fn dot(drawing: &Drawing, dot: &Dot, anchor: Point) -> Html {
    let (timeline, diagram) = (drawing.timeline, drawing.diagram());
    let is_boxed = drawing.selection_box.is_some_and(|rect| rect.contains(dot.centre));
    let is_grouped = is_boxed || drawing.group.binary_search(&dot.event).is_ok();
    let flags = [
        (dot.has_changed, "changed"),
        (dot.is_pending, "pending"),
        (dot.is_faded, "faded"),
        (dot.is_missing, "missing"),
        (dot.is_fold, "fold"),
        (dot.is_crash, "crash"),
        (is_grouped, "grouped"),
    ];
    let ring_class = dot.ring.map(|ring| if ring == Ring::First { "ring" } else { "ring second" });
    let is_event = !dot.is_missing && !dot.is_fold;
    let has_answers = is_event && !drawing.hides_answers;
    let hybrid = (is_event && drawing.has_hybrid_clocks).then(|| timeline.hybrid(dot.event));
    let vector = has_answers.then(|| vector_text(timeline.vector(dot.event)));
    html! {
        <g
            key={dot.event.slot()}
            class={shape_classes("dot", dot.tone, &flags)}
            transform={translate(dot.centre.seen_from(anchor))}
            data-event={is_event.then(|| diagram.name(dot.event).clone())}
            data-on={diagram.process_of(dot.event).name.clone()}
            data-lamport={has_answers.then(|| timeline.lamport(dot.event).to_string())}
            data-hybrid={hybrid.map(|stamp| format!("{},{}", stamp.l, stamp.c))}
            data-vector={vector.map(|text| text.trim_matches(['[', ']']).to_owned())}
        >
            if dot.has_halo || dot.has_changed {
                { dot_outline("halo", dot, 4.0) }
            }
            if is_grouped {
                { dot_outline("member", dot, Dot::RING_GAP) }
            }
            if let Some(class) = ring_class {
                { dot_outline(class, dot, Dot::RING_GAP) }
            }
            { dot_outline("body", dot, 0.0) }
            if !dot.text.is_empty() {
                <text y={px(dot.font_size() * 0.35)} font-size={px(dot.font_size())}>
                    { &dot.text }
                </text>
            }
        </g>
    }
}

/// The dot's shape, larger by `margin` on every side.
fn dot_outline(class: &'static str, dot: &Dot, margin: f64) -> Html {
    let (width, height) = (dot.width + 2.0 * margin, 2.0 * (dot.radius + margin));
    rect(class, Rect { centre: Point::default(), width, height }, dot.corner() + margin)
}
