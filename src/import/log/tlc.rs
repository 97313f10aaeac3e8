//! The states of a TLC trace: as it prints them, as `-dumpTrace json` writes them, and as the sequence of
//! records that the Toolbox and `-dumpTrace tla` write.

use super::clock::{after, skip_spaces};
use super::members::{Member, read_object, string_end, value_end};
use super::numbering::Names;
use super::text::{Lines, head, is_indented, is_word, joined};

/// The field in which the Toolbox says which step led to a state.
const STEP_FIELD: &str = "_TEAction";

/// Whether or not its states have clocks.
pub fn is_tlc_trace(text: &str) -> bool {
    let mut pairs = text.lines().zip(text.lines().skip(1));
    let is_state = |(heading, next): (&str, &str)| {
        tlc_heading(heading).is_some()
            && (tlc_variable(next).is_some() || heading.ends_with(": <Initial predicate>"))
    };
    pairs.any(is_state) || !dumped_states(text).is_empty()
}

/// `/\ name = value`.
pub(super) fn tlc_variable(line: &str) -> Option<Member<'_>> {
    let rest = line.trim_ascii_start().strip_prefix("/\\")?.trim_ascii_start();
    let (name, rest) = rest.split_at(rest.bytes().take_while(|&byte| is_word(byte)).count());
    Some((name, rest.trim_ascii_start().strip_prefix('=')?.trim_ascii_start()))
}

/// `State 2: <Send line 7, col 3 to …>` as `2` and `Send`. TLC's tool mode leaves out `State`.
pub(super) fn tlc_heading(line: &str) -> Option<(&str, &str)> {
    let line = line.trim_ascii_start();
    let rest = line.strip_prefix("State ").unwrap_or(line);
    let (number, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    let action = rest.strip_prefix(':').filter(|_| !number.is_empty())?.trim_ascii_start();
    let action = action.strip_prefix('<').map_or(action, |rest| rest.trim_end_matches('>'));
    Some((number, action.split_once(" line ").map_or(action, |(name, _)| name)))
}

/// Reads the variables of the state whose first one has just been read from `lines`.
pub(super) fn read_state<'a>(first: Member<'a>, lines: &mut Lines<'a>, into: &mut Vec<Member<'a>>) {
    into.clear();
    let mut open = first;
    while let Some(line) = lines.peek() {
        match tlc_variable(line) {
            Some(next) => into.push(std::mem::replace(&mut open, next)),
            None if is_indented(line) && tlc_heading(line).is_none() => {
                open.1 = joined(open.1, line, lines.text).trim_ascii_start();
            }
            None => break,
        }
        lines.next();
    }
    into.push(open);
}

pub(super) struct Dumped<'a> {
    /// Empty if the state does not give it.
    pub number: &'a str,
    /// A JSON object, or a record of TLA+.
    pub variables: &'a str,
    /// The one that led to it.
    pub action: &'a str,
}

impl<'a> Dumped<'a> {
    pub fn members(&self) -> Vec<Member<'a>> {
        let mut members = record_fields(self.variables);
        members.retain(|(name, _)| *name != STEP_FIELD);
        if members.is_empty() {
            read_object(self.variables, &mut members);
        }
        members
    }
}

/// The states of a trace that is written as one value, in JSON or in TLA+.
pub(super) fn dumped_states(text: &str) -> Vec<Dumped<'_>> {
    let start = text.trim_ascii_start();
    // A Markdown fence may come first.
    let start =
        start.strip_prefix("```").and_then(|it| it.split_once('\n')).map_or(start, |it| it.1);
    match start.trim_ascii_start().strip_prefix("<<") {
        Some(records) => record_states(records),
        None => json_states(text),
    }
}

