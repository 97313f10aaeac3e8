//! Exercises, marking and diagnosis.
