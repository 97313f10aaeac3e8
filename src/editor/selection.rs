//! What is selected, and how it outlives a change of the document.

use super::{Change, Editor, Tab};
use crate::diagram::{EventId, MessageId, ProcessId, Text};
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
    /// The events of [`Editor::group`].
    Group,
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

    /// The event that was selected last.
    pub fn latest(self) -> Option<EventId> {
        self.second().or(self.first())
    }

    pub(super) fn after(self, change: &Change) -> Self {
        match self {
            Self::Message(id) => change.message(id).map_or(Self::None, Self::Message),
            Self::Process(id) => change.process(id).map_or(Self::None, Self::Process),
            _ => {
                let follow = |event: Option<EventId>| change.event(event?);
                Self::of(follow(self.first()), follow(self.second()))
            }
        }
    }
}

impl Editor {
    /// In terms of [`Self::shown`].
    pub fn selection(&self) -> Selection {
        self.preview().map_or(self.selection, |preview| self.selection.after(preview))
    }

    /// In terms of [`Self::timeline`].
    pub fn committed_selection(&self) -> Selection {
        self.selection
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
        (self.selection, self.group, self.touched) = (selection, Default::default(), None);
        (self.is_name_next, self.lone_second) = (false, None);
        let has_its_own_form = matches!(selection, Selection::Message(_) | Selection::Process(_));
        if has_its_own_form && !(self.panels.tab == Tab::Run && selection.message().is_some()) {
            self.open_tab(Tab::Compare);
        }
        if let Some(event) = selection.latest() {
            self.cursor.put_on(self.timeline.diagram(), event);
        }
    }

    /// What a click on an event does: it starts a pair, or completes one.
    pub fn pick(&mut self, event: EventId) {
        self.select(match self.chosen() {
            [Some(first), None] => Selection::of(Some(first), Some(event)),
            [None, second] => Selection::of(Some(event), second),
            [Some(_), Some(_)] => Selection::Event(event),
        });
    }

    /// The first and the second event of the pair, which may be chosen in either order.
    pub fn chosen(&self) -> [Option<EventId>; 2] {
        match self.selection() {
            Selection::Event(event) if self.lone_second == Some(event) => [None, Some(event)],
            selection => [selection.first(), selection.second()],
        }
    }

    /// Selects the two, and brings them into view.
    pub fn choose(&mut self, [first, second]: [Option<EventId>; 2]) {
        self.go_to(Selection::of(first, second));
        self.lone_second = second.filter(|_| first.is_none());
    }

    /// Selects a listed message. In the Cuts tab it selects the ends instead, which keeps the tab open.
    pub fn show_message(&mut self, id: MessageId) {
        let message = self.diagram().message(id);
        self.go_to(match self.panels.tab {
            Tab::Cuts => Selection::of(Some(message.from), message.receive()),
            _ => Selection::Message(id),
        });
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

    /// In terms of [`Self::timeline`].
    pub fn group(&self) -> &[EventId] {
        &self.group
    }

    /// The group, or what the keyboard's cursor is on while that shows, or else what was selected last.
    pub fn subject(&self) -> Option<Subject> {
        if !self.group.is_empty() {
            return Some(Subject::Group);
        }
        self.cursor().or(match self.selection {
            Selection::Message(message) => Some(Subject::Message(message)),
            Selection::Process(process) => Some(Subject::Process(process)),
            events => events.latest().map(Subject::Event),
        })
    }
}
