//! Groups the lines that came from one print statement, and says what their words suggest.

use rustc_hash::FxHashMap;

use super::lines::Line;
use super::naming::Naming;
use super::tokens::{Class, Token};
use super::words::{Sense, Word, Words};
use crate::import::reading::{Correction, Kind};

/// A line of more tokens is no event. Rows of times are read apart.
const MOST_TOKENS: usize = 80;

pub struct Shape {
    /// The lines that have it, by their places.
    pub lines: Vec<usize>,
    /// By token: whether it names a process.
    pub mentions: Vec<bool>,
    /// By token: what the nearest telling word before it suggests.
    pub cues: Vec<Sense>,
    /// What its words say that it is, likeliest first.
    pub kinds: Vec<Kind>,
    pub is_broadcast: bool,
    pub is_aside: bool,
    /// By token: whether it is what a clock read before the event.
    pub is_old: Vec<bool>,
    /// It starts with a word such as “final”.
    pub is_summary: bool,
    /// The mention that is likeliest to be the line's own process: the first, unless headings say otherwise.
    pub subject: Option<usize>,
    /// It asks for input or is part of a menu, whatever words it has.
    pub is_prompt: bool,
    /// The place of the user's correction.
    pub correction: Option<usize>,
}

#[derive(Default)]
pub struct Shapes {
    pub all: Vec<Shape>,
    /// By line.
    pub of_line: Vec<usize>,
}

impl Shapes {
    pub fn of(lines: &[Line], words: &Words, naming: &Naming, corrections: &[Correction]) -> Self {
        let (mut shapes, mut known) = (Self::default(), FxHashMap::default());
        let mut key = (None, Vec::new());
        for (place, line) in lines.iter().enumerate() {
            let tokens = if line.tokens.len() > MOST_TOKENS { &[] } else { &line.tokens[..] };
            let mentions = naming.mentions(tokens, words);
            let correction = corrections.iter().rposition(|it| it.fits(line));
            key.1.clear();
            match correction {
                Some(correction) => {
                    key.1.resize(MOST_TOKENS + 1 + correction, (Class::Other, Word::NONE, false))
                }
                None => key.1.extend(tokens.iter().zip(&mentions).map(|(token, &is_name)| {
                    match token.class {
                        _ if is_name => (Class::Id, token.column, true),
                        Class::Word | Class::Id => (token.class, token.name.stem, false),
                        class => (class, token.column, false),
                    }
                })),
            }
            // `> P1` and `--- P1` come from two statements.
            key.0 = line
                .text
                .trim_start()
                .chars()
                .next()
                .filter(|it| !it.is_alphanumeric() && correction.is_none());
            let shape = known.get(&key).copied().unwrap_or_else(|| {
                shapes.all.push(Shape::of(&line.text, tokens, mentions, words, correction));
                known.insert(key.clone(), shapes.all.len() - 1);
                shapes.all.len() - 1
            });
            shapes.all[shape].lines.push(place);
            shapes.of_line.push(shape);
        }
        // Among prompts, “Send to: 2” is another.
        if shapes.all.iter().filter(|shape| shape.is_prompt).count() > 1 {
            for shape in shapes.all.iter_mut().filter(|shape| !shape.mentions.contains(&true)) {
                let line = &lines[shape.lines[0]];
                let is_asked = matches!(&line.tokens[..], [.., last, answer] if last.class == Class::Word && answer.class == Class::Number && last.gap(answer, &line.text).contains([':', '?']));
                shape.is_prompt |= is_asked && shape.cues.last() == Some(&Sense::Direction);
            }
        }
        shapes
    }
}

