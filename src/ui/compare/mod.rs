//! The Compare tab: whatever is selected, explained.

use yew::prelude::*;

use super::widgets::{ButtonBuilder, button_row, fragment, icon, section, sentence, tag};
use super::{Page, more_clocks, practice, wall_clocks};
use crate::diagram::words::counted;
use crate::editor::{Command, Editor, Selection, actions, menu};

mod aim;
mod event;
pub mod message;
mod pair;
mod picker;
mod process;
mod vectors;

pub fn tab(page: &Page, editor: &Editor) -> Html {
    if let Some(purpose) = editor.aiming() {
        return aim::choices(page, editor, purpose);
    }
    if !editor.group().is_empty() {
        let title = format!("{} selected", counted(editor.group().len(), "event"));
        let buttons =
            actions::in_menu(editor).into_iter().map(|it| ButtonBuilder::action(page, editor, it));
        return section(title, button_row(buttons.filter(|_| menu::of(editor).is_none())));
    }
    let has_about = !editor.document().about.is_empty() && !editor.hides_answers();
    // It describes the diagram and the pair as they were opened, so it steps back once they change.
    let is_about_first = has_about && editor.is_as_opened();
    let about = super::parts::about(editor);
    let body = match editor.compared() {
        Selection::Message(message) => return message::details(page, editor, message),
        Selection::Process(process) => return process::details(page, editor, process),
        Selection::Pair(a, b) => pair::judgement(page, editor, a, b),
        Selection::Event(event) => event::details(page, editor, event),
        Selection::None if editor.diagram().events_by_time().is_empty() => sentence(
            "Once there are two events, this panel says whether one happened before the other, and why.",
            &[],
        ),
        Selection::None => sentence(
            "Click an event to see its past and its future. Click a second one to learn how the two are related.",
            &[],
        ),
    };
    let swap = ButtonBuilder::command(page, editor, Command::Swap).class("quiet");
    fragment()
        .child(is_about_first.then(|| about.clone()))
        .child(practice::claims_summary(page, editor))
        .child(more_clocks::details(editor))
        .child(wall_clocks::summary(page, editor))
        .child(
            tag("div")
                .class("pickers")
                .child(picker::picker(page, editor, false))
                .child(swap.showing(icon("M5 9h14l-4-4M19 15H5l4 4")))
                .child(picker::picker(page, editor, true)),
        )
        .child(body)
        .child(
            (has_about && !is_about_first).then(|| {
                tag("details").child(tag("summary").child("About this diagram")).child(about)
            }),
        )
        .into()
}
