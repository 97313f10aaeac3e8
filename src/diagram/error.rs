//! Why a diagram or an edit was refused.

use std::fmt;

use super::{EventId, Limit, MessageId, Text};
use crate::diagram::words::{grouped, spelled_chain};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DiagramError {
    EmptyName,
    DuplicateProcess(Text),
    DuplicateEvent(Text),
    ZeroStep,
    MisplacedEnd,
    PastLimit(Limit),
    /// From a builder: each event leads to the next, and the last to the first.
    Cycle(Vec<(EventId, Text)>),
    /// From an edit: these events already lead from the would-be receive to the would-be send.
    WouldCycle(Vec<(EventId, Text)>),
    /// This message already joins the two events.
    Double(MessageId),
    /// Between the event's messages there is no free position on that line.
    NoRoom,
    /// The edit names something that the diagram does not have.
    Gone,
}

impl fmt::Display for DiagramError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EmptyName => f.write_str("A name cannot be empty."),
            Self::DuplicateProcess(name) => write!(f, "There is already a process named “{name}”."),
            Self::DuplicateEvent(name) => write!(f, "There is already an event named “{name}”."),
            Self::ZeroStep => {
                f.write_str("A step must be at least 1, or the clock would never increase.")
            }
            Self::MisplacedEnd => f.write_str(
                "A band must end at a later event of the same process, and a tag cannot have an \
                 end.",
            ),
            Self::PastLimit(limit) => {
                write!(f, "That is over the limit of {} {}.", grouped(limit.max()), limit.subject())
            }
            Self::Cycle(events) => {
                let names = events.iter().chain(events.first()).map(|(_, name)| &**name);
                let chain = spelled_chain(&names.collect::<Vec<&str>>());
                write!(f, "These events form a cycle, so each would happen before itself: {chain}.")
            }
            Self::WouldCycle(events) => {
                f.write_str("That message would arrive before it was sent, which makes a cycle")?;
                if events.is_empty() {
                    return f.write_str(". Let it arrive later on the line.");
                }
                let names: Vec<&str> = events.iter().map(|(_, name)| &**name).collect();
                write!(f, ": {} already leads from its arrival to its send.", spelled_chain(&names))
            }
            Self::Double(_) => f.write_str("That message is already there."),
            Self::NoRoom => f.write_str("There is no room for that. Use Tidy to make room."),
            Self::Gone => f.write_str("That is no longer in the diagram."),
        }
    }
}
