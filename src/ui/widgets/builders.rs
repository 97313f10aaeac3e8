//! The functions that the components beside this file replace.

use yew::html::IntoPropValue;
use yew::prelude::*;

use super::{Dialog, MenuItem, TabSpec, Tabs, tag};
use crate::editor::{Command, Editor, actions};
use crate::ui::Page;
pub use crate::ui::commands::command_handler as commanding;

#[derive(Default)]
pub struct ButtonBuilder {
    label: AttrValue,
    onclick: Callback<MouseEvent>,
    content: Option<Html>,
    class: Option<&'static str>,
    test_id: Option<&'static str>,
    tip: Option<AttrValue>,
    is_pressed: Option<bool>,
    is_disabled: bool,
}

impl ButtonBuilder {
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

impl From<ButtonBuilder> for Html {
    fn from(button: ButtonBuilder) -> Self {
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

impl IntoPropValue<Html> for ButtonBuilder {
    fn into_prop_value(self) -> Html {
        self.into()
    }
}
/// A titled part of a side panel.
pub fn section(title: impl Into<Html>, body: Html) -> Html {
    tag("section").child(tag("h3").child(title.into())).child(body).into()
}

pub fn button_row(buttons: impl IntoIterator<Item = ButtonBuilder>) -> Html {
    row_of(buttons.into_iter().map(Html::from).collect())
}

fn row_of(buttons: Html) -> Html {
    tag("div").class("buttons").child(buttons).into()
}
pub fn dialog(title: AttrValue, onclose: Callback<()>, body: Html) -> Html {
    html! { <Dialog {title} {onclose}>{ body }</Dialog> }
}

/// A control on one line with its label.
pub fn labelled(label: impl Into<AttrValue>, control: Html) -> Html {
    tag("label").class("setting").child(tag("span").child(label.into())).child(control).into()
}

pub fn menu_heading(text: &'static str) -> Html {
    tag("p").class("menu-heading").child(text).into()
}
pub fn paragraph(class: &'static str, text: impl Into<AttrValue>) -> Html {
    tag("p").class(class).child(text.into()).into()
}

/// A quiet sentence of explanation.
pub fn remark(text: impl Into<AttrValue>) -> Html {
    paragraph("about", text)
}

/// Arithmetic or a value, in the fixed-width font.
pub fn code(text: String) -> Html {
    tag("code").child(text).into()
}

/// Lines of arithmetic.
pub fn working(lines: &[String]) -> Html {
    tag("div").class("working").children(lines.iter().map(|line| tag("p").child(line))).into()
}

pub fn path(class: impl Into<AttrValue>, data: String) -> Html {
    classed_path(class.into(), data)
}

fn classed_path(class: AttrValue, data: String) -> Html {
    tag("path").class(class).attr("d", data).into()
}

/// A line drawing in a 24 by 24 box.
pub fn icon(path: &'static str) -> Html {
    tag("svg")
        .class("icon")
        .attr("viewBox", "0 0 24 24")
        .aria_hidden()
        .child(tag("path").attr("d", path))
        .into()
}

pub fn menu_item(
    label: &str,
    detail: &str,
    test_id: Option<&'static str>,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! { <MenuItem label={label.to_owned()} detail={detail.to_owned()} {test_id} {onclick} /> }
}
pub fn tabs(label: &'static str, tabs: Vec<TabSpec>) -> Html {
    html! { <Tabs {label} {tabs} /> }
}
