//! Takes each change of an output or of its reading to the reader.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::editor::DrawerTab;
use crate::editor::features::log::LogTab;
use crate::editor::features::printed::{Draft, Outputs};
use crate::editor::printout::Printout;
use crate::import::reading::Request;
use crate::import::remote::Task;
use crate::ui::Page;
use crate::ui::reader::{self, Reply};

/// What is typed is read once the user has paused for this long.
const PAUSE_MS: u32 = 350;

/// Draws nothing. It takes the whole page, because it runs the reader's work on it.
#[component]
pub fn Reread(page: &Page) -> Html {
    let (editor, outputs) = (page.editor(), page.feature::<Outputs>());
    let handle = page.clone();
    use_effect_with(outputs.draft().cloned(), move |draft| {
        let pause = draft.clone().map(|draft| {
            let wait = if draft.is_typed { PAUSE_MS } else { 0 };
            Timeout::new(wait, move || spawn_local(read(handle, draft)))
        });
        move || drop(pause)
    });

    // The worker does one thing at a time, and whatever the user has asked for comes first.
    let is_busy = outputs.wait.is_on()
        || outputs.draft().is_some()
        || page.feature::<LogTab>().job_number().is_some();
    let is_wanted = editor.panels.drawer == DrawerTab::Reading && !is_busy;
    let handle = page.clone();
    use_effect_with(Outputs::unlisted(&editor).filter(|_| is_wanted), move |unlisted| {
        if let Some(printout) = unlisted {
            spawn_local(list(handle, printout.clone()));
        }
    });
    Html::default()
}

/// Finds out which line is which event. The lines are shown even if the reader fails, so that is
/// not worth a complaint.
async fn list(page: Page, printout: Rc<Printout>) {
    let task = Task::Output(Request::confirmed(&printout.reading));
    if let Some(output) = reader::output(&printout.lines.files, task).await {
        Outputs::supply_listing(&printout, output);
        page.update(|_| {});
    }
}

async fn read(page: Page, draft: Rc<Draft>) {
    // The guesses that the user has settled can only be found by comparing with the diagram that
    // the saved reading gives, so that is read first.
    let unlisted = Outputs::unlisted(&page.editor());
    if let Some(printout) = unlisted {
        list(page.clone(), printout).await;
    }
    if page.feature::<Outputs>().draft() != Some(&draft) {
        return;
    }
    match reader::ask(&page, &draft.lines.files, Task::Output(draft.request.clone())).await {
        Reply::Answered(output) => page
            .update_feature(|outputs: &mut Outputs, editor| outputs.supply(editor, &draft, output)),
        Reply::Failed => page.update_feature(|outputs: &mut Outputs, editor| {
            outputs.cancel();
            editor.show_error(reader::failure());
        }),
        Reply::Abandoned => {}
    }
}
