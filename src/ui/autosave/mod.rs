//! Saves as the user works, and says so when that fails.

pub mod saver;
mod storage;

use yew::prelude::*;

use super::Page;
use super::download::save_document;
use super::widgets::{Menu, fragment, menu_item, tag};

pub use saver::start;

pub fn services(page: &Page) -> Html {
    saver::follow(page);
    html! { <SaveWhenDrawn ..page.clone() /> }
}

#[component]
fn SaveWhenDrawn(page: &Page) -> Html {
    let page = page.clone();
    use_effect(move || saver::save_if_due(&page));
    Html::default()
}

/// Nothing while all is saved.
pub fn save_status(page: &Page) -> Html {
    let menu = saver::with_autosave(|autosave| autosave.trouble()).map(|trouble| {
        let page = page.clone();
        let content = move |()| {
            let download = page.on(|editor| {
                save_document(editor, &editor.document().clone(), &editor.selected_names());
            });
            Html::from(
                fragment()
                    .child(
                        tag("p")
                            .child(trouble.explanation())
                            .child(" What is not saved is lost when you close this tab."),
                    )
                    .child(menu_item("Download the file", "Open reads it back.", None, download)),
            )
        };
        html! { <Menu test_id="save-status" label={Html::from(trouble.headline())} {content} /> }
    });
    tag("div").class("save-status").role("status").children(menu).into()
}
