//! Splits a line into words, numbers, vectors, names such as `P1`, and times of day.

use std::ops::Range;

use super::words::{Lexicon, is_any_process};
use crate::import::reading::value::{self, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    Word,
    /// Letters and then a number: `P1`, `Thread-0`, `m12`.
    Id,
    Number,
    /// `3.1`, which can be a Lamport time with its process.
    Decimal,
    Vector,
    /// One of the words that a layout takes for processes.
    Name,
    /// `10.0.0.1:80`.
    Address,
    /// What somebody's message says.
    FreeText,
    /// A date, a time of day, a measurement or a dump.
    Other,
}

#[derive(Clone, Debug)]
pub struct Token {
    /// In bytes of the line.
    pub range: Range<usize>,
    pub class: Class,
}

impl Token {
    pub fn text<'a>(&self, line: &'a str) -> &'a str {
        &line[self.range.clone()]
    }

    /// Of an id, the letters and then the number.
    pub fn halves<'a>(&self, line: &'a str) -> (&'a str, &'a str) {
        let text = self.text(line);
        let (letters, number) =
            text.split_at(text.trim_end_matches(|it: char| it.is_ascii_digit()).len());
        (letters.trim_end_matches(['-', '_', '#', ':']), number)
    }

    /// The signs and spaces up to the next token.
    pub fn gap<'a>(&self, next: &Self, line: &'a str) -> &'a str {
        &line[self.range.end..next.range.start]
    }
}

/// The tokens of that stretch of the line.
pub fn split(line: &str, range: Range<usize>, lexicon: &Lexicon) -> Vec<Token> {
    let (mut tokens, mut at, line) = (Vec::new(), range.start, &line[..range.end]);
    while let Some(sign) = line[at..].chars().next() {
        let (before, rest) = (&line[range.start..at], &line[at..]);
        let found = match sign {
            ' ' => None,
            _ if is_uuid(rest) => Some((UUID.len(), Class::Other)),
            '0'..='9' => Some(numeral(before, rest)),
            '"' | '\'' | '“' | '«' => {
                let start = at + sign.len_utf8();
                if let Some(length) = quotation(before, sign, &line[start..], lexicon) {
                    tokens.push(Token { range: start..start + length, class: Class::FreeText });
                    at = start
                        + length
                        + line[start + length..].chars().next().map_or(0, char::len_utf8);
                    continue;
                }
                None
            }
            _ if sign.is_alphabetic() => bare_dictionary(rest)
                .or_else(|| arrow_dictionary(before, rest, lexicon))
                .or_else(|| Some(word(rest, lexicon))),
            _ => group(before, rest, lexicon),
        };
        if let Some((length, class)) = found {
            tokens.push(Token { range: at..at + length, class });
            join_date(&mut tokens, line);
        }
        at += found.map_or(sign.len_utf8(), |it| it.0);
    }
    tokens
}

const UUID: &str = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

