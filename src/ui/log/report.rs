//! What reading the log found: faulty clocks, notes, skipped lines and the layout.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::loading;
use crate::diagram::words::{counted, grouped, shortened};
use crate::document::report::{ClockProblem, Report};
use crate::editor::features::log::{LogSource, LogTab};
use crate::editor::features::text::TextTab;
use crate::editor::{DrawerTab, Editor};
use crate::ui::widgets::{Button, Section};
use crate::ui::{Page, reader};

const ALL_CLEAR: &str = "✓ No faulty clock: the logged vectors all fit together.";
const INFERRED: &str = "The arrows are inferred from the clocks. If a message told its receiver \
    nothing new, the clocks do not show it, so it has no arrow.";
const FILES_GONE: &str = "Only this execution was saved. To see another execution, or to read the \
    log in another way, open its files again.";

/// A log's messages are worked out from its clocks, so the clocks can only be checked against each
/// other.
pub fn all_clear(editor: &Editor, report: &Report) -> Html {
    let is_clear = report.printed.is_none()
        && report.problem_count == 0
        && !editor.diagram().has_placeholders();
    html! {
        if is_clear {
            <p class="log-clear" data-testid="claims" data-claims="right">{ ALL_CLEAR }</p>
        }
    }
}

pub fn findings(page: &Page, editor: &Editor, report: &Report) -> Html {
    let notes: Vec<String> = report.sentences().collect();
    let onshow = page.with(|editor, event: String| editor.select_named(&[event.into()]));
    html! {
        <>
            if report.problem_count > 0 {
                { faulty_clocks(report, !has_other_problem(page, editor), &onshow) }
            }
            if !notes.is_empty() {
                <div class="card log-notes" data-testid="log-notes">
                    for note in notes {
                        <p>{ note }</p>
                    }
                </div>
            }
        </>
    }
}

/// Only one element at a time has the test id `problem`, and the faulty clocks come last.
fn has_other_problem(page: &Page, editor: &Editor) -> bool {
    is_problem_elsewhere(page, editor) || page.feature::<LogTab>().search.answer().problem.is_some()
}

/// Whether a problem is on show outside the Log tab.
pub fn is_problem_elsewhere(page: &Page, editor: &Editor) -> bool {
    let shows_text = editor.panels.drawer == DrawerTab::Text && !editor.panels.is_drawer_folded;
    let is_text_wrong =
        || page.feature::<TextTab>().draft(editor).is_some_and(|draft| draft.error.is_some());
    editor.notice().is_some_and(|notice| notice.is_problem)
        || page.feature::<LogTab>().form().is_some()
        || shows_text && is_text_wrong()
}

/// `onshow` gets the name of an event.
fn faulty_clocks(report: &Report, is_only_problem: bool, onshow: &Callback<String>) -> Html {
    let (count, listed) = (report.problem_count as usize, report.problems.len());
    html! {
        <div class="card wrong" data-testid={is_only_problem.then_some("problem")}>
            <strong>{ counted(count, "faulty clock") }</strong>
            <div class="log-list log-notes" tabindex="0">
                for problem in &report.problems {
                    { faulty_clock(problem, onshow) }
                }
                if listed < count {
                    <p>{ format!("Only the first {listed} are listed.") }</p>
                }
            </div>
        </div>
    }
}

fn faulty_clock(problem: &ClockProblem, onshow: &Callback<String>) -> Html {
    let (place, event) = (place(&problem.file, problem.line), problem.event.clone());
    let onclick = onshow.reform(move |_| event.clone());
    html! {
        <p>
            if problem.event.is_empty() {
                { place }
            } else {
                <Button label={place} class="link" {onclick} />
            }
            { ": " }
            { &problem.text }
        </p>
    }
}

pub fn reading(page: &Page, editor: &Editor, report: &Report) -> Html {
    let log = page.feature::<LogTab>();
    html! {
        <Section title="How it was read">
            <p data-testid="recognised">{ &report.recognised }</p>
            if report.printed.is_none() {
                <p class="about">{ INFERRED }</p>
                if let Some(source) = log.source(editor) {
                    { other_readings(page, source) }
                } else {
                    <p>{ FILES_GONE }</p>
                }
            }
        </Section>
    }
}

fn other_readings(page: &Page, source: &LogSource) -> Html {
    let change = loading::on(page, LogTab::reread_open);
    let (page, source) = (page.clone(), source.clone());
    let check = move |_| spawn_local(reader::reread_log(page.clone(), source.clone()));
    html! {
        <>
            <Button label="Change how it is read…" class="link" onclick={change} />
            <Button label="Check it as a program’s output" class="link" onclick={check} />
        </>
    }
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
