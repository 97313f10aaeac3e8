//! The Practice tab, and what it draws on the diagram.

mod claims;
mod class;
mod hand_in;
mod questions;
mod review;
mod setup;
mod sketch;

use yew::prelude::*;

use super::Page;
use super::widgets::{fragment, path, tag};
use crate::editor::Editor;
use crate::editor::features::claims::Claims;
use crate::editor::features::practice::PracticeTab;
use crate::editor::features::printed::Outputs;
use crate::editor::features::tags::Tag;
use crate::practice::Question;
use crate::scene::geometry::polyline;
use crate::scene::{Px, Scene, cut};

pub use claims::claims_summary;

pub fn tab(page: &Page, editor: &Editor) -> Html {
    let parts = match editor.hides_answers() {
        true => [questions::paper(page, editor), Html::default(), setup::afterwards(page, editor)],
        false => {
            [review::review(page, editor), claims_summary(page, editor), setup::start(page, editor)]
        }
    };
    parts.into_iter().collect()
}

pub fn dialogs(page: &Page) -> Html {
    fragment().child(hand_in::hand_in(page)).child(class::class(page)).into()
}

pub fn overlay(page: &Page, editor: &Editor, scene: &Scene) -> Html {
    if let Some(sketch) = sketch::overlay(page, editor, scene) {
        return sketch;
    }
    let practice = page.feature::<PracticeTab>();
    let claims = page.feature::<Claims>();
    let doubts = page.feature::<Outputs>().tags(editor, scene);
    let tags = [practice.tags(editor, scene), claims.tags(editor, scene), doubts].concat();
    let line = match practice.question_on_diagram(editor) {
        Some(Question::Cut(asked)) => {
            let line = cut::line(&editor.bare_frame(editor.shown()), &asked);
            (!line.is_empty()).then(|| polyline(&line))
        }
        _ => None,
    };
    if tags.is_empty() && line.is_none() {
        return Html::default();
    }
    let mark = |mark: Tag| {
        let class = format!(
            "practice-tag{}{}",
            if mark.is_in_dot { " in-dot" } else { "" },
            if mark.is_wrong { " wrong" } else { "" }
        );
        let style = format!("left:{}px;top:{}px", Px(mark.centre.x), Px(mark.centre.y));
        let name = AttrValue::from(editor.diagram().name(mark.event).clone());
        Html::from(tag("span").class(class).style(style).attr("data-tag", name).child(mark.text))
    };
    tag("div")
        .class("overlay")
        .aria_hidden()
        .child(line.map(|line| tag("svg").class("overlay").child(path("practice-cut", line))))
        .children(tags.into_iter().map(mark))
        .into()
}
