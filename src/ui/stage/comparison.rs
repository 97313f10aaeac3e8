//! The stage during a comparison: two executions, one above the other, which pan and zoom together.

use web_sys::Element;
use yew::prelude::*;

use super::guides::scroll_bar;
use super::names::process_names;
use super::pointer::{Turn, on_wheel};
use super::shapes::{Drawing, picture};
use super::size::{SizeWatcher, size_of};
use crate::diagram::words::shortened;
use crate::editor::Editor;
use crate::editor::features::log::{Comparison, LogTab};
use crate::scene::comparison::{Pane, Panes};
use crate::scene::{Point, Px, Viewport};
use crate::ui::Page;
use crate::ui::log::{LETTERS, comparing, focus_line};
use crate::ui::notice::notice;
use crate::ui::widgets::{Button, Icon, focus, focus_soon, position, px};

/// A pointer that moves further than this pans, and does not click.
const SLOP: f64 = 4.0;
const KEY_PAN: f64 = 80.0;
const ZOOM_STEP: f64 = 1.4;

/// The class of each mark's sample, and what the mark means.
const LEGEND: [(&str, &str); 4] = [
    ("alone", "only in this one"),
    ("parting", "first difference on this line"),
    ("reordered", "in a pair ordered differently"),
    ("shared", "in both"),
];

pub fn comparison(page: &Page, editor: &Editor, comparison: &Comparison) -> Html {
    let moving = |change: fn(&mut Viewport)| comparing(page, move |it, _| it.move_view(change));
    let close = page.act(|log: &mut LogTab, _| {
        log.comparison = None;
        focus_soon("#diagram");
    });
    html! {
        <section class="stage comparison" aria-label="Two executions">
            for (side, title) in comparison.titles.iter().enumerate() {
                <div class="pane-head">
                    <h2><b>{ LETTERS[side] }</b>{ shortened(title, 60) }</h2>
                    <p role="status" data-testid="pane-focus">{ focus_line(comparison, side) }</p>
                    if side == 0 {
                        <Button label="Stop comparing" class="chip" test_id="stop-comparing" onclick={&close} />
                    }
                </div>
                <div class="canvas-frame">
                    <PaneView page={page.clone()} {side} />
                    if side == 1 {
                        { notice(page, editor) }
                    }
                </div>
            }
            <div class="stage-row">
                <ul class="legend">
                    for (class, meaning) in LEGEND {
                        <li><span class={classes!("mark-key", class)} />{ meaning }</li>
                    }
                </ul>
                <div class="zoom">
                    <Button label="Zoom out" class="chip" onclick={moving(zoom_out)}><Icon path="M6 12h12" /></Button>
                    <Button label="Zoom in" class="chip" onclick={moving(zoom_in)}><Icon path="M6 12h12M12 6v12" /></Button>
                    <Button label="Fit" class="chip" test_id="fit" onclick={moving(Viewport::fit)} />
                </div>
            </div>
        </section>
    }
}

fn zoom_in(viewport: &mut Viewport) {
    viewport.zoom(ZOOM_STEP, viewport.centre());
}

fn zoom_out(viewport: &mut Viewport) {
    viewport.zoom(1.0 / ZOOM_STEP, viewport.centre());
}

#[derive(PartialEq, Properties)]
struct PaneViewProps {
    page: Page,
    /// The index of the execution.
    side: usize,
}

/// Where the pointer was last while it is held, and whether it has panned.
type Press = Option<(Point, bool)>;

