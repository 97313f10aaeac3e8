//! The part of the class's table that has scripts, which the worker checks one after another.

use gloo::file::File;
use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::diagram::words::{counted, listed, shortened};
use crate::document::Opened;
use crate::document::class_programs::{Program, Programs};
use crate::editor::Editor;
use crate::editor::features::class::Marking;
use crate::import::hand_ins;
use crate::protocols::explore::marking::{Grade, Mark};
use crate::protocols::explore::remote::Task;
use crate::ui::widgets::{Button, Section, chooser, scroll_page_to_top};
use crate::ui::{Page, disk, worker};

const FILE_ID: &str = "assignment-file";
const NO_ANSWER: &str = "The check could not be fetched, or it had to be stopped.";

/// It takes the whole page because it has the scripts checked in the background.
#[component]
pub fn ProgramScores(page: &Page) -> Html {
    let checking = page.clone();
    use_effect(move || spawn_local(check_next(checking)));
    let programs = &page.feature::<Marking>().class.programs;
    let passes = programs.all.iter().filter(|it| it.grade() == Some(Grade::Passes)).count();
    html! {
        <Section title={format!("{}. Passed: {passes}.", counted(programs.all.len(), "script"))}>
            { assignment_chooser(page, programs) }
            <table data-testid="program-scores">
                <thead>
                    <tr>
                        for heading in ["Student", "Result", "Why"] {
                            <th scope="col">{ heading }</th>
                        }
                    </tr>
                </thead>
                <tbody>
                    for (place, program) in programs.all.iter().enumerate() {
                        { row(programs, program, page.act(move |marking, editor| open_program(marking, editor, place))) }
                    }
                </tbody>
            </table>
        </Section>
    }
}

async fn check_next(page: Page) {
    let mut question = None;
    page.update_feature_if(|marking: &mut Marking, _| {
        question = marking.take_question();
        false
    });
    if let Some((teachers, students)) = question {
        let mark = worker::ask("marks", &Task::Mark(teachers, students)).await;
        page.update_feature(|marking: &mut Marking, _| {
            marking.hear(mark.unwrap_or_else(|| Mark::unfinished(NO_ANSWER.into())))
        });
    }
}

fn assignment_chooser(page: &Page, programs: &Programs) -> Html {
    let titles = programs.assignment_titles();
    let titles: Vec<String> =
        titles.iter().map(|title| format!("“{}”", shortened(title, 60))).collect();
    let source = match listed(&titles.iter().map(String::as_str).collect::<Vec<&str>>(), 5) {
        none if none.is_empty() => "The fixed part is taken from the assignment of the same title that comes with Lightcone. ".into(),
        titles => format!("The fixed part is taken from your copy of {titles}. "),
    };
    let page = page.clone();
    let onchange = move |event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        let files: Vec<File> =
            input.files().and_then(|list| list.get(0)).map(File::from).into_iter().collect();
        input.set_value("");
        spawn_local(take_assignment(page.clone(), files));
    };
    html! {
        <p class="about">
            { source }
            <input type="file" id={FILE_ID} data-testid={FILE_ID} hidden=true {onchange} />
            <Button label="Choose your own copy…" class="link" onclick={chooser(FILE_ID)} />
        </p>
    }
}

async fn take_assignment(page: Page, files: Vec<File>) {
    // Far more than a script, or the document of one, can have.
    const MAX_BYTES: u64 = 4 << 20;
    let contents = disk::read(&files, MAX_BYTES).await.unwrap_or_default();
    page.update_feature(|marking: &mut Marking, _| {
        disk::borrowed(&contents)
            .iter()
            .for_each(|file| hand_ins::set_assignment(&mut marking.class, file));
    });
}

fn row(programs: &Programs, program: &Program, onclick: Callback<MouseEvent>) -> Html {
    let has_failure = program.mark.as_ref().is_some_and(|mark| mark.failing.is_some());
    let (result, why) = match &program.mark {
        Some(mark) => (program.result(), shortened(&mark.reason, 400)),
        None if programs.assignment_of(program).is_some() => ("checking…", String::new()),
        None => (program.result(), "Choose your own copy of its assignment.".into()),
    };
    html! {
        <tr data-result={program.result()}>
            <th scope="row">
                <Button label={shortened(&program.student, 60)} class="link" onclick={&onclick} />
                <small>{ shortened(&program.title, 80) }</small>
            </th>
            <td>{ result }</td>
            <td>
                { why }{ " " }
                if has_failure {
                    <Button label="Open the failure" class="link" {onclick} />
                }
            </td>
        </tr>
    }
}

fn open_program(marking: &mut Marking, editor: &mut Editor, place: usize) {
    if let Some(document) = marking.class.programs.all.get(place).and_then(Program::document) {
        editor.open(Opened { document, ..Opened::default() });
    }
    marking.is_open = false;
    scroll_page_to_top();
}
