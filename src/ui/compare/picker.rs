//! Chooses one event of the pair by its name or its text.

use yew::prelude::*;

use super::choices::Choices;
use super::logged_text;
use crate::diagram::case::folded;
use crate::diagram::words::shortened;
use crate::diagram::{Diagram, EventId};
use crate::editor::Editor;
use crate::editor::features::table::{TableOrder, TableTab};
use crate::ui::Page;
use crate::ui::parts::name;
use crate::ui::widgets::Menu;

/// A longer name is shown without its process. The two would not fit, and the ellipsis would hide
/// the end of the name as well.
const MAX_NAME_WITH_PROCESS: usize = 8;

/// Which event of the pair a picker chooses.
#[derive(Clone, Copy)]
pub enum Slot {
    First,
    Second,
}

pub fn picker(page: &Page, editor: &Editor, slot: Slot) -> Html {
    let diagram = editor.diagram();
    let chosen = editor.chosen()[slot as usize];
    let (role, test_id) = match slot {
        Slot::First => ("First event", "pick-first"),
        Slot::Second => ("Second event", "pick-second"),
    };
    let label = match chosen {
        Some(event) if diagram.name(event).len() > MAX_NAME_WITH_PROCESS => name(diagram, event),
        Some(event) => name_and_process(diagram, event),
        None => role.into(),
    };
    let aria_label = chosen.map(|event| {
        format!("{role}: {} on {}", diagram.name(event), diagram.process_of(event).name)
    });
    let page = page.clone();
    let content = move |()| choices(&page, slot);
    html! { <Menu class="picker" {test_id} {label} {aria_label} {content} /> }
}

fn choices(page: &Page, slot: Slot) -> Html {
    let search = {
        let page = page.clone();
        move |typed: String| matching(&page.feature(), &page.editor(), typed.trim())
    };
    let describe = {
        let page = page.clone();
        move |event| describe(&page.editor(), event)
    };
    let onchoose = page.as_drawn().with(move |editor, event| {
        let mut pair = editor.chosen();
        pair[slot as usize] = Some(event);
        editor.choose(pair);
    });
    let revision = page.editor().shown_revision();
    html! { <Choices {revision} {search} {describe} {onchoose} /> }
}

fn describe(editor: &Editor, event: EventId) -> Html {
    html! {
        if let Some(text) = logged_text(editor, event) {
            { name(editor.diagram(), event) }
            { format!(" {}", shortened(editor.view.prefix.strip(text), 80)) }
        } else {
            { name_and_process(editor.diagram(), event) }
        }
    }
}

fn name_and_process(diagram: &Diagram, event: EventId) -> Html {
    let process = diagram.short_name(diagram.event(event).process, 24);
    html! { <>{ name(diagram, event) }{ format!(" on {process}") }</> }
}

/// The events whose name or text contains what was typed. The one with exactly that name comes
/// first, then those in which it ends a word, and then the rest.
fn matching(table: &TableTab, editor: &Editor, typed: &str) -> Vec<EventId> {
    let diagram = editor.diagram();
    let query = folded(typed);
    let contains_query = |text: &str| query.is_empty() || folded(text).contains(&query);
    let is_offered = |&event: &EventId| {
        (contains_query(diagram.name(event))
            || logged_text(editor, event).is_some_and(contains_query))
            && !diagram.event(event).is_placeholder()
    };
    let query_ends_word = |text: &str| {
        let text = folded(text);
        let mut rests = text.split(&*query).skip(1);
        rests.any(|rest| !rest.starts_with(char::is_alphanumeric))
    };
    let is_close_match = |&event: &EventId| {
        query.is_empty()
            || query_ends_word(diagram.name(event))
            || logged_text(editor, event).is_some_and(query_ends_word)
    };
    let events = table.events_in(editor, TableOrder::ByProcess);
    let (mut found, mut partial): (Vec<EventId>, Vec<EventId>) =
        events.iter().copied().filter(is_offered).partition(is_close_match);
    found.append(&mut partial);
    if let Some(exact) = found.iter().position(|&event| &**diagram.name(event) == typed) {
        found[..=exact].rotate_right(1);
    }
    found
}
