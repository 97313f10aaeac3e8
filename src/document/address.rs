//! What the fragment of the page's address asks for.

use super::error::cited;
use super::examples::{EXAMPLES, Example};
use super::{Document, Opened, ReadError, link};
use crate::diagram::words::listed;
use crate::protocols::{PROTOCOLS, Run, Setup};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Address {
    /// `#d=…`, a shared document.
    Link(String),
    /// `#example=SLUG`.
    Example(String),
    /// `#protocol=SLUG`.
    Protocol(String),
}

impl Address {
    /// With or without the `#`. `None` if the fragment is empty or not Lightcone's.
    pub fn parse(fragment: &str) -> Option<Self> {
        // A redirect through a link checker encodes what was already encoded.
        let fragment = percent_decoded(&percent_decoded(fragment));
        let fragment = fragment.trim().trim_start_matches('#');
        let (key, value) = fragment.split_once('=').unwrap_or((fragment, ""));
        let slug = || {
            let end = value.find(|c: char| !c.is_alphanumeric() && c != '-');
            value[..end.unwrap_or(value.len())].to_ascii_lowercase()
        };
        match key.to_ascii_lowercase().as_str() {
            "d" => Some(Self::Link(value.to_owned())),
            "example" => Some(Self::Example(slug())),
            "protocol" => Some(Self::Protocol(slug())),
            _ => None,
        }
    }

    /// The fragment that opens exactly this document, if it is an example or a default run.
    pub fn fragment_for(document: &Document) -> Option<String> {
        let fragment = match &document.run {
            Some(run) => format!("#protocol={}", run.protocol().slug),
            None => {
                let example =
                    EXAMPLES.iter().find(|example| example.title() == &*document.title)?;
                format!("#example={}", example.slug)
            }
        };
        (Self::parse(&fragment)?.open().ok()?.document == *document).then_some(fragment)
    }

    pub fn open(&self) -> Result<Opened, ReadError> {
        match self {
            Self::Link(value) => link::open(value),
            Self::Example(slug) => match Example::named(slug) {
                Some(example) => example.open(),
                None => Err(unknown("example", slug, EXAMPLES.iter().map(|e| e.slug).collect())),
            },
            Self::Protocol(slug) => {
                let slugs = || PROTOCOLS.iter().map(|protocol| protocol.slug).collect();
                let setup =
                    Setup::default_for(slug).ok_or_else(|| unknown("protocol", slug, slugs()))?;
                let document = Document::of_run(Run::of(setup).map_err(ReadError::new)?);
                Ok(Opened { document, ..Opened::default() })
            }
        }
    }
}

fn unknown(kind: &str, slug: &str, known: Vec<&str>) -> ReadError {
    ReadError::new(format!("There is no {kind} named {}.", cited(slug)))
        .mend(format!("The {kind}s are {}.", listed(&known, 6)))
}

fn percent_decoded(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or("").as_bytes().to_vec();
    for piece in pieces {
        let (byte, rest) = match piece.get(..2).map(|hex| u8::from_str_radix(hex, 16)) {
            Some(Ok(byte)) => (byte, &piece[2..]),
            _ => (b'%', piece),
        };
        bytes.push(byte);
        bytes.extend_from_slice(rest.as_bytes());
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
