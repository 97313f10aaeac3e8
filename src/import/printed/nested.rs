//! Turns a JSON document into one line for each innermost object, under headings for what holds it.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

/// Each level reads all that is inside it again.
const DEEPEST: usize = 8;

/// Each line with the byte of `text` at which its value starts. `None` unless it is one JSON value
/// with a list or an object inside.
pub fn flatten(text: &str) -> Option<Vec<(usize, String)>> {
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
    values.sort_by_key(|value| !value.starts_with('"'));
    let is_numbered = values.first().is_some_and(|first| !first.starts_with('"'));
    let stem = if is_numbered && key.is_empty() { "process" } else { key };
    line(value, format!("{stem} {}:", values.join(" ").replace('"', "")).trim().to_owned());
    inner.into_iter().for_each(|(key, value)| add(value, &key, depth + 1, line));
}

/// A list of numbers is a vector, and a flat object can be one, so both stay in their record.
fn holds_records(value: &RawValue) -> bool {
    let (opener, inside) = value.get().split_at(1.min(value.get().len()));
    match opener {
        "[" => inside.trim_start().starts_with(['{', '[', '"']),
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