/// Whether the text starts with one.
fn is_uuid(text: &str) -> bool {
    let fits =
        |(byte, form): (u8, u8)| if form == b'-' { byte == b'-' } else { byte.is_ascii_hexdigit() };
    text.len() >= UUID.len() && text.bytes().zip(UUID.bytes()).all(fits)
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn numeral(before: &str, text: &str) -> (usize, Class) {
    let (bytes, first) = (text.as_bytes(), digits(text));
    // How far digits go on with the signs of a date, a time or an address between them.
    let (mut end, mut parts, mut colons) = (first, 1, 0);
    while matches!(bytes.get(end), Some(b':' | b'.' | b'/' | b'-' | b'T'))
        && digits(&text[end + 1..]) > 0
        // After a time of day, a slash starts the next value.
        && !(bytes[end] == b'/' && colons == 2)
    {
        colons += usize::from(bytes[end] == b':');
        (end, parts) = (end + 1 + digits(&text[end + 1..]), parts + 1);
    }
    let letters =
        |at: usize| bytes[at..].iter().take_while(|it| it.is_ascii_alphanumeric()).count();
    let is_negative =
        before.strip_suffix('-').is_some_and(|it| it.ends_with([' ', ',', ':', '=', '\t']));
    let after_mark = text[first..].strip_prefix(['.', ')']).filter(|_| before.is_empty());
    let starts_an_item = after_mark
        .is_some_and(|it| it.starts_with(|next: char| next == ' ' || next.is_alphabetic()));
    match (parts, bytes.get(first)) {
        (4 | 5, Some(b'.')) if text[..end].matches('.').count() == 3 => (end, Class::Address),
        (3.., _) if bytes.get(end) == Some(&b',') && digits(&text[end + 1..]) == 3 => {
            (end + 4, Class::Other)
        }
        (3.., _) => (end + letters(end), Class::Other),
        (2, Some(b'.')) if &text[first..end] == ".0" && first < 10 => (end, Class::Number),
        (2, Some(b'.')) if end - first == 2 && letters(end) == 0 => (end, Class::Decimal),
        (2, Some(b'.')) => (end + letters(end), Class::Other),
        _ if letters(first) > 0 => (first + letters(first), Class::Other),
        _ if before.trim_end().ends_with(['$', '€', '£']) => (first, Class::Other),
        // Numbers of ten digits are times since 1970.
        _ if is_negative || starts_an_item || first > 9 => (first, Class::Other),
        _ => (first, Class::Number),
    }
}

/// Of the word that starts the text. Scripts without spaces run into Latin names, and `sendTo` is two words.
pub fn letters(text: &str) -> usize {
    let mut previous = None::<char>;
    let ends = |sign: char| {
        // An accent can be a sign of its own, as macOS stores it.
        if ('\u{300}'..='\u{36f}').contains(&sign) {
            return false;
        }
        let is_wide = |sign: char| sign >= '\u{2e80}';
        let is_other_word =
            |it: char| is_wide(it) != is_wide(sign) || it.is_lowercase() && sign.is_uppercase();
        !sign.is_alphabetic() || previous.replace(sign).is_some_and(is_other_word)
    };
    text.find(ends).unwrap_or(text.len())
}

fn word(text: &str, lexicon: &Lexicon) -> (usize, Class) {
    let letters = letters(text);
    let rest = &text[letters..];
    let is_port = rest.strip_prefix(':').is_some_and(|it| (4..6).contains(&digits(it)))
        && lexicon.sense(&text[..letters]).may_be_a_name();
    let joint = usize::from(rest.starts_with(['-', '_', '#']) || is_port);
    let end = letters + joint + digits(&rest[joint..]);
    // A hash or a random id is one token.
    let whole =
        text.bytes().take(64).take_while(|it| it.is_ascii_hexdigit() || *it == b'-').count();
    match () {
        _ if end == letters + joint => (letters, Class::Word),
        _ if whole >= 8 && whole > end => (whole, Class::Other),
        _ if end - letters > 10 => (end, Class::Other),
        _ => (end, Class::Id),
    }
}

/// Without brackets, only names of one family show that `A:1 B:2` is no list of fields.
fn bare_dictionary(text: &str) -> Option<(usize, Class)> {
    let key = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    let is_first_key =
        text[..key].ends_with(|it: char| it.is_ascii_digit()) || text.starts_with('A') && key == 1;
    let &end = is_first_key.then(|| value::ends(text, 0).0)?.last()?;
    let Value::Dictionary(entries) = value::parse(&text[..end])? else { return None };
    let stem = |key: &str| key.trim_end_matches(|it: char| it.is_ascii_digit()).len();
    let is_family = |it: &(&str, u32)| {
        if key == 1 {
            it.0.len() == 1 && it.0 < "I"
        } else {
            it.0[..stem(it.0)] == text[..stem(&text[..key])]
        }
    };
    entries.iter().all(is_family).then_some((end, Class::Vector))
}

/// `ann => 1,bob => 2`, after a label and its colon.
fn arrow_dictionary(before: &str, text: &str, lexicon: &Lexicon) -> Option<(usize, Class)> {
    let (key, rest) = text.split_at(letters(text));
    let is_entry = before.ends_with(':')
        && rest.trim_start().starts_with("=>")
        && lexicon.sense(key).may_be_a_name();
    Some((*is_entry.then(|| value::ends(text, 0).0)?.last()?, Class::Vector))
}

/// A vector, or a dump of several.
fn group(before: &str, text: &str, lexicon: &Lexicon) -> Option<(usize, Class)> {
    let group = &text[..value::group_length(text)?];
    let is_key = |it: &(&str, u32)| {
        let is_numbered = it.0.ends_with(|sign: char| sign.is_ascii_digit());
        let is_name = || {
            it.0.split(['_', ' ', '-']).all(|word| lexicon.sense(word).may_be_a_name())
                && !is_any_process(it.0)
        };
        is_numbered
            || !it.0.contains(' ')
                && letters(it.0) == it.0.len()
                && (it.0.len() == 1 && it.0 < "L" || is_name())
    };
    let is_dump = || {
        group.starts_with('[')
            && group[1..].trim_start().starts_with(['[', '{', '<', '('])
            && !group.contains('_')
    };
    let class = match value::parse(group) {
        _ if before.ends_with("max") || before.ends_with("min") => Class::Other,
        Some(Value::List(entries)) if entries.len() > 1 => Class::Vector,
        Some(Value::Dictionary(entries)) if entries.is_empty() && !group.starts_with('(') => {
            Class::Other
        }
        Some(Value::Dictionary(entries)) if !entries.is_empty() && entries.iter().all(is_key) => {
            let is_map =
                group.starts_with('{') || group.starts_with("[{") || before.ends_with("map");
            (is_map || entries.len() > 1).then_some(Class::Vector)?
        }
        _ if is_dump() => Class::Other,
        _ => return None,
    };
    Some((group.len(), class))
}

/// The length of what stands between quotes, if it is somebody's message and not a key or a kind.
fn quotation(before: &str, opener: char, text: &str, lexicon: &Lexicon) -> Option<usize> {
    let closer = match opener {
        '“' => '”',
        '«' => '»',
        same => same,
    };
    let is_opening =
        before.is_empty() || before.ends_with([' ', '\t', ':', '=', '(', '[', '{', ',']);
    let closes = |&(end, _): &(usize, &str)| {
        !text[end + closer.len_utf8()..].starts_with(char::is_alphanumeric)
    };
    let length = crate::import::log::head(text, 2_000)
        .match_indices(closer)
        .filter(|_| is_opening)
        .find(closes)?
        .0;
    let (inside, after) = (&text[..length], &text[length + closer.len_utf8()..]);
    // The value of a key is part of the record, and says what happened.
    let is_field = before.trim_end().strip_suffix(':').is_some_and(|it| it.ends_with(['"', '\'']));
    let is_kind = !inside.contains(' ') && lexicon.sense(inside).names_a_kind();
    let is_id = inside.ends_with(|it: char| it.is_ascii_digit()) && !inside.contains(' ');
    let is_text =
        inside.contains(char::is_alphabetic) && !value::is_opener(inside) && !is_kind && !is_id;
    (is_text && !is_field && !after.starts_with(':')).then_some(length)
}

/// Takes the parts of `Thu Dec 24, 2030 5:11:12 AM` or `9 : 05 : 10` into one token as they come.
fn join_date(tokens: &mut Vec<Token>, line: &str) {
    const MONTHS: &str = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec";
    const DAYS: &str = "Mon Tue Wed Thu Fri Sat Sun";
    let is_among = |token: &Token, words: &str| {
        token.range.len() < 4 && words.split(' ').any(|it| it == token.text(line))
    };
    let is_number = |token: &Token, range: Range<u32>| {
        token.class == Class::Number && token.text(line).parse().is_ok_and(|it| range.contains(&it))
    };
    let is_date = |token: &Token| {
        token.class == Class::Other && token.text(line).starts_with(char::is_alphabetic)
    };
    let count = match &tokens[..] {
        [.., day, month, last]
            if is_among(day, DAYS) && is_among(month, MONTHS) && is_number(last, 1..32) =>
        {
            3
        }
        [.., month, last] if is_among(month, MONTHS) && is_number(last, 1..32) => 2,
        [.., date, last]
            if is_date(date) && (is_number(last, 2000..2100) || last.class == Class::Other) =>
        {
            2
        }
        [.., time, last] if time.class == Class::Other && is_among(last, "AM PM UTC GMT") => 2,
        [.., hours, minutes, seconds]
            if [hours.gap(minutes, line), minutes.gap(seconds, line)] == [" : "; 2]
                && is_number(minutes, 0..60) =>
        {
            3
        }
        _ => return,
    };
    let range = tokens[tokens.len() - count].range.start..tokens[tokens.len() - 1].range.end;
    tokens.truncate(tokens.len() - count);
    tokens.push(Token { range, class: Class::Other });
}
