//! Whether the clocks that somebody claims for a diagram's events are right, and if not, why.
//!
//! A *claim* is a Lamport time or a vector that is written on an event, by hand or by the reader of
//! a program's output. There are two ways to judge claims, because they answer different questions.
//!
//! A [`Check`] asks whether the claims are this diagram's timestamps, under its own receive rule,
//! starts and steps. It also says whether they would still work as a clock.
//!
//! A [`Verdict`] asks whether a program is right. Right programs differ in many ways, such as which
//! events tick and when a stamp is merged. A [`Convention`] is one choice for each of those, and
//! the program is right if some valid convention gives all that it printed.
//!
//! Each file uses only those before it here, so read them in this order.
//!
//! 1. `diagnosis` lists the usual mistakes, and finds those that would give one wrong value. The
//!    marking of exercises uses it too. `receive` has the ways to set a clock on a receive, right
//!    and wrong, and `writing` writes a vector.
//! 2. For a check: `claimed` reads the claims off a diagram. `vector_check` finds what is wrong
//!    with claimed vectors, such as an order between concurrent events. `repeated_mistakes` runs
//!    faulty clock programs over the diagram, to see if one mistake explains every claim. `check`
//!    compares the claims with the true timestamps, collects those findings and words them.
//! 3. For a verdict: `convention` has the choices, and `evidence` is what the reader knew beside
//!    the diagram. `pace` finds each clock's start and step, and `trace` lays out the printed
//!    values. `replay` works out each value under one convention, and `explanation` looks for the
//!    plainest convention that gives them all. `wording` and `verdict` put that into words.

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
