//! Vector-clock logs: reading, writing and searching. `docs/logs.md` has the rules.
//!
//! A [`Load`] takes three passes. `scan` (or `matches`, for a regex) turns text into records,
//! `arrange` orders them and marks what is missing, and `infer` finds the messages.

mod arrange;
mod clock;
mod error;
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
mod scan;
mod text;

pub use error::LogError;
pub use header::{EXPORT_REGEX, Header};
pub use layout::{Layout, looks_like_log};
pub use load::{Load, Loaded, Reading, Step};
pub use matches::Matches;
pub use records::{Log, LogFile, Shown};
pub use text::head;
