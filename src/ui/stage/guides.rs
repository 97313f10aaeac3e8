//! The shapes that help with a gesture, such as handles and the cursor. No export has them.

use yew::prelude::*;

use crate::diagram::Side;
use crate::editor::{Editor, Subject};
use crate::scene::{Point, Px, Rect, Scene, Viewport};
use crate::ui::widgets::px;

pub fn guides(editor: &Editor, scene: &Scene) -> Html {
    let frame = editor.bare_frame(editor.shown());
    let draggable_arrows = scene
        .arrows
        .iter()
        .filter(|arrow| arrow.is_selected && arrow.far_end.is_none() && editor.run().is_none());
    let is_refused = editor.notice().is_some_and(|notice| notice.is_problem);
    let cursor = match editor.cursor() {
        Some(Subject::Event(event)) if editor.aiming().is_none() && !editor.is_dragging() => {
            frame.point(event)
        }
        _ => editor.aim_point(),
    };
    html! {
        <g>
            for arrow in draggable_arrows {
                { circle("handle send", arrow.handle(Side::Send), 5.5) }
                { circle("handle receive", arrow.handle(Side::Receive), 5.5) }
            }
            if let Some((from, to)) = editor.rubber_band() {
                <path
                    class={classes!("rubber", is_refused.then_some("wrong"))}
                    d={format!("M{from}L{to}")}
                />
            }
            if let Some(bounds) = editor.selection_box() {
                <path class="box" d={outline(bounds)} />
            }
            if let Some(centre) = cursor {
                { circle("cursor", centre, frame.radius() + 9.0) }
            }
            { scroll_bar(editor.view.viewport()) }
        </g>
    }
}

fn circle(class: &'static str, centre: Point, radius: f64) -> Html {
    html! { <circle {class} cx={px(centre.x)} cy={px(centre.y)} r={px(radius)} /> }
}

fn outline(bounds: Rect) -> String {
    let Rect { centre, width, height } = bounds;
    let corner = centre.moved(-width / 2.0, -height / 2.0);
    format!("M{corner}h{}v{}h{}z", Px(width), Px(height), Px(-width))
}

/// A line at the right edge that shows which part of the processes is in view.
pub fn scroll_bar(viewport: &Viewport) -> Option<Html> {
    let (top, bottom) = viewport.scrolled_part()?;
    let x = Px(viewport.width - 5.0);
    let line = format!("M{x},{}V{}", Px(top * viewport.height), Px(bottom * viewport.height));
    Some(html! { <path class="scrolled" d={line} /> })
}
