//! An event's fields: those of its record, `host`, `event`, and each `name=value` in its text.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::diagram::{Diagram, EventId};

/// So many events decide which fields are suggested.
const SAMPLE: usize = 64;
const MAX_SUGGESTED: usize = 6;
/// Of a text's start, for suggestions. A line can be megabytes long.
const MAX_SAMPLED_BYTES: usize = 2_000;

pub fn is_in_name(sign: char) -> bool {
    sign.is_alphanumeric() || matches!(sign, '_' | '.' | '-')
}

pub fn text(diagram: &Diagram, event: EventId) -> &str {
    diagram.event(event).note.as_deref().unwrap_or_default()
}

/// The names and values that the event's record has beside its text.
pub fn of_record(diagram: &Diagram, event: EventId) -> impl Iterator<Item = (&str, &str)> {
    let fields = diagram.event(event).origin.iter().flat_map(|origin| &origin.fields);
    fields.map(|(name, value)| (&**name, &**value))
}

pub fn value<'a>(diagram: &'a Diagram, event: EventId, name: &str) -> Option<&'a str> {
    let text = text(diagram, event);
    match of_record(diagram, event).find(|field| field.0.eq_ignore_ascii_case(name)) {
        Some((_, value)) => Some(value),
        None if name.eq_ignore_ascii_case("host") => Some(&diagram.process_of(event).name),
        None if name.eq_ignore_ascii_case("event") => Some(text),
        None => value_in_text(text, name).map(|place| &text[place]),
    }
}

pub fn value_in_text(text: &str, name: &str) -> Option<Range<usize>> {
    let is_named = |&sign: &usize| name_before(text, sign).eq_ignore_ascii_case(name);
    memchr::memchr_iter(b'=', text.as_bytes()).find(is_named).map(|sign| value_after(text, sign))
}

/// The fields that at least a quarter of the events have, going by a sample, in the order in which they appear.
pub fn common_names(diagram: &Diagram, events: &[EventId]) -> Vec<String> {
    let sample: Vec<EventId> = events.iter().copied().step_by(events.len() / SAMPLE + 1).collect();
    let mut uses: IndexMap<&str, usize, FxBuildHasher> = IndexMap::default();
    for &event in &sample {
        let text = text(diagram, event);
        let signs =
            memchr::memchr_iter(b'=', &text.as_bytes()[..text.len().min(MAX_SAMPLED_BYTES)]);
        let own = of_record(diagram, event).map(|field| field.0).take(SAMPLE);
        for name in own.chain(signs.map(|sign| name_before(text, sign))) {
            *uses.entry(name).or_default() += 1;
        }
    }
    let can_be_typed = |name: &str| (1..=40).contains(&name.len()) && name.chars().all(is_in_name);
    let common =
        uses.into_iter().filter(|&(name, uses)| 4 * uses >= sample.len() && can_be_typed(name));
    common.map(|(name, _)| name.to_owned()).take(MAX_SUGGESTED).collect()
}

/// Those of [`common_names`] that could say what an event uses. A timestamp could not.
pub fn likely_keys(diagram: &Diagram, events: &[EventId]) -> Vec<String> {
    let mut names = common_names(diagram, events);
    names.retain(|name| !is_about_time(name));
    names
}

/// Whether a field of that name is likely to say when its event happened.
pub fn is_about_time(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name == "ts" || name.starts_with("date") || name.starts_with("time") || name.ends_with("time")
}

/// `sign` is where the `=` is. The dashes of `--port=80` are no part of the name.
fn name_before(text: &str, sign: usize) -> &str {
    let before = text[..sign].trim_end_matches(' ');
    before[before.trim_end_matches(is_in_name).len()..].trim_start_matches(['-', '.'])
}

/// What is in quotation marks, or else all up to a space, a comma or a bracket that it did not open.
fn value_after(text: &str, sign: usize) -> Range<usize> {
    let mut rest = &text[sign + 1..];
    if text[..sign].ends_with(' ') {
        rest = rest.trim_start_matches(' ');
    }
    let start = text.len() - rest.len();
    for (open, close) in [('"', '"'), ('“', '”'), ('\'', '\'')] {
        if let Some(length) = rest.strip_prefix(open).and_then(|inner| inner.find(close)) {
            return start + open.len_utf8()..start + open.len_utf8() + length;
        }
    }
    let mut depth = 0;
    let end = rest.bytes().position(|byte| {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
        depth < 0 || depth == 0 && (byte.is_ascii_whitespace() || b",;&".contains(&byte))
    });
    start..start + rest[..end.unwrap_or(rest.len())].trim_end_matches(['.', ':']).len()
}
