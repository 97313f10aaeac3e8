//! The messages that a student draws as an answer. They are no part of the diagram.
//!
//! A button covers each event's dot. Pressing one puts the pen down on a send, and an arrow then
//! follows the pointer. Pressing or releasing on another ends the message there, so a drag and two
//! clicks both work. Releasing anywhere else lifts the pen.

use web_sys::Element;
use yew::prelude::*;

use crate::diagram::{Diagram, EventId};
use crate::editor::Editor;
use crate::editor::features::practice::PracticeTab;
use crate::scene::geometry::polyline;
use crate::scene::{Dot, Point, Px, Scene};
use crate::ui::Page;
use crate::ui::widgets::position;

/// From a dot's centre to the end of an arrow.
const CLEARANCE: f64 = 13.0;

pub fn overlay(page: &Page, editor: &Editor, scene: &Scene) -> Option<Html> {
    let practice = page.feature::<PracticeTab>();
    let (_, links) = practice.sketch(editor)?;
    let pen = practice.paper.pen;
    let frame = editor.bare_frame(editor.shown());
    let finished = links.iter().map(|&(send, receive)| (send, frame.point(receive)));
    let unfinished = pen.map(|send| (send, practice.paper.tip));
    let arrows: String = finished
        .chain(unfinished)
        .filter_map(|(send, tip)| Some(arrow(frame.point(send)?, tip?)))
        .collect();

    let follow_pointer = page.act_with(|practice: &mut PracticeTab, _, moved: PointerEvent| {
        let canvas = gloo::utils::document().get_element_by_id("diagram");
        practice.paper.tip = canvas.map(|canvas| position(&canvas, &moved));
    });
    let lift_pen = page.act(|practice: &mut PracticeTab, _| practice.paper.pen = None);
    Some(html! {
        <div class="overlay sketch" onpointermove={pen.is_some().then_some(follow_pointer)}>
            <svg class="overlay" aria-hidden="true">
                <path class="sketch-arrows" d={arrows} />
            </svg>
            if pen.is_some() {
                <div class="overlay sketch-sheet" onpointerup={lift_pen} />
            }
            for dot in &scene.dots {
                { dot_button(page, editor.diagram(), dot, pen) }
            }
        </div>
    })
}

fn dot_button(page: &Page, diagram: &Diagram, dot: &Dot, pen: Option<EventId>) -> Html {
    let &Dot { event, centre, .. } = dot;
    let touch = |is_press: bool| {
        page.as_drawn().act(move |practice: &mut PracticeTab, editor| {
            practice.touch_in_sketch(editor, event, is_press)
        })
    };
    let (press, release): (Callback<()>, Callback<()>) = (touch(true), touch(false));
    let onpointerdown = press.reform(|down: PointerEvent| {
        // Otherwise a finger's release would be reported on the dot that it started on.
        let _ = down.target_unchecked_into::<Element>().release_pointer_capture(down.pointer_id());
    });
    let onclick = move |click: MouseEvent| {
        // A click that comes from the keyboard has had no pointer events before it.
        if click.detail() == 0 {
            press.emit(());
        }
    };
    let role = if pen.is_some_and(|pen| pen != event) { "Receive" } else { "Send" };
    html! {
        <button
            type="button"
            style={format!("left:{}px;top:{}px", Px(centre.x), Px(centre.y))}
            aria-label={format!("{role} at {}", diagram.name(event))}
            aria-pressed={(pen == Some(event)).to_string()}
            {onpointerdown}
            onpointerup={release.reform(drop)}
            {onclick}
        />
    }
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
