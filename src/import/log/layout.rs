//! The ways in which a file lays its records out.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Layout {
    ClockFirst,
    TextFirst,
    OneLine,
    JsonLines,
    Tlc,
}

impl Layout {
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub const ALL: [Self; 5] =
        [Self::ClockFirst, Self::TextFirst, Self::OneLine, Self::JsonLines, Self::Tlc];

    pub fn label(self) -> &'static str {
        match self {
            Self::ClockFirst => "A host and its clock, then a line of text",
            Self::TextFirst => "A line of text, then a host and its clock",
            Self::OneLine => "One line for each event",
            Self::JsonLines => "One JSON object for each event",
            Self::Tlc => "The states of a TLC trace",
        }
    }
}
