//! The search in a log: the question, the work on it, and stepping through what it finds.
//!
//! A short log is searched at once. A long one, or any with a regex, is searched by the page between
//! frames, and the last answer stays on show meanwhile.

use std::rc::Rc;

use super::question::{Answer, Listing, Part, Question};
use crate::diagram::{EventId, MessageId};
use crate::editor::features::spotlight::Spotlight;
use crate::editor::{Change, Editor, Highlights, Memo, Selection, room};
use crate::order::Relation;
use crate::search::{Pattern, RegexDesk, Shape};
use crate::steps::Work;

/// A scroll bar is no use for more. The count stays exact.
pub const MAX_LISTED: usize = 1_000_000;
/// So much of a search is done before the page is drawn. It is enough for several thousand events.
pub(super) const STEPS_AT_ONCE: usize = 12;
/// An output with more events has its search on show from the start.
const SHORT_OUTPUT: usize = 200;

#[derive(Default)]
pub struct Search {
    question: Question,
    answer: Answer,
    progress: Progress,
    /// How many searches have been started.
    started: u32,
    is_asked_for: bool,
    is_concurrent_only: bool,
    /// By the anchor's slot.
    concurrent: Memo<Vec<EventId>>,
    /// The race or the occurrence that was chosen last.
    chosen: Option<usize>,
    /// A step that was asked for before the answer was there: whether it is backwards.
    wanted_step: Option<bool>,
    spotlight: Spotlight,
}

#[derive(Default)]
enum Progress {
    /// The answer is not to the present question.
    #[default]
    Due,
    Going(Work<'static, Answer>, RegexDesk),
    Stopped,
    Over,
}

impl Search {
    /// What is still worth asking of another execution. A shape is made of this one's events.
    pub(super) fn lasting_question(&self) -> Question {
        let is_shape = matches!(self.question.listing, Listing::Pattern(Pattern::Shape(_)));
        let listing = if is_shape { Listing::Matches } else { self.question.listing.clone() };
        Question { listing, ..self.question.clone() }
    }

    pub(super) fn follow(&mut self, change: &Change) {
        let is_same_work = !change.is_other_document();
        *self = Self {
            question: if is_same_work { self.lasting_question() } else { Question::default() },
            started: self.started,
            is_asked_for: self.is_asked_for && is_same_work,
            is_concurrent_only: self.is_concurrent_only && is_same_work,
            ..Self::default()
        };
    }

    pub(super) fn highlight(&self, editor: &Editor, highlights: &mut Highlights) {
        highlights.matches = self.answer.found.flags.clone();
        self.spotlight.light(editor, &mut highlights.marks);
    }

    pub fn question(&self) -> &Question {
        &self.question
    }

    /// While [`Self::is_answered`] is false, this is the answer to an earlier question.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    pub fn is_answered(&self) -> bool {
        matches!(self.progress, Progress::Over)
    }

    pub fn is_stopped(&self) -> bool {
        matches!(self.progress, Progress::Stopped)
    }

    /// Tells the search that is under way from those before it.
    pub fn job_number(&self) -> Option<u32> {
        matches!(self.progress, Progress::Going(..)).then_some(self.started)
    }

    /// Where the search that is under way leaves its regexes.
    pub fn regex_desk(&self) -> Option<&RegexDesk> {
        if let Progress::Going(_, desk) = &self.progress { Some(desk) } else { None }
    }

    /// Somebody who checks a short program has no use for a search, until they ask for it.
    pub fn is_on_show(&self, editor: &Editor) -> bool {
        self.is_asked_for
            || editor.document().evidence().is_none()
            || editor.timeline().diagram().event_count() > SHORT_OUTPUT
    }

    pub fn ask_for(&mut self) {
        self.is_asked_for = true;
    }

