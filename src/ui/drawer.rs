//! The drawer under the diagram.

use web_sys::Element;
use yew::prelude::*;

use super::widgets::{ButtonBuilder, TabSpec, fragment, icon, tabs, tag};
use super::{Page, printed, table, text};
use crate::editor::{DrawerTab, Editor};
use crate::scene::within;

const READING: &str = "Your output";
const MIN_HEIGHT: f64 = 100.0;
/// The top bar, the stage's controls and a low diagram.
const REST_OF_PAGE: f64 = 330.0;

pub fn drawer(page: &Page, editor: &Editor) -> Html {
    let (current, is_folded) = (editor.panels.drawer, editor.panels.is_drawer_folded);
    let spec = |tab: DrawerTab, id: &'static str, label: &'static str| TabSpec {
        id,
        label,
        is_current: tab == current,
        onclick: page.on(move |editor| editor.panels.open_drawer(tab)),
    };
    let mut specs = vec![
        spec(DrawerTab::Table, "tab-table", "Table"),
        spec(DrawerTab::Text, "tab-text", "Text"),
    ];
    specs.extend(editor.has_output().then(|| spec(DrawerTab::Reading, "tab-your-output", READING)));
    let fold = ButtonBuilder::new(
        if is_folded { "Open the drawer" } else { "Fold the drawer away" },
        page.on(|editor| editor.panels.is_drawer_folded ^= true),
    );
    let (label, controls, body) = match current {
        DrawerTab::Text => ("Text", Html::default(), text::tab(page, editor)),
        DrawerTab::Reading => {
            (READING, printed::controls(page, editor), printed::tab(page, editor))
        }
        DrawerTab::Table => (
            "Table",
            table::controls(page, editor),
            html! { <table::Table key={editor.document_id()} ..page.clone() /> },
        ),
    };
    tag("section")
        .class("drawer")
        .aria_label("Drawer")
        .child(
            tag("div")
                .class("drawer-head")
                .child(tabs("Drawer", specs))
                .child((!is_folded).then_some(controls))
                .child(summary(editor))
                .child(fold.class("quiet").showing(icon(if is_folded {
                    "M7 15l5-5 5 5"
                } else {
                    "M7 10l5 5 5-5"
                }))),
        )
        .child((!is_folded).then(|| {
            fragment()
                .child(
                    tag("div").class("drawer-body").role("tabpanel").aria_label(label).child(body),
                )
                .child(grip(page, editor))
        }))
        .into()
}

/// Drag it or use the arrow keys. A double click goes between a tall drawer and the usual one.
fn grip(page: &Page, editor: &Editor) -> Html {
    let window = || f64::from(gloo::utils::document_element().client_height());
    let resize = move |editor: &mut Editor, height: f64| {
        editor.panels.drawer_height = Some(within(height, MIN_HEIGHT, window() - REST_OF_PAGE));
    };
    let onpointer = {
        let page = page.clone();
        Callback::from(move |event: PointerEvent| {
            let grip = event.target_unchecked_into::<Element>();
            if event.type_() == "pointerdown" {
                let _ = grip.set_pointer_capture(event.pointer_id());
            } else if grip.has_pointer_capture(event.pointer_id()) {
                page.update(|editor| resize(editor, window() - f64::from(event.client_y())));
            }
        })
    };
    let onkeydown = page.with(move |editor, event: KeyboardEvent| {
        let by = match &*event.key() {
            "ArrowUp" => 40,
            "ArrowDown" => -40,
            _ => return,
        };
        event.prevent_default();
        let drawer = event.target_unchecked_into::<Element>().parent_element();
        drawer.inspect(|drawer| resize(editor, (drawer.client_height() + by).into()));
    });
    let ondblclick = page.on(move |editor| {
        if editor.panels.drawer_height.take().is_none() {
            resize(editor, window() / 2.0);
        }
    });
    let height = editor.panels.drawer_height.unwrap_or(200.0) as u32;
    tag("div")
        .class("drawer-grip")
        .role("separator")
        .focusable()
        .aria_label("Height of the drawer")
        .test_id("drawer-grip")
        .attr("title", "Drag or double-click to resize")
        .attr("aria-valuemax", "9999")
        .attr("aria-valuenow", height.to_string())
        .onpointerdown(onpointer.clone())
        .onpointermove(onpointer)
        .onkeydown(onkeydown)
        .ondblclick(ondblclick)
        .into()
}

fn summary(editor: &Editor) -> Html {
    let diagram = editor.diagram();
    let (processes, events, messages) =
        (diagram.processes().len(), diagram.event_count(), diagram.message_count());
    tag("p")
        .class("summary")
        .test_id("summary")
        .attr("data-processes", processes.to_string())
        .attr("data-events", events.to_string())
        .attr("data-messages", messages.to_string())
        .attr("data-guessed", diagram.guesses().len().to_string())
        .child(diagram.sizes())
        .into()
}
