//! The root: one top bar, the stage, one side panel and one drawer.

use yew::prelude::*;

use super::code::{CodeColumn, Interpreting};
use super::drawer::drawer;
use super::help::help;
use super::open::Opener;
use super::panel::panel;
use super::stage::{measure_ahead, stage};
use super::top_bar::top_bar;
use super::welcome::welcome;
use super::widgets::{scroll_panel_to_top, tooltip_host};
use super::{
    Page, autosave, exam, export, figure, focus, keys, log, notice, practice, present, reader,
};
use crate::editor::announcements::{announcement, cursor_announcement};
use crate::editor::features::log::LogTab;
use crate::editor::{DrawerTab, Editor, Tab};
use crate::scene::Px;

/// With more events than this, the first drawing would stall the page if it came in one piece.
const MAX_DRAWN_AT_ONCE: usize = 50_000;

#[component]
pub fn App(page: &Page) -> Html {
    let redraw = use_force_update();
    let page = page.current(Callback::from(move |()| redraw.force_update()));
    use_memo((), |()| {
        (
            keys::listen_on_page(&page),
            notice::hold_problems_of_fields(&page),
            focus::settle_after_input(),
        )
    });

    let class = workspace_class(&page, &page.editor());
    use_memo(class.clone(), |class| measure_ahead(&page, &class.to_string()));
    let editor = page.editor();
    // Yew would leave the rest of a slow drawing to the next frame, and show half of the new work.
    use_memo(editor.document_id(), |_| {
        (editor.diagram().event_slots() <= MAX_DRAWN_AT_ONCE).then(focus::settle_soon)
    });
    // Playback puts a run's states at the top.
    let is_watched = editor.moment().is_some() && editor.run().is_some();
    let is_comparing = page.feature::<LogTab>().comparison.is_some();
    use_effect_with((editor.document_id(), editor.panels.tab, is_watched, is_comparing), |_| {
        scroll_panel_to_top()
    });
    // A figure cannot open anything, and a page may have many of them.
    use_effect_with(editor.panels.is_embedded, |&is_embedded| {
        if !is_embedded {
            reader::start_when_idle();
        }
    });
    autosave::use_kept_layout(editor.panels.layout);
    let is_presenting = editor.panels.is_presenting;
    present::use_full_screen(&page, is_presenting);
    let title = match &*editor.document().title {
        "" => "Lightcone".to_owned(),
        title => format!("{title} · Lightcone"),
    };
    let document = gloo::utils::document();
    if document.title() != title {
        document.set_title(&title);
    }
    if editor.panels.is_embedded {
        return html! { <>{ figure::figure(&page, &editor) }<Interpreting ..page.clone() /></> };
    }
    let style =
        editor.panels.layout.drawer_height.map(|height| format!("--drawer:{}px", Px(height)));
    html! {
        <>
            { top_bar(&page, &editor) }
            <main {class} {style}>
                { welcome() }
                if editor.document().script().is_some() && !is_presenting {
                    <CodeColumn ..page.clone() />
                }
                { stage(&page, &editor) }
                if is_presenting {
                    { present::lectern(&page, &editor) }
                } else {
                    { panel(&page, &editor) }
                }
                { drawer(&page, &editor) }
                <div class="unseen" role="status" data-testid="announcement">
                    { announcement(&editor) }
                </div>
                <div class="unseen" role="status">{ cursor_announcement(&editor) }</div>
                { autosave::services(&page) }
                <Opener ..page.clone() />
                { log::services(&page) }
                <Interpreting ..page.clone() />
                { tooltip_host() }
            </main>
            { export::printed_page() }
            { help(&page, &editor) }
            { exam::exam(&page) }
            { practice::dialogs(&page) }
        </>
    }
}

fn workspace_class(page: &Page, editor: &Editor) -> Classes {
    classes!(
        "workspace",
        editor.panels.is_drawer_folded.then_some("drawer-folded"),
        (editor.panels.drawer == DrawerTab::Text).then_some("with-text"),
        (editor.panels.drawer == DrawerTab::Reading).then_some("with-reading"),
        editor.hides_answers().then_some("with-exercise"),
        editor.document().script().map(|_| "with-code"),
        (editor.panels.tab == Tab::Code).then_some("on-code-tab"),
        editor.document().log().map(|_| "with-log"),
        page.feature::<LogTab>().shown_comparison(editor).map(|_| "comparing"),
        editor.panels.layout.is_panel_folded.then_some("panel-folded"),
        editor.panels.is_welcoming.then_some("welcoming"),
        editor.panels.is_presenting.then_some("presenting"),
        editor.run().filter(|run| run.synchronises_clocks()).map(|_| "with-plot"),
    )
}
