//! What the cells of one row of a matrix can be.

use crate::import::printed::names::NameId;
use crate::import::printed::propose::tokens::{Class, Token};
use crate::import::printed::run::{Action, Clocks, End, Entry};
use crate::import::reading::value::{self, Value};

fn unpadded<'a>(line: &str, tokens: &'a [Token]) -> &'a [Token] {
    let is_padding = |it: &Token| {
        ["0", "null", "none", "nil"].iter().any(|word| word.eq_ignore_ascii_case(it.text(line)))
    };
    &tokens[..tokens.iter().rposition(|token| !is_padding(token)).map_or(0, |last| last + 1)]
}

/// `a s1 r2`: `sN` sends what `rN` receives.
pub fn events(line: &str, tokens: &[Token]) -> Option<Vec<Entry>> {
    let cell = |token: &Token| {
        let (stem, number) = token.halves(line);
        let action = match (token.class, stem) {
            (Class::Id, "s" | "S") => Action::Send,
            (Class::Id, "r" | "R") => Action::Receive,
            (Class::Id | Class::Word, _) if stem.len() == 1 => Action::Local,
            _ => return None,
        };
        let message = number.parse().ok().filter(|_| action != Action::Local).map(NameId);
        let ends = message.map(|_| End { peer: None, message }).into_iter().collect();
        Some(Entry { action, ends, name: Some(token.text(line).to_owned()), ..Entry::default() })
    };
    unpadded(line, tokens).iter().map(cell).collect()
}

/// Each value of that class, with the event's name if one stands before it, such as `e12` or `1-2`.
fn values<'a>(
    line: &'a str,
    tokens: &[Token],
    class: Class,
) -> Option<Vec<(Value<'a>, Option<String>)>> {
    let (mut values, mut name) = (Vec::new(), None::<std::ops::Range<usize>>);
    for token in tokens {
        let start = name.as_ref().map_or(token.range.start, |it| it.start);
        match token.class {
            _ if token.class == class => values
                .push((value::parse(token.text(line))?, name.take().map(|it| line[it].to_owned()))),
            Class::Id | Class::Word | Class::Number
                if token.range.end - start <= 5 && !line[start..token.range.end].contains(' ') =>
            {
                name = Some(start..token.range.end);
            }
            _ => return None,
        }
    }
    let named = values.iter().filter(|value| value.1.is_some()).count();
    (name.is_none() && (named == 0 || named == values.len())).then_some(values)
}

/// `1 2 3 7`, `e1=1 e2=2` or `[1, 2, 3, 7]`.
pub fn times(line: &str, tokens: &[Token]) -> Option<Vec<Entry>> {
    let whole = if let [only] = tokens { value::parse(only.text(line)) } else { None };
    let mut times: Vec<(u64, Option<String>)> = match whole {
        Some(Value::List(times)) => times.into_iter().map(|time| (time.into(), None)).collect(),
        Some(Value::Dictionary(times))
            if times.first().is_some_and(|it| it.0.starts_with(['e', 'E'])) =>
        {
            times.into_iter().map(|(name, time)| (time.into(), Some(name.to_owned()))).collect()
        }
        _ => {
            let time = |(value, name)| {
                if let Value::Time(time) = value { Some((time, name)) } else { None }
            };
            values(line, unpadded(line, tokens), Class::Number)?
                .into_iter()
                .filter_map(time)
                .collect()
        }
    };
    times.truncate(times.iter().rposition(|time| time.0 > 0)? + 1);
    let falls = times.windows(2).filter(|pair| pair[0].0 >= pair[1].0).count();
    let cell = |(time, name)| Entry {
        clocks: Clocks { lamport: Some(time), vector: None },
        name,
        ..Entry::default()
    };
    (2 * falls < times.len() && times.iter().all(|time| time.0 > 0))
        .then(|| times.into_iter().map(cell).collect())
}

/// `e11: (1,0,0)  e12: (2,0,0)`.
pub fn vectors(line: &str, tokens: &[Token]) -> Option<Vec<Entry>> {
    let cell = |(value, name)| {
        let Value::List(entries) = value else { return None };
        Some(Entry {
            clocks: Clocks { lamport: None, vector: Some(entries.into()) },
            name,
            ..Entry::default()
        })
    };
    values(line, tokens, Class::Vector)?.into_iter().map(cell).collect()
}
