//! Where the keyboard is in the diagram.

use crate::diagram::{Diagram, EventId, ProcessId};
use crate::editor::{Change, Editor, Selection, Subject};

#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    process: Option<ProcessId>,
    /// None on the process's name.
    event: Option<EventId>,
    /// It shows only while the keyboard is in use in the diagram.
    pub is_shown: bool,
}

impl Cursor {
    pub fn put_on(&mut self, diagram: &Diagram, event: EventId) {
        (self.process, self.event) = (Some(diagram.event(event).process), Some(event));
    }

    pub fn put_on_name(&mut self, process: ProcessId) {
        (self.process, self.event) = (Some(process), None);
    }

    /// After undo or redo it is where it was in that version, so that a key does again what it did.
    pub fn back_at(self, earlier: Self) -> Self {
        Self { is_shown: self.is_shown, ..earlier }
    }

    /// From an event that is gone, the cursor falls back to the one before it.
    pub fn after(mut self, change: &Change) -> Self {
        let (before, after) = change.diagrams();
        let earlier = std::iter::successors(self.event, |&event| before.previous(event));
        self.event = earlier.take(3).find_map(|event| change.event(event));
        self.process = match self.event {
            Some(event) => Some(after.event(event).process),
            None => self.process.and_then(|process| change.process(process)),
        };
        self
    }
}

impl Editor {
    /// What the cursor is on, if it shows.
    pub fn cursor(&self) -> Option<Subject> {
        if !self.cursor.is_shown {
            return None;
        }
        self.cursor.event.map(Subject::Event).or(self.cursor_process().map(Subject::Process))
    }

    fn cursor_process(&self) -> Option<ProcessId> {
        self.cursor.process.or(self.view.lanes().processes.first().copied())
    }

    pub fn show_cursor(&mut self, is_shown: bool) {
        self.cursor.is_shown = is_shown;
    }

    /// A button acts on the selection, wherever the cursor was left and whatever was drawn since.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn turn_to_selection(&mut self) {
        (self.cursor.is_shown, self.touched) = (false, None);
    }

    pub fn move_cursor_along(&mut self, is_later: bool) {
        let Some(process) = self.cursor_process() else { return };
        let diagram = self.timeline.diagram();
        let event = match (self.cursor.event, is_later) {
            (Some(event), true) => diagram.next(event).or(Some(event)),
            (Some(event), false) => diagram.previous(event),
            (None, true) => diagram.events_on(process).first().copied(),
            (None, false) => None,
        };
        self.put_cursor(process, event);
    }

    pub fn move_cursor_across(&mut self, is_down: bool) {
        let Some(process) = self.cursor_process().map(|from| self.lane_beside(from, is_down))
        else {
            return;
        };
        let x = self.cursor.event.map(|event| self.view.viewport().x(self.diagram().time(event)));
        let event = x.and_then(|x| self.bare_frame(self.shown()).nearest_event(process, x));
        self.put_cursor(process, event);
    }

    /// The shown process above or below, or the same one at the edge.
    pub fn lane_beside(&self, process: ProcessId, is_down: bool) -> ProcessId {
        let lanes = &self.view.lanes().processes;
        let lane = lanes.iter().position(|&other| other == process);
        let beside = lane.map_or(0, |lane| if is_down { lane + 1 } else { lane.saturating_sub(1) });
        lanes.get(beside).copied().unwrap_or(process)
    }

    pub fn put_cursor(&mut self, process: ProcessId, event: Option<EventId>) {
        self.cursor = Cursor { process: Some(process), event, is_shown: true };
        match event {
            Some(event) => self.reveal(event),
            None => self.reveal_process(process),
        }
    }

    /// Selects the cursor's event's messages, one after the other.
    pub fn select_next_message(&mut self) {
        let Some(event) = self.cursor.event else { return };
        let diagram = self.timeline.diagram();
        let messages = [diagram.outgoing(event), diagram.incoming(event)].concat();
        let current =
            messages.iter().position(|&message| self.selection == Selection::Message(message));
        match messages.get(current.map_or(0, |index| (index + 1) % messages.len())) {
            Some(&message) => {
                self.select(Selection::Message(message));
                self.cursor.is_shown = false;
            }
            None => self.show_notice("This event does not send or receive a message."),
        }
    }
}
