//! The process names, which stay in view while the diagram scrolls under them.

use yew::prelude::*;

use crate::editor::{Editor, Selection, Subject};
use crate::scene::{Lane, Px, Scene, text_width};
use crate::ui::widgets::{class_names, tag};

pub fn process_names(editor: &Editor, scene: &Scene) -> Html {
    let viewport = editor.view.viewport();
    let height = (viewport.lane_height() - 2.0).min(34.0);
    let width = viewport.gutter - viewport.margin() - 8.0;
    let name =
        |lane: &Lane| {
            let process = editor.diagram().process(lane.process);
            let class = class_names(&[
                Some("process-name"),
                (editor.selection() == Selection::Process(lane.process)).then_some("selected"),
                (editor.cursor() == Some(Subject::Process(lane.process))).then_some("cursor"),
            ]);
            let style = format!(
                "transform:translate({}px,{}px);width:{}px;height:{}px",
                Px(viewport.margin()),
                Px(lane.y - height / 2.0),
                Px(width),
                Px(height)
            );
            let pace = process.pace().filter(|_| height >= 34.0);
            let is_long = text_width(&process.name, 14.0) > width - 6.0;
            let letters = process.name.chars().count() as f64 * (width - 6.0)
                / text_width(&process.name, 11.5);
            Html::from(
                tag("div")
                    .key(lane.process.slot())
                    .class(class)
                    .style(style)
                    .attr("title", AttrValue::from(process.name.clone()))
                    .attr("data-process-name", AttrValue::from(process.name.clone()))
                    .child(tag("span").class(is_long.then_some("long")).child(
                        editor.diagram().short_name(lane.process, (letters as usize).max(4)),
                    ))
                    .child(pace.map(|pace| tag("small").child(pace))),
            )
        };
    tag("div")
        .class("gutter")
        .aria_hidden()
        .style(format!("width:{}px", Px(viewport.gutter - 4.0)))
        .children(scene.lanes.iter().map(name))
        .into()
}
