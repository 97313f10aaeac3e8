//! Sequence diagrams in other tools’ languages.

pub mod mermaid;

use super::notation;
use super::reader::{Answer, TextFile};
use crate::diagram::Diagram;

pub fn recognise(files: &[TextFile]) -> Answer {
    let [file] = files else { return Answer::Foreign(None) };
    match mermaid::read(&file.text).transpose() {
        Some(draft) => {
            draft.and_then(|draft| notation::build(draft, &Diagram::default(), false)).into()
        }
        None => Answer::Foreign(None),
    }
}
