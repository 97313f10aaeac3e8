//! Reads what a student typed. An error is a sentence that says what to type.

use crate::diagram::case::folded;
use crate::diagram::words::{counted, shortened};
use crate::diagram::{Diagram, EventId};
use crate::order::Relation;

const QUOTES: &str = "\"'“”‘’";
const BRACKETS: &str = "[](){}<>⟨⟩";

/// `4`, `4.`, `1,000`, `L(b) = 4` or `max(3, 2) + 1 = 4`.
pub(super) fn lamport(typed: &str) -> Result<u64, String> {
    let text = trimmed(after_equals(typed));
    let mut groups = text.split([',', ' ', '_']);
    let mut digits = groups.next().unwrap_or("").to_owned();
    let is_grouped = groups.all(|group| {
        digits.push_str(group);
        group.len() == 3
    });
    let number = digits.parse().ok().filter(|_| is_grouped);
    number.ok_or_else(|| format!("{} is not a Lamport time. Type a whole number.", quoted(typed)))
}

/// `[2,1,0]`, `(2 1 0)`, `c = <2; 1; 0>`, `210`, or by name with zeros left out: `P1: 2, P2: 1`.
pub(super) fn vector(diagram: &Diagram, typed: &str) -> Result<Vec<u32>, String> {
    let width = diagram.processes().len();
    let entry = |text: &str| {
        let error = || format!("{} is not a whole number that a vector can hold.", quoted(text));
        trimmed(text).parse::<u32>().map_err(|_| error())
    };
    let text = trimmed(after_equals(typed));
    if text.contains(':') {
        let names: Vec<&str> =
            diagram.processes().iter().map(|&id| &*diagram.process(id).name).collect();
        let mut vector = vec![None; width];
        for part in text.split([',', ';']).filter(|part| !part.trim().is_empty()) {
            let (name, value) = part.rsplit_once(':').unwrap_or((part, ""));
            let row = find(&names, name)
                .ok_or_else(|| format!("There is no process {}.", quoted(name)))?;
            if vector[row].replace(entry(value)?).is_some() {
                return Err(format!("There are two entries for {}.", quoted(name)));
            }
        }
        return Ok(vector.into_iter().map(|entry| entry.unwrap_or(0)).collect());
    }
    let mut parts = words(text);
    if parts.len() == 1 && text.len() == width && text.bytes().all(|byte| byte.is_ascii_digit()) {
        parts = (0..width).map(|at| &text[at..=at]).collect();
    }
    let vector = parts.into_iter().map(entry).collect::<Result<Vec<u32>, String>>()?;
    if vector.len() != width {
        let (wanted, found) = (counted(width, "number"), vector.len());
        return Err(format!(
            "A vector here has {wanted}, one for each process. Yours has {found}."
        ));
    }
    Ok(vector)
}

/// Of `a` to `b`: a word or a sign, alone or between the two names in either order.
pub(super) fn relation(a: &str, b: &str, typed: &str) -> Result<Relation, String> {
    let text = folded(typed).replace(|c| QUOTES.contains(c), "");
    let sign = |text: &str| {
        let text = text.trim().trim_end_matches('.');
        let fillers = ["is", "happened", "happens", "with", "to", "they", "are"];
        let kept: Vec<&str> = text.split([' ', '\t']).filter(|w| !fillers.contains(w)).collect();
        match kept.concat().trim_start_matches("happened-") {
            "before" | "->" | "-->" | "→" | "<" => Some(Relation::Before),
            "after" | "<-" | "<--" | "←" | ">" => Some(Relation::After),
            "concurrent" | "parallel" | "neither" | "||" | "∥" | "‖" => {
                Some(Relation::Concurrent)
            }
            _ => None,
        }
    };
    let between = |first: &str, second: &str| {
        let text = text.trim().trim_end_matches('.').strip_prefix(&folded(first))?;
        sign(text.strip_suffix(&folded(second))?)
    };
    let reversed = |relation| match relation {
        Relation::Before => Relation::After,
        Relation::After => Relation::Before,
        other => other,
    };
    // Names that differ only in case cannot be told apart here.
    let named = || between(a, b).or_else(|| between(b, a).map(reversed));
    let relation = sign(&text).or_else(|| named().filter(|_| folded(a) != folded(b)));
    relation.ok_or_else(|| "Answer “before”, “after” or “concurrent”.".to_owned())
}

