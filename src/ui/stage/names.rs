//! The process names, which stay in view while the diagram scrolls under them.

use yew::prelude::*;

use crate::editor::{Editor, Selection, Subject};
use crate::scene::{Lane, Px, Scene, text_width};

pub fn process_names(editor: &Editor, scene: &Scene) -> Html {
    let viewport = editor.view.viewport();
    let height = (viewport.lane_height() - 2.0).min(34.0);
    let width = viewport.gutter - viewport.margin() - 8.0;
    let name = |lane: &Lane| {
        let process = editor.diagram().process(lane.process);
        let class = classes!(
            "process-name",
            (editor.selection() == Selection::Process(lane.process)).then_some("selected"),
            (editor.cursor() == Some(Subject::Process(lane.process))).then_some("cursor"),
        );
        let style = format!(
            "transform:translate({}px,{}px);width:{}px;height:{}px",
            Px(viewport.margin()),
            Px(lane.y - height / 2.0),
            Px(width),
            Px(height)
        );
        let pace = process.pace().filter(|_| height >= 34.0);
        let is_long = text_width(&process.name, 14.0) > width;
        let letters =
            process.name.chars().count() as f64 * (width - 6.0) / text_width(&process.name, 11.5);
        html! {
            <div key={lane.process.slot()} {class} {style} title={AttrValue::from(process.name.clone())}
                data-process-name={AttrValue::from(process.name.clone())}>
                <span class={is_long.then_some("long")}>{ editor.diagram().short_name(lane.process, (letters as usize).max(4)) }</span>
                if let Some(pace) = pace { <small>{ pace }</small> }
            </div>
        }
    };
    html! {
        <div class="gutter" aria-hidden="true" style={format!("width:{}px", Px(viewport.gutter - 4.0))}>
            { for scene.lanes.iter().map(name) }
        </div>
    }
}
