//! The surface that takes the pointer, the wheel and the keys, and knows its own size.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::actions::{ActionMenu, bar};
use super::names::process_names;
use super::rename::RenameBox;
use super::shapes::picture;
use super::size::SizeWatcher;
use super::tip::tip;
use crate::editor::{Editor, Modifier, Pointer, Scope, menu};
use crate::scene::{Hit, within};
use crate::ui::widgets::{class_names, focus, fragment, position, tag};
use crate::ui::{Page, clipboard, cuts, keys, playback, practice, run};

const LONG_PRESS_MS: u32 = 500;

#[component]
pub fn Canvas(page: &Page) -> Html {
    let node = use_node_ref();
    let watched = page.clone();
    use_effect_with(node.clone(), move |node| {
        let watchers = node
            .cast::<Element>()
            .map(|canvas| (SizeWatcher::new(&watched, &canvas), wheel(&watched, &canvas)));
        move || drop(watchers)
    });

    let pressed_at = use_mut_ref(|| 0.0);
    let on_pointer = |handle: fn(&mut Editor, Pointer) -> bool| {
        let (page, node) = (page.clone(), node.clone());
        Callback::from(move |event: PointerEvent| {
            if let Some(canvas) = node.cast::<Element>() {
                page.update_if(|editor| handle(editor, pointer(&canvas, &event)));
            }
        })
    };
    let onpointerdown = {
        let (page, node) = (page.clone(), node.clone());
        let pressed_at = pressed_at.clone();
        let press = on_pointer(|editor, pointer| {
            editor.pointer_down(pointer);
            true
        });
        move |event: PointerEvent| {
            if let Some(canvas) = node.cast::<Element>().filter(|_| event.button() == 0) {
                // Or the mouse events that follow a tap would take the focus from a rename box.
                event.prevent_default();
                let _ = canvas.set_pointer_capture(event.pointer_id());
                let (page, pointer) = (page.clone(), pointer(&canvas, &event));
                pressed_at.replace(pointer.at.y);
                if pointer.is_coarse {
                    Timeout::new(LONG_PRESS_MS, move || {
                        page.update_if(|editor| editor.long_press(pointer))
                    })
                    .forget();
                }
                clipboard::unselect_text();
                focus(Some(canvas));
                press.emit(event);
            }
        }
    };
    let onpointermove = {
        let (page, node, moved) = (page.clone(), node.clone(), on_pointer(Editor::pointer_move));
        move |event: PointerEvent| {
            let pointer = node.cast::<Element>().map(|canvas| pointer(&canvas, &event));
            moved.emit(event);
            // The diagram takes every touch, so it passes on a swipe that it has no use for.
            if let Some(finger) =
                pointer.filter(|it| it.is_coarse && page.editor().pans_only_sideways())
            {
                gloo::utils::window()
                    .scroll_by_with_x_and_y(0.0, *pressed_at.borrow() - finger.at.y);
            }
        }
    };
    let onpointerup = on_pointer(|editor, pointer| {
        editor.pointer_up(pointer);
        true
    });
    let ondblclick = {
        let node = node.clone();
        page.with(move |editor, event: MouseEvent| {
            node.cast::<Element>().inspect(|canvas| editor.double_click(position(canvas, &event)));
        })
    };
    let oncontextmenu = {
        let node = node.clone();
        page.with(move |editor, event: MouseEvent| {
            event.prevent_default();
            // A long press and the menu's key raise this too in some browsers, and have their own ways.
            if let Some(canvas) =
                node.cast::<Element>().filter(|_| event.button() == 2 || event.ctrl_key())
            {
                menu::open_at(editor, Pointer::mouse(position(&canvas, &event)));
            }
        })
    };
    let onkeydown = {
        let page = page.clone();
        move |event: KeyboardEvent| keys::run(&page, &event, Scope::Diagram)
    };
    let onfocus = page.with(|editor, event: FocusEvent| {
        editor.show_cursor(
            event.target_unchecked_into::<Element>().matches(":focus-visible") == Ok(true),
        );
    });

    let editor = page.editor();
    let scene = page.scene();
    let class = class_names(&[
        Some("canvas"),
        Some(pointer_shape(&editor, scene.is_batched)),
        editor.cursor().map(|_| "by-keyboard"),
    ]);
    fragment()
        .child(
            tag("div")
                .node_ref(node.clone())
                .attr("id", "diagram")
                .class(class)
                .focusable()
                .role("application")
                .aria_label(
                    "Space-time diagram. Use the arrow keys, or press the question mark for help.",
                )
                .onpointerdown(onpointerdown)
                .onpointerup(onpointerup)
                .ondblclick(ondblclick)
                .oncontextmenu(oncontextmenu)
                .onkeydown(onkeydown)
                .onfocus(onfocus)
                .onpointermove(onpointermove)
                .onpointercancel(page.on(|editor| _ = editor.cancel_unfinished()))
                .onpointerleave(page.on(Editor::pointer_leave))
                .onblur(page.on(|editor| editor.show_cursor(false)))
                .ontouchend(|event: TouchEvent| {
                    if event.cancelable() {
                        event.prevent_default()
                    }
                })
                .child(picture(&editor, &scene))
                .child(process_names(&editor, &scene)),
        )
        .child(run::overlay(page, &editor, &scene))
        .child(cuts::overlay(page, &editor))
        .child(practice::overlay(page, &editor, &scene))
        .child(playback::overlay(page, &editor, &scene))
        .child(tip(&editor, &scene))
        .child((!editor.panels.is_embedded).then(|| bar(page, &editor, &scene)))
        .child(menu::of(&editor).is_some().then(|| html! { <ActionMenu ..page.clone() /> }))
        .child(editor.renaming().is_some().then(|| html! { <RenameBox ..page.clone() /> }))
        .into()
}

