//! The picture of a worksheet, with the answers left for a student to write in.

use crate::clocks::{Clock, Timeline};
use crate::scene::{Frame, Label, LabelKind, Lanes, Layers, Look, Rect, Scene, Tone, Viewport};

/// A vector of more entries gets no blanks in the picture, only in the table.
const MAX_BLANKS: usize = 8;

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
    let has_blanks = layers[Clock::Vector] && is_unbatched && entries <= MAX_BLANKS;
    let text = format!("[{}]", vec!["__"; entries.min(MAX_BLANKS)].join(","));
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
