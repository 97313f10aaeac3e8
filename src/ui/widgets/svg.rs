//! Pieces of SVG.

use yew::prelude::*;

use crate::scene::Px;

/// A line drawing in a 24 by 24 box.
pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={path} /></svg> }
}

pub fn px(value: f64) -> AttrValue {
    Px(value).to_string().into()
}

pub fn path(class: impl Into<AttrValue>, data: String) -> Html {
    classed_path(class.into(), data)
}

fn classed_path(class: AttrValue, data: String) -> Html {
    html! { <path {class} d={data} /> }
}
