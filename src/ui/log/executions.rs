//! Opening another execution, or putting one under the open one.

use yew::prelude::*;

use super::controls::{ROW_HEIGHT, Radio, scrolling_list};
use super::loading;
use crate::diagram::words::counted;
use crate::editor::features::log::LogTab;
use crate::ui::Page;
use crate::ui::widgets::{Button, Section, chooser, use_window};

/// The id of the file input for the other execution.
pub const COMPARE_INPUT: &str = "compare-file";

/// Takes the whole page, so that it can look up only the rows that are scrolled into view.
#[component]
pub fn OtherExecutions(page: &Page) -> Html {
    let (log, editor) = (page.feature::<LogTab>(), page.editor());
    let source = log.source(&editor);
    let (names, current) = source.map_or((&[][..], 0), |it| (it.execution_names(), it.execution));
    let window = use_window(names.len(), ROW_HEIGHT, 0.0, Some(current));
    let row = |index: usize| {
        let open = loading::on(page, move |log, editor| log.open_execution(editor, index));
        let compare =
            loading::on(page, move |log, editor| log.compare_with_execution(editor, index));
        html! {
            <div key={index} class="log-item">
                <Radio group="execution" label={names[index].clone()} checked={index == current} onchange={open} />
                if index != current {
                    <Button label={format!("Compare with {}", names[index])} class="link" onclick={compare}>
                        { "compare" }
                    </Button>
                }
            </div>
        }
    };
    let title = if names.is_empty() {
        "Another execution".to_owned()
    } else {
        counted(names.len(), "execution")
    };
    html! {
        <Section {title}>
            if !names.is_empty() {
                { scrolling_list("log-executions", &window, window.rows.clone().map(row).collect()) }
            }
            <Button label="Compare with other files…" class="link" onclick={chooser(COMPARE_INPUT)} />
        </Section>
    }
}
