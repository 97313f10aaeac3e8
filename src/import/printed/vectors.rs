//! Joins the tokens of a vector, a dictionary or a quotation into one.

use std::rc::Rc;

use super::tokens::{Class, Name, Token, Vector};
use super::words::{Sense, Word, Words};

const OPENERS: [char; 6] = ['[', '(', '{', '<', '⟨', '〈'];
const CLOSERS: [char; 6] = [']', ')', '}', '>', '⟩', '〉'];

/// How to take numbers that may or may not be a vector. Each is tried on the whole text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// A vector has brackets.
    Bracketed,
    /// This many numbers in a row are one, as in `2 1 0`.
    Bare(usize),
    /// `(3, 1)` and `3.1` are a Lamport time and its process.
    Pairs,
}

/// Replaces each stretch that `found` gives for the tokens from some place on.
fn join(tokens: &mut Vec<Token>, mut found: impl FnMut(&[Token], usize) -> Option<(usize, Token)>) {
    let (mut joined, mut at) = (0, 0);
    while at < tokens.len() {
        let (count, token) = found(tokens, at).unwrap_or_else(|| (1, tokens[at].clone()));
        tokens[joined] = token;
        (joined, at) = (joined + 1, at + count);
    }
    tokens.truncate(joined);
}

/// Whether the gap has none but these ASCII signs.
fn is_only(gap: &str, signs: &str) -> bool {
    gap.bytes().all(|byte| signs.bytes().any(|sign| sign == byte))
}

fn spanning(parts: &[Token], class: Class, vector: Option<Vector>) -> (usize, Token) {
    let (first, last) = (&parts[0], &parts[parts.len() - 1]);
    let name = Name::default();
    (parts.len(), Token { end: last.end, class, name, vector: vector.map(Rc::new), ..*first })
}

/// With the brackets around it taken into the token. `None` if it lacks one.
fn bracketed((count, token): (usize, Token), line: &str) -> Option<(usize, Token)> {
    let before = line[..token.start as usize].trim_end_matches([' ', '"', '\'', '\\']);
    let after = line[token.end as usize..].trim_start_matches([' ', ',', '"', '\'']);
    let start = before.strip_suffix(OPENERS)?.len() as u32;
    let end = (line.len() - after.strip_prefix(CLOSERS)?.len()) as u32;
    Some((count, Token { start, end, ..token }))
}

pub fn join_brackets(tokens: &mut Vec<Token>, line: &str, words: &mut Words) {
    let mut taken = 0;
    join(tokens, |tokens, at| {
        // The middle of a list starts no other, which keeps a long line linear.
        let is_first = || at == 0 || tokens[at - 1].gap(&tokens[at], line).contains(OPENERS);
        let list = || {
            tokens[at].value().filter(|_| is_first())?;
            bracketed(list(&tokens[at..], line, &[',', ';', ' ', '\t', '|', '"', '\''])?, line)
        };
        let found = dictionary(&tokens[at..], line, words).or_else(list)?;
        // Tokens never overlap, even where an arrow's head looks like a bracket.
        let is_clear = found.1.start >= taken
            && (at == 0 || found.1.start >= tokens[at - 1].end)
            && tokens.get(at + found.0).is_none_or(|next| found.1.end <= next.start);
        is_clear.then(|| taken = found.1.end).map(|()| found)
    });
    join_quotations(tokens, line, words);
}

fn list(tokens: &[Token], line: &str, separators: &[char]) -> Option<(usize, Token)> {
    let first = tokens[0].value()?;
    let mut entries = Vec::with_capacity(tokens.len().min(8));
    entries.push(first);
    for pair in tokens.windows(2).take(2_000) {
        let is_next = pair[0].gap(&pair[1], line).chars().all(|sign| separators.contains(&sign));
        let Some(entry) = pair[1].value().filter(|_| is_next) else { break };
        entries.push(entry);
    }
    let parts = &tokens[..entries.len()];
    (entries.len() > 1).then(|| spanning(parts, Class::Vector, Some(Vector::List(entries))))
}

/// `{"a": 1, "b": 2}`, `map[n1:1 n2:2]`, `{P1=1}`, `Map { 'A' => 1 }` or `A:1 B:2`.
fn dictionary(tokens: &[Token], line: &str, words: &Words) -> Option<(usize, Token)> {
    let (mut entries, mut count) = (Vec::new(), 0);
    while let [key, rest @ ..] = &tokens[count..] {
        let has_arrow = rest.first().is_some_and(|next| next.class == Class::Rightwards);
        let value = rest.get(usize::from(has_arrow)).filter(|it| it.class == Class::Number);
        let Some(value) = value else { break };
        let gap = key.gap(value, line);
        let is_key = match (key.class, words.sense(key.name.stem)) {
            (Class::Id | Class::Number, _) | (Class::Word, Sense::None) => true,
            // A record's fields are no processes, but a lone “server” can be.
            (Class::Word, Sense::Process) => !words.is_any_process(key.name.stem),
            _ => false,
        };
        let follows = || count == 0 || is_only(tokens[count - 1].gap(key, line), ",; \"'\\");
        let is_entry = is_key && gap.contains([':', '=']) && is_only(gap, ":=> \"'\\") && follows();
        let Some(entry) = value.value().filter(|_| is_entry && entries.len() < 2_000) else {
            break;
        };
        let stem = if key.class == Class::Number { Word::NONE } else { key.name.stem };
        entries.push((Name { stem, ..key.name }, entry));
        count += 2 + usize::from(has_arrow);
    }
    let first = entries.first()?.0;
    // Without brackets, only names of one family show that it is no list of fields.
    let is_family = |(name, _): &(Name, u32)| match name.number {
        Some(_) => name.stem == first.stem && name.stem != Word::NONE,
        None => words.text(name.stem).len() == 1 && words.text(name.stem) < "I",
    };
    let is_bare = entries.len() > 1 && entries.iter().all(is_family);
    let is_single = entries.len() == 1;
    entries.sort_unstable();
    let found = spanning(&tokens[..count], Class::Vector, Some(Vector::Dictionary(entries)));
    let is_map = |found: &(usize, Token)| {
        let (before, from) = line.split_at(found.1.start as usize);
        from.starts_with('{') || before.ends_with("map") || !is_single && !from.starts_with('(')
    };
    bracketed(found.clone(), line).filter(is_map).or(is_bare.then_some(found))
}

