//! The one message on show, over the foot of the diagram.

use yew::prelude::*;

use super::Page;
use super::widgets::{Button, icon};
use crate::editor::{Command, Editor};

pub fn notice(page: &Page, editor: &Editor) -> Html {
    let body = editor.notice().map(|notice| {
        let dismiss = Button::new("Dismiss", page.on(Editor::dismiss_notice)).class("quiet");
        let button = |command| Button::command(page, editor, command);
        let moving = notice.instead.as_ref().map(|_| button(Command::MoveInstead));
        let renumbering = notice.renumbering.map(|command| button(command).label("Renumber"));
        html! {
            <div class={classes!("notice", notice.is_problem.then_some("wrong"))}>
                <p data-testid={if notice.is_problem { "problem" } else { "notice" }}>{ notice.text.clone() }</p>
                { super::log::remedy(page, editor) }
                if let Some(offer) = moving.or(renumbering) { { offer } }
                { dismiss.showing(icon("M6 6l12 12M18 6L6 18")) }
                { super::open::choices(page, editor).unwrap_or_default() }
            </div>
        }
    });
    // The region is always there, because a screen reader only follows one that it already knows.
    html! { <div class="notices" role="alert">{ for body }</div> }
}