impl Shape {
    fn of(
        text: &str,
        tokens: &[Token],
        mentions: Vec<bool>,
        words: &Words,
        correction: Option<usize>,
    ) -> Self {
        let sense = |at: usize| match tokens[at].class {
            Class::Word if !mentions[at] => words.sense(tokens[at].name.stem),
            _ => Sense::None,
        };
        let senses: Vec<Sense> = (0..tokens.len()).map(sense).collect();
        let mut kinds = Vec::new();
        for (at, sense) in senses.iter().enumerate() {
            // “Local time” and “received stamp” go on to name a value.
            let is_adjective = matches!(senses.get(at + 1), Some(Sense::Clock | Sense::Time))
                && matches!(tokens[at].gap(&tokens[at + 1], text), "" | " " | "_" | "-");
            kinds.extend(match sense {
                Sense::Send | Sense::Broadcast => Some(Kind::Send),
                Sense::Receive => Some(Kind::Receive),
                Sense::Local if !is_adjective => Some(Kind::Local),
                _ => None,
            });
        }
        let is_value =
            |at: usize| matches!(tokens[at].class, Class::Number | Class::Vector) && !mentions[at];
        let has_value = (0..tokens.len()).any(is_value);
        kinds.sort_by_key(|&kind| kind == Kind::Local);
        kinds.extend(
            letter_code(tokens, &mentions, words)
                .or_else(|| pointed_kind(tokens, &mentions))
                .or_else(|| {
                    directed_kind(tokens, &mentions, words)
                        .filter(|_| kinds.is_empty() && has_value)
                }),
        );
        kinds.dedup();
        // As in “15 messages”.
        let is_total = |at: usize| {
            !matches!(words.sense(tokens[at].name.stem), Sense::Clock | Sense::Time)
                && matches!(
                    senses.get(at + 1),
                    Some(Sense::Message | Sense::Count | Sense::Process)
                )
                && tokens[at].gap(&tokens[at + 1], text) == " "
                && words.text(tokens[at + 1].name.stem).ends_with('s')
                && !words.text(tokens[at + 1].name.stem).ends_with("ss")
        };
        let cue = |at: usize| match words.sense(tokens[at].column) {
            Sense::None if is_total(at) => Sense::Amount,
            Sense::None => cue(tokens, &mentions, &senses, at),
            heading => heading,
        };
        let column_sense = |at: usize| words.sense(tokens[at].column);
        // As in `3 -> 4`, or “before: 3”.
        let is_old = |at: usize| {
            let is_replaced = at + 2 < tokens.len()
                && tokens[at + 1].class == Class::Rightwards
                && tokens[at + 2].class == tokens[at].class
                && is_value(at + 2);
            let mut words = (0..at).rev().take_while(|&before| !is_value(before)).take(3);
            is_replaced
                || words.any(|before| senses[before] == Sense::Before)
                || column_sense(at) == Sense::Before
        };
        let mut named = (0..tokens.len()).filter(|&at| mentions[at]);
        let subject = named.next().map(|first| match column_sense(first) {
            Sense::Direction => {
                named.find(|&at| column_sense(at) == Sense::Process).unwrap_or(first)
            }
            _ => first,
        });
        Self {
            subject,
            lines: Vec::new(),
            cues: (0..tokens.len()).map(cue).collect(),
            is_broadcast: senses.iter().any(|it| matches!(it, Sense::Broadcast | Sense::Everyone)),
            is_aside: senses.contains(&Sense::Aside) && !senses.iter().any(|it| it.names_a_kind()),
            is_old: (0..tokens.len()).map(is_old).collect(),
            is_summary: senses.first() == Some(&Sense::Aside),
            is_prompt: is_prompt(text, tokens, &senses, &mentions),
            kinds,
            mentions,
            correction,
        }
    }
}

fn is_prompt(text: &str, tokens: &[Token], senses: &[Sense], mentions: &[bool]) -> bool {
    let is_item = text.trim_start().starts_with(|sign: char| sign.is_ascii_digit())
        && tokens.first().is_some_and(|it| it.class == Class::Other && it.end - it.start == 1)
        && tokens[1..].iter().all(|it| it.class == Class::Word)
        && !mentions.contains(&true);
    let has_all_kinds =
        [Sense::Local, Sense::Send, Sense::Receive].iter().all(|it| senses.contains(it));
    let is_timed =
        tokens.iter().any(|it| it.class == Class::Vector) || senses.contains(&Sense::Clock);
    let asks = senses.first() == Some(&Sense::Prompt)
        && (text.contains([':', '?', '：', '>']) || !is_timed);
    // A command that the terminal has echoed.
    let command = ["> ", ">>> "].iter().find_map(|sign| text.strip_prefix(sign));
    let is_echo = command.is_some_and(|it| it.starts_with(char::is_lowercase))
        && mentions.first() == Some(&false);
    let has_time = is_timed || senses.contains(&Sense::Time);
    text.starts_with("$ ") || is_item || asks || !has_time && (is_echo || has_all_kinds)
}

