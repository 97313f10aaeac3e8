//! What reading the log found: faulty clocks, notes, skipped lines and the layout.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::loading;
use crate::diagram::words::{counted, grouped, shortened};
use crate::document::report::{ClockProblem, Report};
use crate::editor::features::log::LogTab;
use crate::editor::features::text::TextTab;
use crate::editor::{DrawerTab, Editor};
use crate::ui::widgets::{ButtonBuilder, fragment, paragraph, section, sentence, tag};
use crate::ui::{Page, reader};

const INFERRED: &str = "Arrows are inferred from the clocks. A message that brought no news leaves no \
    trace.";

pub fn findings(page: &Page, editor: &Editor, report: &Report) -> Html {
    let notes = report.sentences();
    let notes: Vec<Html> = notes.map(|note| paragraph("", note)).collect();
    fragment()
        .child((report.problem_count > 0).then(|| problems(page, editor, report)))
        .child(
            (!notes.is_empty())
                .then(|| tag("div").class("card log-notes").test_id("log-notes").child(notes)),
        )
        .into()
}

/// A log's messages come from its clocks, so this is all that can be said for them.
pub fn all_clear(editor: &Editor, report: &Report) -> Option<Html> {
    let is_clear = report.printed.is_none()
        && report.problem_count == 0
        && !editor.diagram().has_placeholders();
    is_clear.then(|| {
        Html::from(
            tag("p")
                .class("log-clear")
                .test_id("claims")
                .attr("data-claims", "right")
                .child("✓ No faulty clock: the logged vectors all fit together."),
        )
    })
}

fn problems(page: &Page, editor: &Editor, report: &Report) -> Html {
    let log = page.feature::<LogTab>();
    let text_tab = page.feature::<TextTab>();
    let item = |problem: &ClockProblem| {
        let (place, event) = (place(&problem.file, problem.line), problem.event.clone());
        let place = match event.is_empty() {
            true => place.into(),
            false => {
                let show = page.on(move |editor| editor.select_named(&[(*event).into()]));
                ButtonBuilder::new(place, show).class("link").into()
            }
        };
        sentence("{}: {}", &[&place, &problem.text.clone().into()])
    };
    let mut items: Vec<Html> = report.problems.iter().map(item).collect();
    if items.len() < report.problem_count as usize {
        items.push(paragraph("", format!("Only the first {} are listed.", items.len())));
    }
    let shows_text = editor.panels.drawer == DrawerTab::Text && !editor.panels.is_drawer_folded;
    let has_rival = editor.notice().is_some_and(|notice| notice.is_problem)
        || log.form().is_some()
        || shows_text && text_tab.draft(editor).is_some_and(|draft| draft.error.is_some());
    tag("div")
        .class("card wrong")
        .test_id((!has_rival).then_some("problem"))
        .child(tag("strong").child(counted(report.problem_count as usize, "faulty clock")))
        .child(tag("div").class("log-list log-notes").focusable().child(items))
        .into()
}

pub fn reading(page: &Page, editor: &Editor, report: &Report) -> Html {
    if report.printed.is_some() {
        return section(
            "How it was read",
            Html::from(tag("p").test_id("recognised").child(report.recognised.clone())),
        );
    }
    let log = page.feature::<LogTab>();
    let check = log.source(editor).map(|source| {
        let (page, source) = (page.clone(), source.clone());
        let read =
            Callback::from(move |_| spawn_local(reader::reread_log(page.clone(), source.clone())));
        Html::from(ButtonBuilder::new("Check it as a program’s output", read).class("link"))
    });
    let change = match log.source(editor) {
        Some(_) => {
            let reread = loading::on(page, |log, editor| log.reread_open(editor));
            ButtonBuilder::new("Change how it is read…", reread).class("link").into()
        }
        None => paragraph(
            "",
            "Only this execution was saved. For another, or to read the log another way, open its files again.",
        ),
    };
    let body = Html::from(
        fragment()
            .child(tag("p").test_id("recognised").child(report.recognised.clone()))
            .child(tag("p").class("about").child(INFERRED))
            .child(change)
            .children(check),
    );
    section("How it was read", body)
}

/// `a.log, line 12`.
pub fn place(file: &str, line: u32) -> String {
    let line = grouped(line.into());
    if file.is_empty() {
        format!("line {line}")
    } else {
        format!("{}, line {line}", shortened(file, 60))
    }
}
