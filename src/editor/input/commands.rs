//! Each command once: its label, keys, availability and effect. Buttons, shortcuts and help read this.

use crate::diagram::{Diagram, Edit, GAP, Side};
use crate::document::{Document, Opened};
use crate::editor::{Editor, Purpose, Selection, Subject};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Undo,
    Redo,
    Delete,
    Cancel,
    Help,
    Left,
    Right,
    Up,
    Down,
    Select,
    Swap,
    AddEvent,
    Send,
    AddProcess,
    Rename,
    Earlier,
    Later,
    Raise,
    Lower,
    NextMessage,
    MoveSend,
    MoveArrival,
    Lose,
    ZoomIn,
    ZoomOut,
    Fit,
    PanLeft,
    PanRight,
    Play,
    StepBack,
    StepForward,
    New,
}

/// Where a command's keys work. Plain letters work only in the diagram, so that they surprise nobody.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Page,
    Diagram,
}

pub struct Entry {
    pub command: Command,
    pub scope: Scope,
    pub label: &'static str,
    /// The first is the one that help shows. Ctrl also stands for ⌘.
    pub keys: &'static [&'static str],
    pub help: &'static str,
}

macro_rules! commands {
    ($($command:ident, $scope:ident, $label:literal, $keys:expr, $help:literal;)*) => {
        &[$(Entry { command: Command::$command, scope: Scope::$scope, label: $label, keys: &$keys, help: $help }),*]
    };
}

/// In the order of [`Command`].
pub const COMMANDS: &[Entry] = commands! {
    Undo, Page, "Undo", ["Ctrl+Z"], "Undo";
    Redo, Page, "Redo", ["Ctrl+Shift+Z", "Ctrl+Y"], "Redo";
    Delete, Page, "Delete", ["Delete", "Backspace"], "Remove the event, message or process";
    Cancel, Page, "Cancel", ["Escape"], "Cancel the drag, or clear the selection";
    Help, Page, "Help", ["?"], "Show this help";
    Left, Diagram, "Left", ["←"], "Go to the previous event";
    Right, Diagram, "Right", ["→"], "Go to the next event";
    Up, Diagram, "Up", ["↑"], "Go to the process above";
    Down, Diagram, "Down", ["↓"], "Go to the process below";
    Select, Diagram, "Select", ["Enter", " "], "Select; a second event makes a pair";
    Swap, Diagram, "Swap the two events", ["X"], "Swap the pair";
    AddEvent, Diagram, "Add event", ["E"], "Add an event after this one";
    Send, Diagram, "Send to…", ["S"], "Send a message: aim with the arrows, then Enter";
    AddProcess, Diagram, "+ Add process", ["P"], "Add a process";
    Rename, Diagram, "Rename", ["F2", "R"], "Rename, or label a message";
    Earlier, Diagram, "Earlier", ["Shift+←"], "Move it earlier";
    Later, Diagram, "Later", ["Shift+→"], "Move it later";
    Raise, Diagram, "Move up", ["Shift+↑"], "Move the process up";
    Lower, Diagram, "Move down", ["Shift+↓"], "Move the process down";
    NextMessage, Diagram, "Next message", ["M"], "Select this event's messages in turn";
    MoveSend, Diagram, "Move send…", ["["], "Re-attach the message's send";
    MoveArrival, Diagram, "Move arrival…", ["]"], "Re-attach the message's arrival";
    Lose, Diagram, "Mark lost", ["L"], "Mark the message lost";
    ZoomIn, Diagram, "Zoom in", ["+", "="], "Zoom in";
    ZoomOut, Diagram, "Zoom out", ["-"], "Zoom out";
    Fit, Diagram, "Fit", ["F"], "Fit the whole diagram";
    PanLeft, Diagram, "Pan left", ["PageUp"], "Pan to earlier events";
    PanRight, Diagram, "Pan right", ["PageDown"], "Pan to later events";
    Play, Diagram, "Play", ["K"], "Play or pause";
    StepBack, Diagram, "Step back", [","], "Step playback back";
    StepForward, Diagram, "Step forward", ["."], "Step playback forward";
    New, Page, "New", [], "";
};

impl Command {
    pub fn entry(self) -> &'static Entry {
        &COMMANDS[self as usize]
    }

    /// `chord` is spelled as in [`COMMANDS`].
    pub fn for_key(chord: &str, scope: Scope) -> Option<Self> {
        let entry =
            COMMANDS.iter().find(|entry| entry.scope == scope && entry.keys.contains(&chord));
        entry.map(|entry| entry.command)
    }
}

impl Editor {
    pub fn can(&self, command: Command) -> bool {
        let is_drawing = self.document().run().is_none();
        let subject = self.subject();
        let is_message = matches!(subject, Some(Subject::Message(_)));
        let is_event = matches!(subject, Some(Subject::Event(_)));
        let diagram = self.timeline.diagram();
        let row = self.subject_process().map(|process| diagram.row(process));
        match command {
            Command::Undo => self.history.can_undo(),
            Command::Redo => self.history.can_redo(),
            Command::Delete => is_message || (is_drawing && subject.is_some()),
            Command::Rename => is_drawing && subject.is_some(),
            Command::Swap => self.selection.second().is_some(),
            Command::AddProcess => is_drawing && !self.hides_answers(),
            Command::AddEvent => is_drawing && row.is_some(),
            Command::Send => is_drawing && row.is_some(),
            Command::Earlier | Command::Later => is_event || is_message,
            Command::Raise => is_drawing && row.is_some_and(|row| row > 0),
            Command::Lower => {
                is_drawing && row.is_some_and(|row| row + 1 < diagram.processes().len())
            }
            Command::MoveSend | Command::MoveArrival => is_drawing && is_message,
            Command::Lose => is_message,
            _ => true,
        }
    }

