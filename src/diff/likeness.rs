//! Which events are alike: those with the same text, perhaps but for numbers and ids.

use rustc_hash::FxHashSet;

use crate::diagram::{Diagram, EventId, Prefix};
use crate::search::fields;
use crate::search::lists::Numbering;

/// What stands for a number or an id.
const BLANK: char = '#';
/// The words of a timestamp, which differ from run to run as its numbers do.
const OF_A_DATE: [&str; 21] = [
    "AM", "PM", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "Jan", "Feb", "Mar", "Apr", "May",
    "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
];

/// Gives like events the same number, and another that is the same only if their details are too.
pub(super) struct Likeness<'a> {
    ignores_numbers: bool,
    /// The 2 of `node2` says who is meant, so the name of a process is never blanked.
    hosts: FxHashSet<&'a str>,
    /// What the first execution's texts start with, which is mostly a timestamp.
    prefix: Prefix,
    numbering: Numbering<u8>,
    gist: String,
}

impl<'a> Likeness<'a> {
    /// `hosts` are the names that both executions have.
    pub fn new(
        hosts: impl Iterator<Item = &'a str>,
        prefix: Prefix,
        ignores_numbers: bool,
    ) -> Self {
        // If a host is called 1, not every 1 in a text means that host.
        let hosts = hosts.filter(|name| name.contains(char::is_alphabetic)).collect();
        Self {
            ignores_numbers,
            hosts,
            prefix,
            numbering: Numbering::default(),
            gist: String::new(),
        }
    }

    /// The number of the event's likeness, and that of its details: its own numbers and its fields, but
    /// not the times of day.
    pub fn numbers(&mut self, diagram: &Diagram, event: EventId) -> [u32; 2] {
        let (note, fields) = (&diagram.event(event).note, || fields::of_record(diagram, event));
        self.gist.clear();
        match note {
            Some(text) => self.add(text),
            // With no text, its fields tell what it is, and whether it receives and sends.
            None => {
                let ways = [diagram.incoming(event), diagram.outgoing(event)];
                self.gist
                    .extend(ways.map(|messages| if messages.is_empty() { '\0' } else { '\u{1}' }));
                fields().for_each(|(name, value)| self.add(&format!("\0{name}\0{value}")));
            }
        }
        let likeness = self.numbering.number(self.gist.as_bytes());
        self.gist.extend(["\0\0", self.prefix.strip(note.as_deref().unwrap_or_default()).trim()]);
        for (name, value) in fields().filter(|field| !fields::is_about_time(field.0)) {
            self.gist.extend(["\0", name, "\0", value]);
        }
        [likeness, self.numbering.number(self.gist.as_bytes())]
    }

    fn add(&mut self, text: &str) {
        if !self.ignores_numbers {
            return self.gist.push_str(text.trim());
        }
        let is_in_word = |sign: char| sign.is_alphanumeric() || sign == '-' || sign == '_';
        let mut rest = text.trim();
        while let Some(sign) = rest.chars().next() {
            let (word, after) =
                rest.split_at(rest.find(|it| !is_in_word(it)).unwrap_or(rest.len()));
            if word.is_empty() {
                // Numbers are often padded to a width.
                if !(sign == ' ' && self.gist.ends_with(' ')) {
                    self.gist.push(sign);
                }
                rest = &rest[sign.len_utf8()..];
            } else {
                self.add_word(word);
                rest = after;
            }
        }
    }

    fn add_word(&mut self, word: &str) {
        if OF_A_DATE.contains(&word) {
            self.gist.push(BLANK);
        } else if !has_digit(word) || self.hosts.contains(word) {
            self.gist.push_str(word);
        } else if is_hexadecimal(word) {
            self.gist.push(BLANK);
        } else {
            for part in word.split_inclusive(['-', '_']) {
                self.add_part(part);
            }
        }
    }

    /// The `req` of `req17` stays. An id such as `x7Kq2mPa` goes whole.
    fn add_part(&mut self, part: &str) {
        let stem = part.trim_end_matches(['-', '_']);
        let letters = stem.trim_matches(|sign: char| sign.is_ascii_digit());
        if !has_digit(stem) {
            self.gist.push_str(stem);
        } else if has_digit(letters) || stem.len() >= 4 && is_hexadecimal(stem) {
            self.gist.push(BLANK);
        } else {
            self.gist.push_str(letters);
            self.gist.push(BLANK);
        }
        self.gist.push_str(&part[stem.len()..]);
    }
}

fn has_digit(word: &str) -> bool {
    word.bytes().any(|byte| byte.is_ascii_digit())
}

/// A number, an address, a hash or a UUID. A word as short as `a1` is more likely a name.
fn is_hexadecimal(word: &str) -> bool {
    let digits = word.strip_prefix("0x").unwrap_or(word);
    let is_decimal = digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-');
    is_decimal || word.len() >= 4 && digits.bytes().all(|it| it.is_ascii_hexdigit() || it == b'-')
}
