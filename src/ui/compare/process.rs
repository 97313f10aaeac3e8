//! One process: its name, its clocks, and what can be done with it.

use yew::prelude::*;

use crate::diagram::words::{counted, shortened};
use crate::diagram::{Edit, Process, ProcessId};
use crate::editor::{Command, Editor, Selection};
use crate::ui::parts::{CommandButton, key_of};
use crate::ui::widgets::{Button, Field, Labelled, Section, whole_number};
use crate::ui::{Page, wall_clocks};

/// Puts what was typed into the process, or says what is wrong with it.
type Setter = fn(&mut Process, &str) -> Result<(), String>;

pub fn details(page: &Page, editor: &Editor, id: ProcessId) -> Html {
    let diagram = editor.diagram();
    let name = diagram.process(id).name.clone();
    let events = counted(diagram.events_on(id).len(), "event");
    let title = shortened(&name, 120);
    let hide = page.on(move |editor| {
        editor.set_hidden(&name, true);
        editor.select(Selection::None);
    });
    html! {
        <>
            <div class="card" data-testid="process-card">
                <strong>{ title }</strong>
                <p>{ format!("A process with {events}.") }</p>
            </div>
            if editor.can_draw() {
                { settings(page, editor, id) }
                <div class="buttons">
                    <CommandButton page={page.clone()} command={Command::AddEvent} />
                    <CommandButton page={page.clone()} command={Command::Send} />
                    <CommandButton page={page.clone()} command={Command::Delete} />
                </div>
                <div class="buttons">
                    <CommandButton page={page.clone()} command={Command::Raise} />
                    <CommandButton page={page.clone()} command={Command::Lower} />
                    <Button label="Hide" onclick={hide} />
                </div>
            } else {
                if !editor.hides_answers() {
                    { wall_clocks::process_settings(page, editor, id) }
                }
                <div class="buttons">
                    <Button label="Hide" onclick={hide} />
                </div>
            }
        </>
    }
}

fn settings(page: &Page, editor: &Editor, id: ProcessId) -> Html {
    let process = editor.diagram().process(id);
    let key = key_of(editor, &process.name);
    let set_name = commit_handler(page, id, |process, text| {
        process.name = text.into();
        Ok(())
    });
    let set_step = commit_handler(page, id, |process, text| {
        process.step = non_negative(text, "The step")?;
        Ok(())
    });
    let set_start = commit_handler(page, id, |process, text| {
        process.start = non_negative(text, "The start")?;
        Ok(())
    });
    html! {
        <>
            <Labelled label="Name">
                <Field key={&*key} value={process.name.clone()} oncommit={set_name} />
            </Labelled>
            <Section title="Lamport clock">
                <Labelled label="Step">
                    <Field key={&*key} value={process.step.to_string()} oncommit={set_step} />
                </Labelled>
                <Labelled label="Start">
                    <Field key={&*key} value={process.start.to_string()} oncommit={set_start} />
                </Labelled>
            </Section>
            { wall_clocks::process_settings(page, editor, id) }
        </>
    }
}

fn commit_handler(page: &Page, id: ProcessId, set: Setter) -> Callback<String> {
    page.as_drawn().with(move |editor, text: String| {
        if editor.diagram().has_process(id) {
            let mut process = editor.diagram().process(id).clone();
            match set(&mut process, &text) {
                Ok(()) => _ = editor.edit(&Edit::SetProcess(id, process)),
                Err(reason) => editor.show_error(reason),
            }
        }
    })
}

fn non_negative(text: &str, what: &str) -> Result<u64, String> {
    u64::try_from(whole_number(text, what)?).map_err(|_| format!("{what} cannot be negative."))
}
