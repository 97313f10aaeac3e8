//! Names for new processes, and short forms of long ones.

use super::words::shortened;
use super::{Diagram, ProcessId, Text};

impl Diagram {
    /// As a logged event is, such as `Alice#3`.
    pub fn is_named_for_its_process(&self, event: super::EventId) -> bool {
        let host = self.process_of(event).name.replace(' ', "");
        let parts = self.name(event).rsplit_once('#');
        parts.is_some_and(|(tag, count)| host.starts_with(tag) && count.parse::<u32>().is_ok())
    }

    /// At most `max_length` characters. A long name first loses the words that all processes start with,
    /// and those that most end with. It always keeps the place where it parts from the name that is
    /// most like it.
    pub fn short_name(&self, process: ProcessId, max_length: usize) -> String {
        let name = &self.process(process).name;
        if name.chars().nth(max_length).is_none() || self.order.len() < 2 || max_length < 4 {
            return shortened(name, max_length);
        }
        let letters: Vec<char> = name.chars().collect();
        let (mut with_all, mut parting, mut endings) = (letters.len() - 1, 0, Vec::new());
        for &other in self.order.iter().filter(|&&other| other != process) {
            let other = self.process(other).name.chars();
            let is_same = |(own, theirs): &(&char, char)| **own == *theirs;
            let shared = letters.iter().zip(other.clone()).take_while(is_same).count();
            (with_all, parting) = (with_all.min(shared), parting.max(shared));
            endings.push(letters.iter().rev().zip(other.rev()).take_while(is_same).count());
        }
        endings.sort();
        let is_sign = |at: &usize| letters[*at].is_ascii_punctuation();
        // A number alone would not say what it counts.
        let starts_word = |at: &usize| is_sign(at) && !letters[at + 1].is_ascii_digit();
        let start = (0..with_all).rfind(starts_word).map_or(0, |sign| sign + 1);
        let ending = letters.len() - endings[endings.len() / 2];
        let end = (ending.max(parting + 1)..letters.len()).find(is_sign).unwrap_or(letters.len());
        if end - start <= max_length || parting < start + (max_length - 1) / 2 {
            return shortened(&String::from_iter(&letters[start..end]), max_length);
        }
        let word = letters[..end].iter().skip(parting + 1).take((max_length - 3) / 2);
        let last = end.min(parting + 1 + word.take_while(|it| it.is_ascii_alphanumeric()).count());
        let after = if last < end { "…" } else { "" };
        let room = max_length - after.chars().count();
        if last - start <= room {
            return String::from_iter(&letters[start..last]) + after;
        }
        // It starts with a whole word, if one that is before the parting fits.
        let first = last + 1 - room;
        let first = (first - 1..parting.saturating_sub(3)).find(is_sign).map_or(first, |at| at + 1);
        format!("…{}{after}", String::from_iter(&letters[first..last]))
    }

    pub(super) fn unused_process_name(&self) -> Text {
        let mut number = self.order.len() + 1;
        while self.process_named(&format!("P{number}")).is_some() {
            number += 1;
        }
        format!("P{number}").into()
    }
}
