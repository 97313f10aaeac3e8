//! Records that a regex found. The browser runs the regex, so none is compiled here.

use serde::{Deserialize, Serialize};

use super::clock::Clock;
use super::error::LogError;
use super::header::Header;
use super::records::Log;
use super::section::Open;
use super::text::{Lines, Span};
use crate::import::reader::TextFile;

/// What a regex matched in one file, as pairs of UTF-8 byte offsets: a start, then an end.
///
/// A pair that is no range of the text counts as a group that took no part in the match.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Matches {
    /// The named groups. `host` and `clock` are required, `event` is the text, the rest are fields.
    pub groups: Vec<String>,
    /// For each match in file order: a pair for the whole of it, then a pair for each group.
    pub ranges: Vec<u32>,
    /// For each delimiter in file order: a pair for the whole of it, then one for its name.
    pub delimiters: Vec<u32>,
}

pub(super) struct MatchScanner {
    open: Open,
    matches: Matches,
    host: usize,
    clock: usize,
    text: Option<usize>,
    /// How far `ranges` and `delimiters` have been read.
    used: (usize, usize),
    /// The start of the first line that no match has touched, and how many lines precede it.
    pub at: usize,
    line: u32,
    body: usize,
}

impl MatchScanner {
    pub fn new(log: &Log, file: usize, matches: Matches) -> Result<Self, LogError> {
        let group = |name| matches.groups.iter().position(|group| group == name);
        let required = |name| group(name).ok_or(LogError::MissingGroup(name));
        let (host, clock, text) = (required("host")?, required("clock")?, group("event"));
        let whole = &log.files[file].text;
        let body = Header::of(whole).map_or(0, |header| header.body);
        let (open, line) = (Open::new(log, file), Lines::of(&whole[..body]).count() as u32);
        Ok(Self { open, matches, host, clock, text, used: (0, 0), at: body, line, body })
    }

    /// Reads about `bytes` further, and says whether the file is done.
    pub fn step(&mut self, log: &mut Log, file: &TextFile, bytes: usize) -> Result<bool, LogError> {
        let text = &*file.text;
        let slice = |pair: &[u32]| text.get(pair[0] as usize..pair[1] as usize).unwrap_or("");
        let stride = 2 + 2 * self.matches.groups.len();
        let mut clock = Clock::default();
        let stop = self.at.saturating_add(bytes);
        while self.at < stop {
            let next = self.matches.ranges.get(self.used.0..self.used.0 + stride);
            if let Some(delimiter) = self.matches.delimiters.get(self.used.1..self.used.1 + 4)
                && next.is_none_or(|next| delimiter[0] <= next[0])
            {
                let (whole, name) = (slice(delimiter), slice(&delimiter[2..]));
                self.used.1 += 4;
                if self.pass(file, whole).is_some() {
                    self.open.turn(log, name.trim_ascii())?;
                }
                continue;
            }
            let Some(next) = next else {
                self.skip_to(file, usize::MAX);
                return self.open.finish(log).map(|()| true);
            };
            let group = |index: usize| slice(&next[2 + 2 * index..]);
            let (whole, host) = (slice(next), group(self.host).trim_ascii());
            let note = Span::of(self.text.map_or("", group).trim_ascii(), text);
            let is_record = clock.read_value(group(self.clock).trim_ascii()) && !host.is_empty();
            let groups = self.used.0 + 2;
            self.used.0 += stride;
            let Some(line) = is_record.then(|| self.pass(file, whole)).flatten() else { continue };
            if clock.is_zero() {
                continue;
            }
            self.open.push(log, (clock.key_of(host), line, note), &clock)?;
            for (index, name) in self.matches.groups.iter().enumerate() {
                if index != self.host && index != self.clock && Some(index) != self.text {
                    let value = slice(&self.matches.ranges[groups + 2 * index..]);
                    log.push_field(name, Span::of(value, text));
                }
            }
        }
        Ok(false)
    }

    /// Moves past a match, and returns the line on which it starts. The header holds no matches.
    fn pass(&mut self, file: &TextFile, matched: &str) -> Option<u32> {
        let span = Span::of(matched.trim_ascii(), &file.text);
        if span.end == 0 || (span.start as usize) < self.body {
            return None;
        }
        self.skip_to(file, span.start as usize);
        let first = self.line + u32::from(span.start as usize >= self.at);
        let mut lines = Lines { text: &file.text, at: self.at, number: self.line };
        while lines.at < span.end as usize && lines.next().is_some() {}
        (self.at, self.line) = (lines.at, lines.number);
        Some(first)
    }

    /// Reports the lines that end at or before `byte`.
    fn skip_to(&mut self, file: &TextFile, byte: usize) {
        let mut lines = Lines { text: &file.text, at: self.at, number: self.line };
        while self.at < byte
            && let Some(line) = lines.next().filter(|_| lines.at <= byte)
        {
            if !line.is_empty() {
                self.open.section.skip(&file.name, lines.number, lines.number);
            }
            (self.at, self.line) = (lines.at, lines.number);
        }
    }
}