    pub fn change(&mut self, change: impl FnOnce(&mut Question)) {
        let listing = self.question.listing.clone();
        change(&mut self.question);
        if self.question.listing != listing {
            (self.answer.races, self.answer.occurrences, self.answer.problem) = (None, None, None);
        }
        (self.progress, self.chosen, self.wanted_step) = (Progress::Due, None, None);
        self.spotlight = Spotlight::default();
    }

    /// Lists the shape of the selected events, or says why they have none.
    pub fn find_selected_shape(&mut self, editor: &mut Editor) {
        let selection = editor.committed_selection();
        let mut events: Vec<EventId> = editor.group().to_vec();
        events.extend(selection.first().into_iter().chain(selection.second()));
        events.extend(
            selection
                .message()
                .iter()
                .flat_map(|&it| editor.timeline().diagram().message(it).ends()),
        );
        match Shape::of(editor.timeline().diagram(), &events) {
            Ok(shape) => self.change(|it| it.listing = Listing::Pattern(Pattern::Shape(shape))),
            Err(reason) => editor.show_notice(reason),
        }
    }

    pub fn stop(&mut self) {
        if self.job_number().is_some() {
            (self.progress, self.answer) = (Progress::Stopped, Answer::default());
            (self.concurrent, self.wanted_step) = (Memo::default(), None);
        }
    }

    /// Starts on the question if it is new.
    pub(super) fn catch_up(&mut self, editor: &Editor) {
        if !matches!(self.progress, Progress::Due) {
            return;
        }
        let has_tab = editor.document().log().is_some() && !editor.hides_answers();
        let question = if has_tab { self.question.clone() } else { Question::default() };
        let known = [self.answer.found.clone()].into_iter().chain(self.answer.second_found.clone());
        let desk = RegexDesk::default();
        let work = question.answer(editor.timeline().clone(), known.collect(), desk.clone());
        (self.progress, self.started) = (Progress::Going(Work::new(work), desk), self.started + 1);
        (0..STEPS_AT_ONCE).for_each(|_| self.advance());
    }

    /// About a millisecond of work, unless the search waits for a regex.
    pub fn work(&mut self, editor: &mut Editor) {
        self.advance();
        if let Some(is_backwards) =
            self.wanted_step.take_if(|_| matches!(self.progress, Progress::Over))
        {
            self.step(editor, is_backwards);
        }
    }

    fn advance(&mut self) {
        if let Progress::Going(work, desk) = &mut self.progress
            && !desk.is_waiting()
            && let Some(answer) = work.step()
        {
            (self.answer, self.progress, self.concurrent) =
                (answer, Progress::Over, Memo::default());
            self.chosen = None;
        }
    }

    pub fn set_concurrent_only(&mut self, is_concurrent_only: bool) {
        self.is_concurrent_only = is_concurrent_only;
    }

    /// The event that the listed matches are concurrent with. It stays the first of the selection.
    pub fn anchor(&self, editor: &Editor) -> Option<EventId> {
        let is_narrowed = self.is_concurrent_only && self.question.listing == Listing::Matches;
        editor.committed_selection().first().filter(|_| is_narrowed)
    }

    /// Those that are concurrent with the anchor, if there is one. A blank query then leaves none out.
    pub fn listed_matches(&self, editor: &Editor) -> Rc<Vec<EventId>> {
        let found = &self.answer.found;
        let is_usable = !self.is_stopped() && self.answer.problem_in(Part::Query).is_none();
        let Some(anchor) = self.anchor(editor).filter(|_| is_usable) else {
            return found.events.clone();
        };
        self.concurrent.get(anchor.slot() as u64, || {
            let diagram = editor.timeline().diagram();
            let events =
                if found.query.is_blank() { diagram.events_by_time() } else { &found.events };
            let is_listed = |&event: &EventId| {
                editor.timeline().relation(anchor, event) == Relation::Concurrent
                    && !diagram.event(event).is_placeholder()
            };
            events.iter().copied().filter(is_listed).collect()
        })
    }

