//! A query, as terms and the logic that joins them.

/// So that one integer can say which of them hold for an event.
pub(super) const MAX_TERMS: usize = 64;

/// Bit `n` is about term `n`.
pub(super) type TermSet = u64;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Query {
    pub(super) terms: Vec<Term>,
    /// `None` for a blank query.
    pub(super) root: Option<Clause>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Clause {
    Term(usize),
    Not(Box<Clause>),
    All(Vec<Clause>),
    Any(Vec<Clause>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Term {
    /// Without one, the test is tried on the text and every field's value, and a word on the host too.
    pub field: Option<String>,
    pub test: Test,
    /// As the user typed it.
    pub written: String,
    /// The query asks for events for which it does not hold.
    pub is_negated: bool,
}

/// The words are case-folded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Test {
    Contains(String),
    Equals(String),
    /// The event has the field, with any value.
    Present,
    Regex(Regex),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Regex {
    pub source: String,
    /// Some of `i`, `m`, `s` and `u`, as in JavaScript.
    pub flags: String,
}

impl Query {
    pub fn is_blank(&self) -> bool {
        self.root.is_none()
    }
}

impl Clause {
    pub fn holds(&self, terms: TermSet) -> bool {
        match self {
            Self::Term(place) => terms >> place & 1 == 1,
            Self::Not(clause) => !clause.holds(terms),
            Self::All(clauses) => clauses.iter().all(|clause| clause.holds(terms)),
            Self::Any(clauses) => clauses.iter().any(|clause| clause.holds(terms)),
        }
    }
}
