//! Finds events by their words.

use crate::diagram::{Diagram, Event, EventId};
use crate::import::log::head;

/// The real events whose name, text, process or any field's value holds the query, in time order.
///
/// Case does not count in Latin, Greek or Cyrillic letters. A blank query finds nothing.
pub fn search(diagram: &Diagram, query: &str) -> Vec<EventId> {
    let query: String = query.trim_ascii().chars().map(folded).collect();
    let Some(&first) = query.as_bytes().first() else { return Vec::new() };
    let (is_ascii, mut scratch) = (query.is_ascii(), String::new());
    let mut holds = |text: &str| {
        if is_ascii {
            let (text, query) = (text.as_bytes(), query.as_bytes());
            let starts = &text[..(text.len() + 1).saturating_sub(query.len())];
            return memchr::memchr2_iter(first, first.to_ascii_uppercase(), starts)
                .any(|at| text[at..at + query.len()].eq_ignore_ascii_case(query));
        }
        !text.is_ascii() && {
            scratch.clear();
            scratch.extend(text.chars().map(folded));
            scratch.contains(&*query)
        }
    };
    let processes = diagram.processes().iter();
    let rows: Vec<bool> = processes.map(|&id| holds(&diagram.process(id).name)).collect();
    // In the order of storage, which is far kinder to the cache than the order of time.
    let mut is_match = vec![false; diagram.event_slots()];
    for (id, event) in diagram.events().filter(|(_, event)| !event.is_placeholder()) {
        let mut fields = event.origin.iter().flat_map(|origin| &origin.fields);
        is_match[id.slot()] = rows[diagram.row_of(id)]
            || holds(&event.name)
            || event.note.as_deref().is_some_and(&mut holds)
            || fields.any(|(_, value)| holds(value));
    }
    diagram.events_by_time().iter().copied().filter(|id| is_match[id.slot()]).collect()
}

/// One line that shows why the event was found: what comes just before the query, it, and what follows.
pub fn excerpt(event: &Event, query: &str) -> [String; 3] {
    const LEAD: usize = 14;
    const TAIL: usize = 120;
    // Folding keeps each letter's length in bytes, so a place in the one is a place in the other.
    let fold = |text: &str| text.chars().map(folded).collect::<String>();
    let (query, note) = (fold(query.trim_ascii()), event.note.as_deref().unwrap_or(""));
    let around = |name: &str, text: &str| {
        let start = fold(text).find(&*query)?;
        let (before, rest) = text.split_at_checked(start)?;
        let (found, after) = rest.split_at_checked(query.len())?;
        let cut = head(before, start.saturating_sub(LEAD)).len();
        let (gap, before) = if cut > 4 { ("…", &before[cut..]) } else { ("", before) };
        let colon = if name.is_empty() { "" } else { ": " };
        Some([format!("{name}{colon}{gap}{before}"), found.into(), head(after, TAIL).into()])
    };
    let mut fields = event.origin.iter().flat_map(|origin| &origin.fields);
    around("", note)
        .or_else(|| fields.find_map(|(name, value)| around(name, value)))
        .unwrap_or_else(|| [head(note, TAIL).into(), String::new(), String::new()])
}

/// The small letter, by arithmetic: Unicode's own tables would add kilobytes to the page.
fn folded(sign: char) -> char {
    let code = u32::from(sign);
    let small = match code {
        0x41..=0x5a | 0xc0..=0xd6 | 0xd8..=0xde | 0x391..=0x3ab | 0x410..=0x42f => code + 0x20,
        0x400..=0x40f => code + 0x50,
        0x100..=0x12f | 0x132..=0x137 | 0x14a..=0x177 | 0x3c2 => code | 1,
        0x139..=0x148 | 0x179..=0x17e => code + code % 2,
        _ => code,
    };
    char::from_u32(small).unwrap_or(sign)
}
