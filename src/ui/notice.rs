//! The one message on show, over the foot of the diagram.

use gloo::events::{EventListener, EventListenerOptions};
use yew::prelude::*;

use super::parts::CommandButton;
use super::widgets::{Button, CLOSE_ICON, Icon};
use super::{Page, keys, log, open, printed};
use crate::diagram::Edit;
use crate::editor::{Command, Editor, Notice};

pub fn notice(page: &Page, editor: &Editor) -> Html {
    // The region is always there, because a screen reader only follows one that it already knows.
    html! {
        <div class="notices" role="alert">
            if let Some(notice) = editor.notice() {
                { body(page, editor, notice) }
            }
        </div>
    }
}

fn body(page: &Page, editor: &Editor, notice: &Notice) -> Html {
    let has_refused_lines =
        notice.is_problem && editor.printout().is_some_and(|it| it.is_unopened());
    let offer = match (&notice.instead, notice.renumbering) {
        (Some(Edit::KeepingEnds(_)), _) => Some((Command::MoveInstead, Some("Keep as local"))),
        (Some(_), _) => Some((Command::MoveInstead, None)),
        (None, renumbering) => renumbering.map(|command| (command, Some("Renumber"))),
    };
    html! {
        <div class={classes!("notice", notice.is_problem.then_some("wrong"))}>
            <p data-testid={if notice.is_problem { "problem" } else { "notice" }}>
                { notice.text.clone() }
            </p>
            if has_refused_lines {
                { printed::shortcut(page) }
            }
            { log::remedy(page, editor) }
            if let Some((command, label)) = offer {
                <CommandButton page={page.clone()} {command} {label} />
            }
            <Button label="Dismiss" class="quiet" onclick={page.on(Editor::dismiss_notice)}>
                <Icon path={CLOSE_ICON} />
            </Button>
            { open::choices(page, editor) }
        </div>
    }
}

/// Keeps the reason why a field's value was refused on show through the click that left the field.
pub fn hold_problems_of_fields(page: &Page) -> [EventListener; 3] {
    ["change", "pointerdown", "keydown"].map(|kind| {
        let page = page.clone();
        // A change is heard after the field's own handler, and the next action before any other.
        let options = match kind {
            "change" => EventListenerOptions::default(),
            _ => EventListenerOptions::run_in_capture_phase(),
        };
        EventListener::new_with_options(&gloo::utils::document(), kind, options, move |event| {
            if kind != "change" {
                page.update_if(Editor::release_problem);
            } else if keys::is_typing(event) {
                page.update(Editor::hold_problem);
            }
        })
    })
}
