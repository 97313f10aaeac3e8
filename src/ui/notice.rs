//! The one message on show, over the foot of the diagram.

use yew::prelude::*;

use super::Page;
use super::widgets::{ButtonBuilder, class_names, icon, tag};
use crate::diagram::Edit;
use crate::editor::{Command, Editor};

pub fn notice(page: &Page, editor: &Editor) -> Html {
    let body = editor.notice().map(|notice| {
        let dismiss = ButtonBuilder::new("Dismiss", page.on(Editor::dismiss_notice)).class("quiet");
        let button = |command| ButtonBuilder::command(page, editor, command);
        let moving = notice.instead.as_ref().map(|edit| match edit {
            Edit::KeepingEnds(_) => button(Command::MoveInstead).label("Keep as local"),
            _ => button(Command::MoveInstead),
        });
        let renumbering = notice.renumbering.map(|command| button(command).label("Renumber"));
        let has_refused_lines =
            notice.is_problem && editor.printout().is_some_and(|it| it.is_unopened());
        Html::from(
            tag("div")
                .class(class_names(&[Some("notice"), notice.is_problem.then_some("wrong")]))
                .child(
                    tag("p")
                        .test_id(if notice.is_problem { "problem" } else { "notice" })
                        .child(notice.text.clone()),
                )
                .child(has_refused_lines.then(|| super::printed::shortcut(page)))
                .child(super::log::remedy(page, editor))
                .child(moving.or(renumbering))
                .child(dismiss.showing(icon("M6 6l12 12M18 6L6 18")))
                .child(super::open::choices(page, editor)),
        )
    });
    // The region is always there, because a screen reader only follows one that it already knows.
    tag("div").class("notices").role("alert").children(body).into()
}
