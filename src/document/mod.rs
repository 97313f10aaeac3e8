//! What the user has open, and its stored forms. `docs/formats.md` describes those.

mod address;
pub mod error;
pub mod examples;
pub mod json;
pub mod link;
pub mod report;
mod stored;

use std::rc::Rc;

use report::Report;

use crate::diagram::{Diagram, Event, Text};
use crate::practice::Exercise;
use crate::protocols::Run;

pub use address::Address;
pub use error::ReadError;

/// Cheap to clone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub title: Text,
    /// A sentence or two on what to notice.
    pub about: Text,
    pub diagram: Diagram,
    /// While this is set, `diagram` is the run's, and only the run's setup is stored.
    pub run: Option<Rc<Run>>,
    pub exercise: Option<Rc<Exercise>>,
    /// What reading the diagram from a log brought to light.
    pub log: Option<Rc<Report>>,
}

impl Document {
    pub fn drawing(title: &str, diagram: Diagram) -> Self {
        Self { title: title.into(), diagram, ..Self::default() }
    }

    pub fn of_run(run: Run) -> Self {
        let drawing = Self::drawing(run.title(), run.diagram().clone());
        Self { run: Some(Rc::new(run)), ..drawing }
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

/// The vector that is claimed for the event, by row, as every format writes it.
pub fn claimed_vector(diagram: &Diagram, event: &Event) -> Option<Vec<u32>> {
    let claimed = event.claim.as_ref()?.vector.as_ref()?;
    let mut vector = vec![0; diagram.processes().len()];
    for &(process, entry) in claimed.iter().filter(|(process, _)| diagram.has_process(*process)) {
        vector[diagram.row(process)] = entry;
    }
    Some(vector)
}
