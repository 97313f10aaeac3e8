//! Exercises, marking and the check of claimed values.

mod checking;
mod marking;
mod posing;
mod problems;
