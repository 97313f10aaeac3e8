//! Cuts files into what a rule can match: lines, rows of a table, and objects of JSON.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use super::{json, table};
use crate::import::reader::TextFile;

/// One that is not blank.
#[derive(Clone, Debug, PartialEq)]
pub struct Record<'a> {
    /// The place of its file.
    pub file: usize,
    /// From 1. Objects of JSON may share one.
    pub line: u32,
    /// Trimmed, with plain spaces and without a terminal's colours. An object that is not a line of
    /// its own is written anew on one, after the fields of what holds it.
    pub text: Cow<'a, str>,
    /// Empty for a plain line.
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub name: Rc<str>,
    /// In bytes of the record's text, without its quotes.
    pub value: Range<usize>,
}

/// In the order of the files, and of their lines.
pub fn read(files: &[TextFile]) -> Vec<Record<'_>> {
    let mut records = Vec::new();
    for (file, TextFile { text, .. }) in files.iter().enumerate() {
        let (start, mut position, mut line) = (records.len(), 0, 1);
        let mut objects = json::Finder::new(text);
        while position < text.len() {
            let rest = &text[position..];
            let mut length = memchr::memchr(b'\n', rest.as_bytes()).map_or(rest.len(), |at| at + 1);
            if let Some((taken, found)) = objects.at(position, file, line) {
                records.extend(found);
                length = taken;
            } else {
                let broken =
                    records.get(start).and_then(|first| table::broken_row(&first.text, rest));
                length = broken.unwrap_or(length);
                let mut text = plain(&rest[..length]);
                if broken.is_some() {
                    text = text.replace('\n', " ").into();
                }
                let record = Record { file, line, text, fields: Vec::new() };
                records.extend(Some(record).filter(|it| !it.text.is_empty()));
            }
            line += memchr::memchr_iter(b'\n', &rest.as_bytes()[..length]).count() as u32;
            position += length;
        }
        table::name_cells(&mut records[start..]);
    }
    records
}

impl Record<'_> {
    /// For keeping it beyond its file.
    pub fn into_owned(self) -> Record<'static> {
        Record { text: self.text.into_owned().into(), ..self }
    }
}

fn plain(line: &str) -> Cow<'_, str> {
    let is_odd = |sign: char| sign.is_whitespace() && !sign.is_ascii_whitespace();
    let has_colours = memchr::memchr(0x1b, line.as_bytes()).is_some();
    if !has_colours && (line.is_ascii() || !line.contains(is_odd)) {
        return line.trim().into();
    }
    let mut pieces = line.split("\x1b[");
    let after_code = |piece| str::split_once(piece, char::is_alphabetic).map_or("", |it| it.1);
    let text: String = pieces.next().into_iter().chain(pieces.map(after_code)).collect();
    text.replace(is_odd, " ").trim().to_owned().into()
}
