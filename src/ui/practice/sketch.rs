//! The messages that a student draws as an answer. They are no part of the diagram.

use yew::prelude::*;

use crate::editor::Editor;
use crate::editor::features::practice::PracticeTab;
use crate::scene::geometry::polyline;
use crate::scene::{Dot, Point, Px, Scene};
use crate::ui::Page;
use crate::ui::widgets::{path, position, tag};

/// From a dot's centre to the end of an arrow.
const CLEARANCE: f64 = 13.0;

pub fn overlay(page: &Page, editor: &Editor, scene: &Scene) -> Option<Html> {
    let practice = page.feature::<PracticeTab>();
    let (links, pen) = (practice.sketch(editor)?.1, practice.paper.pen);
    let frame = editor.bare_frame(editor.shown());
    let drawn = links.iter().map(|link| (link.0, frame.point(link.1)));
    let ends = drawn.chain(pen.map(|send| (send, practice.paper.tip)));
    let arrows: String =
        ends.filter_map(|(send, to)| Some(arrow(frame.point(send)?, to?))).collect();

    let end = |&Dot { event, centre, .. }: &Dot| {
        let touch = |is_press: bool| {
            page.as_drawn().act(move |it: &mut PracticeTab, editor| {
                it.touch_in_sketch(editor, event, is_press)
            })
        };
        let (press, key) = (touch(true), touch(true));
        let role = if pen.is_some_and(|pen| pen != event) { "Receive" } else { "Send" };
        tag("button")
            .attr("type", "button")
            .style(format!("left:{}px;top:{}px", Px(centre.x), Px(centre.y)))
            .aria_label(format!("{role} at {}", editor.diagram().name(event)))
            .state("aria-pressed", pen == Some(event))
            .onpointerdown(move |down: PointerEvent| {
                // A finger would otherwise let go over the dot that it started on.
                let _ = down
                    .target_unchecked_into::<web_sys::Element>()
                    .release_pointer_capture(down.pointer_id());
                press.emit(());
            })
            .onpointerup(touch(false).reform(drop))
            .onclick(move |click: MouseEvent| {
                if click.detail() == 0 {
                    key.emit(());
                }
            })
    };
    let follow = page.act_with(|practice: &mut PracticeTab, _, moved: PointerEvent| {
        let canvas = gloo::utils::document().get_element_by_id("diagram");
        practice.paper.tip = canvas.map(|canvas| position(&canvas, &moved));
    });
    let give_up = page.act(|practice: &mut PracticeTab, _| practice.paper.pen = None);
    let sketch = tag("div")
        .class("overlay sketch")
        .onpointermove(pen.map(|_| follow))
        .child(tag("svg").class("overlay").aria_hidden().child(path("sketch-arrows", arrows)))
        .child(pen.map(|_| tag("div").class("overlay sketch-sheet").onpointerup(give_up)))
        .children(scene.dots.iter().map(end));
    Some(sketch.into())
}

fn arrow(from: Point, to: Point) -> String {
    if from.distance(to) < 2.0 * CLEARANCE {
        return String::new();
    }
    let (tail, tip) = (from.toward(to, CLEARANCE), to.toward(from, CLEARANCE));
    let back = tip.toward(from, 10.0).seen_from(tip);
    let barb = |side: f64| tip.moved(back.x - side * back.y, back.y + side * back.x);
    polyline(&[tail, tip]) + &polyline(&[barb(0.45), tip, barb(-0.45)])
}
