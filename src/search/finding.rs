//! Finds the events that match a query, and says which part is to blame if there are none.

use std::ops::Range;
use std::rc::Rc;

use super::fields;
use super::query::{Query, Term, TermSet, Test};
use super::regexes::RegexDesk;
use crate::diagram::case::folded;
use crate::diagram::words::{listed, shortened};
use crate::diagram::{Diagram, EventId};
use crate::steps::Pace;

/// A batch is one task for a regex. It ends at whichever of these limits it reaches first.
const BATCH_EVENTS: usize = 8_192;
const BATCH_BYTES: usize = 1 << 20;

/// What ShiViz puts in its search box when it looks for a pattern.
const SHIVIZ_MOTIFS: [&str; 4] = ["#request-response", "#broadcast", "#gather", "#structure"];

/// What a query found. A blank one finds nothing.
#[derive(Debug, Default)]
pub struct Found {
    pub query: Query,
    /// In time order. No placeholder is among them.
    pub events: Rc<Vec<EventId>>,
    /// By event slot. Empty if there are no matches.
    pub flags: Rc<Vec<bool>>,
    /// Names the parts of the query that match nothing.
    pub remark: Option<String>,
    /// By event slot, if the query has a regex: where in the event's text that matched.
    pub(super) regex_places: Vec<Range<u32>>,
}

impl Found {
    pub fn has(&self, event: EventId) -> bool {
        self.flags.get(event.slot()) == Some(&true)
    }
}

/// The error is a sentence on why a regex did not run.
pub async fn find(diagram: &Diagram, query: Query, desk: &RegexDesk) -> Result<Found, String> {
    let Some(root) = &query.root else { return Ok(Found::default()) };
    let has_regex = query.terms.iter().any(|term| matches!(term.test, Test::Regex(_)));
    let mut regex_places = vec![0..0; if has_regex { diagram.event_slots() } else { 0 }];
    let (mut events, mut flags) = (Vec::new(), vec![false; diagram.event_slots()]);
    let mut tally = Tally { ever: 0, always: TermSet::MAX };
    let mut pace = Pace::default();
    let is_in_hosts: Vec<Vec<bool>> =
        query.terms.iter().map(|term| term.is_in_hosts(diagram)).collect();

    for batch in batches(diagram, diagram.events_by_time()) {
        let mut holding: Vec<TermSet> = vec![0; batch.len()];
        for (place, term) in query.terms.iter().enumerate() {
            if let Test::Regex(regex) = &term.test {
                let subject = (term.field.as_deref(), regex);
                let matches = desk.first_matches(diagram, &batch, subject, false).await?;
                for (at, found) in matches.into_iter().enumerate() {
                    let Some(found) = found else { continue };
                    holding[at] |= 1 << place;
                    if !term.is_negated
                        && std::ptr::eq(found.text, fields::text(diagram, batch[at]))
                    {
                        regex_places[batch[at].slot()] =
                            found.place.start as u32..found.place.end as u32;
                    }
                }
            } else {
                for (terms, &event) in holding.iter_mut().zip(&batch) {
                    *terms |=
                        TermSet::from(term.holds_for(diagram, event, &is_in_hosts[place])) << place;
                }
            }
            pace.spend(4 * BATCH_EVENTS.min(diagram.event_slots())).await;
        }
        for (&event, &terms) in batch.iter().zip(&holding) {
            tally = Tally { ever: tally.ever | terms, always: tally.always & terms };
            if root.holds(terms) {
                flags[event.slot()] = true;
                events.push(event);
            }
        }
    }
    if events.is_empty() {
        flags.clear();
    }
    let remark = tally.remark(diagram, &query, events.is_empty()).await;
    Ok(Found { query, events: events.into(), flags: flags.into(), remark, regex_places })
}

/// The real events among these, a batch at a time.
pub(super) fn batches<'a>(
    diagram: &'a Diagram,
    events: &'a [EventId],
) -> impl Iterator<Item = Vec<EventId>> + 'a {
    let mut rest = events.iter().copied().filter(|&event| !diagram.event(event).is_placeholder());
    std::iter::from_fn(move || {
        let (mut batch, mut bytes) = (Vec::new(), 0);
        while batch.len() < BATCH_EVENTS && bytes < BATCH_BYTES {
            let Some(event) = rest.next() else { break };
            bytes += fields::text(diagram, event).len();
            bytes += fields::of_record(diagram, event).map(|field| field.1.len()).sum::<usize>();
            batch.push(event);
        }
        (!batch.is_empty()).then_some(batch)
    })
}

impl Term {
    /// By row: whether the term is a word that the process's name has.
    fn is_in_hosts(&self, diagram: &Diagram) -> Vec<bool> {
        let Test::Contains(word) = &self.test else { return Vec::new() };
        diagram.processes().iter().map(|&it| is_in_host(&diagram.process(it).name, word)).collect()
    }

    /// For any test but a regex.
    fn holds_for(&self, diagram: &Diagram, event: EventId, is_in_host: &[bool]) -> bool {
        let value = || fields::value(diagram, event, self.field.as_deref()?);
        match &self.test {
            Test::Contains(word) => {
                contains(fields::text(diagram, event), word)
                    || fields::of_record(diagram, event).any(|field| contains(field.1, word))
                    || is_in_host[diagram.row_of(event)]
                    || is_named(diagram.name(event), word)
            }
            Test::Equals(word) => value().is_some_and(|value| match value.is_ascii() {
                true => value.trim().eq_ignore_ascii_case(word),
                false => folded(value.trim()) == *word,
            }),
            Test::Present => value().is_some(),
            Test::Regex(_) => false,
        }
    }
}

