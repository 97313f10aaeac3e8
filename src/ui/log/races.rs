//! The concurrent pairs among the matches.

use yew::prelude::*;

use super::controls::TextInput;
use super::rows::{Rows, event_line, heading_line};
use super::search::{asking, listing, listing_head, on_choose, on_enter, place, remarks};
use crate::diagram::words::{grouped, shortened};
use crate::editor::Editor;
use crate::editor::features::log::{Listing, LogTab, MAX_LISTED, Part, Search};
use crate::search::fields::likely_keys;
use crate::ui::Page;
use crate::ui::widgets::Button;

const ABOUT: &str = "List the pairs of matches of which neither happened before the other";
const UNGROUPED: &str = "Any two concurrent matches count, even if they use different things.";

pub fn button(page: &Page) -> Html {
    let onclick = listing(page, Listing::Races);
    html! { <Button label="Find races" title={ABOUT} test_id="find-races" {onclick} /> }
}

pub fn races(page: &Page, editor: &Editor, search: &Search) -> Html {
    let (question, answer) = (search.question(), search.answer());
    let races = answer.races.as_ref();
    let count = races.filter(|_| search.is_answered()).map(|it| it.count().to_string());
    let title = html! {
        <strong role="status" data-testid="race-count" data-count={count}>
            { races.map_or("Races".to_owned(), |it| place(editor, search) + &it.summary()) }
        </strong>
    };
    let second_remark = answer.second_found.as_ref().and_then(|it| it.remark.as_deref());
    let is_ungrouped = races.is_some_and(|it| it.count() > 0 && it.key_count() == 0);
    let key_remark =
        races.and_then(|it| it.remark.as_deref()).or(is_ungrouped.then_some(UNGROUPED));
    html! {
        <div class="log-listing">
            { listing_head(page, title) }
            <div class="log-setting">
                <span aria-hidden="true">{ "Against" }</span>
                <TextInput
                    label="Against the matches of a second query"
                    placeholder="each other, or a second query"
                    value={question.second_query.clone()}
                    oninput={asking(page, |question, query| question.second_query = query)}
                    onenter={on_enter(page)}
                />
            </div>
            { remarks(page, editor, search, Part::SecondQuery, second_remark) }
            <div class="log-setting">
                <span aria-hidden="true">{ "Same" }</span>
                <TextInput
                    label="Same field, or capture of a regex"
                    placeholder="field, or /key (\\w+)/"
                    value={question.grouping.clone()}
                    oninput={asking(page, |question, key| question.grouping = key)}
                    onenter={on_enter(page)}
                />
            </div>
            { remarks(page, editor, search, Part::Grouping, key_remark) }
            if question.grouping.trim().is_empty() {
                { suggested_keys(page, editor, search) }
            }
            { list(page, editor, search) }
            { busiest_keys(page, search) }
            if races.is_some_and(|it| it.count() > MAX_LISTED as u64) {
                <p class="about">{ format!("The first {} are listed.", grouped(MAX_LISTED as u64)) }</p>
            }
        </div>
    }
}

/// The fields that the matches have. Choosing one also opens the first race.
fn suggested_keys(page: &Page, editor: &Editor, search: &Search) -> Html {
    let (diagram, found) = (editor.timeline().diagram(), &search.answer().found);
    let names = likely_keys(
        diagram,
        if found.query.is_blank() { diagram.events_by_time() } else { &found.events },
    );
    let chip = |name: String| {
        let label = format!("Same {name}");
        let onclick = page.act(move |log: &mut LogTab, editor| {
            log.search.change(|question| question.grouping.clone_from(&name));
            log.search.step(editor, false);
        });
        html! { <Button {label} class="chip" {onclick} /> }
    };
    html! {
        if !names.is_empty() {
            <div class="log-keys">{ for names.into_iter().map(chip) }</div>
        }
    }
}

/// Each leads to its first race.
fn busiest_keys(page: &Page, search: &Search) -> Option<Html> {
    let races = search.answer().races.as_ref().filter(|races| races.keys_with_races > 1)?;
    let chip = |(key, count, first): (&str, u64, u64)| {
        let label = format!("{} on {}", grouped(count), shortened(key, 24));
        let onclick = on_choose(page).reform(move |_| first as usize);
        html! { <Button {label} class="chip" disabled={first >= MAX_LISTED as u64} {onclick} /> }
    };
    Some(html! {
        <details>
            <summary>{ "The keys with most races" }</summary>
            <div class="log-keys" data-testid="busiest-keys">{ for races.busiest_keys().map(chip) }</div>
        </details>
    })
}

fn list(page: &Page, editor: &Editor, search: &Search) -> Option<Html> {
    let races = search.answer().races.clone().filter(|races| races.count() > 0)?;
    let (timeline, prefix) = (editor.timeline().clone(), editor.view.prefix.clone());
    let lines = if races.key_count() > 0 { 3 } else { 2 };
    let row = move |index: usize| {
        let Some(race) = races.get(&timeline, index as u64) else { return Html::default() };
        html! {
            <>
                { race.key.map(heading_line) }
                { for race.events.map(|event| event_line(timeline.diagram(), event, &prefix)) }
            </>
        }
    };
    let (count, current) = (search.listed_count(editor), search.current(editor));
    Some(
        html! { <Rows name="log-races" {count} {lines} {current} {row} onchoose={on_choose(page)} /> },
    )
}
