//! The dialog in which the user says how a log is laid out, and sees the records that this gives.

use yew::prelude::*;

use super::{choice, executions, loading, radio_group, text_input};
use crate::editor::features::log::{Form, LogSource, LogTab, Pattern, Preview, Way};
use crate::import::log::{Layout, head};
use crate::ui::Page;
use crate::ui::widgets::{
    ButtonBuilder, button_row, code, dialog, fragment, section, sentence, tag,
};

pub fn form(page: &Page) -> Html {
    let log = page.feature::<LogTab>();
    let Some(Form { source, preview }) = log.form() else { return Html::default() };
    let option = |way: Way| {
        let label = match way {
            Way::Recognise => "Recognise it",
            Way::As(layout) => layout.label(),
            Way::Regex => "A regex, as in ShiViz",
        };
        let choose = loading::on(page, move |log, _| log.change_form(&|source| source.way = way));
        choice(Some("layout"), label.into(), way == source.way, choose)
    };
    let mut ways = vec![option(Way::Recognise)];
    ways.extend(Layout::ALL.iter().map(|&layout| option(Way::As(layout))));
    ways.push(option(Way::Regex));
    let start = Html::from(tag("pre").focusable().child(head(&source.files[0].text, 4000)));
    let found = match preview {
        None => sentence("Reading…", &[]),
        Some(Ok(preview)) => records(preview),
        Some(Err(reason)) => Html::from(
            tag("p").class("card wrong event-text").test_id("problem").child(reason.clone()),
        ),
    };
    let submit = ButtonBuilder::new(
        "Read the log",
        loading::on(page, |log, editor| log.submit_form(editor)),
    );
    let is_busy = log.need().is_some();
    let columns = tag("div")
        .class("log-columns")
        .child(section("Layout", radio_group("Layout", ways)))
        .child(section("How the file starts", start));
    let preview =
        tag("div").class("log-preview").test_id("log-preview").state("aria-busy", is_busy);
    let body = tag("div")
        .class("log-form")
        .child(executions(page, source, "other-execution"))
        .child(columns)
        .child((source.way == Way::Regex).then(|| regexes(page, source)))
        .child(preview.child(section("Preview", found)))
        .child(button_row([submit.class("primary")]));
    let title = format!("How to read “{}”", source.name());
    dialog(title.into(), loading::on(page, |log, _| log.close_form()), body.into())
}

fn regexes(page: &Page, source: &LogSource) -> Html {
    let input = |label, value: &str, part: fn(&mut Pattern) -> &mut String| {
        let submit = loading::on(page, |log, editor| log.submit_form(editor));
        let page = page.clone();
        let typed = Callback::from(move |text: String| {
            let change = |source: &mut LogSource| part(&mut source.pattern).clone_from(&text);
            loading::start(&page, |log, _| log.change_form(&change));
        });
        text_input(label, value, typed, submit)
    };
    let groups = code("(?<host>…) (?<clock>…) (?<event>…)".into());
    let body = Html::from(
        fragment()
            .child(input("Regex for a record", &source.pattern.record, |pattern| {
                &mut pattern.record
            }))
            .child(input(
                "Regex between executions, if there are several",
                &source.pattern.delimiter,
                |pattern| &mut pattern.delimiter,
            ))
            .child(sentence(
                "A record has the groups {}. Any other named group becomes a field.",
                &[&groups],
            )),
    );
    section("JavaScript regex", body)
}

fn records(preview: &Preview) -> Html {
    let row = |name: &'static str, cells: &[&str]| {
        let cells: Vec<Html> =
            cells.iter().map(|&cell| Html::from(tag(name).child(cell))).collect();
        Html::from(tag("tr").child(cells))
    };
    let mut rows = vec![row("th", &["Line", "Host", "Clock", "Text", "Fields"])];
    rows.extend(
        preview
            .records
            .iter()
            .map(|cells| row("td", &cells.iter().map(String::as_str).collect::<Vec<_>>())),
    );
    fragment()
        .child(tag("p").role("status").child(preview.summary.clone()))
        .child(tag("table").child(rows))
        .into()
}