/// A word must start the host's name, or a part of it. Otherwise `read` would find all that `thread2` does.
pub(super) fn is_in_host(host: &str, word: &str) -> bool {
    let host = folded(host);
    host.match_indices(word).any(|(at, _)| !host[..at].ends_with(char::is_alphanumeric))
}

/// A name ends in a count, which a search for a number must not find. So only a word with a `#` can
/// match inside a name. Any other must be its start.
pub(super) fn is_named(name: &str, word: &str) -> bool {
    match name.as_bytes().get(..word.len()) {
        _ if word.contains('#') => contains(name, word),
        _ if !name.is_ascii() => folded(name).starts_with(word),
        start => start.is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes())),
    }
}

/// `word` is folded, and not empty.
fn contains(text: &str, word: &str) -> bool {
    if !text.is_ascii() {
        return folded(text).contains(word);
    }
    // Nearly every text of a log is ASCII, and a million of them are searched at each keystroke.
    let (text, word) = (text.as_bytes(), word.as_bytes());
    let starts = &text[..(text.len() + 1).saturating_sub(word.len())];
    memchr::memchr2_iter(word[0], word[0].to_ascii_uppercase(), starts)
        .any(|at| text[at..at + word.len()].eq_ignore_ascii_case(word))
}

/// Which terms held for some event, and which for every one.
#[derive(Clone, Copy)]
struct Tally {
    ever: TermSet,
    always: TermSet,
}

impl Tally {
    /// A part that matches nothing is named even if the whole has matches, since it may be a slip.
    async fn remark(self, diagram: &Diagram, query: &Query, is_empty: bool) -> Option<String> {
        let terms_where = |set: TermSet, is_negated: bool| -> Vec<&Term> {
            let terms = query.terms.iter().enumerate();
            let chosen = terms.filter(|(at, it)| set >> at & 1 == 1 && it.is_negated == is_negated);
            chosen.map(|(_, term)| term).collect()
        };
        let (absent, everywhere) = (terms_where(!self.ever, false), terms_where(self.always, true));
        if let Some(first) = absent.first() {
            let names = quoted(&absent).replace("” and “", "” or “");
            return Some(format!("No event has {names}.{}", advice(diagram, first).await));
        }
        let is_operator = |it: &&Term| ["or", "and", "not"].contains(&&*it.written);
        if let Some(Term { written, .. }) =
            query.terms.iter().find(is_operator).filter(|_| query.terms.len() > 1)
        {
            let operator = written.to_uppercase();
            return Some(format!(
                "“{written}” is searched for as a word. If you mean the operator, write {operator}."
            ));
        }
        is_empty.then(|| match &everywhere[..] {
            [] => "Each part has matches, but no event fits them together.".to_owned(),
            terms => format!("Every event has {}.", quoted(terms)),
        })
    }
}

fn quoted(terms: &[&Term]) -> String {
    let names =
        terms.iter().map(|term| format!("“{}”", term.written.trim_matches(['"', '“', '”'])));
    listed(&names.collect::<Vec<String>>().iter().map(String::as_str).collect::<Vec<&str>>(), 4)
}

/// The likeliest reason why a term matches nothing, after a space. Empty if there is none to give.
async fn advice(diagram: &Diagram, term: &Term) -> String {
    if let Some(field) = &term.field {
        let mut pace = Pace::default();
        let mut example = None;
        for &event in diagram.events_by_time() {
            example = fields::value(diagram, event, field);
            if example.is_some() {
                break;
            }
            pace.spend(4 + fields::text(diagram, event).len() / 64).await;
        }
        match (example, &term.test) {
            (None, _) => return format!(" {}", no_such_field(diagram, field)),
            (Some(value), Test::Equals(_)) => {
                let value = shortened(value, 40);
                return format!(" The whole value must match. One event’s {field} is “{value}”.");
            }
            _ => {}
        }
    }
    match &term.test {
        Test::Regex(regex)
            if !regex.flags.contains('i') && regex.source.contains(char::is_alphabetic) =>
        {
            " A regex tells capital from small letters, unless it ends in /i."
        }
        Test::Contains(_) if term.written.starts_with('/') => {
            " If that is a regex, end it with a slash."
        }
        Test::Contains(word) if word == "or" => " If you mean the operator, write OR.",
        Test::Contains(word) if word == "^" => {
            " For one word but not both, write (a -b) OR (b -a)."
        }
        Test::Contains(word) if word.starts_with("host:") => {
            " For the value of a field, write host=…."
        }
        Test::Contains(word) if SHIVIZ_MOTIFS.iter().any(|it| word.starts_with(it)) => {
            " Use “Find a pattern” for that."
        }
        _ => "",
    }
    .to_owned()
}

pub(super) fn no_such_field(diagram: &Diagram, field: &str) -> String {
    let names = fields::common_names(diagram, diagram.events_by_time());
    let names: Vec<&str> =
        ["host", "event"].into_iter().chain(names.iter().map(String::as_str)).collect();
    format!(
        "There is no field “{}”. The usual fields here are {}.",
        shortened(field, 40),
        listed(&names, 8)
    )
}
