//! The box that works out an exam question on clock synchronisation.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Page;
use super::widgets::{Button, Dialog, Labelled, MenuItem, Working};
use crate::clocks::exam::Method;
use crate::editor::features::exam::Exam;

const LABEL: &str = "Work out an exam question…";
const DETAIL: &str = "Type its clock readings, for Cristian, Berkeley or NTP.";
const FORMS: &str = "Replace these values with the clock readings from your question, written like \
    10:54:28.342, 3:05 PM or 20 ms. If a field takes several values, put commas between them. A \
    number without a unit is in ms.";

fn opener(page: &Page) -> Callback<MouseEvent> {
    page.act(|exam: &mut Exam, _| exam.is_open = true)
}

pub fn item(page: &Page) -> Html {
    html! { <MenuItem label={LABEL} detail={DETAIL} test_id="exam" onclick={opener(page)} /> }
}

pub fn link(page: &Page) -> Html {
    html! { <Button label={LABEL} class="link" onclick={opener(page)} /> }
}

pub fn exam(page: &Page) -> Option<Html> {
    let exam = page.feature::<Exam>();
    if !exam.is_open {
        return None;
    }
    let (method, texts) = (exam.method, exam.texts());
    let labels = method.fields().iter().map(|&(label, _)| label);
    let choose = |method: Method| page.act(move |exam: &mut Exam, _| exam.method = method);
    let type_into = |field: usize| {
        page.act_with(move |exam: &mut Exam, _, event: InputEvent| {
            exam.type_text(field, event.target_unchecked_into::<HtmlInputElement>().value());
        })
    };
    let onclose = page.act(|exam: &mut Exam, _| exam.is_open = false);
    Some(html! {
        <Dialog title="An exam question on synchronisation" {onclose}>
            <div class="exam">
                <div class="buttons">
                    for choice in Method::ALL {
                        <Button
                            label={choice.label()}
                            class="chip"
                            pressed={choice == method}
                            onclick={choose(choice)}
                        />
                    }
                </div>
                <p class="about">{ FORMS }</p>
                <section>
                    for (field, (label, text)) in labels.zip(&texts).enumerate() {
                        <Labelled {label}>
                            <input
                                type="text"
                                value={text.clone()}
                                autocomplete="off"
                                autocapitalize="off"
                                spellcheck="false"
                                oninput={type_into(field)}
                            />
                        </Labelled>
                    }
                </section>
                { answer(method, &texts) }
            </div>
        </Dialog>
    })
}

fn answer(method: Method, texts: &[String]) -> Html {
    match method.solve(texts) {
        Ok(worked) => html! {
            <div class="card" role="status" data-testid="exam-answer">
                <strong>{ worked.answer }</strong>
                <Working lines={worked.steps} />
            </div>
        },
        Err(reason) => html! {
            <div class="card wrong" role="status" data-testid="exam-answer">
                <p>{ reason }</p>
            </div>
        },
    }
}
