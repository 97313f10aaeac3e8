//! The box in which a name is typed, over the thing that it names.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::editor::Subject;
use crate::scene::{Px, within};
use crate::ui::Page;
use crate::ui::widgets::{Icon, focus_diagram};

const WIDTH: f64 = 128.0;

/// It takes the whole page, because it must read the editor right after each key. A fast typist's
/// next key can come before the page is drawn again with new props.
#[component]
pub fn RenameBox(page: &Page) -> Html {
    let input = use_node_ref();
    use_effect_with(input.clone(), {
        let page = page.clone();
        move |input| fill(&page, input)
    });

    let onblur = page.with(|editor, event: FocusEvent| editor.leave_renaming(&typed_text(&event)));
    let onkeydown = {
        let (page, input) = (page.clone(), input.clone());
        move |event: KeyboardEvent| on_key(&page, &input, &event)
    };
    // A phone's keyboard has no Tab key, so there is a button too. It acts on the press and not on
    // the click, because the press would otherwise take the focus from the box.
    let onpointerdown = {
        let (page, input) = (page.clone(), input.clone());
        move |event: PointerEvent| {
            event.prevent_default();
            rename_onward(&page, &input, true);
        }
    };

    let editor = page.editor();
    let (_, at) = editor.rename_box().unwrap_or_default();
    let viewport = editor.view.viewport();
    let left = within(at.x - WIDTH / 2.0, viewport.margin(), viewport.width - WIDTH);
    let top = within(at.y - 16.0, 0.0, viewport.height - 32.0);
    let style = format!("left:{}px;top:{}px;width:{}px", Px(left), Px(top), Px(WIDTH));
    let is_message = matches!(editor.renaming(), Some(Subject::Message(_)));
    let is_event = matches!(editor.renaming(), Some(Subject::Event(_)));
    html! {
        <div class="rename" {style}>
            <input
                ref={input}
                type="text"
                aria-label={if is_message { "Label" } else { "New name" }}
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                {onblur}
                {onkeydown}
            />
            if is_event {
                <button
                    type="button"
                    tabindex="-1"
                    aria-label="Next event"
                    title="Next event (Tab)"
                    {onpointerdown}
                >
                    <Icon path="M9 6l6 6-6 6" />
                </button>
            }
        </div>
    }
}

fn typed_text(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

/// Puts the present name in the box and selects it, so that typing replaces it.
fn fill(page: &Page, input: &NodeRef) {
    let text = page.editor().rename_box().map(|(text, _)| text);
    if let Some((input, text)) = input.cast::<HtmlInputElement>().zip(text) {
        input.set_value(&text);
        let _ = input.focus();
        input.select();
    }
}

fn on_key(page: &Page, input: &NodeRef, event: &KeyboardEvent) {
    match event.key().as_str() {
        "Enter" if !event.is_composing() => {
            page.update(|editor| editor.enter_name(&typed_text(event)));
        }
        "Tab" => rename_onward(page, input, !event.shift_key()),
        "Escape" => page.update(|editor| {
            editor.stop_renaming();
            editor.dismiss_notice();
        }),
        _ => return,
    }
    event.prevent_default();
    if page.editor().renaming().is_none() {
        focus_diagram();
    }
}

/// Enters the name and moves the box to the next or the previous event. If the box stays where it
/// is, as when the name is refused, its text is selected for another try.
fn rename_onward(page: &Page, input: &NodeRef, is_forward: bool) {
    let text = input.cast::<HtmlInputElement>().map(|input| input.value()).unwrap_or_default();
    let subject_before = page.editor().renaming();
    page.update(|editor| editor.rename_onward(&text, is_forward));
    if page.editor().renaming() != subject_before {
        fill(page, input);
    } else if let Some(input) = input.cast::<HtmlInputElement>() {
        input.select();
    }
}
