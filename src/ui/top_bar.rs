//! The name, the document's title, and what can be done with a document as a whole.

use yew::prelude::*;

use super::widgets::{ButtonBuilder, Field, icon, tag};
use super::{Page, autosave, examples, export, open, run, share, theme};
use crate::document::Document;
use crate::editor::{Cause, Command, Editor};

pub fn top_bar(page: &Page, editor: &Editor) -> Html {
    let button = |command| ButtonBuilder::command(page, editor, command).class("quiet");
    let retitle = page.with(|editor, title: String| {
        editor.commit(
            Document { title: title.trim().into(), ..editor.document().clone() },
            Cause::Edit,
        );
    });
    tag("header")
        .class("top-bar")
        .flag("hidden", editor.panels.is_presenting)
        .child(
            tag("h1")
                .child(
                    tag("svg")
                        .class("logo")
                        .attr("viewBox", "0 0 24 20")
                        .aria_hidden()
                        .child(tag("path").class("past").attr("d", "M0 0L12 10L0 20z"))
                        .child(tag("path").class("future").attr("d", "M24 0L12 10L24 20z")),
                )
                .child(tag("span").child("Lightcone")),
        )
        .child(html! { <Field class="title" label="Title" placeholder="Untitled"
        value={editor.document().title.clone()} oncommit={retitle} /> })
        .child(autosave::save_status(page))
        .child(
            tag("div")
                .class("history")
                .child(
                    button(Command::Undo)
                        .test_id("undo")
                        .showing(icon("M9 5L4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3")),
                )
                .child(
                    button(Command::Redo)
                        .test_id("redo")
                        .showing(icon("M15 5l5 5-5 5M20 10H10a5 5 0 0 0 0 10h3")),
                ),
        )
        .child(
            tag("nav")
                .aria_label("Document")
                .child(button(Command::New).test_id("new"))
                .child(examples::examples_menu(page))
                .child(run::menu(page))
                .child(open::open_button(page))
                .child(export::menu(page))
                .child(share::share_button(page)),
        )
        .child(theme::menu())
        .child(button(Command::Help).class("quiet help-button").showing(Html::from("?")))
        .into()
}
