//! The Examples menu. To add one, put its file beside this one and its slug in the list.

pub struct Example {
    /// Its address is `#example=SLUG`, so a slug never changes.
    pub slug: &'static str,
    pub text: &'static str,
    /// Present if the text is a log or a program's output.
    pub caption: Option<&'static Caption>,
}

/// What the notation says of itself, and a log has no place for.
pub struct Caption {
    pub title: &'static str,
    pub about: &'static str,
    /// The document that the reader makes of the text, so that the example opens without the reader.
    /// A test keeps the two alike.
    pub read: &'static str,
    pub selection: &'static [&'static str],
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
        slug: "right-program",
        text: include_str!("right-program.log"),
        caption: Some(&Caption {
            title: "A right program’s output",
            about: "A vector clock program printed these lines. Paste what yours prints anywhere on the page.",
            read: include_str!("right-program.json"),
            selection: &[],
        }),
    },
    Example {
        slug: "wrong-program",
        text: include_str!("wrong-program.log"),
        caption: Some(&Caption {
            title: "A wrong program’s output",
            about: "A Lamport clock program printed these lines. Paste what yours prints anywhere on the page.",
            read: include_str!("wrong-program.json"),
            selection: &[],
        }),
    },
    Example {
        slug: "race-in-a-log",
        text: include_str!("race-in-a-log.log"),
        caption: Some(&Caption {
            title: "A race in a log",
            about: "Three clients add 1 to a counter with no lock. Bob and Carol both read 0, so one \
                    write is lost. To find such races, search for “read”, pick one and keep only \
                    those concurrent with it.",
            read: include_str!("race-in-a-log.json"),
            selection: &["Bob#2", "Carol#2"],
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
}
