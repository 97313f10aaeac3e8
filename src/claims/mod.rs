//! Whether the clocks that a program printed are right, and by which convention.
//!
//! A [`Convention`] is one point on the axes along which programs differ. `trace` takes the printed
//! values off a diagram, and `replay` works each out under one convention from those printed before
//! it. `explanation` looks for the plainest convention that gives them all, and `verdict` puts that
//! into words.

mod check;
mod claimed;
mod convention;
pub mod diagnosis;
mod evidence;
mod explanation;
pub mod pace;
mod receive;
mod repeated_mistakes;
mod replay;
mod trace;
mod vector_check;
mod verdict;
mod wording;
mod writing;

pub use check::{Check, ClockKind};
pub use convention::{Convention, Copies, Merge, Pin, Stamp, Ticks};
pub use diagnosis::Mistake;
pub use evidence::{Answer, Basis, Evidence, KeptFile, Question, QuotedLine, Unsent};
pub use explanation::{Explanation, Finding};
pub use receive::{Place, Receive};
pub use trace::{CLOCK_LINE, DELIVERS};
pub use vector_check::wrong_entry;
pub use verdict::{MAX_UNSENT, Outcome, Verdict};
pub use writing::{MAX_PLAIN_ENTRIES, written};
