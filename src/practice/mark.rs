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

/// How many answers have each kind of outcome.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub right: usize,
    pub wrong: usize,
    /// Wrong only because of an earlier slip.
    pub follow_on: usize,
    /// Blank or unreadable.
    pub unanswered: usize,
}

impl Tally {
    pub fn of(marks: &[Mark]) -> Self {
        let mut tally = Self::default();
        for mark in marks {
            match mark.outcome {
                Outcome::Right => tally.right += 1,
                Outcome::Wrong(_) => tally.wrong += 1,
                Outcome::Follows(_) => tally.follow_on += 1,
                Outcome::Blank | Outcome::Unreadable => tally.unanswered += 1,
            }
        }
        tally
    }

    pub fn total(self) -> usize {
        self.right + self.wrong + self.follow_on + self.unanswered
    }
}

/// `7 of 12 right, 1 mistake, 3 that follow from a slip, 1 not answered.`
pub fn score(marks: &[Mark]) -> String {
    let Tally { right, wrong, follow_on, unanswered } = Tally::of(marks);
    let mut parts = vec![format!("{right} of {} right", marks.len())];
    if wrong > 0 {
        parts.push(counted(wrong, "mistake"));
    }
    if follow_on > 0 {
        let verb = if follow_on == 1 { "follows" } else { "follow" };
        parts.push(format!("{follow_on} that {verb} from a slip"));
    }
    if unanswered > 0 {
        parts.push(format!("{unanswered} not answered"));
    }
    parts.join(", ") + "."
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
