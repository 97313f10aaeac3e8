//! Vector-clock logs.
