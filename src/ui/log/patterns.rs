//! Requests and replies, broadcasts, gathers, and the shape of the selection.

use yew::prelude::*;

use super::rows::{Rows, event_line, heading_line};
use super::search::{BACK_BUTTON, listing, listing_head, on_choose, place, remarks};
use crate::diagram::words::{grouped, listed};
use crate::diagram::{Diagram, EventId};
use crate::editor::Editor;
use crate::editor::features::log::{Listing, LogTab, Part, Search};
use crate::search::Pattern;
use crate::ui::Page;
use crate::ui::widgets::{Menu, MenuItem, focus_soon};

const BY_ARROWS: &str = "This goes by the arrows, and not by the texts.";
const NARROWED: &str = "Only those with a match among their events are listed.";
const HIDDEN_REPLIES: &str = "A reply that told its receiver nothing new has no arrow.";

/// How a pattern is spoken of.
struct Words {
    /// In the menu.
    label: &'static str,
    test_id: &'static str,
    singular: &'static str,
    plural: &'static str,
    definition: String,
}

fn words(pattern: &Pattern, diagram: &Diagram) -> Words {
    let others = Pattern::min_fan(diagram);
    let (label, test_id, singular, plural, definition) = match pattern {
        Pattern::Answered => (
            "Requests with their replies",
            "pattern-answered",
            "request with a reply",
            "requests with a reply",
            "A message, and the one that comes back, even by way of others.".to_owned(),
        ),
        Pattern::Unanswered => (
            "Requests with no reply",
            "pattern-unanswered",
            "request with no reply",
            "requests with no reply",
            "A message that is no reply itself, and gets none.".to_owned(),
        ),
        Pattern::Broadcast => (
            "Broadcasts",
            "pattern-broadcast",
            "broadcast",
            "broadcasts",
            format!("Sends to {others} or more processes, with no receive between them."),
        ),
        Pattern::Gather => (
            "Gathers",
            "pattern-gather",
            "gather",
            "gathers",
            format!("Receives from {others} or more processes, with no send between them."),
        ),
        Pattern::Shape(_) => (
            SHAPE,
            "pattern-shape",
            "place with this shape",
            "places with this shape",
            "The same arrows in the same order, on any processes.".to_owned(),
        ),
    };
    Words { label, test_id, singular, plural, definition }
}

const SHAPE: &str = "The shape of the selection";

pub fn menu(page: &Page) -> Html {
    let page = page.clone();
    let content = move |()| {
        let item = |pattern: Pattern| {
            let Words { label, test_id, definition, .. } = words(&pattern, page.editor().diagram());
            let onclick = listing(&page, Listing::Pattern(pattern));
            html! { <MenuItem {label} detail={definition} {test_id} {onclick} /> }
        };
        html! {
            <>
                { for [Pattern::Answered, Pattern::Unanswered, Pattern::Broadcast, Pattern::Gather].map(item) }
                <MenuItem
                    label={SHAPE}
                    detail="First select some events. Hold Shift, or use “Select more”."
                    test_id="pattern-shape"
                    onclick={page.act(find_shape)}
                />
            </>
        }
    };
    html! { <Menu class="log-patterns" test_id="find-pattern" label="Find a pattern" {content} /> }
}

fn find_shape(log: &mut LogTab, editor: &mut Editor) {
    log.search.find_selected_shape(editor);
    focus_soon(BACK_BUTTON);
}

pub fn occurrences(page: &Page, editor: &Editor, search: &Search, pattern: &Pattern) -> Html {
    let Words { label, singular, plural, definition, .. } = words(pattern, editor.diagram());
    let count = search.answer().occurrences.as_ref().map(|it| it.len());
    let title = match count {
        None => label.to_owned(),
        Some(0) => format!("No {singular}"),
        Some(1) => format!("{}1 {singular}", place(editor, search)),
        Some(count) => format!("{}{} {plural}", place(editor, search), grouped(count as u64)),
    };
    let count = count.filter(|_| search.is_answered()).map(|count| count.to_string());
    let title = html! { <strong role="status" data-testid="pattern-count" data-count={count}>{ title }</strong> };
    let is_inferred = *pattern == Pattern::Unanswered && editor.document().evidence().is_none();
    let about = [
        Some(&*definition),
        Some(BY_ARROWS),
        is_inferred.then_some(HIDDEN_REPLIES),
        (!search.answer().found.query.is_blank()).then_some(NARROWED),
    ];
    let about = about.into_iter().flatten().collect::<Vec<&str>>().join(" ");
    html! {
        <div class="log-listing">
            { listing_head(page, title) }
            { remarks(page, editor, search, Part::Pattern, Some(&about)) }
            { list(page, editor, search, pattern) }
        </div>
    }
}

fn list(page: &Page, editor: &Editor, search: &Search, pattern: &Pattern) -> Option<Html> {
    let occurrences = search.answer().occurrences.clone().filter(|it| it.len() > 0)?;
    let (count, current) = (occurrences.len(), search.current(editor));
    let (timeline, prefix, pattern) =
        (editor.timeline().clone(), editor.view.prefix.clone(), pattern.clone());
    let row = move |index: usize| {
        let (diagram, events) = (timeline.diagram(), occurrences.get(index));
        html! {
            <>
                { heading_line(&route(diagram, &pattern, events)) }
                { event_line(diagram, events[0], &prefix) }
            </>
        }
    };
    Some(
        html! { <Rows name="log-occurrences" {count} lines=2 {current} {row} onchoose={on_choose(page)} /> },
    )
}

/// The processes of an occurrence, such as `ann → bob → ann` or `ann → bob and cat`.
fn route(diagram: &Diagram, pattern: &Pattern, events: &[EventId]) -> String {
    let is_exchange = matches!(pattern, Pattern::Answered | Pattern::Unanswered);
    let mut names: Vec<&str> = Vec::new();
    for name in events.iter().map(|&event| &*diagram.process_of(event).name) {
        let is_new = if is_exchange { names.last() != Some(&name) } else { !names.contains(&name) };
        names.extend(is_new.then_some(name));
    }
    match pattern {
        Pattern::Answered | Pattern::Unanswered => names.join(" → "),
        Pattern::Broadcast => format!("{} → {}", names[0], listed(&names[1..], 3)),
        Pattern::Gather => format!("{} ← {}", names[0], listed(&names[1..], 3)),
        Pattern::Shape(_) => listed(&names, 4),
    }
}
