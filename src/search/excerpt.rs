//! One line that shows why an event was found.

use std::ops::Range;

use super::fields;
use super::finding::{Found, is_in_host, is_named};
use super::query::{Term, Test};
use crate::diagram::case::folded;
use crate::diagram::{Diagram, EventId, Prefix};

/// How many characters are shown before and after the place that matched.
const LEAD: usize = 14;
const TAIL: usize = 120;

impl Found {
    /// What comes just before the first place that matched, that place, and what follows. If only the
    /// event's name or host matched, it is the text without `prefix`.
    pub fn excerpt(&self, diagram: &Diagram, event: EventId, prefix: &Prefix) -> [String; 3] {
        let text = fields::text(diagram, event);
        let by_regex = self.regex_places.get(event.slot()).filter(|place| !place.is_empty());
        let mut wanted = self.query.terms.iter().filter(|term| !term.is_negated);
        by_regex
            .map(|place| around("", text, place.start as usize..place.end as usize))
            .or_else(|| wanted.find_map(|term| of_term(diagram, event, term)))
            .unwrap_or_else(|| [start(prefix.strip(text)), String::new(), String::new()])
    }
}

fn of_term(diagram: &Diagram, event: EventId, term: &Term) -> Option<[String; 3]> {
    let (text, mut record) = (fields::text(diagram, event), fields::of_record(diagram, event));
    match (&term.field, &term.test) {
        (Some(field), _) => match record.find(|it| it.0.eq_ignore_ascii_case(field)) {
            Some((name, value)) => Some(around(name, value, 0..value.len())),
            None => Some(around("", text, fields::value_in_text(text, field)?)),
        },
        (None, Test::Contains(word)) => {
            let inside =
                |(name, text): (&str, &str)| Some(around(name, text, place_of(word, text)?));
            // The event's name is on show beside the excerpt, so a host that it starts with need not be.
            let host = || inside(("process", &diagram.process_of(event).name));
            let is_needless = is_named(diagram.name(event), word)
                || !is_in_host(&diagram.process_of(event).name, word);
            inside(("", text))
                .or_else(|| record.find_map(inside))
                .or_else(|| host().filter(|_| !is_needless))
        }
        (None, _) => None,
    }
}

/// `name` is that of the field whose value `text` is, or empty.
fn around(name: &str, text: &str, place: Range<usize>) -> [String; 3] {
    let before = &text[..place.start];
    let cut = before.char_indices().rev().nth(LEAD - 1).map_or(0, |(at, _)| at);
    let (gap, before) = if cut > 4 { ("…", &before[cut..]) } else { ("", before) };
    let colon = if name.is_empty() { "" } else { ": " };
    [format!("{name}{colon}{gap}{before}"), start(&text[place.clone()]), start(&text[place.end..])]
}

fn start(text: &str) -> String {
    text.chars().take(TAIL).collect()
}

/// Where the text holds the folded word. Folding can change a letter's length in bytes.
fn place_of(word: &str, text: &str) -> Option<Range<usize>> {
    let start = folded(text).find(word)?;
    let (mut place, mut passed) = (0..text.len(), 0);
    for (at, letter) in text.char_indices() {
        if passed <= start {
            place.start = at;
        }
        if passed >= start + word.len() {
            place.end = at;
            break;
        }
        passed += folded(letter.encode_utf8(&mut [0; 4])).len();
    }
    Some(place)
}
