//! The drawer under the diagram.

use yew::prelude::*;

use super::widgets::{Button, TabSpec, icon, tabs};
use super::{Page, printed, table, text};
use crate::diagram::words::counted;
use crate::editor::features::printed::Outputs;
use crate::editor::{DrawerTab, Editor};

const READING: &str = "How it was read";

pub fn drawer(page: &Page, editor: &Editor) -> Html {
    let (current, is_folded) = (editor.panels.drawer, editor.panels.is_drawer_folded);
    let spec = |tab: DrawerTab, label: &'static str| TabSpec {
        label,
        is_current: tab == current,
        onclick: page.on(move |editor| editor.panels.open_drawer(tab)),
    };
    let mut specs = vec![spec(DrawerTab::Table, "Table"), spec(DrawerTab::Text, "Text")];
    let is_printed = editor.document().evidence().is_some() && !editor.hides_answers();
    specs.extend(
        (is_printed || page.feature::<Outputs>().is_refused())
            .then(|| spec(DrawerTab::Reading, READING)),
    );
    let fold = Button::new(
        if is_folded { "Open the drawer" } else { "Fold the drawer away" },
        page.on(|editor| editor.panels.is_drawer_folded ^= true),
    );
    let (label, controls, body) = match current {
        DrawerTab::Text => ("Text", Html::default(), text::tab(page, editor)),
        DrawerTab::Reading => (READING, Html::default(), printed::tab(page, editor)),
        DrawerTab::Table => (
            "Table",
            table::controls(page, editor),
            html! { <table::Table key={editor.work()} ..page.clone() /> },
        ),
    };
    html! {
        <section class="drawer" aria-label="Drawer">
            <div class="drawer-head">
                { tabs("Drawer", specs) }
                if !is_folded { { controls } }
                { summary(editor) }
                { fold.class("quiet").showing(icon(if is_folded { "M7 15l5-5 5 5" } else { "M7 10l5 5 5-5" })) }
            </div>
            if !is_folded { <div class="drawer-body" role="tabpanel" aria-label={label}>{ body }</div> }
        </section>
    }
}

fn summary(editor: &Editor) -> Html {
    let diagram = editor.diagram();
    let (processes, events, messages) =
        (diagram.processes().len(), diagram.event_count(), diagram.message_count());
    html! {
        <p class="summary" data-testid="summary" data-processes={processes.to_string()}
            data-events={events.to_string()} data-messages={messages.to_string()}
            data-guessed={diagram.guesses().len().to_string()}>
            { [counted(processes, "process"), counted(events, "event"), counted(messages, "message")].join(" · ") }
        </p>
    }
}
