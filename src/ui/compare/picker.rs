//! Chooses one event of the pair by its name or its text.

use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use crate::diagram::case::folded;
use crate::diagram::words::shortened;
use crate::diagram::{Diagram, EventId};
use crate::editor::features::table::{TableOrder, TableTab};
use crate::editor::{Editor, Selection};
use crate::ui::Page;
use crate::ui::parts::name;
use crate::ui::widgets::{Menu, find, fragment, tag, use_window};

const ROW_HEIGHT: f64 = 30.0;

pub fn picker(page: &Page, editor: &Editor, is_second: bool) -> Html {
    let (diagram, selection) = (editor.diagram(), editor.selection());
    let chosen = if is_second { selection.second() } else { selection.first() };
    let role = if is_second { "Second event" } else { "First event" };
    let label = match chosen {
        // An ellipsis for the process would take the end of the name with it.
        Some(event) if diagram.name(event).len() > 8 => name(diagram, event),
        Some(event) => described(diagram, event),
        None => role.into(),
    };
    let aria_label = chosen.map(|event| {
        format!("{role}: {} on {}", diagram.name(event), diagram.process_of(event).name)
    });
    let page = page.clone();
    let content = move |()| html! { <Choices page={page.clone()} {is_second} /> };
    let test_id = if is_second { "pick-second" } else { "pick-first" };
    html! { <Menu class="picker" {test_id} {label} {aria_label} {content} /> }
}

fn described(diagram: &Diagram, event: EventId) -> Html {
    fragment()
        .child(name(diagram, event))
        .child(format!(" on {}", diagram.short_name(diagram.event(event).process, 24)))
        .into()
}

#[derive(PartialEq, Properties)]
struct ChoicesProps {
    page: Page,
    is_second: bool,
}

#[component]
fn Choices(props: &ChoicesProps) -> Html {
    let (page, is_second) = (&props.page, props.is_second);
    let editor = page.editor();
    let diagram = editor.diagram();
    // What was typed, and the row that Enter would choose.
    let state = use_state(|| (String::new(), 0_usize));
    let events = use_memo((state.0.clone(), editor.shown_revision()), |(typed, _)| {
        matching(page, &editor, typed.trim())
    });
    let active = state.1.min(events.len().saturating_sub(1));
    let window = use_window(events.len(), ROW_HEIGHT, 0.0, Some(active));

    let oninput = {
        let state = state.setter();
        move |event: InputEvent| {
            state.set((event.target_unchecked_into::<HtmlInputElement>().value(), 0))
        }
    };
    let list = window.node.clone();
    let onkeydown = move |event: KeyboardEvent| {
        match event.key().as_str() {
            "ArrowDown" => state.set((state.0.clone(), active + 1)),
            "ArrowUp" => state.set((state.0.clone(), active.saturating_sub(1))),
            "Enter" => {
                let option = find(&list, "#active-choice")
                    .map(wasm_bindgen::JsCast::unchecked_into::<HtmlElement>);
                option.iter().for_each(HtmlElement::click);
            }
            _ => return,
        }
        event.prevent_default();
    };
    let option = |index: usize| {
        let event = events[index];
        let onclick = page.as_drawn().on(move |editor| {
            let (first, second) = (editor.selection().first(), editor.selection().second());
            editor.go_to(if is_second {
                Selection::of(first, Some(event))
            } else {
                Selection::of(Some(event), second)
            });
        });
        Html::from(
            tag("div")
                .class("item")
                .role("option")
                .attr("id", (index == active).then_some("active-choice"))
                .state("aria-selected", index == active)
                .onclick(onclick)
                .child(
                    tag("span").child(match note(&editor, event) {
                        Some(note) => fragment()
                            .child(name(diagram, event))
                            .child(format!(" {}", shortened(editor.view.prefix.strip(note), 80)))
                            .into(),
                        None => described(diagram, event),
                    }),
                ),
        )
    };
    fragment()
        .child(
            tag("input")
                .attr("type", "text")
                .role("combobox")
                .aria_label("Find an event")
                .attr("placeholder", "Type a name or a text")
                .attr("aria-expanded", "true")
                .attr("aria-controls", "choices")
                .attr("aria-activedescendant", (!events.is_empty()).then_some("active-choice"))
                .verbatim()
                .oninput(oninput)
                .onkeydown(onkeydown),
        )
        .child(
            tag("div")
                .node_ref(window.node)
                .attr("id", "choices")
                .class("choices")
                .role("listbox")
                .aria_label("Events")
                .onscroll(window.measure.reform(drop))
                .child(tag("div").style(window.above))
                .children(window.rows.map(option))
                .child(tag("div").style(window.below)),
        )
        .child(
            events
                .is_empty()
                .then(|| tag("p").class("muted").child("No event has that name or text.")),
        )
        .into()
}

/// A log's events are known by their texts.
fn note(editor: &Editor, event: EventId) -> Option<&str> {
    let note = editor.diagram().event(event).note.as_deref();
    let is_told = editor.document().log().is_some();
    note.filter(|_| is_told)
}

/// The event with just that name comes first, and then those in which what was typed ends a word.
fn matching(page: &Page, editor: &Editor, typed: &str) -> Vec<EventId> {
    let table = page.feature::<TableTab>();
    let diagram = editor.diagram();
    let query = folded(typed);
    let has = |name: &str| query.is_empty() || folded(name).contains(&query);
    let events = table.events_in(editor, TableOrder::ByProcess);
    let is_offered = |&event: &EventId| {
        (has(diagram.name(event)) || note(editor, event).is_some_and(has))
            && !diagram.event(event).is_placeholder()
    };
    let ends_word = |text: &str| {
        let text = folded(text);
        let mut rests = text.split(&*query).skip(1);
        rests.any(|rest| !rest.starts_with(char::is_alphanumeric))
    };
    let (mut found, mut partly) = (Vec::new(), Vec::new());
    for event in events.iter().copied().filter(is_offered) {
        let is_whole = query.is_empty()
            || ends_word(diagram.name(event))
            || note(editor, event).is_some_and(ends_word);
        if is_whole { &mut found } else { &mut partly }.push(event);
    }
    found.append(&mut partly);
    if let Some(exact) = found.iter().position(|&event| &**diagram.name(event) == typed) {
        let event = found.remove(exact);
        found.insert(0, event);
    }
    found
}
