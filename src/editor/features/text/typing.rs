//! Reads each text that is typed, and so moves the tab from one state to the next.

use std::rc::Rc;

use super::{Draft, Latest, Question, TextTab, Translated};
use crate::diagram::{Diagram, Text};
use crate::document::{Opened, ReadError};
use crate::editor::Editor;
use crate::import::notation::renaming::carried_along;
use crate::import::sequence::Translation;
use crate::import::{sequence, typed};

const NO_PROCESSES: &str = "This text has no processes yet, so the diagram stays as it was.";

/// Where a new text comes from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// A keystroke or a paste, which may put another diagram in the place of this one.
    Typing,
    /// [`Draft::renaming`], which edits the same diagram however many lines it changes.
    Renaming,
}

impl TextTab {
    /// Takes the whole text after a keystroke. While it is wrong, the document stays as it is.
    pub fn type_text(&mut self, editor: &mut Editor, text: &str) {
        self.take_text(editor, text, Origin::Typing);
    }

    /// Takes the offer of [`Draft::renaming`].
    pub fn carry_renaming(&mut self, editor: &mut Editor) {
        if let Some(renaming) = self.draft(editor).and_then(|draft| draft.renaming.clone()) {
            self.take_text(editor, &renaming.text, Origin::Renaming);
        }
    }

    /// The text to read as a sequence diagram, unless an answer is still to come.
    pub fn take_question(&mut self) -> Option<Text> {
        let Latest::Waiting(draft, question @ Question::ToAsk) = &mut self.latest else {
            return None;
        };
        *question = Question::Asked;
        Some(draft.text.clone())
    }

    /// Takes the worker's answer about `text`, and reads the text that waits. If the user has typed
    /// on in the meantime, that is another text, and the worker is asked again.
    pub fn supply(&mut self, editor: &mut Editor, text: Text, translation: Translation) {
        self.translated = Some(Translated { text, translation });
        let shown = self.draft(editor);
        let Latest::Waiting(waiting, _) = &self.latest else { return };
        let waiting = waiting.clone();
        self.latest = Latest::Unread(waiting.clone());
        if shown.is_some_and(|shown| shown.text == waiting.text) {
            self.type_text(editor, &waiting.text);
        }
    }

    fn take_text(&mut self, editor: &mut Editor, text: &str, origin: Origin) {
        let Some(before) = self.draft(editor).filter(|_| editor.can_draw()) else { return };
        self.set_displaced_aside(editor);
        editor.cancel_unfinished();
        editor.dismiss_notice();
        let next = self.next_state(editor, before.followed_by(text), origin);
        self.enter(next);
    }

    /// Reads the draft. If it is right, it becomes the document.
    fn next_state(&mut self, editor: &mut Editor, draft: Draft, origin: Origin) -> Latest {
        if self.translation(&draft.text).is_none() && sequence::may_be(&draft.text) {
            let question = match self.latest {
                Latest::Waiting(_, question) => question,
                _ => Question::ToAsk,
            };
            return Latest::Waiting(Rc::new(draft), question);
        }
        let diagram = editor.timeline().diagram();
        match self.read(&draft.text, diagram) {
            Err(error) => Latest::Wrong(Rc::new(self.with_error(draft, error, diagram))),
            Ok(opened) if opened.document.diagram.processes().is_empty() => {
                Latest::Empty(Rc::new(Draft { notes: vec![NO_PROCESSES.to_owned()], ..draft }))
            }
            Ok(opened) => {
                self.accept(editor, draft, opened, origin);
                Latest::InStep
            }
        }
    }

    /// Adds the error to the draft, with the renaming that would fix it if there is one.
    fn with_error(&self, draft: Draft, error: ReadError, diagram: &Diagram) -> Draft {
        let renaming = carried_along(&draft.text, diagram)
            .filter(|renaming| self.read(&renaming.text, diagram).is_ok());
        let error = if renaming.is_some() {
            error.with_advice("It seems that you have renamed this event.")
        } else {
            error
        };
        Draft { error: Some(error), renaming, ..draft }
    }

    /// Events that are also in `previous` keep the positions that they have there.
    pub(super) fn read(&self, text: &str, previous: &Diagram) -> Result<Opened, ReadError> {
        typed::read_with(text, self.translation(text).unwrap_or(&Translation::NONE), previous)
    }

    fn translation(&self, text: &str) -> Option<&Translation> {
        let translated = self.translated.as_ref()?;
        (&*translated.text == text).then_some(&translated.translation)
    }
}
