//! The report on the timestamps that somebody's program printed.

use yew::prelude::*;

use crate::claims::{Check, ClockKind};
use crate::diagram::Edit;
use crate::diagram::words::shortened;
use crate::editor::features::claims::Claims;
use crate::editor::{Editor, Selection};
use crate::ui::widgets::{ButtonBuilder, button_row, paragraph, tag, wrappable};
use crate::ui::{Page, printed};

pub fn claims_summary(page: &Page, editor: &Editor) -> Html {
    if editor.document().evidence().is_some() {
        return printed::verdict(page, editor);
    }
    let claims = page.feature::<Claims>();
    claims.checks(editor).iter().map(|check| report(page, editor, check)).collect()
}

fn report(page: &Page, editor: &Editor, check: &Check) -> Html {
    let diagram = editor.diagram();
    let (class, verdict, headline) = match (&check.first, check.kind) {
        (None, _) => ("card", "right", "The claims are right"),
        _ if check.is_broken() => ("card wrong", "broken", "The claims are not a valid clock"),
        (_, ClockKind::Lamport) => ("card", "valid", "The claims differ, but are a valid clock"),
        // The search for a false order may have been cut short.
        _ => ("card", "differs", "The claimed vectors differ"),
    };
    let mut buttons = Vec::new();
    if let Some(event) = check.first.as_ref().map(|first| first.event) {
        buttons.extend(check.rules.iter().map(|&rule| {
            let switch = page.on(move |editor| _ = editor.edit(&Edit::SetRule(rule)));
            ButtonBuilder::new(format!("Switch to {}", rule.slug()), switch)
        }));
        let go = page.as_drawn().on(move |editor| editor.go_to(Selection::Event(event)));
        buttons
            .push(ButtonBuilder::new(format!("Go to {}", shortened(diagram.name(event), 16)), go));
    }
    let sentences = check.sentences(diagram).into_iter();
    tag("div")
        .class(format!("{class} practice-report"))
        .test_id("claims")
        .attr("data-claims", verdict)
        .child(tag("strong").child(headline))
        .children(sentences.map(|sentence| paragraph("", wrappable(&shortened(&sentence, 600)))))
        .child((!buttons.is_empty()).then(|| button_row(buttons)))
        .into()
}
