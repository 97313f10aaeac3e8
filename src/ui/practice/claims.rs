//! The report on the timestamps that somebody's program printed.

use yew::prelude::*;

use crate::claims::{Check, ClockKind};
use crate::diagram::words::shortened;
use crate::diagram::{Diagram, Edit};
use crate::editor::features::claims::Claims;
use crate::editor::{Editor, Selection};
use crate::ui::widgets::{Button, wrappable};
use crate::ui::{Page, printed};

pub fn claims_summary(page: &Page, editor: &Editor) -> Html {
    if editor.document().evidence().is_some() {
        return printed::verdict(page, editor);
    }
    let checks = page.feature::<Claims>().checks(editor);
    checks.iter().map(|check| report(page, editor.diagram(), check)).collect()
}

fn report(page: &Page, diagram: &Diagram, check: &Check) -> Html {
    let first_difference = check.first.as_ref().map(|first| first.event);
    let is_broken = first_difference.is_some() && check.is_broken();
    let (verdict, headline) = match check.kind {
        _ if first_difference.is_none() => ("right", "The claims are right"),
        _ if is_broken => ("broken", "The claims are not a valid clock"),
        ClockKind::Lamport => ("valid", "The claims differ, but are a valid clock"),
        // Vectors are not called valid, because the search for a false order can stop early.
        _ => ("differs", "The claimed vectors differ"),
    };
    let switch_to = |rule| page.on(move |editor| _ = editor.edit(&Edit::SetRule(rule)));
    let go_to = |event| page.as_drawn().on(move |editor| editor.go_to(Selection::Event(event)));
    html! {
        <div
            class={classes!("card", is_broken.then_some("wrong"), "practice-report")}
            data-testid="claims"
            data-claims={verdict}
        >
            <strong>{ headline }</strong>
            for sentence in check.sentences(diagram) {
                <p>{ wrappable(&shortened(&sentence, 600)) }</p>
            }
            if let Some(event) = first_difference {
                <div class="buttons">
                    for &rule in &check.rules {
                        <Button
                            label={format!("Switch to {}", rule.slug())}
                            onclick={switch_to(rule)}
                        />
                    }
                    <Button
                        label={format!("Go to {}", shortened(diagram.name(event), 16))}
                        onclick={go_to(event)}
                    />
                </div>
            }
        </div>
    }
}
