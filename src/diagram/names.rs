//! Names for what the user has not named.

use super::{Diagram, Text};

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
