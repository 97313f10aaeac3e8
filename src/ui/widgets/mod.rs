//! Small parts that know nothing of diagrams.

mod button;
mod dialog;
mod field;
pub mod list;
mod menu;
mod svg;
mod tabs;
mod tag;
mod window;
mod words;

use yew::prelude::*;

pub use super::focus::{find, focus, focus_diagram, scroll_page_to_top, scroll_panel_to_top};
pub use button::{Button, commanding};
pub use dialog::dialog;
pub use field::{Field, labelled, whole_number};
pub use menu::{Menu, menu_heading, menu_item, step_from};
pub use svg::{icon, path, position, px};
pub use tabs::{TabSpec, tabs};
pub use tag::{class_names, fragment, tag};
pub use window::{Window, use_window};
pub use words::{code, paragraph, remark, sentence, working, wrappable};

/// A titled part of a side panel.
pub fn section(title: impl Into<Html>, body: Html) -> Html {
    tag("section").child(tag("h3").child(title.into())).child(body).into()
}

pub fn button_row(buttons: impl IntoIterator<Item = Button>) -> Html {
    row_of(buttons.into_iter().map(Html::from).collect())
}

fn row_of(buttons: Html) -> Html {
    tag("div").class("buttons").child(buttons).into()
}
