//! Renaming in place: an event, a process, or a message's label.

use crate::diagram::{Edit, Process, Text};
use crate::editor::{Editor, Subject};
use crate::scene::Point;

impl Editor {
    pub fn renaming(&self) -> Option<Subject> {
        self.renaming
    }

    pub fn start_renaming(&mut self, subject: Subject) {
        self.cancel_unfinished();
        match subject {
            Subject::Event(event) => self.reveal(event),
            Subject::Message(message) => self.reveal(self.diagram().message(message).from),
            Subject::Process(process) => self.reveal_process(process),
        }
        self.renaming = Some(subject);
    }

    /// The text to start from, and the middle of the box that it is typed in.
    pub fn rename_box(&self) -> Option<(Text, Point)> {
        let (diagram, frame) = (self.diagram(), self.bare_frame(self.shown()));
        Some(match self.renaming? {
            Subject::Event(event) => {
                (diagram.name(event).clone(), frame.point(event)?.moved(0.0, -31.0))
            }
            Subject::Process(process) => {
                let at = Point::new(0.0, frame.viewport.y(self.lane_of(process)?));
                (diagram.process(process).name.clone(), at)
            }
            Subject::Message(id) => {
                let message = diagram.message(id);
                let from = frame.point(message.from)?;
                let to = message.receive().and_then(|receive| frame.point(receive));
                (message.label.clone().unwrap_or_default(), from.between(to.unwrap_or(from), 0.5))
            }
        })
    }

    /// A name that is refused leaves the box open.
    pub fn finish_renaming(&mut self, text: &str) {
        let edit = match self.renaming {
            None => return,
            Some(Subject::Event(event)) => Edit::RenameEvent(event, text.into()),
            Some(Subject::Message(message)) => Edit::LabelMessage(message, text.into()),
            Some(Subject::Process(id)) => Edit::SetProcess(
                id,
                Process { name: text.into(), ..self.diagram().process(id).clone() },
            ),
        };
        if self.edit(&edit) {
            self.renaming = None;
        }
    }

    pub fn stop_renaming(&mut self) {
        self.renaming = None;
    }
}
