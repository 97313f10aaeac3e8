//! Recognises Lightcone's own JSON, and says what is wrong with any other.

use super::reader::{Answer, TextFile};
use crate::document::{ReadError, json};

pub fn recognise(files: &[TextFile]) -> Answer {
    match object(files) {
        Some(text) if json::is_marked(text) => json::read(text).into(),
        _ => Answer::Foreign(None),
    }
}

/// For JSON that no other reader owns. It may be a document that is cut short before its mark.
pub fn explain(files: &[TextFile]) -> Answer {
    let Some(text) = object(files) else { return Answer::Foreign(None) };
    match json::read(text) {
        Err(_) if text.ends_with('}') => {
            Answer::Foreign(Some(ReadError::new(json::NOT_A_DOCUMENT)))
        }
        read => read.into(),
    }
}

fn object(files: &[TextFile]) -> Option<&str> {
    let [file] = files else { return None };
    Some(unfenced(file.text.trim())).filter(|text| text.starts_with('{'))
}

/// Without the Markdown fence that a paste from a chat has around it.
fn unfenced(text: &str) -> &str {
    let inside = text.strip_prefix("```").and_then(|rest| rest.split_once('\n'));
    inside.map_or(text, |(_, inside)| inside.trim_end_matches('`').trim())
}
