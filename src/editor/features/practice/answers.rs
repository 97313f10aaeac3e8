//! The user's answers to the exercise that the document was set as.

use super::{Paper, PracticeTab, Review};
use crate::autosave::{AnswerBook, Answers, NotSaving, Storage};
use crate::document::Document;
use crate::editor::Editor;
use crate::practice::{Exercise, PaperId};

/// Before a question's key, for its answer as it was when the answers were last cleared.
const CLEARED: &str = "cleared:";

/// The exercise that is under way or was finished, whatever has become of the diagram since.
pub(super) struct SetPaper {
    /// With the exercise under way.
    pub document: Document,
    id: PaperId,
    /// With the user's answers, as they were last read.
    pub filled: Exercise,
}

impl SetPaper {
    pub fn of(document: &Document, book: &AnswerBook) -> Option<Self> {
        let document = document.as_set()?;
        let exercise = document.exercise.as_deref()?;
        let id = PaperId::of(&document.diagram, exercise).as_handed_in(exercise);
        let mut paper = Self { filled: exercise.clone(), document, id };
        paper.filled = paper.read(book);
        Some(paper)
    }

    /// A hand-in holds answers of its own, and so does a save of an earlier release.
    pub fn read(&self, book: &AnswerBook) -> Exercise {
        let mut filled = self.filled.clone();
        for (key, typed) in book.read(self.id).iter().filter(|it| !it.0.starts_with(CLEARED)) {
            filled.set_answer(key, typed);
        }
        filled
    }
}

impl PracticeTab {
    pub fn keep_answers_in(&mut self, storage: Box<dyn Storage>) {
        self.book = AnswerBook::new(storage);
        self.read_answers();
        self.is_resumed = self.is_begun();
    }

    /// Also for when another tab has changed them.
    pub fn read_answers(&mut self) {
        let Some(set) = &mut self.set else { return };
        let filled = set.read(&self.book);
        let before = std::mem::replace(&mut set.filled, filled);
        self.paper.unmark_changed(&before, &set.filled);
        if self.review.is_some() {
            self.review = Some(Review::of(set));
        }
    }

    pub(super) fn write_answers(&mut self, answers: Vec<(String, String)>) {
        if let Some(set) = &self.set {
            self.book.write(set.id, answers);
            self.read_answers();
        }
    }

    /// With the answers that have been given to it.
    pub fn filled(&self) -> Option<&Exercise> {
        self.set.as_ref().map(|set| &set.filled)
    }

    pub fn has_answers(&self) -> bool {
        self.filled().is_some_and(Exercise::has_answers)
    }

    /// Whether the user's own answers are on a paper that is under way.
    pub(super) fn is_begun(&self) -> bool {
        self.review.is_none()
            && self.filled().is_some_and(|it| it.has_answers() && it.student().is_empty())
    }

    /// Typed answers are no undo steps, so this is its own way back: a second call restores them.
    pub fn clear_answers(&mut self, editor: &mut Editor) {
        let (cleared, mut changes) = (self.cleared(), Answers::new());
        changes.extend(cleared.keys().map(|key| (format!("{CLEARED}{key}"), String::new())));
        match self.filled().filter(|it| it.has_answers()) {
            Some(filled) => {
                for (key, typed) in filled.answers() {
                    changes.extend([
                        (key.clone(), String::new()),
                        (format!("{CLEARED}{key}"), typed.clone()),
                    ]);
                }
            }
            None => changes.extend(cleared),
        }
        self.paper = Paper::of(editor.document(), editor.timeline());
        self.write_answers(changes.into_iter().collect());
    }

    pub fn can_restore_answers(&self) -> bool {
        !self.has_answers() && !self.cleared().is_empty()
    }

    fn cleared(&self) -> Answers {
        let answers = self.set.iter().flat_map(|set| self.book.read(set.id));
        let given = answers.filter(|it| !it.1.is_empty());
        given
            .filter_map(|(key, typed)| Some((key.strip_prefix(CLEARED)?.to_owned(), typed)))
            .collect()
    }

    /// Why some answers are not saved, if they are not.
    pub fn save_error(&self) -> Option<NotSaving> {
        self.book.save_error()
    }

    /// Tries again, as when room has been made.
    pub fn save_answers(&mut self) {
        self.book.flush();
    }

    /// The paper as it was set, with the student's name once there is one. Its answers stay hidden, so
    /// that checking the link gives nothing away.
    pub fn hand_in(&self) -> Option<Document> {
        let set = self.set.as_ref().filter(|_| !self.student.trim().is_empty())?;
        let exercise = set.read(&self.book).handed_in_by(&self.student);
        Some(Document { exercise: Some(exercise.into()), ..set.document.worksheet() })
    }
}