    pub fn command(&mut self, command: Command) {
        let is_aiming = self.aim.is_some();
        let steers = matches!(
            command,
            Command::Left | Command::Right | Command::Up | Command::Down | Command::Select
        );
        let looks = matches!(
            command,
            Command::ZoomIn
                | Command::ZoomOut
                | Command::Fit
                | Command::PanLeft
                | Command::PanRight
        );
        let was_busy = !(looks || (is_aiming && steers)) && self.cancel_unfinished();
        let had_notice = self.notice.take().is_some();
        if !self.can(command) {
            return;
        }
        let width = self.view.viewport().width;
        match command {
            // Undo in the middle of a drag takes back just that drag.
            Command::Undo | Command::Cancel if was_busy => {}
            Command::Cancel if had_notice || self.stop_playback() => {}
            Command::Play => self.toggle_playing(),
            Command::StepBack | Command::StepForward => {
                self.step_playback(command == Command::StepForward)
            }
            Command::Cancel => self.select(Selection::None),
            Command::Undo => self.undo(),
            Command::Redo => self.redo(),
            Command::Help => self.panels.is_help_open = true,
            Command::New => {
                let document = Document::drawing("", Diagram::with_processes(3));
                self.open(Opened { document, ..Opened::default() });
            }
            Command::Left | Command::Right if is_aiming => {
                self.move_aim_along(command == Command::Right)
            }
            Command::Up | Command::Down if is_aiming => {
                self.move_aim_across(command == Command::Down)
            }
            Command::Select if is_aiming => self.finish_aim(),
            Command::Left | Command::Right => self.move_cursor_along(command == Command::Right),
            Command::Up | Command::Down => self.move_cursor_across(command == Command::Down),
            Command::Swap => {
                self.select(Selection::of(self.selection.second(), self.selection.first()))
            }
            Command::AddProcess => self.add_process(),
            Command::Earlier | Command::Later => self.nudge(command == Command::Later),
            Command::NextMessage => self.select_next_message(),
            Command::MoveSend => self.start_reattaching(Side::Send),
            Command::MoveArrival => self.start_reattaching(Side::Receive),
            Command::ZoomIn => self.zoom(1.4, self.zoom_centre()),
            Command::ZoomOut => self.zoom(1.0 / 1.4, self.zoom_centre()),
            Command::Fit => self.fit(),
            Command::PanLeft => self.pan(width * 0.6, 0.0),
            Command::PanRight => self.pan(width * -0.6, 0.0),
            _ => self.act_on_subject(command),
        }
    }

    fn act_on_subject(&mut self, command: Command) {
        let Some(subject) = self.subject() else { return };
        let is_run = self.document().run().is_some();
        let edit = match (command, subject) {
            (Command::Select, Subject::Event(event)) => return self.pick(event),
            (Command::Select, Subject::Process(process)) => {
                return self.select(Selection::Process(process));
            }
            (Command::Rename, _) => return self.start_renaming(subject),
            (Command::Send, Subject::Event(event)) => return self.start_aim(Purpose::Send(event)),
            (Command::AddEvent | Command::Send, _) => {
                return self.add_event_after(subject, command);
            }
            (Command::Delete | Command::Lose, Subject::Message(message)) if is_run => {
                return self.toggle_dropped(message);
            }
            (Command::Lose, Subject::Message(message)) => Edit::LoseMessage(message),
            (Command::Delete, Subject::Message(message)) => Edit::RemoveMessage(message),
            (Command::Delete, Subject::Event(event)) => Edit::RemoveEvent(event),
            (Command::Delete, Subject::Process(process)) => Edit::RemoveProcess(process),
            (Command::Raise | Command::Lower, _) => {
                let Some(process) = self.subject_process() else { return };
                let beside = self.lane_beside(process, command == Command::Lower);
                Edit::MoveProcess { process, row: self.timeline.diagram().row(beside) }
            }
            _ => return,
        };
        self.edit(&edit);
    }

    fn subject_process(&self) -> Option<crate::diagram::ProcessId> {
        match self.subject()? {
            Subject::Event(event) => Some(self.timeline.diagram().event(event).process),
            Subject::Process(process) => Some(process),
            Subject::Message(_) => None,
        }
    }

    /// After the subject's event, or at the end of its process. `Send` goes on to aim from there.
    fn add_event_after(&mut self, subject: Subject, command: Command) {
        let Some(process) = self.subject_process() else { return };
        let diagram = self.timeline.diagram();
        let before = match subject {
            Subject::Event(event) => Some(event),
            _ => diagram.events_on(process).last().copied(),
        };
        let start = diagram.span().map_or(0, |span| span.0 + GAP / 2);
        let time = before.map_or(start, |event| self.time_beside(event, true));
        if let Some((Some(event), _)) = self.edit_adding(&Edit::AddEvent { process, time }) {
            self.cursor.put_on(self.timeline.diagram(), event);
            self.reveal(event);
            if command == Command::Send {
                self.start_aim(Purpose::Send(event));
            }
        }
    }

    fn add_process(&mut self) {
        if self.edit(&Edit::AddProcess)
            && let Some(&process) = self.diagram().processes().last()
        {
            self.cursor.put_on_name(process);
            self.refit_lanes();
            self.reveal_process(process);
        }
    }
}
