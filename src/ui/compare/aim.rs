//! While a message's end is being chosen: the same choice as buttons.

use yew::prelude::*;

use crate::diagram::words::shortened;
use crate::diagram::{ProcessId, Side};
use crate::editor::{Command, Editor, Purpose};
use crate::ui::Page;
use crate::ui::parts::name;
use crate::ui::widgets::{ButtonBuilder, button_row, fragment, sentence, tag};

pub fn choices(page: &Page, editor: &Editor, purpose: Purpose) -> Html {
    let diagram = editor.diagram();
    let title = match purpose {
        Purpose::Send(event) => {
            Html::from(fragment().child("Send from ").child(name(diagram, event)).child(" to…"))
        }
        Purpose::Transfer(event) => {
            format!("Move {} to…", shortened(diagram.name(event), 40)).into()
        }
        Purpose::Reattach(_, Side::Send) => "Send it from…".into(),
        Purpose::Reattach(_, Side::Receive) => "Let it arrive at…".into(),
    };
    let process = |&id: &ProcessId| {
        ButtonBuilder::new(
            diagram.short_name(id, 24),
            page.as_drawn().on(move |editor| editor.aim_at_process(id)),
        )
    };
    fragment()
        .child(tag("div").class("card").test_id("aim").child(tag("strong").child(title)).child(
            sentence("Click a spot on any line, or an event. Or choose a process here.", &[]),
        ))
        .child(button_row(editor.view.lanes().processes.iter().map(process)))
        .child(button_row([ButtonBuilder::command(page, editor, Command::Cancel)]))
        .into()
}
