//! The process names, which stay in view while the diagram scrolls under them.

use yew::prelude::*;

use super::shapes::Drawing;
use crate::diagram::ProcessId;
use crate::scene::{Lane, Px, Scene, text_width};

/// Only a name of this height has room for the process's pace under it.
const FULL_HEIGHT: f64 = 34.0;
const FONT_SIZE: f64 = 14.0;
/// For a name that does not fit in the usual size.
const SMALL_FONT_SIZE: f64 = 11.5;

/// `classes_of` gives the classes that mark a process, such as `selected`.
pub fn process_names(
    drawing: &Drawing,
    scene: &Scene,
    classes_of: impl Fn(ProcessId) -> Classes,
) -> Html {
    let style = format!("width:{}px", Px(drawing.viewport.gutter - 4.0));
    html! {
        <div class="gutter" aria-hidden="true" {style}>
            { for scene.lanes.iter().map(|lane| process_name(drawing, lane, classes_of(lane.process))) }
        </div>
    }
}

fn process_name(drawing: &Drawing, lane: &Lane, marks: Classes) -> Html {
    let (diagram, viewport) = (drawing.diagram(), drawing.viewport);
    let process = diagram.process(lane.process);
    let height = (viewport.lane_height() - 2.0).min(FULL_HEIGHT);
    let width = viewport.gutter - viewport.margin() - 8.0;
    let class = classes!("process-name", marks);
    let style = format!(
        "transform:translate({}px,{}px);width:{}px;height:{}px",
        Px(viewport.margin()),
        Px(lane.y - height / 2.0),
        Px(width),
        Px(height)
    );
    let room = width - 6.0;
    let is_long = text_width(&process.name, FONT_SIZE) > room;
    let letters_that_fit =
        process.name.chars().count() as f64 * room / text_width(&process.name, SMALL_FONT_SIZE);
    let short_name = diagram.short_name(lane.process, (letters_that_fit as usize).max(4));
    html! {
        <div
            key={lane.process.slot()}
            {class}
            {style}
            title={process.name.clone()}
            data-process-name={process.name.clone()}
        >
            <span class={is_long.then_some("long")}>{ short_name }</span>
            if let Some(pace) = process.pace().filter(|_| height >= FULL_HEIGHT) {
                <small>{ pace }</small>
            }
        </div>
    }
}
