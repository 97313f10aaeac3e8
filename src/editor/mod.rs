//! Everything that the user can do, as a plain state machine. The page only draws it and feeds it input.

mod announcements;
pub mod export;
pub mod features;
mod history;
mod input;
mod memo;
mod panels;
mod picture;
mod selection;
mod view;

use std::rc::Rc;

use features::{cuts, log, order, playback, practice, run, text, wall_clocks};
use history::{History, Version};
use input::{aim, cursor, pointer};
use memo::Memo;

use crate::clocks::Timeline;
use crate::diagram::{Diagram, DiagramError, Edit, EventId, MessageId};
use crate::document::examples::Example;
use crate::document::{Document, Opened};
use crate::practice::Exercise;

pub use input::aim::Purpose;
pub use input::commands::{COMMANDS, Command, Scope};
pub use input::pointer::Pointer;
pub use panels::{DrawerTab, Tab, TableOrder};
pub use selection::{Selection, Subject};

pub struct Editor {
    present: Version,
    timeline: Rc<Timeline>,
    history: History,
    /// What releasing the pointer, or pressing Enter while aiming, would make of the document.
    preview: Option<Preview>,
    /// The same events at other positions: folded, or laid out in a total order.
    rearranged: Option<Rc<Timeline>>,
    selection: Selection,
    cursor: cursor::Cursor,
    gesture: pointer::Gesture,
    aim: Option<aim::Aim>,
    renaming: Option<Subject>,
    notice: Option<Notice>,
    stamp: u64,
    revision: u64,
    /// The revision and the selection that opening gave.
    opened: (u64, Selection),
    pub view: view::View,
    pub panels: panels::Panels,
    pub cutting: cuts::State,
    pub logs: log::State,
    pub ordering: order::State,
    pub playing: playback::State,
    pub practising: practice::State,
    pub typing: text::State,
    pub walls: wall_clocks::State,
}

struct Preview {
    document: Document,
    timeline: Rc<Timeline>,
}

/// A sentence for the user, shown until their next action.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub text: String,
    pub is_problem: bool,
    /// The events that it is about.
    events: Vec<EventId>,
}

/// How a document came from the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// Ids still mean what they did.
    Edited,
    /// The same piece of work, with a diagram that was built afresh.
    Rebuilt,
    /// Rebuilt by a keystroke. Several in a row are one undo step.
    Typed,
    /// Another piece of work.
    Replaced,
}

impl Editor {
    pub fn new(opened: Opened) -> Self {
        let mut editor = Self {
            present: Version::default(),
            timeline: Rc::new(Timeline::of(Diagram::default())),
            history: History::default(),
            preview: None,
            rearranged: None,
            selection: Selection::None,
            cursor: cursor::Cursor::default(),
            gesture: pointer::Gesture::default(),
            aim: None,
            renaming: None,
            notice: None,
            stamp: 0,
            revision: 0,
            opened: (0, Selection::None),
            view: view::View::default(),
            panels: panels::Panels::default(),
            cutting: cuts::State::default(),
            logs: log::State::default(),
            ordering: order::State::default(),
            playing: playback::State::default(),
            practising: practice::State::default(),
            typing: text::State::default(),
            walls: wall_clocks::State::default(),
        };
        editor.open(opened);
        editor.history.forget();
        editor
    }

    /// As last committed: what is saved, shared and exported.
    pub fn document(&self) -> &Document {
        &self.present.document
    }

    /// What is on screen. During a drag, that is what releasing would give.
    pub fn shown(&self) -> &Rc<Timeline> {
        let previewed = self.preview.as_ref().map(|preview| &preview.timeline);
        previewed.or(self.rearranged.as_ref()).unwrap_or(&self.timeline)
    }

    pub fn shown_document(&self) -> &Document {
        self.preview.as_ref().map_or(self.document(), |preview| &preview.document)
    }

    pub fn diagram(&self) -> &Diagram {
        self.shown().diagram()
    }

    /// Changes whenever [`Self::shown`] does: the key for anything worked out from it.
    pub fn stamp(&self) -> u64 {
        self.stamp
    }

    /// Changes whenever [`Self::document`] does.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Tells pieces of work apart. Opening starts a new one, and undo goes back to the last.
    pub fn work(&self) -> u32 {
        self.present.work
    }

    /// Whether the document is as it came from a file, a link or a menu, and so can be had again.
    pub fn is_unedited(&self) -> bool {
        self.opened.0 == self.revision
    }

    pub fn is_as_opened(&self) -> bool {
        self.opened == (self.revision, self.selection)
    }

    /// Whether it is a run or a log, in which every event has a text that says what happened.
    pub fn is_recorded(&self) -> bool {
        self.document().run().is_some() || self.document().log().is_some()
    }

    pub fn hides_answers(&self) -> bool {
        self.document().exercise.is_some()
    }

    /// The texts of a run or a log quote its timestamps, so they are answers too.
    pub fn hides_texts(&self) -> bool {
        self.hides_answers() && self.is_recorded()
    }

    pub fn notice(&self) -> Option<&Notice> {
        self.notice.as_ref()
    }

