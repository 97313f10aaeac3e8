//! The cut over the diagram, and the grips that move it.

use web_sys::Element;
use yew::prelude::*;

use crate::editor::Editor;
use crate::editor::features::cuts::{CutsTab, Grip};
use crate::scene::geometry::polyline;
use crate::scene::{Point, Px};
use crate::ui::Page;
use crate::ui::widgets::{class_names, focus, path, position, tag};

/// Two grips this far apart do not overlap.
const CLEAR: f64 = 28.0;

pub fn overlay(page: &Page, editor: &Editor) -> Html {
    let cuts = page.feature::<CutsTab>();
    let viewport = editor.view.viewport();
    let Some((line, is_consistent)) = cuts.line(editor, viewport) else { return Html::default() };
    let (crossings, judged, diagram) = (cuts.grips(editor), cuts.judged(editor), editor.diagram());
    let (Some(top), Some(bottom), Some(first)) = (line.first(), line.last(), crossings.first())
    else {
        return Html::default();
    };
    let data = polyline(&line);
    let inside = format!("{data}L{}V{}Z", Point::new(viewport.gutter, bottom.y), Px(top.y));

    let mut head = Point::new(first.at.x.min(viewport.width - 18.0), top.y.max(0.0) + 12.0);
    if first.at.y - head.y < CLEAR {
        head.x += if head.x > viewport.centre().x { -CLEAR } else { CLEAR } * 1.3;
    }
    let mut grips = vec![slider(
        page,
        Slider {
            grip: Grip::Whole,
            class: "cut-grip cut-whole",
            at: head,
            line_x: first.at.x,
            label: "Straight cut".into(),
            range: (judged.cut.size(), diagram.events_by_time().len()),
            text: None,
        },
    )];
    for crossing in &crossings {
        let process = diagram.processes()[crossing.row];
        grips.push(slider(
            page,
            Slider {
                grip: Grip::Row(crossing.row),
                class: if crossing.is_away { "cut-grip cut-away" } else { "cut-grip" },
                at: crossing.at,
                line_x: crossing.at.x,
                label: format!("Cut on {}", diagram.process(process).name),
                range: (judged.cut.counts()[crossing.row], diagram.events_on(process).len()),
                text: Some(super::place(diagram, &judged.cut, crossing.row)),
            },
        ));
    }
    tag("div")
        .class(class_names(&[
            Some("overlay cut"),
            (!is_consistent).then_some("cut-wrong"),
            cuts.is_recorded(editor).then_some("cut-recorded"),
        ]))
        .child(
            tag("svg")
                .class("overlay")
                .aria_hidden()
                .child(path("cut-inside", inside))
                .child(path("cut-line", data)),
        )
        .child((!cuts.is_recorded(editor)).then(|| tag("div").class("overlay").children(grips)))
        .into()
}

struct Slider {
    grip: Grip,
    class: &'static str,
    at: Point,
    line_x: f64,
    label: String,
    /// The events inside, and all of them.
    range: (usize, usize),
    text: Option<String>,
}

fn slider(page: &Page, slider: Slider) -> Html {
    let Slider { grip, class, at, line_x, label, range, text } = slider;
    let (pointed, keyed) = (page.clone(), page.clone());
    let onpointer = Callback::from(move |event| on_pointer(&pointed, grip, line_x, &event));
    let onkeydown = move |event: KeyboardEvent| {
        let by = match event.key().as_str() {
            "ArrowLeft" | "ArrowDown" => -1,
            "ArrowRight" | "ArrowUp" => 1,
            "PageDown" => -10,
            "PageUp" => 10,
            "Home" => isize::MIN,
            "End" => isize::MAX,
            "Escape" => {
                return keyed.update_feature(|cuts: &mut CutsTab, _| {
                    if cuts.release(false) {
                        event.prevent_default();
                    }
                });
            }
            _ => return,
        };
        event.prevent_default();
        keyed.update_feature(|cuts: &mut CutsTab, editor| cuts.step(editor, grip, by));
    };
    let key = if let Grip::Row(row) = grip { row + 1 } else { 0 };
    tag("div")
        .key(key)
        .class(class)
        .role("slider")
        .focusable()
        .attr("title", label.clone())
        .aria_label(label)
        .attr("aria-valuemin", "0")
        .attr("aria-valuenow", range.0.to_string())
        .attr("aria-valuemax", range.1.to_string())
        .attr("aria-valuetext", text)
        .style(format!("left:{}px;top:{}px", Px(at.x), Px(at.y)))
        .onkeydown(onkeydown)
        .onpointerdown(onpointer.clone())
        .onpointermove(onpointer.clone())
        .onpointerup(onpointer.clone())
        .onpointercancel(onpointer)
        .into()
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
