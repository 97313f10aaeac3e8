//! What the user has answered, filed under each exercise and apart from every document. So no edit,
//! undo or save of a diagram can touch it.
//!
//! Only the answers that change are written, over what is stored at that moment. Two tabs therefore
//! fill in one paper between them.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{NotSaving, Storage};
use crate::practice::PaperId;

pub const ANSWERS_PREFIX: &str = "lightcone.answers.";

/// By each question's key. An empty one was cleared, which hides any that the document itself holds.
pub type Answers = BTreeMap<String, String>;

#[derive(Default)]
pub struct AnswerBook {
    /// Without one, as in a figure, answers last as long as the page.
    storage: Option<Box<dyn Storage>>,
    unstored: FxHashMap<PaperId, Answers>,
    save_error: Option<NotSaving>,
}

impl AnswerBook {
    pub fn new(storage: Box<dyn Storage>) -> Self {
        Self { storage: Some(storage), ..Self::default() }
    }

    pub fn read(&self, paper: PaperId) -> Answers {
        let mut answers = self.stored(paper);
        answers.extend(self.unstored.get(&paper).cloned().unwrap_or_default());
        answers
    }

    pub fn write(&mut self, paper: PaperId, answers: impl IntoIterator<Item = (String, String)>) {
        self.unstored.entry(paper).or_default().extend(answers);
        self.flush();
    }

    /// Answers that cannot be stored stay for the next try.
    pub fn flush(&mut self) {
        let Some(storage) = &self.storage else { return };
        self.save_error = None;
        for paper in self.unstored.keys().copied().collect::<Vec<PaperId>>() {
            let text = serde_json::to_string(&self.read(paper)).unwrap_or_default();
            match storage.set(&key(paper), &text) {
                Ok(()) => _ = self.unstored.remove(&paper),
                Err(save_error) => self.save_error = Some(save_error),
            }
        }
    }

    /// Why some answers are not stored, if they are not.
    pub fn save_error(&self) -> Option<NotSaving> {
        self.save_error
    }

    fn stored(&self, paper: PaperId) -> Answers {
        let text = self.storage.as_ref().and_then(|storage| storage.get(&key(paper)).ok()?);
        text.and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default()
    }
}

fn key(paper: PaperId) -> String {
    format!("{ANSWERS_PREFIX}{paper}")
}
