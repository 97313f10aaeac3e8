//! Draws only the visible rows of a long list.

use std::ops::Range;

use web_sys::Element;
use yew::prelude::*;

use crate::scene::Px;

/// Browsers cannot make an element much taller. A longer list scrolls faster instead.
const MAX_HEIGHT: f64 = 8_000_000.0;
/// A list this short is drawn whole, so that find-in-page and screen readers get all of it.
const SHORT: usize = 24;
const SPARE_ROWS: usize = 1;

pub struct Window {
    /// For the element that scrolls.
    pub node: NodeRef,
    /// For when it has been scrolled or resized.
    pub measure: Callback<()>,
    pub rows: Range<usize>,
    /// Styles for the spacers above and below the rows.
    pub above: String,
    pub below: String,
}

/// `reveal` is a row to scroll to whenever it changes. A sticky heading takes `heading` pixels.
#[hook]
pub fn use_window(count: usize, row_height: f64, heading: f64, reveal: Option<usize>) -> Window {
    let node = use_node_ref();
    let position = use_state_eq(|| (0, 200));
    let measure = {
        let (node, position) = (node.clone(), position.setter());
        move || {
            node.cast::<Element>()
                .inspect(|list| position.set((list.scroll_top(), list.client_height())))
        }
    };
    let (top, height) = (f64::from(position.0), f64::from(position.1) - heading);
    let natural = count as f64 * row_height;
    let total = natural.min(MAX_HEIGHT);
    let speed = if natural > total { (natural - height) / (total - height) } else { 1.0 };

    let (list, remeasure) = (node.clone(), measure.clone());
    use_effect_with(reveal, move |reveal| {
        if let Some((list, row)) = list.cast::<Element>().zip(*reveal) {
            let (offset, row_top) = (f64::from(list.scroll_top()) * speed, row as f64 * row_height);
            let room = f64::from(list.client_height()) - heading - row_height;
            if row_top < offset || row_top > offset + room {
                let centred = ((row_top - room / 2.0) / row_height).round() * row_height;
                list.set_scroll_top((centred / speed) as i32);
            }
        }
        remeasure();
    });

    let offset = (top * speed).min(natural - height).max(0.0);
    let rows = if count <= SHORT {
        0..count
    } else {
        let first = ((offset / row_height) as usize).saturating_sub(SPARE_ROWS);
        first..count.min(first + (height / row_height) as usize + 2 * SPARE_ROWS + 1)
    };
    let above = (offset / speed - offset + rows.start as f64 * row_height).max(0.0);
    let below = (total - above - rows.len() as f64 * row_height).max(0.0);
    let style = |height: f64| format!("height:{}px", Px(height));
    Window {
        node,
        measure: Callback::from(move |()| drop(measure())),
        rows,
        above: style(above),
        below: style(below),
    }
}
