//! Whether the program's clocks are right, and how far its messages can be trusted.

use yew::prelude::*;

use crate::diagram::Edit;
use crate::diagram::words::{counted, shortened};
use crate::editor::features::claims::Claims;
use crate::editor::features::printed::Outputs;
use crate::editor::{Editor, Selection, Tab};
use crate::practice::{Standing, Verdict};
use crate::ui::widgets::{
    Button, button_row, class_names, code, fragment, paragraph, remark, section, tag, wrappable,
};
use crate::ui::{Page, clipboard};

/// Its class, its word for scripts, and its sign.
fn look(verdict: &Verdict) -> (&'static str, &'static str, &'static str) {
    match verdict.standing {
        Standing::Right => ("right", "right", "✓"),
        Standing::OtherRule(_) => ("", "valid", "≠"),
        Standing::Incomplete => ("", "incomplete", "?"),
        Standing::Wrong | Standing::Impossible => ("wrong", "broken", "✕"),
    }
}

const GUESSED: &str = "Another send fits each dotted arrow just as well. Select one to settle it.";

const NO_DOUBT: &str = "To leave no doubt, print a name for each message on both its lines: “sends \
    m1”, “receives m1”.";

pub fn verdict(page: &Page, editor: &Editor) -> Html {
    let verdict = page.feature::<Claims>().verdict(editor);
    let Some(verdict) = &*verdict else { return Html::default() };
    if page.feature::<Outputs>().is_refused() {
        return remark("The new lines gave no diagram, so this one is still the earlier output’s.");
    }
    let (class, word, sign) = look(verdict);
    let mut buttons = Vec::new();
    buttons.extend(verdict.first.map(|event| {
        Button::new(
            "Show the event",
            page.as_drawn().on(move |editor| editor.go_to(Selection::Event(event))),
        )
    }));
    if let Standing::OtherRule(rule) = verdict.standing {
        buttons.push(Button::new(
            format!("Switch to {}", rule.slug()),
            page.on(move |editor| _ = editor.edit(&Edit::SetRule(rule))),
        ));
    }
    let line = verdict.first.and_then(|event| editor.diagram().event(event).note.as_ref());
    let quoted = line.map_or(String::new(), |line| format!("\n> {line}"));
    let (title, sizes) = (&editor.document().title, editor.diagram().sizes());
    let (text, handle) = (format!("{}{quoted}\n{title}: {sizes}", verdict.text()), page.clone());
    let copy = move |_| match clipboard::copy(&text) {
        true => handle.update(|editor| editor.tell("The report is copied.")),
        false => handle.update(|editor| {
            editor
                .complain("The browser would not copy the report. Select it, and copy it yourself.")
        }),
    };
    buttons.push(Button::new("Copy the report", copy.into()));
    let mut parts: Vec<Html> =
        verdict.sentences.iter().map(|it| paragraph("", wrappable(&shortened(it, 600)))).collect();
    if let Some(line) = line {
        parts.insert(1, code(shortened(line, 200)));
    }
    tag("section")
        .child(
            tag("div")
                .class(class_names(&[Some("card"), Some("printed-verdict"), Some(class)]))
                .test_id("claims")
                .attr("data-claims", word)
                .child(
                    tag("strong")
                        .child(tag("span").unspoken().child(sign))
                        .child(verdict.headline.clone()),
                )
                .child(fragment().child(parts)),
        )
        .child(button_row(buttons))
        .into()
}

/// On a phone the panel is out of sight, below the diagram.
pub fn headline(page: &Page, editor: &Editor) -> Option<Html> {
    let verdict = page.feature::<Claims>().verdict(editor);
    let verdict = (*verdict).as_ref().filter(|_| !page.feature::<Outputs>().is_refused())?;
    let (class, _, sign) = look(verdict);
    Some(Html::from(
        tag("p")
            .class(class_names(&[Some("headline"), Some(class)]))
            .child(format!("{sign} {}", verdict.headline)),
    ))
}

pub fn messages(page: &Page, editor: &Editor) -> Html {
    let Some(evidence) = editor.document().evidence() else { return Html::default() };
    let (diagram, mut matching) = (editor.diagram(), evidence.matching.join(" "));
    let guesses = diagram.guesses();
    if guesses.is_empty() && diagram.message_count() > 0 && !evidence.is_from_clocks {
        matching += " None is a guess.";
    }
    let doubt = guesses.first().map(|&first| {
        let show = page.as_drawn().on(move |editor| {
            editor.go_to(Selection::Message(first));
            editor.open_tab(Tab::Compare);
        });
        Html::from(
            tag("div")
                .class("card")
                .test_id("guesses")
                .child(tag("b").child(counted(guesses.len(), "guessed message")))
                .child(paragraph("", GUESSED))
                .child(remark(NO_DOUBT))
                .child(Button::new("Show the first", show).class("link")),
        )
    });
    section("Messages", Html::from(fragment().child(paragraph("", matching)).children(doubt)))
}
