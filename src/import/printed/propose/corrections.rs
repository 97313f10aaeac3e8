//! Carries over the corrections that a browser holds from before readings were texts.

use std::ops::Range;

use super::tokens::{self, Class};
use super::words::Lexicon;
use crate::import::reading::records::Record;
use crate::import::reading::{Capture, Correction, Kind, OldKind, OldRole, Rule, Slot, edit};

/// Its place in the line, and its class if it may be a value.
type Word = (Range<usize>, Option<Class>);

/// So many records are searched for one that a correction fits.
const MAX_SEARCHED: usize = 2_000;

/// The rule of each correction that fits a record. One with no word of its own would fit any
/// program's lines, so it counts only if `takes_wordless`.
pub fn rules(
    corrections: &[Correction],
    records: &[Record],
    takes_wordless: bool,
    lexicon: &Lexicon,
) -> Vec<Rule> {
    let has_word = |it: &&Correction| it.words.iter().any(|word| !word.is_empty());
    let mut waiting: Vec<&Correction> =
        corrections.iter().rev().filter(|it| takes_wordless || has_word(it)).collect();
    let mut rules = Vec::new();
    for record in records.iter().take(if waiting.is_empty() { 0 } else { MAX_SEARCHED }) {
        let words = words(record, lexicon);
        let Some(correction) =
            waiting.iter().position(|it| fits(it, record, &words)).map(|at| waiting.remove(at))
        else {
            continue;
        };
        let slots = correction.reading.roles.iter().zip(&correction.words).zip(words);
        let varying = slots.filter(|it| it.0.1.is_empty() && it.1.1.is_some());
        let captures: Vec<Capture> =
            varying.map(|((&role, _), word)| (slot(role), word.0)).collect();
        let line = Record { fields: Vec::new(), ..record.clone() };
        rules.push(Rule::new(kind(correction.reading.kind), edit::pattern(&line, &captures, None)));
    }
    rules
}

/// Arrows counted as words then. They have no class.
fn words(record: &Record, lexicon: &Lexicon) -> Vec<Word> {
    let (mut words, mut at) = (Vec::new(), 0);
    for token in tokens::split(
        &record.text,
        0..record.text.len().min(if record.text.len() > 20_000 { 0 } else { usize::MAX }),
        lexicon,
    ) {
        let gap = &record.text[at..token.range.start];
        let arrow = ["-->", "->", "==>", "=>", "<--", "<-", "<==", "<=", "→", "←"]
            .into_iter()
            .find_map(|it| Some((at + gap.find(it)?, it.len())));
        words.extend(arrow.map(|(start, length)| (start..start + length, None)));
        at = token.range.end;
        words.push((token.range, Some(token.class)));
    }
    words
}

fn fits(correction: &Correction, record: &Record, words: &[(Range<usize>, Option<Class>)]) -> bool {
    let gaps =
        words.windows(2).flat_map(|pair| record.text[pair[0].0.end..pair[1].0.start].chars());
    let fits = |((fixed, role), (range, class)): ((&String, &OldRole), &Word)| match role {
        _ if !fixed.is_empty() => *fixed == record.text[range.clone()],
        OldRole::Clock | OldRole::Stamp => {
            matches!(class, Some(Class::Number | Class::Vector))
        }
        _ => true,
    };
    [correction.words.len(), correction.reading.roles.len()] == [words.len(); 2]
        && correction.words.iter().zip(&correction.reading.roles).zip(words).all(fits)
        && gaps.filter(|sign| !sign.is_whitespace()).eq(correction.signs.chars())
}

fn kind(old: OldKind) -> Kind {
    match old {
        OldKind::Local => Kind::Local,
        OldKind::Send => Kind::Send,
        OldKind::Receive => Kind::Receive,
        OldKind::Transfer => Kind::Transfer,
        OldKind::Event => Kind::Event,
        OldKind::More => Kind::More,
        OldKind::Heading => Kind::Process,
        OldKind::Nothing => Kind::Skip,
    }
}

fn slot(old: OldRole) -> Slot {
    match old {
        OldRole::Process => Slot::Process,
        OldRole::Peer => Slot::Peer,
        OldRole::Message => Slot::Message,
        OldRole::Clock => Slot::Clock,
        OldRole::Stamp => Slot::Stamp,
        OldRole::None => Slot::Anything,
    }
}
