//! A program's output: how it was read, and the user's corrections.

use std::rc::Rc;

use super::Feature;
use crate::document::examples::EXAMPLES;
use crate::document::report::Report;
use crate::document::{Document, Source};
use crate::editor::{Cause, Change, DrawerTab, Editor};
use crate::import::printed::{self, Output};
use crate::import::reading::{Correction, Listing};
use crate::import::{Printed, TextFile};

/// The oldest are forgotten.
const MOST_CORRECTIONS: usize = 200;

#[derive(Default)]
pub struct Outputs {
    /// Of every program, oldest first.
    corrections: Vec<Correction>,
    /// Each reading of the latest files, by the report of the document that it gave.
    readings: Vec<(Rc<Report>, Reading)>,
    /// Files that gave no diagram. It is shown in the place of the open document's.
    refused: Option<Reading>,
    /// A shape and one of its slots, whose role the user is about to choose.
    pub picked: Option<(usize, usize)>,
}

#[derive(Clone)]
pub struct Reading {
    pub files: Rc<[TextFile]>,
    pub listing: Listing,
    /// The text is valid notation too.
    pub is_notation: bool,
    corrections: Vec<Correction>,
}

impl Feature for Outputs {
    fn follow(&mut self, change: &Change) {
        self.refused = None;
        let (before, after) = (&change.before.document, &change.after.document);
        if change.is_other_work() {
            self.picked = None;
            self.add_example(after);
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

    /// Whether the user has corrected some shape of line in these files before.
    pub fn knows(&self, files: &[TextFile]) -> bool {
        let shapes = || printed::read(&printed::starts(files), &self.corrections).listing.shapes;
        !self.corrections.is_empty() && shapes().iter().any(|shape| shape.is_corrected)
    }

    /// Opens what the readers made of the files, unless a correction applies.
    pub fn open(&mut self, editor: &mut Editor, files: Vec<TextFile>, printed: Printed) {
        let Printed { opened, listing, is_notation } = printed;
        if self.knows(&files) {
            return self.read(editor, files.into());
        }
        editor.open(opened);
        self.keep(
            editor.document(),
            Reading { is_notation, ..self.reading(files.into(), listing) },
        );
    }

    /// Reads the files as an output, whatever else they might be.
    pub fn read(&mut self, editor: &mut Editor, files: Rc<[TextFile]>) {
        let Output { opened, listing } = printed::read(&files, &self.corrections);
        let is_open =
            self.of(editor.document()).is_some_and(|open| Rc::ptr_eq(&open.files, &files));
        let reading = self.reading(files, listing);
        match opened {
            Ok(opened) if is_open => {
                let Document { diagram, source, .. } = opened.document;
                editor.commit(
                    Document { diagram, source, ..editor.document().clone() },
                    Cause::Settings,
                );
            }
            Ok(opened) => editor.open(opened),
            Err(why) => {
                let why = why.map(|why| why.to_string());
                editor.complain(why.as_deref().unwrap_or("No run was found in those lines."));
                return self.show_refused(editor, reading);
            }
        }
        self.keep(editor.document(), reading);
    }

    /// Beside the complaint about files that no reader took. Text with no number in it cannot be helped.
    pub fn offer(&mut self, editor: &mut Editor, files: Vec<TextFile>) {
        let listing = printed::read(&printed::starts(&files), &self.corrections).listing;
        let has_digits = |text: &str| text.contains(|sign: char| sign.is_ascii_digit());
        if listing.shapes.iter().filter(|it| has_digits(&it.text)).map(|it| it.lines).sum::<usize>()
            > 1
        {
            self.show_refused(editor, self.reading(files.into(), listing));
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

    /// Says anew how a listed shape is read. With `None`, the reader chooses again.
    pub fn correct(&mut self, editor: &mut Editor, shape: usize, correction: Option<Correction>) {
        let Some(shown) = self.shown(editor) else { return };
        let (files, old) =
            (shown.files.clone(), shown.listing.shapes.get(shape).map(|it| it.correction.clone()));
        self.corrections.retain(|other| Some(other) != old.as_ref());
        self.corrections.extend(correction);
        self.corrections.drain(..self.corrections.len().saturating_sub(MOST_CORRECTIONS));
        self.picked = None;
        self.read(editor, files);
    }

    fn reading(&self, files: Rc<[TextFile]>, listing: Listing) -> Reading {
        Reading { files, listing, is_notation: false, corrections: self.corrections.clone() }
    }

    fn of(&self, document: &Document) -> Option<&Reading> {
        let Source::Log(report) = &document.source else { return None };
        self.readings.iter().rfind(|it| Rc::ptr_eq(&it.0, report)).map(|it| &it.1)
    }

    fn keep(&mut self, document: &Document, reading: Reading) {
        self.refused = None;
        if let Source::Log(report) = &document.source {
            self.readings.retain(|other| Rc::ptr_eq(&other.1.files, &reading.files));
            self.readings.push((report.clone(), reading));
        }
    }

    fn show_refused(&mut self, editor: &mut Editor, reading: Reading) {
        (self.refused, self.picked) = (Some(reading), None);
        editor.panels.open_drawer(DrawerTab::Reading);
    }

    /// An example's text is always at hand.
    fn add_example(&mut self, document: &Document) {
        let example = EXAMPLES.iter().find(|example| example.title() == &*document.title);
        if let Some(example) =
            example.filter(|_| document.evidence().is_some() && self.of(document).is_none())
        {
            let files: Rc<[TextFile]> =
                [TextFile { name: "".into(), text: example.text.into() }].into();
            let listing = printed::read(&files, &[]).listing;
            self.keep(document, self.reading(files, listing));
        }
    }
}
