//! A button for an entry in the table of commands.

use yew::prelude::*;

use crate::editor::Command;
use crate::ui::Page;
use crate::ui::commands::command_handler;
use crate::ui::widgets::Button;

#[derive(PartialEq, Properties)]
pub struct CommandButtonProps {
    /// It says whether the command can run now, and runs it.
    pub page: Page,
    pub command: Command,
    /// Instead of the label in the table.
    #[prop_or_default]
    pub label: Option<AttrValue>,
    /// An icon or a sign to show instead of the label.
    #[prop_or_default]
    pub children: Children,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub test_id: Option<AttrValue>,
    #[prop_or_default]
    pub pressed: Option<bool>,
    /// Even if the command can run.
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn CommandButton(props: &CommandButtonProps) -> Html {
    let entry = props.command.entry();
    let name = entry.label.trim_start_matches("+ ");
    html! {
        <Button
            label={props.label.clone().unwrap_or_else(|| entry.label.into())}
            onclick={command_handler(&props.page, props.command)}
            children={props.children.clone()}
            class={props.class.clone()}
            test_id={&props.test_id}
            title={entry.keys.first().map(|key| format!("{name} ({key})"))}
            pressed={props.pressed}
            disabled={props.disabled || !props.page.editor().can(props.command)}
        />
    }
}
