//! Protocols as state machines, and the network that runs them.
