//! What the user has open.

use crate::diagram::{Diagram, Text};

/// Cheap to clone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub title: Text,
    /// A sentence or two on what to notice.
    pub about: Text,
    pub diagram: Diagram,
}

impl Document {
    pub fn drawing(title: &str, diagram: Diagram) -> Self {
        Self { title: title.into(), diagram, ..Self::default() }
    }
}

/// What a reader made of its input.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Opened {
    pub document: Document,
    /// The names of up to two events.
    pub selection: Vec<Text>,
    /// What was left out or assumed, a sentence each.
    pub notes: Vec<String>,
}
