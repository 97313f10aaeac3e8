//! Pieces of SVG.

use web_sys::Element;
use yew::prelude::*;

use crate::scene::{Point, Px};

pub const CLOSE_ICON: &str = "M6 6l12 12M18 6L6 18";

#[derive(PartialEq, Properties)]
pub struct IconProps {
    /// A line drawing in a 24 by 24 box.
    pub path: &'static str,
}

#[component]
pub fn Icon(props: &IconProps) -> Html {
    html! {
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
            <path d={props.path} />
        </svg>
    }
}

pub fn px(value: f64) -> AttrValue {
    Px(value).to_string().into()
}

/// Where the pointer is, in the element's own pixels: a stylesheet may have magnified it.
pub fn position(element: &Element, event: &MouseEvent) -> Point {
    let bounds = element.get_bounding_client_rect();
    let magnified =
        (bounds.width() / f64::from(element.client_width().max(1)) * 20.0).round() / 20.0;
    let (x, y) =
        (f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top());
    Point::new(x / magnified.max(1.0), y / magnified.max(1.0))
}
