//! The line of a cut.
