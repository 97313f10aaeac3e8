//! Says which thing each event uses, so that only events that use the same one can race.

use super::fields;
use super::query::{Query, Regex, Term, Test};
use super::regexes::RegexDesk;
use crate::diagram::{Diagram, EventId};

const NOT_A_KEY: &str = "Give one field’s name, such as key, or one regex, such as /key (\\w+)/.";

/// Where an event's key is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Grouping {
    Field(String),
    /// What the regex captures, or all that it matches if it has no group. It is tried on that
    /// field, or else as a query's regex is.
    Capture(Option<String>, Regex),
}

impl Grouping {
    /// `None` for a blank text. The error is a sentence for the user.
    pub fn parse(text: &str) -> Result<Option<Self>, String> {
        let Query { mut terms, .. } = Query::parse(text)?;
        let Some(Term { field, test, written, is_negated }) = terms.pop() else { return Ok(None) };
        match (field, test) {
            _ if is_negated || !terms.is_empty() => Err(NOT_A_KEY.into()),
            (field, Test::Regex(regex)) => Ok(Some(Self::Capture(field, regex))),
            (Some(field), Test::Present) => Ok(Some(Self::Field(field))),
            (None, Test::Contains(_)) if !written.starts_with('/') => {
                Ok(Some(Self::Field(text.trim().trim_matches(['"', '“', '”']).to_owned())))
            }
            _ => Err(NOT_A_KEY.into()),
        }
    }

    /// For each event, its key if it has one.
    pub(super) async fn keys<'a>(
        &self,
        diagram: &'a Diagram,
        events: &[EventId],
        desk: &RegexDesk,
    ) -> Result<Vec<Option<&'a str>>, String> {
        Ok(match self {
            Self::Field(name) => {
                events.iter().map(|&it| fields::value(diagram, it, name)).collect()
            }
            Self::Capture(field, regex) => {
                let matches = desk.first_matches(diagram, events, (field.as_deref(), regex), true);
                matches.await?.into_iter().map(|it| it.map(|it| &it.text[it.place])).collect()
            }
        })
    }
}