/// Looks back over names and small words, as in “clock of process 2 is 5”, and then a step ahead.
fn cue(tokens: &[Token], mentions: &[bool], senses: &[Sense], at: usize) -> Sense {
    let mut weak = Sense::None;
    for before in (at.saturating_sub(7)..at).rev() {
        let is_adjacent = before + 1 == at;
        match senses[before] {
            Sense::Clock => return Sense::Clock,
            Sense::Time => weak = Sense::Time,
            sense @ (Sense::Direction
            | Sense::Message
            | Sense::Amount
            | Sense::Count
            | Sense::Process)
                if is_adjacent =>
            {
                // “Updated to 5” names no process.
                let is_value = sense == Sense::Direction
                    && senses[..before]
                        .iter()
                        .rev()
                        .take(4)
                        .any(|it| matches!(it, Sense::Clock | Sense::Time));
                if !is_value {
                    return sense;
                }
            }
            Sense::Send | Sense::Receive if weak != Sense::None => break,
            // Of `3 -> 4`, both share the word before them.
            _ if tokens[before].class == Class::Number
                && tokens[before + 1].class == Class::Rightwards => {}
            _ if matches!(tokens[before].class, Class::Number | Class::Vector)
                && !mentions[before] =>
            {
                break;
            }
            _ => {}
        }
    }
    weak
}

/// `A -> B` is a send, and `B <- A` a receive.
fn pointed_kind(tokens: &[Token], mentions: &[bool]) -> Option<Kind> {
    let is_before_name = |&at: &usize| {
        mentions[at + 1..].iter().take(2).any(|&it| it)
            || tokens.get(at + 1).is_some_and(|it| it.class == Class::Id)
    };
    (0..tokens.len()).filter(is_before_name).find_map(|at| match tokens[at].class {
        Class::Rightwards => Some(Kind::Send),
        Class::Leftwards => Some(Kind::Receive),
        _ => None,
    })
}

/// “Ann: news from Bob” is a receive, and “Ann: note to Bob” a send.
fn directed_kind(tokens: &[Token], mentions: &[bool], words: &Words) -> Option<Kind> {
    let first = mentions.iter().position(|&it| it)?;
    let has = |word: &str| {
        (0..tokens.len())
            .filter(|&at| words.text(tokens[at].name.stem) == word)
            .map(|at| at > first && mentions[at + 1..].iter().take(2).any(|&it| it))
            .min()
    };
    match (has("from"), has("to")) {
        (Some(true), None) => Some(Kind::Receive),
        (None, Some(true)) => Some(Kind::Send),
        _ => None,
    }
}

/// A lone `S` or `R` in a line with no other words, or `s1` and `r1`.
fn letter_code(tokens: &[Token], mentions: &[bool], words: &Words) -> Option<Kind> {
    let free = || {
        tokens
            .iter()
            .zip(mentions)
            .filter(|it| !it.1 && matches!(it.0.class, Class::Word | Class::Id))
    };
    free().filter(|_| free().count() <= 2).find_map(|(token, _)| {
        match words.text(token.name.stem) {
            "s" | "S" => Some(Kind::Send),
            "r" | "R" => Some(Kind::Receive),
            _ => None,
        }
    })
}

/// Makes each stretch of rare words one piece of free text, so that what messages say makes no shapes.
pub fn blur(lines: &mut [Line], words: &Words, naming: &Naming) {
    let mut uses = FxHashMap::<Word, usize>::default();
    for token in lines.iter().flat_map(|line| &line.tokens).filter(|it| it.class == Class::Word) {
        *uses.entry(token.name.stem).or_default() += 1;
    }
    let rare = (lines.len() / 50).max(2);
    for line in lines {
        let mentions = naming.mentions(&line.tokens, words);
        let mut tokens: Vec<Token> = Vec::with_capacity(line.tokens.len());
        for (token, is_name) in line.tokens.drain(..).zip(mentions) {
            let stem = token.name.stem;
            let is_rare = token.class == Class::Word
                && !is_name
                && uses[&stem] <= rare
                && words.sense(stem) == Sense::None;
            match tokens.last_mut().filter(|last| last.class == Class::FreeText) {
                Some(last) if is_rare => last.end = token.end,
                _ if is_rare => tokens.push(Token { class: Class::FreeText, ..token }),
                _ => tokens.push(token),
            }
        }
        line.tokens = tokens;
    }
}
