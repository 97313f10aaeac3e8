//! The strip that shows the whole run, and where in it the view is. Pressing on it goes there.

use web_sys::Element;
use yew::prelude::*;

use crate::clocks::Timeline;
use crate::diagram::{EventId, Time};
use crate::editor::Editor;
use crate::editor::features::log::LogTab;
use crate::scene::Viewport;
use crate::scene::overview::Overview;
use crate::ui::Page;
use crate::ui::widgets::{ByPointer, px};

pub fn strip(page: &Page, editor: &Editor) -> Html {
    let revision = Revision {
        document: editor.revision(),
        shown: (!editor.is_dragging()).then(|| editor.shown_revision()),
    };
    html! {
        <OverviewStrip
            timeline={ByPointer(editor.shown().clone())}
            {revision}
            viewport={editor.view.viewport().clone()}
            found={ByPointer(page.feature::<LogTab>().search.answer().found.events.clone())}
            selected={editor.selection().first()}
            oncentre={page.with(|editor, time| editor.centre_on(time))}
        />
    }
}

/// The strip's picture is worked out again only when this changes.
#[derive(Clone, Copy, PartialEq)]
struct Revision {
    document: u64,
    /// `None` during a drag, which changes too little to be worth a new picture in every frame.
    shown: Option<u64>,
}

#[derive(PartialEq, Properties)]
struct OverviewStripProps {
    timeline: ByPointer<Timeline>,
    revision: Revision,
    viewport: Viewport,
    /// The events that match the search in a log.
    found: ByPointer<Vec<EventId>>,
    selected: Option<EventId>,
    oncentre: Callback<Time>,
}

#[component]
fn OverviewStrip(props: &OverviewStripProps) -> Html {
    let node = use_node_ref();
    let diagram = props.timeline.diagram();
    let overview = use_memo(props.revision, |_| Overview::of(diagram));

    let centre_on_pointer = {
        let (node, overview, oncentre) = (node.clone(), overview.clone(), props.oncentre.clone());
        Callback::from(move |event: PointerEvent| {
            let Some(strip) = node.cast::<Element>().filter(|_| event.buttons() == 1) else {
                return;
            };
            if event.type_() == "pointerdown" {
                let _ = strip.set_pointer_capture(event.pointer_id());
            }
            let bounds = strip.get_bounding_client_rect();
            let share = (f64::from(event.client_x()) - bounds.left()) / bounds.width();
            oncentre.emit(overview.time_at(share));
        })
    };
    let (start, end) = overview.window(&props.viewport);
    let rows_box = format!("0 -1 1000 {}", diagram.processes().len() + 2);
    html! {
        <svg
            ref={node}
            class="overview"
            data-testid="overview"
            viewBox="0 0 1000 1"
            preserveAspectRatio="none"
            aria-hidden="true"
            onpointerdown={centre_on_pointer.clone()}
            onpointermove={centre_on_pointer}
        >
            <svg viewBox={rows_box} preserveAspectRatio="none">
                <path class="activity" d={overview.activity.clone()} />
            </svg>
            <path class="found" d={overview.ticks(diagram, &props.found)} />
            <path class="selected" d={overview.ticks(diagram, props.selected.as_slice())} />
            <rect
                class="window"
                x={px(start.min(996.0))}
                width={px((end - start).max(4.0))}
                height="1"
            />
        </svg>
    }
}