    /// How many rows the list has.
    pub fn listed_count(&self, editor: &Editor) -> usize {
        let Answer { races, occurrences, .. } = &self.answer;
        match self.question.listing {
            Listing::Matches => self.listed_matches(editor).len(),
            Listing::Races => {
                races.as_ref().map_or(0, |it| it.count().min(MAX_LISTED as u64) as usize)
            }
            Listing::Pattern(_) => occurrences.as_ref().map_or(0, |it| it.len()),
        }
    }

    /// The row that is selected.
    pub fn current(&self, editor: &Editor) -> Option<usize> {
        let selection = editor.committed_selection();
        match self.question.listing {
            Listing::Matches => {
                let selected = selection.latest()?;
                self.listed_matches(editor).iter().position(|&event| event == selected)
            }
            Listing::Races => self.chosen.filter(|&row| self.race(editor, row) == Some(selection)),
            Listing::Pattern(_) => self.chosen,
        }
    }

    /// Selects what that row stands for, and brings it into view.
    pub fn go_to(&mut self, editor: &mut Editor, row: usize) {
        if row >= self.listed_count(editor) {
            return;
        }
        editor.dismiss_notice();
        self.chosen = Some(row);
        match self.question.listing {
            Listing::Matches => {
                let event = self.listed_matches(editor)[row];
                editor.go_to(Selection::of(self.anchor(editor), Some(event)));
                // Where the two do not fit on the screen together, it is the match that shows.
                editor.reveal(event);
            }
            Listing::Races => {
                let Some(race @ Selection::Pair(a, b)) = self.race(editor, row) else { return };
                editor.go_to(race);
                let (first, last) = editor.view.viewport().times(0.0);
                if !(first..=last).contains(&editor.diagram().time(b)) {
                    room::zoom_to(editor, &[a, b]);
                }
            }
            Listing::Pattern(_) => {
                let Some(events) = self.answer.occurrences.as_ref().map(|it| it.get(row)) else {
                    return;
                };
                self.spotlight.put_on(editor, events, &messages_among(editor, events));
            }
        }
    }

    /// Goes round at the ends. If the search was stopped, it starts it again.
    pub fn step(&mut self, editor: &mut Editor, is_backwards: bool) {
        if self.is_stopped() {
            return self.progress = Progress::Due;
        }
        self.catch_up(editor);
        if !self.is_answered() {
            return self.wanted_step = Some(is_backwards);
        }
        let Some(last) = self.listed_count(editor).checked_sub(1) else { return };
        // After a look at some other event, a list of races goes on from where it was left.
        let left_at = self.chosen.filter(|_| self.question.listing != Listing::Matches);
        let row = match (self.current(editor).or(left_at), is_backwards) {
            (None | Some(0), true) => last,
            (Some(row), true) => row - 1,
            (Some(row), false) if row < last => row + 1,
            (_, false) => 0,
        };
        self.go_to(editor, row);
    }

    /// Hides the processes that have no match.
    pub fn show_matching_processes(&self, editor: &mut Editor) {
        let timeline = editor.timeline().clone();
        let mut has_match = vec![false; timeline.diagram().processes().len()];
        for found in [&self.answer.found].into_iter().chain(&self.answer.second_found) {
            found
                .events
                .iter()
                .for_each(|&event| has_match[timeline.diagram().row_of(event)] = true);
        }
        editor.show_only_rows(|row| has_match[row]);
    }

    fn race(&self, editor: &Editor, row: usize) -> Option<Selection> {
        let [a, b] = self.answer.races.as_ref()?.get(editor.timeline(), row as u64)?.events;
        Some(Selection::Pair(a, b))
    }
}

/// Those that have both ends among the events, and those of them that are lost.
fn messages_among(editor: &Editor, events: &[EventId]) -> Vec<MessageId> {
    let diagram = editor.timeline().diagram();
    let sent = events.iter().flat_map(|&event| diagram.outgoing(event)).copied();
    sent.filter(|&it| diagram.message(it).receive().is_none_or(|end| events.contains(&end)))
        .collect()
}
