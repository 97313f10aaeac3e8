//! A program's output: how it was read, and the user's corrections.

use std::rc::Rc;

use super::Feature;
use crate::document::examples::EXAMPLES;
use crate::document::report::Report;
use crate::document::{Document, Opened, Source};
use crate::editor::{Cause, Change, DrawerTab, Editor};
use crate::import::TextFile;
use crate::import::reading::{Correction, Listing, Other, Output};

const ONLY_A_LOG: &str = "These lines read as a log, but not as a program’s output. The Log tab \
    already says whether their clocks fit together.";

#[derive(Default)]
pub struct Outputs {
    /// Of every program, oldest first.
    corrections: Vec<Correction>,
    /// Each reading of the latest files, by the report of the document that it gave.
    readings: Vec<(Rc<Report>, Reading)>,
    /// Files that gave no diagram. It is shown in the place of the open document's.
    refused: Option<Reading>,
    /// Counts the questions to the reader. Only the last one's answer is heard.
    asked: u32,
    is_waiting: bool,
    /// A shape and one of its slots, whose role the user is about to choose.
    pub picked: Option<(usize, usize)>,
}

#[derive(Clone)]
pub struct Reading {
    pub files: Rc<[TextFile]>,
    pub listing: Listing,
    corrections: Vec<Correction>,
}

impl Feature for Outputs {
    fn follow(&mut self, change: &Change) {
        self.refused = None;
        let (before, after) = (&change.before.document, &change.after.document);
        if change.is_other_work() {
            (self.picked, self.is_waiting) = (None, false);
        } else if let Some((old, new)) = self.of(before).zip(self.of(after))
            && old.corrections != new.corrections
        {
            // Undo takes a correction back.
            self.corrections = new.corrections.clone();
        }
    }
}

impl Outputs {
    pub fn corrections(&self) -> &[Correction] {
        &self.corrections
    }

    /// Takes those that the browser has stored.
    pub fn recall(&mut self, corrections: Vec<Correction>) {
        self.corrections = corrections;
    }

    /// A reload or a link does not bring the files back.
    pub fn shown(&self, editor: &Editor) -> Option<&Reading> {
        self.refused.as_ref().or_else(|| self.of(editor.document()))
    }

    pub fn is_refused(&self) -> bool {
        self.refused.is_some()
    }

    /// Starts to wait for the reader, and returns the number of the question.
    pub fn ask(&mut self) -> u32 {
        (self.asked, self.is_waiting) = (self.asked + 1, true);
        self.asked
    }

    pub fn is_waiting(&self) -> bool {
        self.is_waiting
    }

    /// Ends the wait, and says whether the answer is still wanted.
    pub fn hears(&mut self, question: u32) -> bool {
        question == self.asked && std::mem::take(&mut self.is_waiting)
    }

    pub fn cancel(&mut self) {
        self.is_waiting = false;
    }

    pub fn open(
        &mut self,
        editor: &mut Editor,
        files: Rc<[TextFile]>,
        opened: Opened,
        listing: Listing,
    ) {
        editor.open(opened);
        self.keep(editor.document(), files, listing);
    }

    /// Takes another reading of files that are known to be an output. Of the open ones, it is an undo step.
    pub fn reread(
        &mut self,
        editor: &mut Editor,
        files: Rc<[TextFile]>,
        Output { opened, listing }: Output,
    ) {
        let is_open =
            self.of(editor.document()).is_some_and(|open| Rc::ptr_eq(&open.files, &files));
        match opened {
            Ok(Opened { document: Document { diagram, source, .. }, .. }) if is_open => {
                editor.commit(
                    Document { diagram, source, ..editor.document().clone() },
                    Cause::Settings,
                );
                self.keep(editor.document(), files, listing);
            }
            Ok(opened) => self.open(editor, files, opened, listing),
            Err(why) => {
                editor.complain(match why {
                    _ if listing.other == Other::Log => ONLY_A_LOG.to_owned(),
                    Some(why) => why.to_string(),
                    None => "No run was found in those lines.".to_owned(),
                });
                self.offer(editor, files, listing);
            }
        }
    }

    /// Beside the complaint about files that gave no diagram. Text with no numbers cannot be helped.
    pub fn offer(&mut self, editor: &mut Editor, files: Rc<[TextFile]>, listing: Listing) {
        if !listing.reading.is_empty() {
            (self.refused, self.picked) = (Some(self.reading(files, listing)), None);
            editor.panels.open_drawer(DrawerTab::Reading);
        }
    }

    /// The text of the open example, while its shapes are still to be listed.
    pub fn unlisted(&self, editor: &Editor) -> Option<Rc<[TextFile]>> {
        let document = editor.document();
        let example = EXAMPLES.iter().find(|example| example.title() == &*document.title)?;
        let is_wanted = document.evidence().is_some() && self.shown(editor).is_none();
        is_wanted.then(|| [TextFile { name: "".into(), text: example.text.into() }].into())
    }

    /// Notes how the document was read.
    pub fn keep(&mut self, document: &Document, files: Rc<[TextFile]>, listing: Listing) {
        self.refused = None;
        if let Source::Log(report) = &document.source {
            self.readings.retain(|other| Rc::ptr_eq(&other.1.files, &files));
            self.readings.push((report.clone(), self.reading(files, listing)));
        }
    }

    /// Gives up on the files that were refused.
    pub fn close(&mut self, editor: &mut Editor) {
        (self.refused, self.picked) = (None, None);
        editor.dismiss_notice();
        if editor.document().evidence().is_none() {
            editor.panels.drawer = DrawerTab::Table;
        }
    }

    fn reading(&self, files: Rc<[TextFile]>, listing: Listing) -> Reading {
        Reading { files, listing, corrections: self.corrections.clone() }
    }

    fn of(&self, document: &Document) -> Option<&Reading> {
        let Source::Log(report) = &document.source else { return None };
        self.readings.iter().rfind(|it| Rc::ptr_eq(&it.0, report)).map(|it| &it.1)
    }
}
