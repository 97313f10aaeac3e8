//! Values that are somebody's and not the diagram's, set beside their events: answers and claims.

use unicode_width::UnicodeWidthStr;

use crate::diagram::EventId;
use crate::diagram::words::shortened;
use crate::editor::Editor;
use crate::scene::flights::Room;
use crate::scene::{Point, Rect, Scene};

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
pub struct UnplacedTag {
    pub event: EventId,
    pub text: String,
    pub is_in_dot: bool,
    pub is_wrong: bool,
}

pub fn place(editor: &Editor, scene: &Scene, wanted: Vec<UnplacedTag>) -> Vec<Tag> {
    if wanted.is_empty() {
        return Vec::new();
    }

    let frame = editor.bare_frame(editor.shown());
    let mut room = Room::over(&frame, scene, frame.viewport.gutter - 6.0);
    let place = |UnplacedTag { event, text, is_in_dot, is_wrong }| {
        let dot = scene.dots.iter().find(|dot| dot.event == event && !dot.is_fold)?;
        let text = shortened(&text, 30);
        let centre = if is_in_dot {
            Some(dot.centre).filter(|centre| centre.x >= frame.viewport.gutter)?
        } else {
            let near = dot.bounds().height / 2.0 + 13.0;
            let width = text.width() as f64 * LETTER_WIDTH + 8.0;
            let lines = [near, -near, near + 21.0, -near - 22.0];
            let spots = lines.map(|dy| [0.0, 12.0, -12.0].map(|dx| dot.centre.moved(dx, dy)));
            let is_on_arrow = |spot: &Point| {
                let parts = [-1.0, 0.0, 1.0].map(|side| Rect {
                    centre: spot.moved(side * width / 3.0, 0.0),
                    width: 10.0,
                    height: 10.0,
                });
                parts.iter().any(|part| scene.arrows.iter().any(|arrow| arrow.passes_near(part)))
            };
            // Only the two nearest lines are sure to be read as the dot's.
            let clear = spots[..2].as_flattened().iter().copied().filter(|spot| !is_on_arrow(spot));
            room.take(
                width,
                HEIGHT,
                &clear.chain(spots.as_flattened().iter().copied()).collect::<Vec<Point>>(),
            )?
        };
        Some(Tag { event, centre, text, is_in_dot, is_wrong })
    };
    wanted.into_iter().filter_map(place).collect()
}
