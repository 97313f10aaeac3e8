//! Vector-clock logs: reading, writing and searching. `docs/logs.md` has the rules.
//!
//! A [`Load`] takes three passes. `scan` (or `matches`, for a regex) turns text into records,
//! `arrange` orders them and marks what is missing, and `infer` finds the messages.

mod arrange;
mod clock;
mod error;
mod export;
mod header;
mod infer;
mod layout;
mod line;
mod load;
mod matches;
mod members;
mod names;
mod pairs;
mod records;
mod report;
mod scan;
mod search;
mod text;

pub use error::LogError;
pub use export::{Counts, export};
pub use header::Header;
pub use layout::{Layout, looks_like_log};
pub use load::{Load, Loaded, Reading, Step};
pub use matches::Matches;
pub use records::{Log, LogFile, Shown};
pub use report::{ClockProblem, Report};
pub use search::{excerpt, search};
pub use text::head;
