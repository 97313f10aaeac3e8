//! The words and signs of one line, and the inverse: how to spell a text so that it reads back.

use std::fmt::Write;

use crate::diagram::Text;
use crate::document::ReadError;
use crate::document::error::{Fault, cited};

pub const COLONS: &str = ":：";
pub const COMMAS: &str = ",;，、";
const OPENING_QUOTES: &str = "\"“„";
const DASHES: [char; 4] = ['-', '–', '—', '−'];
const ARROWS: &str = "→⟶⇒➔➜";

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    /// Never starts with a space.
    rest: &'a str,
}

/// Pasted text often has invisible spaces in it.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')
}

fn ends_word(c: char) -> bool {
    match c {
        ':' | ',' | ';' | '"' | '(' | ')' | '[' | ']' | '{' | '}' | '<' | '>' | '=' | '@' | '#' => {
            true
        }
        '!'..='~' => false,
        _ => is_space(c) || c.is_control() || "：，、“”„←".contains(c) || ARROWS.contains(c),
    }
}

impl<'a> Cursor<'a> {
    pub fn new(line: &'a str) -> Self {
        Self { rest: line.trim_matches(is_space) }
    }

    pub fn rest(self) -> &'a str {
        self.rest
    }

    fn move_to(&mut self, rest: &'a str) {
        self.rest = rest.trim_start_matches(is_space);
    }

    /// Whether nothing but a comment is left.
    pub fn is_done(self) -> bool {
        self.rest.is_empty() || self.rest.starts_with('#')
    }

    pub fn sees(self, signs: &str) -> bool {
        self.rest.starts_with(|c| signs.contains(c))
    }

    /// Passes one of the signs, if it comes next.
    pub fn eat(&mut self, signs: &str) -> bool {
        let rest = self.rest.strip_prefix(|c| signs.contains(c));
        rest.map(|rest| self.move_to(rest)).is_some()
    }

    pub fn skip_commas(&mut self) {
        while self.eat(COMMAS) {}
    }

    pub fn eat_arrow(&mut self) -> bool {
        let head = self.rest.strip_prefix('=').unwrap_or(self.rest.trim_start_matches(DASHES));
        if head.len() < self.rest.len() && head.starts_with('>') {
            self.move_to(head.trim_start_matches('>'));
            return true;
        }
        self.eat(ARROWS)
    }

    /// Passes the word, in any letter case, if it comes next and has no quotes.
    pub fn eat_keyword(&mut self, keyword: &str) -> bool {
        let mut ahead = *self;
        let found = ahead.word().is_some_and(|word| word.eq_ignore_ascii_case(keyword));
        if found {
            *self = ahead;
        }
        found
    }

    pub fn word(&mut self) -> Option<&'a str> {
        let (mut word, after) =
            self.rest.split_at(self.rest.find(ends_word).unwrap_or(self.rest.len()));
        if after.starts_with('>') {
            word = word.trim_end_matches(DASHES);
        }
        // Taking the `#3` of `a#3` for a comment would drop the rest of the line unseen.
        if word.is_empty() || after.starts_with('#') {
            return None;
        }
        self.move_to(&self.rest[word.len()..]);
        Some(word)
    }

    /// A word, or anything in quotes.
    pub fn name(&mut self) -> Result<Option<Text>, ReadError> {
        if !self.sees(OPENING_QUOTES) {
            return Ok(self.word().map(Text::from));
        }
        match self.quoted() {
            Some(name) if name.is_empty() => Err(ReadError::new("A name cannot be empty.")),
            Some(name) => Ok(Some(name.into())),
            None => Err(ReadError::new("A quote is opened and never closed.")
                .with_advice("Add a \" at the end of the name.")),
        }
    }

    /// A name where only one can stand, so that its spaces need no quotes.
    pub fn phrase(&mut self) -> Result<Option<Text>, ReadError> {
        if self.sees(OPENING_QUOTES) {
            return self.name();
        }
        let Some(first) = self.word() else { return Ok(None) };
        let mut phrase = first.to_owned();
        while let Some(word) = self.word() {
            phrase.push(' ');
            phrase.push_str(word);
        }
        Ok(Some(phrase.into()))
    }

    fn quoted(&mut self) -> Option<String> {
        let mut chars = self.rest.chars();
        let closing = match chars.next()? {
            '"' => "\"",
            '“' | '„' => "”“\"",
            _ => return None,
        };
        let mut text = String::new();
        loop {
            let c = chars.next()?;
            if closing.contains(c) {
                self.move_to(chars.as_str());
                return Some(text);
            }
            match unescaped(chars.as_str()).filter(|_| c == '\\') {
                Some((meant, rest)) => {
                    text.push(meant);
                    chars = rest.chars();
                }
                None => text.push(c),
            }
        }
    }

    /// The rest of the line as a title, label or note.
    pub fn free_text(mut self) -> Option<Text> {
        let whole = self.rest;
        if let Some(text) = self.quoted().filter(|_| self.is_done()) {
            return Some(text.into());
        }
        let text = whole[..comment_start(whole).unwrap_or(whole.len())].trim_matches(is_space);
        (!text.is_empty()).then(|| text.into())
    }

    /// A whole number. One too large for 64 bits is an error, as is a fraction.
    pub fn number(&mut self, what: &str) -> Result<u64, ReadError> {
        let rest = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &self.rest[..self.rest.len() - rest.len()];
        let has_unit = rest.starts_with("ms") || rest.starts_with("ppm");
        let runs_on = rest.starts_with(|c: char| c == '.' || c.is_ascii_alphabetic()) && !has_unit;
        if digits.is_empty() || runs_on {
            return Err(self.expected(&format!("a whole number for {what}")));
        }
        let too_large = |_| ReadError::new(format!("{} is too large for {what}.", cited(digits)));
        let number = digits.parse().map_err(too_large)?;
        self.move_to(rest);
        Ok(number)
    }

    /// Saturates, which is past every limit on a signed number.
    pub fn signed_number(&mut self, what: &str) -> Result<i32, ReadError> {
        let is_negative = !self.eat("+") && self.eat("-−–");
        let size = i32::try_from(self.number(what)?).unwrap_or(i32::MAX);
        Ok(if is_negative { -size } else { size })
    }

    pub fn expected(self, what: &str) -> ReadError {
        ReadError::new(match self.rest {
            "" => format!("The line ends where {what} should be."),
            rest => format!("{} was found where {what} should be.", cited(rest)),
        })
        .of_kind(Fault::Syntax)
    }
}

