//! A template is fixed text with slots. It matches a whole line or a whole field.
//!
//! Each slot takes the shortest text that lets the rest match, which is found by trying one end after
//! another. A slot for any text that has failed from some place fails from every later one too, so
//! remembering that place keeps the search linear. What is left, a [`Budget`] bounds.
//!
//! Two things are allowed only in a second, *loose* search: a `{}` that stands between spaces and takes
//! nothing, and a clock of several numbers with only spaces between them. Otherwise `{} {clock}` would
//! take `7 3` for a vector.

use std::fmt;
use std::ops::Range;

use super::{Capture, Slot, value};

/// This also bounds the depth of the search.
pub const MAX_SLOTS: usize = 100;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Template {
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// Its white space is single spaces, and each stands for any run.
    Text(String),
    Slot(Slot),
}

/// How many more bytes matching may look at. Once it is spent, nothing matches.
pub struct Budget(usize);

impl Budget {
    /// Some hundred times what an ordinary reading takes for so many bytes.
    pub fn for_bytes(bytes: usize) -> Self {
        Self(bytes.saturating_mul(400).saturating_add(2_000_000).min(1_000_000_000))
    }

    pub fn is_spent(&self) -> bool {
        self.0 == 0
    }

    fn spend(&mut self, bytes: usize) -> bool {
        self.0 = self.0.saturating_sub(bytes + 1);
        self.0 > 0
    }
}

impl Template {
    pub fn parse(text: &str) -> Result<Self, String> {
        let (mut template, mut rest) = (Self::default(), text.trim());
        while let Some(brace) = rest.find(['{', '}']) {
            template.push_text(&rest[..brace]);
            rest = &rest[brace..];
            if rest.starts_with("{{") || rest.starts_with("}}") {
                template.push_text(&rest[..1]);
                rest = &rest[2..];
                continue;
            }
            let inside = rest.strip_prefix('{').and_then(|it| it.split_once('}'));
            let (word, after) = inside.ok_or(LONE_BRACE)?;
            let slot = Slot::ALL.into_iter().find(|it| it.word().eq_ignore_ascii_case(word.trim()));
            template.parts.push(Part::Slot(slot.ok_or_else(|| unknown_slot(word))?));
            rest = after;
        }
        template.push_text(rest);
        if template.slots().count() > MAX_SLOTS {
            return Err(format!("A template can have at most {MAX_SLOTS} slots."));
        }
        Ok(template)
    }

    pub fn of_text(text: &str) -> Self {
        let mut template = Self::default();
        template.push_text(text.trim());
        template
    }

    pub fn push_text(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        if !matches!(self.parts.last(), Some(Part::Text(_))) {
            self.parts.push(Part::Text(String::new()));
        }
        let Some(Part::Text(last)) = self.parts.last_mut() else { return };
        for sign in text.chars() {
            if !sign.is_whitespace() {
                last.push(sign);
            } else if !last.ends_with(' ') {
                last.push(' ');
            }
        }
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        self.parts
            .iter()
            .filter_map(|it| if let Part::Slot(slot) = it { Some(*slot) } else { None })
    }

    pub fn with_slot(&self, old: Slot, new: Slot) -> Self {
        let changed = |it: &Part| if *it == Part::Slot(old) { Part::Slot(new) } else { it.clone() };
        Self { parts: self.parts.iter().map(changed).collect() }
    }

    /// Adds to `captures` only if it matches. The range has no white space at either end.
    pub fn matches(
        &self,
        text: &str,
        range: Range<usize>,
        captures: &mut Vec<Capture>,
        budget: &mut Budget,
    ) -> bool {
        let mut search = Search {
            text: &text[..range.end],
            start: range.start,
            hopeless_from: [u32::MAX; 2 * MAX_SLOTS + 1],
            is_loose: false,
            was_strict: false,
            captures,
            budget,
        };
        if self.parts.len() > search.hopeless_from.len() {
            return false;
        } else if search.rest(&self.parts, range.start) {
            return true;
        }
        (search.is_loose, search.hopeless_from) = (true, [u32::MAX; 2 * MAX_SLOTS + 1]);
        search.was_strict && search.rest(&self.parts, range.start)
    }
}

const LONE_BRACE: &str =
    "A brace has no matching brace. For a brace that the program prints, write {{ or }}.";

