//! Finds JSON in an output, and makes a record of each innermost object. The fields of what holds
//! it come along as `parent.id`, and the key of its list as `parent`.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::records::{Field, Record};
use super::value;

/// Each level reads all that is inside it again.
const MAX_DEPTH: usize = 8;
/// The fields of what holds a record are copied into it, so long ones stay behind.
const MAX_INHERITED_BYTES: usize = 80;
const MAX_INHERITED: usize = 12;

/// Each name with its value.
type Fields = Vec<(String, String)>;

pub struct Finder<'a> {
    text: &'a str,
    /// Made when it is first needed.
    mended: Option<Cow<'a, str>>,
    /// How many more bytes may be read in vain, so that brackets that never close cost little.
    patience: usize,
}

impl<'a> Finder<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, mended: None, patience: 8 * text.len() }
    }

    /// The records of a value that starts on the line at that byte and ends a line, and its length.
    pub fn at(&mut self, at: usize, file: usize, line: u32) -> Option<(usize, Vec<Record<'a>>)> {
        let start = self.text[at..].trim_start_matches([' ', '\t']);
        let next = start.strip_prefix(['{', '['])?.trim_start();
        let may_have_records = next.starts_with(['"', '{']) || next.starts_with('[');
        if !may_have_records || self.patience == 0 {
            return None;
        }
        let text = &self.mended.get_or_insert_with(|| without_last_commas(self.text))[at..];
        let mut values = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
        let whole = match values.next()? {
            Ok(whole) => whole,
            Err(error) => {
                let read: usize = text.lines().take(error.line()).map(str::len).sum();
                self.patience = self.patience.saturating_sub(read);
                return None;
            }
        };
        let after = text[values.byte_offset()..].trim_start_matches([' ', '\t', '\r', ',']);
        let mut found = Vec::new();
        if after.is_empty() || after.starts_with('\n') {
            collect(whole, &Fields::new(), 0, &mut found);
        }
        let (mut line, mut counted) = (line, 0);
        let mut record = |(object, fields): (&RawValue, Fields)| {
            let byte = object.get().as_ptr().addr() - text.as_ptr().addr();
            line += text[counted..byte.max(counted)].matches('\n').count() as u32;
            counted = byte.max(counted);
            written(file, line, fields)
        };
        let records: Vec<Record> = found.into_iter().map(&mut record).collect();
        let length = text.len() - after.len();
        if records.is_empty() {
            self.patience = self.patience.saturating_sub(length);
        }
        (!records.is_empty()).then_some((length, records))
    }
}

/// JSON that is printed in a loop has a comma after its last item. A space takes its place, so that no byte moves.
fn without_last_commas(text: &str) -> Cow<'_, str> {
    let mut mended = Cow::Borrowed(text);
    for at in memchr::memchr_iter(b',', text.as_bytes()) {
        if text[at + 1..].trim_start().starts_with([']', '}']) {
            mended.to_mut().replace_range(at..=at, " ");
        }
    }
    mended
}

fn collect<'a>(
    value: &'a RawValue,
    inherited: &Fields,
    depth: usize,
    found: &mut Vec<(&'a RawValue, Fields)>,
) {
    if depth == MAX_DEPTH {
        return;
    } else if value.get().starts_with('[') {
        let items: Vec<&RawValue> = serde_json::from_str(value.get()).unwrap_or_default();
        return items.into_iter().for_each(|item| collect(item, inherited, depth + 1, found));
    }
    let Ok(Members(members)) = serde_json::from_str(value.get()) else { return };
    let (inner, own): (Vec<_>, Vec<_>) = members.into_iter().partition(|it| holds_records(it.1, 0));
    let mut fields = Fields::new();
    own.into_iter().for_each(|(name, value)| flatten(name, value, depth, &mut fields));
    if inner.is_empty() {
        return found.push((value, [inherited.clone(), fields].concat()));
    }
    fields.retain(|field| field.0.len() + field.1.len() <= MAX_INHERITED_BYTES);
    let handed_down = fields.iter().chain(inherited).take(MAX_INHERITED);
    let mut outer: Fields =
        handed_down.map(|(name, value)| (format!("parent.{name}"), value.clone())).collect();
    for (key, value) in inner {
        outer.push(("parent".to_owned(), key.chars().take(MAX_INHERITED_BYTES).collect()));
        collect(value, &outer, depth + 1, found);
        outer.pop();
    }
}

/// A list of objects does, and so does an object with such a list in it.
fn holds_records(value: &RawValue, depth: usize) -> bool {
    match value.get().strip_prefix('[') {
        Some(inside) => inside.trim_start_matches(['[', ' ', '\n', '\t', '\r']).starts_with('{'),
        None => {
            let has_one = |it: Members| it.0.iter().any(|it| holds_records(it.1, depth + 1));
            let may_have = value.get().starts_with('{') && value.get().contains('[');
            may_have && depth < MAX_DEPTH && serde_json::from_str(value.get()).is_ok_and(has_one)
        }
    }
}

/// An object inside a record gives fields such as `body.type`, unless it could be a clock.
fn flatten(name: String, value: &RawValue, depth: usize, fields: &mut Fields) {
    let unquoted: Option<String> =
        value.get().starts_with('"').then(|| serde_json::from_str(value.get()).ok()).flatten();
    let words: Vec<&str> = unquoted.as_deref().unwrap_or(value.get()).split_whitespace().collect();
    let text = words.join(" ");
    let is_nested =
        depth < MAX_DEPTH && value.get().starts_with('{') && value::parse(&text).is_none();
    match is_nested.then(|| serde_json::from_str(value.get()).ok()).flatten() {
        Some(Members(members)) => members
            .into_iter()
            .for_each(|(key, value)| flatten(format!("{name}.{key}"), value, depth + 1, fields)),
        None => fields.push((name, text)),
    }
}

fn written(file: usize, line: u32, members: Fields) -> Record<'static> {
    let (mut text, mut fields) = (String::new(), Vec::with_capacity(members.len()));
    for (name, value) in members {
        let name = name.split_whitespace().collect::<Vec<&str>>().join(" ");
        text.extend([if text.is_empty() { "" } else { ", " }, &name, ": "]);
        fields.push(Field { name: name.into(), value: text.len()..text.len() + value.len() });
        text += &value;
    }
    Record { file, line, text: text.into(), fields }
}

/// An object's members in the order in which they are written.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
