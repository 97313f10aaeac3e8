//! The search box, and the list of what it finds.

use yew::prelude::*;

use super::controls::{Checkbox, TextInput};
use super::report::is_problem_elsewhere;
use super::rows::Rows;
use crate::diagram::words::{grouped, shortened};
use crate::editor::Editor;
use crate::editor::features::log::{Listing, LogTab, Part, Question, Search};
use crate::ui::Page;
use crate::ui::focus::scroll_to_diagram;
use crate::ui::parts::name;
use crate::ui::widgets::{Button, CLOSE_ICON, Icon, focus_soon};

pub const BACK_BUTTON: &str = ".log-head > button";

/// Each form of a query, with what it finds.
const SYNTAX: [(&str, &str); 7] = [
    ("write key", "both words"),
    ("write OR read", "either word"),
    ("-read", "not this word"),
    ("\"no reply\"", "this phrase"),
    ("/key \\d+/", "this regex"),
    ("host=alice", "this value of a field"),
    ("(a OR b) c", "parts in brackets"),
];

/// A handler that changes the question.
pub fn asking<T: 'static>(page: &Page, change: impl Fn(&mut Question, T) + 'static) -> Callback<T> {
    page.act_with(move |log: &mut LogTab, _, value| log.search.change(|it| change(it, value)))
}

/// A handler that changes the list. The button that had the focus goes away, so the focus goes to the one that leads back.
pub fn listing<E: 'static>(page: &Page, listing: Listing) -> Callback<E> {
    asking(page, move |question, _| {
        focus_soon(if listing == Listing::Matches { ".log-finders > button" } else { BACK_BUTTON });
        question.listing = listing.clone();
    })
}

/// Gets whether to go backwards.
fn stepping(page: &Page) -> Callback<bool> {
    page.act_with(|log: &mut LogTab, editor, is_backwards| log.search.step(editor, is_backwards))
}

/// For any box of the search: Enter goes to the next row, and Shift+Enter to the one before.
pub fn on_enter(page: &Page) -> Callback<KeyboardEvent> {
    stepping(page).reform(|event: KeyboardEvent| event.shift_key())
}

pub fn on_choose(page: &Page) -> Callback<usize> {
    page.as_drawn().act_with(|log: &mut LogTab, editor, row| {
        log.search.go_to(editor, row);
        scroll_to_diagram();
    })
}

/// The box, and under it how many events it finds.
pub fn query(page: &Page, editor: &Editor, search: &Search) -> Html {
    let step = stepping(page);
    let has_rows = search.listed_count(editor) > 0;
    let found = &search.answer().found;
    let is_counted = search.is_answered() && !found.query.is_blank();
    html! {
        <>
            <div class="log-search">
                <TextInput
                    label="Search text and fields"
                    value={search.question().query.clone()}
                    oninput={asking(page, |question, query| question.query = query)}
                    onenter={on_enter(page)}
                />
                <Button label="Previous match" class="quiet" disabled={!has_rows} onclick={step.reform(|_| true)}>
                    <Icon path="M6 15l6-6 6 6" />
                </Button>
                <Button label="Next match" class="quiet" disabled={!has_rows} onclick={step.reform(|_| false)}>
                    <Icon path="M6 9l6 6 6-6" />
                </Button>
            </div>
            <div class="log-status">
                <p
                    class="log-count"
                    role="status"
                    data-testid="match-count"
                    data-count={is_counted.then(|| found.events.len().to_string())}
                >
                    { match_count(editor, search) }
                </p>
                if let Some(number) = search.job_number() {
                    <p key={number} class="log-busy" data-testid="search-progress">
                        { "Searching… " }
                        <Button label="Stop" class="link" onclick={page.act(|log: &mut LogTab, _| log.search.stop())} />
                    </p>
                }
            </div>
            { remarks(page, editor, search, Part::Query, found.remark.as_deref()) }
        </>
    }
}

/// What is wrong with one part of the question, or else a remark on its answer.
pub fn remarks(
    page: &Page,
    editor: &Editor,
    search: &Search,
    part: Part,
    remark: Option<&str>,
) -> Html {
    let test_id = (!is_problem_elsewhere(page, editor)).then_some("problem");
    html! {
        if let Some(problem) = search.answer().problem_in(part) {
            <p class="log-problem" role="alert" data-testid={test_id}>{ problem }</p>
        } else if let Some(remark) = remark {
            <p class="about" role="status" data-testid="search-remark">{ remark }</p>
        }
    }
}

pub fn syntax() -> Html {
    html! {
        <details class="log-syntax">
            <summary>{ "What can I type?" }</summary>
            <dl>
                for (form, meaning) in SYNTAX {
                    <dt><code>{ form }</code></dt>
                    <dd>{ meaning }</dd>
                }
            </dl>
        </details>
    }
}

/// The title of a list of races or patterns, with the way back to the matches.
pub fn listing_head(page: &Page, title: Html) -> Html {
    let close = listing(page, Listing::Matches);
    html! {
        <div class="log-head">
            { title }
            <Button label="Back to the matches" title="Back to the matches" class="quiet" onclick={close}>
                <Icon path={CLOSE_ICON} />
            </Button>
        </div>
    }
}

/// `3 of ` if a row is selected.
pub fn place(editor: &Editor, search: &Search) -> String {
    search.current(editor).map_or(String::new(), |row| format!("{} of ", grouped(row as u64 + 1)))
}

pub fn matches(page: &Page, editor: &Editor, search: &Search) -> Html {
    let (listed, found) = (search.listed_matches(editor), search.answer().found.clone());
    let (count, timeline, prefix) =
        (listed.len(), editor.timeline().clone(), editor.view.prefix.clone());
    let row = move |index: usize| {
        let [before, found, after] = found.excerpt(timeline.diagram(), listed[index], &prefix);
        html! {
            <span>
                { name(timeline.diagram(), listed[index]) }
                { format!(" {before}") }
                <mark>{ found }</mark>
                { after }
            </span>
        }
    };
    let is_concurrent_only = search.anchor(editor).is_some();
    let toggle =
        page.act(move |log: &mut LogTab, _| log.search.set_concurrent_only(!is_concurrent_only));
    let concurrent_label = editor.selection().first().map(|event| {
        format!("Only concurrent with {}", shortened(editor.diagram().name(event), 24))
    });
    html! {
        <>
            if count > 0 {
                <Rows name="log-matches" {count} current={search.current(editor)} {row} onchoose={on_choose(page)} />
            }
            if let Some(label) = concurrent_label {
                <Checkbox {label} checked={is_concurrent_only} onchange={toggle} />
            }
        </>
    }
}

/// Such as `3 of 12 matches`, or `5 concurrent, among 12 matches`.
fn match_count(editor: &Editor, search: &Search) -> String {
    if search.is_stopped() {
        return "The search was stopped. Press Enter to run it again.".to_owned();
    }
    let found = &search.answer().found;
    let matches = match found.events.len() {
        1 => "1 match".to_owned(),
        count => format!("{} matches", grouped(count as u64)),
    };
    let is_listed = search.question().listing == Listing::Matches;
    let place = if is_listed { place(editor, search) } else { String::new() };
    let concurrent =
        || format!("{place}{} concurrent", grouped(search.listed_count(editor) as u64));
    match (search.anchor(editor), found.query.is_blank()) {
        _ if search.answer().problem_in(Part::Query).is_some() => String::new(),
        (None, true) => String::new(),
        (None, false) => format!("{place}{matches}"),
        (Some(_), true) => concurrent(),
        (Some(_), false) => format!("{}, among {matches}", concurrent()),
    }
}
