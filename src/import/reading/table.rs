//! Finds tables among the lines of a file, and names each cell after its column.

use std::ops::Range;
use std::rc::Rc;

use super::records::{Field, Record};
use super::value;

const SEPARATORS: [char; 5] = ['│', '|', '\t', ';', ','];
const MAX_COLUMNS: usize = 200;
/// So many rows under a line decide whether it is a heading.
const ROWS_WEIGHED: usize = 4;
const MAX_LINES_IN_A_ROW: usize = 20;
/// A heading is split again for each row that may be broken, so a huge one would stall the reader.
const MAX_HEADING_BYTES: usize = 2_000;

struct Heading {
    separator: char,
    names: Vec<Rc<str>>,
}

pub fn name_cells(records: &mut [Record]) {
    let mut heading: Option<Heading> = None;
    for place in 0..records.len() {
        let (record, below) = (&records[place], &records[place + 1..]);
        if !record.fields.is_empty() {
            continue;
        }
        match heading.as_ref().and_then(|it| it.fields(&record.text)) {
            Some(fields) => records[place].fields = fields,
            None => heading = Heading::of(&record.text, below).or(heading),
        }
    }
}

/// A spreadsheet puts a cell with a line break in quotes. If `text` starts with a row that has such a
/// cell, and as many cells as `heading`, returns the length of its lines.
pub fn broken_row(heading: &str, text: &str) -> Option<usize> {
    let is_odd = |line: &str| memchr::memchr_iter(b'"', line.as_bytes()).count() % 2 == 1;
    let mut lines = text.split_inclusive('\n').take(MAX_LINES_IN_A_ROW);
    let mut length = lines.next().filter(|first| is_odd(first))?.len();
    lines.find(|line| {
        length += line.len();
        is_odd(line)
    })?;
    let is_short = heading.len() <= MAX_HEADING_BYTES;
    let separator = SEPARATORS.into_iter().find(|&sign| is_short && heading.contains(sign))?;
    let (row, columns) = (&text[..length], cells(heading, separator).len());
    let is_quoted_break =
        |cell: &Range<usize>| row[cell.clone()].contains('\n') && row[..cell.start].ends_with('"');
    let cells = cells(row, separator);
    (cells.len() == columns && cells.iter().any(is_quoted_break)).then_some(length)
}

impl Heading {
    /// A line of different names over rows of as many cells, in which some column has only clocks.
    fn of(text: &str, below: &[Record]) -> Option<Self> {
        let separator = SEPARATORS.into_iter().find(|&sign| text.contains(sign))?;
        // Nearly every line of an output ends in a value, and this spares those the rest.
        let last = text.rsplit(separator).next()?;
        let is_wordless = !last.is_empty() && !last.contains(char::is_alphabetic);
        if is_wordless || last.contains([':', '=']) {
            return None;
        }
        let mut names: Vec<&str> = cells(text, separator).into_iter().map(|it| &text[it]).collect();
        // Some programs print a separator after every cell.
        names.pop_if(|last| last.is_empty());
        let is_name = |(at, name): (usize, &&str)| {
            let is_index = at == 0 && name.is_empty();
            is_index || name.contains(char::is_alphabetic) && !names[..at].contains(name)
        };
        if !(2..=MAX_COLUMNS).contains(&names.len()) || !names.iter().enumerate().all(is_name) {
            return None;
        }
        let name = |name: &&str| if name.is_empty() { "index".into() } else { (*name).into() };
        let heading = Self { separator, names: names.iter().map(name).collect() };
        let rows = below.iter().take(2 * ROWS_WEIGHED).filter(|row| has_cells(&row.text));
        let rows: Vec<(&str, Vec<Field>)> =
            rows.map_while(|row| Some((&*row.text, heading.fields(&row.text)?))).collect();
        let has_clocks = |column: usize| {
            let is_clock = |(text, fields): &(&str, Vec<Field>)| {
                value::parse(&text[fields[column].value.clone()]).is_some()
            };
            rows.iter().take(ROWS_WEIGHED).all(is_clock)
        };
        (!rows.is_empty() && (0..names.len()).any(has_clocks)).then_some(heading)
    }

    fn fields(&self, text: &str) -> Option<Vec<Field>> {
        let mut cells = cells(text, self.separator);
        if cells.len() > self.names.len() {
            cells.pop_if(|last| last.start == last.end);
        }
        let is_heading =
            cells.last().zip(self.names.last()).is_some_and(|it| text[it.0.clone()] == **it.1);
        // Trimming the line took its last cells if they were empty.
        if self.separator == '\t'
            && (self.names.len() / 2 + 1..self.names.len()).contains(&cells.len())
        {
            cells.resize(self.names.len(), text.len()..text.len());
        }
        let field = |(name, value): (&Rc<str>, _)| Field { name: name.clone(), value };
        (cells.len() == self.names.len() && has_cells(text) && !is_heading)
            .then(|| self.names.iter().zip(cells).map(field).collect())
    }
}

/// The rule under a heading has none.
fn has_cells(text: &str) -> bool {
    text.contains(char::is_alphanumeric)
}

/// Without their quotes. A separator between quotes or brackets is part of its cell.
fn cells(text: &str, separator: char) -> Vec<Range<usize>> {
    let (mut cells, mut start, mut depth, mut is_quoted) = (Vec::new(), 0, 0_usize, false);
    for (at, sign) in text.char_indices() {
        match sign {
            '"' => is_quoted = !is_quoted,
            '[' | '(' | '{' if !is_quoted => depth += 1,
            ']' | ')' | '}' if !is_quoted => depth = depth.saturating_sub(1),
            _ if sign == separator && !is_quoted && depth == 0 => {
                cells.push(bare(text, start..at));
                start = at + sign.len_utf8();
            }
            _ => {}
        }
    }
    cells.push(bare(text, start..text.len()));
    let has_frame = matches!(separator, '|' | '│') && text.starts_with(separator);
    if has_frame {
        cells.remove(0);
        cells.pop_if(|last| last.start == last.end);
    }
    cells
}

fn bare(text: &str, range: Range<usize>) -> Range<usize> {
    let cell = text[range].trim();
    let unquoted = |quote: char| cell.strip_prefix(quote)?.strip_suffix(quote);
    let cell = ['"', '\''].into_iter().find_map(unquoted).unwrap_or(cell).trim();
    let start = cell.as_ptr().addr() - text.as_ptr().addr();
    start..start + cell.len()
}
