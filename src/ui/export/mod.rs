//! The Export menu and the printed page.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::sandbox::{Permission, WAY_OUT, permission};
use super::widgets::{Menu, commanding, fragment, menu_item, tag};
use super::{Page, download, png};
use crate::editor::features::table::TableTab;
use crate::editor::{self, Command};
use crate::export::Format;
use crate::export::formats::{can_export, exported_answers};
use crate::export::table::Answers;

struct Choice {
    format: Format,
    test_id: &'static str,
    label: &'static str,
    detail: &'static str,
    extension: &'static str,
    media_type: &'static str,
}

macro_rules! choices {
    ($($format:ident, $id:literal, $label:literal, $detail:literal, $extension:literal, $media_type:literal;)*) => {
        &[$(Choice {
            format: Format::$format,
            test_id: concat!("export-", $id),
            label: $label,
            detail: $detail,
            extension: $extension,
            media_type: $media_type,
        }),*]
    };
}

const CHOICES: &[Choice] = choices! {
    Svg, "svg", "SVG picture", "The whole diagram, shaded as it is now", "svg", "image/svg+xml";
    Png, "png", "PNG picture", "For slides and chats", "png", "image/svg+xml";
    Tikz, "tikz", "TikZ figure", "For LaTeX", "tex", "text/plain";
    Print, "print", "Print…", "The diagram and its table, on paper or as a PDF", "", "";
    AnswerKey, "answer-key", "Print the answer key…", "The same questions, with their answers and reasons", "", "";
    Csv, "csv", "CSV table", "Every timestamp, for a spreadsheet or a script", "csv", "text/csv";
    Markdown, "markdown", "Markdown table", "For a README or a report", "md", "text/markdown";
    Json, "json", "Document (JSON)", "Opens here again exactly as it is", "json", "application/json";
    Notation, "notation", "Notation", "The diagram as text to edit", "txt", "text/plain";
    Mermaid, "mermaid", "Mermaid", "A sequence diagram, for a README or a wiki", "mmd", "text/plain";
    Log, "log", "ShiViz log", "Every event with the vector that it has here", "log", "text/plain";
    LogWithoutGaps, "log-without-gaps", "ShiViz log, without gaps", "ShiViz refuses a log with missing events. This counts only the logged ones, so vectors change and verdicts stay.", "log", "text/plain";
};

const PARTS: &[Choice] = choices! {
    Png, "in-view", "PNG of the part in view", "", "png", "image/svg+xml";
    Csv, "listed", "CSV of the rows listed", "", "csv", "text/csv";
};

thread_local! {
    /// The browser's own Print always gives the usual sheet.
    static NEXT_SHEET: Cell<Format> = const { Cell::new(Format::Print) };
}

pub fn menu(page: &Page) -> Html {
    html! { <ExportMenu ..page.clone() /> }
}

/// Empty, except while the browser prints.
pub fn printed_page() -> Html {
    tag("div").attr("id", "printed").into()
}

