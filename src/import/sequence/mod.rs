//! Sequence diagrams in other tools’ languages.

pub mod mermaid;
