//! The one message on show, over the foot of the diagram.

use yew::prelude::*;

use super::parts::CommandButton;
use super::widgets::{Button, CLOSE_ICON, Icon};
use super::{Page, log, open, printed};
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
