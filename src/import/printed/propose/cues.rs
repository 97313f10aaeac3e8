//! What the words before a slot say of it.

use super::wording::Item;
use super::words::Sense;
use crate::diagram::case::folded;

/// How many words before a slot may still be about it.
const REACH: usize = 6;

#[derive(Clone, Debug, Default)]
pub struct Cue {
    /// What the slot is called: `Clock`, `Time`, `Amount`, `Count`, `Message`, `Process` or nothing.
    pub sense: Sense,
    /// `To`, `From`, `Peer` or nothing.
    pub direction: Sense,
    /// The word just before it, in lower case.
    pub word: String,
    /// As in `3 -> 4`, or “before: 3”.
    pub is_old: bool,
    /// As in “received stamp 3”.
    pub is_remote: bool,
    /// It is the number in a name such as `m1`.
    pub is_glued: bool,
    /// It ends the line, after a colon, as the 2 of “P1 sends message: 2” does.
    pub is_last_word: bool,
    /// The name of its field, if it is in one.
    pub field: String,
}

impl Cue {
    /// Its field is of an object that holds the record.
    pub fn is_inherited(&self) -> bool {
        self.field.starts_with("parent")
    }

    pub fn is_called_a_clock(&self) -> bool {
        matches!(self.sense, Sense::Clock | Sense::Time)
    }

    /// Whether a number there could be a clock.
    pub fn may_be_a_time(&self) -> bool {
        self.is_called_a_clock()
            || !self.is_glued && matches!(self.sense, Sense::None | Sense::Count)
            || self.is_last_word && self.sense == Sense::Message
    }

    /// Looks back from the slot at that place, over names and small words, as in “clock of process 2 is 5”.
    pub(super) fn of(items: &[Item], at: usize, earlier: &[Self]) -> Self {
        let (mut phrase, mut slots, mut is_adjacent) = (Vec::new(), earlier.iter().rev(), true);
        let mut adjacent = Vec::new();
        for item in items[..at].iter().rev() {
            match *item {
                Item::Word(word, sense) if phrase.len() < REACH => {
                    phrase.push(sense);
                    adjacent.extend(is_adjacent.then_some((word, sense)));
                }
                Item::Arrow(direction) => adjacent.extend(is_adjacent.then_some(("", direction))),
                Item::Value => {}
                Item::Slot
                    if slots.next().is_some_and(|it| {
                        it.sense == Sense::Process || it.sense == Sense::None && it.word == "of"
                    }) =>
                {
                    is_adjacent = false
                }
                Item::Slot if phrase.iter().all(|it| *it == Sense::None) && phrase.len() < 2 => {
                    return Self::following(earlier.last(), &adjacent, items, at);
                }
                _ => break,
            }
        }
        // In `clock => 5` the arrow points to no process.
        if let [("", _), (_, Sense::Clock | Sense::Time), ..] = adjacent[..] {
            adjacent.remove(0);
        }
        let is_listed = matches!(
            items[..at],
            [.., Item::Slot, Item::Stop] | [.., Item::Slot, Item::Word("and", _)]
        );
        let listed = earlier.last().filter(|it| is_listed && it.direction == Sense::To);
        let sense = called(adjacent.first().map_or(Sense::None, |it| it.1), &phrase);
        let is_clock = matches!(sense, Sense::Clock | Sense::Time);
        Self {
            sense,
            direction: listed.map_or_else(
                || if is_clock { Sense::None } else { direction(&adjacent) },
                |it| it.direction,
            ),
            word: adjacent.first().map_or(String::new(), |it| folded(it.0)),
            is_old: phrase.iter().take(3).any(|it| *it == Sense::Before)
                || is_clock && is_replaced(items, at),
            is_remote: !is_adjacent && earlier.last().is_some_and(|it| it.direction != Sense::None)
                || phrase.iter().take(4).any(|it| {
                    matches!(
                        it,
                        Sense::Remote | Sense::Message | Sense::From | Sense::Receive | Sense::Send
                    )
                })
                || adjacent.first().is_some_and(|it| it.0.eq_ignore_ascii_case("stamp")),
            is_glued: false,
            is_last_word: false,
            field: String::new(),
        }
    }

    /// For a slot with no telling word between it and the one before, as in `3 -> 4`, `A -> B` or “to 2 and 3”.
    fn following(
        last: Option<&Self>,
        adjacent: &[(&str, Sense)],
        items: &[Item],
        at: usize,
    ) -> Self {
        let last = last.cloned().unwrap_or_default();
        let word = adjacent.first().map_or(String::new(), |it| folded(it.0));
        let is_new_value = last.is_old
            || matches!(last.sense, Sense::Clock | Sense::Time)
                && word.is_empty()
                && adjacent.is_empty()
                && items[at - 1] != Item::Slot;
        let direction = match direction(adjacent) {
            _ if is_new_value => Sense::None,
            Sense::None if word == "and" => last.direction,
            direction => direction,
        };
        let sense = if is_new_value { last.sense } else { Sense::None };
        Self { sense, direction, word, ..Self::default() }
    }
}

fn is_replaced(items: &[Item], at: usize) -> bool {
    matches!(
        items[at + 1..],
        [Item::Arrow(Sense::To), Item::Slot, ..] | [Item::Word("to", _), Item::Slot, ..]
    )
}

/// `phrase` is the words before a slot, the nearest first.
fn called(adjacent: Sense, phrase: &[Sense]) -> Sense {
    let named = phrase
        .iter()
        .position(|it| matches!(it, Sense::Clock | Sense::Time | Sense::Amount | Sense::Wall));
    match (adjacent, named.map(|at| (phrase[at], phrase.get(at + 1).copied()))) {
        (Sense::Message | Sense::Amount | Sense::Count | Sense::Process, _)
            if phrase.get(1) != Some(&Sense::Clock) || adjacent != Sense::Message =>
        {
            adjacent
        }
        // “Updated to 5” names no process, but “time 5 to 2” does.
        (Sense::To | Sense::From | Sense::Peer, _)
            if !phrase.contains(&Sense::Clock) || phrase.contains(&Sense::Send) =>
        {
            Sense::None
        }
        (
            _,
            Some(
                (Sense::Time | Sense::Clock, Some(Sense::Wall)) | (Sense::Wall | Sense::Amount, _),
            ),
        ) => Sense::Amount,
        (_, Some(_))
            if phrase.iter().skip(named.unwrap_or(0)).take(3).any(|it| *it == Sense::Clock) =>
        {
            Sense::Clock
        }
        (_, Some(_)) => Sense::Time,
        (_, None) => Sense::None,
    }
}

/// `adjacent` is the words since the slot before, the nearest first. A noun may stand between, as in “to machine 2”.
fn direction(adjacent: &[(&str, Sense)]) -> Sense {
    let is_direction = |it: &Sense| matches!(it, Sense::To | Sense::From | Sense::Peer);
    let mut senses = adjacent.iter().take(3).map(|it| it.1);
    let nearest = senses.clone().take_while(|it| {
        is_direction(it) || matches!(it, Sense::Process | Sense::None | Sense::Message)
    });
    // In “from peer 2” it is the first word that tells.
    let found = nearest.clone().find(|it| matches!(it, Sense::To | Sense::From));
    let is_near = senses
        .next()
        .is_some_and(|it| it != Sense::Message || adjacent[0].0.eq_ignore_ascii_case("id"));
    found.or(nearest.take(1).find(is_direction)).filter(|_| is_near).unwrap_or_default()
}
