//! A student's name and answers, as a link or a file.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::editor::features::practice::PracticeTab;
use crate::ui::widgets::{ButtonBuilder, dialog, labelled, remark, tag};
use crate::ui::{Page, share};

pub const NO_DEFENCE: &str = "This is no defence against cheating: anybody can type any name, and Lightcone \
    shows the answers to whoever asks.";

pub fn button(page: &Page) -> ButtonBuilder {
    ButtonBuilder::new(
        "Hand in…",
        page.act(|practice: &mut PracticeTab, editor| {
            editor.dismiss_notice();
            practice.is_handing_in = true;
        }),
    )
}

pub fn hand_in(page: &Page) -> Option<Html> {
    let practice = Some(page.feature::<PracticeTab>()).filter(|it| it.is_handing_in)?;
    let oninput = page.act_with(|practice: &mut PracticeTab, _, event: InputEvent| {
        practice.student = event.target_unchecked_into::<HtmlInputElement>().value();
    });
    let name = tag("input")
        .attr("type", "text")
        .class("wide")
        .attr("maxlength", "100")
        .flag("autofocus", true)
        .value(practice.student.clone())
        .oninput(oninput);
    let body = tag("div")
        .class("hand-in")
        .child(labelled("Your name", name.into()))
        .child(match practice.student.trim() {
            "" => remark("Type your name to get a link and a file for your teacher."),
            student => share::link(page, Some(student.into())),
        })
        .child(remark(NO_DEFENCE));
    let close = page.act(|practice: &mut PracticeTab, _| practice.is_handing_in = false);
    Some(dialog("Hand in".into(), close, body.into()))
}
