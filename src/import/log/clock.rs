//! Reads one clock.

use std::borrow::Cow;

use super::text::{is_same, is_word, unescaped, unquoted};
use crate::diagram::case::folded;

pub(super) struct Entry<'a> {
    pub host: Cow<'a, str>,
    /// The host as the clock spells it, escapes and all.
    pub spelling: &'a str,
    /// Saturated, which puts it past the limits.
    pub count: u32,
}

/// The clock last read. Reused from line to line, so that a record allocates nothing.
#[derive(Default)]
pub(super) struct Clock<'a> {
    pub entries: Vec<Entry<'a>>,
    /// TLC writes a tuple as a JSON list. Anywhere else, a list says too little to be a log's clock.
    pub has_lists: bool,
    /// Added to keys that are numbers. A spec may number its hosts from 1 while its JSON counts from 0.
    pub key_shift: i32,
}

impl<'a> Clock<'a> {
    pub fn of_tlc() -> Self {
        Self { has_lists: true, ..Self::default() }
    }

    /// Reads the JSON object that the text starts with, and returns its length.
    ///
    /// Its quotes may be escaped, as inside a JSON string, or doubled, as in CSV, or single. They
    /// may be left out, as when Python, Java or Node prints a map.
    pub fn read(&mut self, text: &'a str) -> Option<usize> {
        self.entries.clear();
        let bytes = text.as_bytes();
        let mut at = after(bytes, 0, b'{')?;
        loop {
            while let Some((spelling, count, end)) = plain_entry(text, at) {
                self.entries.push(Entry { host: Cow::Borrowed(spelling), spelling, count });
                if bytes[end] == b'}' {
                    return Some(end + 1);
                }
                at = skip_spaces(bytes, end + 1);
            }
            let (spelling, end) = key(text, at)?;
            let host = match unescaped(spelling) {
                Cow::Owned(once) if bytes[at] == b'\\' => unescaped(&once).into_owned().into(),
                host => host,
            };
            let (count, end) =
                count(bytes, after(bytes, end, b':').or_else(|| after(bytes, end, b'='))?)?;
            self.entries.push(Entry { host, spelling, count });
            match after(bytes, end, b',') {
                Some(next) => at = next,
                None => {
                    let close = skip_spaces(bytes, end);
                    return (bytes.get(close) == Some(&b'}')).then_some(close + 1);
                }
            }
        }
    }

    /// Reads a value that is a clock and nothing else: JSON, JSON in a string, or TLA+.
    pub fn read_value(&mut self, value: &'a str) -> bool {
        let inner = value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let value = inner.unwrap_or(value).trim_ascii();
        let is_read = self.read(value) == Some(value.len())
            || self.read_tla(value).or_else(|| self.read_tuple(value)).is_some();
        if self.key_shift != 0 {
            for entry in &mut self.entries {
                if let Ok(number) = entry.host.parse::<i32>() {
                    entry.host = number.saturating_add(self.key_shift).to_string().into();
                }
            }
        }
        is_read
    }

    /// `<<1, 0>>`, as TLC prints a function on the hosts 1 to N.
    fn read_tuple(&mut self, value: &'a str) -> Option<()> {
        self.entries.clear();
        let list = || value.strip_prefix('[')?.strip_suffix(']').filter(|_| self.has_lists);
        let inner = value.strip_prefix("<<").and_then(|it| it.strip_suffix(">>")).or_else(list)?;
        for (digits, host) in inner.split(',').map(str::trim_ascii).zip(1_u32..) {
            let (count, _) = count(digits.as_bytes(), 0).filter(|read| read.1 == digits.len())?;
            self.entries.push(Entry { host: host.to_string().into(), spelling: "", count });
        }
        Some(())
    }

    /// `(a :> 1 @@ b :> 0)` or `[a |-> 1, b |-> 0]`.
    fn read_tla(&mut self, value: &'a str) -> Option<()> {
        self.entries.clear();
        let (inner, between, arrow) = match value.strip_prefix('(') {
            Some(rest) => (rest.strip_suffix(')')?, "@@", ":>"),
            None => (value.strip_prefix('[')?.strip_suffix(']')?, ",", "|->"),
        };
        for pair in inner.split(between) {
            let (spelling, digits) = pair.split_once(arrow)?;
            let (spelling, digits) = (spelling.trim_ascii(), digits.trim_ascii());
            let (count, _) = count(digits.as_bytes(), 0).filter(|read| read.1 == digits.len())?;
            let host = Some(unquoted(spelling)).filter(|host| !host.is_empty())?;
            self.entries.push(Entry { host, spelling, count });
        }
        Some(())
    }

