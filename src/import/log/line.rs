//! Finds a host and its clock in a line of free text. The clock's keys are the candidates.

use super::clock::{Clock, Entry, openings};
use super::text::{has_words, is_same, is_word, split_timestamp};

/// A line that ends in `host {clock}`.
pub(super) struct ClockLine<'a> {
    /// The host's place in the clock.
    pub entry: usize,
    pub timestamp: &'a str,
    /// Any words between the timestamp and the host.
    pub prefix: &'a str,
}

/// Reads the clock that ends the line, and returns what stands before it.
pub(super) fn before_final_clock<'a>(line: &'a str, clock: &mut Clock<'a>) -> Option<&'a str> {
    if !line.ends_with('}') {
        return None;
    }
    let at = openings(line).find(|&at| clock.read(&line[at..]) == Some(line.len() - at))?;
    Some(line[..at].trim_end())
}

impl<'a> ClockLine<'a> {
    pub fn of(before: &'a str, clock: &Clock<'a>) -> Option<Self> {
        let is_closer = |byte: &u8| b"])>\"':|=,- \t".contains(byte);
        let closers = before.bytes().rev().take_while(is_closer).count();
        // A name may end in such signs itself, so they are dropped one at a time.
        let (entry, lead) = (0..=closers.min(4))
            .find_map(|dropped| final_host(&before[..before.len() - dropped], clock))?;
        let (timestamp, prefix) = split_timestamp(lead.trim_ascii());
        let is_prefix = has_words(prefix) || prefix.starts_with('#');
        Some(Self { entry, timestamp, prefix: if is_prefix { prefix } else { "" } })
    }
}

/// The longest host that the text ends with, and the text before it.
fn final_host<'a>(text: &'a str, clock: &Clock) -> Option<(usize, &'a str)> {
    let mut best: Option<(usize, &str)> = None;
    for (index, entry) in clock.entries.iter().enumerate() {
        let is_escaped = entry.spelling.len() != entry.host.len();
        let start = text.len().saturating_sub(entry.host.len());
        let lead =
            is_same(&text.as_bytes()[start..], entry.host.as_bytes()).then(|| &text[..start]);
        if let Some(lead) =
            lead.or_else(|| is_escaped.then(|| text.strip_suffix(entry.spelling))?)
            && is_boundary(text.as_bytes(), lead.len())
            && best.is_none_or(|(_, longer)| lead.len() < longer.len())
        {
            best = Some((index, lead));
        }
    }
    best
}

fn is_boundary(bytes: &[u8], at: usize) -> bool {
    if at == 0 || at >= bytes.len() || !is_word(bytes[at - 1]) || !is_word(bytes[at]) {
        return true;
    }
    // No-break spaces, curly quotes, dashes and a terminal's colour codes part words too.
    match bytes.split_at(at) {
        ([.., 0xc2, 0xa0] | [.., 0xe2, 0x80, _], _) | (_, [0xc2, 0xa0, ..] | [0xe2, 0x80, ..]) => {
            true
        }
        ([code @ .., b'm'], _) => {
            let length = code.iter().rev().take_while(|byte| matches!(byte, b'0'..=b';')).count();
            code[..code.len() - length].ends_with(b"\x1b[")
        }
        _ => false,
    }
}

/// Which of the hosts that a line mentions is its own.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    First,
    BeforeClock,
    AfterClock,
    Last,
    /// The lines do not say. The file is one host's, and is named for it.
    FileName,
}

/// Where the one-line records of a file keep their host and their clock.
#[derive(Clone, Copy)]
pub(super) struct Arrangement {
    pub host: Place,
    /// For texts that quote another clock before the record's own.
    pub last_clock: bool,
    /// The lines have a host in another letter case than the clocks, or `P2` for the clocks' `2`.
    pub is_loose: bool,
}

impl Arrangement {
    pub const USUAL: Self = Self { host: Place::First, last_clock: false, is_loose: false };
}

#[derive(Clone, Copy)]
pub(super) struct Mention {
    pub entry: usize,
    start: usize,
    end: usize,
}

/// A whole record in one line.
pub(super) struct OneLine<'a> {
    pub entry: usize,
    pub timestamp: &'a str,
    pub prefix: &'a str,
    pub text: &'a str,
}

