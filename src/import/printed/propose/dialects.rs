//! The dialects that are worth trying on a text: how its vectors are spelt, and which words are names.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::shapes::{Dialect, Numbers, Sample, bare_run, is_column, name_key};
use super::tokens::{Class, Token};
use super::words::{Sense, is_any_process};
use crate::diagram::case::folded;
use crate::import::reading::Slot;
use crate::import::reading::records::Record;
use crate::import::reading::template::{Part, Template};
use crate::import::reading::value::{self, Value};

const MAX_NAMES: usize = 24;
const MAX_PLACES: usize = 4;

type Words = FxHashSet<String>;

/// Where in a line a name may stand.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Place<'a> {
    Field(&'a str),
    After(&'a str),
    Index(usize),
    BeforeValue,
    BeforeKind,
}

/// The one to try first.
pub fn plainest(sample: &Sample) -> Dialect {
    let names = Some(sorts(sample)).filter(|sorts| sorts.len() > 1).unwrap_or_default();
    Dialect { has_numbered_names: !names.is_empty(), names, ..Dialect::default() }
}

/// There are none where the records say of what sort each process is.
pub fn others(sample: &Sample, file_names: Words) -> Vec<Dialect> {
    if plainest(sample) != Dialect::default() {
        return Vec::new();
    }
    let plain = [Words::default(), keys(sample), file_names, nouns(sample)]
        .into_iter()
        .chain(by_place(sample))
        .map(|it| (it, false));
    let numbered = [labels(sample), clock_owners(sample), sorts(sample)].map(|it| (it, true));
    let (mut all, spellings) = (Vec::new(), spellings(sample));
    for (names, has_numbered_names) in plain.chain(numbered) {
        let has_numbered_names = has_numbered_names && !names.is_empty();
        for &numbers in spellings.iter().filter(|_| names.len() <= 10 * MAX_NAMES) {
            let dialect =
                Dialect { numbers, names: names.clone(), has_numbered_names, ..Dialect::default() };
            if !all.contains(&dialect) {
                all.push(dialect);
            }
        }
    }
    all.extend(column(sample).map(|name| Dialect { column: Some(name), ..Dialect::default() }));
    all.split_off(1)
}

pub fn spellings(sample: &Sample) -> Vec<Numbers> {
    let (mut uses, mut valued) = (BTreeMap::<usize, usize>::new(), 0);
    let mut pairs = 0;
    for (record, tokens) in sample.lines() {
        let is_pair = |it: &&Token| {
            it.class == Class::Decimal
                || it.class == Class::Vector
                    && it.text(&record.text).starts_with(['(', '<'])
                    && it.text(&record.text).matches(',').count() == 1
        };
        pairs += usize::from(tokens.iter().any(is_pair));
        valued += usize::from(
            tokens
                .iter()
                .any(|it| matches!(it.class, Class::Number | Class::Vector | Class::Decimal)),
        );
        let mut at = 0;
        while at < tokens.len() && record.fields.is_empty() {
            let run = bare_run(&tokens[at..], &record.text);
            *uses.entry(run).or_default() += 1;
            at += run;
        }
        let bare_field = |it: &crate::import::reading::records::Field| match value::parse(
            &record.text[it.value.clone()],
        ) {
            Some(Value::List(entries)) if !value::is_opener(&record.text[it.value.clone()]) => {
                Some(entries.len())
            }
            _ => None,
        };
        record
            .fields
            .iter()
            .filter_map(bare_field)
            .for_each(|width| *uses.entry(width).or_default() += 1);
    }
    let widths =
        uses.into_iter().filter(|&(width, uses)| width > 1 && 3 * uses > valued).map(|it| it.0);
    // A run may start with the process's number.
    let bare = widths
        .take(2)
        .flat_map(|width| [width, width - 1])
        .filter(|&width| width > 1)
        .map(Numbers::Bare);
    [Numbers::Bracketed]
        .into_iter()
        .chain(bare)
        .chain((2 * pairs > valued).then_some(Numbers::Pairs))
        .collect()
}

fn word_of(token: &Token, record: &Record) -> Option<String> {
    match token.class {
        Class::Word => Some(name_key(token.text(&record.text))),
        Class::Id => Some(folded(token.halves(&record.text).0)),
        _ => None,
    }
}

/// The keys of dictionaries.
fn keys(sample: &Sample) -> Words {
    let mut words = Words::default();
    for (record, tokens) in sample.lines() {
        for token in tokens.iter().filter(|it| {
            it.class == Class::Vector && !it.text(&record.text).starts_with(['(', '<'])
        }) {
            let Some(Value::Dictionary(entries)) = value::parse(token.text(&record.text)) else {
                continue;
            };
            let stems = entries
                .iter()
                .map(|it| (it.0, it.0.trim_end_matches(|sign: char| !sign.is_alphabetic())));
            words.extend(
                stems
                    .filter(|it| !it.1.is_empty())
                    .map(|(key, stem)| if key == stem { name_key(key) } else { folded(stem) }),
            );
        }
    }
    words
}

/// “Client 1” and “server”.
fn nouns(sample: &Sample) -> Words {
    let words = sample
        .lines()
        .flat_map(|(record, tokens)| tokens.into_iter().filter_map(|it| word_of(it, record)));
    let words: Words = words
        .filter(|it| {
            sample.lexicon.sense(it) == Sense::Process && !is_any_process(it) && !it.ends_with('s')
        })
        .collect();
    if words.len() > 1 { words } else { Words::default() }
}

/// The words that take each other's place.
fn by_place(sample: &Sample) -> Vec<Words> {
    let mut places = BTreeMap::<Place, FxHashMap<String, usize>>::new();
    let (mut addressed, mut valued) = (Words::default(), 0);
    for (record, mut tokens) in sample.lines() {
        tokens.retain(|it| it.class != Class::Other);
        let is_value = |it: &&Token| matches!(it.class, Class::Number | Class::Vector);
        let has_value = tokens.iter().any(is_value);
        valued += usize::from(has_value);
        for (at, token) in tokens.iter().enumerate().take(30) {
            let Some(word) = word_of(token, record)
                .filter(|it| it.len() == 1 || sample.lexicon.sense(it).may_be_a_name())
            else {
                continue;
            };
            let before = at
                .checked_sub(1)
                .map(|it| tokens[it])
                .filter(|it| it.class == Class::Word)
                .map(|it| it.text(&record.text));
            if before.is_some_and(|it| matches!(sample.lexicon.sense(it), Sense::To | Sense::From))
            {
                addressed.insert(word.clone());
            }
            let field = record
                .fields
                .iter()
                .find(|it| it.value == token.range)
                .map(|it| Place::Field(&it.name));
            let in_line = [
                (at < 9).then_some(Place::Index(at)),
                before.map(Place::After),
                tokens.get(at + 1).filter(|it| is_value(it)).map(|_| Place::BeforeValue),
                tokens
                    .get(at + 1)
                    .filter(|it| sample.lexicon.sense(it.text(&record.text)).names_a_kind())
                    .map(|_| Place::BeforeKind),
            ];
            for place in
                in_line.into_iter().flatten().filter(|_| record.fields.is_empty()).chain(field)
            {
                // A word that starts one line of clutter is no name.
                *places.entry(place).or_default().entry(word.clone()).or_default() +=
                    1 + usize::from(has_value);
            }
        }
    }
    let rank = |mut uses: FxHashMap<String, usize>| {
        let is_plural =
            |word: &str| word.ends_with('s') && sample.lexicon.sense(word) == Sense::Process;
        // In “receives and sends”, the “and” stands before a verb as a name would.
        uses.retain(|word, uses| {
            *uses > 1 && !is_any_process(word) && !is_plural(word) && word != "and"
        });
        let (total, named) = (
            uses.values().sum::<usize>(),
            uses.keys().filter(|it| addressed.contains(*it)).count(),
        );
        let is_likely = (2..=MAX_NAMES).contains(&uses.len()) && 2 * total >= valued;
        is_likely.then(|| {
            (total * (uses.len() + named) / uses.len(), uses.into_keys().collect::<Words>())
        })
    };
    let mut sets: Vec<(usize, Words)> = places.into_values().filter_map(rank).collect();
    sets.sort_by_key(|it| std::cmp::Reverse(it.0));
    sets.dedup_by(|a, b| a.1 == b.1);
    sets.into_iter().take(MAX_PLACES).map(|it| it.1).collect()
}

/// The words of short lines such as `Kiosk 1:` or `--- Anna ---`.
fn labels(sample: &Sample) -> Words {
    let label = |(record, tokens): (&Record, Vec<&Token>)| {
        let is_set_off =
            record.text.ends_with(':') || record.text.starts_with(['-', '=', '#', '[', '*', '/']);
        let words: Vec<String> = tokens.iter().filter_map(|it| word_of(it, record)).collect();
        let is_label = is_set_off
            && tokens.len() <= 2
            && words.iter().all(|it| sample.lexicon.sense(it).may_be_a_name());
        if is_label { words } else { Vec::new() }
    };
    sample.lines().flat_map(label).collect()
}

/// The words before “clock” in `Mail service clock => 5`.
fn clock_owners(sample: &Sample) -> Words {
    let owner = |(record, tokens): (&Record, Vec<&Token>)| {
        let sense = |token: &Token| sample.lexicon.sense(token.text(&record.text));
        match &tokens[..] {
            [words @ .., label, value]
                if words.len() <= 3
                    && value.class == Class::Number
                    && matches!(sense(label), Sense::Clock | Sense::Time) =>
            {
                let is_name = |it: &&Token| it.class == Class::Word && sense(it).may_be_a_name();
                words
                    .iter()
                    .filter(|_| words.iter().all(is_name))
                    .filter_map(|it| word_of(it, record))
                    .collect()
            }
            _ => Vec::new(),
        }
    };
    sample.lines().flat_map(owner).collect()
}

/// The words that say what sort of process an id belongs to, as `"type": "branch"` does.
fn sorts(sample: &Sample) -> Words {
    let words = |(record, _): (&Record, _)| {
        let values = record
            .fields
            .iter()
            .filter(|it| it.name.starts_with("parent.") || ["type", "role"].contains(&&*it.name))
            .map(|it| &record.text[it.value.clone()]);
        values
            .filter(|it| {
                !it.is_empty()
                    && it.chars().all(char::is_alphabetic)
                    && sample.lexicon.sense(it).may_be_a_name()
            })
            .map(name_key)
            .collect::<Vec<String>>()
    };
    sample.lines().flat_map(words).collect()
}

/// The name that several columns share but for a number, if their cells are numbers.
fn column(sample: &Sample) -> Option<Template> {
    let (record, _) = sample.lines().find(|it| !it.0.fields.is_empty())?;
    let timed = record
        .fields
        .iter()
        .filter(|it| matches!(value::parse(&record.text[it.value.clone()]), Some(Value::Time(_))));
    timed.clone().find_map(|field| {
        let start = field.name.find(|sign: char| sign.is_ascii_digit())?;
        let rest = field.name[start..].trim_start_matches(|sign: char| sign.is_ascii_digit());
        let mut name = Template::default();
        name.push_text(&field.name[..start]);
        name.parts.push(Part::Slot(Slot::Process));
        // What stands in brackets describes that one process.
        let (shared, own) = rest.split_once('(').map_or((rest, false), |it| (it.0, true));
        name.push_text(shared);
        name.parts.extend(own.then_some(Part::Slot(Slot::Anything)));
        (timed.clone().filter(|other| is_column(&name, other)).count() > 1).then_some(name)
    })
}
