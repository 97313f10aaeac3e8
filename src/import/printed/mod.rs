//! What a clock program printed. `docs/checking.md` describes it for users.
//!
//! There is no format to parse. `lines` makes tokens and `shapes` groups the lines of one print
//! statement. `search` chooses a `reading` of each shape, which `apply` follows. `matching` joins
//! sends to receives, and `build` makes the diagram, with the printed clocks as its claims.

mod apply;
mod build;
mod choose;
mod doubt;
mod ends;
mod evidence;
mod fit;
mod kinds;
mod lines;
mod matching;
mod naming;
mod nested;
mod output;
pub mod own_table;
mod pace;
mod pairing;
mod recognise;
mod roster;
mod rows;
mod run;
mod sample;
mod search;
mod shapes;
mod slots;
mod tokens;
mod vectors;
mod words;

#[cfg_attr(not(target_arch = "wasm32"), allow(unused_imports))]
pub use output::{Output, read, starts};
pub use recognise::{reads_as_matrix, recognise};
