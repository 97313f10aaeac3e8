//! The files as lines of tokens, each of which knows its column where there is a table.

use std::borrow::Cow;

use super::nested;
use super::tokens::{self, Class, Token};
use super::vectors::join_brackets;
use super::words::{Sense, Word, Words};
use crate::import::reader::TextFile;

/// A longer line is left out. A vector for a thousand processes is shorter.
const LONGEST_LINE: usize = 20_000;
const CELL_SEPARATORS: [char; 5] = ['│', '|', '\t', ';', ','];

/// One that is not blank.
#[derive(Clone)]
pub struct Line<'a> {
    pub file: usize,
    /// From 1.
    pub number: u32,
    pub text: Cow<'a, str>,
    pub tokens: Vec<Token>,
}

pub fn read<'a>(files: &'a [TextFile], words: &mut Words) -> Vec<Line<'a>> {
    let (mut lines, mut tokens) = (Vec::new(), Vec::new());
    for (file, TextFile { text, .. }) in files.iter().enumerate() {
        let mut header = None;
        let numbered = numbered(text);
        lines.reserve(numbered.len());
        for (number, text) in numbered {
            let fits = text.len() <= LONGEST_LINE;
            if fits {
                tokens::split(&text, words, &mut tokens);
                join_brackets(&mut tokens, &text, words);
            }
            // A list of just the right size: fresh memory costs more than the copy.
            let mut line = Line { file, number, text, tokens: tokens.to_vec() };
            tokens.clear();
            if line.tokens.is_empty() && fits {
                continue;
            }
            if !header.as_ref().is_some_and(|it: &Header| it.label(&mut line)) {
                header = Header::of(&line, words).or(header);
            }
            lines.push(line);
        }
    }
    lines
}

fn numbered(text: &str) -> Vec<(u32, Cow<'_, str>)> {
    let plain = |text| str::lines(text).map(without_colours).map(with_plain_spaces);
    let Some((bytes, flat)) = nested::find(text) else {
        return nested::join_objects((1..).zip(plain(text)));
    };
    let breaks: Vec<usize> = memchr::memchr_iter(b'\n', text.as_bytes()).collect();
    let number = |byte: usize| breaks.partition_point(|&at| at < byte) as u32 + 1;
    let inside = flat.into_iter().map(|(byte, line)| (number(bytes.start + byte), line.into()));
    let after = (number(bytes.end)..).zip(plain(&text[bytes.end..]));
    (1..).zip(plain(&text[..bytes.start])).chain(inside).chain(after).collect()
}

/// Text that was copied from a web page has others.
fn with_plain_spaces(line: Cow<'_, str>) -> Cow<'_, str> {
    if line.is_ascii() { line } else { line.replace(['\u{a0}', '\u{202f}'], " ").into() }
}

/// Without a terminal's escape codes.
fn without_colours(line: &str) -> Cow<'_, str> {
    let start = memchr::memchr(0x1b, line.as_bytes()).and_then(|_| line.split_once("\x1b["));
    let Some((first, rest)) = start else { return line.into() };
    let after_code =
        |piece| str::split_once(piece, char::is_alphabetic).map_or("", |parts| parts.1);
    [first].into_iter().chain(rest.split("\x1b[").map(after_code)).collect::<String>().into()
}

/// The line of words over a table.
struct Header {
    /// `None` where the columns are lined up with spaces.
    separator: Option<char>,
    /// Each column's most telling word, and the letter at which it starts.
    columns: Vec<(Word, usize)>,
}

impl Header {
    fn of(line: &Line, words: &Words) -> Option<Self> {
        let is_word = |token: &Token| matches!(token.class, Class::Word | Class::Id);
        if line.tokens.len() < 2 || !line.tokens.iter().all(is_word) {
            return None;
        }
        let has_hint = line.tokens.iter().any(|it| words.sense(it.name.stem) != Sense::None);
        let is_event = line.tokens.iter().any(|it| {
            it.class == Class::Word
                && words.sense(it.name.stem).names_a_kind()
                && !words.text(it.name.stem).starts_with("lo")
        });
        if !has_hint || is_event && !line.text.contains('_') {
            return None;
        }
        let separator = CELL_SEPARATORS.into_iter().find(|&sign| line.text.contains(sign));
        let mut columns: Vec<(Word, usize)> = Vec::new();
        let mut header = Self { separator, columns: Vec::new() };
        for (token, cell) in line.tokens.iter().zip(header.cells(line)) {
            let start = line.text[..token.start as usize].chars().count();
            columns.resize(columns.len().max(cell + 1), (Word::NONE, start));
            let rank = |word: Word| match words.sense(word) {
                _ if word == Word::NONE => 0,
                Sense::None | Sense::Local => 1,
                Sense::Before => 4,
                Sense::Clock | Sense::Direction => 3,
                _ => 2,
            };
            if rank(token.name.stem) > rank(columns[cell].0) {
                columns[cell].0 = token.name.stem;
            }
        }
        header.columns = columns;
        (header.columns.len() > 1).then_some(header)
    }

    /// For each token, the number of its cell.
    fn cells(&self, line: &Line) -> Vec<usize> {
        let has_every_tab = line.text.matches('\t').count() + 1 == self.columns.len();
        let (mut cell, mut end, mut is_quoted) = (0, 0, false);
        let next = |token: &Token| {
            let gap = &line.text[end..token.start as usize];
            match self.separator {
                None => cell += usize::from(end > 0 && gap.contains("  ")),
                // Several tabs in a row only line the columns up, unless there is one for each.
                Some('\t') if !has_every_tab => cell += usize::from(end > 0 && gap.contains('\t')),
                Some(separator) => gap.chars().for_each(|sign| {
                    is_quoted ^= sign == '"';
                    cell += usize::from(sign == separator && !is_quoted);
                }),
            }
            end = token.end as usize;
            cell
        };
        line.tokens.iter().map(next).collect()
    }

    /// Says whether the line is a row of this table.
    fn label(&self, line: &mut Line) -> bool {
        let cells = self.cells(line);
        let has_value =
            line.tokens.iter().any(|it| matches!(it.class, Class::Number | Class::Vector));
        if !has_value
            || cells.last().is_none_or(|&last| last == 0 || 2 * (last + 1) < self.columns.len())
        {
            return false;
        }
        for (token, cell) in line.tokens.iter_mut().zip(cells) {
            let start = line.text[..token.start as usize].chars().count();
            let cell = match self.separator {
                Some(_) => cell.min(self.columns.len() - 1),
                None => self.columns.iter().rposition(|column| column.1 <= start + 1).unwrap_or(0),
            };
            token.column = self.columns[cell].0;
            let is_alone = !line.text[..token.start as usize]
                .trim_end_matches([' ', '#'])
                .ends_with(char::is_alphabetic)
                || line.text[..token.start as usize].ends_with("  ");
            if token.class == Class::Number && is_alone {
                token.name.stem = token.column;
            }
        }
        true
    }
}