    /// Nothing has happened yet in a state with such a clock, so it is no event.
    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(|entry| entry.count == 0)
    }

    pub fn count_of(&self, host: &str) -> Option<u32> {
        self.entry_of(host).map(|entry| entry.count)
    }

    /// The host as the clock's key has it, which is what other hosts' clocks go by.
    pub fn key_of<'h>(&'h self, host: &'h str) -> &'h str {
        self.entry_of(host).map_or(host, |entry| &entry.host)
    }

    /// Letter case may differ, if that leaves one entry.
    fn entry_of(&self, host: &str) -> Option<&Entry<'a>> {
        let entries = || self.entries.iter();
        entries().find(|entry| is_same(entry.host.as_bytes(), host.as_bytes())).or_else(|| {
            let host = folded(host);
            let mut alike = entries().filter(|entry| folded(&entry.host) == host);
            alike.next().filter(|_| alike.next().is_none())
        })
    }
}

/// Where a clock might start in a line. Few are tried, which keeps a hostile line linear.
pub(super) fn openings(line: &str) -> impl Iterator<Item = usize> {
    let bytes = line.as_bytes();
    let starts_key = |byte: &u8| matches!(byte, b'"' | b'\'' | b'\\') || is_word(*byte);
    let has_key = move |at: &usize| bytes.get(skip_spaces(bytes, at + 1)).is_some_and(starts_key);
    memchr::memchr_iter(b'{', bytes).filter(has_key).take(64)
}

pub(super) fn skip_spaces(bytes: &[u8], mut at: usize) -> usize {
    loop {
        at += match bytes.get(at) {
            Some(b' ' | b'\t' | b'\n') => 1,
            // A no-break space, as text copied from a web page has.
            Some(0xc2) if bytes.get(at + 1) == Some(&0xa0) => 2,
            _ => return at,
        };
    }
}

/// Past the sign and the spaces around it.
pub(super) fn after(bytes: &[u8], at: usize, sign: u8) -> Option<usize> {
    let at = skip_spaces(bytes, at);
    (bytes.get(at) == Some(&sign)).then(|| skip_spaces(bytes, at + 1))
}

/// The host and the count of `"host":12`, and the comma or brace right after it. Nearly every entry is
/// written so, and needs none of the care below.
fn plain_entry(text: &str, at: usize) -> Option<(&str, u32, usize)> {
    let bytes = text.as_bytes();
    let mut end = at + 1;
    bytes.get(at).filter(|&&byte| byte == b'"')?;
    while !matches!(bytes.get(end)?, b'"' | b'\\') {
        end += 1;
    }
    if end == at + 1 || bytes[end] != b'"' || *bytes.get(end + 1)? != b':' {
        return None;
    }
    let host = text.get(at + 1..end)?;
    let first = end + 2 + usize::from(*bytes.get(end + 2)? == b' ');
    let (mut count, mut end) = (0_u32, first);
    while let digit @ b'0'..=b'9' = *bytes.get(end)? {
        count = count.wrapping_mul(10).wrapping_add((digit - b'0').into());
        end += 1;
    }
    let is_plain = (1..=9).contains(&(end - first)) && matches!(bytes[end], b',' | b'}');
    is_plain.then_some((host, count, end))
}

/// What stands between the quotes at `at`, or the bare word there, and where it ends.
fn key(text: &str, at: usize) -> Option<(&str, usize)> {
    let bytes = text.as_bytes();
    let (first, width) = match bytes.get(at..)? {
        [first @ (b'\\' | b'"'), b'"', ..] => (*first, 2),
        [first @ (b'"' | b'\''), ..] => (*first, 1),
        rest => {
            let is_in_name = |byte: &&u8| is_word(**byte) || matches!(byte, b'-' | b'.');
            let end = at + rest.iter().take_while(is_in_name).count();
            return text.get(at..end).filter(|name| !name.is_empty()).map(|name| (name, end));
        }
    };
    let start = at + width;
    let mut end = start;
    loop {
        let byte = *bytes.get(end)?;
        if byte == first && (width == 1 || bytes.get(end + 1) == Some(&b'"')) {
            return (end > start).then(|| (&text[start..end], end + width));
        }
        end += match byte {
            // Escaped twice, `\\\"` is a quote inside the key.
            b'\\' if first == b'\\' && bytes[end..].starts_with(br"\\\") => 4,
            b'\\' => 2,
            _ => 1,
        };
    }
}

/// A whole number, which some languages write as `3.0` and some as `"3"`.
fn count(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    let quote = usize::from(bytes.get(at) == Some(&b'"'));
    let (mut count, mut end) = (0_u32, at + quote);
    while let Some(digit @ b'0'..=b'9') = bytes.get(end) {
        count = count.saturating_mul(10).saturating_add((digit - b'0').into());
        end += 1;
    }
    if end == at + quote || quote == 1 && bytes.get(end) != Some(&b'"') {
        return None;
    }
    let has_point = matches!(bytes[end..], [b'.', b'0', ..]);
    Some((count, end + quote + if has_point { 2 } else { 0 }))
}
