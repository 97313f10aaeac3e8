//! Texts with one row for each process: a matrix of events, of times, or of vectors.

use super::doubt::is_code;
use super::fit::{Fit, Move};
use super::lines::Line;
use super::listed::{Ends, add_messages, arrow, dependencies, sentence};
use super::run::{Clocks, Entry, Run};
use super::tokens::{Class, Name, Token, Vector};
use super::words::{Sense, Words};
use crate::diagram::check_size;
use crate::import::reading::Kind;

/// A heading or two may stand between the rows of one matrix.
const MOST_BETWEEN: usize = 3;

/// The events that the tokens stand for, if they are a row of this kind.
type Cells<'a> = &'a dyn Fn(&Line, &[Token]) -> Option<Vec<Entry>>;

pub struct Matrix {
    pub run: Run,
    /// What it is a matrix of, to follow “a row of”.
    pub of: &'static str,
    pub has_events: bool,
}

struct Row {
    line: usize,
    label: Option<String>,
    /// How many tokens stand before the first cell.
    start: usize,
    cells: Vec<Entry>,
}

pub fn read(lines: &[Line], words: &Words) -> Option<Matrix> {
    let arrows: Vec<Ends> = lines.iter().filter_map(arrow).collect();
    let blocks = |cells: Cells| blocks(lines, words, cells);
    let mut timed =
        blocks(&|line, tokens| times(line, tokens, words).or_else(|| vectors(line, tokens)));
    let has = |rows: &[Row], kind: Kind| {
        rows.iter().flat_map(|row| &row.cells).any(|cell| cell.kind == kind)
    };
    let mut told = blocks(&|line, tokens| events(line, tokens, words));
    if let Some(mut rows) = told
        .iter()
        .rposition(|rows| arrows.is_empty() && has(rows, Kind::Send) && has(rows, Kind::Receive))
        .map(|at| told.swap_remove(at))
    {
        let lengths = |rows: &[Row]| rows.iter().map(|row| row.cells.len()).collect::<Vec<usize>>();
        for block in
            timed.iter().filter(|block| lengths(block) == lengths(&rows)).collect::<Vec<_>>()
        {
            let printed =
                block.iter().flat_map(|row| row.cells.iter().map(move |cell| (row.line, cell)));
            for (cell, (line, printed)) in
                rows.iter_mut().flat_map(|row| &mut row.cells).zip(printed)
            {
                cell.clocks.fill_from(printed.clocks.clone());
                cell.told_by = Some(line);
            }
        }
        return Some(Matrix { run: run(rows)?, of: "events", has_events: true });
    }
    let speaks_of_clocks = lines
        .iter()
        .flat_map(|line| &line.tokens)
        .any(|it| matches!(words.sense(it.name.stem), Sense::Clock | Sense::Time));
    // Two numbers to a line are a sender and a receiver.
    timed.retain(|rows| {
        rows.iter().any(|row| row.cells.len() + usize::from(row.label.is_some()) > 2)
            && (speaks_of_clocks || 2 * rows.len() > lines.len())
    });
    let weigh = |rows: Vec<Row>| {
        let run = run(rows)?;
        let fit = Fit::of(&run);
        let (ticks, jumps) = (fit.count(Move::Tick), fit.count(Move::Jump));
        let odd = run.events.len() - ticks - jumps;
        let is_plausible = 3 * ticks >= run.events.len()
            && odd <= jumps.max(usize::from(speaks_of_clocks))
            && (jumps > 0 || speaks_of_clocks);
        is_plausible.then(|| (fit.score(&run), run))
    };
    let mut run = timed.into_iter().filter_map(weigh).max_by_key(|best| best.0)?.1;
    // With little else in the text, arrows are the notation's, and so are its faults.
    if !arrows.is_empty() && run.processes.len() + arrows.len() + 3 > lines.len() || is_code(lines)
    {
        return None;
    }
    let sentences = lines.iter().filter_map(|line| sentence(line, words)).collect();
    add_messages(&mut run, &[arrows, dependencies(lines), sentences].concat());
    Some(Matrix { of: if run.has_vectors() { "vectors" } else { "times" }, run, has_events: false })
}

