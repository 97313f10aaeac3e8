//! Finds events by their words.

use std::ops::Range;

use crate::diagram::case::folded;
use crate::diagram::{Diagram, EventId};
use crate::import::log::head;

/// The real events whose name, text, process or any field's value holds the query, in time order.
///
/// Case does not count. A blank query finds nothing.
pub fn search(diagram: &Diagram, query: &str) -> Vec<EventId> {
    let query = folded(query.trim());
    let Some(&first) = query.as_bytes().first() else { return Vec::new() };
    let holds = |text: &str| {
        if !text.is_ascii() {
            return folded(text).contains(&*query);
        }
        // Nearly every text of a log is ASCII, and a million of them are searched at each keystroke.
        let (text, query) = (text.as_bytes(), query.as_bytes());
        let starts = &text[..(text.len() + 1).saturating_sub(query.len())];
        memchr::memchr2_iter(first, first.to_ascii_uppercase(), starts)
            .any(|at| text[at..at + query.len()].eq_ignore_ascii_case(query))
    };
    let processes = diagram.processes().iter();
    let rows: Vec<bool> = processes.map(|&id| holds(&diagram.process(id).name)).collect();
    // In the order of storage, which is far kinder to the cache than the order of time.
    let mut is_match = vec![false; diagram.event_slots()];
    for (id, event) in diagram.events().filter(|(_, event)| !event.is_placeholder()) {
        let mut fields = event.origin.iter().flat_map(|origin| &origin.fields);
        is_match[id.slot()] = rows[diagram.row_of(id)]
            || holds(&event.name)
            || event.note.as_deref().is_some_and(holds)
            || fields.any(|(_, value)| holds(value));
    }
    diagram.events_by_time().iter().copied().filter(|id| is_match[id.slot()]).collect()
}

/// One line that shows why the event was found: what comes just before the query, it, and what follows.
pub fn excerpt(diagram: &Diagram, id: EventId, query: &str) -> [String; 3] {
    const LEAD: usize = 14;
    const TAIL: usize = 120;
    let event = diagram.event(id);
    let (query, note) = (folded(query.trim()), event.note.as_deref().unwrap_or(""));
    let around = |name: &str, text: &str| {
        let Range { start, end } = place_of(&query, text)?;
        let (before, found, after) = (&text[..start], &text[start..end], &text[end..]);
        let cut = head(before, start.saturating_sub(LEAD)).len();
        let (gap, before) = if cut > 4 { ("…", &before[cut..]) } else { ("", before) };
        let colon = if name.is_empty() { "" } else { ": " };
        Some([format!("{name}{colon}{gap}{before}"), found.into(), head(after, TAIL).into()])
    };
    let mut fields = event.origin.iter().flat_map(|origin| &origin.fields);
    around("", note)
        .or_else(|| fields.find_map(|(name, value)| around(name, value)))
        // A name that holds the query is on show beside this.
        .or_else(|| {
            let is_in_name = place_of(&query, &event.name).is_some();
            around("process", &diagram.process_of(id).name).filter(|_| !is_in_name)
        })
        .unwrap_or_else(|| [head(note, TAIL).into(), String::new(), String::new()])
}

/// Where the text holds the folded query. Folding can change a letter's length in bytes.
fn place_of(query: &str, text: &str) -> Option<Range<usize>> {
    let start = folded(text).find(query)?;
    let (mut place, mut passed) = (0..text.len(), 0);
    for (at, letter) in text.char_indices() {
        if passed <= start {
            place.start = at;
        }
        if passed >= start + query.len() {
            place.end = at;
            break;
        }
        passed += folded(letter.encode_utf8(&mut [0; 4])).len();
    }
    Some(place)
}
