//! Opening files, pastes and recent diagrams.

mod files;
mod menu;

use yew::prelude::*;

pub use files::{open_text, pasted_text};
pub use menu::open_button;

use super::Page;

#[component]
pub fn Opener(page: &Page) -> Html {
    let is_dragging = use_state_eq(|| false);
    use_memo((), |()| files::listen(page, is_dragging.setter()));
    html! {
        <>
            { files::file_input(page) }
            if *is_dragging {
                <div class="open-drop" data-testid="drop-target">
                    <p>{ "Drop a diagram, or the files of a log, to open it." }</p>
                </div>
            }
        </>
    }
}
