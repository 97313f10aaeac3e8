//! Values that are somebody's and not the diagram's, set beside their events: answers and claims.

use crate::diagram::EventId;
use crate::diagram::words::shortened;
use crate::editor::Editor;
use crate::scene::flights::Room;
use crate::scene::{Point, Scene};

/// As in `static/styles/practice.css`.
const LETTER_WIDTH: f64 = 7.3;
const HEIGHT: f64 = 17.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Tag {
    pub event: EventId,
    pub centre: Point,
    pub text: String,
    /// A Lamport time, which goes where the true one would.
    pub is_in_dot: bool,
    pub is_wrong: bool,
}

/// A [`Tag`] that has no place yet.
pub type Wanted = (EventId, String, bool, bool);

pub fn place(editor: &Editor, scene: &Scene, wanted: Vec<Wanted>) -> Vec<Tag> {
    if wanted.is_empty() {
        return Vec::new();
    }

    let frame = editor.bare_frame(editor.shown());
    let mut room = Room::over(&frame, scene, frame.viewport.gutter - 6.0);
    let place = |(event, text, is_in_dot, is_wrong): Wanted| {
        let dot = scene.dots.iter().find(|dot| dot.event == event && !dot.is_fold)?;
        let text = shortened(&text, 30);
        let centre = if is_in_dot {
            Some(dot.centre).filter(|centre| centre.x >= frame.viewport.gutter)?
        } else {
            let near = dot.bounds().height / 2.0 + 13.0;
            let width = text.chars().count() as f64 * LETTER_WIDTH + 8.0;
            let lines = [near, near + 21.0, -near - 22.0, -near];
            let spots = lines.map(|dy| [0.0, 12.0, -12.0].map(|dx| dot.centre.moved(dx, dy)));
            room.take(width, HEIGHT, spots.as_flattened())?
        };
        Some(Tag { event, centre, text, is_in_dot, is_wrong })
    };
    wanted.into_iter().filter_map(place).collect()
}
