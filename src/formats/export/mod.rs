//! Pictures of a diagram.
