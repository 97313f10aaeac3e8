//! Keeps each answer with its events when the diagram changes, although its key holds their names.

use rustc_hash::FxHashMap;

use super::question::key_parts;
use super::{Exercise, Kind, Problem, Question, reading};
use crate::diagram::{Correspondence, Diagram, EventId};
use crate::order::Cut;

impl Exercise {
    /// With the answers filed for the later diagram. One whose event is gone is dropped, unless
    /// events are known by name: a name that is being retyped soon comes back.
    pub fn refiled(&self, ids: &dyn Correspondence) -> Self {
        let (before, after) = ids.diagrams();
        let (mut refiled, mut moved) = (self.without_answers(), Vec::new());
        let meanings = self.questions(before).into_iter().zip(self.questions(after));
        for ((key, typed), (was, would_be)) in self.answers().iter().zip(meanings) {
            match was.as_ref().and_then(|question| counterpart(question, ids)) {
                Some(question @ Question::Concurrent(_)) => {
                    moved.push((question.key(after), renamed(typed, ids)));
                }
                Some(question) => moved.push((question.key(after), typed.clone())),
                None if key.starts_with(Kind::Cut.slug()) => {}
                None if ids.goes_by_name() || (was, would_be) == (None, None) => {
                    refiled.set_answer(key, typed);
                }
                None => {}
            }
        }
        moved.iter().for_each(|(key, typed)| refiled.set_answer(key, typed));
        refiled
    }

    /// After undo or redo: takes back what `earlier` answered about the events that have returned.
    /// `back` leads from this exercise's diagram to the one that was left.
    pub fn recover(&mut self, earlier: &Self, back: &dyn Correspondence) {
        let questions = earlier.questions(back.diagrams().0);
        for ((key, typed), question) in earlier.answers().iter().zip(questions) {
            let has_returned = question.is_some_and(|it| counterpart(&it, back).is_none());
            if has_returned && self.answer(key).is_empty() {
                self.set_answer(key, typed);
            }
        }
    }

    /// What each answer's key means on that diagram.
    fn questions(&self, diagram: &Diagram) -> Vec<Option<Question>> {
        let names = self.answers().iter().flat_map(|answer| key_parts(&answer.0));
        let mut events: FxHashMap<String, Option<EventId>> = names.map(|it| (it, None)).collect();
        for (id, event) in diagram.events().take_while(|_| self.has_answers()) {
            if let Some(found) = events.get_mut(&*event.name) {
                *found = Some(id);
            }
        }
        let question = |key| Question::from_key(key, diagram, &|name| *events.get(name)?);
        self.answers().iter().map(|answer| question(&answer.0)).collect()
    }
}

/// The same question about the same events, if they are all still there.
pub fn counterpart(question: &Question, ids: &dyn Correspondence) -> Option<Question> {
    Some(match *question {
        Question::Lamport(event) => Question::Lamport(ids.event(event)?),
        Question::Vector(event) => Question::Vector(ids.event(event)?),
        Question::Concurrent(event) => Question::Concurrent(ids.event(event)?),
        Question::Relation(a, b) => Question::Relation(ids.event(a)?, ids.event(b)?),
        Question::Cut(ref cut) => {
            let (before, after) = ids.diagrams();
            let mut counts = vec![0; after.processes().len()];
            for last in (0..before.processes().len()).filter_map(|row| cut.edge(before, row).0) {
                let last = ids.event(last)?;
                counts[after.row_of(last)] = after.place(last) + 1;
            }
            Question::Cut(Cut::from_counts(counts))
        }
        Question::Problem(ref problem) => {
            let events = problem.events().iter().map(|&event| ids.event(event));
            Question::Problem(match problem {
                Problem::Order(_) => Problem::Order(events.collect::<Option<_>>()?),
                Problem::Lock(_) => Problem::Lock(events.collect::<Option<_>>()?),
                other => other.clone(),
            })
        }
    })
}

/// A list of events, under their new names if any has one.
fn renamed(typed: &str, ids: &dyn Correspondence) -> String {
    let (before, after) = ids.diagrams();
    let is_mentioned = |&event: &EventId| typed.contains(&**before.name(event));
    let mentioned: Vec<EventId> = before.events().map(|(id, _)| id).filter(is_mentioned).collect();
    let listed = reading::events(before, &mentioned, typed).unwrap_or_default();
    let name = |event: EventId| Some(&**after.name(ids.event(event)?));
    let is_as_it_was =
        |&event: &EventId| name(event).map_or(ids.goes_by_name(), |it| it == &**before.name(event));
    if listed.iter().all(is_as_it_was) {
        return typed.to_owned();
    }
    listed.into_iter().filter_map(name).collect::<Vec<&str>>().join(", ")
}