/// Names with commas or spaces between them, or `none`. The result is in the order of `among`.
pub(super) fn events(
    diagram: &Diagram,
    among: &[EventId],
    typed: &str,
) -> Result<Vec<EventId>, String> {
    let names: Vec<&str> = among.iter().map(|&event| &**diagram.name(event)).collect();
    let places = places(&names, typed)?;
    Ok((0..among.len()).filter(|place| places.contains(place)).map(|place| among[place]).collect())
}

/// The places of the names, in the order typed. Arrows may stand between them too.
pub(super) fn sequence(names: &[&str], typed: &str) -> Result<Vec<usize>, String> {
    places(names, &typed.replace("->", " ").replace('→', " "))
}

fn places(names: &[&str], typed: &str) -> Result<Vec<usize>, String> {
    let (mut places, mut rest) = (Vec::new(), typed);
    while let Some(first) = rest.chars().next() {
        // A name may hold any sign, so the longest one that stands here goes first.
        let stands_here = |name: &&str| {
            let after = rest
                .get(name.len()..)
                .filter(|after| after.chars().next().is_none_or(is_separator));
            after.is_some() && folded(&rest[..name.len()]) == folded(name)
        };
        let length = names.iter().copied().filter(stands_here).map(str::len).max();
        if length.is_none() && is_separator(first) {
            rest = &rest[first.len_utf8()..];
            continue;
        }
        let (word, after) = rest.split_at(length.or(rest.find(is_separator)).unwrap_or(rest.len()));
        let is_filler = ["and", "none", "nothing", "-", "∅"].contains(&&*word.to_ascii_lowercase());
        match find(names, word) {
            Some(place) => places.push(place),
            None if is_filler => {}
            None => {
                return Err(format!("{} is not one of the names to choose from.", quoted(word)));
            }
        }
        rest = after;
    }
    Ok(places)
}

/// `120`, `-269.0`, `−40 ms`, `±35` or `(250 + 130) / 2 = 190`.
pub(super) fn milliseconds(typed: &str) -> Result<i64, String> {
    let text = trimmed(after_equals(typed)).trim_end_matches("ms").trim_start_matches(['±', '+']);
    let is_zeros = |decimals: &str| {
        !decimals.is_empty() && decimals.len() < 3 && decimals.bytes().all(|it| it == b'0')
    };
    let text = text
        .trim_end()
        .rsplit_once(['.', ','])
        .filter(|(_, decimals)| is_zeros(decimals))
        .map_or(text, |(whole, _)| whole);
    let size = text.trim_start().strip_prefix(['-', '−']);
    match lamport(size.unwrap_or(text)).map(i32::try_from) {
        Ok(Ok(number)) => Ok(i64::from(if size.is_some() { -number } else { number })),
        _ => Err(format!("{} is not a whole number of milliseconds.", quoted(typed))),
    }
}

pub(super) fn is_consistent(typed: &str) -> Result<bool, String> {
    match &*trimmed(typed).to_ascii_lowercase() {
        "yes" | "y" | "true" | "consistent" => Ok(true),
        "no" | "n" | "false" | "inconsistent" | "not consistent" => Ok(false),
        _ => Err("Answer “yes” or “no”.".to_owned()),
    }
}

/// The exact name, or else the only one that differs in case or in what surrounds it.
fn find(names: &[&str], typed: &str) -> Option<usize> {
    let mut alike = (0..names.len()).filter(|&at| folded(names[at]) == folded(trimmed(typed)));
    let exact = names.iter().position(|&name| name == typed || name == trimmed(typed));
    exact.or_else(|| alike.next().filter(|_| alike.next().is_none()))
}

fn is_surrounding(c: char) -> bool {
    c.is_whitespace() || QUOTES.contains(c) || BRACKETS.contains(c)
}

fn is_separator(c: char) -> bool {
    is_surrounding(c) || ",;.".contains(c)
}

fn words(text: &str) -> Vec<&str> {
    text.split(|c| is_separator(c) && c != '.').filter(|word| !word.is_empty()).collect()
}

fn trimmed(text: &str) -> &str {
    text.trim().trim_end_matches('.').trim_matches(is_surrounding)
}

fn after_equals(text: &str) -> &str {
    text.rsplit_once('=').map_or(text, |(_, value)| value)
}

fn quoted(text: &str) -> String {
    format!("“{}”", shortened(text.trim(), 30))
}
