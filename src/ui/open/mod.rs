//! Opening files, pastes and recent diagrams.

mod choices;
mod files;
mod menu;
mod paste_box;

use yew::prelude::*;

pub use choices::choices;
pub use files::{open_text, pasted_text};
pub use menu::open_button;

use super::Page;
use super::printed::KeepCorrections;

#[component]
pub fn Opener(page: &Page) -> Html {
    let is_dragging = use_state_eq(|| false);
    use_memo((), |()| files::listen(page, is_dragging.setter()));
    html! {
        <>
            { files::file_input(page) }
            { for super::reader::progress(page) }
            <KeepCorrections ..page.clone() />
            if page.editor().panels.is_paste_box_open { <paste_box::PasteBox ..page.clone() /> }
            if *is_dragging {
                <div class="open-drop" data-testid="drop-target">
                    <p>{ "Drop a diagram, a log or a program’s output to open it." }</p>
                </div>
            }
        </>
    }
}
