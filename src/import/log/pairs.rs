//! Gives each clock line its text. In the middle of a file both orders look alike, so this waits
//! until an execution's two ends are known.

use super::clock::openings;
use super::header::is_record_regex;
use super::layout::Layout;
use super::records::{Log, Section};
use super::text::{Lines, Span, head, is_indented, joined};
use crate::import::reader::TextFile;

/// A section whose records still have their clock lines for texts.
pub(super) struct Pairs<'a> {
    pub log: &'a mut Log,
    pub section: &'a mut Section,
    pub file: &'a TextFile,
    /// All of the section's.
    pub lines: Lines<'a>,
}

impl<'a> Pairs<'a> {
    pub fn assign_texts(mut self, clock_first: Option<bool>) {
        let records = self.section.records.clone();
        let clock_first =
            records.is_empty() || clock_first.unwrap_or_else(|| self.is_clock_first());
        self.section.layout =
            Some(if clock_first { Layout::ClockFirst } else { Layout::TextFirst });

        let mut gap = self.gap(records.start);
        for next in records.start..=records.end {
            // Found before the clock line that it starts from is overwritten.
            let following = (next < records.end).then(|| self.gap(next + 1));
            let owner = next.checked_sub(clock_first.into()).filter(|at| records.contains(at));
            let is_outer = next == records.start || next == records.end;
            let text = owner.map(|_| if clock_first { first_text(&gap) } else { last_text(&gap) });
            let claimed = Span::of(text.unwrap_or(""), gap.text);
            let mut nearby = "";
            while let Some(line) = gap.next() {
                let is_claimed =
                    (claimed.start..claimed.end).contains(&Span::of(line, gap.text).start);
                if is_content(line) && !is_claimed {
                    self.section.skip(&self.file.name, gap.number, gap.number);
                    nearby = joined(nearby, line, gap.text);
                }
            }
            if let Some(owner) = owner {
                let record = &mut self.log.records[owner];
                record.text = Span::of(text.unwrap_or("").trim_ascii_start(), gap.text);
                record.nearby = Span::of(if is_outer { "" } else { head(nearby, 2_000) }, gap.text);
            }
            gap = following.unwrap_or(gap);
        }
    }

    /// The lines before the record `next`, or after the last.
    fn gap(&self, next: usize) -> Lines<'a> {
        let mut lines = self.lines.clone();
        if next < self.section.records.end {
            lines.text = &lines.text[..self.log.records[next].text.start as usize];
        }
        if next > self.section.records.start {
            let previous = &self.log.records[next - 1];
            (lines.at, lines.number) = (previous.text.end as usize, previous.line - 1);
            lines.next();
        }
        lines
    }

    fn is_clock_first(&mut self) -> bool {
        let records = self.section.records.clone();
        let (lead, tail) = (self.gap(records.start), self.gap(records.end));
        let (first, last) = (last_text(&lead), first_text(&tail));
        if first.is_empty() != last.is_empty() {
            return first.is_empty();
        }

        // A blank line parts records more often than it parts a clock from its text.
        let weight =
            |line: Option<&str>| line.map_or(0, |line| if line.is_empty() { 1 } else { 3 });
        let mut votes = 0_i32;
        for record in records.clone() {
            votes += weight(self.gap(record + 1).next()) - weight(self.gap(record).last());
        }
        if votes != 0 || first.is_empty() {
            return votes >= 0;
        }

        self.section.is_order_guessed = true;
        self.is_lead_stray(lead, tail)
    }

    /// With text at both ends, one of them belongs to no record. This is a guess at which.
    fn is_lead_stray(&self, lead: Lines, tail: Lines) -> bool {
        let records = self.section.records.clone();
        let (first, last) = (last_text(&lead), first_text(&tail));
        let inner = (records.start + 1..records.end).take(200);
        let inner: Vec<&str> = inner.map(|next| first_text(&self.gap(next))).collect();

        // Before a cut there is a true text in either order, so only the first line can tell.
        let whole = &self.file.text;
        let is_unfinished = !whole.ends_with('\n') && tail.text.len() == whole.len();
        let end = last_text(&tail);
        let is_cut_clock = openings(end).next().is_some() && !end.ends_with('}');
        let is_cut_text = inner.iter().any(|text| text.len() > end.len() && text.starts_with(end));
        if is_cut_clock || is_unfinished && is_cut_text {
            let kind = |text: &str| text.bytes().next().map(kind_of);
            return !inner.iter().chain([&last]).any(|text| kind(text) == kind(first));
        }

        let likeness = |text| inner.iter().map(|other| shared_start(text, other)).max();
        if likeness(first) != likeness(last) {
            return likeness(first) < likeness(last);
        }
        let length = |gap: Lines| gap.filter(|line| is_content(line)).count();
        let (lead, tail) = (length(lead), length(tail));
        let host = self.log.records[records.start].host;
        let starts_late = self.log.count(records.start as u32, host) > 1;
        if lead != tail { lead > tail } else { starts_late || likeness(first) < Some(1) }
    }
}

/// One byte for all digits, one for all capitals and one for all small letters.
fn kind_of(byte: u8) -> u8 {
    match byte {
        b'0'..=b'9' => b'0',
        b'A'..=b'Z' => b'A',
        b'a'..=b'z' => b'a',
        sign => sign,
    }
}

/// Files joined end to end repeat their header.
fn is_content(line: &str) -> bool {
    !(line.is_empty() || line.starts_with("(?<") && is_record_regex(line))
}

/// The first line, with the indented ones that go on from it.
fn first_text<'a>(gap: &Lines<'a>) -> &'a str {
    let mut lines = gap.clone();
    let first = lines.find(|line| is_content(line)).unwrap_or("");
    let last = lines.take_while(|line| is_indented(line)).last();
    last.map_or(first, |last| joined(first, last, gap.text))
}

/// The last line, with the ones that it goes on from if it is indented.
fn last_text<'a>(gap: &Lines<'a>) -> &'a str {
    let (mut text, mut goes_on) = ("", false);
    for line in gap.clone() {
        if is_content(line) {
            text = if goes_on && is_indented(line) { joined(text, line, gap.text) } else { line };
        }
        goes_on = is_content(line);
    }
    text
}

/// How many of their first few bytes two texts share, with all digits alike.
fn shared_start(a: &str, b: &str) -> usize {
    let is_alike = |&(a, b): &(u8, u8)| a == b || a.is_ascii_digit() && b.is_ascii_digit();
    a.bytes().zip(b.bytes()).take(4).take_while(is_alike).count()
}
