//! Turns one file into records, a stretch at a time.

use super::clock::Clock;
use super::error::LogError;
use super::header::{Delimiter, EXPORT_REGEX, Header, is_record_regex};
use super::layout::Layout;
use super::line::{Arrangement, ClockLine, Mention, OneLine, before_final_clock};
use super::members::{Likeliest, Member, Roles, array_item, json_record, key_shift, other_hosts};
use super::pairs::Pairs;
use super::records::Log;
use super::sample::Sample;
use super::section::Open;
use super::text::{Lines, Span, is_indented, joined, split_timestamp, unescaped, unquoted};
use super::tlc::{Dumped, dumped_states, read_state, tlc_heading, tlc_variable};
use crate::import::reader::TextFile;

pub(super) struct Scanner {
    open: Open,
    layout: Layout,
    /// Of a two-line layout, where the user or the header has said.
    clock_first: Option<bool>,
    has_prefixes: bool,
    has_loose_clock_lines: bool,
    is_export: bool,
    /// Within a JSON array, whose items take no notice of lines.
    is_in_array: bool,
    arrangement: Arrangement,
    pub at: usize,
    line: u32,
    /// The byte and the line after which the open section starts.
    start: (usize, u32),
    /// The last line of the last record.
    record_end: Option<u32>,
    /// Of a TLC trace, once a state has shown it. See [`key_shift`].
    key_shift: Option<i32>,
}

/// What a step borrows from the file.
#[derive(Default)]
struct Scratch<'a> {
    clock: Clock<'a>,
    members: Vec<Member<'a>>,
    mentions: Vec<Mention>,
    likeliest: Likeliest<'a>,
}

impl Scanner {
    pub fn new(log: &Log, file: usize, chosen: Option<Layout>) -> Self {
        let text = &log.files[file].text;
        let header = Header::of(text);
        let at = header.map_or(0, |header| header.body);
        let line = Lines::of(&text[..at]).count() as u32;
        let is_export =
            chosen.is_none() && header.is_some_and(|header| header.regex == EXPORT_REGEX);
        let sample =
            Sample::of(&text[at..], &log.files[file].name, if is_export { 0 } else { 200 });
        let layout = chosen.unwrap_or_else(|| sample.layout());
        let clock_first = chosen.map(|layout| layout == Layout::ClockFirst);
        Self {
            open: Open::new(log, file),
            layout,
            clock_first: clock_first.or_else(|| header?.has_clock_first()),
            has_prefixes: sample.has_prefixes(),
            has_loose_clock_lines: sample.has_loose_clock_lines(),
            is_export,
            is_in_array: layout == Layout::JsonLines,
            arrangement: match layout {
                Layout::OneLine => sample.arrangement(),
                _ => Arrangement { is_loose: true, ..Arrangement::USUAL },
            },
            at,
            line,
            start: (at, line),
            record_end: None,
            key_shift: None,
        }
    }

    /// Reads about `bytes` further, and says whether the file is done.
    pub fn step(&mut self, log: &mut Log, file: &TextFile, bytes: usize) -> Result<bool, LogError> {
        let own_delimiter = Header::of(&file.text).and_then(|header| header.delimiter_ends());
        let mut lines = Lines { text: &file.text, at: self.at, number: self.line };
        let mut scratch = Scratch::default();
        if self.layout == Layout::Tlc && self.at == 0 {
            let states = dumped_states(&file.text);
            if !states.is_empty() {
                self.dump(log, file, &states)?;
                lines.at = file.text.len();
            }
        }
        let stop = lines.at.saturating_add(bytes);
        while lines.at < stop {
            if self.is_in_array {
                self.is_in_array = self.array_item(log, file, &mut lines, &mut scratch)?;
                continue;
            }
            let start = lines.at;
            let Some(line) = lines.next() else {
                self.close(log, file, start);
                return self.open.finish(log).map(|()| true);
            };
            let follows_record = self.record_end == Some(lines.number - 1);
            if line.is_empty() || self.is_export && follows_record {
                continue;
            }
            let name = Delimiter::USUAL.name(line).or_else(|| own_delimiter?.name(line));
            if let Some(name) = name
                && !(follows_record && self.is_banner_text(&lines, &mut scratch.clock))
            {
                self.close(log, file, start);
                self.open.turn(log, name)?;
                self.start = (lines.at, lines.number);
                continue;
            }
            let first = lines.number;
            let is_record = match self.layout {
                Layout::ClockFirst | Layout::TextFirst if self.has_loose_clock_lines => {
                    self.loose_clock_line(log, line, &lines, &mut scratch)
                }
                Layout::ClockFirst | Layout::TextFirst => {
                    self.clock_line(log, line, &lines, &mut scratch)
                }
                Layout::OneLine => self.one_line(log, (line, &file.name), &lines, &mut scratch),
                Layout::JsonLines => self.json_line(log, line, &lines, &mut scratch),
                Layout::Tlc => self.state(log, file, line, &mut lines, &mut scratch),
            }?;
            if is_record {
                self.record_end = Some(lines.number);
            } else if !self.is_paired() && !is_record_regex(line) {
                self.open.section.skip(&file.name, first, lines.number);
            }
        }
        (self.at, self.line) = (lines.at, lines.number);
        Ok(false)
    }

