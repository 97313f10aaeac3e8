//! The search box, and the list of what it finds.

use yew::prelude::*;

use super::controls::{Checkbox, ROW_HEIGHT, TextInput, scrolling_list};
use crate::clocks::Timeline;
use crate::diagram::EventId;
use crate::diagram::words::{grouped, shortened};
use crate::editor::Editor;
use crate::editor::features::log::LogTab;
use crate::editor::features::log::query::excerpt;
use crate::ui::Page;
use crate::ui::parts::name;
use crate::ui::widgets::{Button, ByPointer, Icon, use_window};

pub fn search(page: &Page, editor: &Editor) -> Html {
    let log = page.feature::<LogTab>();
    let matches = log.listed_matches(editor);
    let has_matches = !matches.is_empty();
    let count = match_count(&log, editor, matches.len());

    let oninput = page.act_with(|log: &mut LogTab, _, query| log.set_query(query));
    let step = page.act_with(LogTab::step_through_matches);
    let onenter = step.reform(|event: KeyboardEvent| event.shift_key());
    let (previous, next) = (step.reform(|_| true), step.reform(|_| false));
    let is_concurrent_only = log.search_anchor(editor).is_some();
    let toggle = page.act(move |log: &mut LogTab, _| log.set_concurrent_only(!is_concurrent_only));
    let concurrent_label = editor.selection().first().map(|event| {
        format!("Only concurrent with {}", shortened(editor.diagram().name(event), 24))
    });
    html! {
        <section>
            <div class="log-search">
                <TextInput
                    label="Search text and fields"
                    value={log.query().to_owned()}
                    {oninput}
                    {onenter}
                />
                <Button
                    label="Previous match"
                    class="quiet"
                    disabled={!has_matches}
                    onclick={previous}
                >
                    <Icon path="M6 15l6-6 6 6" />
                </Button>
                <Button label="Next match" class="quiet" disabled={!has_matches} onclick={next}>
                    <Icon path="M6 9l6 6 6-6" />
                </Button>
            </div>
            <p class="log-count" role="status" data-testid="match-count">{ count }</p>
            if has_matches {
                <Matches
                    timeline={ByPointer(editor.shown().clone())}
                    matches={ByPointer(matches)}
                    query={log.query().to_owned()}
                    current={log.current_match(editor)}
                    onselect={page.as_drawn().act_with(LogTab::go_to_match)}
                />
            }
            if let Some(label) = concurrent_label {
                <Checkbox {label} checked={is_concurrent_only} onchange={toggle} />
            }
        </section>
    }
}

/// Such as `3 of 12 matches`, or `5 concurrent, among 12 matches`.
fn match_count(log: &LogTab, editor: &Editor, listed: usize) -> String {
    let matches = |count: usize| match count {
        1 => "1 match".to_owned(),
        _ => format!("{} matches", grouped(count as u64)),
    };
    let place = log.current_match(editor).map(|index| format!("{} of ", grouped(index as u64 + 1)));
    let (place, is_blank) = (place.unwrap_or_default(), log.query().trim_ascii().is_empty());
    let concurrent = || format!("{place}{} concurrent", grouped(listed as u64));
    match (log.search_anchor(editor), is_blank) {
        (None, true) => String::new(),
        (None, false) => place + &matches(listed),
        (Some(_), true) => concurrent(),
        (Some(_), false) => {
            format!("{}, among {}", concurrent(), matches(log.matches(editor).len()))
        }
    }
}

#[derive(PartialEq, Properties)]
struct MatchesProps {
    timeline: ByPointer<Timeline>,
    matches: ByPointer<Vec<EventId>>,
    query: AttrValue,
    /// The index of the match that is selected.
    current: Option<usize>,
    onselect: Callback<EventId>,
}

#[component]
fn Matches(MatchesProps { timeline, matches, query, current, onselect }: &MatchesProps) -> Html {
    let diagram = timeline.diagram();
    let window = use_window(matches.len(), ROW_HEIGHT, 0.0, current.or(Some(0)));
    // Enter steps through all the matches, so the Tab key needs to stop at only one of them.
    let tab_stop = current.filter(|index| window.rows.contains(index)).unwrap_or(window.rows.start);
    let row = |index: usize| {
        let event = matches[index];
        let [before, found, after] = excerpt(diagram, event, query);
        html! {
            <button
                type="button"
                class="log-match"
                aria-current={(*current == Some(index)).then_some("true")}
                tabindex={(index != tab_stop).then_some("-1")}
                onclick={onselect.reform(move |_| event)}
            >
                { name(diagram, event) }
                { format!(" {before}") }
                <mark>{ found }</mark>
                { after }
            </button>
        }
    };
    let existing = window.rows.clone().filter(|&index| diagram.has_event(matches[index]));
    scrolling_list("log-matches", &window, existing.map(row).collect())
}