    pub fn tell(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_problem: false, events: Vec::new() });
    }

    pub fn complain(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_problem: true, events: Vec::new() });
    }

    pub fn dismiss_notice(&mut self) {
        self.notice = None;
    }

    /// Starts on another document. Undo brings this one back.
    pub fn open(&mut self, opened: Opened) {
        self.commit(opened.document, Change::Replaced);
        self.select_named(&opened.selection);
        self.opened = (self.revision, self.selection);
        if !opened.notes.is_empty() {
            self.tell(opened.notes.join(" "));
        }
    }

    /// Changes what an exercise holds besides its diagram, such as a typed answer. It is saved, but
    /// is no undo step.
    pub fn amend_exercise(&mut self, exercise: Exercise) {
        self.present.document.exercise = Some(Rc::new(exercise));
        self.revision += 1;
    }

    /// Applies the edit as one undo step, or says why not. Returns whether it was accepted.
    pub fn edit(&mut self, edit: &Edit) -> bool {
        self.edit_adding(edit).is_some()
    }

    fn edit_adding(&mut self, edit: &Edit) -> Option<(Option<EventId>, Option<MessageId>)> {
        if self.document().run().is_some() {
            self.tell(run::NOT_A_DRAWING);
            return None;
        }
        let applied =
            self.timeline.diagram().apply(edit).map_err(|error| self.refuse(&error)).ok()?;
        self.commit(
            Document { diagram: applied.diagram, ..self.document().clone() },
            Change::Edited,
        );
        Some((applied.event, applied.message))
    }

    fn refuse(&mut self, error: &DiagramError) {
        let events = match error {
            DiagramError::WouldCycle(chain) => chain.iter().map(|link| link.0).collect(),
            _ => Vec::new(),
        };
        self.notice = Some(Notice { text: error.to_string(), is_problem: true, events });
    }

    /// Makes `document` the present one, as one undo step. A change that changes nothing is no step.
    pub fn commit(&mut self, mut document: Document, change: Change) {
        self.notice = None;
        if change != Change::Replaced && document == self.present.document {
            return self.set_preview(None);
        }
        let is_altered = change == Change::Edited && document.diagram != *self.timeline.diagram();
        let alters_log = is_altered && document.log().is_some();
        // An example's caption quotes its clocks, and must not pass for true of the edited diagram.
        if is_altered && Example::is_caption(&document.about) {
            document.about = format!("Before this example was edited: {}", document.about).into();
        }
        let work = if change == Change::Replaced { self.history.new_work() } else { self.work() };
        let next = Version { document, work, selection: Selection::None };
        let left = self.arrive_at(next, change);
        self.history.record(left, change, &self.present.document);
        if alters_log {
            self.tell(
                "You have edited the diagram, so it may differ from the log. Undo takes that back.",
            );
        }
    }

    fn undo(&mut self) {
        if let Some((version, change)) = self.history.take_undo() {
            let left = self.arrive_at(version, change);
            self.history.keep_for_redo(left, change);
        }
    }

    fn redo(&mut self) {
        if let Some((version, change)) = self.history.take_redo() {
            let left = self.arrive_at(version, change);
            self.history.keep_for_undo(left, change, &self.present.document);
        }
    }

    /// Swaps the present version, carries over all that points into it, and returns the old one.
    fn arrive_at(&mut self, version: Version, change: Change) -> Version {
        let previewed = self.preview.take().filter(|preview| preview.document == version.document);
        let timeline = match previewed {
            Some(preview) => preview.timeline,
            None if version.document.diagram == *self.timeline.diagram() => self.timeline.clone(),
            None => Rc::new(Timeline::of(version.document.diagram.clone())),
        };
        // A clone leaves behind any index that was built for the diagram.
        let left = Version {
            selection: self.selection,
            ..std::mem::replace(&mut self.present, version).clone()
        };
        let old_timeline = std::mem::replace(&mut self.timeline, timeline);
        let passage = selection::Passage {
            from: (&left.document, old_timeline.diagram()),
            to: (&self.present.document, self.timeline.diagram()),
            change,
        };
        self.selection = match change {
            Change::Replaced => self.present.selection,
            _ => passage.selection(self.selection),
        };
        self.cursor = self.cursor.after(&passage);
        self.gesture.interrupt();
        (self.aim, self.renaming, self.notice) = (None, None, None);
        self.revision += 1;
        self.panels.follow(&self.present.document, change);
        self.follow_with_view(change);
        self.follow_with_cutting(change);
        self.follow_with_logs(change);
        self.follow_with_ordering(change);
        self.follow_with_playing(change);
        self.follow_with_practising(change);
        self.follow_with_typing();
        self.follow_with_walls(change);
        left
    }

    fn set_preview(&mut self, document: Option<Document>) {
        if document.as_ref() == self.preview.as_ref().map(|preview| &preview.document) {
            return;
        }
        self.preview = document.map(|document| Preview {
            timeline: Rc::new(Timeline::of(document.diagram.clone())),
            document,
        });
        self.show_anew();
    }

    /// Shows what the edit would do, or why it would be refused.
    fn preview_edit(&mut self, edit: Option<&Edit>) {
        self.notice = None;
        let applied = edit.map(|edit| self.timeline.diagram().apply(edit));
        let applied = applied.and_then(|result| result.map_err(|error| self.refuse(&error)).ok());
        self.set_preview(
            applied.map(|applied| Document { diagram: applied.diagram, ..self.document().clone() }),
        );
    }
}