#[component]
fn PaneView(&PaneViewProps { ref page, side }: &PaneViewProps) -> Html {
    let (node, press) = (use_node_ref(), use_mut_ref(Press::default));
    use_effect_with(node.clone(), {
        let page = page.clone();
        move |node| {
            // The button that started the comparison has gone, and the focus with it.
            if side == 0
                && gloo::utils::document().active_element() == Some(gloo::utils::body().into())
            {
                focus(node.cast::<Element>());
            }
            let watchers = node.cast::<Element>().map(|canvas| watch(&page, &canvas, side));
            move || drop(watchers)
        }
    });
    let at = {
        let node = node.clone();
        move |event: &PointerEvent| {
            node.cast::<Element>().map(|it| position(&it, event)).unwrap_or_default()
        }
    };
    let onpointerdown = {
        let (node, press, at) = (node.clone(), press.clone(), at.clone());
        move |event: PointerEvent| {
            node.cast::<Element>().inspect(|it| _ = it.set_pointer_capture(event.pointer_id()));
            press.replace((event.button() == 0).then(|| (at(&event), false)));
        }
    };
    let onpointermove = {
        let (press, at) = (press.clone(), at.clone());
        let pan = comparing(page, |it, by: Point| it.move_view(|view| view.pan(by.x, by.y)));
        move |event: PointerEvent| {
            let (now, held) = (at(&event), *press.borrow());
            if let Some((last, _)) =
                held.filter(|&(last, has_panned)| has_panned || last.distance(now) > SLOP)
            {
                press.replace(Some((now, true)));
                pan.emit(now.seen_from(last));
            }
        }
    };
    let onpointercancel = {
        let press = press.clone();
        move |_| _ = press.take()
    };
    let click = comparing(page, move |it, at| it.click(side, at));
    let onpointerup = move |_| {
        if let Some((at, false)) = press.take() {
            click.emit(at);
        }
    };

    let log = page.feature::<LogTab>();
    let drawn = log
        .comparison
        .as_ref()
        .and_then(|it| Some(pane(it.panes()?, side, it.viewport(), &it.pane(side)?)));
    html! {
        <div
            ref={node}
            class="canvas on-background"
            data-testid={["execution-a", "execution-b"][side]}
            tabindex="0"
            role="application"
            aria-label={format!("Execution {}. The arrow keys move the view. The side panel lists the differences.", LETTERS[side])}
            {onpointerdown}
            {onpointermove}
            {onpointerup}
            {onpointercancel}
            onkeydown={comparing(page, on_key)}
        >
            { drawn }
        </div>
    }
}

/// Both panes have one size, so only the first is measured.
fn watch(page: &Page, canvas: &Element, side: usize) -> impl Sized + use<> {
    let element = canvas.clone();
    let turn = comparing(page, move |comparison, event: WheelEvent| {
        comparison.move_view(|viewport| match Turn::of(&element, &event, viewport) {
            Turn::Pan(dx, dy) => viewport.pan(dx, dy),
            Turn::Zoom(factor, about) => viewport.zoom(factor, about),
        })
    });
    let (element, resize) =
        (canvas.clone(), comparing(page, |it, (width, height)| it.resize(width, height)));
    let size =
        (side == 0).then(|| SizeWatcher::new(canvas, move || resize.emit(size_of(&element))));
    (size, on_wheel(canvas, move |event| turn.emit(event.clone())))
}

fn on_key(comparison: &mut Comparison, event: KeyboardEvent) {
    let change: fn(&mut Viewport) = match &*event.key() {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
        "ArrowLeft" => |viewport| viewport.pan(KEY_PAN, 0.0),
        "ArrowRight" => |viewport| viewport.pan(-KEY_PAN, 0.0),
        "ArrowUp" => |viewport| viewport.pan(0.0, KEY_PAN),
        "ArrowDown" => |viewport| viewport.pan(0.0, -KEY_PAN),
        "+" | "=" => zoom_in,
        "-" => zoom_out,
        "f" | "F" => Viewport::fit,
        _ => return,
    };
    event.prevent_default();
    comparison.move_view(change);
}

fn pane(panes: &Panes, side: usize, viewport: &Viewport, pane: &Pane) -> Html {
    let drawing = Drawing {
        timeline: &panes.difference.timelines[side],
        viewport,
        lanes: &panes.lanes[side],
        group: &[],
        selection_box: None,
        hides_answers: false,
        has_hybrid_clocks: false,
        has_focus: true,
    };
    let is_alone = |process| {
        classes!(panes.difference.only_processes[side].contains(&process).then_some("alone"))
    };
    html! {
        <>
            { picture(&drawing, &pane.scene, marks(pane, viewport)) }
            { process_names(&drawing, &pane.scene, is_alone) }
        </>
    }
}

fn marks(pane: &Pane, viewport: &Viewport) -> Html {
    let reach = (viewport.lane_height() * 0.3).min(13.0);
    html! {
        <g>
            for &(centre, radius) in &pane.reordered {
                <path class="reordered" d={diamond(centre, radius + 6.0)} />
            }
            for at in &pane.partings {
                <path class="parting" d={format!("M{}h-5v{}h5", at.moved(2.0, -reach), Px(2.0 * reach))} />
            }
            for caption in &pane.captions {
                <text class="caption-text" x={px(caption.at.x)} y={px(caption.at.y)}>{ &caption.text }</text>
            }
            { scroll_bar(viewport) }
        </g>
    }
}

fn diamond(centre: Point, radius: f64) -> String {
    let corners = [(0.0, -radius), (radius, 0.0), (0.0, radius), (-radius, 0.0)];
    crate::scene::geometry::polyline(&corners.map(|(dx, dy)| centre.moved(dx, dy))) + "Z"
}
