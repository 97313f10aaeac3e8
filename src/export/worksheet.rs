//! A diagram with the answers left for a student to write in.

use crate::clocks::{Clock, Timeline};
use crate::diagram::{Annotation, Builder, Diagram, DiagramError, Event, Message, Target};
use crate::document::Document;
use crate::scene::{Frame, Label, LabelKind, Lanes, Layers, Look, Rect, Scene, Tone, Viewport};

/// A vector of more entries gets no blanks in the picture, only in the table.
const MOST_BLANKS: usize = 8;

/// Without claimed timestamps, the times in the labels of a run's messages, or a log's texts that
/// may quote a clock.
pub fn without_answers(document: &Document) -> Result<Diagram, DiagramError> {
    let diagram = &document.diagram;
    if document.run().is_none()
        && document.log().is_none()
        && diagram.events().all(|(_, event)| event.claim.is_none())
    {
        return Ok(diagram.clone());
    }
    let mut builder = Builder::default();
    builder.set_rule(diagram.rule());
    let (mut processes, mut events) = (Vec::new(), vec![None; diagram.event_slots()]);
    for &process in diagram.processes() {
        processes.push(builder.process(diagram.process(process).clone())?);
    }
    for &id in diagram.events_by_time() {
        let process = processes[diagram.row_of(id)];
        let note = diagram.event(id).note.clone();
        let note = note.filter(|note| document.log().is_none() || !note.contains('{'));
        let event = Event { process, note, claim: None, ..diagram.event(id).clone() };
        events[id.slot()] = Some(builder.event(event, Some(diagram.time(id)))?);
    }
    let copied = |id: crate::diagram::EventId| events[id.slot()].ok_or(DiagramError::Gone);
    for (_, message) in diagram.messages() {
        let to = match message.to {
            Target::Event(receive) => Target::Event(copied(receive)?),
            Target::Lost(process) => Target::Lost(process.map(|id| processes[diagram.row(id)])),
        };
        let stamped = message.label.as_deref().filter(|_| document.run().is_some());
        let bare = stamped.and_then(|label| label.rsplit_once(" @")).map(|parts| parts.0.into());
        let label = bare.or_else(|| message.label.clone());
        builder.message(Message { from: copied(message.from)?, to, label, ..*message })?;
    }
    for annotation in diagram.annotations() {
        let (event, until) = (copied(annotation.event)?, annotation.until.map(copied).transpose()?);
        builder.annotate(Annotation { event, until, ..annotation.clone() })?;
    }
    builder.finish()
}

/// Hollow dots to write Lamport times in, and blanks for the vectors.
pub fn blank_scene(
    timeline: &Timeline,
    layers: Layers,
    viewport: &Viewport,
    is_unbatched: bool,
) -> Scene {
    let diagram = timeline.diagram();
    let layers = Layers { names: true, ..layers };
    let look =
        Look { layers, hides_answers: true, is_unbatched, dropped: Some(&[]), ..Look::default() };
    let mut scene = Scene::of(&Frame { timeline, viewport, lanes: &Lanes::of(diagram, &[]), look });
    let entries = diagram.processes().len();
    let has_blanks = layers[Clock::Vector] && is_unbatched && entries <= MOST_BLANKS;
    let text = format!("[{}]", vec!["__"; entries.min(MOST_BLANKS)].join(","));
    for dot in scene.dots.iter_mut().filter(|dot| !dot.is_missing) {
        dot.tone = Tone::Concurrent;
        let width = text.len() as f64 * 7.3 + 4.0;
        let spot = |below| Rect { centre: dot.centre.moved(0.0, below), width, height: 13.0 };
        let is_free = |spot: &Rect| {
            has_blanks && !scene.labels.iter().any(|label| label.bounds.overlaps(spot))
        };
        if let Some(bounds) = [spot(31.0), spot(49.0)].into_iter().find(is_free) {
            let (kind, text) = (LabelKind::Vector(dot.event), text.clone());
            let blank = Label::plain(kind, bounds, text);
            scene.labels.push(blank);
        }
    }
    scene
}