#[component]
fn ExportMenu(page: &Page) -> Html {
    let is_blank = use_state_eq(|| false);
    let wished = if *is_blank { Answers::Blank } else { Answers::Shown };
    use_memo(wished, |&wished| listen_for_printing(page, wished));
    let page = page.clone();
    let content = move |()| {
        let editor = page.editor();
        let checked = exported_answers(editor.document(), wished) == Answers::Blank;
        let is_blank = is_blank.clone();
        let item = |choice: &'static Choice, is_part: bool| {
            let onclick = {
                let page = page.clone();
                Callback::from(move |_| export(&page, choice, wished, is_part))
            };
            let is_paper = choice.format == Format::Print && editor.hides_answers();
            let detail = if is_paper {
                "The diagram and the questions, with room to answer"
            } else {
                choice.detail
            };
            menu_item(choice.label, detail, Some(choice.test_id), onclick)
        };
        let copy_image = {
            let page = page.clone();
            Callback::from(move |_| png::copy(&page, wished))
        };
        let is_wanted = |choice: &&Choice| match choice.format {
            _ if checked => false,
            Format::Csv => page.feature::<TableTab>().is_narrowed(&editor),
            _ => !editor.view.viewport().shows_whole_span(),
        };
        let offered =
            CHOICES.iter().filter(|choice| can_export(editor.document(), choice.format, wished));
        Html::from(
            fragment()
                .child(menu_item(
                    Command::CopyImage.entry().label,
                    "",
                    Some("copy-image"),
                    copy_image,
                ))
                .child((!checked && editor.can(Command::CopyPairs)).then(|| {
                    menu_item(
                        Command::CopyPairs.entry().label,
                        "",
                        Some("copy-pairs"),
                        commanding(&page, Command::CopyPairs),
                    )
                }))
                .children(PARTS.iter().filter(is_wanted).map(|choice| item(choice, true)))
                .children(offered.map(|choice| item(choice, false)))
                .child(
                    tag("label")
                        .class("export-blank")
                        .child(
                            tag("input")
                                .attr("type", "checkbox")
                                .test_id("export-blank")
                                .checked(checked)
                                .flag("disabled", editor.hides_answers())
                                .onchange(move |_| is_blank.set(!checked)),
                        )
                        .child("Leave the answers blank, for a worksheet"),
                ),
        )
    };
    html! { <Menu class="export-menu" test_id="export" label={Html::from("Export")} {content} /> }
}

fn export(page: &Page, choice: &'static Choice, wished: Answers, is_part: bool) {
    if matches!(choice.format, Format::Print | Format::AnswerKey) {
        // Later, so that the menu has closed before the dialog blocks the page.
        let page = page.clone();
        Timeout::new(0, move || print(&page, choice.format)).forget();
        return;
    }
    let exported = match is_part {
        true => Ok(editor::export_part(&page.playground(), choice.format)),
        false => editor::export(&page.playground(), choice.format, wished),
    };
    page.update(|editor| {
        editor.dismiss_notice();
        let export = match exported {
            Ok(export) => export,
            Err(reason) => return editor.complain(reason),
        };
        let name = download::file_name(&editor.document().title, choice.extension);
        export.remark.into_iter().for_each(|remark| editor.tell(remark));
        match choice.format {
            Format::Png => png::deliver(page, name, export.text, false),
            _ => download::save_text(editor, &name, choice.media_type, &export.text),
        }
    });
}

/// Where a sandbox forbids it, the browser does not even begin.
fn print(page: &Page, sheet: Format) {
    let (window, has_begun) = (gloo::utils::window(), Rc::new(Cell::new(false)));
    let begun = has_begun.clone();
    let _listener = EventListener::new(&window, "beforeprint", move |_| begun.set(true));
    NEXT_SHEET.set(sheet);
    let _ = window.print();
    if !has_begun.get() && !matches!(permission("allow-modals"), Permission::Given) {
        NEXT_SHEET.set(Format::Print);
        page.update(|editor| {
            editor.complain(format!("The page around this one blocks printing. {WAY_OUT}"))
        });
    }
}

/// The browser lays the page out as soon as its event returns, too soon for a render by Yew.
fn listen_for_printing(page: &Page, wished: Answers) -> [EventListener; 2] {
    let fill = |html: &str| {
        let printed = gloo::utils::document().get_element_by_id("printed");
        printed.inspect(|printed| printed.set_inner_html(html));
    };
    let (page, window) = (page.clone(), gloo::utils::window());
    [
        EventListener::new(&window, "beforeprint", move |_| {
            let sheet = editor::export(&page.playground(), NEXT_SHEET.get(), wished);
            fill(sheet.as_ref().map_or("", |sheet| &sheet.text));
        }),
        EventListener::new(&window, "afterprint", move |_| {
            NEXT_SHEET.set(Format::Print);
            fill("");
        }),
    ]
}
