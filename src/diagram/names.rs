//! Names for new processes, and short forms of long ones.

use super::words::shortened;
use super::{Diagram, ProcessId, Text};

impl Diagram {
    /// At most `most` characters. A long name first loses the words that all processes start with.
    /// It always keeps the place where it parts from the name that is most like it.
    pub fn short_name(&self, process: ProcessId, most: usize) -> String {
        let name = &self.process(process).name;
        if name.chars().nth(most).is_none() || self.order.len() < 2 || most < 4 {
            return shortened(name, most);
        }
        let letters: Vec<char> = name.chars().collect();
        let (mut with_all, mut parting) = (letters.len() - 1, 0);
        for &other in self.order.iter().filter(|&&other| other != process) {
            let pairs = letters.iter().zip(self.process(other).name.chars());
            let shared = pairs.take_while(|(own, theirs)| **own == *theirs).count();
            (with_all, parting) = (with_all.min(shared), parting.max(shared));
        }
        let sign = letters[..with_all].iter().rposition(char::is_ascii_punctuation);
        let start = sign.map_or(0, |sign| sign + 1);
        let (dots, room) = if start == 0 { ("", most) } else { ("…", most - 1) };
        let half = (room - 1) / 2;
        if letters.len() - start <= room
            || parting < start + half
            || parting + half >= letters.len()
        {
            return format!("{dots}{}", shortened(&String::from_iter(&letters[start..]), room));
        }
        let word = letters[parting + 1..].iter().take(half - 1);
        let end = parting + 1 + word.take_while(|letter| letter.is_ascii_alphanumeric()).count();
        let start = start.max(end.saturating_sub(most - 2));
        format!("{}{}…", if start == 0 { "" } else { "…" }, String::from_iter(&letters[start..end]))
    }

    pub(super) fn unused_process_name(&self) -> Text {
        let mut number = self.order.len() + 1;
        while self.process_named(&format!("P{number}")).is_some() {
            number += 1;
        }
        format!("P{number}").into()
    }
}
