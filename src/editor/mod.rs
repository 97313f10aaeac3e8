//! Everything that the user can do, as a plain state machine. The page only draws it and feeds it input.
//!
//! [`Editor`] keeps the document, its history, the selection, the view and the input. Each feature
//! keeps its own state, and [`Playground`] tells it of every [`Change`].

pub mod announcements;
mod change;
mod committing;
mod export;
pub mod features;
pub mod group;
mod history;
mod input;
mod memo;
mod notice;
mod panels;
mod picture;
mod playground;
pub mod printout;
pub mod room;
mod selection;
mod view;

use std::collections::VecDeque;
use std::rc::Rc;

use change::Snapshot;
pub use change::{Cause, Change};
pub use export::{export, export_part};
use history::{History, Version};
pub use input::aim::Purpose;
pub use input::command_table::{COMMANDS, Command, Scope};
pub use input::gesture::{Modifier, Pointer};
pub use input::{actions, menu};
use input::{aim, cursor, gesture};
use memo::Memo;
pub use notice::Notice;
pub use panels::{DrawerTab, Tab};
pub use picture::Highlights;
pub use playground::Playground;
use printout::Printout;
pub use selection::{Selection, Subject};

use crate::clocks::Timeline;
use crate::diagram::{Diagram, DiagramError, Edit, EventId, MessageId};
use crate::document::{Document, Opened};
use crate::protocols::Setup;

const NOT_A_DRAWING: &str = "The protocol decides what happens in a run. To change the diagram freely, choose “Edit as \
     a drawing”.";

const NOT_WHILE_ANSWERING: &str = "You cannot edit the diagram during an exercise. To change it, choose “Edit a copy” in the \
     Practice tab.";

pub struct Editor {
    present: Version,
    /// All that may be seen of the present document, while that is an exercise under way.
    worksheet: Option<Document>,
    /// What is being opened was pasted, and so may be nowhere else to be had.
    is_pasting: bool,
    was_pasted: bool,
    timeline: Rc<Timeline>,
    /// For the document that is being opened.
    prepared: Option<Rc<Timeline>>,
    history: History,
    /// What releasing the pointer, or pressing Enter while aiming, would do.
    preview: Option<Change>,
    selection: Selection,
    /// Many events at once, in the order of their ids. While it has any, nothing else is selected.
    group: Rc<[EventId]>,
    /// What was last copied here, for a paste that cannot read the clipboard.
    copied: Option<Rc<str>>,
    /// The revision that a cut gave.
    cut_at: Option<u64>,
    /// What the last gesture made, which is what the Delete and Rename keys then mean.
    drawn: Option<Subject>,
    menu: Option<menu::Menu>,
    cursor: cursor::Cursor,
    gesture: gesture::Gesture,
    aim: Option<aim::Aim>,
    renaming: Option<Subject>,
    notice: Option<Notice>,
    revision: u64,
    shown_revision: u64,
    /// The revision and the selection that opening gave.
    opened: (u64, Selection),
    /// What the features have not heard yet, oldest first.
    notifications: VecDeque<Notification>,
    pub view: view::View,
    pub panels: panels::Panels,
}

enum Notification {
    Change(Box<Change>),
    /// One that only a feature can carry out.
    Command(Command),
}

impl Editor {
    fn new(opened: Opened) -> Self {
        let mut editor = Self {
            present: Version::default(),
            worksheet: None,
            is_pasting: false,
            was_pasted: false,
            timeline: Rc::new(Timeline::of(Diagram::default())),
            prepared: None,
            history: History::default(),
            preview: None,
            selection: Selection::None,
            group: Rc::default(),
            copied: None,
            cut_at: None,
            drawn: None,
            menu: None,
            cursor: cursor::Cursor::default(),
            gesture: gesture::Gesture::default(),
            aim: None,
            renaming: None,
            notice: None,
            revision: 0,
            shown_revision: 0,
            opened: (0, Selection::None),
            notifications: VecDeque::new(),
            view: view::View::default(),
            panels: panels::Panels::default(),
        };
        editor.open(opened);
        editor.history.forget();
        editor
    }

    /// Of [`Self::document`].
    pub fn timeline(&self) -> &Rc<Timeline> {
        &self.timeline
    }

    /// What is on screen. During a drag, that is what releasing would give.
    pub fn shown(&self) -> &Rc<Timeline> {
        let previewed = self.preview.as_ref().map(|preview| &preview.after.timeline);
        previewed.or(self.view.rearranged()).unwrap_or(&self.timeline)
    }

    pub fn shown_document(&self) -> &Document {
        self.preview.as_ref().map_or(self.document(), |preview| &preview.after.document)
    }

    /// During a drag or an aim: it leads from the document's ids to those that are shown.
    pub fn preview(&self) -> Option<&Change> {
        self.preview.as_ref()
    }

    /// As last committed: what is drawn, shared and exported. Of an exercise it is the worksheet.
    pub fn document(&self) -> &Document {
        self.worksheet.as_ref().unwrap_or(&self.present.document)
    }

    /// With all that an exercise hides. It is for saving and for finishing, and never to be shown.
    pub fn whole_document(&self) -> &Document {
        &self.present.document
    }

    pub fn diagram(&self) -> &Diagram {
        self.shown().diagram()
    }

