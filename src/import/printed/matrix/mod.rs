//! Texts with one row for each process: a matrix of events, of times, or of vectors.

mod cells;
mod listed;

use super::apply::Use;
use super::propose::features::Feature;
use super::propose::scorer::Scored;
use super::propose::survey;
use super::propose::tokens::{self, Class, Token};
use super::propose::words::{Lexicon, Sense};
use super::refusal::is_code;
use super::run::{Action, Entry, PrintedRun};
use crate::diagram::check_size;
use crate::import::reading::records::Record;

/// A heading or two may stand between the rows of one matrix.
const MAX_BETWEEN: usize = 3;
const MAX_RECORDS: usize = 1_200;

pub struct Matrix {
    pub run: PrintedRun,
    /// What it is a matrix of, to follow “a row of”.
    pub of: &'static str,
    has_events: bool,
}

/// A record with its tokens.
struct Line<'a> {
    text: &'a str,
    tokens: Vec<Token>,
}

/// The events that the tokens stand for, if they are a row of this kind.
type Cells = fn(&str, &[Token]) -> Option<Vec<Entry>>;

struct Row {
    record: usize,
    label: Option<String>,
    /// How many tokens stand before the first cell.
    start: usize,
    cells: Vec<Entry>,
}

pub fn read<'a>(records: &'a [Record], lexicon: &Lexicon) -> Option<Matrix> {
    let line = |record: &'a Record| {
        let text = crate::import::log::head(&record.text, 20_000);
        Line { text, tokens: tokens::split(text, 0..text.len(), lexicon) }
    };
    let lines: Vec<Line> =
        records.iter().filter(|_| records.len() <= MAX_RECORDS).map(line).collect();
    let arrows: Vec<listed::Ends> = lines.iter().filter_map(listed::arrow).collect();
    let timed = blocks(&lines, lexicon, |line, tokens| {
        cells::times(line, tokens).or_else(|| cells::vectors(line, tokens))
    });
    if let Some(run) =
        of_events(blocks(&lines, lexicon, cells::events), &timed).filter(|_| arrows.is_empty())
    {
        return Some(Matrix { run, of: "events", has_events: true });
    }
    let is_about_clocks = |line: &Line| {
        line.tokens
            .iter()
            .any(|it| matches!(lexicon.sense(it.text(line.text)), Sense::Clock | Sense::Time))
    };
    // A matrix of a fixed size ends in rows of zeros.
    let is_padding = |line: &&Line| line.tokens.iter().all(|it| it.text(line.text) == "0");
    let filled = lines.len() - lines.iter().filter(is_padding).count();
    // In several files, rows of numbers are each process's own lines.
    if records.first()?.file != records.last()?.file {
        return None;
    }
    let mut run = of_clocks(timed, filled, lines.iter().any(is_about_clocks))?;
    // With little else in the text, arrows are the notation's, and so are its faults.
    if !arrows.is_empty() && run.processes.len() + arrows.len() + 3 > lines.len()
        || is_code(records)
    {
        return None;
    }
    let sentences = lines.iter().filter_map(|line| listed::sentence(line, lexicon)).collect();
    listed::add_messages(&mut run, &[arrows, listed::dependencies(&lines), sentences].concat());
    Some(Matrix { of: if run.has_vectors() { "vectors" } else { "times" }, run, has_events: false })
}

/// The last block with sends and receives, and the clocks of any block of the same size.
fn of_events(mut blocks: Vec<Vec<Row>>, timed: &[Vec<Row>]) -> Option<PrintedRun> {
    let has = |rows: &[Row], action: Action| {
        rows.iter().flat_map(|row| &row.cells).any(|cell| cell.action == action)
    };
    let mut rows = blocks.swap_remove(
        blocks.iter().rposition(|rows| has(rows, Action::Send) && has(rows, Action::Receive))?,
    );
    let lengths = |rows: &[Row]| rows.iter().map(|row| row.cells.len()).collect::<Vec<usize>>();
    for block in
        timed.iter().rev().filter(|block| lengths(block) == lengths(&rows)).collect::<Vec<_>>()
    {
        let printed =
            block.iter().flat_map(|row| row.cells.iter().map(move |cell| (row.record, cell)));
        for (cell, (record, printed)) in rows.iter_mut().flat_map(|row| &mut row.cells).zip(printed)
        {
            cell.clocks.fill_from(&printed.clocks);
            cell.clock_record.get_or_insert(record);
        }
    }
    run(rows)
}

/// The block whose values move most like clocks.
fn of_clocks(blocks: Vec<Vec<Row>>, lines: usize, is_about_clocks: bool) -> Option<PrintedRun> {
    let weigh = |rows: Vec<Row>| {
        // Two numbers to a line are a sender and a receiver.
        let is_wide = rows.iter().any(|row| row.cells.len() + usize::from(row.label.is_some()) > 2);
        let run = (is_wide && (is_about_clocks || 2 * rows.len() > lines)).then(|| run(rows))??;
        let features = survey::of(&run);
        let (ticks, jumps) =
            (features[Feature::Tick], features.sum(&[Feature::Merge, Feature::InferredMerge]));
        let odd = run.events.len() - ticks - jumps;
        let is_plausible = 3 * ticks >= run.events.len()
            && odd <= jumps.max(usize::from(is_about_clocks))
            && (jumps > 0 || is_about_clocks);
        is_plausible.then(|| (features.score(), run))
    };
    Some(blocks.into_iter().filter_map(weigh).max_by_key(|best| best.0)?.1)
}

