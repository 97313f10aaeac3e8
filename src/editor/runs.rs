//! The user as the network of a protocol run.

use std::rc::Rc;

use super::{Change, Editor};
use crate::diagram::{EventId, MessageId, Time};
use crate::formats::Document;
use crate::protocols::{Run, Setup};
use crate::scene::Marks;

pub(super) const NOT_A_DRAWING: &str =
    "The protocol decides what happens in a run. To change it freely, choose “Edit as a drawing”.";

impl Editor {
    /// During a drag, the run that releasing would give.
    pub fn run(&self) -> Option<&Rc<Run>> {
        self.shown_document().run.as_ref()
    }

    /// Runs the protocol again with other settings, as one undo step.
    pub fn rerun(&mut self, setup: Result<Setup, String>) {
        match setup.and_then(|setup| self.document_with(setup)) {
            Ok(document) => self.commit(document, Change::Rebuilt),
            Err(reason) => self.complain(reason),
        }
    }

    /// Drops a message of the run, or brings back one that was dropped.
    pub(super) fn toggle_dropped(&mut self, message: MessageId) {
        let arrives = self.timeline.diagram().message(message).receive().is_some();
        let setup = self.document().run.as_ref().and_then(|run| run.with_dropped(message, arrives));
        if let Some(setup) = setup {
            self.rerun(Ok(setup));
        }
    }

    pub(super) fn rescheduled(&self, event: EventId, time: Time) -> Option<Document> {
        self.document_with(self.document().run.as_ref()?.dragged(event, time)?).ok()
    }

    fn document_with(&self, setup: Setup) -> Result<Document, String> {
        let run = Run::of(setup)?;
        Ok(Document {
            diagram: run.diagram().clone(),
            run: Some(Rc::new(run)),
            ..self.document().clone()
        })
    }

    pub(super) fn mark_broken_properties(&self, marks: &mut Marks) {
        let properties = self.run().map_or(&[][..], |run| run.properties());
        for failure in properties.iter().filter_map(|property| property.failure.as_ref()) {
            marks.wrong_events.extend(&failure.events);
            marks.wrong_messages.extend(&failure.messages);
        }
    }
}
