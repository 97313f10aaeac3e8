//! The worker's side. Code that the page reaches must not call this, or the first load grows by all
//! of the readers.

use super::packed::pack;
use super::{Parts, Task, head};
use crate::diagram::Text;
use crate::document::examples::EXAMPLES;
use crate::document::{Document, json};
use crate::import::log::{Load, Reading, Step};
use crate::import::reader::{Choice, TextFile};
use crate::import::reading::{Listing, Other, Output};
use crate::import::sequence::Translation;
use crate::import::{recorded, sequence};

/// Events between two reports of progress.
const BUDGET: usize = 10_000;

/// What `src/bin/reader.rs` does. It is no part of the library's promise.
pub fn answer(question: Parts, report_percent: &dyn Fn(u8)) -> Parts {
    crate::diagram::case::use_own_tables();
    if question.is_empty() {
        warm_up();
    }
    let mut texts = question.into_iter().map_while(|part| String::from_utf8(part).ok());
    let head = texts.next().and_then(|head| serde_json::from_str::<(Vec<Text>, Task)>(&head).ok());
    let Some((names, task)) = head else { return Vec::new() };
    let files: Vec<TextFile> =
        names.into_iter().zip(texts).map(|(name, text)| TextFile { name, text }).collect();
    let Output { opened, listing } = match task {
        Task::Sequence => return sequences(files.first().map_or("", |file| &file.text)),
        Task::Glance => recorded::glance(&files),
        Task::Examine(corrections) => recorded::examine(&files, &corrections),
        Task::Output(corrections) => recorded::as_output(&files, &corrections),
        Task::Log(readings, execution) => return log(files, readings, execution, report_percent),
    };
    let refusal = opened.as_ref().err().and_then(Option::as_ref);
    parts(serde_json::to_vec(&(listing, refusal)), opened.as_ref().ok().map(|it| &it.document))
}

fn sequences(text: &str) -> Parts {
    let Translation { choices, gives_way } = sequence::translate(text);
    let other = if gives_way { Other::Notation } else { Other::Nothing };
    let head = (Listing { other, ..Listing::default() }, choices.as_ref().err());
    let mut parts = parts(serde_json::to_vec(&head), None);
    for Choice { label, opened } in choices.unwrap_or_default() {
        let lines = [label].into_iter().chain(opened.notes).map(|line| line.replace('\n', " "));
        parts.push(lines.collect::<Vec<String>>().join("\n").into());
        parts.push(json::compact(&opened.document, &opened.selection).into());
    }
    parts
}

fn log(
    files: Vec<TextFile>,
    readings: Vec<Reading>,
    execution: Option<usize>,
    report_percent: &dyn Fn(u8),
) -> Parts {
    let mut load = Load::new(files.into(), readings).of_execution(execution.unwrap_or(0));
    let (document, refusal) = loop {
        match load.step(BUDGET) {
            Step::Working(_) if execution.is_none() && load.log().is_some() => break (None, None),
            Step::Working(percent) => report_percent(percent),
            Step::Done(it) => break (Some(Document::of_log("", it.diagram, it.report)), None),
            Step::Failed(error) => break (None, Some(error.to_string())),
        }
    };
    let outline = load.log().map(|log| log.outline());
    drop(load);
    parts(serde_json::to_vec(&(outline, refusal)), document.as_ref())
}

fn parts(head: serde_json::Result<Vec<u8>>, document: Option<&Document>) -> Parts {
    [head.unwrap_or_default()].into_iter().chain(document.into_iter().flat_map(pack)).collect()
}

/// A browser compiles a function when it is first called, which for a first reading takes longer than the reading.
fn warm_up() {
    for example in EXAMPLES.iter().filter(|example| example.caption.is_some()) {
        for task in [Task::Examine(Vec::new()), Task::Log(Vec::new(), Some(0))] {
            let file = TextFile { name: Text::default(), text: example.text.into() };
            let question = vec![head(&[file], task).into(), example.text.into()];
            std::hint::black_box(answer(question, &|_| {}));
        }
    }
}
