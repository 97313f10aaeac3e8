//! Renaming in place: an event, a process, or a message's label.

use crate::diagram::words::shortened;
use crate::diagram::{Edit, EventId, Process, Text};
use crate::editor::{Command, Editor, Selection, Subject};
use crate::scene::Point;

impl Editor {
    pub fn renaming(&self) -> Option<Subject> {
        self.renaming
    }

    /// Whether a letter or a digit is the start of a name. People click a thing and type its name, and
    /// those letters must not run as commands. Once the keyboard's cursor shows, they are commands.
    pub fn awaits_name(&self) -> bool {
        let is_clicked = self.is_name_next || matches!(self.selection, Selection::Process(_));
        let can_rename = self.can(Command::Rename) || self.touched.is_some() && self.can_draw();
        is_clicked
            && can_rename
            && !self.cursor.is_shown
            && !self.is_busy()
            && !self.is_on_display()
    }

    pub fn start_renaming(&mut self, subject: Subject) {
        self.cancel_unfinished();
        match subject {
            Subject::Event(event) => self.reveal(event),
            Subject::Message(message) => self.reveal(self.diagram().message(message).from),
            Subject::Process(process) => self.reveal_process(process),
            Subject::Group => return,
        }
        self.renaming = Some(subject);
    }

    /// The text to start from, and the middle of the box that it is typed in.
    pub fn rename_box(&self) -> Option<(Text, Point)> {
        let (diagram, frame) = (self.diagram(), self.bare_frame(self.shown()));
        Some(match self.renaming? {
            Subject::Group => return None,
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
            None | Some(Subject::Group) => return,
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

    /// For the Enter key. A name that another event has is refused once, and then the two swap.
    pub fn enter_name(&mut self, text: &str) {
        let other = self.diagram().event_named(text.trim());
        let (Some(Subject::Event(event)), Some(other)) = (self.renaming, other) else {
            return self.finish_renaming(text);
        };
        if self.notice.as_ref().is_some_and(|notice| notice.events == [other]) {
            self.edit(&Edit::SwapNames(event, other));
            return;
        }
        self.finish_renaming(text);
        if let Some(notice) = self.notice.as_mut().filter(|_| self.renaming.is_some()) {
            notice.text =
                format!("{} Press Enter again to swap the two names.", notice.text).into();
            notice.events = vec![other];
        }
    }

    /// Takes the name, and goes on to the next event or the last: along the line, and then to another.
    /// An event that is still to come gives its name up, and gets this one's until its turn.
    pub fn rename_onward(&mut self, text: &str, is_forward: bool) {
        let Some(Subject::Event(event)) = self.renaming else { return self.finish_renaming(text) };
        let timeline = self.timeline.clone();
        let diagram = timeline.diagram();
        let events = self.view.lanes().processes.iter().flat_map(|&it| diagram.events_on(it));
        let mut events: Vec<EventId> = events.copied().collect();
        if !is_forward {
            events.reverse();
        }
        let to_come = events.rsplit(|&other| other == event).next().unwrap_or_default();
        match diagram.event_named(text.trim()).filter(|other| to_come.contains(other)) {
            Some(other) => {
                self.edit(&Edit::SwapNames(event, other));
                let [old, new] = [event, other].map(|it| shortened(diagram.name(it), 20));
                self.show_notice(format!(
                    "Another event was already named {new}. It is now named {old}, until you \
                     rename it."
                ));
            }
            None => self.finish_renaming(text),
        }
        if let (Some(&next), None) = (to_come.first(), self.renaming) {
            self.select(Selection::Event(next));
            self.start_renaming(Subject::Event(next));
        }
    }

    /// For a click somewhere else. A name that is refused is given up, and the user is told why.
    pub fn leave_renaming(&mut self, text: &str) {
        self.finish_renaming(text);
        if self.renaming.take().is_some() {
            let reason = self.notice.as_ref().map_or("", |notice| &notice.text);
            self.show_error(format!("{reason} The name was not changed."));
            self.hold_problem();
        }
    }

    pub fn stop_renaming(&mut self) {
        self.renaming = None;
    }
}
