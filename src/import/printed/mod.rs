//! What a clock program printed. `docs/checking.md` describes it for users.
//!
//! ```text
//! text ──propose──▶ reading ──apply──▶ run ──explain──▶ diagram + convention ──▶ verdict, or a question
//! ```
//!
//! Only `propose` guesses about words. `statements` lays a reading over the records, and `apply` makes
//! a run of what they say. `explain` has `matching` join sends to receives and `build` make the diagram,
//! whose claims are the printed clocks. `settling` says whether the reading can be believed, and `question`
//! what to ask if not.

mod apply;
mod build;
mod choice;
mod documented;
mod examine;
mod explain;
mod matching;
mod matrix;
mod names;
mod output;
pub mod own_table;
mod propose;
mod question;
mod recognise;
mod refusal;
mod roster;
mod run;
mod settling;
mod statements;
mod summary;
mod trial;

pub use examine::{as_output, examine};
pub use output::score_table;
pub use recognise::{has_printed_lines, is_ambiguous, recognise};
