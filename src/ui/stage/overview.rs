//! The strip that shows the whole run, and where in it the view is. Pressing on it goes there.

use web_sys::Element;
use yew::prelude::*;

use crate::editor::features::log::LogTab;
use crate::scene::overview::Overview;
use crate::ui::Page;
use crate::ui::widgets::{path, px, tag};

#[component]
pub fn OverviewStrip(page: &Page) -> Html {
    let log = page.feature::<LogTab>();
    let node = use_node_ref();
    let editor = page.editor();
    let diagram = editor.diagram();
    // A drag changes too little to be worth drawing the strip again in every frame.
    let key = if editor.is_dragging() {
        (editor.revision(), 0)
    } else {
        (editor.revision(), editor.shown_revision())
    };
    let overview = use_memo(key, |_| Overview::of(diagram));

    let go = {
        let (page, node, overview) = (page.clone(), node.clone(), overview.clone());
        Callback::from(move |event: PointerEvent| {
            let Some(strip) = node.cast::<Element>().filter(|_| event.buttons() == 1) else {
                return;
            };
            if event.type_() == "pointerdown" {
                let _ = strip.set_pointer_capture(event.pointer_id());
            }
            let bounds = strip.get_bounding_client_rect();
            let share = (f64::from(event.client_x()) - bounds.left()) / bounds.width();
            page.update(|editor| editor.centre_on(overview.time_at(share)));
        })
    };
    let (start, end) = overview.window(editor.view.viewport());
    let selected: Vec<_> = editor.selection().first().into_iter().collect();
    tag("svg")
        .node_ref(node)
        .class("overview")
        .test_id("overview")
        .attr("viewBox", "0 0 1000 1")
        .attr("preserveAspectRatio", "none")
        .aria_hidden()
        .onpointerdown(go.clone())
        .onpointermove(go)
        .child(
            tag("svg")
                .attr("viewBox", format!("0 -1 1000 {}", diagram.processes().len() + 2))
                .attr("preserveAspectRatio", "none")
                .child(path("activity", overview.activity.clone())),
        )
        .child(path("found", overview.ticks(diagram, &log.matches(&editor))))
        .child(path("selected", overview.ticks(diagram, &selected)))
        .child(
            tag("rect")
                .class("window")
                .attr("x", px(start.min(996.0)))
                .attr("width", px((end - start).max(4.0)))
                .attr("height", "1"),
        )
        .into()
}
