//! The Compare tab: whatever is selected, explained.

use yew::prelude::*;

use super::widgets::{Button, button_row, icon, section, sentence};
use super::{Page, practice, wall_clocks};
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
            actions::in_menu(editor).into_iter().map(|it| Button::action(page, editor, it));
        return section(title, button_row(buttons.filter(|_| menu::of(editor).is_none())));
    }
    let has_about = !editor.document().about.is_empty() && !editor.hides_answers();
    // It describes the diagram and the pair as they were opened, so it steps back once they change.
    let is_about_first = has_about && editor.is_as_opened();
    let about =
        html! { <p class="about" data-testid="about">{ editor.document().about.clone() }</p> };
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
    let swap = Button::command(page, editor, Command::Swap).class("quiet");
    html! {
        <>
            if is_about_first { { about.clone() } }
            { practice::claims_summary(page, editor) }
            { wall_clocks::summary(page, editor) }
            <div class="pickers">
                { picker::picker(page, editor, false) }
                { swap.showing(icon("M5 9h14l-4-4M19 15H5l4 4")) }
                { picker::picker(page, editor, true) }
            </div>
            { body }
            if has_about && !is_about_first { <details><summary>{ "About this diagram" }</summary>{ about }</details> }
        </>
    }
}
