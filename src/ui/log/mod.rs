//! Loading a log, and the Log tab.

mod controls;
mod form;
mod loading;
mod processes;
mod report;
mod search;
mod selected;
mod worker;

use std::rc::Rc;

use gloo::file::File;
use yew::prelude::*;

pub use selected::record;

use super::Page;
use super::widgets::{Button, Section};
use crate::editor::Editor;
use crate::editor::features::log::LogTab;
use crate::import::TextFile;
use controls::{Checkbox, Executions};
use processes::Processes;

/// Starts loading the files as one log. `notes` are shown once it is open.
pub fn open_files(page: &Page, files: Vec<TextFile>, notes: Vec<String>) {
    loading::start_unseen(page, |log, editor| log.open(editor, files, notes));
}

/// Starts loading large files, of which only the beginnings have been read.
pub fn open_on_disk(page: &Page, beginnings: Vec<TextFile>, files: Vec<File>) {
    loading::start_unseen(page, |log, editor| log.open_on_disk(editor, beginnings, Rc::new(files)));
}

/// What can be on show whichever tab is open: the progress of a log, and the dialog about it.
pub fn services(page: &Page) -> Html {
    html! {
        <>
            { loading::progress(page) }
            { form::form(page) }
        </>
    }
}

/// For the notice, while that is about a log that did not open.
pub fn remedy(page: &Page, editor: &Editor) -> Option<Html> {
    page.feature::<LogTab>().has_refused(editor).then(|| {
        let onclick = loading::on(page, LogTab::reread_refused);
        html! { <Button label="Read it another way…" {onclick} /> }
    })
}

pub fn tab(page: &Page, editor: &Editor) -> Html {
    let log = page.feature::<LogTab>();
    let Some(report) = editor.document().log() else { return Html::default() };
    let about = &editor.document().about;
    let is_folded = editor.view.folds().is_some();
    let fold = page.on(move |editor| editor.set_folded(!is_folded));
    html! {
        <>
            if !about.is_empty() {
                <p class="about" data-testid="about">{ about.clone() }</p>
            }
            { report::all_clear(editor, report) }
            { search::search(page, editor) }
            { selected::selected(page, editor) }
            { report::findings(page, editor, report) }
            if let Some(source) = log.source(editor) {
                <Executions
                    group="execution"
                    names={source.execution_names().to_vec()}
                    current={source.execution}
                    onchoose={loading::with(page, LogTab::open_execution)}
                />
            }
            <Section title="Processes shown">
                <Processes ..page.clone() />
                <Checkbox label="Fold runs of local events" checked={is_folded} onchange={fold} />
            </Section>
            { report::reading(page, editor, report) }
        </>
    }
}
