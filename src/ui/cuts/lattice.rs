//! The lattice of consistent cuts, with the empty cut at the top.

use std::fmt::Write;

use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::editor::Editor;
use crate::editor::features::cuts::CutsTab;
use crate::order::Lattice;
use crate::order::lattice::LatticeNode;
use crate::scene::{Point, Px, within};
use crate::ui::Page;
use crate::ui::widgets::{find, fragment, path, remark, tag};

/// A longer label leaves its node blank.
const MAX_LABEL_LENGTH: usize = 5;

#[component]
pub fn LatticePicture(page: &Page) -> Html {
    let cuts = page.feature::<CutsTab>();
    let editor = page.editor();
    let (lattice, judged, node) = (cuts.lattice(&editor), cuts.judged(&editor), use_node_ref());
    let nodes = lattice.iter().flat_map(|lattice| &lattice.nodes);
    let current = nodes.into_iter().position(|node| node.cut == judged.cut);
    // Hundreds of nodes are not drawn again in every frame of a drag.
    let picture = use_memo((editor.revision(), current), |_| {
        Option::as_ref(&lattice).map(|lattice| picture(page, &editor, lattice, current))
    });
    let frame = node.clone();
    use_effect_with(current, move |_| scroll_to_current(&frame));

    let Some(picture) = Option::clone(&picture) else {
        return remark("The empty and the full cut count too. Their lattice is too large to draw.");
    };
    let page = page.clone();
    let onkeydown = move |event: KeyboardEvent| {
        let (across, down) = match event.key().as_str() {
            "ArrowLeft" => (-1, 0),
            "ArrowRight" => (1, 0),
            "ArrowUp" => (0, -1),
            "ArrowDown" => (0, 1),
            _ => return,
        };
        event.prevent_default();
        page.update_feature(|cuts: &mut CutsTab, editor| cuts.walk_lattice(editor, across, down));
    };
    fragment()
        .child(
            tag("div")
                .node_ref(node)
                .class("cut-lattice")
                .role("listbox")
                .focusable()
                .aria_label("Lattice of consistent cuts")
                .attr("aria-activedescendant", current.map(|_| "current-cut"))
                .onkeydown(onkeydown)
                .child(picture),
        )
        .child(remark(
            "Each node is a consistent cut, named by how many events it holds on each process. \
                      A step down adds one event. Click a node, or use the arrow keys.",
        ))
        .into()
}

fn picture(page: &Page, editor: &Editor, lattice: &Lattice, current: Option<usize>) -> Html {
    let diagram = editor.timeline().diagram();
    let longest = lattice.nodes.last().map_or(0, |full| full.label().len());
    let is_labelled = longest <= MAX_LABEL_LENGTH;
    let width = if is_labelled { (8.0 * longest as f64 + 8.0).max(24.0) } else { 24.0 };
    let half_column = within(280.0 / (lattice.width + 2) as f64, width / 2.0 + 2.0, 30.0);
    // Only the grid of two processes has no crossing edges, which need room to be followed.
    let level_height = if diagram.processes().len() > 2 { 42.0 } else { 28.0 };
    let centre = |node: &LatticeNode| {
        Point::new((node.x + 1) as f64 * half_column, (node.level as f64 + 0.5) * level_height)
    };
    let mut edges = String::new();
    for &(from, to) in &lattice.edges {
        let _ = write!(edges, "M{}L{}", centre(&lattice.nodes[from]), centre(&lattice.nodes[to]));
    }
    let option = |(index, node): (usize, &LatticeNode)| {
        let (at, cut, is_current) = (centre(node), node.cut.clone(), current == Some(index));
        Html::from(
            tag("div")
                .role("option")
                .attr("id", is_current.then_some("current-cut"))
                .state("aria-selected", is_current)
                .attr("title", format!("Cut {}", cut.description(diagram)))
                .style(format!("left:{}px;top:{}px;width:{}px", Px(at.x), Px(at.y), Px(width)))
                .onclick(page.act(move |cuts: &mut CutsTab, editor| cuts.set(editor, &cut)))
                .child(if is_labelled { node.label() } else { String::new() }),
        )
    };
    let (width, height) =
        ((lattice.width + 2) as f64 * half_column, (lattice.height + 1) as f64 * level_height);
    tag("div")
        .style(format!("width:{}px;height:{}px", Px(width), Px(height)))
        .child(tag("svg").class("overlay").aria_hidden().child(path("line", edges)))
        .children(lattice.nodes.iter().enumerate().map(option))
        .into()
}

/// Only the picture scrolls: the page must stay still under a drag.
fn scroll_to_current(frame: &NodeRef) {
    let Some((frame, node)) = frame.cast::<Element>().zip(find(frame, "#current-cut")) else {
        return;
    };
    let node: HtmlElement = wasm_bindgen::JsCast::unchecked_into(node);
    let near = |scroll: i32, at: i32, size: i32| scroll.min(at - 40).max(at + 40 - size);
    frame.set_scroll_top(near(frame.scroll_top(), node.offset_top(), frame.client_height()));
    frame.set_scroll_left(near(frame.scroll_left(), node.offset_left(), frame.client_width()));
}
