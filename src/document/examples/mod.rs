//! The Examples menu. To add one, put its file beside this one and its slug in the list.

use std::rc::Rc;

use super::{Document, Opened, ReadError};
use crate::diagram::Diagram;
use crate::import::log::{Load, LogFile};
use crate::import::notation;

pub struct Example {
    /// Its address is `#example=SLUG`, so a slug never changes.
    pub slug: &'static str,
    pub text: &'static str,
    /// Present if the text is a log.
    caption: Option<&'static Caption>,
}

/// What the notation says of itself, and a log has no place for.
struct Caption {
    title: &'static str,
    about: &'static str,
    pair: [&'static str; 2],
}

macro_rules! example {
    ($slug:literal) => {
        Example { slug: $slug, text: include_str!(concat!($slug, ".txt")), caption: None }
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
    Example {
        slug: "race-in-a-log",
        text: include_str!("race-in-a-log.log"),
        caption: Some(&Caption {
            title: "A race in a log",
            about: "Three clients add 1 to a counter with no lock. Bob and Carol both read 0, so one \
                    write is lost. To find such races, search for “read”, pick one and keep only \
                    those concurrent with it.",
            pair: ["Bob#2", "Carol#2"],
        }),
    },
];

impl Example {
    pub fn named(slug: &str) -> Option<&'static Self> {
        EXAMPLES.iter().find(|example| example.slug.eq_ignore_ascii_case(slug))
    }

    /// From the file's first line, so that the menu reads no diagram.
    pub fn title(&self) -> &'static str {
        let written = self.text.lines().next().and_then(|line| line.strip_prefix("title: "));
        self.caption.map(|caption| caption.title).or(written).unwrap_or(self.slug)
    }

    /// Whether `about` is what some example says of itself.
    pub fn is_caption(about: &str) -> bool {
        EXAMPLES.iter().any(|example| {
            let written = example.text.lines().find_map(|line| line.strip_prefix("about: "));
            let start = example.caption.map(|caption| caption.about).or(written);
            start.is_some_and(|start| about.starts_with(start))
        })
    }

    pub fn open(&self) -> Result<Opened, ReadError> {
        let Some(caption) = self.caption else {
            return notation::read(self.text, &Diagram::default());
        };
        let file = LogFile { name: format!("{}.log", self.slug).into(), text: self.text.into() };
        let loaded = Load::new(vec![file].into(), Vec::new()).finish();
        let loaded = loaded.map_err(|error| ReadError::new(error.to_string()))?;
        let document = Document {
            about: caption.about.into(),
            log: Some(Rc::new(loaded.report)),
            ..Document::drawing(caption.title, loaded.diagram)
        };
        Ok(Opened { document, selection: caption.pair.map(Into::into).into(), notes: Vec::new() })
    }
}
