//! What a multicast promises about the words that processes deliver.

use super::{Failure, Property};
use crate::diagram::MessageId;
use crate::diagram::words::counted;
use crate::protocols::facts::{DELIVER, Fact, MULTICAST};
use crate::protocols::record::Record;

/// One bit for each word, by its place in the sentence.
type Words = u32;

pub fn each_once(record: &Record, words: &[String]) -> Property {
    let (sent, delivered) = (record.all(MULTICAST), record.all(DELIVER));
    let failure = words.iter().zip(0..).find_map(|(word, place)| {
        if sent.iter().all(|fact| fact.value != place) {
            // The word that it was to answer went missing, and comes earlier in the sentence.
            let why = format!("Nobody ever sent “{word}”.");
            return Some(Failure::at(&[], "A word is missing", why).along(record.dropped()));
        }
        (0..record.config.count()).find_map(|row| {
            let here = delivered.iter().filter(|fact| fact.row == row && fact.value == place);
            let events: Vec<_> = here.map(|fact| fact.event).collect();
            let who = record.config.name(row);
            match events.len() {
                1 => None,
                0 => {
                    let why = format!("{who} never delivered “{word}”.");
                    // No event is at fault. The send even has a right delivery, its sender's own.
                    let failure = Failure::at(&[], "A word is missing", why);
                    Some(failure.along(missing_links(record, place, row)))
                }
                count => {
                    let why = format!("{who} delivered “{word}” {}.", counted(count, "time"));
                    Some(Failure::at(&events, "A word is repeated", why))
                }
            }
        })
    });
    Property::new("each-once", "Every word is delivered exactly once", failure)
}

/// A process that has only fallen behind is for [`each_once`] to report.
pub fn same_sequence(record: &Record, words: &[String]) -> Property {
    // For each place in the sequence, the first delivery that anybody made there.
    let mut agreed: Vec<Fact> = Vec::new();
    let mut counts = vec![0; record.config.count()];
    let failures = record.all(DELIVER).into_iter().filter_map(|fact| {
        let place = counts[fact.row];
        counts[fact.row] += 1;
        if place == agreed.len() {
            agreed.push(fact);
        }
        let first = agreed[place];
        (first.value != fact.value).then(|| {
            let why = format!(
                "{} delivered “{}” as word {}, but {} delivered “{}” in that place.",
                record.who(first.event),
                words[first.value as usize],
                place + 1,
                record.who(fact.event),
                words[fact.value as usize],
            );
            let mut arrows = carriers(record, first.value, first.row);
            arrows.extend(carriers(record, fact.value, fact.row));
            Failure::at(&[first.event, fact.event], "Total order is broken", why).along(arrows)
        })
    });
    Property::new(
        "same-sequence",
        "All deliver the words in the same order",
        Failure::first_of(failures),
    )
}

pub fn causal_order(record: &Record, words: &[String]) -> Property {
    let causes = causes(record, words.len());
    let deliveries = record.all(DELIVER);
    let mut delivered: Vec<Words> = vec![0; record.config.count()];
    let failures = deliveries.iter().filter_map(|fact| {
        let skipped = causes[fact.value as usize] & !delivered[fact.row];
        delivered[fact.row] |= 1 << fact.value;
        let cause = (skipped != 0).then(|| i64::from(skipped.trailing_zeros()))?;
        let late = deliveries.iter().find(|late| late.row == fact.row && late.value == cause);
        let why = format!(
            "{} delivered “{}” {} “{}”, which caused it.",
            record.who(fact.event),
            words[fact.value as usize],
            if late.is_some() { "before" } else { "without" },
            words[cause as usize],
        );
        let mut failure = Failure::at(&[fact.event], "Causal order is broken", why);
        failure.events.extend(late.map(|late| late.event));
        Some(failure.along(carriers(record, cause, fact.row)))
    });
    Property::new(
        "causal-order",
        "No word is delivered before one that caused it",
        Failure::first_of(failures),
    )
}

/// The pairs of words of which neither caused the other.
pub fn concurrent_words(record: &Record, words: &[String]) -> (&'static str, String) {
    let (causes, sent) = (causes(record, words.len()), record.all(MULTICAST));
    let mut pairs = Vec::new();
    for (index, earlier) in sent.iter().enumerate() {
        for later in &sent[index + 1..] {
            let (earlier, later) = (earlier.value as usize, later.value as usize);
            if causes[later] & (1 << earlier) == 0 {
                pairs.push(format!("“{}” ∥ “{}”", words[earlier], words[later]));
            }
        }
    }
    ("Concurrent words", if pairs.is_empty() { "none".into() } else { pairs.join(", ") })
}

/// For each word, those that its sender had sent or delivered, and their causes. The diagram's
/// happened-before will not do, because it also counts an arrival that is held back.
fn causes(record: &Record, words: usize) -> Vec<Words> {
    let mut causes = vec![0; words];
    let mut known: Vec<Words> = vec![0; record.config.count()];
    for fact in record.facts.iter().filter(|fact| matches!(fact.what, MULTICAST | DELIVER)) {
        let word = fact.value as usize;
        if fact.what == MULTICAST {
            causes[word] = known[fact.row];
        }
        known[fact.row] |= causes[word] | (1 << word);
    }
    causes
}

/// Why a process never delivered a word: its own message if that was dropped, or else whatever was
/// dropped. With nothing dropped, it is the message that brought the word in vain.
fn missing_links(record: &Record, word: i64, row: usize) -> Vec<MessageId> {
    let (own, dropped) = (carriers(record, word, row), record.dropped());
    if dropped.is_empty() || own.iter().any(|it| dropped.contains(it)) { own } else { dropped }
}

/// The message that takes a word to a process, if it needs one.
fn carriers(record: &Record, word: i64, row: usize) -> Vec<MessageId> {
    let sent = record.all(MULTICAST);
    let sends = sent.iter().filter(|fact| fact.value == word);
    let messages = sends.flat_map(|send| record.diagram().outgoing(send.event));
    messages.copied().filter(|message| record.messages[message.slot()].key.to == row).collect()
}
