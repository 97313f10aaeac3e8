//! The list in which a log's processes are shown and hidden.

use yew::prelude::*;

use super::controls::{Checkbox, ROW_HEIGHT, scrolling_list};
use crate::editor::features::log::LogTab;
use crate::ui::Page;
use crate::ui::widgets::{Button, use_window};

const MAX_NAME_LENGTH: usize = 28;

/// Takes the whole page, so that it can look up only the rows that are scrolled into view.
#[component]
pub fn Processes(page: &Page) -> Html {
    let editor = page.editor();
    let diagram = editor.diagram();
    let window = use_window(diagram.processes().len(), ROW_HEIGHT, 0.0, None);
    let choice = |row: usize| {
        let process = diagram.processes()[row];
        let name = diagram.process(process).name.clone();
        let label = diagram.short_name(process, MAX_NAME_LENGTH);
        let is_shown = editor.view.lanes().of_row(row).is_some();
        let onchange = page.on(move |editor| editor.set_hidden(&name, is_shown));
        let show_alone = page.on(move |editor| editor.show_only_rows(|other| other == row));
        html! {
            <div class="log-item">
                <Checkbox label={label.clone()} checked={is_shown} {onchange} />
                <Button label={format!("Only this: {label}")} class="link" onclick={show_alone}>
                    { "only this" }
                </Button>
            </div>
        }
    };
    let show_all = |is_shown: bool| page.on(move |editor| editor.show_only_rows(|_| is_shown));
    let has_matches = !page.feature::<LogTab>().search.answer().found.events.is_empty();
    html! {
        <>
            <div class="log-keys">
                <Button label="All" class="chip" onclick={show_all(true)} />
                <Button label="None" class="chip" onclick={show_all(false)} />
                if has_matches {
                    <Button
                        label="Those with a match"
                        class="chip"
                        onclick={page.act(|log: &mut LogTab, editor| log.search.show_matching_processes(editor))}
                    />
                }
            </div>
            { scrolling_list("log-processes", &window, window.rows.clone().map(choice).collect()) }
        </>
    }
}
