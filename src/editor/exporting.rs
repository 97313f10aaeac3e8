//! What each export holds.
