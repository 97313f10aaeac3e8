//! The exam question on synchronisation that is being typed.

use super::Feature;
use crate::clocks::exam::Method;

#[derive(Default)]
pub struct Exam {
    pub is_open: bool,
    pub method: Method,
    /// By method. Empty until something is typed.
    typed: [Vec<String>; Method::ALL.len()],
}

impl Feature for Exam {}

impl Exam {
    /// For each of the method's fields.
    pub fn texts(&self) -> Vec<String> {
        match &self.typed[self.method as usize][..] {
            [] => self.method.fields().iter().map(|field| field.1.into()).collect(),
            typed => typed.into(),
        }
    }

    pub fn type_text(&mut self, field: usize, text: String) {
        let mut texts = self.texts();
        texts.get_mut(field).into_iter().for_each(|typed| typed.clone_from(&text));
        self.typed[self.method as usize] = texts;
    }
}
