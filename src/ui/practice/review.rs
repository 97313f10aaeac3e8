//! A finished exercise, question by question.

use yew::prelude::*;

use super::questions::look;
use super::{class, hand_in, setup};
use crate::diagram::words::shortened;
use crate::editor::Editor;
use crate::editor::features::practice::{PracticeTab, Row};
use crate::practice::Outcome;
use crate::ui::Page;
use crate::ui::widgets::{ButtonBuilder, button_row, paragraph, remark, tag};

pub fn review(page: &Page, editor: &Editor) -> Html {
    let practice = page.feature::<PracticeTab>();
    let Some(review) = &practice.review else { return Html::default() };
    let is_current = editor.document().finished.is_some();
    tag("section")
        .class("review")
        .test_id("review")
        .child(tag("h3").child(if review.student.is_empty() {
            "Your answers"
        } else {
            &review.student
        }))
        .child(tag("p").test_id("score").child(tag("b").child(review.score.clone())))
        .child(review.student.is_empty().then(|| {
            let again = setup::turn(page, |practice, editor, _| practice.try_again(editor));
            button_row([hand_in::button(page), ButtonBuilder::new("Try again", again)])
        }))
        .child((!review.student.is_empty()).then(|| class::opener(page)))
        .child(
            (!is_current)
                .then(|| remark("These are about the diagram as it was set, before your changes.")),
        )
        .children(review.rows.iter().map(row))
        .into()
}

/// Only a mistake lies open at first.
fn row(row: &Row) -> Html {
    let (outcome, sign) = look(&row.mark.outcome);
    let is_amiss = !matches!(row.mark.outcome, Outcome::Right | Outcome::Blank);
    let typed = if row.typed.is_empty() { "nothing".into() } else { shortened(&row.typed, 200) };
    let answers = tag("span")
        .child("Given: ")
        .child(tag("code").class("typed").child(typed))
        .child((outcome != "right").then(|| {
            tag("span").child(". Right: ").child(tag("code").child(shortened(&row.answer, 200)))
        }));
    tag("details")
        .attr("data-question", row.key.clone())
        .attr("data-outcome", outcome)
        .flag("open", is_amiss)
        .child(
            tag("summary")
                .child(tag("b").child(sign))
                .child(shortened(&row.prompt, 600))
                .child(answers),
        )
        .child(is_amiss.then(|| paragraph(outcome, shortened(&row.mark.sentence, 1200))))
        .child(paragraph("practice-worked", shortened(&row.reason, 1200)))
        .into()
}
