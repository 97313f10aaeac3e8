//! Lightcone's own CSV export, which names the sends of each receive.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::matching::{Link, Matching, Tie};
use super::run::{Action, Clocks, Entry, PrintedRun};
use crate::diagram::check_size;
use crate::document::ReadError;
use crate::document::error::cited;
use crate::import::reading::records::Record;

pub const COLUMNS: [&str; 8] =
    ["event", "process", "kind", "lamport", "vector", "receives_from", "sends_to", "note"];
pub const LOST: &str = "(lost)";

/// Where a text has the export's heading. A spreadsheet may have changed the separator, the spelling
/// and the order of the columns, and put a title above them.
pub struct Heading {
    separator: u8,
    line: u32,
    /// Of each of [`COLUMNS`]. Only the last may be missing.
    places: [Option<usize>; COLUMNS.len()],
}

impl Heading {
    pub fn of(text: &str) -> Option<Self> {
        let plain = |cell: &str| {
            cell.replace(|sign: char| !sign.is_ascii_alphabetic(), "").to_ascii_lowercase()
        };
        text.lines().zip(1..).take(12).filter(|it| it.0.len() < 1_000).find_map(|(text, line)| {
            [b',', b';', b'\t'].into_iter().find_map(|separator| {
                let cells: Vec<String> = text.split(char::from(separator)).map(plain).collect();
                let place = |column: &&str| cells.iter().position(|cell| *cell == plain(column));
                let places = COLUMNS.each_ref().map(place);
                let [required @ .., _note] = places;
                required.iter().all(Option::is_some).then_some(Self { separator, line, places })
            })
        })
    }
}

/// With a record for each row, whose text is its note.
pub fn read(
    text: &str,
    heading: &Heading,
) -> Result<(Vec<Record<'static>>, PrintedRun, Matching), ReadError> {
    let (mut lines, mut run, mut ends) = (Vec::new(), PrintedRun::default(), Vec::new());
    let mut rows = FxHashMap::<String, usize>::default();
    // What stands above the heading need not be CSV, and a stray quote in it would swallow the rest.
    let above: usize = text.split_inclusive('\n').take(heading.line as usize).map(str::len).sum();
    for (number, record) in records(&text[above..], heading.separator) {
        if record.iter().all(|cell| matches!(cell.trim(), "" | "```")) {
            continue;
        }
        let cell = |place: &Option<usize>| {
            place.and_then(|it| record.get(it)).cloned().unwrap_or_default()
        };
        let [name, process, _kind, lamport, vector, receives_from, sends_to, note] =
            heading.places.each_ref().map(cell);
        let number = heading.line + number;
        if name.is_empty() || process.is_empty() {
            return Err(ReadError::new("That row has no event or no process.").at(number as usize));
        }
        let clocks = clocks(&lamport, &vector).map_err(|error| error.at(number as usize))?;
        let row = *rows.entry(process.clone()).or_insert_with(|| {
            run.processes.push(process.clone());
            run.processes.len() - 1
        });
        check_size(
            run.processes.len().max(clocks.vector.as_ref().map_or(0, |it| it.len())),
            run.events.len() + 1,
        )?;
        let action = if receives_from.is_empty() { Action::Local } else { Action::Receive };
        run.events.push(Entry {
            row,
            action,
            clocks,
            record: lines.len(),
            name: Some(name),
            ..Entry::default()
        });
        lines.push(Record { file: 0, line: number, text: Cow::Owned(note), fields: Vec::new() });
        ends.push((receives_from, sends_to.matches(LOST).count()));
    }
    let matching = matching(&run, &ends, &lines)?;
    order_by_own_entries(&mut run);
    Ok((lines, run, matching))
}

fn clocks(lamport: &str, vector: &str) -> Result<Clocks, ReadError> {
    let fault = |what: &str, cell: &str| ReadError::new(format!("{} is not {what}.", cited(cell)));
    let lamport = Some(lamport.trim()).filter(|it| !it.is_empty()).map(|it| {
        it.strip_suffix(".0").unwrap_or(it).parse().map_err(|_| fault("a Lamport time", it))
    });
    let entries = |text: &str| {
        text.trim_matches(['[', ']'])
            .split(',')
            .map(|it| it.trim().parse().ok())
            .collect::<Option<Vec<u32>>>()
    };
    let vector = Some(vector.trim())
        .filter(|it| !it.is_empty())
        .map(|it| entries(it).ok_or_else(|| fault("a vector", it)));
    Ok(Clocks { lamport: lamport.transpose()?, vector: vector.transpose()?.map(Into::into) })
}

