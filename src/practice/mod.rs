//! Exercises and their marking.

mod exercise;
mod generating;
mod mark;
mod marking;
mod paper_id;
mod posing;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod problem;
mod problem_marking;
mod problem_posing;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod puzzle;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod question;
mod reading;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod scenarios;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod sheet;

pub use exercise::{Difficulty, Exercise, Kind};
pub use generating::generate;
pub use mark::{Mark, Outcome, Tally, score};
pub use paper_id::PaperId;
pub use problem::Problem;
pub use question::Question;
#[cfg_attr(not(target_arch = "wasm32"), allow(unused_imports))]
pub use scenarios::diagram_for;
pub use sheet::Sheet;
