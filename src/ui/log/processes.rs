//! The list in which a log's processes are shown and hidden.

use yew::prelude::*;

use super::controls::{Checkbox, ROW_HEIGHT, scrolling_list};
use crate::ui::Page;
use crate::ui::widgets::use_window;

const MAX_NAME_LENGTH: usize = 33;

/// Takes the whole page, so that it can look up only the rows that are scrolled into view.
#[component]
pub fn Processes(page: &Page) -> Html {
    let editor = page.editor();
    let diagram = editor.diagram();
    let window = use_window(diagram.processes().len(), ROW_HEIGHT, 0.0, None);
    let checkbox = |row: usize| {
        let process = diagram.processes()[row];
        let name = diagram.process(process).name.clone();
        let label = diagram.short_name(process, MAX_NAME_LENGTH);
        let is_shown = editor.view.lanes().of_row(row).is_some();
        let onchange = page.on(move |editor| editor.set_hidden(&name, is_shown));
        html! { <Checkbox {label} checked={is_shown} {onchange} /> }
    };
    scrolling_list("log-processes", &window, window.rows.clone().map(checkbox).collect())
}