fn pointer_shape(editor: &Editor, is_batched: bool) -> &'static str {
    match editor.hover() {
        _ if editor.is_dragging() => "dragging",
        _ if editor.aiming().is_some() => "on-line",
        Hit::Line(..) if !is_batched && editor.run().is_none() && !editor.hides_answers() => {
            "on-line"
        }
        Hit::Line(..) | Hit::Background => "on-background",
        _ => "on-thing",
    }
}

fn pointer(canvas: &Element, event: &PointerEvent) -> Pointer {
    Pointer {
        id: event.pointer_id(),
        at: position(canvas, event),
        is_coarse: event.pointer_type() == "touch",
        when: event.time_stamp(),
        modifier: match () {
            _ if event.shift_key() => Modifier::Shift,
            _ if event.alt_key() => Modifier::Alt,
            _ => Modifier::None,
        },
    }
}

/// The wheel zooms. Sideways, with Shift, or over the names, it pans. A trackpad's pinch comes with Ctrl.
fn wheel(page: &Page, canvas: &Element) -> EventListener {
    let (page, element) = (page.clone(), canvas.clone());
    EventListener::new_with_options(
        canvas,
        "wheel",
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            let event = event.unchecked_ref::<WheelEvent>();
            // In a figure the wheel belongs to the page around it.
            if page.editor().panels.is_embedded && !event.ctrl_key() {
                return;
            }
            event.prevent_default();
            let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 32.0 };
            let (dx, dy, at) =
                (event.delta_x() * unit, event.delta_y() * unit, position(&element, event));
            page.update(|editor| {
                if event.shift_key() || dx.abs() > dy.abs() {
                    editor.pan(-if dx.abs() > dy.abs() { dx } else { dy }, 0.0);
                } else if at.x < editor.view.viewport().gutter && !event.ctrl_key() {
                    editor.pan(0.0, -dy);
                } else {
                    let step =
                        within(dy * if event.ctrl_key() { 0.005 } else { 0.0012 }, -0.5, 0.5);
                    editor.zoom((1.0 - step) / (1.0 + step), at);
                }
            });
        },
    )
}
