//! The user as the network of a protocol run.

use crate::diagram::{EventId, MessageId, Time};
use crate::document::{Address, Document, Source};
use crate::editor::{Change, Command, Editor, Selection, Tab};
use crate::protocols::{Run, Setup};
use crate::scene::{Hit, Marks, Point, Rect, Scene, text_width, within};

pub(in crate::editor) const NOT_A_DRAWING: &str =
    "The protocol decides what happens in a run. To change it freely, choose “Edit as a drawing”.";

impl Editor {
    /// During a drag, the run that releasing would give.
    pub fn run(&self) -> Option<&Run> {
        self.shown_document().run()
    }

    pub fn open_protocol(&mut self, slug: &str) {
        match Address::Protocol(slug.into()).open() {
            Ok(opened) => self.open(opened),
            Err(error) => self.complain(error.to_string()),
        }
    }

    /// Runs the protocol again with other settings, as one undo step.
    pub fn rerun(&mut self, setup: Result<Setup, String>) {
        match setup.and_then(|setup| self.document().rerun(setup)) {
            Ok(document) => self.commit(document, Change::Rebuilt),
            Err(reason) => self.complain(reason),
        }
    }

    /// Does nothing unless a run is open: a field can report its value after the run has gone.
    pub fn change_run(&mut self, change: &dyn Fn(&Setup) -> Result<Setup, String>) {
        if let Some(run) = self.document().run() {
            self.rerun(change(run.setup()));
        }
    }

    /// A free copy. Undo brings the run back.
    pub fn edit_as_drawing(&mut self) {
        self.commit(
            Document { source: Source::Drawing, ..self.document().clone() },
            Change::Edited,
        );
        self.tell("This is now a drawing, and the protocol no longer runs. Undo brings it back.");
    }

    /// The event that the Run tab is about: the one that was selected last.
    pub fn inspected_event(&self) -> Option<EventId> {
        self.selection().second().or(self.selection().first())
    }

    pub fn nudge_inspected(&mut self, command: Command) {
        self.cancel_unfinished();
        if let Some(event) = self.inspected_event() {
            self.show_cursor(false);
            self.select(Selection::Event(event));
            self.command(command);
        }
    }

    /// Goes to where the property with that slug breaks, or without one to where the run stalls.
    pub fn show_trouble(&mut self, slug: Option<&str>) {
        self.cancel_unfinished();
        let Some(run) = self.run().cloned() else { return };
        let property = run.properties().iter().find(|property| Some(property.slug) == slug);
        let (events, messages) = match (property.and_then(|it| it.failure.as_ref()), run.stall()) {
            (Some(failure), _) => (&failure.events, &failure.messages),
            (None, Some(stall)) if stall.messages.is_empty() => (&stall.events, &stall.messages),
            (None, Some(stall)) => (&Vec::new(), &stall.messages),
            (None, None) => return,
        };
        events.iter().for_each(|&event| self.reveal(event));
        let last = events.iter().copied().max_by_key(|&event| run.diagram().time(event));
        if let (None, Some(&message)) = (last, messages.first()) {
            self.view.layers.faint_messages |= run.diagram().message(message).faint;
            self.go_to(Selection::Message(message));
        } else {
            self.go_to(Selection::of(last, None));
        }
    }

    /// What dragging the hovered or selected event does, and a spot under it that covers nothing.
    pub fn drag_caption(&self, scene: &Scene) -> Option<(&'static str, Point)> {
        let can_drag = !scene.is_batched && self.rearranged.is_none();
        let run = self.run().filter(|_| can_drag && self.panels.tab == Tab::Run)?;
        let event = match self.hover() {
            Hit::Event(event) => event,
            _ => self.inspected_event()?,
        };
        let dot = scene.dots.iter().find(|dot| dot.event == event)?;
        let (text, viewport) = (run.drag_hint(event)?, self.view.viewport());
        let width = text_width(text, 12.0) + 6.0;
        let x = within(dot.centre.x, viewport.gutter + width / 2.0, viewport.width - width / 2.0);
        let spot =
            |below| Rect { centre: Point::new(x, dot.centre.y + below), width, height: 14.0 };
        let is_free = |spot: &Rect| {
            spot.centre.y + 7.0 < viewport.height
                && !scene.labels.iter().any(|label| label.bounds.overlaps(spot))
                && !scene.dots.iter().any(|dot| dot.bounds().overlaps(spot))
        };
        let spots = [32.0, 48.0, 54.0, 64.0, 76.0, -48.0, -56.0].map(spot);
        Some((text, spots.into_iter().find(is_free)?.centre))
    }

    /// Drops a message of the run, or brings back one that was dropped.
    pub(in crate::editor) fn toggle_dropped(&mut self, message: MessageId) {
        let arrives = self.timeline.diagram().message(message).receive().is_some();
        let setup = self.document().run().and_then(|run| run.with_dropped(message, arrives));
        if let Some(setup) = setup {
            self.rerun(Ok(setup));
        }
    }

    pub(in crate::editor) fn rescheduled(&self, event: EventId, time: Time) -> Option<Document> {
        self.document().rerun(self.document().run()?.dragged(event, time)?).ok()
    }

    pub(in crate::editor) fn mark_broken_properties(&self, marks: &mut Marks) {
        let run = self.run().filter(|_| !self.hides_answers());
        let properties = run.map_or(&[][..], |run| run.properties());
        for failure in properties.iter().filter_map(|property| property.failure.as_ref()) {
            marks.wrong_events.extend(&failure.events);
            marks.wrong_messages.extend(&failure.messages);
        }
    }
}
