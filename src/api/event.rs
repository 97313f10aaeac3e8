//! One event and one message of a diagram.

use std::fmt;

use crate::clocks::Timeline;
use crate::diagram::{EventId, MessageId};

/// An event of a [`Diagram`](crate::Diagram), with its clocks.
///
/// ```
/// let diagram = lightcone::Diagram::open("P1: a b \n P2: c \n b -> c")?;
/// let c = diagram.event("c")?;
/// assert_eq!((c.process(), c.lamport(), c.vector()), ("P2", 3, &[2, 1][..]));
/// assert_eq!(c.lamport_working(), "max(0, 2) + 1 = 3");
/// # Ok::<(), lightcone::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Event<'a> {
    timeline: &'a Timeline,
    id: EventId,
}

impl<'a> Event<'a> {
    pub(super) fn new(timeline: &'a Timeline, id: EventId) -> Self {
        Self { timeline, id }
    }

    /// No other event of the diagram has it.
    pub fn name(&self) -> &'a str {
        self.timeline.diagram().name(self.id)
    }

    /// The name of its process.
    pub fn process(&self) -> &'a str {
        &self.timeline.diagram().process_of(self.id).name
    }

    /// A person's note, a log's text, or what a protocol did here.
    pub fn note(&self) -> Option<&'a str> {
        self.timeline.diagram().event(self.id).note.as_deref()
    }

    /// The file that it was read from and the line there, counted from 1, for a log or a program's output.
    pub fn source(&self) -> Option<(&'a str, u32)> {
        let origin = self.timeline.diagram().event(self.id).origin.as_ref()?;
        Some((&origin.file, origin.line))
    }

    /// Its Lamport time, under the diagram's receive rule.
    pub fn lamport(&self) -> u64 {
        self.timeline.lamport(self.id)
    }

    /// Its vector, with an entry for each of [`Diagram::processes`](crate::Diagram::processes).
    pub fn vector(&self) -> &'a [u32] {
        self.timeline.vector(self.id)
    }

    /// The arithmetic that gives its Lamport time, for people to read.
    pub fn lamport_working(&self) -> String {
        self.timeline.lamport_working(self.id)
    }

    /// The arithmetic that gives its vector, for people to read.
    pub fn vector_working(&self) -> String {
        self.timeline.vector_working(self.id).to_string()
    }
}

impl fmt::Debug for Event<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on {}: {} {:?}", self.name(), self.process(), self.lamport(), self.vector())
    }
}

/// A message of a [`Diagram`](crate::Diagram).
///
/// ```
/// let diagram = lightcone::Diagram::open("P1: a \n a -> lost: hello")?;
/// let message = diagram.messages().next().unwrap();
/// assert_eq!((message.send().name(), message.label()), ("a", Some("hello")));
/// assert!(message.receive().is_none());
/// # Ok::<(), lightcone::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Message<'a> {
    timeline: &'a Timeline,
    id: MessageId,
}

impl<'a> Message<'a> {
    pub(super) fn new(timeline: &'a Timeline, id: MessageId) -> Self {
        Self { timeline, id }
    }

    /// The event that sends it.
    pub fn send(&self) -> Event<'a> {
        Event::new(self.timeline, self.timeline.diagram().message(self.id).from)
    }

    /// The event that receives it, unless it is lost.
    pub fn receive(&self) -> Option<Event<'a>> {
        Some(Event::new(self.timeline, self.timeline.diagram().message(self.id).receive()?))
    }

    /// Whether it was read from a program's output that would allow another send for its receive.
    pub fn is_guess(&self) -> bool {
        self.timeline.diagram().message(self.id).is_guess
    }

    /// The text on its arrow.
    pub fn label(&self) -> Option<&'a str> {
        self.timeline.diagram().message(self.id).label.as_deref()
    }
}

impl fmt::Debug for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} -> {}", self.send().name(), self.receive().map_or("lost", |it| it.name()))
    }
}