impl<'a> OneLine<'a> {
    /// Leaves every host that the line names in `mentions`.
    pub fn of(
        (line, file_name): (&'a str, &str),
        arrangement: Arrangement,
        clock: &mut Clock<'a>,
        mentions: &mut Vec<Mention>,
    ) -> Option<Self> {
        let (timestamp, line) = split_timestamp(line.trim_ascii_start());
        let mut attempt = |start: usize| {
            let end = start + clock.read(&line[start..])?;
            mentions.clear();
            if arrangement.host == Place::FileName {
                find_mentions(file_name, 0, clock, true, mentions);
                mentions.truncate(1);
                mentions.iter_mut().for_each(|host| (host.start, host.end) = (start, start));
            } else {
                find_mentions(&line[..start], 0, clock, arrangement.is_loose, mentions);
                find_mentions(&line[end..], end, clock, arrangement.is_loose, mentions);
            }
            (!mentions.is_empty()).then_some((start, end))
        };
        let (start, end) = if arrangement.last_clock {
            let last = openings(line).filter(|&at| attempt(at).is_some()).last()?;
            attempt(last)?
        } else {
            openings(line).find_map(attempt)?
        };

        let split = mentions.partition_point(|mention| mention.start < start);
        let last = mentions.len() - 1;
        let host = mentions[match arrangement.host {
            Place::First | Place::FileName => 0,
            Place::BeforeClock => split.saturating_sub(1),
            Place::AfterClock => split.min(last),
            Place::Last => last,
        }];
        let (before, after) = (side(line, 0, start, host), side(line, end, line.len(), host));
        let (prefix, text) = if has_words(after) { (before, after) } else { ("", before) };
        let prefix = if has_words(prefix) { prefix } else { "" };
        Some(Self { entry: host.entry, timestamp, prefix, text })
    }

    /// The timestamp, if the line has nothing else besides its host and its clock.
    pub fn as_clock_line(&self) -> Option<&'a str> {
        let is_number = self.text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let is_timestamp = is_number || split_timestamp(self.text).1.is_empty();
        let timestamp = if self.text.is_empty() { self.timestamp } else { self.text };
        (self.prefix.is_empty() && is_timestamp).then_some(timestamp)
    }
}

/// One side of the clock, without the host if that comes first, and without separators at its ends.
fn side(line: &str, mut start: usize, end: usize, host: Mention) -> &str {
    let bytes = line.as_bytes();
    if (start..end).contains(&host.start) && !has_words(&line[start..host.start]) {
        start = host.end;
    }
    if start > 0 && start < end && b"])>\"'".contains(&bytes[start]) {
        start += 1;
    }
    let is_separator = |byte: &u8| matches!(byte, b' ' | b'\t' | b':' | b'|' | b',' | b';');
    let side = &line[start..end];
    let side = &side[side.bytes().take_while(is_separator).count()..];
    let side = side.strip_prefix("- ").unwrap_or(side);
    let side = if end < line.len() { without_clock_name(side) } else { side };
    let is_opener = |byte: &u8| is_separator(byte) || end < line.len() && b"[(-".contains(byte);
    &side[..side.len() - side.bytes().rev().take_while(is_opener).count()]
}

/// Without the `vc=` that a clock may have in front.
fn without_clock_name(text: &str) -> &str {
    let Some(named) = text.strip_suffix('"').unwrap_or(text).strip_suffix('=') else { return text };
    named.trim_end_matches(|sign: char| sign.is_ascii_alphanumeric() || sign == '_')
}

/// Where a host that is a number starts, with the letters before it, as in `P2` and `node_2`.
fn numbered_start(bytes: &[u8], number: usize) -> Option<usize> {
    let is_letter = |byte: &&u8| byte.is_ascii_alphabetic() || **byte == b'_';
    let start = number - bytes[..number].iter().rev().take_while(is_letter).count();
    (bytes[number].is_ascii_digit() && is_boundary(bytes, start)).then_some(start)
}

/// Whole words only, and the longest where names overlap.
fn find_mentions(
    text: &str,
    offset: usize,
    clock: &Clock,
    is_loose: bool,
    mentions: &mut Vec<Mention>,
) {
    /// A host stands this near an end of the line or of the clock.
    const REACH: usize = 400;
    let bytes = text.as_bytes();
    let mut initials = 0_u64;
    for entry in &clock.entries {
        initials |= 1 << (entry.host.as_bytes()[0].to_ascii_lowercase() % 64);
    }
    let mut at = 0;
    while at < bytes.len() {
        if at > REACH {
            at = at.max(bytes.len().saturating_sub(REACH));
        }
        let start = at;
        at += 1;
        if initials >> (bytes[start].to_ascii_lowercase() % 64) & 1 == 0 {
            continue;
        }
        let word = match is_boundary(bytes, start) {
            true => Some(start),
            false if is_loose => numbered_start(bytes, start),
            false => None,
        };
        let Some(word) = word else { continue };
        let mut found = None;
        for (entry, Entry { host, count, .. }) in clock.entries.iter().enumerate() {
            let end = start + host.len();
            if end <= bytes.len()
                && (is_same(&bytes[start..end], host.as_bytes())
                    || is_loose && bytes[start..end].eq_ignore_ascii_case(host.as_bytes()))
                && *count > 0
                && end >= at + usize::from(found.is_some())
                && is_boundary(bytes, end)
            {
                (found, at) =
                    (Some(Mention { entry, start: offset + word, end: offset + end }), end);
            }
        }
        mentions.extend(found);
    }
}
