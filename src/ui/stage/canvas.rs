//! The surface that takes the pointer, the wheel and the keys, and knows its own size.

use web_sys::Element;
use yew::prelude::*;

use super::actions;
use super::guides::guides;
use super::names::process_names;
use super::pointer::{PointerHandlers, listen_to_wheel};
use super::rename::RenameBox;
use super::shapes::{Drawing, picture};
use super::size::follow_canvas;
use super::tip::tip;
use crate::editor::{Editor, Scope, Selection, Subject};
use crate::scene::{Hit, Scene};
use crate::ui::{Page, cuts, keys, playback, practice, run};

/// It takes the whole page, because it draws most of the editor's state and any gesture on it can
/// change that state.
#[component]
pub fn Canvas(page: &Page) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), {
        let page = page.clone();
        move |node| {
            let watchers = node
                .cast::<Element>()
                .map(|canvas| (follow_canvas(&page, &canvas), listen_to_wheel(&page, &canvas)));
            move || drop(watchers)
        }
    });

    let pressed_y = use_mut_ref(|| 0.0);
    let pointer = PointerHandlers { page: page.clone(), canvas: node.clone(), pressed_y };
    let onkeydown = {
        let page = page.clone();
        move |event: KeyboardEvent| keys::run(&page, &event, Scope::Diagram)
    };
    let onfocus = page.with(|editor, event: FocusEvent| {
        let canvas = event.target_unchecked_into::<Element>();
        editor.show_cursor(canvas.matches(":focus-visible") == Ok(true));
    });
    let ontouchend = |event: TouchEvent| {
        if event.cancelable() {
            event.prevent_default();
        }
    };

    let (editor, scene) = (page.editor(), page.scene());
    let by_keyboard = editor.cursor().map(|_| "by-keyboard");
    let drawing = Drawing::of(&editor);
    let name_marks = |process| {
        classes!(
            (editor.selection() == Selection::Process(process)).then_some("selected"),
            (editor.cursor() == Some(Subject::Process(process))).then_some("cursor"),
        )
    };
    html! {
        <>
            <div
                ref={node}
                id="diagram"
                class={classes!("canvas", pointer_shape(&editor, &scene), by_keyboard)}
                tabindex="0"
                role="application"
                aria-label="Space-time diagram. Use the arrow keys, or press the question mark \
                    for help."
                onpointerdown={pointer.on_down()}
                onpointermove={pointer.on_move()}
                onpointerup={pointer.on_up()}
                onpointercancel={page.on(|editor| _ = editor.cancel_unfinished())}
                onpointerleave={page.on(Editor::pointer_leave)}
                ondblclick={pointer.on_double_click()}
                oncontextmenu={pointer.on_context_menu()}
                {ontouchend}
                {onkeydown}
                {onfocus}
                onblur={page.on(|editor| editor.show_cursor(false))}
            >
                { picture(&drawing, &scene, guides(&editor, &scene)) }
                { process_names(&drawing, &scene, name_marks) }
            </div>
            { run::overlay(page, &editor, &scene) }
            { cuts::overlay(page, &editor) }
            { practice::overlay(page, &editor, &scene) }
            { playback::overlay(page, &editor, &scene) }
            { tip(&editor, &scene).unwrap_or_default() }
            if !editor.panels.is_embedded && !editor.panels.is_lesson {
                { actions::bar(page, &editor, &scene) }
            }
            { actions::context_menu(page, &editor) }
            if editor.renaming().is_some() {
                <RenameBox ..page.clone() />
            }
        </>
    }
}

/// The class by which the stylesheet chooses the mouse pointer's shape.
fn pointer_shape(editor: &Editor, scene: &Scene) -> &'static str {
    let can_add_events = !scene.is_batched && editor.run().is_none() && !editor.hides_answers();
    match editor.hover() {
        _ if editor.is_dragging() => "dragging",
        _ if editor.aiming().is_some() => "on-line",
        Hit::Line(..) if can_add_events => "on-line",
        Hit::Line(..) | Hit::Background => "on-background",
        _ => "on-thing",
    }
}
