//! Every button of the page. A builder and not a component, which would cost more to draw and to load.

use yew::html::IntoPropValue;
use yew::prelude::*;

use super::tag;
use crate::editor::{Command, Editor, actions};
use crate::ui::{Page, commands};

#[derive(Default)]
pub struct Button {
    label: AttrValue,
    onclick: Callback<MouseEvent>,
    content: Option<Html>,
    class: Option<&'static str>,
    test_id: Option<&'static str>,
    tip: Option<AttrValue>,
    is_pressed: Option<bool>,
    is_disabled: bool,
}

impl Button {
    pub fn new(label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Self {
        Self { label: label.into(), onclick, ..Self::default() }
    }

    pub fn command(page: &Page, editor: &Editor, command: Command) -> Self {
        let entry = command.entry();
        let onclick = commanding(page, command);
        let tip = entry
            .keys
            .first()
            .map(|key| format!("{} ({key})", entry.label.trim_start_matches("+ ")).into());
        Self { tip, is_disabled: !editor.can(command), ..Self::new(entry.label, onclick) }
    }

    /// With its target in its label.
    pub fn action(page: &Page, editor: &Editor, command: Command) -> Self {
        Self::command(page, editor, command).label(actions::label(editor, command))
    }

    pub fn label(self, label: impl Into<AttrValue>) -> Self {
        Self { label: label.into(), ..self }
    }

    pub fn class(self, class: &'static str) -> Self {
        Self { class: Some(class), ..self }
    }

    pub fn test_id(self, test_id: &'static str) -> Self {
        Self { test_id: Some(test_id), ..self }
    }

    /// Shows the label to whoever points at it.
    pub fn with_tip(self) -> Self {
        Self { tip: Some(self.label.clone()), ..self }
    }

    /// Makes it a switch.
    pub fn pressed(self, is_pressed: bool) -> Self {
        Self { is_pressed: Some(is_pressed), ..self }
    }

    pub fn disabled(self, is_disabled: bool) -> Self {
        Self { is_disabled, ..self }
    }

    /// Shows an icon or a sign. The label is then for screen readers.
    pub fn showing(self, content: Html) -> Self {
        Self { content: Some(content), ..self }
    }
}

pub fn commanding(page: &Page, command: Command) -> Callback<MouseEvent> {
    let page = page.clone();
    Callback::from(move |_| {
        page.update(Editor::turn_to_selection);
        commands::run(&page, command);
    })
}

impl From<Button> for Html {
    fn from(button: Button) -> Self {
        let aria_label = button.content.is_some().then(|| button.label.clone());
        Html::from(
            tag("button")
                .attr("type", "button")
                .class(button.class)
                .attr("title", button.tip)
                .aria_label(aria_label)
                .attr(
                    "aria-pressed",
                    button.is_pressed.map(|is_pressed| if is_pressed { "true" } else { "false" }),
                )
                .test_id(button.test_id)
                .flag("disabled", button.is_disabled)
                .onclick(button.onclick)
                .child(button.content.unwrap_or_else(|| button.label.into())),
        )
    }
}

impl IntoPropValue<Html> for Button {
    fn into_prop_value(self) -> Html {
        self.into()
    }
}
