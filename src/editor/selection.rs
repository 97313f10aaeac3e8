//! What is selected, and how it outlives a change of the document.

use super::{Change, Editor, Tab};
use crate::diagram::{Diagram, EventId, MessageId, ProcessId, Text};
use crate::document::Document;
use crate::scene::Hit;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Selection {
    #[default]
    None,
    Event(EventId),
    /// Two different events. The first one's past and future are shaded.
    Pair(EventId, EventId),
    Message(MessageId),
    Process(ProcessId),
}

/// The one thing that a command such as Delete acts on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Event(EventId),
    Message(MessageId),
    Process(ProcessId),
}

impl Selection {
    pub fn of(first: Option<EventId>, second: Option<EventId>) -> Self {
        match (first, second) {
            (Some(first), Some(second)) if first != second => Self::Pair(first, second),
            _ => first.or(second).map_or(Self::None, Self::Event),
        }
    }

    pub fn first(self) -> Option<EventId> {
        match self {
            Self::Event(first) | Self::Pair(first, _) => Some(first),
            _ => None,
        }
    }

    pub fn second(self) -> Option<EventId> {
        match self {
            Self::Pair(_, second) => Some(second),
            _ => None,
        }
    }

    pub fn message(self) -> Option<MessageId> {
        match self {
            Self::Message(message) => Some(message),
            _ => None,
        }
    }
}

/// Finds in one document what was meant in another. Each comes with a diagram that has its index built.
pub(super) struct Passage<'a> {
    pub from: (&'a Document, &'a Diagram),
    pub to: (&'a Document, &'a Diagram),
    pub change: Change,
}

impl Passage<'_> {
    pub fn event(&self, event: EventId) -> Option<EventId> {
        match (self.change, self.from.0.run(), self.to.0.run()) {
            (Change::Replaced, ..) => None,
            (_, Some(from), Some(to)) => to.event_with(from.key(event)?),
            (Change::Edited, ..) => Some(event).filter(|&event| self.to.1.has_event(event)),
            _ => self.to.1.event_named(self.from.1.name(event)),
        }
    }

    pub fn process(&self, process: ProcessId) -> Option<ProcessId> {
        match self.change {
            Change::Replaced => None,
            Change::Edited => Some(process).filter(|&process| self.to.1.has_process(process)),
            _ => self.to.1.process_named(&self.from.1.process(process).name),
        }
    }

    fn message(&self, id: MessageId) -> Option<MessageId> {
        match (self.change, self.from.0.run(), self.to.0.run()) {
            (_, Some(from), Some(to)) => to.message_with(from.message_key(id)?),
            (Change::Edited, ..) => Some(id).filter(|&id| self.to.1.has_message(id)),
            _ => {
                let message = self.from.1.message(id);
                let receive = message.receive().and_then(|receive| self.event(receive));
                let sent = self.to.1.outgoing(self.event(message.from)?);
                sent.iter().copied().find(|&other| self.to.1.message(other).receive() == receive)
            }
        }
    }

    pub fn selection(&self, selection: Selection) -> Selection {
        match selection {
            Selection::Message(id) => self.message(id).map_or(Selection::None, Selection::Message),
            Selection::Process(id) => self.process(id).map_or(Selection::None, Selection::Process),
            _ => {
                let follow = |event: Option<EventId>| self.event(event?);
                Selection::of(follow(selection.first()), follow(selection.second()))
            }
        }
    }
}

impl Editor {
    /// In terms of [`Self::shown`].
    pub fn selection(&self) -> Selection {
        let Some(preview) = &self.preview else { return self.selection };
        let from = (self.document(), self.timeline.diagram());
        let to = (&preview.document, preview.timeline.diagram());
        Passage { from, to, change: Change::Edited }.selection(self.selection)
    }

    /// The selection, with the event under the pointer as the second where there is only a first.
    pub fn compared(&self) -> Selection {
        match (self.selection(), self.gesture.hover) {
            (Selection::Event(first), Hit::Event(second)) if self.preview.is_none() => {
                Selection::of(Some(first), Some(second))
            }
            (selection, _) => selection,
        }
    }

    /// The names of the committed selection's events, as links and saves keep them.
    pub fn selected_names(&self) -> Vec<Text> {
        let events = self.selection.first().into_iter().chain(self.selection.second());
        events.map(|event| self.timeline.diagram().name(event).clone()).collect()
    }

    /// Ignores what the document no longer has: a panel's buttons can outlive their events.
    pub fn select(&mut self, selection: Selection) {
        self.cancel_unfinished();
        let diagram = self.timeline.diagram();
        let exists = match selection {
            Selection::Message(message) => diagram.has_message(message),
            Selection::Process(process) => diagram.has_process(process),
            _ => [selection.first(), selection.second()]
                .into_iter()
                .flatten()
                .all(|id| diagram.has_event(id)),
        };
        if !exists {
            return;
        }
        self.selection = selection;
        let has_its_own_form = matches!(selection, Selection::Message(_) | Selection::Process(_));
        if has_its_own_form && !(self.panels.tab == Tab::Run && selection.message().is_some()) {
            self.open_tab(Tab::Compare);
        }
        if let Some(event) = selection.second().or(selection.first()) {
            self.cursor.put_on(self.timeline.diagram(), event);
        }
    }

    /// What a click on an event does: it starts a pair, or completes one.
    pub fn pick(&mut self, event: EventId) {
        match self.selection {
            Selection::Event(first) => self.select(Selection::of(Some(first), Some(event))),
            _ => self.select(Selection::Event(event)),
        }
    }

    pub fn pick_and_reveal(&mut self, event: EventId) {
        self.pick(event);
        if self.diagram().has_event(event) {
            self.reveal(event);
        }
    }

    /// Selects, and brings the selection into view.
    pub fn go_to(&mut self, selection: Selection) {
        self.select(selection);
        let sent = self.selection.message().map(|message| self.diagram().message(message).from);
        for event in [self.selection.second(), self.selection.first(), sent].into_iter().flatten() {
            self.reveal(event);
        }
    }

    pub fn select_named(&mut self, names: &[Text]) {
        let find = |index: usize| self.timeline.diagram().event_named(names.get(index)?);
        self.go_to(Selection::of(find(0), find(1)));
    }

    /// What the keyboard's cursor is on while that shows, and otherwise what is selected.
    pub fn subject(&self) -> Option<Subject> {
        self.cursor().or(match self.selection {
            Selection::Message(message) => Some(Subject::Message(message)),
            Selection::Process(process) => Some(Subject::Process(process)),
            events => events.first().map(Subject::Event),
        })
    }
}
