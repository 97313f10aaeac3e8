//! Reading and checking what a program printed.

mod checking;
mod conventions;
mod inputs;
mod machines;
mod program;
mod protocols;
mod questions;
mod random_runs;
mod readings;
mod refusals;
mod remembering;
mod style;
mod wordings;
mod worker;

use crate::claims::{Outcome, Question, Verdict};
use crate::diagram::{Diagram, EventId, Text};
use crate::document::Document;
use crate::import::log::Load;
use crate::import::reading::{Output, Request};
use crate::import::{Batch, TextFile, open_files, recorded};

/// Each is its name and its text.
type Files = Vec<(String, String)>;

/// A message's two ends, each a row and a count along it from 1.
type Ends = [usize; 4];

fn pasted(text: &str) -> Files {
    vec![(String::new(), text.to_owned())]
}

fn batch(files: &Files) -> Result<Batch, String> {
    let files: Vec<(Text, &[u8])> =
        files.iter().map(|it| (it.0.as_str().into(), it.1.as_bytes())).collect();
    open_files(&files).map_err(|error| error.to_string())
}

/// By whichever reader takes the files.
fn open(files: &Files) -> Result<Document, String> {
    match batch(files)? {
        Batch::Printed(_, opened) | Batch::Opened(opened) => Ok(opened.document),
        Batch::Several(mut choices) => Ok(choices.remove(0).opened.document),
        Batch::Unknown(_, error) => Err(error.to_string()),
        Batch::Log(files, _) => {
            let loaded =
                Load::new(files.into(), Vec::new()).finish().map_err(|it| it.to_string())?;
            Ok(Document::of_log("", loaded.diagram, loaded.report))
        }
    }
}

fn verdict(document: &Document) -> Option<Verdict> {
    Verdict::of(&document.diagram, document.evidence()?)
}

fn question(document: &Document) -> Option<&Question> {
    document.evidence()?.question.as_ref()
}

fn text_files(files: &Files) -> Vec<TextFile> {
    files
        .iter()
        .map(|(name, text)| TextFile { name: name.as_str().into(), text: text.clone() })
        .collect()
}

fn ask(files: &Files, request: &Request) -> Output {
    recorded::as_output(&text_files(files), request)
}

/// By a reading that the user has written.
fn read(files: &Files, reading: &str) -> Document {
    ask(files, &Request::confirmed(reading))
        .opened
        .unwrap_or_else(|why| panic!("{why:?}\n{reading}"))
        .document
}

/// With `|` between the lines.
fn lines(text: &str) -> Files {
    pasted(&text.replace('|', "\n"))
}

/// Placeholders are no events, and have no count along their process.
fn real_events(diagram: &Diagram, row: usize) -> Vec<EventId> {
    let events = diagram.events_on(diagram.processes()[row]).iter();
    events.copied().filter(|&id| !diagram.event(id).is_placeholder()).collect()
}

fn counts(diagram: &Diagram) -> [usize; 3] {
    let events = diagram.events().filter(|(_, event)| !event.is_placeholder()).count();
    [diagram.processes().len(), events, diagram.message_count()]
}

/// Those that arrive, each with whether it is a guess.
fn messages(diagram: &Diagram) -> Vec<(Ends, bool)> {
    let lines: Vec<Vec<EventId>> =
        (0..diagram.processes().len()).map(|row| real_events(diagram, row)).collect();
    let count =
        |id: EventId| lines[diagram.row_of(id)].iter().position(|&it| it == id).unwrap() + 1;
    let ends = |(_, message): (_, &crate::diagram::Message)| {
        let (from, to) = (message.from, message.receive()?);
        let ends = [diagram.row_of(from), count(from), diagram.row_of(to), count(to)];
        Some((ends, message.is_guess))
    };
    diagram.messages().filter_map(ends).collect()
}

/// Whether some order of the processes gives these counts of events, and every message that is
/// shown as certain is among the true ones.
fn is_the_run(diagram: &Diagram, events: &[usize], sent: &[Ends]) -> bool {
    fn search(
        rows: &mut Vec<usize>,
        own: &[usize],
        events: &[usize],
        test: &dyn Fn(&[usize]) -> bool,
    ) -> bool {
        if rows.len() == own.len() {
            return test(rows);
        }
        (0..events.len()).any(|row| {
            let fits = !rows.contains(&row) && events[row] == own[rows.len()];
            rows.push(row);
            let is_found = fits && search(rows, own, events, test);
            rows.pop();
            is_found
        })
    }
    let own: Vec<usize> =
        (0..diagram.processes().len()).map(|row| real_events(diagram, row).len()).collect();
    let shown = messages(diagram);
    let test = |rows: &[usize]| {
        shown
            .iter()
            .all(|&([a, i, b, j], is_guess)| is_guess || sent.contains(&[rows[a], i, rows[b], j]))
    };
    own.len() == events.len() && search(&mut Vec::new(), &own, events, &test)
}
