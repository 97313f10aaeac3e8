//! The search in a log, which the checker can narrow to what is concurrent with one event.

use std::rc::Rc;

use super::query::search;
use crate::diagram::EventId;
use crate::editor::{Editor, Memo, Selection};
use crate::order::Relation;

#[derive(Default)]
pub(in crate::editor) struct Search {
    query: String,
    is_concurrent_only: bool,
    /// In time order.
    found: Rc<Vec<EventId>>,
    /// By event slot.
    flags: Vec<bool>,
    /// By the anchor's slot.
    concurrent: Memo<Vec<EventId>>,
}

impl Editor {
    pub fn log_query(&self) -> &str {
        &self.logs.search.query
    }

    pub fn search_log(&mut self, query: String) {
        self.logs.search.query = query;
        self.search_again();
    }

    pub fn set_concurrent_only(&mut self, is_concurrent_only: bool) {
        self.logs.search.is_concurrent_only = is_concurrent_only;
    }

    /// The event that the listed matches are concurrent with. It stays the first of the selection.
    pub fn search_anchor(&self) -> Option<EventId> {
        self.selection.first().filter(|_| self.logs.search.is_concurrent_only)
    }

    /// All that the query finds, in time order.
    pub fn log_matches(&self) -> &[EventId] {
        &self.logs.search.found
    }

    /// Those that are concurrent with the anchor, if there is one. A blank query then leaves none out.
    pub fn listed_matches(&self) -> Rc<Vec<EventId>> {
        let search = &self.logs.search;
        let Some(anchor) = self.search_anchor() else { return search.found.clone() };
        search.concurrent.get(anchor.slot() as u64, || {
            let diagram = self.timeline.diagram();
            let is_blank = search.query.trim_ascii().is_empty();
            let events = if is_blank { diagram.events_by_time() } else { &search.found };
            let is_listed = |&event: &EventId| {
                self.timeline.relation(anchor, event) == Relation::Concurrent
                    && !diagram.event(event).is_placeholder()
            };
            events.iter().copied().filter(is_listed).collect()
        })
    }

    /// The place of the selected match among the listed ones.
    pub fn current_match(&self) -> Option<usize> {
        let selected = self.selection.second().or(self.selection.first())?;
        self.listed_matches().iter().position(|&event| event == selected)
    }

    pub fn go_to_match(&mut self, event: EventId) {
        if self.timeline.diagram().has_event(event) {
            self.dismiss_notice();
            self.go_to(Selection::of(self.search_anchor(), Some(event)));
            // Where the two do not fit on the screen together, it is the match that shows.
            self.reveal(event);
        }
    }

    /// Goes round at the ends.
    pub fn step_through_matches(&mut self, is_backwards: bool) {
        let matches = self.listed_matches();
        let Some(last) = matches.len().checked_sub(1) else { return };
        let place = match (self.current_match(), is_backwards) {
            (None | Some(0), true) => last,
            (Some(place), true) => place - 1,
            (Some(place), false) if place < last => place + 1,
            (_, false) => 0,
        };
        self.go_to_match(matches[place]);
    }

    /// By event slot.
    pub(in crate::editor) fn match_flags(&self) -> &[bool] {
        &self.logs.search.flags
    }

    pub(in crate::editor) fn search_again(&mut self) {
        let has_tab = self.document().log().is_some() && !self.hides_answers();
        let (diagram, state) = (self.timeline.diagram(), &mut self.logs.search);
        let found = search(diagram, if has_tab { &state.query } else { "" });
        state.flags = vec![false; if found.is_empty() { 0 } else { diagram.event_slots() }];
        for event in &found {
            state.flags[event.slot()] = true;
        }
        (state.found, state.concurrent) = (Rc::new(found), Memo::default());
    }
}
