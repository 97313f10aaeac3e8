//! The buttons beside the selection, and the menu of actions.

use web_sys::Element;
use yew::prelude::*;

use crate::editor::{Command, Editor, actions, menu};
use crate::scene::{Point, Px, Scene, text_width, within};
use crate::ui::Page;
use crate::ui::widgets::{
    ButtonBuilder, commanding, find, focus, focus_diagram, icon, menu_item, step_from, tag,
};

/// These follow `static/styles/actions.css`.
const BAR_HEIGHT: f64 = 32.0;
const MENU_WIDTH: f64 = 250.0;
const ITEM_HEIGHT: f64 = 34.0;
/// The menu may reach this far over the controls under the diagram.
const OVERHANG: f64 = 130.0;

fn place(left: f64, top: f64) -> String {
    format!("left:{}px;top:{}px", Px(left), Px(top))
}

/// A button or an item may go away with what it does, and the keys must still reach the diagram.
fn from_diagram(page: &Page, command: Command) -> Callback<MouseEvent> {
    commanding(page, command).reform(|event| {
        focus_diagram();
        event
    })
}

pub fn is_bar_below(editor: &Editor) -> bool {
    editor.view.viewport().is_narrow()
        && !actions::beside_selection(editor).is_empty()
        && actions::anchor(editor).is_some()
}

pub fn bar(page: &Page, editor: &Editor, scene: &Scene) -> Option<Html> {
    let commands = Some(actions::beside_selection(editor)).filter(|it| !it.is_empty())?;
    let (mut width, mut buttons) = (38.0, Vec::new());
    for &command in commands {
        let label = actions::label(editor, command);
        width += text_width(&label, 12.0) + 16.0;
        buttons.push(Html::from(ButtonBuilder::new(label, from_diagram(page, command))));
    }
    let more =
        ButtonBuilder::new(Command::Actions.entry().label, from_diagram(page, Command::Actions));
    buttons.push(more.showing(icon("M5 12h1M11.5 12h1M18 12h1")).into());
    let (viewport, anchor) = (editor.view.viewport(), actions::anchor(editor)?);
    // Between a phone's lines it would hide timestamps, so there it stands in for the row below.
    let centre = match viewport.is_narrow() {
        true => Point::new(viewport.width / 2.0, viewport.height + BAR_HEIGHT * 0.7),
        false => scene.free_spot(viewport, anchor, (width, BAR_HEIGHT), true).centre,
    };
    let style = place(centre.x, centre.y);
    Some(Html::from(
        tag("div")
            .class("action-bar")
            .role("group")
            .aria_label("Actions")
            .test_id("actions")
            .style(style)
            .child(buttons),
    ))
}

#[component]
pub fn ActionMenu(page: &Page) -> Html {
    let root = use_node_ref();
    use_effect_with(root.clone(), |root| focus(find(root, "button")));
    let editor = page.editor();
    let (at, viewport) =
        (menu::of(&editor).map(|menu| menu.at).unwrap_or_default(), editor.view.viewport());
    let commands = actions::in_menu(&editor);
    let style = place(
        within(at.x + 4.0, 4.0, viewport.width - MENU_WIDTH - 4.0),
        within(at.y + 4.0, 0.0, viewport.height + OVERHANG - commands.len() as f64 * ITEM_HEIGHT),
    );
    let item = |command: Command| {
        let key = command.entry().keys.first().copied().unwrap_or("");
        menu_item(&actions::label(&editor, command), key, None, from_diagram(page, command))
    };
    let close = page.on(menu::close).reform(|event: Event| {
        event.prevent_default();
        focus_diagram();
    });
    let onkeydown = {
        let close = close.clone();
        move |event: KeyboardEvent| match event.key().as_str() {
            "Escape" | "Tab" => close.emit(event.into()),
            key @ ("ArrowDown" | "ArrowUp") => {
                event.prevent_default();
                step_from(event.target_unchecked_into::<Element>(), key == "ArrowDown");
            }
            _ => {}
        }
    };
    tag("div")
        .node_ref(root)
        .onkeydown(onkeydown)
        .oncontextmenu(|event: MouseEvent| event.prevent_default())
        .child(
            tag("div")
                .class("action-backdrop")
                .onpointerdown(close.reform(|event: PointerEvent| event.into())),
        )
        .child(
            tag("div")
                .class("popover action-menu")
                .test_id("action-menu")
                .style(style)
                .children(commands.into_iter().map(item)),
        )
        .into()
}
