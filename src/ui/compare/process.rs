//! One process: its name, its clocks, and what can be done with it.

use yew::prelude::*;

use crate::diagram::words::{counted, shortened};
use crate::diagram::{Edit, Process, ProcessId};
use crate::editor::{Command, Editor, Selection};
use crate::ui::parts::key_of;
use crate::ui::widgets::{
    ButtonBuilder, Field, button_row, fragment, labelled, section, tag, whole_number,
};
use crate::ui::{Page, wall_clocks};

/// Puts what was typed into the process, or says what is wrong with it.
pub type Setter = fn(&mut Process, &str) -> Result<(), String>;

pub fn details(page: &Page, editor: &Editor, id: ProcessId) -> Html {
    let diagram = editor.diagram();
    let process = diagram.process(id);
    let button = |command| ButtonBuilder::command(page, editor, command);
    let name = process.name.clone();
    let hide = page.on(move |editor| {
        editor.set_hidden(&name, true);
        editor.select(Selection::None);
    });
    let lamport = Html::from(
        fragment()
            .child(setting(page, id, "Step", process.step.to_string(), |process, text| {
                count(text, "The step").map(|step| process.step = step)
            }))
            .child(setting(page, id, "Start", process.start.to_string(), |process, text| {
                count(text, "The start").map(|start| process.start = start)
            })),
    );
    fragment()
        .child(
            tag("div")
                .class("card")
                .test_id("process-card")
                .child(tag("strong").child(shortened(&process.name, 120)))
                .child(tag("p").child(format!(
                    "A process with {}.",
                    counted(diagram.events_on(id).len(), "event")
                ))),
        )
        .child(if editor.can_draw() {
            Html::from(
                fragment()
                    .child(setting(page, id, "Name", process.name.to_string(), |process, text| {
                        process.name = text.into();
                        Ok(())
                    }))
                    .child(section("Lamport clock", lamport))
                    .child(wall_clocks::process_settings(page, editor, id))
                    .child(button_row([
                        button(Command::AddEvent),
                        button(Command::Send),
                        button(Command::Delete),
                    ]))
                    .child(button_row([
                        button(Command::Raise),
                        button(Command::Lower),
                        ButtonBuilder::new("Hide", hide),
                    ])),
            )
        } else {
            Html::from(
                fragment()
                    .child(
                        (!editor.hides_answers())
                            .then(|| wall_clocks::process_settings(page, editor, id)),
                    )
                    .child(button_row([ButtonBuilder::new("Hide", hide)])),
            )
        })
        .into()
}

pub fn setting(
    page: &Page,
    id: ProcessId,
    label: &'static str,
    value: String,
    set: Setter,
) -> Html {
    let oncommit = page.as_drawn().with(move |editor, text: String| {
        if editor.diagram().has_process(id) {
            let mut process = editor.diagram().process(id).clone();
            match set(&mut process, &text) {
                Ok(()) => _ = editor.edit(&Edit::SetProcess(id, process)),
                Err(reason) => editor.complain(reason),
            }
        }
    });
    let editor = page.editor();
    let key = key_of(&editor, &editor.diagram().process(id).name);
    labelled(label, html! { <Field {key} {value} {oncommit} /> })
}

fn count(text: &str, what: &str) -> Result<u64, String> {
    u64::try_from(whole_number(text, what)?).map_err(|_| format!("{what} cannot be negative."))
}
