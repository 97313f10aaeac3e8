//! The Practice tab, and what it draws on the diagram.

mod claims;
mod questions;
mod setup;

use yew::prelude::*;

use super::Page;
use super::widgets::path;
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
        html! { <>{ questions::paper(page, editor) }{ setup::afterwards(page, editor) }</> }
    } else {
        html! { <>{ claims_summary(page, editor) }{ setup::start(page, editor) }</> }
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
    let tag = |tag: Tag| {
        let class = format!(
            "practice-tag{}{}",
            if tag.is_in_dot { " in-dot" } else { "" },
            if tag.is_wrong { " wrong" } else { "" }
        );
        let style = format!("left:{}px;top:{}px", Px(tag.centre.x), Px(tag.centre.y));
        let name = AttrValue::from(editor.diagram().name(tag.event).clone());
        html! { <span {class} {style} data-tag={name}>{ tag.text }</span> }
    };
    html! {
        <div class="overlay" aria-hidden="true">
            if let Some(line) = line { <svg class="overlay">{ path("practice-cut", line) }</svg> }
            { for tags.into_iter().map(tag) }
        </div>
    }
}
