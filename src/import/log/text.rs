//! Small scanners for a log's text.

pub use crate::import::reader::head;

use std::borrow::Cow;

/// A byte range of a file. The limit on a file's size keeps it within 32 bits.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// `part` is a slice of `text`, or empty.
    pub fn of(part: &str, text: &str) -> Self {
        if part.is_empty() {
            return Self::default();
        }
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self { start: start as u32, end: (start + part.len()) as u32 }
    }

    pub fn within(self, text: &str) -> &str {
        &text[self.start as usize..self.end as usize]
    }
}

/// The slice of `text` from the start of one of its parts to the end of a later one.
pub(super) fn joined<'a>(first: &'a str, last: &'a str, text: &'a str) -> &'a str {
    if first.is_empty() {
        return last;
    }
    Span { end: Span::of(last, text).end, ..Span::of(first, text) }.within(text)
}

/// Lines without their trailing spaces. Unlike `str::lines`, it tells where it is.
#[derive(Clone)]
pub(super) struct Lines<'a> {
    pub text: &'a str,
    pub at: usize,
    /// Of the line last returned.
    pub number: u32,
}

impl<'a> Lines<'a> {
    pub fn of(text: &'a str) -> Self {
        Self { text, at: 0, number: 0 }
    }

    pub fn peek(&self) -> Option<&'a str> {
        self.clone().next()
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest = self.text.get(self.at..).filter(|rest| !rest.is_empty())?;
        let length = memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len());
        self.at += rest.len().min(length + 1);
        self.number += 1;
        let line = &rest[..length];
        let is_trimmed = line.as_bytes().last().is_some_and(u8::is_ascii_graphic);
        Some(if is_trimmed { line } else { line.trim_end() })
    }
}

/// Like `==`, without the call. From the end, where the names of hosts tend to differ.
pub(super) fn is_same(a: &[u8], b: &[u8]) -> bool {
    let mut left = a.len();
    if left != b.len() {
        return false;
    }
    while left >= 4 && a[left - 4..].first_chunk::<4>() == b[left - 4..].first_chunk() {
        left -= 4;
    }
    while left > 0 && a[left - 1] == b[left - 1] {
        left -= 1;
    }
    left == 0
}

pub(super) fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80
}

pub(super) fn has_words(text: &str) -> bool {
    text.bytes().any(is_word)
}

pub(super) fn is_indented(line: &str) -> bool {
    matches!(line.as_bytes().first(), Some(b' ' | b'\t'))
}

/// The timestamp that the text starts with (or nothing), and the rest.
///
/// A timestamp is a count of nine digits or more, or a time of day with any date before it.
pub(super) fn split_timestamp(text: &str) -> (&str, &str) {
    let inner = text.strip_prefix('[').unwrap_or(text);
    let bytes = inner.as_bytes();
    let (mut at, mut end) = (0, 0);
    while end == 0 && at < 16 && bytes.get(at).is_some_and(u8::is_ascii_digit) {
        // The word is the run of such bytes without the signs at its end.
        let (mut length, mut signs, mut word) = (0, (0, 0), (0, (0, 0)));
        for &byte in &bytes[at..] {
            match byte {
                b'0'..=b'9' | b'T' | b'Z' => word = (length + 1, signs),
                b':' => signs.0 += 1,
                b'.' => signs.1 += 1,
                b'+'..=b'/' => {}
                _ => break,
            }
            length += 1;
        }
        let (word_length, (colons, dots)) = word;
        if colons >= 2 || bytes[at..].iter().take_while(|byte| byte.is_ascii_digit()).count() >= 9 {
            end = at + word_length;
        } else if dots > 2 || word_length < 8 || bytes.get(at + length) != Some(&b' ') {
            break;
        }
        at += length + 1;
    }
    if end == 0 || bytes.get(end).copied().is_some_and(is_word) {
        return ("", text);
    }
    if let [b' ', b'A' | b'P', b'M', after @ ..] = &bytes[end..]
        && !after.first().copied().is_some_and(is_word)
    {
        end += 3;
    }
    let (timestamp, rest) = inner.split_at(end);
    if inner.len() == text.len() {
        return (timestamp, rest.strip_prefix([':', ',']).unwrap_or(rest).trim_ascii_start());
    }
    // A bracket that holds more than the time stays whole in the text.
    rest.strip_prefix(']').map_or((timestamp, text), |rest| (timestamp, rest.trim_ascii_start()))
}

/// Undoes JSON's escapes. One that makes no sense stays as it is.
pub(super) fn unescaped(text: &str) -> Cow<'_, str> {
    if memchr::memchr(b'\\', text.as_bytes()).is_none() {
        return Cow::Borrowed(text);
    }
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(at) = memchr::memchr(b'\\', rest.as_bytes()) {
        plain += &rest[..at];
        let (sign, length) = escape(&rest[at..]).unwrap_or(('\\', 1));
        plain.push(sign);
        rest = &rest[at + length..];
    }
    Cow::Owned(plain + rest)
}

/// The character that the text's first escape stands for, and that escape's length.
fn escape(text: &str) -> Option<(char, usize)> {
    let unit = |at: usize| u32::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let sign = match *text.as_bytes().get(1)? {
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        sign @ (b'"' | b'\'' | b'\\' | b'/') => sign.into(),
        _ => {
            return match (unit(0)?, unit(6)) {
                (high @ 0xd800..0xdc00, Some(low @ 0xdc00..0xe000)) => {
                    Some((char::from_u32(0x10000 + ((high - 0xd800) << 10) + low - 0xdc00)?, 12))
                }
                (unit, _) => Some((char::from_u32(unit)?, 6)),
            };
        }
    };
    Some((sign, 2))
}

/// A string's content, or any other value as it is written.
pub(super) fn unquoted(value: &str) -> Cow<'_, str> {
    let inner = value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.map_or(Cow::Borrowed(value), unescaped)
}
