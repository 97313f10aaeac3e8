//! The worker's side. Code that the page reaches must not call this, or the first load grows by all
//! of the readers.

use serde::Serialize;

use super::{Parts, Task};
use crate::diagram::Text;
use crate::document::{Document, Opened, json};
use crate::import::log::{Load, LoadProgress};
use crate::import::packed::{self, Batch};
use crate::import::reader::{Choice, TextFile};
use crate::import::reading::{Listing, Other, Output};
use crate::import::sequence::Translation;
use crate::import::{decode, recorded, sequence};

/// Events between two reports of progress.
const BUDGET: usize = 10_000;

/// What `src/bin/reader.rs` does. It is no part of the library's promise. Of a long answer it returns
/// the last batch, and `send` gets those before.
pub fn answer(question: Parts, report_percent: &dyn Fn(u8), send: &dyn Fn(Parts)) -> Parts {
    let mut question = question.into_iter();
    let head =
        question.next().and_then(|head| serde_json::from_slice::<(Vec<Text>, Task)>(&head).ok());
    let Some((names, task)) = head else { return Vec::new() };
    let (mut files, mut notes) = (Vec::new(), Vec::new());
    for (name, bytes) in names.into_iter().zip(question) {
        let text = match task {
            Task::UndecodedLog(..) => decode::owned(bytes, &mut notes),
            _ => String::from_utf8(bytes).ok(),
        };
        files.push(TextFile { name, text: text.unwrap_or_default() });
    }
    let Output { opened, listing } = match task {
        Task::Sequence => return sequences(files.first().map_or("", |file| &file.text)),
        Task::Glance => recorded::glance(&files),
        Task::Examine(request) => recorded::examine(&files, &request),
        Task::Output(request) => recorded::as_output(&files, &request),
        Task::Log(readings, execution) | Task::UndecodedLog(readings, execution) => {
            let load = Load::new(files.into(), readings).of_execution(execution.unwrap_or(0));
            return log(load, execution.is_none(), notes.pop(), report_percent, send);
        }
    };
    let refusal = opened.as_ref().err().and_then(Option::as_ref);
    let head = json_head(&(listing, refusal));
    let Ok(Opened { document, .. }) = &opened else { return vec![head] };
    send_document(head, &packed::shell_of(document), packed::batches(&document.diagram), send)
}

fn sequences(text: &str) -> Parts {
    let Translation { choices, is_fallback } = sequence::translate(text);
    let other = if is_fallback { Other::Notation } else { Other::Nothing };
    let head = (Listing { other, ..Listing::default() }, choices.as_ref().err());
    let mut parts = vec![json_head(&head)];
    for Choice { label, opened } in choices.unwrap_or_default() {
        let lines = [label].into_iter().chain(opened.notes).map(|line| line.replace('\n', " "));
        parts.push(lines.collect::<Vec<String>>().join("\n").into());
        parts.push(json::compact(&opened.document, &opened.selection).into());
    }
    parts
}

/// `note` is on how the files were decoded.
fn log(
    mut load: Load,
    is_preview: bool,
    note: Option<&str>,
    report_percent: &dyn Fn(u8),
    send: &dyn Fn(Parts),
) -> Parts {
    let (packing, refusal) = loop {
        match load.step(BUDGET) {
            LoadProgress::Working(_) if is_preview && load.log().is_some() => break (None, None),
            LoadProgress::Working(percent) => report_percent(percent),
            LoadProgress::Done(packing) => break (Some(packing), None),
            LoadProgress::Failed(error) => break (None, Some(error.to_string())),
        }
    };
    let head = json_head(&(load.log().map(|log| log.outline()), refusal, note));
    let Some((mut packing, log)) = packing.zip(load.log()) else { return vec![head] };
    let shell = packing.shell.clone();
    let batches = std::iter::from_fn(|| (!packing.is_done()).then(|| packing.next_batch(log)));
    send_document(head, &shell, batches, send)
}

fn json_head(head: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(head).unwrap_or_default()
}

/// Returns the last list of parts, and `send` gets those before it.
fn send_document(
    head: Vec<u8>,
    shell: &Document,
    mut batches: impl Iterator<Item = Batch>,
    send: &dyn Fn(Parts),
) -> Parts {
    let mut parts = vec![head, packed::pack_shell(shell), batches.next().unwrap_or_default()];
    for batch in batches {
        send(std::mem::replace(&mut parts, vec![batch]));
    }
    parts
}