/// Stretches of two or more rows. A label that comes again starts another.
fn blocks(lines: &[Line], words: &Words, cells: Cells) -> Vec<Vec<Row>> {
    let mut blocks: Vec<Vec<Row>> = Vec::new();
    for (place, line) in lines.iter().enumerate() {
        let colon = line
            .tokens
            .windows(2)
            .take(8)
            .position(|pair| pair[0].gap(&pair[1], &line.text).contains([':', '|']));
        let is_process = |token: &Token| words.sense(token.name.stem) == Sense::Process;
        let first =
            line.tokens.iter().take(2).position(|it| it.name.number.is_some() && is_process(it));
        let starts = [first.filter(|_| colon.is_none()), colon, None]
            .map(|label| label.map_or(0, |last| last + 1));
        let found = starts
            .into_iter()
            .skip(usize::from(first.is_none() || colon.is_some()))
            .find_map(|start| Some((start, cells(line, &line.tokens[start..])?)));
        let Some((start, cells)) = found.filter(|found| !found.1.is_empty()) else { continue };
        let above = place.checked_sub(1).map(|above| &lines[above]).filter(|_| {
            blocks.last().and_then(|it| it.last()).is_none_or(|row| row.line + 1 < place)
        });
        let heading = || {
            above.and_then(|above| {
                label(above, &above.tokens, words).filter(|_| {
                    above.tokens.iter().filter(|it| it.name.number.is_some()).count() == 1
                })
            })
        };
        let bare =
            || Some(line.text[..line.tokens[..start].last()?.end as usize].trim().to_owned());
        let label = label(line, &line.tokens[..start], words).or_else(bare).or_else(heading);
        let goes_on = |rows: &&mut Vec<Row>| {
            let last = &rows[rows.len() - 1];
            let is_near =
                last.line + 1 == place || label.is_some() && last.line + MOST_BETWEEN >= place;
            let is_alike = last.cells[0].clocks.vector.is_some()
                == cells[0].clocks.vector.is_some()
                && last.start.abs_diff(start) < 2;
            is_near
                && is_alike
                && rows.len() <= 1_000
                && (label.is_none() || rows.iter().all(|row| row.label != label))
        };
        match blocks.last_mut().filter(goes_on) {
            Some(rows) => rows.push(Row { line: place, label, start, cells }),
            None => blocks.push(vec![Row { line: place, label, start, cells }]),
        }
    }
    blocks.retain(|rows| rows.len() > 1);
    blocks
}

/// `P1` or `Process 1`, among other words.
fn label(line: &Line, tokens: &[Token], words: &Words) -> Option<String> {
    let at = tokens
        .iter()
        .rposition(|it| it.name.number.is_some() && words.sense(it.name.stem) == Sense::Process)?;
    let first = if tokens[at].class == Class::Number { at.saturating_sub(1) } else { at };
    Some(line.text[tokens[first].start as usize..tokens[at].end as usize].to_owned())
}

fn is_padding(token: &Token, words: &Words) -> bool {
    token.value() == Some(0)
        || token.class == Class::Word
            && ["null", "none", "nil"].contains(&words.text(token.name.stem))
}

fn unpadded<'a>(tokens: &'a [Token], words: &Words) -> &'a [Token] {
    &tokens[..tokens.iter().rposition(|token| !is_padding(token, words)).map_or(0, |last| last + 1)]
}

/// `a s1 r2`: `sN` sends what `rN` receives.
fn events(line: &Line, tokens: &[Token], words: &Words) -> Option<Vec<Entry>> {
    let cell = |token: &Token| {
        let stem = words.text(token.name.stem);
        let kind = match (token.class, stem) {
            (Class::Id, "s") => Kind::Send,
            (Class::Id, "r") => Kind::Receive,
            (Class::Id | Class::Word, _) if stem.len() == 1 => Kind::Local,
            _ => return None,
        };
        let message =
            (kind != Kind::Local).then_some(Name { number: token.name.number, ..Name::default() });
        Some(Entry {
            kind,
            message,
            name: Some(token.text(&line.text).to_owned()),
            ..Entry::default()
        })
    };
    unpadded(tokens, words).iter().map(cell).collect()
}

