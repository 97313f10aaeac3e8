//! Has a regex run over the texts of many events, by whoever can do that.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use super::fields;
use super::query::Regex;
use crate::diagram::{Diagram, EventId};
use crate::steps::pause;

/// A regex, and the texts to try it on.
#[derive(Debug)]
pub struct RegexTask {
    pub regex: Regex,
    /// The answer is to give the first group that took part in the match, if there is one.
    pub wants_capture: bool,
    /// Each ends in [`Self::END`], and has none inside.
    pub texts: String,
}

impl RegexTask {
    pub const END: char = '\0';
}

/// For each text, the bytes of its first match.
pub type Spans = Vec<Option<Range<usize>>>;

/// Where a search leaves a task, and waits until somebody has left the answer.
#[derive(Clone, Default)]
pub struct RegexDesk(Rc<RefCell<Tray>>);

#[derive(Default)]
enum Tray {
    #[default]
    Empty,
    Asked(RegexTask),
    Taken,
    Answered(Result<Spans, String>),
}

/// A match in one of an event's texts.
pub(super) struct RegexMatch<'a> {
    pub text: &'a str,
    pub place: Range<usize>,
}

impl RegexDesk {
    /// Whether the search can do nothing until it has an answer.
    pub fn is_waiting(&self) -> bool {
        matches!(*self.0.borrow(), Tray::Asked(_) | Tray::Taken)
    }

    pub fn take_task(&self) -> Option<RegexTask> {
        match self.0.replace(Tray::Taken) {
            Tray::Asked(task) => Some(task),
            other => {
                self.0.replace(other);
                None
            }
        }
    }

    /// The error is a sentence on why the regex did not run.
    pub fn answer(&self, spans: Result<Spans, String>) {
        self.0.replace(Tray::Answered(spans));
    }

    /// For each event, the first match in the field's value. Without a field, it is the first match
    /// in the event's text or in the values of its record's fields.
    pub(super) async fn first_matches<'a>(
        &self,
        diagram: &'a Diagram,
        events: &[EventId],
        (field, regex): (Option<&str>, &Regex),
        wants_capture: bool,
    ) -> Result<Vec<Option<RegexMatch<'a>>>, String> {
        // Each with the place of its event in `events`.
        let mut subjects: Vec<(usize, &str)> = Vec::with_capacity(events.len());
        for (place, &event) in events.iter().enumerate() {
            if let Some(field) = field {
                subjects.extend(fields::value(diagram, event, field).map(|value| (place, value)));
            } else {
                subjects.push((place, fields::text(diagram, event)));
                subjects.extend(fields::of_record(diagram, event).map(|field| (place, field.1)));
            }
        }
        let mut texts = String::new();
        for &(_, text) in &subjects {
            match memchr::memchr(RegexTask::END as u8, text.as_bytes()) {
                Some(_) => texts += &text.replace(RegexTask::END, " "),
                None => texts += text,
            }
            texts.push(RegexTask::END);
        }
        let spans = self.ask(RegexTask { regex: regex.clone(), wants_capture, texts }).await?;

        let mut matches: Vec<Option<RegexMatch>> = events.iter().map(|_| None).collect();
        for ((event, text), span) in subjects.into_iter().zip(spans) {
            if let Some(place) = span.filter(|_| matches[event].is_none()) {
                // JavaScript can match half of an emoji, which is no place in a text here.
                let place = if text.get(place.clone()).is_some() { place } else { 0..text.len() };
                matches[event] = Some(RegexMatch { text, place });
            }
        }
        Ok(matches)
    }

    async fn ask(&self, task: RegexTask) -> Result<Spans, String> {
        self.0.replace(Tray::Asked(task));
        loop {
            pause().await;
            match self.0.take() {
                Tray::Answered(spans) => return spans,
                waiting => _ = self.0.replace(waiting),
            }
        }
    }
}
