//! One event: its past, future and concurrent events, its arithmetic, and what can be done with it.

use yew::prelude::*;

use crate::diagram::words::{grouped, shortened};
use crate::diagram::{Edit, EventId};
use crate::editor::features::table::TableTab;
use crate::editor::{Command, Editor, Selection};
use crate::order::Relation;
use crate::ui::parts::{event_link, key_of, name};
use crate::ui::widgets::{
    ButtonBuilder, Field, button_row, class_names, fragment, labelled, paragraph, section,
    sentence, tag, wrappable,
};
use crate::ui::{Page, log};

/// The table lists any more than these.
const MAX_LISTED: usize = 24;

pub fn details(page: &Page, editor: &Editor, id: EventId) -> Html {
    let diagram = editor.diagram();
    let event = diagram.event(id);
    let set_note = page
        .as_drawn()
        .with(move |editor, note: String| _ = editor.edit(&Edit::SetNote(id, note.into())));
    let is_editable = editor.can_draw() && event.origin.is_none() && !event.is_placeholder();
    let (process, kind) = (event.process, diagram.kind(id));
    let to_process = page.as_drawn().on(move |editor| editor.select(Selection::Process(process)));
    let link =
        ButtonBuilder::new(shortened(&diagram.process(process).name, 48), to_process).class("link");
    let text = event.note.as_ref().filter(|_| !is_editable);
    let card = tag("div")
        .class("card")
        .test_id("event-card")
        .child(tag("strong").child(name(diagram, id)))
        .child(tag("p").child("On ").child(link).child(format!(": {kind}")))
        .child(text.map(|text| paragraph("event-text", shortened(text, 2000))));
    let answers = if editor.hides_answers() {
        sentence("The timestamps and the verdicts are hidden while you practise.", &[])
    } else {
        let relations = [Relation::Before, Relation::After, Relation::Concurrent];
        let related = relations.map(|relation| related(page, editor, id, relation));
        fragment().children(related).child(working(editor, id)).into()
    };
    let note = || {
        let (key, value) = (key_of(editor, &event.name), event.note.clone().unwrap_or_default());
        labelled("Note", html! { <Field {key} class="wide" {value} oncommit={set_note} /> })
    };
    fragment()
        .child(card)
        .child(log::record(editor, id))
        .child(answers)
        .child(is_editable.then(note))
        .child(messages(page, editor, id))
        .child(actions(page, editor, true))
        .into()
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
        listed.extend(events.iter().filter(is_real).take(MAX_LISTED - listed.len()));
    }
    let (tone, title) = match relation {
        Relation::Before => ("past", "Past"),
        Relation::After => ("future", "Future"),
        _ => ("concurrent", "Concurrent"),
    };
    let title = Html::from(
        fragment()
            .child(tag("span").class(class_names(&[Some("swatch"), Some(tone)])))
            .child(format!("{title}: {}", grouped(count as u64))),
    );
    let list_all = page.act(move |table: &mut TableTab, editor| table.list(editor, relation));
    let body =
        Html::from(tag("p").class("event-list").test_id(tone).child(if count <= MAX_LISTED {
            Html::from(
                fragment()
                    .children(listed.into_iter().map(|other| event_link(page, diagram, other))),
            )
        } else {
            Html::from(ButtonBuilder::new("List them in the table", list_all).class("link"))
        }));
    section(title, body)
}

pub fn working(editor: &Editor, event: EventId) -> Html {
    let timeline = editor.shown();
    let vector = timeline.vector_working(event);
    let title = Html::from(
        fragment().child("How ").child(name(editor.diagram(), event)).child(" got its times"),
    );
    let body = Html::from(
        tag("div")
            .class("working")
            .test_id("working")
            .child(tag("p").child(format!("L = {}", timeline.lamport_working(event))))
            .child(
                tag("p")
                    .child(format!("V = {},", wrappable(&vector.merge)))
                    .child(tag("br"))
                    .child(format!("then {}", wrappable(&vector.tick))),
            )
            .child(editor.diagram().has_placeholders().then(|| {
                tag("small").child("Records are missing, so Lamport times are lower bounds.")
            })),
    );
    section(title, body)
}

/// A way to a message that needs no aim.
fn messages(page: &Page, editor: &Editor, event: EventId) -> Html {
    let diagram = editor.diagram();
    let messages = diagram.incoming(event).iter().chain(diagram.outgoing(event)).take(MAX_LISTED);
    let buttons: Vec<ButtonBuilder> = messages
        .map(|&id| {
            let message = diagram.message(id);
            let to = message.receive().map_or("lost", |receive| diagram.name(receive));
            let label =
                format!("{} → {}", shortened(diagram.name(message.from), 14), shortened(to, 14));
            ButtonBuilder::new(
                label,
                page.as_drawn().on(move |editor| editor.select(Selection::Message(id))),
            )
            .class("link")
        })
        .collect();
    if buttons.is_empty() { Html::default() } else { section("Its messages", button_row(buttons)) }
}

pub fn actions(page: &Page, editor: &Editor, with_moves: bool) -> Html {
    let edits =
        [Command::Send, Command::Rename, Command::Delete].into_iter().filter(|_| editor.can_draw());
    let moves = [Command::Earlier, Command::Later]
        .into_iter()
        .filter(|_| with_moves && !editor.hides_answers());
    button_row(edits.chain(moves).map(|command| ButtonBuilder::action(page, editor, command)))
}