fn unknown_slot(word: &str) -> String {
    format!(
        "There is no slot {{{}}}. The slots are {{process}}, {{peer}}, {{clock}}, {{before}}, \
         {{stamp}}, {{message}} and {{}}. For braces that the program prints, write {{{{ and }}}}.",
        crate::diagram::words::shortened(word, 30)
    )
}

impl fmt::Display for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parts.iter().try_for_each(|part| match part {
            Part::Text(text) => f.write_str(&text.replace('{', "{{").replace('}', "}}")),
            Part::Slot(slot) => write!(f, "{{{}}}", slot.word()),
        })
    }
}

struct Search<'a> {
    text: &'a str,
    start: usize,
    /// By the number of parts that follow a slot.
    hopeless_from: [u32; 2 * MAX_SLOTS + 1],
    is_loose: bool,
    /// Something was refused that a loose search would allow.
    was_strict: bool,
    captures: &'a mut Vec<Capture>,
    budget: &'a mut Budget,
}

impl Search<'_> {
    fn rest(&mut self, parts: &[Part], at: usize) -> bool {
        match parts.split_first() {
            None => at == self.text.len(),
            Some((Part::Text(fixed), rest)) => {
                self.after(fixed, at).is_some_and(|end| self.rest(rest, end))
            }
            Some((&Part::Slot(slot), rest)) if slot.takes_a_clock() => self.clock(slot, rest, at),
            Some((&Part::Slot(slot), rest)) => self.any_text(slot, rest, at),
        }
    }

    /// Where the fixed text ends, if it stands there.
    fn after(&mut self, fixed: &str, from: usize) -> Option<usize> {
        let (bytes, mut at) = (self.text.as_bytes(), from);
        let mut is_equal = true;
        for byte in fixed.bytes() {
            if byte == b' ' {
                // Beside a slot that took nothing, one run of white space serves on both sides.
                let is_served = at == self.start || at == bytes.len() || is_space(bytes[at - 1]);
                let run = bytes[at..].iter().take_while(|&&it| is_space(it)).count();
                (is_equal, at) = (run > 0 || is_served && self.allows_loosely(), at + run);
            } else {
                (is_equal, at) = (bytes.get(at) == Some(&byte), at + 1);
            }
            if !is_equal {
                break;
            }
        }
        (self.budget.spend(at - from) && is_equal).then_some(at)
    }

    fn takes(&mut self, slot: Slot, range: Range<usize>, rest: &[Part]) -> bool {
        let end = range.end;
        self.captures.push((slot, range));
        self.rest(rest, end) || self.captures.pop().is_none()
    }

    fn clock(&mut self, slot: Slot, rest: &[Part], at: usize) -> bool {
        let (ends, looked_at) = value::ends(self.text, at);
        let takes = |end: usize, search: &mut Self| {
            let text = &search.text[at..end];
            let is_spaced =
                !value::is_opener(text) && text.contains(' ') && !text.contains([',', ':', '=']);
            search.budget.spend(text.len() / 4)
                && (!is_spaced || search.allows_loosely())
                && search.takes(slot, at..end, rest)
        };
        self.budget.spend(looked_at) && ends.into_iter().any(|end| takes(end, self))
    }

    fn allows_loosely(&mut self) -> bool {
        self.was_strict = true;
        self.is_loose
    }

    fn any_text(&mut self, slot: Slot, rest: &[Part], at: usize) -> bool {
        let (bytes, first) = (self.text.as_bytes(), at + usize::from(slot != Slot::Anything));
        if rest.is_empty() {
            return first <= bytes.len() && self.takes(slot, at..bytes.len(), rest);
        }
        let next = match &rest[0] {
            Part::Text(fixed) => fixed.bytes().next(),
            Part::Slot(_) => None,
        };
        let last = bytes.len().min(self.hopeless_from[rest.len()] as usize);
        if !self.budget.spend(last.saturating_sub(first) / 8) {
            return false;
        }
        for end in first..=last {
            let may_end = match (next, bytes.get(end)) {
                (Some(b' '), Some(&byte)) => is_space(byte) || end == at,
                (Some(wanted), Some(&byte)) => byte == wanted,
                _ => self.text.is_char_boundary(end),
            };
            if may_end && self.takes(slot, at..end, rest) {
                return true;
            }
        }
        self.hopeless_from[rest.len()] = last.min(first) as u32;
        false
    }
}

/// Records have no other white space.
fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace()
}
