//! The full values of the event under the pointer.

use yew::prelude::*;

use crate::editor::announcements::hovered;
use crate::editor::{Editor, menu};
use crate::scene::{Px, Scene, text_width};

/// As in `static/styles/meaning.css`.
const MAX_WIDTH: f64 = 440.0;
const LINE_HEIGHT: f64 = 19.0;

pub fn tip(editor: &Editor, scene: &Scene) -> Option<Html> {
    let (event, [heading, clocks, note]) =
        hovered(editor).filter(|_| !editor.is_busy() && menu::of(editor).is_none())?;
    let (at, viewport) = (editor.bare_frame(editor.shown()).point(event)?, editor.view.viewport());
    let hint = editor.run().and_then(|run| run.drag_hint(event)).unwrap_or_default();
    // The size is estimated, because the tip has to be placed before it is drawn.
    let widths = [
        text_width(&heading, 14.0),
        clocks.len() as f64 * 8.0,
        text_width(&note, 13.0),
        text_width(hint, 13.0),
    ];
    let room =
        widths.into_iter().fold(0.0, f64::max).min(MAX_WIDTH.min(viewport.width * 0.6)) + 1.0;
    let height = widths.into_iter().map(|width| (width / room).ceil() * LINE_HEIGHT).sum::<f64>();
    let spot = scene.free_spot(viewport, at, (room + 20.0, height + 12.0), false);
    let style = format!(
        "left:{}px;top:{}px;width:{}px",
        Px(spot.left()),
        Px(spot.centre.y),
        Px(spot.width)
    );
    Some(html! {
        <div class="tip" data-testid="tip" aria-hidden="true" {style}>
            <b>{ heading }</b>
            <code>{ clocks }</code>
            <p>{ note }</p>
            <p class="muted">{ hint }</p>
        </div>
    })
}
