//! The Examples menu. To add one, put its file beside this one and its slug in the list.

use super::{Opened, ReadError, notation};
use crate::diagram::Diagram;

pub struct Example {
    /// Its address is `#example=SLUG`, so a slug never changes.
    pub slug: &'static str,
    pub text: &'static str,
}

macro_rules! example {
    ($slug:literal) => {
        Example { slug: $slug, text: include_str!(concat!($slug, ".txt")) }
    };
}

/// In the menu's order. The first is what a first visit shows.
pub static EXAMPLES: &[Example] = &[
    example!("three-processes"),
    example!("six-events"),
    example!("lamport-1978"),
    example!("equal-times"),
    example!("smaller-is-not-before"),
    example!("partial-order"),
    example!("nine-messages"),
    example!("different-rates"),
    example!("different-starts"),
    example!("wall-clocks"),
    example!("lattice"),
    example!("calculator"),
    example!("seven-messages"),
    example!("student-portal"),
    example!("pipes"),
    example!("check-my-program"),
];

impl Example {
    pub fn named(slug: &str) -> Option<&'static Self> {
        EXAMPLES.iter().find(|example| example.slug.eq_ignore_ascii_case(slug))
    }

    /// From the file's first line, so that the menu reads no diagram.
    pub fn title(&self) -> &'static str {
        self.text.lines().next().and_then(|line| line.strip_prefix("title: ")).unwrap_or(self.slug)
    }

    pub fn open(&self) -> Result<Opened, ReadError> {
        notation::read(self.text, &Diagram::default())
    }
}
