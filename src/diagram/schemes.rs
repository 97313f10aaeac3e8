//! Names for events: all at once by a scheme, and for a new one by the scheme that is in use.
//!
//! No scheme is stored. It is read off the names, so a typed diagram has one too.

use rustc_hash::FxHashMap;

use super::{Diagram, Event, EventId, ProcessId, Text};

/// This many events tell which scheme is in use.
const SAMPLE: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    /// `a b c` along the first process, and on along the next.
    Letters,
    /// `a1 a2` on the first process, `b1 b2` on the next.
    ByProcess,
    /// `e11 e12` on the first process, `e21 e22` on the next.
    Textbook,
}

/// `a` … `z`, then `a2` … `z2`, and so on.
pub fn letter_name(number: usize) -> String {
    let letter = char::from(b'a' + (number % 26) as u8);
    match number / 26 {
        0 => letter.to_string(),
        round => format!("{letter}{}", round + 1),
    }
}

/// Of the event that has `place` others before it.
pub fn name_by_process(row: usize, place: usize) -> Text {
    format!("{}{}", row_letters(row), place + 1).into()
}

/// `a` … `z`, `aa`, `ab`: no digits, so that a count after them is unambiguous.
fn row_letters(row: usize) -> String {
    let mut letters = if row < 26 { String::new() } else { row_letters(row / 26 - 1) };
    letters.push(char::from(b'a' + (row % 26) as u8));
    letters
}

/// A dot parts the numbers once one has two digits, or `e111` could be two events.
fn textbook_name(row: usize, place: usize) -> Text {
    let dot = if row < 9 && place < 9 { "" } else { "." };
    format!("e{}{dot}{}", row + 1, place + 1).into()
}

/// A name such as `p3`, `e12` or `e1.10`, as its letter and what is written below the line.
pub fn subscript(name: &str) -> Option<(&str, &str)> {
    let (letter, index) = name.split_at_checked(1)?;
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit());
    let is_indexed = letter.as_bytes()[0].is_ascii_alphabetic() && index.split('.').all(is_number);
    is_indexed.then_some((letter, index))
}

/// `recv12` as `recv` and 12.
fn numbered(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|sign: char| sign.is_ascii_digit());
    let number: u32 = name[stem.len()..].parse().ok().filter(|&number| number < 1 << 30)?;
    let is_word = !stem.is_empty() && stem.chars().all(|it| it.is_alphabetic() || it == '_');
    is_word.then_some((stem, number as usize))
}

/// Gives out names that no event has.
pub(super) struct Namer {
    scheme: Scheme,
    taken: FxHashMap<Text, EventId>,
    letters: usize,
    /// By process slot: the stem of its names, and the number to go on from.
    lines: Vec<(String, usize)>,
}

impl Namer {
    pub fn of(diagram: &Diagram) -> Self {
        let mut taken = FxHashMap::default();
        taken.reserve(diagram.event_slots());
        let mut lines = vec![(String::new(), 0); diagram.processes.len()];
        let scheme = diagram.scheme();
        for (id, Event { name, process, .. }) in diagram.events() {
            taken.insert(name.clone(), id);
            let line = &mut lines[process.slot()];
            match scheme {
                Scheme::Letters => {}
                Scheme::Textbook => line.1 += 1,
                Scheme::ByProcess => match numbered(name) {
                    Some((stem, number)) if line.0.is_empty() => *line = (stem.into(), number),
                    Some((stem, number)) if line.0 == stem => line.1 = line.1.max(number),
                    _ => {}
                },
            }
        }
        Self { scheme, taken, letters: 0, lines }
    }

    /// Says whether the name was free.
    pub fn take(&mut self, name: &Text) -> bool {
        self.taken.insert(name.clone(), EventId::at(0)).is_none()
    }

    pub fn next(&mut self, process: ProcessId, row: usize) -> Text {
        self.lines.resize(self.lines.len().max(process.slot() + 1), (String::new(), 0));
        loop {
            let (stem, number) = &mut self.lines[process.slot()];
            let name = match self.scheme {
                Scheme::Letters => letter_name(self.letters).into(),
                Scheme::Textbook => textbook_name(row, *number),
                Scheme::ByProcess if stem.is_empty() => name_by_process(row, *number),
                Scheme::ByProcess => format!("{stem}{}", *number + 1).into(),
            };
            (self.letters, *number) = (self.letters + 1, *number + 1);
            if self.take(&name) {
                return name;
            }
        }
    }
}

impl Diagram {
    /// The one that most of the first events follow.
    fn scheme(&self) -> Scheme {
        let mut stems = vec![None; self.processes.len()];
        let (mut all, mut by_process, mut textbook) = (0, 0, 0);
        for (_, Event { name, process, .. }) in self.events().take(SAMPLE) {
            all += 1;
            if let Some((stem, _)) = numbered(name) {
                by_process += usize::from(*stems[process.slot()].get_or_insert(stem) == stem);
            }
            if let Some(("e", index)) = subscript(name).filter(|it| it.1.len() > 1) {
                let row = index.split_once('.').map_or(&index[..1], |it| it.0);
                textbook += usize::from(row.parse() == Ok(self.row(*process) + 1));
            }
        }
        match () {
            _ if 2 * textbook > all => Scheme::Textbook,
            _ if 2 * by_process > all => Scheme::ByProcess,
            _ => Scheme::Letters,
        }
    }

    pub(super) fn unused_event_name(&self, process: ProcessId) -> Text {
        Namer::of(self).next(process, self.row(process))
    }

    pub(super) fn name_events(&mut self, before: &Self, scheme: Scheme) {
        let events = before.processes().iter().flat_map(|&process| before.events_on(process));
        for (number, &id) in events.enumerate() {
            let name = match scheme {
                Scheme::Letters => letter_name(number).into(),
                Scheme::ByProcess => name_by_process(before.row_of(id), before.place(id)),
                Scheme::Textbook => textbook_name(before.row_of(id), before.place(id)),
            };
            self.set_event(id, Some(Event { name, ..before.event(id).clone() }));
        }
    }
}
