//! Turns a JSON document into one line for each innermost object, under headings for what holds it.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use memchr::memmem;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

/// Each level reads all that is inside it again.
const DEEPEST: usize = 8;

/// Each line with the byte at which its value starts.
type Flat = Vec<(usize, String)>;

/// The whole text, or the part from a bracket on a line of its own to the last such.
pub fn find(text: &str) -> Option<(Range<usize>, Flat)> {
    let inner = || {
        let start = ["[\n", "{\n"]
            .iter()
            .filter_map(|it| {
                if text.starts_with(it) {
                    Some(0)
                } else {
                    Some(memmem::find(text.as_bytes(), format!("\n{it}").as_bytes())? + 1)
                }
            })
            .min()?;
        Some(start..["\n]", "\n}"].iter().filter_map(|it| text.rfind(it)).max()? + 2)
    };
    [Some(0..text.len()), inner()]
        .into_iter()
        .flatten()
        .find_map(|bytes| Some((bytes.clone(), flatten(&without_last_commas(text.get(bytes)?))?)))
}

/// Where it is not quite JSON, as from `console.log`, each innermost object still becomes one line.
pub fn join_objects<'a>(
    lines: impl Iterator<Item = (u32, Cow<'a, str>)>,
) -> Vec<(u32, Cow<'a, str>)> {
    const MOST_MEMBERS: usize = 12;
    let (mut joined, mut opener) = (Vec::<(u32, Cow<str>)>::new(), None);
    for (number, line) in lines {
        let (opens, closes) = (line.trim_end().ends_with('{'), line.trim_start().starts_with('}'));
        joined.push((number, line));
        if let Some(first) =
            opener.take_if(|_| closes).filter(|&first| joined.len() - first <= MOST_MEMBERS + 2)
        {
            let members: Vec<(u32, Cow<str>)> = joined.split_off(first);
            let parts: Vec<&str> = members.iter().map(|it| it.1.trim()).collect();
            joined.push((members[0].0, parts.join(" ").into()));
        }
        opener = if opens { Some(joined.len() - 1) } else { opener };
    }
    joined
}

/// JSON that is printed in a loop has a comma after its last item. A space takes its place, so that no byte moves.
fn without_last_commas(text: &str) -> Cow<'_, str> {
    let mut mended = Cow::Borrowed(text);
    if text.trim_start().starts_with(['[', '{']) {
        for at in memchr::memchr_iter(b',', text.as_bytes()) {
            if text[at + 1..].trim_start().starts_with([']', '}']) {
                mended.to_mut().replace_range(at..=at, " ");
            }
        }
    }
    mended
}

/// `None` unless it is one JSON value with a list or an object inside.
fn flatten(text: &str) -> Option<Flat> {
    let whole: &RawValue = serde_json::from_str(text).ok()?;
    let mut lines = Vec::new();
    add(whole, "", 0, &mut |value, line| {
        lines.push((value.get().as_ptr().addr() - text.as_ptr().addr(), line));
    });
    (lines.len() > 1).then_some(lines)
}

fn add(value: &RawValue, key: &str, depth: usize, line: &mut dyn FnMut(&RawValue, String)) {
    let members = match serde_json::from_str::<Vec<&RawValue>>(value.get()) {
        _ if depth == DEEPEST => return,
        Ok(items) if holds_records(value) => {
            line(value, format!("{key}:"));
            return items.into_iter().for_each(|item| add(item, "", depth + 1, line));
        }
        Ok(_) => return line(value, format!("{key}: {}", on_one_line(value.get()))),
        Err(_) => serde_json::from_str(value.get()).map(|members: Members| members.0),
    };
    let Ok(members) = members else {
        return line(value, serde_json::from_str(value.get()).unwrap_or_default());
    };
    let (inner, own): (Vec<_>, Vec<_>) = members.into_iter().partition(|it| holds_records(it.1));
    if inner.is_empty() && !key.is_empty() {
        return line(value, format!("{key}: {}", on_one_line(value.get())));
    } else if inner.is_empty() {
        return line(value, on_one_line(value.get()));
    }
    // `"id": 1, "role": "shop"` is called “shop 1” elsewhere.
    let mut values: Vec<&str> =
        own.iter().map(|it| it.1.get()).filter(|it| !it.starts_with(['[', '{'])).collect();
    let is_number = |value: &&str| value.trim_matches('"').parse::<f64>().is_ok_and(f64::is_finite);
    values.sort_by_key(is_number);
    let is_numbered = values.first().is_some_and(is_number);
    let stem = if is_numbered && key.is_empty() { "process" } else { key };
    line(value, format!("{stem} {}:", values.join(" ").replace('"', "")).trim().to_owned());
    inner.into_iter().for_each(|(key, value)| add(value, &key, depth + 1, line));
}

/// A list of numbers is a vector, and a flat object can be one, so both stay in their record.
fn holds_records(value: &RawValue) -> bool {
    let (opener, inside) = value.get().split_at(1.min(value.get().len()));
    match opener {
        "[" => {
            inside.trim_start().starts_with(['{', '[', '"'])
                && inside.contains(|sign: char| sign.is_alphabetic() || sign == '[')
        }
        "{" => serde_json::from_str(value.get()).is_ok_and(|members: Members| {
            members
                .0
                .iter()
                .any(|member| member.1.get().starts_with('[') && holds_records(member.1))
                || members.0.iter().all(|member| member.1.get().starts_with(['{', '[']))
        }),
        _ => false,
    }
}

fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<&str>>().join(" ")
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