    /// Changes whenever [`Self::shown`] does: the key for anything worked out from it.
    pub fn shown_revision(&self) -> u64 {
        self.shown_revision
    }

    /// Changes whenever [`Self::document`] does.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Tells pieces of work apart. Opening starts a new one, and undo goes back to the last.
    pub fn document_id(&self) -> u32 {
        self.present.document_id
    }

    /// Whether the document is as it came from a file, a link or a menu, and so can be had again.
    pub fn is_unedited(&self) -> bool {
        self.opened.0 == self.revision && !self.was_pasted
    }

    /// Says where the next document to be opened comes from.
    pub fn set_pasting(&mut self, is_pasting: bool) {
        self.is_pasting = is_pasting;
    }

    pub fn is_as_opened(&self) -> bool {
        self.opened == (self.revision, self.selection)
    }

    pub fn hides_answers(&self) -> bool {
        self.document().exercise.is_some()
    }

    /// The program's output that is on show. An exercise hides its own, which has the answers.
    pub fn printout(&self) -> Option<&Rc<Printout>> {
        let is_its_own = self.document().evidence().is_some();
        self.present.printout.as_ref().filter(|printout| is_its_own || printout.is_unopened())
    }

    /// The one that gave the document, whether or not it is on show.
    pub fn last_good_printout(&self) -> Option<&Rc<Printout>> {
        self.present.printout.as_ref()?.last_good()
    }

    /// Whether there is an output to show, if only by its reading.
    pub fn has_output(&self) -> bool {
        self.printout().is_some() || self.document().evidence().is_some()
    }

    /// It is no undo step, and the features hear nothing of it.
    pub fn set_printout(&mut self, printout: Option<Rc<Printout>>) {
        self.present.printout = printout;
    }

    pub fn notice(&self) -> Option<&Notice> {
        self.notice.as_ref()
    }

    pub fn show_notice(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::new(text.into(), false, Vec::new()));
    }

    pub fn show_error(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::new(text.into(), true, Vec::new()));
    }

    pub fn dismiss_notice(&mut self) {
        self.notice = None;
    }

    /// Starts on another document. Undo brings this one back.
    pub fn open(&mut self, opened: Opened) {
        self.commit(opened.document, Cause::Opening);
        self.select_named(&opened.selection);
        self.opened = (self.revision, self.selection);
        // A program can print its output again, and those would soon fill the storage.
        self.was_pasted = std::mem::take(&mut self.is_pasting) && !self.document().is_recorded();
        if !opened.notes.is_empty() {
            self.show_notice(opened.notes.join(" "));
        }
    }

    /// Like [`Self::open`], for a document whose clocks are worked out already.
    pub fn open_prepared(&mut self, opened: Opened, timeline: Timeline) {
        self.prepared = Some(Rc::new(timeline));
        self.open(opened);
        self.prepared = None;
    }

    /// Applies the edit as one undo step, or says why not. Returns whether it was accepted.
    pub fn edit(&mut self, edit: &Edit) -> bool {
        self.edit_adding(edit).is_some()
    }

    fn edit_adding(&mut self, edit: &Edit) -> Option<(Option<EventId>, Option<MessageId>)> {
        if !self.can_draw() {
            self.show_read_only_notice();
            return None;
        }
        let applied = self.timeline.diagram().apply(edit).map_err(|error| {
            if let DiagramError::Double(message) = error {
                self.select(Selection::Message(message));
            }
            self.refuse(&error);
        });
        let (applied, before) = (applied.ok()?, self.timeline.clone());
        self.commit(
            Document { diagram: applied.diagram, ..self.document().clone() },
            Cause::of(edit),
        );
        self.offer_lost_ends(before.diagram(), edit);
        Some((applied.event, applied.message))
    }

    fn show_read_only_notice(&mut self) {
        self.show_notice(if self.hides_answers() { NOT_WHILE_ANSWERING } else { NOT_A_DRAWING });
    }

    fn refuse(&mut self, error: &DiagramError) {
        let events = match error {
            DiagramError::WouldCycle(chain) => chain.iter().map(|link| link.0).collect(),
            _ => Vec::new(),
        };
        self.notice =
            Some(Notice::new(error.to_string(), !matches!(error, DiagramError::Double(_)), events));
    }

    /// Runs the open protocol again from another setup, as one undo step.
    pub fn rerun(&mut self, setup: Result<Setup, String>) {
        match setup.and_then(|setup| self.document().rerun(setup)) {
            Ok(document) => self.commit(document, Cause::Settings),
            Err(reason) => self.show_error(reason),
        }
    }

    /// The next keystroke in the text starts an undo step of its own, or else belongs to the last.
    pub fn set_typing(&mut self, is_typing: bool) {
        self.history.is_typing = is_typing;
    }

    fn set_preview(&mut self, document: Option<Document>) {
        if document.as_ref() == self.preview.as_ref().map(|preview| &preview.after.document) {
            return;
        }
        if self.preview.is_none() {
            self.view.dropped = self.scene().dropped;
        }
        self.preview = document.map(|document| {
            let timeline = Rc::new(self.timeline.preview(document.diagram.clone()));
            let after = Snapshot { document, timeline, ..self.snapshot() };
            Change { before: self.snapshot(), after, cause: Cause::Edit }
        });
        self.refresh_view();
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
