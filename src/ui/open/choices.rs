//! The buttons for the diagrams of a text that holds several.

use yew::prelude::*;

use crate::diagram::words::shortened;
use crate::editor::Editor;
use crate::editor::features::choices::Choices;
use crate::import::Choice;
use crate::ui::Page;
use crate::ui::widgets::{ButtonBuilder, tag};

pub fn choices(page: &Page, editor: &Editor) -> Option<Html> {
    let choices = page.feature::<Choices>();
    let (all, open) = choices.offered(editor)?;
    let button = |(place, choice): (usize, &Choice)| {
        let label = format!("{}. {}", place + 1, shortened(&choice.label, 28));
        let choose = page.act(move |choices: &mut Choices, editor| choices.open(editor, place));
        Html::from(
            ButtonBuilder::new(label, choose)
                .class("chip")
                .pressed(place == open)
                .test_id("other-diagram"),
        )
    };
    Some(Html::from(
        tag("div").class("notice-choices").children(all.iter().enumerate().map(button)),
    ))
}
