//! The diagram alone, in a frame of somebody's page. It keeps nothing.

use gloo::events::EventListener;
use yew::prelude::*;

use super::help::help;
use super::parts::verdict;
use super::stage::canvas_frame;
use super::widgets::{ButtonBuilder, fragment, paragraph, tag};
use super::{Page, address, cuts, playback, printed, run};
use crate::document::Opened;
use crate::editor::announcements::{announcement, cursor_announcement};
use crate::editor::{Editor, Playground, Tab};

const NO_DIAGRAM: &str =
    "This figure’s address names no diagram. It needs #text=, #d=, #example= or #protocol=.";

pub fn start() -> Page {
    let page = Page::new(as_addressed());
    let handle = page.clone();
    EventListener::new(&gloo::utils::window(), "hashchange", move |_| reset(&handle)).forget();
    page
}

fn as_addressed() -> Playground {
    let asked = address::asked_for()
        .map_or(Err(NO_DIAGRAM.into()), |it| it.map_err(|error| error.to_string()));
    let mut playground = Playground::new(asked.clone().unwrap_or_else(|_| Opened::default()));
    playground.update(|editor, _| {
        editor.panels.is_embedded = true;
        asked.err().into_iter().for_each(|reason| editor.complain(reason));
    });
    playground
}

fn reset(page: &Page) {
    let viewport = page.editor().view.viewport().clone();
    page.replace(as_addressed());
    page.update(|editor| editor.resize(viewport.width, viewport.height));
}

pub fn figure(page: &Page, editor: &Editor) -> Html {
    let handle = page.clone();
    let full_page = tag("a")
        .attr("href", address::bare() + &address::fragment())
        .attr("target", "_blank")
        .attr("rel", "noopener")
        .child("Open in Lightcone");
    let controls = tag("div").class("stage-row").child(playback::bar(page, editor)).child(
        tag("div")
            .class("zoom")
            .child(
                ButtonBuilder::new("Reset", Callback::from(move |_| reset(&handle))).class("chip"),
            )
            .child(full_page),
    );
    let main = tag("main")
        .class(if editor.moment().is_some() { "figure in-playback" } else { "figure" })
        .child(tag("h1").class("unseen").child("Space-time diagram"))
        .child(canvas_frame(page, editor))
        .child(run::error_plot(editor))
        .child(tag("div").class("caption").role("status").focusable().child(caption(page, editor)))
        .child(controls)
        .child(tag("div").class("unseen").role("status").child(cursor_announcement(editor)));
    fragment().child(main).child(help(page, editor)).into()
}

fn caption(page: &Page, editor: &Editor) -> Html {
    let selection = editor.compared();
    match (selection.first(), selection.second()) {
        _ if editor.hides_answers() => {
            paragraph("muted", "This is an exercise. Open it in Lightcone to answer it.")
        }
        (Some(a), Some(b)) => verdict(editor, a, b, editor.shown().relation(a, b)),
        (Some(_), None) => paragraph("", announcement(editor)),
        _ if editor.panels.tab == Tab::Cuts => cuts::verdict(page, editor),
        _ => (run::headline(editor).or_else(|| printed::headline(page, editor))).unwrap_or_else(
            || paragraph("muted", "Pick two events to compare them, or drag one to move it."),
        ),
    }
}