/// Each value of that class, with the event's name if one stands before it.
fn values<'a>(
    line: &Line,
    tokens: &'a [Token],
    class: Class,
) -> Option<Vec<(&'a Token, Option<String>)>> {
    let mut values = Vec::new();
    let mut name = None;
    for token in tokens.iter().filter(|token| token.class != Class::Rightwards) {
        match token.class {
            Class::Id | Class::Word if name.is_none() && token.end - token.start <= 5 => {
                name = Some(token.text(&line.text).to_owned())
            }
            _ if token.class == class => values.push((token, name.take())),
            _ => return None,
        }
    }
    let named = values.iter().filter(|value| value.1.is_some()).count();
    (name.is_none() && (named == 0 || named == values.len())).then_some(values)
}

/// `1 2 3 7`, `e1=1 e2=2` or `[1, 2, 3, 7]`.
fn times(line: &Line, tokens: &[Token], words: &Words) -> Option<Vec<Entry>> {
    let mut times: Vec<(u32, Option<String>)> =
        match (tokens.len(), tokens.first()?.vector.as_deref()) {
            (1, Some(Vector::List(times))) => times.iter().map(|&time| (time, None)).collect(),
            (1, Some(Vector::Dictionary(times)))
                if words.text(times[0].0.stem).starts_with('e') =>
            {
                let name = |it: Name| Some(format!("{}{}", words.text(it.stem), it.number?));
                times.iter().map(|&(key, time)| (time, name(key))).collect()
            }
            _ => values(line, unpadded(tokens, words), Class::Number)?
                .into_iter()
                .filter_map(|(it, name)| Some((it.value()?, name)))
                .collect(),
        };
    times.truncate(times.iter().rposition(|time| time.0 > 0)? + 1);
    let falls = times.windows(2).filter(|pair| pair[0].0 >= pair[1].0).count();
    let cell = |(time, name): (u32, Option<String>)| Entry {
        kind: Kind::Event,
        clocks: Clocks { lamport: Some(time.into()), vector: None },
        name,
        ..Entry::default()
    };
    (2 * falls < times.len() && times.iter().all(|time| time.0 > 0))
        .then(|| times.into_iter().map(cell).collect())
}

/// `e11: (1,0,0)  e12: (2,0,0)`.
fn vectors(line: &Line, tokens: &[Token]) -> Option<Vec<Entry>> {
    let cell = |(token, name): (&Token, Option<String>)| {
        let Vector::List(entries) = token.vector.as_deref()? else { return None };
        let clocks = Clocks { lamport: None, vector: Some(entries.clone()) };
        Some(Entry { kind: Kind::Event, clocks, name, ..Entry::default() })
    };
    values(line, tokens, Class::Vector)?.into_iter().map(cell).collect()
}

fn run(rows: Vec<Row>) -> Option<Run> {
    let mut run = Run::default();
    let count = rows.len();
    check_size(count, rows.iter().map(|row| row.cells.len()).sum()).ok()?;
    for (row, Row { line, label, cells, .. }) in rows.into_iter().enumerate() {
        run.processes.push(label.unwrap_or_else(|| format!("P{}", row + 1)));
        for mut cell in cells {
            if cell.clocks.vector.as_ref().is_some_and(|vector| vector.len() != count) {
                return None;
            }
            // The line that is named for a wrong value is the one that has the value.
            let (line, told_by) = (cell.told_by.unwrap_or(line), cell.told_by.take().map(|_| line));
            run.events.push(Entry { row, line, told_by, is_in_row: true, ..cell });
        }
    }
    Some(run)
}
