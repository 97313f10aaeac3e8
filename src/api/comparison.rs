//! How two events are related, and why.

use super::diagram::Diagram;
use super::error::Error;
use crate::order;

/// How one event stands to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// The first happened before the second.
    Before,
    /// The second happened before the first.
    After,
    /// Neither happened before the other.
    Concurrent,
    /// They are one event.
    Same,
}

/// A [`Relation`] with its reason, from [`Diagram::compare`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comparison<'a> {
    relation: Relation,
    chain: Vec<&'a str>,
}

impl<'a> Comparison<'a> {
    /// Of the first event to the second.
    pub fn relation(&self) -> Relation {
        self.relation
    }

    /// Names that lead from the earlier event to the later, both included. Each step is a message,
    /// or goes along one process. It is empty unless one happened before the other.
    pub fn chain(&self) -> &[&'a str] {
        &self.chain
    }
}

impl Diagram {
    /// Whether the event `first` happened before `second`, after it, or neither.
    ///
    /// ```
    /// use lightcone::{Diagram, Relation};
    ///
    /// let diagram = Diagram::open("P1: a \n P2: b c \n a -> b")?;
    /// let comparison = diagram.compare("c", "a")?;
    /// assert_eq!(comparison.relation(), Relation::After);
    /// assert_eq!(comparison.chain(), ["a", "b", "c"]);
    /// # Ok::<(), lightcone::Error>(())
    /// ```
    pub fn compare(&self, first: &str, second: &str) -> Result<Comparison<'_>, Error> {
        let (timeline, first, second) = (self.timeline(), self.id(first)?, self.id(second)?);
        let (relation, steps) = match timeline.relation(first, second) {
            order::Relation::Before => (Relation::Before, timeline.witness(first, second)),
            order::Relation::After => (Relation::After, timeline.witness(second, first)),
            order::Relation::Concurrent => (Relation::Concurrent, Vec::new()),
            order::Relation::Same => (Relation::Same, Vec::new()),
        };
        let events =
            steps.first().map(|step| step.from).into_iter().chain(steps.iter().map(|step| step.to));
        Ok(Comparison {
            relation,
            chain: events.map(|id| &**timeline.diagram().name(id)).collect(),
        })
    }
}