/// What an escape means, and the text after it. `rest` is what follows the backslash.
fn unescaped(rest: &str) -> Option<(char, &str)> {
    let meant = match rest.bytes().next()? {
        b'"' => '"',
        b'\\' => '\\',
        b'n' => '\n',
        b't' => '\t',
        b'u' => {
            let code = u32::from_str_radix(rest.get(1..5)?, 16).ok()?;
            return Some((char::from_u32(code)?, &rest[5..]));
        }
        _ => return None,
    };
    Some((meant, &rest[1..]))
}

/// In free text only a `#` that stands alone starts a comment, so “Homework #3” is whole.
fn comment_start(text: &str) -> Option<usize> {
    text.match_indices('#').map(|(at, _)| at).find(|&at| {
        text[..at].chars().next_back().is_none_or(is_space)
            && text[at + 1..].chars().next().is_none_or(is_space)
    })
}

fn needs_escape(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{FEFF}')
}

/// Quotes the name if it has spaces or signs, or could be taken for one of the keywords.
pub fn push_name(out: &mut String, name: &str, keywords: &[&str]) {
    let is_plain = |c: char| match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '-' | '.' | '\'' => true,
        _ => !c.is_ascii() && !ends_word(c),
    };
    if name.chars().all(is_plain) && !keywords.iter().any(|word| word.eq_ignore_ascii_case(name)) {
        out.push_str(name);
    } else {
        push_quoted(out, name);
    }
}

pub fn push_free_text(out: &mut String, text: &str) {
    if !text.contains(needs_escape) && Cursor::new(text).free_text().as_deref() == Some(text) {
        out.push_str(text);
    } else {
        push_quoted(out, text);
    }
}

fn push_quoted(out: &mut String, text: &str) {
    out.push('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            _ if needs_escape(c) => _ = write!(out, "\\u{:04x}", u32::from(c)),
            _ => out.push(c),
        }
    }
    out.push('"');
}