/// In a sentence, what stands in quotes is somebody's message. In JSON or a table it is the record.
fn join_quotations(tokens: &mut Vec<Token>, line: &str, words: &mut Words) {
    let is_record = || {
        line.trim_start().starts_with(['{', '"', '\'', '│'])
            || line.contains("\":")
            || line.contains(",\"")
    };
    if !line.contains(['"', '\'', '“', '«']) || is_record() {
        return;
    }
    join(tokens, |tokens, at| {
        let start = tokens[at].start as usize;
        let opener = line[..start].chars().next_back()?;
        let closer =
            [('"', '"'), ('\'', '\''), ('“', '”'), ('«', '»')].iter().find(|it| it.0 == opener)?.1;
        if line[..start - opener.len_utf8()].ends_with(char::is_alphanumeric) {
            return None;
        }
        let closes = |&(end, _): &(usize, &str)| {
            !line[start + end + closer.len_utf8()..].starts_with(char::is_alphanumeric)
        };
        let end = start + line[start..].match_indices(closer).find(closes)?.0;
        let parts =
            &tokens[at..at + tokens[at..].partition_point(|token| token.end as usize <= end)];
        let is_text = match parts {
            [only] => only.class == Class::Word && !words.sense(only.name.stem).names_a_kind(),
            _ => parts.iter().any(|part| part.class == Class::Word),
        };
        let (count, token) = is_text.then(|| spanning(parts, Class::FreeText, None))?;
        let name = Name { stem: words.of(token.text(line)), number: None };
        Some((count, Token { name, ..token }))
    })
}

/// The lengths of the runs of numbers that have only commas, or only spaces, between them.
pub fn bare_runs(tokens: &[Token], line: &str) -> Vec<usize> {
    let (mut runs, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        let count = bare_run(&tokens[at..], line);
        runs.extend((count > 1).then_some(count));
        at += count;
    }
    runs
}

fn bare_run(tokens: &[Token], line: &str) -> usize {
    let [first, second, ..] = tokens else { return 1 };
    let gap = first.gap(second, line);
    let separators =
        ["", ",", "\t", ";", "|", "│"].into_iter().find(|&it| gap.trim_matches(' ') == it);
    let is_spaced =
        |pair: &[Token]| pair[0].gap(&pair[1], line).trim_matches(' ') == gap.trim_matches(' ');
    let count = separators
        .and_then(|sign| list(tokens, line, &[sign.chars().next().unwrap_or(' '), ' ']))
        .map_or(1, |run| run.0);
    1 + tokens[..count].windows(2).take_while(|pair| is_spaced(pair)).count()
}

impl Spelling {
    pub fn apply(self, mut tokens: Vec<Token>, line: &str) -> Vec<Token> {
        match self {
            Self::Bracketed => tokens,
            // Of a longer run, the last numbers are the vector.
            Self::Bare(width) => {
                join(&mut tokens, |tokens, at| {
                    let parts = tokens
                        .get(at..at + width)
                        .filter(|_| bare_run(&tokens[at..], line) == width)?;
                    let entries = parts.iter().filter_map(Token::value).collect();
                    Some(spanning(parts, Class::Vector, Some(Vector::List(entries))))
                });
                tokens
            }
            Self::Pairs => tokens.into_iter().flat_map(|token| pair(token, line)).collect(),
        }
    }
}

fn pair(token: Token, line: &str) -> Vec<Token> {
    let is_pair =
        matches!(token.vector.as_deref(), Some(Vector::List(entries)) if entries.len() == 2);
    if !is_pair && token.class != Class::Decimal {
        return vec![token];
    }
    let text = token.text(line);
    let numbers =
        text.split(|sign: char| !sign.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let part = |digits: &str| {
        let start = token.start + (digits.as_ptr().addr() - text.as_ptr().addr()) as u32;
        let name = Name { stem: Word::NONE, number: digits.parse().ok() };
        Token {
            start,
            end: start + digits.len() as u32,
            class: Class::Number,
            name,
            vector: None,
            ..token
        }
    };
    numbers.map(part).filter(|part| part.value().is_some()).collect()
}
