//! Passes the browser's pointer and wheel events on the canvas to the editor.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::editor::{Modifier, Pointer, menu};
use crate::scene::{Point, Viewport, within};
use crate::ui::widgets::{focus, position};
use crate::ui::{Page, clipboard};

const LONG_PRESS_MS: u32 = 500;
/// The values of `MouseEvent::button`.
const LEFT_BUTTON: i16 = 0;
const RIGHT_BUTTON: i16 = 2;

/// Makes the canvas's handlers.
#[derive(Clone)]
pub struct PointerHandlers {
    pub page: Page,
    pub canvas: NodeRef,
    /// How far down the canvas the last press was.
    pub pressed_y: Rc<RefCell<f64>>,
}

impl PointerHandlers {
    pub fn on_down(&self) -> Callback<PointerEvent> {
        self.handler(|this, canvas, event: PointerEvent| {
            if event.button() != LEFT_BUTTON {
                return;
            }
            // Otherwise the mouse events that follow a tap would take the focus from a rename box.
            event.prevent_default();
            let _ = canvas.set_pointer_capture(event.pointer_id());
            let pressed = pointer(canvas, &event);
            this.pressed_y.replace(pressed.at.y);
            if pressed.is_coarse {
                let page = this.page.clone();
                let long_press = move || page.update_if(|editor| editor.long_press(pressed));
                Timeout::new(LONG_PRESS_MS, long_press).forget();
            }
            clipboard::unselect_text();
            focus(Some(canvas.clone()));
            this.page.update(|editor| editor.pointer_down(pointer(canvas, &event)));
        })
    }

    pub fn on_move(&self) -> Callback<PointerEvent> {
        self.handler(|this, canvas, event: PointerEvent| {
            let moved = pointer(canvas, &event);
            this.page.update_if(|editor| editor.pointer_move(moved));
            // The diagram takes every touch, so the browser does not scroll the page. When the
            // diagram has no use for a vertical swipe, it scrolls the page itself.
            if moved.is_coarse && this.page.editor().pans_only_sideways() {
                let distance = *this.pressed_y.borrow() - moved.at.y;
                gloo::utils::window().scroll_by_with_x_and_y(0.0, distance);
            }
        })
    }

    pub fn on_up(&self) -> Callback<PointerEvent> {
        self.handler(|this, canvas, event: PointerEvent| {
            this.page.update(|editor| editor.pointer_up(pointer(canvas, &event)));
        })
    }

    pub fn on_double_click(&self) -> Callback<MouseEvent> {
        self.handler(|this, canvas, event: MouseEvent| {
            this.page.update(|editor| editor.double_click(position(canvas, &event)));
        })
    }

    pub fn on_context_menu(&self) -> Callback<MouseEvent> {
        self.handler(|this, canvas, event: MouseEvent| {
            event.prevent_default();
            this.page.update(|editor| {
                // Some browsers also fire this for a long press and for the menu key, which both
                // have handlers of their own.
                if event.button() == RIGHT_BUTTON || event.ctrl_key() {
                    menu::open_at(editor, Pointer::mouse(position(canvas, &event)));
                }
            });
        })
    }

    fn handler<E: 'static>(&self, handle: fn(&Self, &Element, E)) -> Callback<E> {
        let this = self.clone();
        Callback::from(move |event| {
            if let Some(canvas) = this.canvas.cast::<Element>() {
                handle(&this, &canvas, event);
            }
        })
    }
}

fn pointer(canvas: &Element, event: &PointerEvent) -> Pointer {
    let modifier = if event.shift_key() {
        Modifier::Shift
    } else if event.alt_key() {
        Modifier::Alt
    } else {
        Modifier::None
    };
    Pointer {
        id: event.pointer_id(),
        at: position(canvas, event),
        is_coarse: event.pointer_type() == "touch",
        when: event.time_stamp(),
        modifier,
    }
}

pub fn listen_to_wheel(page: &Page, canvas: &Element) -> EventListener {
    let (page, element) = (page.clone(), canvas.clone());
    on_wheel(canvas, move |event| {
        // In an embedded figure the wheel scrolls the page around it.
        if !page.editor().panels.is_embedded || event.ctrl_key() {
            page.update(|editor| match Turn::of(&element, event, editor.view.viewport()) {
                Turn::Pan(dx, dy) => editor.pan(dx, dy),
                Turn::Zoom(factor, about) => editor.zoom(factor, about),
            });
        }
    })
}

/// Yew's own listeners are passive, so they could not keep the wheel from scrolling the page.
pub fn on_wheel(canvas: &Element, handle: impl Fn(&WheelEvent) + 'static) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(canvas, "wheel", options, move |event| {
        handle(event.unchecked_ref())
    })
}

/// What a turn of the wheel does to the view.
pub enum Turn {
    Pan(f64, f64),
    Zoom(f64, Point),
}

impl Turn {
    /// The wheel zooms. It pans instead when it turns sideways, when Shift is held, or when the pointer
    /// is over the process names. Browsers report a pinch on a trackpad as the wheel with Ctrl held.
    pub fn of(canvas: &Element, event: &WheelEvent, viewport: &Viewport) -> Self {
        event.prevent_default();
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 32.0 };
        let (dx, dy) = (event.delta_x() * unit, event.delta_y() * unit);
        let (at, is_pinch) = (position(canvas, event), event.ctrl_key());
        if dx.abs() > dy.abs() {
            Self::Pan(-dx, 0.0)
        } else if event.shift_key() {
            Self::Pan(-dy, 0.0)
        } else if at.x < viewport.gutter && !is_pinch {
            Self::Pan(0.0, -dy)
        } else {
            let step = within(dy * if is_pinch { 0.005 } else { 0.0012 }, -0.5, 0.5);
            Self::Zoom((1.0 - step) / (1.0 + step), at)
        }
    }
}
