//! Why a log was refused.

use std::fmt;

use crate::diagram::DiagramError;
use crate::diagram::words::grouped;

pub(super) const MAX_EXECUTIONS: usize = 1_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LogError {
    NoRecords,
    /// No record counts its own host. Holds the first such complaint.
    NoUsableRecords(String),
    /// A group that the regex lacks.
    MissingGroup(&'static str),
    /// Holds the chain of records, spelled out.
    Cycle(String),
    TooManyExecutions,
    FileTooLarge,
    Refused(DiagramError),
}

impl From<DiagramError> for LogError {
    fn from(error: DiagramError) -> Self {
        Self::Refused(error)
    }
}

impl fmt::Display for LogError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoRecords => f.write_str(
                "No records were found. A record is a host, its vector clock in JSON and a text, \
                 like this:\nalice {\"alice\":2, \"bob\":1}\nReceived the reply",
            ),
            Self::NoUsableRecords(first) => write!(f, "No record can be used. {first}"),
            Self::MissingGroup(name) => {
                write!(f, "The regex needs a group named “{name}”, written (?<{name}>…).")
            }
            Self::Cycle(chain) => {
                write!(
                    f,
                    "These clocks form a cycle, so each event would happen before itself: {chain}."
                )
            }
            Self::TooManyExecutions => {
                write!(
                    f,
                    "That is over the limit of {} executions.",
                    grouped(MAX_EXECUTIONS as u64)
                )
            }
            Self::FileTooLarge => f.write_str("That file is larger than the limit of 256 MB."),
            Self::Refused(error) => error.fmt(f),
        }
    }
}
