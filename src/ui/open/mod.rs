//! Opening files, pastes and recent diagrams.

mod choices;
mod events;
mod files;
mod menu;
mod paste_box;

use yew::prelude::*;

pub use choices::choices;
pub use events::{chooser, file_input, pasted_text};
pub use files::open_text;
pub use menu::open_button;

use super::Page;
use super::printed::Reread;
use crate::ui::widgets::{fragment, tag};

#[component]
pub fn Opener(page: &Page) -> Html {
    let is_dragging = use_state_eq(|| false);
    let typed = page.clone();
    use_effect(move || super::reader::translate_typed(&typed));
    use_memo((), |()| events::listen(page, is_dragging.setter()));
    fragment()
        .child(file_input(page, "open-file"))
        .children(super::reader::progress(page))
        .child(html! { <Reread ..page.clone() /> })
        .child(
            page.editor()
                .panels
                .is_paste_box_open
                .then(|| html! { <paste_box::PasteBox ..page.clone() /> }),
        )
        .child((*is_dragging).then(|| {
            tag("div")
                .class("open-drop")
                .test_id("drop-target")
                .child(tag("p").child("Drop a diagram, a log or a program’s output to open it."))
        }))
        .into()
}
