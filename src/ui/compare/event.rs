//! One event: its past, future and concurrent events, its arithmetic, and what can be done with it.

use yew::prelude::*;

use crate::diagram::words::{grouped, shortened};
use crate::diagram::{Edit, EventId};
use crate::editor::features::table::TableTab;
use crate::editor::{Command, Editor, Selection};
use crate::order::Relation;
use crate::ui::parts::{event_link, key_of, name};
use crate::ui::widgets::{Button, Field, button_row, labelled, section, sentence};
use crate::ui::{Page, log};

/// The table lists any more than these.
const MOST_LISTED: usize = 24;

pub fn details(page: &Page, editor: &Editor, id: EventId) -> Html {
    let diagram = editor.diagram();
    let event = diagram.event(id);
    let set_note = page
        .as_drawn()
        .with(move |editor, note: String| _ = editor.edit(&Edit::SetNote(id, note.into())));
    let is_editable = editor.run().is_none() && event.origin.is_none() && !event.is_placeholder();
    let (process, kind) = (event.process, diagram.kind(id));
    let to_process = page.as_drawn().on(move |editor| editor.select(Selection::Process(process)));
    html! {
        <>
            <div class="card" data-testid="event-card">
                <strong>{ name(diagram, id) }</strong>
                <p>
                    { "On " }
                    { Button::new(shortened(&diagram.process(process).name, 48), to_process).class("link") }
                    { format!(": {kind}") }
                </p>
                if let Some(note) = event.note.as_ref().filter(|_| !is_editable && !editor.hides_texts()) {
                    <p class="event-text">{ shortened(note, 2000) }</p>
                }
            </div>
            { log::record(editor, id) }
            if editor.hides_answers() {
                { sentence("The timestamps and the verdicts are hidden while you practise.", &[]) }
            } else {
                { for [Relation::Before, Relation::After, Relation::Concurrent].map(|relation| related(page, editor, id, relation)) }
                { working(editor, id) }
            }
            if is_editable {
                { labelled("Note", html! {
                    <Field key={key_of(editor, &event.name)} class="wide" value={event.note.clone().unwrap_or_default()} oncommit={set_note} />
                }) }
            }
            { messages(page, editor, id) }
            { actions(page, editor, true) }
        </>
    }
}

fn related(page: &Page, editor: &Editor, event: EventId, relation: Relation) -> Html {
    let (timeline, diagram) = (editor.shown(), editor.diagram());
    let (mut count, mut listed) = (0, Vec::new());
    for &process in diagram.processes() {
        let cone = timeline.cone(event, process);
        let events = match relation {
            Relation::Before => cone.past,
            Relation::After => cone.future,
            _ => cone.concurrent,
        };
        let is_real = |other: &&EventId| !diagram.event(**other).is_placeholder();
        count += if diagram.has_placeholders() {
            events.iter().filter(is_real).count()
        } else {
            events.len()
        };
        listed.extend(events.iter().filter(is_real).take(MOST_LISTED - listed.len()));
    }
    let (tone, title) = match relation {
        Relation::Before => ("past", "Past"),
        Relation::After => ("future", "Future"),
        _ => ("concurrent", "Concurrent"),
    };
    let title = html! { <><span class={classes!("swatch", tone)} />{ format!("{title}: {}", grouped(count as u64)) }</> };
    let list_all = page.act(move |table: &mut TableTab, editor| table.list(editor, relation));
    let body = html! {
        <p class="event-list" data-testid={tone}>
            if count <= MOST_LISTED {
                { for listed.into_iter().map(|other| event_link(page, diagram, other)) }
            } else {
                { Button::new("List them in the table", list_all).class("link") }
            }
        </p>
    };
    section(title, body)
}

pub fn working(editor: &Editor, event: EventId) -> Html {
    let timeline = editor.shown();
    let vector = timeline.vector_working(event);
    let title = html! { <>{ "How " }{ name(editor.diagram(), event) }{ " got its times" }</> };
    // A wide vector may wrap after any comma.
    let breakable =
        |text: String| if text.len() > 44 { text.replace(',', ",\u{200b}") } else { text };
    let body = html! {
        <div class="working" data-testid="working">
            <p>{ format!("L = {}", timeline.lamport_working(event)) }</p>
            <p>{ format!("V = {},", breakable(vector.merge)) }<br />{ format!("then {}", breakable(vector.tick)) }</p>
            if editor.diagram().has_placeholders() {
                <small>{ "Records are missing, so Lamport times are lower bounds." }</small>
            }
        </div>
    };
    section(title, body)
}

/// A way to a message that needs no aim.
fn messages(page: &Page, editor: &Editor, event: EventId) -> Html {
    let diagram = editor.diagram();
    let messages = diagram.incoming(event).iter().chain(diagram.outgoing(event)).take(MOST_LISTED);
    let buttons: Vec<Button> = messages
        .map(|&id| {
            let message = diagram.message(id);
            let to = message.receive().map_or("lost", |receive| diagram.name(receive));
            let label =
                format!("{} → {}", shortened(diagram.name(message.from), 14), shortened(to, 14));
            Button::new(
                label,
                page.as_drawn().on(move |editor| editor.select(Selection::Message(id))),
            )
            .class("link")
        })
        .collect();
    if buttons.is_empty() { Html::default() } else { section("Its messages", button_row(buttons)) }
}

pub fn actions(page: &Page, editor: &Editor, with_moves: bool) -> Html {
    let edits = [Command::Send, Command::Rename, Command::Delete]
        .into_iter()
        .filter(|_| editor.run().is_none());
    let moves = [Command::Earlier, Command::Later].into_iter().filter(|_| with_moves);
    button_row(edits.chain(moves).map(|command| Button::action(page, editor, command)))
}
