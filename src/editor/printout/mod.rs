//! A program's output as the user has it on the page: its text, its reading, and what came of the two.
//!
//! A document holds neither a long text nor a reading that gave no diagram, so each version in the
//! history has a [`Printout`] beside its document. Undo therefore takes back any change of the text or
//! of the reading, also one that was refused, and Redo brings back what was typed.

mod lines;
pub mod memory;
mod rows;
mod ties;

use std::cell::OnceCell;
use std::rc::Rc;

pub use lines::Lines;
pub use rows::{Row, row_of};
pub use ties::Ties;

use crate::claims::{Basis, Evidence, Question};
use crate::diagram::{Diagram, EventId, Origin, Text};
use crate::import::reading::records::Record;
use crate::import::reading::template::Budget;
use crate::import::reading::{Other, Reading, Rule};

/// More rings than this would say no more.
const MAX_DOUBTED: usize = 400;
/// Rules are laid over lines that are not on show only for as long as so many bytes usually take.
const MAX_SEARCHED_BYTES: usize = 50_000;

#[derive(Debug, Default)]
pub struct Printout {
    pub lines: Rc<Lines>,
    /// As its box shows it.
    pub reading: Text,
    /// The last that had no mistake.
    pub rules: Rc<Reading>,
    pub basis: Basis,
    /// The subjects of the questions that the user has answered.
    pub answered: Vec<String>,
    pub question: Option<Question>,
    pub meaning_question: Option<Question>,
    /// A document that was saved has its text, but only the reader knows which line is which event.
    pub ties: Rc<OnceCell<Ties>>,
    pub other: Other,
    pub failure: Option<Failure>,
    /// What settling this reading did to the browser's storage.
    pub writes: memory::Writes,
    /// Later ones have higher numbers, which tells Undo from Redo.
    pub number: u32,
    /// Of [`Self::doubted`].
    pub(super) doubted: OnceCell<Vec<usize>>,
}

/// Why the diagram on show is not the one of this text and this reading.
#[derive(Clone, Debug, Default)]
pub struct Failure {
    pub why: String,
    /// The line of the reading that has a mistake, from 1.
    pub mistake: Option<usize>,
    /// The lines have never given a diagram, so the open document did not come from them.
    pub is_unopened: bool,
    /// The user has done nothing to the lines, which may have been pasted by accident.
    pub is_untouched: bool,
    /// The one that gave the document.
    pub last_good: Option<Rc<Printout>>,
}

/// Each is made once and never changed, so views need not compare the texts.
impl PartialEq for Printout {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Printout {
    pub fn new(lines: Rc<Lines>, reading: &str) -> Self {
        let rules = Rc::new(Reading::parse(reading).unwrap_or_default());
        Self { lines, reading: reading.into(), rules, ..Self::default() }
    }

    pub fn read_as(lines: Rc<Lines>, evidence: &Evidence) -> Self {
        let read = Self::new(lines, &evidence.reading);
        Self {
            basis: evidence.basis,
            question: evidence.question.clone(),
            meaning_question: evidence.meaning_question.clone(),
            ..read
        }
    }

    /// `None` if the text was too long to keep.
    pub(super) fn kept_in(evidence: &Evidence) -> Option<Rc<Self>> {
        let lines = Lines::of_kept(&evidence.files);
        (!lines.files.is_empty()).then(|| Rc::new(Self::read_as(lines, evidence)))
    }

    pub fn is_unopened(&self) -> bool {
        self.failure.as_ref().is_some_and(|failure| failure.is_unopened)
    }

    pub fn mistake(&self) -> Option<usize> {
        self.failure.as_ref()?.mistake
    }

    /// Whether the user has had a hand in the reading.
    pub fn is_users(&self) -> bool {
        !matches!(self.basis, Basis::Proposed | Basis::Documented)
    }

    /// The one that gave the document.
    pub fn last_good(self: &Rc<Self>) -> Option<&Rc<Self>> {
        self.failure.as_ref().map_or(Some(self), |failure| failure.last_good.as_ref())
    }

    /// What is left of it once the user goes on with the diagram.
    pub(super) fn after_an_edit(self: &Rc<Self>) -> Option<Rc<Self>> {
        let is_ignored = self.failure.as_ref().is_some_and(|failure| failure.is_untouched);
        if is_ignored { self.last_good() } else { Some(self) }.cloned()
    }

    pub fn event_of(&self, record: usize, diagram: &Diagram) -> Option<EventId> {
        self.ties.get()?.event_of(record, diagram)
    }

    /// The event to select for the record. Until the reader has listed a saved output, that is the
    /// event that was read from its line.
    pub fn event_on_line(&self, record: usize, diagram: &Diagram) -> Option<EventId> {
        if self.ties.get().is_some() || self.failure.is_some() {
            return self.event_of(record, diagram);
        }
        let &Record { file, line, .. } = self.lines.records().get(record)?;
        let is_there =
            |origin: &Origin| origin.line == line && origin.file == self.lines.files[file].name;
        diagram.events().find(|it| it.1.origin.as_deref().is_some_and(is_there)).map(|it| it.0)
    }

    /// The first record that tells of the event.
    pub fn record_of(&self, event: EventId, diagram: &Diagram) -> Option<usize> {
        self.ties.get()?.record_of(event, diagram)
    }

    /// The record to show for the event. A row of a matrix has many events, and is tied to one at most.
    pub fn line_of(&self, event: EventId, diagram: &Diagram) -> Option<usize> {
        self.record_of(event, diagram).or_else(|| {
            let origin = diagram.event(event).origin.as_ref().filter(|_| self.failure.is_none())?;
            let file = self.lines.files.iter().position(|file| file.name == origin.file)?;
            let place = |record: &Record| (record.file, record.line);
            self.lines.records().binary_search_by_key(&(file, origin.line), place).ok()
        })
    }

    /// Whether the question is about this record, which that rule reads.
    pub fn is_in_doubt(&self, record: &Record, rule: Option<&Rule>) -> bool {
        let Some(question) = &self.question else { return false };
        let is_quoted = question.line.as_ref().is_some_and(|line| {
            line.number == record.line && *line.file == *self.lines.files[record.file].name
        });
        is_quoted || rule.is_some_and(|rule| Some(rule.line) == question.rule)
    }

    /// The first records that are in doubt.
    pub fn doubted(&self) -> &[usize] {
        self.doubted.get_or_init(|| {
            if self.question.is_none() {
                return Vec::new();
            }
            let mut rule_for = self.rule_finder();
            let records = self.lines.records().iter().enumerate();
            let doubted = records.filter(|(_, record)| self.is_in_doubt(record, rule_for(record)));
            doubted.map(|(place, _)| place).take(MAX_DOUBTED).collect()
        })
    }

    /// For going through all the records. Once it has taken its time, it finds no more rules.
    fn rule_finder<'a>(&'a self) -> impl FnMut(&Record) -> Option<&'a Rule> {
        let (mut captures, mut budget) = (Vec::new(), Budget::for_bytes(MAX_SEARCHED_BYTES));
        move |record| {
            if budget.is_spent() {
                return None;
            }
            self.rules.rules.get(self.rules.rule_for(record, &mut captures, &mut budget)?)
        }
    }
}