    fn is_paired(&self) -> bool {
        matches!(self.layout, Layout::ClockFirst | Layout::TextFirst)
    }

    /// A line like `=== Phase 2 ===` with a clock line on each side is an event's text.
    fn is_banner_text<'a>(&self, lines: &Lines<'a>, clock: &mut Clock<'a>) -> bool {
        let is_clock_line = |line| before_final_clock(line, clock).is_some();
        self.is_paired() && lines.peek().is_none_or(is_clock_line)
    }

    /// Completes the open section, which ends at the byte `end`.
    fn close(&mut self, log: &mut Log, file: &TextFile, end: usize) {
        let is_paired = self.is_paired();
        let section = &mut self.open.section;
        section.layout = Some(self.layout);
        section.is_export = self.is_export;
        if is_paired {
            let lines = Lines { text: &file.text[..end], at: self.start.0, number: self.start.1 };
            Pairs { log, section, file, lines }.assign_texts(self.clock_first);
            let texts = &log.records[section.records.clone()];
            let texts = texts.iter().take(50).map(|record| record.text.within(&file.text));
            let timed = texts.clone().filter(|text| !split_timestamp(text).0.is_empty()).count();
            section.texts_have_timestamps = !self.is_export && timed * 2 > texts.count();
        }
    }

    /// Until the section closes, the record's text is its clock line.
    fn clock_line<'a>(
        &mut self,
        log: &mut Log,
        line: &'a str,
        lines: &Lines,
        Scratch { clock, .. }: &mut Scratch<'a>,
    ) -> Result<bool, LogError> {
        let Some(before) = before_final_clock(line, clock) else { return Ok(false) };
        let span = |part| Span::of(part, lines.text);
        if self.is_export {
            // The header's host is the clock's key, and both are escaped once more.
            for entry in &mut clock.entries {
                if entry.host.contains('\\') {
                    entry.host = unescaped(&entry.host).into_owned().into();
                }
            }
            let host = unescaped(before);
            return self.open.push(log, (&host, lines.number, span(line)), clock).map(|()| true);
        }
        match ClockLine::of(before, clock) {
            Some(found) if found.prefix.is_empty() || self.has_prefixes => {
                let host = &clock.entries[found.entry].host;
                self.open.push(log, (host, lines.number, span(line)), clock)?;
                log.push_field("timestamp", span(found.timestamp));
                log.push_field("prefix", span(found.prefix));
            }
            // A known host that has left itself out of its clock, which is reported later.
            None if log.hosts.has(before) && log.hosts.has(&clock.entries[0].host) => {
                self.open.push(log, (before, lines.number, span(line)), clock)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn loose_clock_line<'a>(
        &mut self,
        log: &mut Log,
        line: &'a str,
        lines: &Lines,
        Scratch { clock, mentions, .. }: &mut Scratch<'a>,
    ) -> Result<bool, LogError> {
        let found = OneLine::of((line, ""), self.arrangement, clock, mentions);
        let Some((entry, timestamp)) =
            found.and_then(|found| Some((found.entry, found.as_clock_line()?)))
        else {
            return Ok(false);
        };
        let record = (&*clock.entries[entry].host, lines.number, Span::of(line, lines.text));
        self.open.push(log, record, clock)?;
        log.push_field("timestamp", Span::of(timestamp, lines.text));
        Ok(true)
    }

    fn one_line<'a>(
        &mut self,
        log: &mut Log,
        (line, file_name): (&'a str, &str),
        lines: &Lines,
        Scratch { clock, mentions, .. }: &mut Scratch<'a>,
    ) -> Result<bool, LogError> {
        let span = |part| Span::of(part, lines.text);
        let Some(found) = OneLine::of((line, file_name), self.arrangement, clock, mentions) else {
            // An indented line goes on with the text above it, as a stack trace does.
            let goes_on = is_indented(line) && self.record_end == Some(lines.number - 1);
            if let Some(record) = log.records.last_mut().filter(|_| goes_on) {
                let text = joined(record.text.within(lines.text), line, lines.text);
                record.text = Span::of(text, lines.text);
            }
            return Ok(goes_on);
        };
        let host = &clock.entries[found.entry].host;
        self.open.push(log, (host, lines.number, span(found.text)), clock)?;
        log.push_field("timestamp", span(found.timestamp));
        log.push_field("prefix", span(found.prefix));
        for other in mentions.iter().filter(|other| other.entry != found.entry).take(4) {
            log.doubt(&clock.entries[other.entry].host);
        }
        Ok(true)
    }

    fn json_line<'a>(
        &mut self,
        log: &mut Log,
        line: &'a str,
        lines: &Lines,
        scratch: &mut Scratch<'a>,
    ) -> Result<bool, LogError> {
        let Scratch { clock, members, likeliest, .. } = scratch;
        let Some(roles) = json_record(line, members, clock, likeliest) else {
            return Ok(matches!(line.trim_ascii_start(), "[" | "]"));
        };
        if self.open.section.records.is_empty() && clock.is_zero() {
            return Ok(true);
        }
        let text = likeliest.text(members).filter(|&at| at != roles.host);
        let text = text.map_or("", |at| std::mem::take(&mut members[at].1));
        let own = roles.host;
        self.push_members(log, (lines.text, lines.number, text), roles, scratch)?;
        for other in other_hosts(&scratch.members, own, &scratch.clock) {
            log.doubt(&other);
        }
        Ok(true)
    }

    /// Says whether there was one.
    fn array_item<'a>(
        &mut self,
        log: &mut Log,
        file: &TextFile,
        lines: &mut Lines<'a>,
        scratch: &mut Scratch<'a>,
    ) -> Result<bool, LogError> {
        let Some(item) = array_item(lines.text, lines.at) else { return Ok(false) };
        let breaks = |text: &str| text.bytes().filter(|&byte| byte == b'\n').count() as u32;
        let Span { start, end } = Span::of(item, lines.text);
        lines.number += breaks(&lines.text[lines.at..start as usize]);
        let first = Lines { number: lines.number + 1, ..lines.clone() };
        (lines.at, lines.number) = (end as usize, lines.number + breaks(item));
        if !self.json_line(log, item, &first, scratch)? {
            self.open.section.skip(&file.name, first.number, lines.number + 1);
        }
        Ok(true)
    }

    fn state<'a>(
        &mut self,
        log: &mut Log,
        file: &TextFile,
        line: &'a str,
        lines: &mut Lines<'a>,
        scratch: &mut Scratch<'a>,
    ) -> Result<bool, LogError> {
        let (first_line, heading) = (lines.number, tlc_heading(line));
        let first = if heading.is_some() { lines.peek() } else { Some(line) };
        let Some(first) = first.and_then(tlc_variable) else { return Ok(false) };
        if heading.is_some() {
            lines.next();
        }
        let (number, action) = heading.unwrap_or(("", ""));
        let is_initial = number == "1";
        if is_initial && !self.open.section.records.is_empty() {
            self.close(log, file, lines.at);
            self.open.turn(log, "")?;
        }
        read_state(first, lines, &mut scratch.members);
        let Some(roles) = self.roles_in_state(scratch) else {
            return Ok(is_initial);
        };
        if !scratch.clock.is_zero() {
            self.push_members(log, (lines.text, first_line, action), roles, scratch)?;
            log.push_field("state", Span::of(number, lines.text));
        }
        Ok(true)
    }

    fn roles_in_state(&mut self, Scratch { members, clock, .. }: &mut Scratch) -> Option<Roles> {
        self.key_shift = self.key_shift.or_else(|| key_shift(members));
        (clock.has_lists, clock.key_shift) = (true, self.key_shift.unwrap_or(0));
        Roles::of(members, clock)
    }

    fn dump(&mut self, log: &mut Log, file: &TextFile, states: &[Dumped]) -> Result<(), LogError> {
        let mut scratch = Scratch::default();
        let mut lines = Lines::of(&file.text);
        for (place, state) in states.iter().enumerate() {
            while lines.at <= Span::of(state.variables, lines.text).start as usize {
                lines.next();
            }
            scratch.members = state.members();
            match self.roles_in_state(&mut scratch) {
                Some(_) if scratch.clock.is_zero() => {}
                Some(roles) => {
                    self.push_members(
                        log,
                        (lines.text, lines.number, state.action),
                        roles,
                        &scratch,
                    )?;
                    log.push_field("state", Span::of(state.number, lines.text));
                }
                None if state.number == "1" || state.number.is_empty() && place == 0 => {}
                None => self.open.section.skip(&file.name, lines.number, lines.number),
            }
        }
        Ok(())
    }

    fn push_members(
        &mut self,
        log: &mut Log,
        (file, line, text): (&str, u32, &str),
        roles: Roles,
        Scratch { clock, members, .. }: &Scratch,
    ) -> Result<bool, LogError> {
        let host = unquoted(members[roles.host].1);
        self.open.push(log, (clock.key_of(&host), line, Span::of(text, file)), clock)?;
        for (index, &(name, value)) in members.iter().enumerate() {
            if index != roles.host && index != roles.clock {
                let name = if name.is_empty() { "timestamp" } else { name };
                log.push_field(&unescaped(name), Span::of(value, file));
            }
        }
        Ok(true)
    }
}
