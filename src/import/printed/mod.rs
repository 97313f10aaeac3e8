//! What a clock program printed. `docs/checking.md` describes it for users.
//!
//! There is no format to parse. `lines` makes tokens and `shapes` groups the lines of one print
//! statement. `search` chooses a reading of each shape, which `apply` follows. `matching` joins
//! sends to receives, and `build` makes the diagram, with the printed clocks as its claims.

mod apply;
mod build;
mod captions;
mod doubt;
mod ends;
mod evidence;
mod examine;
mod fit;
mod habits;
mod kinds;
mod lines;
mod listed;
mod matching;
mod naming;
mod nested;
mod output;
pub mod own_table;
mod pace;
mod pairing;
mod recognise;
mod refine;
mod roster;
mod rows;
mod rules;
mod run;
mod sample;
mod search;
mod shapes;
mod slots;
mod tokens;
mod told;
mod trial;
mod vectors;
mod words;

pub use examine::examine;
pub use output::read;
pub use recognise::{has_printed_lines, is_ambiguous, recognise};
