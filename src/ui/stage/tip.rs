//! The full values of the event under the pointer.

use yew::prelude::*;

use crate::editor::announcements::hovered;
use crate::editor::{Editor, menu};
use crate::scene::Px;

pub fn tip(editor: &Editor) -> Option<Html> {
    let (event, [heading, clocks, note]) =
        hovered(editor).filter(|_| !editor.is_busy() && menu::of(editor).is_none())?;
    let (at, viewport) = (editor.bare_frame(editor.shown()).point(event)?, editor.view.viewport());
    // It opens toward the middle, clear of the event's own labels.
    let (side, x) =
        if at.x < viewport.width / 2.0 { ("left", at.x) } else { ("right", viewport.width - at.x) };
    let (edge, y) = if at.y < viewport.height / 2.0 {
        ("top", at.y)
    } else {
        ("bottom", viewport.height - at.y)
    };
    let style = format!("{side}:{}px;{edge}:{}px", Px(x - 14.0), Px(y + 44.0));
    Some(html! {
        <div class="tip" data-testid="tip" aria-hidden="true" {style}>
            <b>{ heading }</b><code>{ clocks }</code><p>{ note }</p>
        </div>
    })
}
