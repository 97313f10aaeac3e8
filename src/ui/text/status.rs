//! Beside the text: what is wrong with it, what was left out, and how to write it.

use yew::prelude::*;

use crate::diagram::words::shortened;
use crate::document::ReadError;
use crate::editor::Editor;
use crate::editor::features::text::{Draft, TextTab};
use crate::import::open::is_whole_file;
use crate::ui::widgets::{ButtonBuilder, button_row, fragment, tag};
use crate::ui::{Page, open};

const REMINDER: [(&str, &str); 8] = [
    ("P1: a b c", "A process and its events"),
    ("b -> d: hello", "A message, with a label"),
    ("c -> lost", "A lost message"),
    ("P2 (step 2): d", "A clock that adds 2"),
    ("P3: e=4 f=[2,1,2]", "Your own times, to check"),
    ("note a: starts", "A note on an event"),
    ("select: a d", "The pair to compare"),
    ("1 2", "P1 sends to P2, if no events are listed"),
];

const FROM_A_RUN: &str = "The protocol writes this text, so it is read-only. To change it, choose \
                          “Edit as a drawing” in the Run tab.";

const OF_AN_EXERCISE: &str = "An exercise stays as it was set, so this text is read-only. To change it, \
                              choose “Edit a copy” in the Practice tab.";

pub fn beside_text(
    page: &Page,
    editor: &Editor,
    draft: &Draft,
    jump: Callback<MouseEvent>,
) -> Html {
    let text_tab = page.feature::<TextTab>();
    let why_read_only = if editor.hides_answers() { OF_AN_EXERCISE } else { FROM_A_RUN };
    let notes = draft.notes.iter().map(String::as_str);
    let notes = notes.chain((!editor.can_draw()).then_some(why_read_only));
    let has_displaced = editor.can_draw() && !text_tab.displaced(editor).is_empty();
    let displaced = has_displaced.then(|| {
        let dismiss =
            page.act(|text_tab: &mut TextTab, editor| _ = text_tab.take_displaced(editor));
        button_row([
            ButtonBuilder::new("Bring back my unfinished text", page.act(TextTab::bring_back)),
            ButtonBuilder::new("Dismiss it", dismiss).class("quiet"),
        ])
    });
    let matrix = draft.may_be_output.then(|| {
        let (page, text) = (page.clone(), draft.text.clone());
        let open = move |_| open::open_text(&page, &text);
        button_row([ButtonBuilder::new("Read it as a matrix or a program’s output", open.into())])
    });
    let reminder = REMINDER.iter().map(|&(form, meaning)| {
        Html::from(
            fragment()
                .child(tag("dt").child(tag("code").child(form)))
                .child(tag("dd").child(meaning)),
        )
    });
    tag("div")
        .class("text-side")
        .role("group")
        .aria_label("About the text")
        .focusable()
        .child(
            tag("div")
                .attr("id", "text-status")
                .role("status")
                .children(
                    draft
                        .error
                        .iter()
                        .map(|error| problem(page, editor, draft, error, jump.clone())),
                )
                .children(notes.map(|note| {
                    Html::from(tag("p").class("text-note").test_id("text-note").child(note))
                })),
        )
        .children(displaced)
        .children(matrix)
        .child(editor.can_draw().then(|| {
            fragment().child(tag("dl").children(reminder)).child(
                tag("p")
                    .class("muted")
                    .child("You can also paste Mermaid, PlantUML, a log or a program’s output."),
            )
        }))
        .into()
}

fn problem(
    page: &Page,
    editor: &Editor,
    draft: &Draft,
    error: &ReadError,
    jump: Callback<MouseEvent>,
) -> Html {
    let first = if is_whole_file(&draft.text) {
        let (page, text) = (page.clone(), draft.text.clone());
        let open = move |_| {
            page.update_feature(|text_tab: &mut TextTab, _| text_tab.discard());
            open::open_text(&page, &text);
        };
        Some(ButtonBuilder::new("Open it as a file", open.into()))
    } else {
        error.line.map(|line| ButtonBuilder::new(format!("Go to line {line}"), jump))
    };
    let carry = draft.renaming.as_ref().map(|renaming| {
        let label = match &renaming.names[..] {
            [(old, new)] => {
                format!("Rename {} to {} everywhere", shortened(old, 12), shortened(new, 12))
            }
            _ => "Use the new names everywhere".into(),
        };
        ButtonBuilder::new(label, page.act(TextTab::carry_renaming))
            .class("primary")
            .test_id("carry-renaming")
    });
    let discard = ButtonBuilder::new(
        "Back to the last good text",
        page.act(|text_tab: &mut TextTab, _| text_tab.discard()),
    );
    let is_the_only_one = editor.notice().is_none_or(|notice| !notice.is_problem);
    tag("div")
        .class("text-note wrong")
        .child(tag("p").test_id(is_the_only_one.then_some("problem")).child(error.to_string()))
        .child(button_row(carry.into_iter().chain(first).chain([discard])))
        .into()
}
