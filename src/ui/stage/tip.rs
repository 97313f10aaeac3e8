//! The full values of the event under the pointer.

use yew::prelude::*;

use crate::editor::announcements::hovered;
use crate::editor::{Editor, menu};
use crate::scene::{Px, Scene, text_width};
use crate::ui::widgets::tag;

/// As in `static/styles/meaning.css`.
const MAX_WIDTH: f64 = 440.0;
const LINE: f64 = 19.0;

pub fn tip(editor: &Editor, scene: &Scene) -> Option<Html> {
    let (event, [heading, clocks, note]) =
        hovered(editor).filter(|_| !editor.is_busy() && menu::of(editor).is_none())?;
    let (at, viewport) = (editor.bare_frame(editor.shown()).point(event)?, editor.view.viewport());
    let hint = editor.run().and_then(|run| run.drag_hint(event)).unwrap_or_default();
    let lines = [
        text_width(&heading, 14.0),
        clocks.len() as f64 * 8.0,
        text_width(&note, 13.0),
        text_width(hint, 13.0),
    ];
    let room = lines.into_iter().fold(0.0, f64::max).min(MAX_WIDTH.min(viewport.width * 0.6)) + 1.0;
    let height = lines.into_iter().map(|width| (width / room).ceil() * LINE).sum::<f64>();
    let spot = scene.free_spot(viewport, at, (room + 20.0, height + 12.0), false);
    let style = format!(
        "left:{}px;top:{}px;width:{}px",
        Px(spot.left()),
        Px(spot.centre.y),
        Px(spot.width)
    );
    Some(Html::from(
        tag("div")
            .class("tip")
            .test_id("tip")
            .aria_hidden()
            .style(style)
            .child(tag("b").child(heading))
            .child(tag("code").child(clocks))
            .child(tag("p").child(note))
            .child(tag("p").class("muted").child(hint)),
    ))
}