impl Matrix {
    pub fn is_better_than(&self, by_lines: &Scored) -> bool {
        let other = &by_lines.applied.run;
        !by_lines.is_plausible()
            || self.run.events.len() > other.events.len()
                && (self.has_events || by_lines.features[Feature::KindAgrees] < other.events.len())
            || survey::of(&self.run).score() >= survey::of(other).score()
                && !other.has(Action::Receive)
    }

    /// By record. A row is tied to its first event.
    pub fn uses(&self, records: usize) -> Vec<Use> {
        let mut uses = vec![Use::LeftOut; records];
        for (place, event) in self.run.events.iter().enumerate().rev() {
            event
                .clock_record
                .into_iter()
                .chain([event.record])
                .for_each(|record| uses[record] = Use::Event(place));
        }
        uses
    }
}

/// Stretches of two or more rows. A label that comes again starts another.
fn blocks(lines: &[Line], lexicon: &Lexicon, cells: Cells) -> Vec<Vec<Row>> {
    let mut blocks: Vec<Vec<Row>> = Vec::new();
    for (record, line) in lines.iter().enumerate() {
        let found = starts(line, lexicon)
            .find_map(|start| Some((start, cells(line.text, &line.tokens[start..])?)));
        let Some((start, cells)) = found.filter(|found| !found.1.is_empty()) else { continue };
        let follows_a_row =
            blocks.last().and_then(|it| it.last()).is_some_and(|row| row.record + 1 == record);
        let above = record.checked_sub(1).map(|above| &lines[above]).filter(|_| !follows_a_row);
        let is_heading = |it: &&Line| {
            it.tokens.iter().filter(|it| matches!(it.class, Class::Id | Class::Number)).count() == 1
        };
        let bare = || Some(line.text[..line.tokens[..start].last()?.range.end].trim().to_owned());
        let heading =
            || above.filter(is_heading).and_then(|above| label(above.text, &above.tokens, lexicon));
        let row = Row {
            record,
            label: label(line.text, &line.tokens[..start], lexicon).or_else(bare).or_else(heading),
            start,
            cells,
        };
        match blocks.last_mut().filter(|rows| row.goes_on(rows)) {
            Some(rows) => rows.push(row),
            None => blocks.push(vec![row]),
        }
    }
    blocks.retain(|rows| rows.len() > 1);
    blocks
}

/// Where the cells may start: after a label, or with the line.
fn starts(line: &Line, lexicon: &Lexicon) -> impl Iterator<Item = usize> {
    let colon = line
        .tokens
        .windows(2)
        .take(8)
        .position(|pair| pair[0].gap(&pair[1], line.text).contains([':', '|']));
    let named = (0..line.tokens.len().min(2))
        .find(|&at| names_a_process(line.text, &line.tokens, at, lexicon));
    colon.or(named).map(|last| last + 1).into_iter().chain([0])
}

fn names_a_process(line: &str, tokens: &[Token], at: usize, lexicon: &Lexicon) -> bool {
    let word = match tokens[at].class {
        Class::Id => tokens[at].halves(line).0,
        Class::Number if at > 0 => tokens[at - 1].text(line),
        _ => return false,
    };
    lexicon.sense(word) == Sense::Process
}

/// `P1` or `Process 1`, among other words.
fn label(line: &str, tokens: &[Token], lexicon: &Lexicon) -> Option<String> {
    let at = (0..tokens.len()).rfind(|&at| names_a_process(line, tokens, at, lexicon))?;
    let first = if tokens[at].class == Class::Number { at - 1 } else { at };
    Some(line[tokens[first].range.start..tokens[at].range.end].to_owned())
}

impl Row {
    fn goes_on(&self, rows: &[Self]) -> bool {
        let last = &rows[rows.len() - 1];
        let is_near = last.record + 1 == self.record
            || self.label.is_some() && last.record + MAX_BETWEEN >= self.record;
        let has_vectors = |row: &Self| row.cells[0].clocks.vector.is_some();
        let is_alike =
            has_vectors(last) == has_vectors(self) && last.start.abs_diff(self.start) < 2;
        is_near
            && is_alike
            && (self.label.is_none() || rows.iter().all(|row| row.label != self.label))
    }
}

fn run(rows: Vec<Row>) -> Option<PrintedRun> {
    let (mut run, count) = (PrintedRun::default(), rows.len());
    check_size(count, rows.iter().map(|row| row.cells.len()).sum()).ok()?;
    for (row, Row { record, label, cells, .. }) in rows.into_iter().enumerate() {
        run.processes.push(label.unwrap_or_else(|| format!("P{}", row + 1)));
        for cell in cells {
            if cell.clocks.vector.as_ref().is_some_and(|vector| vector.len() != count) {
                return None;
            }
            run.events.push(Entry { row, record, is_in_row: true, ..cell });
        }
    }
    Some(run)
}
