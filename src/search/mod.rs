//! Questions about the events of a log: which match a query, which of those race, and where the
//! messages form a pattern.
//!
//! A log can have a million events, so each question is an `async` function that pauses as it goes
//! (see `steps`). None of them runs a regex. They hand batches of texts to a [`RegexDesk`], and wait
//! for its owner to answer: the page with a worker that can be stopped, and the library with the
//! `regex` crate.
//!
//! Read `query` and `parsing` first, and then `finding`. `grouping` and `races` build on what that
//! finds. `patterns` and `shapes` look only at the arrows.

mod excerpt;
pub mod fields;
mod finding;
mod grouping;
pub mod lists;
mod parsing;
mod patterns;
mod query;
mod races;
mod regexes;
mod shapes;

pub use finding::{Found, find};
pub use grouping::Grouping;
pub use patterns::{Occurrences, Pattern};
pub use query::Query;
pub use races::{RaceQuestion, Races};
pub use regexes::{RegexDesk, RegexTask, Spans};
pub use shapes::Shape;
