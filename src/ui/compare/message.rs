//! One message: what it carries, its label, and what can be done with it.

use yew::prelude::*;

use crate::clocks::vector_text;
use crate::diagram::{Edit, MessageId};
use crate::editor::{Command, Editor};
use crate::ui::parts::{event_link, key_of};
use crate::ui::widgets::{Button, Field, button_row, code, labelled, remark, sentence};
use crate::ui::{Page, wall_clocks};

pub fn details(page: &Page, editor: &Editor, id: MessageId) -> Html {
    let (timeline, diagram) = (editor.shown(), editor.diagram());
    let message = diagram.message(id);
    let from = event_link(page, diagram, message.from);
    let route = match message.receive() {
        Some(receive) => sentence(
            "Sent at {} and received at {}.",
            &[&from, &event_link(page, diagram, receive)],
        ),
        None => sentence("Sent at {} and lost, so it tells nobody anything.", &[&from]),
    };
    let lamport = code(format!("L = {}", timeline.lamport(message.from)));
    let vector = code(format!("V = {}", vector_text(timeline.vector(message.from))));
    let set_label = page
        .as_drawn()
        .with(move |editor, label: String| _ = editor.edit(&Edit::LabelMessage(id, label.into())));
    let button = |command| Button::command(page, editor, command);
    let is_lost = message.receive().is_none();
    let title = match () {
        _ if is_lost => "Lost message",
        _ if message.is_guess => "Guessed message",
        _ => "Message",
    };
    let settle = page.as_drawn().on(move |editor| _ = editor.edit(&Edit::SettleMessage(id)));
    html! {
        <>
            <div class="card" data-testid="message-card">
                <strong>{ title }</strong>
                { route }
                if !editor.hides_answers() { { sentence("It carries {} and {}.", &[&lamport, &vector]) } }
            </div>
            if message.is_guess {
                { remark("Another send fits this receive just as well. Drag the arrow’s start to the right one, or keep this.") }
                { button_row([Button::new("This one is right", settle)]) }
            }
            { wall_clocks::message_remark(editor, id) }
            if editor.run().is_some() {
                { button_row([button(Command::Lose).label(if is_lost { "Let it arrive" } else { "Drop it" })]) }
            } else {
                { labelled("Label", html! {
                    <Field key={format!("{} {}", key_of(editor, diagram.name(message.from)), id.slot())} class="wide" value={message.label.clone().unwrap_or_default()} oncommit={set_label} />
                }) }
                { button_row([
                    button(Command::MoveSend),
                    button(Command::MoveArrival).label(if is_lost { "Deliver to…" } else { "Move arrival…" }),
                ]) }
                { button_row([button(Command::Lose).disabled(is_lost), button(Command::Delete)]) }
            }
            { button_row([button(Command::Earlier), button(Command::Later)]) }
        </>
    }
}
