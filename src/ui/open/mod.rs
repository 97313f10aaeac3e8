//! Opening files, pastes and recent diagrams.

mod choices;
mod events;
mod files;
mod menu;
mod paste_box;
mod recent;

use yew::prelude::*;

pub use choices::choices;
pub use events::{file_input, pasted_text};
pub use files::open_text;
pub use menu::open_button;

use super::printed::Reread;
use super::{Page, log, reader};
use crate::editor::features::log::Purpose;
use paste_box::PasteBox;

/// The id of the file input that the Open menu uses.
const FILE_INPUT: &str = "open-file";

/// Takes the whole page, because it listens for drops and pastes and runs the reader's work.
#[component]
pub fn Opener(page: &Page) -> Html {
    let is_dragging = use_state_eq(|| false);
    use_memo((), |()| events::listen(page, is_dragging.setter()));
    {
        let page = page.clone();
        use_effect(move || reader::translate_typed(&page));
    }
    let is_paste_box_open = page.editor().panels.is_paste_box_open;
    let onclose = page.on(|editor| editor.panels.is_paste_box_open = false);
    html! {
        <>
            { file_input(page, FILE_INPUT, Purpose::Open) }
            { file_input(page, log::COMPARE_INPUT, Purpose::Compare) }
            { reader::progress(page) }
            <Reread ..page.clone() />
            if is_paste_box_open {
                <PasteBox {onclose} oncheck={text_opener(page)} />
            }
            if *is_dragging {
                <div class="open-drop" data-testid="drop-target">
                    <p>{ "Drop a diagram, a log or a program’s output to open it." }</p>
                </div>
            }
        </>
    }
}

/// [`open_text`] as a handler.
pub fn text_opener(page: &Page) -> Callback<String> {
    let page = page.clone();
    Callback::from(move |text: String| open_text(&page, &text))
}
