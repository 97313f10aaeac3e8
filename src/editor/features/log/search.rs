//! The search in a log, which the checker can narrow to what is concurrent with one event.

use std::rc::Rc;

use super::LogTab;
use super::query::search;
use crate::diagram::EventId;
use crate::editor::{Editor, Memo, Selection};
use crate::order::Relation;

#[derive(Default)]
pub(super) struct Search {
    query: String,
    is_concurrent_only: bool,
    found: Memo<Found>,
    /// By the anchor's slot. A change of the document or the query empties it.
    pub concurrent: Memo<Vec<EventId>>,
}

pub(super) struct Found {
    /// In time order.
    events: Rc<Vec<EventId>>,
    /// By event slot.
    pub flags: Rc<Vec<bool>>,
}

impl LogTab {
    pub fn query(&self) -> &str {
        &self.search.query
    }

    pub fn set_query(&mut self, query: String) {
        self.search = Search {
            query,
            is_concurrent_only: self.search.is_concurrent_only,
            ..Search::default()
        };
    }

    /// All that the query finds, in time order.
    pub fn matches(&self, editor: &Editor) -> Rc<Vec<EventId>> {
        self.found(editor).events.clone()
    }

    pub(super) fn found(&self, editor: &Editor) -> Rc<Found> {
        self.search.found.get(editor.revision(), || {
            let has_tab = editor.document().log().is_some() && !editor.hides_answers();
            let diagram = editor.timeline().diagram();
            let events = search(diagram, if has_tab { self.query() } else { "" });
            let mut flags = vec![false; if events.is_empty() { 0 } else { diagram.event_slots() }];
            for event in &events {
                flags[event.slot()] = true;
            }
            Found { events: Rc::new(events), flags: Rc::new(flags) }
        })
    }

    pub fn set_concurrent_only(&mut self, is_concurrent_only: bool) {
        self.search.is_concurrent_only = is_concurrent_only;
    }

    /// The event that the listed matches are concurrent with. It stays the first of the selection.
    pub fn search_anchor(&self, editor: &Editor) -> Option<EventId> {
        editor.committed_selection().first().filter(|_| self.search.is_concurrent_only)
    }

    /// Those that are concurrent with the anchor, if there is one. A blank query then leaves none out.
    pub fn listed_matches(&self, editor: &Editor) -> Rc<Vec<EventId>> {
        let (search, found) = (&self.search, self.matches(editor));
        let Some(anchor) = self.search_anchor(editor) else { return found };
        search.concurrent.get(anchor.slot() as u64, || {
            let diagram = editor.timeline().diagram();
            let is_blank = search.query.trim_ascii().is_empty();
            let events = if is_blank { diagram.events_by_time() } else { &found };
            let is_listed = |&event: &EventId| {
                editor.timeline().relation(anchor, event) == Relation::Concurrent
                    && !diagram.event(event).is_placeholder()
            };
            events.iter().copied().filter(is_listed).collect()
        })
    }

    /// The place of the selected match among the listed ones.
    pub fn current_match(&self, editor: &Editor) -> Option<usize> {
        let selected = editor.committed_selection().latest()?;
        self.listed_matches(editor).iter().position(|&event| event == selected)
    }

    pub fn go_to_match(&mut self, editor: &mut Editor, event: EventId) {
        if editor.timeline().diagram().has_event(event) {
            editor.dismiss_notice();
            editor.go_to(Selection::of(self.search_anchor(editor), Some(event)));
            // Where the two do not fit on the screen together, it is the match that shows.
            editor.reveal(event);
        }
    }

    /// Goes round at the ends.
    pub fn step_through_matches(&mut self, editor: &mut Editor, is_backwards: bool) {
        let matches = self.listed_matches(editor);
        let Some(last) = matches.len().checked_sub(1) else { return };
        let place = match (self.current_match(editor), is_backwards) {
            (None | Some(0), true) => last,
            (Some(place), true) => place - 1,
            (Some(place), false) if place < last => place + 1,
            (_, false) => 0,
        };
        self.go_to_match(editor, matches[place]);
    }
}
