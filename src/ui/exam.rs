//! The box that works out an exam question on clock synchronisation.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Page;
use super::widgets::{
    ButtonBuilder, button_row, dialog, labelled, menu_item, paragraph, remark, tag, working,
};
use crate::clocks::exam::Method;
use crate::editor::features::exam::Exam;

const LABEL: &str = "Work out an exam question…";
const FORMS: &str = "Type your question’s readings over these, like 10:54:28.342, 3:05 or 20 ms. \
    Put commas between several. A bare number is in ms.";

fn opener(page: &Page) -> Callback<MouseEvent> {
    page.act(|exam: &mut Exam, _| exam.is_open = true)
}

pub fn item(page: &Page) -> Html {
    let detail = "Type its readings, for Cristian, Berkeley or NTP.";
    menu_item(LABEL, detail, Some("exam"), opener(page))
}

pub fn link(page: &Page) -> Html {
    ButtonBuilder::new(LABEL, opener(page)).class("link").into()
}

pub fn exam(page: &Page) -> Option<Html> {
    let exam = Some(page.feature::<Exam>()).filter(|exam| exam.is_open)?;
    let (method, texts) = (exam.method, exam.texts());
    let choice = |choice: Method| {
        let choose = page.act(move |exam: &mut Exam, _| exam.method = choice);
        ButtonBuilder::new(choice.label(), choose).class("chip").pressed(choice == method)
    };
    let mut body =
        tag("div").class("exam").child(button_row(Method::ALL.map(choice))).child(remark(FORMS));
    let mut fields = tag("section");
    for (field, (&(label, _), text)) in method.fields().iter().zip(&texts).enumerate() {
        let oninput = page.act_with(move |exam: &mut Exam, _, event: InputEvent| {
            exam.type_text(field, event.target_unchecked_into::<HtmlInputElement>().value());
        });
        let input =
            tag("input").attr("type", "text").value(text.clone()).verbatim().oninput(oninput);
        fields = fields.child(labelled(label, input.into()));
    }
    let card = tag("div").role("status").test_id("exam-answer");
    body = body.child(fields).child(match method.solve(&texts) {
        Ok(worked) => card
            .class("card")
            .child(tag("strong").child(worked.answer))
            .child(working(&worked.steps)),
        Err(reason) => card.class("card wrong").child(paragraph("", reason)),
    });
    let close = page.act(|exam: &mut Exam, _| exam.is_open = false);
    Some(dialog("An exam question on synchronisation".into(), close, body.into()))
}
