//! The Share button, and the link that it gives.

use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::autosave::saver::address_with;
use super::clipboard::copy_selection;
use super::download::save_document;
use super::widgets::{Button, Menu, fragment, menu_item, tag};
use super::{Page, zlib};
use crate::document::link::TooLargeForLink;
use crate::document::{Document, link};
use crate::editor::{Editor, Tab};

/// Some chat programs refuse or cut a longer message.
const LONG_LINK: usize = 2_000;
const NOT_PACKED: &str = "This browser cannot make a link. Download the file and share that.";

pub fn share_button(page: &Page) -> Html {
    let page = page.clone();
    let content = move |()| html! { <Link ..page.clone() /> };
    html! { <Menu class="share-menu" test_id="share" label={Html::from("Share")} {content} /> }
}

/// An exercise is handed on with nothing filled in.
fn shared(editor: &Editor) -> Document {
    let document = editor.document();
    let exercise = document.exercise.as_ref().map(|exercise| Rc::new(exercise.without_answers()));
    Document { exercise, ..document.clone() }
}

/// The error says why there is no link.
async fn address_of(content: Result<String, TooLargeForLink>) -> Result<String, String> {
    let content = content.map_err(|error| error.to_string())?;
    let packed = zlib::packed(&content).await.ok_or(NOT_PACKED)?;
    Ok(address_with(&link::fragment(&packed).map_err(|error| error.to_string())?))
}

#[component]
fn Link(page: &Page) -> Html {
    let (input, was_copied) = (use_node_ref(), use_state_eq(|| None));
    let editor = page.editor();
    let link = use_state_eq(|| Ok(String::new()));
    let set_link = link.setter();
    use_memo((editor.revision(), editor.selected_names()), |(_, selection)| {
        let content = link::content(&shared(&editor), selection);
        spawn_local(async move { set_link.set(address_of(content).await) });
    });
    use_effect_with((input.clone(), (*link).clone()), |(input, _)| {
        let input = input.cast::<HtmlInputElement>();
        input
            .filter(|it| it.matches(":focus") == Ok(true))
            .iter()
            .for_each(HtmlInputElement::select);
    });
    let download =
        page.on(|editor| save_document(editor, &shared(editor), &editor.selected_names()));
    let file = menu_item("Download the file", "Open reads it back.", Some("share-file"), download);
    let link = match &*link {
        Ok(link) => link.clone(),
        Err(reason) => return fragment().child(tag("p").child(reason)).child(file).into(),
    };

    let select = {
        let input = input.clone();
        move || input.cast::<HtmlInputElement>().iter().for_each(HtmlInputElement::select)
    };
    let copy = {
        let (select, was_copied) = (select.clone(), was_copied.setter());
        move |_| {
            select();
            was_copied.set(Some(copy_selection()));
        }
    };
    let outcome = match *was_copied {
        None => "",
        Some(true) => "The link is copied.",
        Some(false) => "The browser would not copy it. Copy the selected link yourself.",
    };
    let what = if editor.hides_answers() {
        "This link opens the exercise with the answers hidden, and without what you have typed."
    } else if editor.panels.tab == Tab::Cuts {
        "This link opens a copy of the diagram as it is now, with your selection but not your cut."
    } else {
        "This link opens a copy of the diagram as it is now, with your selection."
    };
    let is_long = link.len() > LONG_LINK;
    fragment()
        .child(tag("p").child(what))
        .child(
            tag("div")
                .class("share-link")
                .child(
                    tag("input")
                        .node_ref(input)
                        .attr("type", "text")
                        .flag("readonly", true)
                        .spoken("Link")
                        .test_id("share-link")
                        .value(link)
                        .onfocus(move |_| select()),
                )
                .child(Button::new("Copy", copy.into()).class("primary")),
        )
        .child(tag("p").class("share-copied").role("status").child(outcome))
        .child(
            tag("p")
                .class("muted")
                .child("The diagram is inside the link, so no server stores it."),
        )
        .child(is_long.then(|| {
            fragment()
                .child(
                    tag("p")
                        .class("muted")
                        .child("This one is long, and a chat program may cut it short."),
                )
                .child(file)
        }))
        .into()
}
