//! Names for what the user has not named, and short forms of long ones.

use super::words::shortened;
use super::{Diagram, ProcessId, Text};

/// `a` … `z`, then `a2` … `z2`, and so on.
pub fn letter_name(number: usize) -> String {
    let letter = char::from(b'a' + (number % 26) as u8);
    match number / 26 {
        0 => letter.to_string(),
        round => format!("{letter}{}", round + 1),
    }
}

/// The inverse of [`letter_name`]. It also accepts spellings like `a02`, which only skips a name.
fn letter_number(name: &str) -> Option<usize> {
    let letter = name.bytes().next().filter(u8::is_ascii_lowercase)?;
    let round = match &name[1..] {
        "" => 0,
        digits => digits.parse::<usize>().ok()?.checked_sub(1).filter(|&round| round > 0)?,
    };
    round.checked_mul(26)?.checked_add(usize::from(letter - b'a'))
}

impl Diagram {
    /// At most `most` characters. A long name first loses the start that all processes share.
    pub fn short_name(&self, process: ProcessId, most: usize) -> String {
        let name = &self.process(process).name;
        if name.chars().nth(most).is_none() || self.order.len() < 2 {
            return shortened(name, most);
        }
        let mut shared = &name.as_bytes()[..name.len() - 1];
        for &other in &self.order {
            let pairs = shared.iter().zip(self.process(other).name.bytes());
            shared = &shared[..pairs.take_while(|(own, theirs)| **own == *theirs).count()];
        }
        match shared.iter().rposition(u8::is_ascii_punctuation) {
            Some(sign) => format!("…{}", shortened(&name[sign + 1..], most.saturating_sub(1))),
            None => shortened(name, most),
        }
    }

    pub(super) fn unused_event_name(&self) -> Text {
        let mut taken = vec![false; self.event_slots()];
        for number in self.events().filter_map(|(_, event)| letter_number(&event.name)) {
            if let Some(slot) = taken.get_mut(number) {
                *slot = true;
            }
        }
        letter_name(taken.iter().position(|taken| !taken).unwrap_or(taken.len())).into()
    }

    pub(super) fn unused_process_name(&self) -> Text {
        let mut number = self.order.len() + 1;
        while self.process_named(&format!("P{number}")).is_some() {
            number += 1;
        }
        format!("P{number}").into()
    }
}
