//! One message: what it carries, its label, and what can be done with it.

use yew::prelude::*;

use crate::clocks::vector_text;
use crate::diagram::{Edit, MessageId};
use crate::editor::{Command, Editor};
use crate::ui::parts::{event_link, key_of};
use crate::ui::widgets::{
    ButtonBuilder, Field, button_row, code, fragment, labelled, remark, sentence, tag, wrappable,
};
use crate::ui::{Page, wall_clocks};

const GUESSED: &str = "Another send fits this receive just as well. Drag the arrow’s start to the \
    right one, or keep this.";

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
    let vector = code(format!("V = {}", wrappable(&vector_text(timeline.vector(message.from)))));
    let set_label = page
        .as_drawn()
        .with(move |editor, label: String| _ = editor.edit(&Edit::LabelMessage(id, label.into())));
    let button = |command| ButtonBuilder::command(page, editor, command);
    let is_lost = message.receive().is_none();
    let title = match () {
        _ if is_lost => "Lost message",
        _ if message.is_marker => "Marker",
        _ if message.is_guess => "Guessed message",
        _ => "Message",
    };
    let settle = page.as_drawn().on(move |editor| _ = editor.edit(&Edit::SettleMessage(id)));
    let carried = || sentence("It carries {} and {}.", &[&lamport, &vector]);
    let card = tag("div")
        .class("card")
        .test_id("message-card")
        .child(tag("strong").child(title))
        .child(route)
        .child((!editor.hides_answers()).then(carried));
    let doubt = || {
        fragment()
            .child(remark(GUESSED))
            .child(button_row([ButtonBuilder::new("This one is right", settle)]))
    };
    let changes = if editor.run().is_some() {
        button_row([button(Command::Lose).label(if is_lost { "Let it arrive" } else { "Drop it" })])
    } else {
        let key = format!("{} {}", key_of(editor, diagram.name(message.from)), id.slot());
        let value = message.label.clone().unwrap_or_default();
        let is_marker = message.is_marker;
        let mark =
            page.as_drawn().on(move |editor| _ = editor.edit(&Edit::SetMarker(id, !is_marker)));
        let mark = ButtonBuilder::new(
            if is_marker { "Make it a plain message" } else { "Make it a marker" },
            mark,
        );
        let arrival = if is_lost { "Deliver to…" } else { "Move arrival…" };
        fragment()
            .child(labelled(
                "Label",
                html! { <Field {key} class="wide" {value} oncommit={set_label} /> },
            ))
            .child(button_row([
                button(Command::MoveSend),
                button(Command::MoveArrival).label(arrival),
            ]))
            .child(button_row([button(Command::Lose).disabled(is_lost), button(Command::Delete)]))
            .child(editor.diagram().has_markers().then(|| button_row([mark])))
            .into()
    };
    fragment()
        .child(card)
        .child(message.is_guess.then(doubt))
        .child(wall_clocks::message_remark(editor, id))
        .child((!editor.hides_answers()).then(|| {
            fragment()
                .child(changes)
                .child(button_row([button(Command::Earlier), button(Command::Later)]))
        }))
        .into()
}
