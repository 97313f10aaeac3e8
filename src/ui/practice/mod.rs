//! The Practice tab, and what it draws on the diagram.

mod claims;
mod questions;
mod setup;

use yew::prelude::*;

use super::Page;
use super::widgets::{fragment, path, tag};
use crate::editor::Editor;
use crate::editor::features::claims::Claims;
use crate::editor::features::practice::PracticeTab;
use crate::editor::features::tags::Tag;
use crate::practice::Question;
use crate::scene::geometry::polyline;
use crate::scene::{Px, Scene, cut};

pub use claims::claims_summary;

pub fn tab(page: &Page, editor: &Editor) -> Html {
    if editor.hides_answers() {
        Html::from(
            fragment().child(questions::paper(page, editor)).child(setup::afterwards(page, editor)),
        )
    } else {
        Html::from(fragment().child(claims_summary(page, editor)).child(setup::start(page, editor)))
    }
}

pub fn overlay(page: &Page, editor: &Editor, scene: &Scene) -> Html {
    let practice = page.feature::<PracticeTab>();
    let claims = page.feature::<Claims>();
    let tags = [practice.tags(editor, scene), claims.tags(editor, scene)].concat();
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
        .unspoken()
        .child(line.map(|line| tag("svg").class("overlay").child(path("practice-cut", line))))
        .children(tags.into_iter().map(mark))
        .into()
}
