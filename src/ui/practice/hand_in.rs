//! A student's name and answers, as a link or a file.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::editor::features::practice::PracticeTab;
use crate::ui::widgets::{Button, Dialog, Labelled};
use crate::ui::{Page, share};

pub const NO_DEFENCE: &str = "This is no defence against cheating: anybody can type any name, and \
    anybody can make Lightcone show the answers.";
const NO_NAME: &str = "Type your name to get a link and a file for your teacher.";

pub fn button(page: &Page) -> Html {
    let onclick = page.act(|practice: &mut PracticeTab, editor| {
        editor.dismiss_notice();
        practice.is_handing_in = true;
    });
    html! { <Button label="Hand in…" {onclick} /> }
}

pub fn dialog(page: &Page) -> Html {
    let practice = page.feature::<PracticeTab>();
    if !practice.is_handing_in {
        return Html::default();
    }
    let student = practice.student.trim();
    let oninput = page.act_with(|practice: &mut PracticeTab, _, event: InputEvent| {
        practice.student = event.target_unchecked_into::<HtmlInputElement>().value();
    });
    let onclose = page.act(|practice: &mut PracticeTab, _| practice.is_handing_in = false);
    html! {
        <Dialog title="Hand in" {onclose}>
            <div class="hand-in">
                <Labelled label="Your name">
                    <input
                        type="text"
                        class="wide"
                        maxlength="100"
                        autofocus=true
                        value={practice.student.clone()}
                        {oninput}
                    />
                </Labelled>
                if student.is_empty() {
                    <p class="about">{ NO_NAME }</p>
                } else {
                    <share::Link page={page.clone()} student={student.to_owned()} />
                }
                <p class="about">{ NO_DEFENCE }</p>
            </div>
        </Dialog>
    }
}
