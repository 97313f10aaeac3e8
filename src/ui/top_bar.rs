//! The name, the document's title, and what can be done with a document as a whole.

use yew::prelude::*;

use super::widgets::{Button, Field, icon};
use super::{Page, autosave, examples, export, open, run, share, theme};
use crate::document::Document;
use crate::editor::{Cause, Command, Editor};

pub fn top_bar(page: &Page, editor: &Editor) -> Html {
    let button = |command| Button::command(page, editor, command).class("quiet");
    let retitle = page.with(|editor, title: String| {
        editor.commit(
            Document { title: title.trim().into(), ..editor.document().clone() },
            Cause::Edit,
        );
    });
    html! {
        <header class="top-bar" hidden={editor.panels.is_presenting}>
            <h1>
                <svg class="logo" viewBox="0 0 24 20" aria-hidden="true">
                    <path class="past" d="M0 0L12 10L0 20z" />
                    <path class="future" d="M24 0L12 10L24 20z" />
                </svg>
                <span>{ "Lightcone" }</span>
            </h1>
            <Field class="title" label="Title" placeholder="Untitled"
                value={editor.document().title.clone()} oncommit={retitle} />
            { autosave::save_status(page) }
            <div class="history">
                { button(Command::Undo).test_id("undo").showing(icon("M9 5L4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3")) }
                { button(Command::Redo).test_id("redo").showing(icon("M15 5l5 5-5 5M20 10H10a5 5 0 0 0 0 10h3")) }
            </div>
            <nav aria-label="Document">
                { button(Command::New).test_id("new") }
                { examples::examples_menu(page) }
                { run::menu(page) }
                { open::open_button(page) }
                { export::menu(page) }
                { share::share_button(page) }
            </nav>
            { theme::menu() }
            { button(Command::Help).class("quiet help-button").showing(html! { "?" }) }
        </header>
    }
}
