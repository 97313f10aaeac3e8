//! Splits a line into words, numbers, names such as `P1`, and times of day.

use std::rc::Rc;

use super::words::{Word, Words};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    Word,
    /// Letters and then a number: `P1`, `Thread-0`, `m12`.
    Id,
    Number,
    /// `3.1`, which can be a Lamport time with its process.
    Decimal,
    Vector,
    /// What somebody's message says.
    FreeText,
    Rightwards,
    Leftwards,
    /// A date, a time of day, an address or a measurement.
    Other,
}

/// What tells one process or message from another. `P1`, `p_1` and `P 1` are one name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name {
    /// For a bare number, the word before it or its column's heading.
    pub stem: Word,
    pub number: Option<u32>,
}

#[derive(Clone, Debug)]
pub struct Token {
    /// In bytes of the line.
    pub start: u32,
    pub end: u32,
    pub class: Class,
    pub name: Name,
    /// The heading of its column, in a table.
    pub column: Word,
    pub vector: Option<Rc<Vector>>,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Vector {
    List(Vec<u32>),
    /// In the order of the names, whatever order they were printed in.
    Dictionary(Vec<(Name, u32)>),
}

impl Token {
    pub fn text<'a>(&self, line: &'a str) -> &'a str {
        &line[self.start as usize..self.end as usize]
    }

    /// The signs and spaces up to the next token.
    pub fn gap<'a>(&self, next: &Self, line: &'a str) -> &'a str {
        &line[self.end as usize..next.start as usize]
    }

    pub fn value(&self) -> Option<u32> {
        self.name.number.filter(|_| self.class == Class::Number)
    }
}

