//! Protocols as state machines, and the network that runs them.

pub mod random;
