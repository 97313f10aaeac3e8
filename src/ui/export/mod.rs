//! The Export menu.

mod choices;
mod printing;
mod report;

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::commands::command_handler;
use super::widgets::{Menu, MenuItem};
use super::{Page, download, png};
use crate::editor::features::log::LogTab;
use crate::editor::features::table::TableTab;
use crate::editor::{self, Command};
use crate::export::Format;
use crate::export::formats::{can_export, exported_answers};
use crate::export::table::Answers;
use choices::{Choice, PARTS, WHOLE};
pub use printing::printed_page;
use report::ReportDialog;

/// How much of the document is exported.
#[derive(Clone, Copy)]
enum Extent {
    Whole,
    OnScreen,
}

pub fn menu(page: &Page) -> Html {
    html! { <ExportMenu ..page.clone() /> }
}

/// It takes the whole page because an export reads all of the playground, and because the browser
/// can ask for the printed page at any time.
#[component]
fn ExportMenu(page: &Page) -> Html {
    let answers = use_state_eq(|| Answers::Shown);
    use_memo(*answers, |&answers| printing::listen_for_printing(page, answers));
    let onanswers = {
        let answers = answers.setter();
        Callback::from(move |chosen| answers.set(chosen))
    };
    let is_report_open = use_state_eq(|| false);
    let open_report = {
        let is_open = is_report_open.setter();
        Callback::from(move |should_open| is_open.set(should_open))
    };
    let answers = *answers;
    let content = {
        let (page, onreport) = (page.clone(), open_report.reform(|_| true));
        move |()| menu_items(&page, answers, &onanswers, &onreport)
    };
    html! {
        <>
            <Menu class="export-menu" test_id="export" label="Export" {content} />
            if *is_report_open {
                <ReportDialog page={page.clone()} {answers} onclose={open_report.reform(|()| false)} />
            }
        </>
    }
}

/// `answers` is what the user chose. An exercise leaves its answers blank whatever that is.
fn menu_items(
    page: &Page,
    answers: Answers,
    onanswers: &Callback<Answers>,
    onreport: &Callback<MouseEvent>,
) -> Html {
    let editor = page.editor();
    let is_blank = exported_answers(editor.document(), answers) == Answers::Blank;
    let parts = PARTS.iter().filter(|choice| match choice.format {
        _ if is_blank => false,
        Format::Csv => page.feature::<TableTab>().is_narrowed(&editor),
        _ => !editor.view.viewport().shows_whole_span(),
    });
    let whole = WHOLE.iter().filter(|choice| can_export(editor.document(), choice.format, answers));
    let copy_image = {
        let page = page.clone();
        move |_| png::copy(&page, answers)
    };
    let toggle_blank =
        onanswers.reform(move |_| if is_blank { Answers::Shown } else { Answers::Blank });
    html! {
        <>
            if page.feature::<LogTab>().shown_comparison(&editor).is_some() {
                <p class="muted">{ "The comparison cannot be exported. These export execution A alone." }</p>
            }
            <MenuItem
                label={Command::CopyImage.entry().label}
                test_id="copy-image"
                onclick={copy_image}
            />
            if !is_blank && editor.can(Command::CopyPairs) {
                <MenuItem
                    label={Command::CopyPairs.entry().label}
                    test_id="copy-pairs"
                    onclick={command_handler(page, Command::CopyPairs)}
                />
            }
            for choice in parts {
                { menu_item(page, choice, answers, Extent::OnScreen) }
            }
            for choice in whole {
                if choice.format == Format::Csv {
                    <MenuItem
                        label="Table for a report…"
                        detail="The clocks on show, with their arithmetic if you like"
                        test_id="export-report"
                        onclick={onreport}
                    />
                }
                { menu_item(page, choice, answers, Extent::Whole) }
            }
            <label class="export-blank">
                <input
                    type="checkbox"
                    data-testid="export-blank"
                    checked={is_blank}
                    disabled={editor.hides_answers()}
                    onchange={toggle_blank}
                />
                { "Leave the answers blank, for a worksheet" }
            </label>
        </>
    }
}

fn menu_item(page: &Page, choice: &'static Choice, answers: Answers, extent: Extent) -> Html {
    let detail = if choice.format == Format::Print && page.editor().hides_answers() {
        "The diagram and the questions, with room to answer"
    } else {
        choice.detail
    };
    let page = page.clone();
    let onclick = move |_| export(&page, choice, answers, extent);
    html! { <MenuItem label={choice.label} {detail} test_id={choice.test_id} {onclick} /> }
}

fn export(page: &Page, choice: &'static Choice, answers: Answers, extent: Extent) {
    if matches!(choice.format, Format::Print | Format::AnswerKey) {
        // The print dialog blocks the page, so it waits until the menu has closed.
        let page = page.clone();
        Timeout::new(0, move || printing::print(&page, choice.format)).forget();
        return;
    }
    let exported = match extent {
        Extent::Whole => editor::export(&page.playground(), choice.format, answers),
        Extent::OnScreen => Ok(editor::export_part(&page.playground(), choice.format)),
    };
    page.update(|editor| {
        editor.dismiss_notice();
        let export = match exported {
            Ok(export) => export,
            Err(reason) => return editor.show_error(reason),
        };
        let name = download::file_name(&editor.document().title, choice.extension);
        if let Some(remark) = export.remark {
            editor.show_notice(remark);
        }
        match choice.format {
            Format::Png => png::deliver(page, name, export.text, false),
            _ => download::save_text(editor, &name, choice.media_type, &export.text),
        }
    });
}
