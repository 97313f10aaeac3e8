//! Pieces of SVG.

use web_sys::Element;
use yew::prelude::*;

use super::tag;
use crate::scene::{Point, Px};

/// A line drawing in a 24 by 24 box.
pub fn icon(path: &'static str) -> Html {
    tag("svg")
        .class("icon")
        .attr("viewBox", "0 0 24 24")
        .aria_hidden()
        .child(tag("path").attr("d", path))
        .into()
}

pub fn px(value: f64) -> AttrValue {
    Px(value).to_string().into()
}

pub fn path(class: impl Into<AttrValue>, data: String) -> Html {
    classed_path(class.into(), data)
}

fn classed_path(class: AttrValue, data: String) -> Html {
    tag("path").class(class).attr("d", data).into()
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
