//! The mark that one answer gets, and the score of many.

use crate::claims::Mistake;
use crate::claims::diagnosis::explanation;
use crate::diagram::EventId;
use crate::diagram::words::counted;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Blank,
    /// Not counted as a mistake.
    Unreadable,
    Right,
    /// Wrong only because of the slip at that event, and not counted as a mistake.
    Follows(EventId),
    /// With the mistakes that would give this answer, likeliest first. There may be none.
    Wrong(Vec<Mistake>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub outcome: Outcome,
    /// It teaches, and leaves the answer to `Sheet::worked_answer`. Empty for a blank.
    pub sentence: String,
}

/// How many are right, are mistakes, follow from a slip, and are not answered.
pub fn tally(marks: &[Mark]) -> [usize; 4] {
    let mut counts = [0; 4];
    for mark in marks {
        counts[match mark.outcome {
            Outcome::Right => 0,
            Outcome::Wrong(_) => 1,
            Outcome::Follows(_) => 2,
            Outcome::Blank | Outcome::Unreadable => 3,
        }] += 1;
    }
    counts
}

/// `7 of 12 right, 1 mistake, 3 that follow from a slip, 1 not answered.`
pub fn score(marks: &[Mark]) -> String {
    let [right, wrong, follow, open] = tally(marks);
    let verb = if follow == 1 { "follows" } else { "follow" };
    let parts = [
        (wrong, counted(wrong, "mistake")),
        (follow, format!("{follow} that {verb} from a slip")),
        (open, format!("{open} not answered")),
    ];
    let mut text = format!("{right} of {} right", marks.len());
    text.extend(parts.iter().filter(|part| part.0 > 0).map(|part| format!(", {}", part.1)));
    text + "."
}

pub(super) fn mark(outcome: Outcome, sentence: &str) -> Mark {
    Mark { outcome, sentence: sentence.to_owned() }
}

pub(super) fn right() -> Mark {
    mark(Outcome::Right, "Right.")
}

/// `hint` is for an answer that no known mistake gives.
pub(super) fn wrong(mistakes: Vec<Mistake>, is_receive: bool, hint: &str) -> Mark {
    let sentence = explanation(&mistakes, is_receive);
    let sentence = sentence.unwrap_or_else(|| format!("That is not right. {hint}"));
    Mark { outcome: Outcome::Wrong(mistakes), sentence }
}
