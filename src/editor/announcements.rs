//! The state of the diagram in words: the hint above it, and what a screen reader says.

use super::{Editor, Purpose, Selection, Subject};
use crate::clocks::vector_text;
use crate::diagram::words::{counted, shortened};
use crate::diagram::{End, EventId, MessageId, Side};
use crate::order::Relation;
use crate::scene::Hit;

impl Editor {
    /// The name and the text of the event under the pointer, which the diagram seldom has room for.
    pub fn hovered_text(&self) -> Option<String> {
        let Hit::Event(event) = self.hover() else { return None };
        let event = self.timeline.diagram().event(event);
        let note = event.note.as_ref().filter(|_| !self.hides_texts())?;
        Some(format!("{}: {}", event.name, shortened(note, 160)))
    }

    /// One line on what to do next.
    pub fn hint(&self) -> &'static str {
        let special = self.playback_hint().or(self.cut_hint()).or(self.practice_hint());
        if let Some(hint) = special.filter(|_| self.aim.is_none()) {
            return hint;
        }
        match (self.aiming(), self.selection) {
            (Some(Purpose::Reattach(_, Side::Send)), _) => {
                "Click where the message starts, or use the arrow keys and Enter."
            }
            (Some(_), _) => "Click where the message arrives, or use the arrow keys and Enter.",
            _ if self.cursor.is_shown && self.run().is_none() => {
                "Arrows move. Enter selects. E adds an event. S sends a message."
            }
            _ if self.run().is_some() => {
                "You are the network. Drag an arrival and the protocol runs again."
            }
            _ if self.view.lanes().processes.is_empty() => "Add a process to begin.",
            _ if self.view.folds().is_some() => "Click a folded run to open it. Drag to pan.",
            _ if self.rearranged.is_some() => {
                "The events are laid out in one total order. No clock has changed."
            }
            (None, Selection::Message(_)) => {
                "Drag the message to shift it, or a handle to move that end."
            }
            _ if self.document().log().is_some() => {
                "Point at an event to read it. Drag to pan, and scroll to zoom."
            }
            _ => "Click a line to add an event. Drag between lines to send a message.",
        }
    }

    /// What is selected and its verdict. The page reads it out whenever it changes.
    pub fn announcement(&self) -> String {
        let diagram = self.diagram();
        match self.selection() {
            Selection::None => String::new(),
            Selection::Event(event) => format!("Selected {}", self.describe_event(event)),
            Selection::Message(message) => format!("Selected {}", self.describe_message(message)),
            Selection::Process(process) => {
                format!("Selected process {}.", diagram.process(process).name)
            }
            Selection::Pair(a, b) => {
                let relation = match self.shown().relation(a, b) {
                    _ if self.hides_answers() => "is selected with",
                    Relation::Before => "happened before",
                    Relation::After => "happened after",
                    Relation::Same | Relation::Concurrent => "is concurrent with",
                };
                format!("{} {relation} {}.", diagram.name(a), diagram.name(b))
            }
        }
    }

    /// Where the keyboard is. The page reads it out whenever it changes.
    pub fn cursor_announcement(&self) -> String {
        let diagram = self.timeline.diagram();
        match (self.aimed_end(), self.cursor()) {
            (Some(End::Event(event)), _) => format!("Aiming at {}.", diagram.name(event)),
            (Some(End::New { process, time }), _) => {
                let line = diagram.events_on(process);
                let before =
                    line[..line.partition_point(|&event| diagram.time(event) <= time)].last();
                let place = before
                    .map_or(String::new(), |&event| format!(", after {}", diagram.name(event)));
                format!("Aiming at a new event on {}{place}.", diagram.process(process).name)
            }
            _ if self.preview.is_some() => String::new(),
            (_, Some(Subject::Event(event))) => self.describe_event(event),
            (_, Some(Subject::Process(process))) => {
                let events = counted(diagram.events_on(process).len(), "event");
                format!("Process {}, {events}.", diagram.process(process).name)
            }
            _ => String::new(),
        }
    }

    fn describe_event(&self, event: EventId) -> String {
        let (timeline, diagram) = (self.shown(), self.diagram());
        let what = format!(
            "{} on {}, {}.",
            diagram.name(event),
            diagram.process_of(event).name,
            diagram.kind(event)
        );
        if self.hides_answers() {
            return what;
        }
        format!(
            "{what} Lamport time {}, vector {}.",
            timeline.lamport(event),
            vector_text(timeline.vector(event))
        )
    }

    fn describe_message(&self, message: MessageId) -> String {
        let diagram = self.diagram();
        let from = diagram.name(diagram.message(message).from);
        match diagram.message(message).receive() {
            Some(to) => format!("the message from {from} to {}.", diagram.name(to)),
            None => format!("the lost message from {from}."),
        }
    }
}
