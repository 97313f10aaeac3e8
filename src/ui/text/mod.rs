//! The Text tab.

mod status;

use std::fmt::Write;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::widgets::{focus, fragment, tag};
use super::{Page, open};
use crate::editor::Editor;
use crate::editor::features::text::{Draft, TextTab};
use crate::export::notation::PART;
use crate::import::open::is_whole_file;

const MAX_NUMBERED_LINES: usize = 20_000;

pub fn tab(page: &Page, editor: &Editor) -> Html {
    let text_tab = page.feature::<TextTab>();
    let Some(draft) = text_tab.draft(editor) else {
        return tag("p")
            .class("text-too-large")
            .child(
                "This diagram is too large to edit as text. Export gives its notation as a file.",
            )
            .into();
    };
    let line = draft.error.as_ref().and_then(|error| error.line);
    let jump = Callback::from(move |_| {
        go_to_line(line.unwrap_or(1));
    });
    // The status is drawn in the same step as the notice, so that only one is ever the problem.
    tag("div")
        .class("text-tab")
        .child(html! { <TextArea ..page.clone() /> })
        .child(status::beside_text(page, editor, &draft, jump))
        .into()
}

#[component]
fn TextArea(page: &Page) -> Html {
    let text_tab = page.feature::<TextTab>();
    let (area, gutter) = (use_node_ref(), use_node_ref());
    let editor = page.editor();
    let draft = text_tab.draft(&editor);
    let follow_scroll = {
        let (area, gutter) = (area.clone(), gutter.clone());
        move || {
            if let Some((area, gutter)) = area.cast::<Element>().zip(gutter.cast::<Element>()) {
                gutter.set_scroll_top(area.scroll_top());
            }
        }
    };
    {
        let (area, follow_scroll) = (area.clone(), follow_scroll.clone());
        // Not Yew's `value`: setting even the same text loses the browser's own undo.
        use_effect_with(draft.as_ref().map(|draft| draft.text.clone()), move |text| {
            if let Some((area, text)) = area.cast::<HtmlTextAreaElement>().zip(text.as_deref())
                && area.value() != text
            {
                area.set_value(text);
            }
            follow_scroll();
        });
    }
    let Some(draft) = draft else { return Html::default() };

    let oninput = page.act_with(|text_tab: &mut TextTab, editor, event: InputEvent| {
        text_tab.type_text(editor, &event.target_unchecked_into::<HtmlTextAreaElement>().value());
    });
    let onpaste = {
        let page = page.clone();
        move |event: Event| {
            let text = open::pasted_text(&event);
            // Among other lines, copied events would name their processes a second time.
            let area = event.target_unchecked_into::<HtmlTextAreaElement>();
            let length = area.value().trim_end().encode_utf16().count() as u32;
            let replaces_all = area.selection_start() == Ok(Some(0))
                && area.selection_end().is_ok_and(|end| end >= Some(length));
            if is_whole_file(&text) || text.starts_with(PART) && !replaces_all {
                event.prevent_default();
                open::open_text(&page, &text);
            }
        }
    };
    // On arriving and not on leaving: a focused element that is removed blurs in mid-drawing.
    let onfocus = page.act(TextTab::leave);
    let line = draft.error.as_ref().and_then(|error| error.line);
    fragment()
        .child(
            tag("pre")
                .node_ref(gutter)
                .class("text-lines")
                .aria_hidden()
                .child(line_numbers(&draft, line)),
        )
        .child(
            tag("textarea")
                .node_ref(area)
                .aria_label("The diagram as text")
                .test_id("text")
                .attr("wrap", "off")
                .attr("aria-describedby", "text-status")
                .attr("aria-invalid", draft.error.as_ref().map(|_| "true"))
                .verbatim()
                .attr("autocorrect", "off")
                .flag("readonly", !editor.can_draw())
                .oninput(oninput)
                .onpaste(onpaste)
                .onfocus(onfocus)
                .onscroll(move |_| follow_scroll()),
        )
        .into()
}

fn line_numbers(draft: &Draft, wrong: Option<usize>) -> Html {
    let mut parts = [String::new(), String::new(), String::new()];
    for (line, _) in (1..=MAX_NUMBERED_LINES).zip(draft.text.split('\n')) {
        let part = wrong.map_or(0, |wrong| usize::from(line >= wrong) + usize::from(line > wrong));
        let _ = writeln!(parts[part], "{line}");
    }
    let [before, at, after] = parts;
    fragment().child(before).child(tag("b").child(at)).child(after).into()
}

/// Puts the caret at the line's end: with the line selected, the next key would wipe it.
fn go_to_line(line: usize) -> Option<()> {
    let find = |selector| gloo::utils::document().query_selector(selector).ok().flatten();
    let area: HtmlTextAreaElement = find(".text-tab textarea")?.unchecked_into();
    let text = area.value();
    let lengths = text.split('\n').take(line).map(|line| line.encode_utf16().count() as u32 + 1);
    let end = lengths.sum::<u32>().saturating_sub(1);
    area.set_selection_range(end, end).ok()?;
    focus(Some(area.clone().into()));
    let number: HtmlElement = find(".text-lines b")?.unchecked_into();
    area.set_scroll_top(number.offset_top() - area.client_height() / 3);
    Some(())
}