/// `ends` has, for each event, the names of those that it receives from and how many of its messages are lost.
fn matching(
    run: &PrintedRun,
    ends: &[(String, usize)],
    lines: &[Record],
) -> Result<Matching, ReadError> {
    let places: FxHashMap<&str, usize> = run
        .events
        .iter()
        .zip(0..)
        .filter_map(|(it, place)| Some((it.name.as_deref()?, place)))
        .collect();
    let mut matching = Matching::default();
    for (receive, (senders, lost)) in ends.iter().enumerate() {
        // A name may itself have a comma in it.
        let mut name = String::new();
        for part in senders.split(", ").filter(|_| !senders.is_empty()) {
            name += part;
            match places.get(&*name) {
                Some(&send) => {
                    matching.links.push(Link { send, receive, tie: Tie::Name, is_guess: false });
                    name.clear();
                }
                None => name += ", ",
            }
        }
        if !name.is_empty() {
            let cause =
                format!("There is no row for the event {}.", cited(name.trim_end_matches(", ")));
            return Err(ReadError::new(cause).at(lines[receive].line as usize));
        }
        matching.lost.extend(vec![(receive, None); *lost]);
    }
    Ok(matching)
}

/// Each with its line. A cell loses the apostrophe that keeps a spreadsheet from running it.
fn records(text: &str, separator: u8) -> Vec<(u32, Vec<String>)> {
    let mut reader = csv_core::ReaderBuilder::new().delimiter(separator).build();
    let (mut rest, mut cell, mut filled) = (text.as_bytes(), vec![0; text.len()], 0);
    let (mut records, mut cells, mut line) = (Vec::new(), Vec::new(), 1);
    loop {
        // After a space, a quote would not open the cell.
        while filled == 0 && !cells.is_empty() && rest.first() == Some(&b' ') {
            rest = &rest[1..];
        }
        let (result, read, written) = reader.read_field(rest, &mut cell[filled..]);
        (rest, filled) = (&rest[read..], filled + written);
        match result {
            csv_core::ReadFieldResult::InputEmpty => {}
            csv_core::ReadFieldResult::Field { record_end } => {
                let text = String::from_utf8_lossy(&cell[..std::mem::take(&mut filled)]);
                cells.push(text.split_inclusive(CELL_STARTS).map(without_guard).collect());
                if record_end {
                    records.push((
                        std::mem::replace(&mut line, reader.line() as u32),
                        std::mem::take(&mut cells),
                    ));
                }
            }
            _ => return records,
        }
    }
}

/// The rows are in time order, so only the vectors tell the order of the processes.
fn order_by_own_entries(run: &mut PrintedRun) {
    let width = run
        .events
        .iter()
        .filter_map(|it| it.clocks.vector.as_ref().map(|it| it.len()))
        .max()
        .unwrap_or(0);
    let mut names: Vec<Option<String>> = vec![None; width];
    let mut rows: Vec<Option<usize>> = vec![None; run.processes.len()];
    for event in &mut run.events {
        let row = rows[event.row].get_or_insert_with(|| {
            // All that a first event has heard of is on processes that came before it.
            let is_own = |&row: &usize| {
                names[row].is_none()
                    && event.clocks.vector.as_ref().and_then(|it| it.get(row)) > Some(&0)
            };
            let row = (0..width).find(is_own).unwrap_or(names.len());
            names.resize(names.len().max(row + 1), None);
            names[row] = Some(run.processes[event.row].clone());
            row
        });
        event.row = *row;
    }
    run.events.iter_mut().filter_map(|it| it.clocks.vector.as_mut()).for_each(|it| {
        *it = it.iter().copied().chain(std::iter::repeat(0)).take(names.len()).collect()
    });
    run.processes = names
        .into_iter()
        .zip(1..)
        .map(|(name, row)| name.unwrap_or_else(|| format!("P{row}")))
        .collect();
}

/// Where a spreadsheet's separator is not the comma, it takes no notice of the quotes around a cell, and
/// starts a new cell after each of these.
pub const CELL_STARTS: [char; 3] = [';', '\t', '\n'];

/// Whether a spreadsheet would run a cell with this text.
pub fn is_formula(text: &str) -> bool {
    let bare = text.trim_start_matches(|sign: char| sign.is_whitespace() || sign == '"');
    bare.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

/// Without the apostrophe that the export puts before a formula.
fn without_guard(text: &str) -> &str {
    text.strip_prefix('\'').filter(|it| is_formula(it)).unwrap_or(text)
}
