//! A finished exercise, question by question.

use yew::prelude::*;

use super::marks::{outcome_name, outcome_sign};
use super::{class, hand_in, setup};
use crate::diagram::words::shortened;
use crate::editor::Editor;
use crate::editor::features::practice::{PracticeTab, Row};
use crate::practice::Outcome;
use crate::ui::Page;
use crate::ui::widgets::Button;

const EDITED_SINCE: &str =
    "These answers are about the diagram as it was in the exercise, before you changed it.";

pub fn review(page: &Page, editor: &Editor) -> Html {
    let practice = page.feature::<PracticeTab>();
    let Some(review) = &practice.review else { return Html::default() };
    let is_own = review.student.is_empty();
    let title = if is_own { "Your answers" } else { &review.student };
    let try_again = setup::replacing_tab(page, PracticeTab::try_again);
    html! {
        <section class="review" data-testid="review">
            <h3>{ title }</h3>
            <p data-testid="score"><b>{ &review.score }</b></p>
            if is_own {
                <div class="buttons">
                    { hand_in::button(page) }
                    <Button label="Try again" onclick={try_again} />
                </div>
            } else {
                { class::opener(page) }
            }
            if editor.document().finished.is_none() {
                <p class="about">{ EDITED_SINCE }</p>
            }
            for row in &review.rows {
                { question(row) }
            }
        </section>
    }
}

/// It is folded at first, unless something is wrong with the answer.
fn question(row: &Row) -> Html {
    let outcome = &row.mark.outcome;
    let is_amiss = !matches!(outcome, Outcome::Right | Outcome::Blank);
    let typed = if row.typed.is_empty() { "nothing".into() } else { shortened(&row.typed, 200) };
    html! {
        <details
            data-question={row.key.clone()}
            data-outcome={outcome_name(outcome)}
            open={is_amiss}
        >
            <summary>
                <b>{ outcome_sign(outcome) }</b>
                { shortened(&row.prompt, 600) }
                <span>
                    { "Given: " }
                    <code class="typed">{ typed }</code>
                    if *outcome != Outcome::Right {
                        <span>{ ". Right: " }<code>{ shortened(&row.answer, 200) }</code></span>
                    }
                </span>
            </summary>
            if is_amiss {
                <p class={outcome_name(outcome)}>{ shortened(&row.mark.sentence, 1200) }</p>
            }
            <p class="practice-worked">{ shortened(&row.reason, 1200) }</p>
        </details>
    }
}
