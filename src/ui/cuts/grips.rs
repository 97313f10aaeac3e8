//! The cut over the diagram, and the grips that move it.

use web_sys::Element;
use yew::prelude::*;
use yew::virtual_dom::Key;

use super::places::place_text;
use crate::diagram::Diagram;
use crate::editor::Editor;
use crate::editor::features::cuts::{CutsTab, Grip};
use crate::order::Cut;
use crate::scene::cut::Crossing;
use crate::scene::geometry::polyline;
use crate::scene::{Point, Px, Viewport};
use crate::ui::Page;
use crate::ui::widgets::{focus, position};

/// Two grips this far apart do not overlap.
const MIN_DISTANCE: f64 = 28.0;

pub fn overlay(page: &Page, editor: &Editor) -> Html {
    let cuts = page.feature::<CutsTab>();
    let viewport = editor.view.viewport();
    let Some((line, is_consistent)) = cuts.line(editor, viewport) else { return Html::default() };
    let (crossings, judged, diagram) = (cuts.grips(editor), cuts.judged(editor), editor.diagram());
    let (Some(top), Some(bottom), Some(first)) = (line.first(), line.last(), crossings.first())
    else {
        return Html::default();
    };
    let line_data = polyline(&line);
    let inside = format!("{line_data}L{}V{}Z", Point::new(viewport.gutter, bottom.y), Px(top.y));
    let is_recorded = cuts.is_recorded(editor);
    let class = classes!(
        "overlay",
        "cut",
        (!is_consistent).then_some("cut-wrong"),
        is_recorded.then_some("cut-recorded"),
    );
    let whole = Slider::whole(diagram, &judged.cut, viewport, top.y, first.at);
    let rows = crossings.iter().map(|crossing| Slider::row(diagram, &judged.cut, crossing));
    html! {
        <div {class}>
            <svg class="overlay" aria-hidden="true">
                <path class="cut-inside" d={inside} />
                <path class="cut-line" d={line_data} />
            </svg>
            if !is_recorded {
                <div class="overlay">
                    { slider(page, whole) }
                    { for rows.map(|row| slider(page, row)) }
                </div>
            }
        </div>
    }
}

struct Slider {
    grip: Grip,
    class: &'static str,
    at: Point,
    /// Where the cut's line is, which may be to one side of the grip.
    line_x: f64,
    label: String,
    events_inside: usize,
    events_in_all: usize,
    /// For screen readers, instead of the number of events inside.
    value_text: Option<String>,
}

impl Slider {
    /// The grip at the top of the line. It moves aside if it would cover the first process's grip.
    fn whole(diagram: &Diagram, cut: &Cut, viewport: &Viewport, top: f64, first: Point) -> Self {
        let mut at = Point::new(first.x.min(viewport.width - 18.0), top.max(0.0) + 12.0);
        if first.y - at.y < MIN_DISTANCE {
            at.x += if at.x > viewport.centre().x { -MIN_DISTANCE } else { MIN_DISTANCE } * 1.3;
        }
        Self {
            grip: Grip::Whole,
            class: "cut-grip cut-whole",
            at,
            line_x: first.x,
            label: "Straight cut".into(),
            events_inside: cut.size(),
            events_in_all: diagram.events_by_time().len(),
            value_text: None,
        }
    }

    fn row(diagram: &Diagram, cut: &Cut, crossing: &Crossing) -> Self {
        let process = diagram.processes()[crossing.row];
        Self {
            grip: Grip::Row(crossing.row),
            class: if crossing.is_away { "cut-grip cut-away" } else { "cut-grip" },
            at: crossing.at,
            line_x: crossing.at.x,
            label: format!("Cut on {}", diagram.process(process).name),
            events_inside: cut.counts()[crossing.row],
            events_in_all: diagram.events_on(process).len(),
            value_text: Some(place_text(diagram, cut, crossing.row)),
        }
    }
}

fn slider(page: &Page, slider: Slider) -> Html {
    let Slider { grip, at, line_x, .. } = slider;
    let key = match grip {
        Grip::Whole => Key::from("whole"),
        Grip::Row(row) => Key::from(row),
    };
    let onkeydown = {
        let page = page.clone();
        move |event| on_key(&page, grip, &event)
    };
    let onpointer = {
        let page = page.clone();
        Callback::from(move |event| on_pointer(&page, grip, line_x, &event))
    };
    let label = AttrValue::from(slider.label);
    html! {
        <div
            {key}
            class={slider.class}
            role="slider"
            tabindex="0"
            title={&label}
            aria-label={&label}
            aria-valuemin="0"
            aria-valuenow={slider.events_inside.to_string()}
            aria-valuemax={slider.events_in_all.to_string()}
            aria-valuetext={slider.value_text}
            style={format!("left:{}px;top:{}px", Px(at.x), Px(at.y))}
            {onkeydown}
            onpointerdown={onpointer.clone()}
            onpointermove={onpointer.clone()}
            onpointerup={onpointer.clone()}
            onpointercancel={onpointer}
        />
    }
}

fn on_key(page: &Page, grip: Grip, event: &KeyboardEvent) {
    let by = match event.key().as_str() {
        "ArrowLeft" | "ArrowDown" => -1,
        "ArrowRight" | "ArrowUp" => 1,
        "PageDown" => -10,
        "PageUp" => 10,
        "Home" => isize::MIN,
        "End" => isize::MAX,
        "Escape" => {
            return page.update_feature(|cuts: &mut CutsTab, _| {
                if cuts.release(false) {
                    event.prevent_default();
                }
            });
        }
        _ => return,
    };
    event.prevent_default();
    page.update_feature(|cuts: &mut CutsTab, editor| cuts.step(editor, grip, by));
}

fn on_pointer(page: &Page, grip: Grip, line_x: f64, event: &PointerEvent) {
    let element = event.target_unchecked_into::<Element>();
    let Some(layer) = element.parent_element() else { return };
    let x = || position(&layer, event).x;
    match event.type_().as_str() {
        "pointerdown" if event.button() == 0 => {
            event.prevent_default();
            let _ = element.set_pointer_capture(event.pointer_id());
            focus(Some(element));
            page.update_feature(|cuts: &mut CutsTab, editor| cuts.hold(editor, x() - line_x));
        }
        "pointerdown" => {}
        _ if !element.has_pointer_capture(event.pointer_id()) => {}
        "pointermove" => {
            page.update_feature(|cuts: &mut CutsTab, editor| cuts.drag(editor, grip, x()))
        }
        kind => page.update_feature_if(|cuts: &mut CutsTab, _| cuts.release(kind == "pointerup")),
    }
}
