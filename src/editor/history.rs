//! Undo and redo.
//!
//! The history stores whole versions of the document, and not the edits between them. So undo needs
//! no inverse for each kind of edit, and it works in the same way for a drag, for typing and for
//! opening a file. This is cheap, because an edited diagram shares most of its storage with the
//! diagram that it was made from.
//!
//! There are two stacks, and the editor holds the present version between them. A new step pushes
//! the version that is left onto `past`, and clears `future`. Undo takes a version from `past` and
//! pushes the present one onto `future`, and redo does the reverse. Consecutive keystrokes in the
//! text are one step: only the version before the first keystroke is kept.
//!
//! The history is limited by memory, and not by a number of steps. Each step is charged for the
//! bytes that its version does not share with the next version. When the total is over `MAX_BYTES`,
//! the oldest steps are dropped.

use std::collections::VecDeque;
use std::rc::Rc;

use super::cursor::Cursor;
use super::printout::Printout;
use super::{Cause, Selection};
use crate::document::Document;

/// The oldest steps go once the history holds about this much memory.
const MAX_BYTES: usize = 32 << 20;
/// This many steps are kept however large they are, so that opening a huge log can be undone.
const MIN_STEPS: usize = 3;

#[derive(Clone, Debug, Default)]
pub(super) struct Version {
    pub document: Document,
    pub document_id: u32,
    pub printout: Option<Rc<Printout>>,
    /// What was selected, and where the keyboard was, when this version was left.
    pub selection: Selection,
    pub cursor: Cursor,
}

struct UndoStep {
    version: Version,
    /// The kind of action that replaced this version with the next.
    cause: Cause,
    /// The memory that keeping it costs.
    bytes: usize,
}

#[derive(Default)]
pub(super) struct History {
    past: VecDeque<UndoStep>,
    future: Vec<(Version, Cause)>,
    bytes: usize,
    last_document_id: u32,
    /// The next keystroke belongs to the last step.
    pub is_typing: bool,
}

impl History {
    pub fn new_document_id(&mut self) -> u32 {
        self.last_document_id += 1;
        self.last_document_id
    }

    pub fn forget(&mut self) {
        *self = Self { last_document_id: self.last_document_id, ..Self::default() };
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn record(&mut self, left: Version, cause: Cause, present: &Version) {
        self.future.clear();
        if !(self.is_typing && cause == Cause::Typing) {
            self.keep_for_undo(left, cause, present);
        }
        self.is_typing = cause == Cause::Typing;
    }

    pub fn keep_for_undo(&mut self, left: Version, cause: Cause, present: &Version) {
        let [own, kept] = [&left, present].map(|it| it.printout.as_ref().map(|it| &it.lines));
        let own = own.filter(|own| kept.is_none_or(|kept| !Rc::ptr_eq(own, kept)));
        // An output's text is held twice: as a whole, and split into records.
        let bytes = left.document.diagram.bytes_beyond(&present.document.diagram)
            + own.map_or(0, |lines| 2 * lines.bytes());
        self.bytes += bytes;
        self.past.push_back(UndoStep { version: left, cause, bytes });
        while self.bytes > MAX_BYTES && self.past.len() > MIN_STEPS {
            self.bytes -= self.past.pop_front().map_or(0, |step| step.bytes);
        }
    }

    pub fn keep_for_redo(&mut self, left: Version, cause: Cause) {
        self.future.push((left, cause));
    }

    pub fn take_undo(&mut self) -> Option<(Version, Cause)> {
        let UndoStep { version, cause, bytes } = self.past.pop_back()?;
        self.bytes -= bytes;
        self.is_typing = false;
        Some((version, cause))
    }

    pub fn take_redo(&mut self) -> Option<(Version, Cause)> {
        self.future.pop()
    }
}
