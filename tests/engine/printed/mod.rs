//! Reading and checking what a program printed.

mod checking;
mod corrections;
mod inputs;
mod program;
mod random_runs;
mod refusals;
mod style;

use crate::clocks::Timeline;
use crate::diagram::{Diagram, Text};
use crate::document::Document;
use crate::import::log::Load;
use crate::import::{Batch, open_files};
use crate::practice::{Check, Verdict};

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
    let checks = Check::all(&Timeline::of(document.diagram.clone()));
    Verdict::of(&document.diagram, &checks, document.evidence()?)
}

fn counts(diagram: &Diagram) -> [usize; 3] {
    [diagram.processes().len(), diagram.event_count(), diagram.message_count()]
}

/// Those that arrive, each with whether it is a guess.
fn messages(diagram: &Diagram) -> Vec<(Ends, bool)> {
    let ends = |(_, message): (_, &crate::diagram::Message)| {
        let (from, to) = (message.from, message.receive()?);
        let ends = [
            diagram.row_of(from),
            diagram.place(from) + 1,
            diagram.row_of(to),
            diagram.place(to) + 1,
        ];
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
        diagram.processes().iter().map(|&id| diagram.events_on(id).len()).collect();
    let shown = messages(diagram);
    let test = |rows: &[usize]| {
        shown
            .iter()
            .all(|&([a, i, b, j], is_guess)| is_guess || sent.contains(&[rows[a], i, rows[b], j]))
    };
    own.len() == events.len() && search(&mut Vec::new(), &own, events, &test)
}
