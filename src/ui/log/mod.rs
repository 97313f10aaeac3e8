//! Loading a log, and the Log tab.

mod form;
mod loading;
mod report;
mod search;
mod worker;

use yew::prelude::*;

use super::Page;
use super::parts::{name, verdict};
use super::widgets::{ButtonBuilder, class_names, fragment, section, tag, use_window};
use crate::diagram::EventId;
use crate::diagram::words::{counted, shortened};
use crate::editor::features::log::{LogSource, LogTab};
use crate::editor::{Editor, Selection, Tab};
use crate::import::TextFile;

const MAX_FIELDS: usize = 100;
const MAX_NAME_LENGTH: usize = 33;
const ROW_HEIGHT: f64 = 28.0;

/// Starts loading the files as one log. `notes` are shown once it is open.
pub fn open_files(page: &Page, files: Vec<TextFile>, notes: Vec<String>) {
    loading::start_unseen(page, |log, editor| log.open(editor, files, notes));
}

pub fn open_on_disk(page: &Page, beginnings: Vec<TextFile>, files: Vec<gloo::file::File>) {
    loading::start_unseen(page, |log, editor| {
        log.open_on_disk(editor, beginnings, std::rc::Rc::new(files))
    });
}

pub fn services(page: &Page) -> Html {
    fragment().child(loading::progress(page)).child(form::form(page)).into()
}

/// For the notice, while that is about a log that did not open.
pub fn remedy(page: &Page, editor: &Editor) -> Option<Html> {
    let log = page.feature::<LogTab>();
    let button = || {
        ButtonBuilder::new(
            "Read it another way…",
            loading::on(page, |log, editor| log.reread_refused(editor)),
        )
    };
    log.has_refused(editor).then(|| button().into())
}

pub fn tab(page: &Page, editor: &Editor) -> Html {
    let log = page.feature::<LogTab>();
    let Some(report) = editor.document().log() else { return Html::default() };
    let about = &editor.document().about;
    let is_folded = editor.view.folds().is_some();
    let fold = page.on(move |editor| editor.set_folded(!is_folded));
    let shown = Html::from(fragment().child(html! { <Processes ..page.clone() /> }).child(choice(
        None,
        "Fold runs of local events".into(),
        is_folded,
        fold,
    )));
    fragment()
        .child(
            (!about.is_empty())
                .then(|| tag("p").class("about").test_id("about").child(about.clone())),
        )
        .children(report::all_clear(editor, report))
        .child(search::search(page, editor))
        .child(selected(page, editor))
        .child(report::findings(page, editor, report))
        .child(log.source(editor).map(|source| executions(page, source, "execution")))
        .child(section("Processes shown", shown))
        .child(report::reading(page, editor, report))
        .into()
}

/// Where in the log the event was read, and its fields.
pub fn record(editor: &Editor, event: EventId) -> Html {
    // A field or a line's number may give a timestamp away.
    let origin = editor.diagram().event(event).origin.as_ref();
    let Some(origin) = origin else { return Html::default() };
    let field = |name: &str, value: String| {
        Html::from(
            fragment().child(tag("dt").child(shortened(name, 40))).child(tag("dd").child(value)),
        )
    };
    let mut rows = vec![field("source", report::place(&origin.file, origin.line))];
    let fields = origin.fields.iter().take(MAX_FIELDS);
    rows.extend(fields.map(|(name, value)| field(name, shortened(value, 2000))));
    if origin.fields.len() > MAX_FIELDS {
        rows.push(field("and", counted(origin.fields.len() - MAX_FIELDS, "more field")));
    }
    tag("dl").class("log-record").test_id("record").focusable().child(rows).into()
}

fn selected(page: &Page, editor: &Editor) -> Html {
    let (diagram, selection) = (editor.diagram(), editor.selection());
    let (verdict, link) = match selection {
        Selection::Pair(a, b) => {
            (verdict(editor, a, b, editor.shown().relation(a, b)), "See why in Compare")
        }
        Selection::Event(_) => (Html::default(), "See its clocks and fields in Compare"),
        _ => return Html::default(),
    };
    let line = |event: EventId| {
        let text = diagram.event(event).note.as_ref().map(|note| shortened(note, 240));
        Html::from(
            tag("p")
                .child(name(diagram, event))
                .child(" ")
                .child(text.unwrap_or_else(|| diagram.kind(event))),
        )
    };
    let lines: Vec<Html> =
        selection.first().into_iter().chain(selection.second()).map(line).collect();
    let compare = ButtonBuilder::new(link, page.on(|editor| editor.open_tab(Tab::Compare)));
    tag("section")
        .class("log-selected")
        .test_id("log-selected")
        .child(verdict)
        .child(lines)
        .child(compare.class("link"))
        .into()
}

fn executions(page: &Page, source: &LogSource, group: &'static str) -> Html {
    let option = |(index, name): (usize, &String)| {
        let open = loading::on(page, move |log, editor| log.open_execution(editor, index));
        choice(Some(group), name.clone().into(), index == source.execution, open)
    };
    let options: Vec<Html> = source.execution_names().iter().enumerate().map(option).collect();
    if options.is_empty() {
        return Html::default();
    }
    section(counted(options.len(), "execution"), radio_group("Execution", options))
}

#[component]
fn Processes(page: &Page) -> Html {
    let editor = page.editor();
    let diagram = editor.diagram();
    let window = use_window(diagram.processes().len(), ROW_HEIGHT, 0.0, None);
    let row = |row: usize| {
        let process = diagram.processes()[row];
        let name = diagram.process(process).name.clone();
        let is_shown = editor.view.lanes().of_row(row).is_some();
        let label = diagram.short_name(process, MAX_NAME_LENGTH).into();
        choice(None, label, is_shown, page.on(move |editor| editor.set_hidden(&name, is_shown)))
    };
    let rows = window.rows.clone().map(row).collect();
    windowed(window, "log-processes", rows)
}

fn windowed(window: super::widgets::Window, name: &'static str, rows: Vec<Html>) -> Html {
    tag("div")
        .node_ref(window.node)
        .class(class_names(&[Some("log-list"), Some(name)]))
        .test_id(name)
        .onscroll(window.measure.reform(drop))
        .child(tag("div").style(window.above))
        .child(fragment().child(rows))
        .child(tag("div").style(window.below))
        .into()
}

fn radio_group(label: &'static str, options: Vec<Html>) -> Html {
    tag("div").class("log-list").role("radiogroup").aria_label(label).child(options).into()
}

/// A radio button of that group, or else a checkbox.
fn choice(
    group: Option<&'static str>,
    label: Html,
    checked: bool,
    onchange: Callback<Event>,
) -> Html {
    let kind = if group.is_some() { "radio" } else { "checkbox" };
    tag("label")
        .class("log-choice")
        .child(
            tag("input").attr("type", kind).attr("name", group).checked(checked).onchange(onchange),
        )
        .child(tag("span").child(label))
        .into()
}

/// Reports every keystroke, and Enter with whether Shift was down.
fn text_input(
    label: &'static str,
    value: &str,
    typed: Callback<String>,
    entered: Callback<bool>,
) -> Html {
    let oninput = typed.reform(|event: InputEvent| {
        event.target_unchecked_into::<web_sys::HtmlInputElement>().value()
    });
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.is_composing() {
            event.prevent_default();
            entered.emit(event.shift_key());
        }
    };
    tag("input")
        .attr("type", "search")
        .aria_label(label)
        .attr("placeholder", label)
        .value(value.to_owned())
        .verbatim()
        .oninput(oninput)
        .onkeydown(onkeydown)
        .into()
}