/// `tokens` is empty.
pub fn split(line: &str, words: &mut Words, tokens: &mut Vec<Token>) {
    let mut at = 0;
    while let Some(sign) = line[at..].chars().next() {
        let rest = &line[at..];
        let (length, class, name) = if sign.is_ascii_digit() {
            let is_negative = line[..at]
                .strip_suffix('-')
                .is_some_and(|it| it.ends_with([' ', ',', ':', '=', '\t']));
            let is_listed = tokens.is_empty()
                && line[..at].trim().is_empty()
                && rest[digits(rest)..].strip_prefix(['.', ')']).is_some_and(|it| {
                    it.starts_with(|next: char| next == ' ' || next.is_alphabetic())
                });
            numeral(rest, is_negative || is_listed)
        } else if sign.is_alphabetic() {
            word(rest, words)
        } else if let Some((length, class)) = arrow(rest) {
            (length, class, Name::default())
        } else {
            at += sign.len_utf8();
            continue;
        };
        let (start, end) = (at as u32, (at + length) as u32);
        let mut token = Token { start, end, class, name, column: Word::NONE, vector: None };
        if let Some(before) =
            tokens.last().filter(|it| class == Class::Number && it.class == Class::Word)
        {
            let gap = before.gap(&token, line);
            if gap.len() <= 4 && gap.bytes().all(|byte| b" \t:=#[(\"'_".contains(&byte)) {
                token.name.stem = before.name.stem;
            }
        }
        tokens.push(token);
        join_spaced_time(tokens, line);
        join_date(tokens, line);
        at += length;
    }
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// Numbers of ten digits are times since 1970.
fn small_number(digits: &str) -> Option<u32> {
    digits.parse().ok().filter(|&number| number < 1_000_000_000)
}

/// A negative number is idle, and so is the one that starts an item of a list or a menu.
fn numeral(text: &str, is_idle: bool) -> (usize, Class, Name) {
    let bytes = text.as_bytes();
    let first = digits(text);
    // How far digits go on with the signs of a date, a time or an address between them.
    let (mut end, mut parts) = (first, 1);
    while matches!(bytes.get(end), Some(b':' | b'.' | b'/' | b'-' | b'T'))
        && digits(&text[end + 1..]) > 0
    {
        (end, parts) = (end + 1 + digits(&text[end + 1..]), parts + 1);
    }
    let letters =
        |at: usize| bytes[at..].iter().take_while(|it| it.is_ascii_alphanumeric()).count();
    let number = small_number(&text[..first]);
    let name = Name { stem: Word::NONE, number };
    let other = |length| (length, Class::Other, Name::default());
    match (parts, bytes.get(first)) {
        (3.., _) if bytes.get(end) == Some(&b',') && digits(&text[end + 1..]) == 3 => {
            other(end + 4)
        }
        (3.., _) => other(end + letters(end)),
        (2, Some(b'.')) if &text[first..end] == ".0" && number.is_some() => {
            (end, Class::Number, name)
        }
        (2, Some(b'.')) if end - first == 2 && letters(end) == 0 => (end, Class::Decimal, name),
        (2, Some(b'.')) => other(end + letters(end)),
        _ if letters(first) > 0 => other(first + letters(first)),
        _ if is_idle || number.is_none() => other(first),
        _ => (first, Class::Number, name),
    }
}

fn word(text: &str, words: &mut Words) -> (usize, Class, Name) {
    // Scripts without spaces run into Latin names, and `sendTo` is two words.
    let mut previous = None::<char>;
    let ends = |sign: char| {
        // An accent can be a sign of its own, as macOS stores it.
        if ('\u{300}'..='\u{36f}').contains(&sign) {
            return false;
        }
        let before = previous.replace(sign);
        let is_wide = |sign: char| sign >= '\u{2e80}';
        !sign.is_alphabetic()
            || before.is_some_and(|it| {
                is_wide(it) != is_wide(sign) || it.is_lowercase() && sign.is_uppercase()
            })
    };
    let letters = text.find(ends).unwrap_or(text.len());
    let rest = &text[letters..];
    let joint = usize::from(rest.starts_with(['-', '_', '#']));
    let end = letters + joint + digits(&rest[joint..]);
    let is_id = end > letters + joint && text.is_char_boundary(1);
    if !is_id {
        return (letters, Class::Word, Name { stem: words.of(&text[..letters]), number: None });
    }
    // A hash or a random id is one name.
    let whole = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    let is_hash =
        whole >= 6 && whole > end && text[..whole].bytes().all(|it| it.is_ascii_hexdigit());
    match small_number(&text[letters + joint..end]).filter(|_| !is_hash) {
        Some(number) => {
            let stem = words.of(&text[..letters].to_lowercase());
            (end, Class::Id, Name { stem, number: Some(number) })
        }
        None => (whole.max(end), Class::Other, Name::default()),
    }
}

fn arrow(text: &str) -> Option<(usize, Class)> {
    let shaft = |text: &str| text.bytes().take(4).take_while(|it| b"-=".contains(it)).count();
    match text.chars().next()? {
        sign @ ('→' | '⟶' | '⇒' | '➜' | '➔') => {
            Some((sign.len_utf8(), Class::Rightwards))
        }
        sign @ ('←' | '⟵' | '⇐') => Some((sign.len_utf8(), Class::Leftwards)),
        '<' if shaft(&text[1..]) > 0 => Some((1 + shaft(&text[1..]), Class::Leftwards)),
        '-' | '=' if text[shaft(text)..].starts_with('>') => {
            Some((shaft(text) + 1, Class::Rightwards))
        }
        _ => None,
    }
}

/// `9 : 05 : 10`.
fn join_spaced_time(tokens: &mut Vec<Token>, line: &str) {
    if let [.., hours, minutes, seconds] = &tokens[..]
        && [hours, minutes, seconds].iter().all(|part| part.value().is_some_and(|value| value < 62))
        && [hours.gap(minutes, line), minutes.gap(seconds, line)] == [" : "; 2]
    {
        let time =
            Token { end: seconds.end, class: Class::Other, name: Name::default(), ..hours.clone() };
        tokens.truncate(tokens.len() - 3);
        tokens.push(time);
    }
}

/// Takes the parts of `Dec 24, 2030 5:11:12 AM` into one token as they come.
fn join_date(tokens: &mut Vec<Token>, line: &str) {
    const MONTHS: [&str; 12] =
        ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
    let [.., before, last] = &tokens[..] else { return };
    let is_part = match (before.class, last.value()) {
        (Class::Word, Some(1..=31)) => MONTHS.contains(&before.text(line)),
        (Class::Other, Some(2000..2100)) => {
            before.text(line).starts_with(char::is_alphabetic)
                && [" ", ", "].contains(&before.gap(last, line))
        }
        (Class::Other, None) => ["AM", "PM", "UTC", "GMT"].contains(&last.text(line)),
        _ => false,
    };
    if is_part {
        let date =
            Token { end: last.end, class: Class::Other, name: Name::default(), ..before.clone() };
        tokens.truncate(tokens.len() - 2);
        tokens.push(date);
    }
}
