//! The names of processes and messages, each kept once, and what tells one from another.

use rustc_hash::FxHashMap;

use crate::diagram::case::folded;
use crate::import::reader::TextFile;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NameId(pub u32);

#[derive(Default)]
pub struct Names {
    ids: FxHashMap<Box<str>, NameId>,
    texts: Vec<Box<str>>,
}

/// `P1`, `p_1` and `P 1` have the same.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Spelling {
    /// In lower case. With several numbers it holds those too.
    pub stem: String,
    pub number: Option<u64>,
}

impl Names {
    pub fn id(&mut self, text: &str) -> NameId {
        self.ids.get(text).copied().unwrap_or_else(|| {
            let id = NameId(self.texts.len() as u32);
            self.texts.push(text.into());
            self.ids.insert(text.into(), id);
            id
        })
    }

    pub fn text(&self, id: NameId) -> &str {
        &self.texts[id.0 as usize]
    }
}

impl Spelling {
    pub fn of(text: &str) -> Self {
        let text = text.strip_suffix(".0").filter(|it| it.parse::<u64>().is_ok()).unwrap_or(text);
        let mut numbers = text.split(|it: char| !it.is_ascii_digit()).filter(|it| !it.is_empty());
        let number =
            numbers.next().and_then(|it| it.parse().ok()).filter(|_| numbers.next().is_none());
        let is_kept = |sign: &char| match number {
            Some(_) => sign.is_alphabetic(),
            None => !sign.is_whitespace() && !"\"'_-[]()<>".contains(*sign),
        };
        Self { stem: folded(&text.chars().filter(is_kept).collect::<String>()), number }
    }

    /// `2`, `P2` and `Process 2` can, and `client 2` and `branch 2` cannot.
    pub fn may_be(&self, other: &Self) -> bool {
        self.number.is_some()
            && self.number == other.number
            && (self.stem.starts_with(&other.stem) || other.stem.starts_with(&self.stem))
    }
}

/// The names in `2, 3`, `[P1 P2]` or `Ann and Bob`.
pub fn listed(text: &str) -> Vec<&str> {
    let parts = text.split([',', ';', '&']).flat_map(|part| part.split(" and "));
    let parts =
        parts.map(|it| it.trim_matches([' ', '\t', '[', ']', '(', ')', '{', '}', '"', '\'']));
    let split = |part| {
        let is_list =
            str::split_whitespace(part).all(|it| it.contains(|sign: char| sign.is_ascii_digit()));
        str::split(part, move |sign| is_list && sign == ' ')
    };
    parts.flat_map(split).filter(|it| !it.is_empty()).take(1_000).collect()
}

/// The process of each file: the part of its name that tells it from the others.
pub fn of_files(files: &[TextFile]) -> Vec<String> {
    let stems: Vec<&str> = files
        .iter()
        .map(|it| it.name.rsplit_once('.').filter(|it| it.1.len() < 6).map_or(&*it.name, |it| it.0))
        .collect();
    if let [_] = files {
        return vec!["P".to_owned()];
    }
    let numbered: Vec<Vec<(&str, &str)>> = stems.iter().map(|stem| numbers(stem)).collect();
    let fewest = numbered.iter().map(Vec::len).min().unwrap_or(0);
    let column = |at: usize| numbered.iter().map(move |numbers| numbers[at]);
    // A time of day differs too, but is longer than a process's number or port.
    let is_short = |&at: &usize| column(at).all(|it| it.1.len() < 6);
    let distinct =
        |at: usize| column(at).map(|it| it.1).collect::<rustc_hash::FxHashSet<&str>>().len();
    let mut columns = (0..fewest).filter(is_short);
    let words = differing_words(&stems);
    let is_per_process = |word: &String| {
        !["sen", "rec", "in", "out"].iter().any(|it| word.to_lowercase().starts_with(it))
    };
    let found = columns.clone().find(|&at| distinct(at) == files.len());
    match found.or_else(|| {
        columns.find(|&at| distinct(at) > 1).filter(|_| !words.iter().any(is_per_process))
    }) {
        Some(at) => column(at).map(|(word, number)| file_process(word, number)).collect(),
        None if words.iter().all(|it| !it.is_empty()) && is_all_different(&words) => words,
        None if is_all_different(&stems) => stems.into_iter().map(str::to_owned).collect(),
        None => (1..=files.len()).map(|number| format!("P{number}")).collect(),
    }
}

fn is_all_different<T: PartialEq>(items: &[T]) -> bool {
    items.iter().enumerate().all(|(at, item)| !items[..at].contains(item))
}

fn file_process(word: &str, number: &str) -> String {
    let is_noun =
        !word.is_empty() && !["log", "logs", "run", "out", "output", "logfile"].contains(&word);
    if is_noun { format!("{word}{number}") } else { number.to_owned() }
}

/// Each with the word before it.
fn numbers(stem: &str) -> Vec<(&str, &str)> {
    let (mut found, mut rest) = (Vec::new(), stem);
    while let Some(start) = rest.find(|sign: char| sign.is_ascii_digit()) {
        let length = rest[start..].bytes().take_while(u8::is_ascii_digit).count();
        let before = rest[..start].trim_end_matches(['_', '-', ' ']);
        let word = before.rsplit(|sign: char| !sign.is_alphabetic()).next().unwrap_or("");
        found.push((word, &rest[start..start + length]));
        rest = &rest[start + length..];
    }
    found
}

/// Of each name, the words that not all of them have.
fn differing_words(stems: &[&str]) -> Vec<String> {
    fn words(stem: &str) -> impl Iterator<Item = &str> {
        stem.split(|sign: char| !sign.is_alphanumeric())
            .filter(|it| it.contains(char::is_alphabetic))
    }
    let is_own =
        |word: &&str| !stems.iter().take(50).all(|stem| words(stem).any(|other| other == *word));
    stems.iter().map(|stem| words(stem).filter(is_own).collect::<Vec<&str>>().join(" ")).collect()
}
