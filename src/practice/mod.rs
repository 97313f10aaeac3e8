//! Exercises, marking and diagnosis.

mod exercise;

pub use exercise::{Difficulty, Exercise, Kind};
