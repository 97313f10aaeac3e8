//! Opening, saving and sharing.

mod examples;
mod keeper;
mod opening;
mod recent;
mod share;
mod storage;

use yew::prelude::*;

use super::widgets::{Menu, menu_item};
use super::{Page, download};
use crate::diagram::Text;
use crate::document::{Document, json};
use crate::editor::Editor;

pub use examples::examples_menu;
pub use keeper::start;
pub use opening::{open_text, pasted_text};
pub use recent::open_button;
pub use share::share_button;

pub fn services(page: &Page) -> Html {
    keeper::follow(page);
    html! { <Services ..page.clone() /> }
}

#[component]
fn Services(page: &Page) -> Html {
    let is_dragging = use_state_eq(|| false);
    use_memo((), |()| opening::listen(page, is_dragging.setter()));
    let handle = page.clone();
    use_effect(move || keeper::save_if_due(&handle));
    html! {
        <>
            { opening::file_input(page) }
            if *is_dragging {
                <div class="keep-drop" data-testid="drop-target">
                    <p>{ "Drop a diagram, or the files of a log, to open it." }</p>
                </div>
            }
        </>
    }
}

/// Nothing while all is saved.
pub fn save_status(page: &Page) -> Html {
    let menu = keeper::with_autosave(|autosave| autosave.trouble()).map(|trouble| {
        let page = page.clone();
        let content = move |()| {
            let download = page.on(|editor| {
                save_document(editor, &editor.document().clone(), &editor.selected_names());
            });
            html! {
                <>
                    <p>{ trouble.explanation() }{ " What is not saved is lost when you close this tab." }</p>
                    { menu_item("Download the file", "Open reads it back.", None, download) }
                </>
            }
        };
        html! { <Menu test_id="save-status" label={Html::from(trouble.headline())} {content} /> }
    });
    html! { <div class="keep-status" role="status">{ for menu }</div> }
}

fn save_document(editor: &mut Editor, document: &Document, selection: &[Text]) {
    save_json(editor, &document.title, &json::write(document, selection));
}

fn save_json(editor: &mut Editor, title: &str, text: &str) {
    if download::save_text(&download::file_name(title, "json"), "application/json", text).is_err() {
        editor.complain("The browser would not make the download.");
    }
}

fn heading(text: &'static str) -> Html {
    html! { <p class="keep-heading">{ text }</p> }
}
