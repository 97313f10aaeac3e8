//! Loading a log, and the Log tab.

mod background;
mod controls;
mod differences;
mod executions;
mod form;
mod loading;
mod patterns;
mod processes;
mod races;
mod report;
mod rows;
mod search;
mod selected;
mod worker;

use std::rc::Rc;

use gloo::file::File;
use yew::prelude::*;

pub use differences::{LETTERS, comparing, differences, focus_line};
pub use executions::COMPARE_INPUT;
pub use selected::record;

use super::Page;
use super::widgets::{Button, Section, focus_soon};
use crate::editor::Editor;
use crate::editor::features::log::{Listing, LogTab, Purpose, Search};
use crate::import::TextFile;
use background::Background;
use controls::Checkbox;
use executions::OtherExecutions;
use processes::Processes;

/// Starts loading the files as one log. `notes` are shown once it is open.
pub fn open_files(page: &Page, files: Vec<TextFile>, notes: Vec<String>, purpose: Purpose) {
    loading::start_unseen(page, |log, editor| log.open(editor, files, notes, purpose));
}

/// Starts loading large files, of which only the beginnings have been read.
pub fn open_on_disk(page: &Page, beginnings: Vec<TextFile>, files: Vec<File>, purpose: Purpose) {
    loading::start_unseen(page, |log, editor| {
        log.open_on_disk(editor, beginnings, Rc::new(files), purpose)
    });
}

/// What can be on show whichever tab is open: the progress of a log, and the dialog about it.
pub fn services(page: &Page) -> Html {
    html! {
        <>
            { loading::progress(page) }
            { form::form(page) }
            <Background ..page.clone() />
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
            if log.search.is_on_show(editor) {
                { questions(page, editor, &log.search) }
            }
            { selected::selected(page, editor) }
            { report::findings(page, editor, report) }
            if log.search.is_on_show(editor) {
                <OtherExecutions ..page.clone() />
                <Section title="Processes shown">
                    <Processes ..page.clone() />
                    <Checkbox label="Fold runs of local events" checked={is_folded} onchange={fold} />
                </Section>
            } else {
                <Button
                    label="Search, filter or compare this run…"
                    class="link"
                    test_id="show-search"
                    onclick={page.act(ask_for_search)}
                />
            }
            { report::reading(page, editor, report) }
        </>
    }
}

fn ask_for_search(log: &mut LogTab, _: &mut Editor) {
    log.search.ask_for();
    focus_soon(".log-search > input");
}

/// The search box, and whichever list it has.
fn questions(page: &Page, editor: &Editor, search: &Search) -> Html {
    let listing = match &search.question().listing {
        Listing::Matches => html! {
            <>
                { search::matches(page, editor, search) }
                <div class="buttons log-finders">{ races::button(page) }{ patterns::menu(page) }</div>
                { search::syntax() }
            </>
        },
        Listing::Races => races::races(page, editor, search),
        Listing::Pattern(pattern) => patterns::occurrences(page, editor, search, pattern),
    };
    html! { <section>{ search::query(page, editor, search) }{ listing }</section> }
}
