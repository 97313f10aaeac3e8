//! Which properties hold, why the others do not, and who is left waiting.

use web_sys::{ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use crate::editor::Editor;
use crate::editor::features::run::RunTab;
use crate::protocols::{Property, ProtocolRun};
use crate::ui::Page;
use crate::ui::widgets::{ButtonBuilder, fragment, paragraph, tag};

/// In a few words, and whether all is well.
fn summary(run: &ProtocolRun) -> (String, bool) {
    let mut faults: Vec<&str> = run.failures().map(|failure| failure.headline).collect();
    faults.extend(run.stall().map(|_| "The run has stalled"));
    if faults.is_empty() {
        ("Every property holds".into(), true)
    } else {
        (faults.join(". "), false)
    }
}

/// For where the panel is out of sight.
pub fn headline(editor: &Editor) -> Option<Html> {
    let (text, is_well) = summary(editor.run().filter(|_| !editor.hides_answers())?);
    let (class, sign) =
        if is_well { ("headline brief right", "✓") } else { ("headline brief wrong", "✕") };
    Some(paragraph(class, format!("{sign} {text}")))
}

pub fn verdicts(page: &Page, run: &ProtocolRun) -> Html {
    let aria_label = summary(run).0;
    let stall = run.stall().map(|stall| {
        let body = trouble(page, None, &stall.summary, &stall.waits.join("\n"));
        Html::from(tag("div").class("card run-stall").test_id("stall").child(body))
    });
    tag("section")
        .child(
            tag("p")
                .class("unseen")
                .role("status")
                .test_id("run-status")
                .child(aria_label)
                .child("."),
        )
        .child(stall)
        .child(run.properties().iter().map(|it| property(page, it)).collect::<Html>())
        .into()
}

fn property(page: &Page, property: &Property) -> Html {
    let (class, body) = match &property.failure {
        Some(failure) => {
            let headline = format!("✕ {}", failure.headline);
            ("card wrong", trouble(page, Some(property.slug), &headline, &failure.why))
        }
        None => ("run-holds", Html::from(&property.title)),
    };
    tag("div")
        .class(class)
        .attr("data-property", property.slug)
        .state("data-holds", property.holds())
        .child(body)
        .into()
}

fn trouble(page: &Page, slug: Option<&'static str>, headline: &str, why: &str) -> Html {
    let show = page.act(move |run_tab: &mut RunTab, editor| {
        run_tab.show_trouble(editor, slug);
        scroll_to_diagram();
    });
    fragment()
        .child(tag("strong").child(headline))
        .child(tag("p").child(why).child(" ").child(ButtonBuilder::new("Show", show).class("link")))
        .into()
}

/// On a phone the panel is under the diagram, which may have scrolled away.
fn scroll_to_diagram() {
    if let Some(diagram) = gloo::utils::document().get_element_by_id("diagram") {
        let options = ScrollIntoViewOptions::new();
        options.set_block(ScrollLogicalPosition::Nearest);
        diagram.scroll_into_view_with_scroll_into_view_options(&options);
    }
}