/// `[x |-> 1], [x |-> 2]>>`. A text that is cut off gives the states that it has in full.
fn record_states(records: &str) -> Vec<Dumped<'_>> {
    let state = |variables| {
        let fields = record_fields(variables);
        let step = fields.iter().find(|field| field.0 == STEP_FIELD);
        let step = step.map_or(Vec::new(), |step| record_fields(step.1));
        let of_step =
            |name| step.iter().find(|it| it.0 == name).map_or("", |it| it.1.trim_matches('"'));
        (!fields.is_empty()).then(|| Dumped {
            number: of_step("position"),
            variables,
            action: of_step("name"),
        })
    };
    list_items(records).map_while(state).collect()
}

/// `[a |-> 1, b |-> <<2, 3>>]`. Empty for any other value.
fn record_fields(record: &str) -> Vec<Member<'_>> {
    let fields =
        list_items(record.strip_prefix('[').unwrap_or("")).map_while(|it| it.split_once("|->"));
    fields.map(|(name, value)| (name.trim_ascii(), value.trim_ascii())).collect()
}

/// The values up to the bracket that closes the list, which has been opened before `text`.
fn list_items(text: &str) -> impl Iterator<Item = &str> {
    let (bytes, mut next) = (text.as_bytes(), Some(0));
    std::iter::from_fn(move || {
        let start = next.take()?;
        let (mut at, mut depth) = (start, 0_usize);
        loop {
            match bytes.get(at..)? {
                [b'"', ..] => at = string_end(bytes, at)? - 1,
                [b',', ..] if depth == 0 => next = Some(at + 1),
                [b']', ..] | [b'>', b'>', ..] if depth == 0 => break,
                [b'<', b'<', ..] => (depth, at) = (depth + 1, at + 1),
                [b'>', b'>', ..] => (depth, at) = (depth - 1, at + 1),
                [b'[' | b'{' | b'(', ..] => depth += 1,
                [b']' | b'}' | b')', ..] => depth = depth.checked_sub(1)?,
                _ => {}
            }
            if next.is_some() {
                break;
            }
            at += 1;
        }
        Some(text[start..at].trim_ascii())
    })
}

/// A dump lists each state as `[2, {…}]`, and again in each step: `[[1, {…}], {"name": …}, [2, {…}]]`.
/// It is scanned for those, so that its start is enough to recognise it by.
fn json_states(text: &str) -> Vec<Dumped<'_>> {
    let (bytes, mut states) = (text.as_bytes(), Vec::<Dumped>::new());
    let keys = ["\"action\"", "\"state\"", "\"counterexample\"", "\"vars\""];
    // A Markdown fence or a comment may come first.
    let brace = head(text, 500)
        .find('{')
        .filter(|&at| text[..at].rsplit('\n').next().is_some_and(|it| it.trim().is_empty()));
    let start = brace
        .and_then(|at| after(bytes, at, b'{'))
        .filter(|&at| keys.iter().any(|key| text[at..].starts_with(key)));
    let (mut at, mut numbers, mut action) = (start.unwrap_or(bytes.len()), Names::default(), "");
    let object = |at: usize| {
        let start = after(bytes, at, b',').filter(|&start| bytes.get(start) == Some(&b'{'))?;
        Some((start, value_end(bytes, start)))
    };
    while let Some(ahead) = memchr::memchr(b'[', &bytes[at..]) {
        at = skip_spaces(bytes, at + ahead + 1);
        let number =
            &text[at..at + bytes[at..].iter().take_while(|it| it.is_ascii_digit()).count()];
        let Some((start, end)) = object(at + number.len()).filter(|_| !number.is_empty()) else {
            continue;
        };
        let Some(end) = end else { break };
        let place = numbers.id(number) as usize;
        if place == states.len() {
            states.push(Dumped { number, variables: text[start..end].trim_ascii_end(), action });
        } else if !action.is_empty() {
            states[place].action = action;
        }
        (at, action) = (end, "");
        if let Some((start, end)) = object(end + 1) {
            let Some(end) = end else { break };
            let mut members = Vec::new();
            read_object(text[start..end].trim_ascii_end(), &mut members);
            let name = members.iter().find(|member| member.0 == "name");
            (at, action) = (end, name.map_or("", |member| member.1.trim_matches('"')));
        }
    }
    states
}
