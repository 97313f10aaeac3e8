//! Exercises and their marking.

mod marking;
mod posing;
mod problems;
