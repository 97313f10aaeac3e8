//! A box to paste into. A phone can paste nowhere else.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::files::open_text;
use crate::ui::widgets::{Button, Dialog, button_row, focus, remark};
use crate::ui::{Page, reader};

const SAMPLE: &str = "P1 sends m1 to P2, clock 1\nP2 receives m1 from P1, clock 2";

#[component]
pub fn PasteBox(page: &Page) -> Html {
    let area = use_node_ref();
    use_effect_with(area.clone(), |area| {
        reader::prepare();
        focus(area.cast());
    });
    let close = page.on(|editor| editor.panels.is_paste_box_open = false);
    let check = {
        let (page, area, close) = (page.clone(), area.clone(), close.clone());
        move |_| {
            let text = area.cast::<HtmlTextAreaElement>().map(|area| area.value());
            if let Some(text) = text.filter(|text| !text.trim().is_empty()) {
                close.emit(());
                open_text(&page, &text);
            }
        }
    };
    html! {
        <Dialog title="Check your program’s clocks" onclose={close}>
            <div class="printed-paste">
                <textarea ref={area} aria-label="What your program printed" placeholder={SAMPLE} wrap="off" spellcheck="false" />
                { remark("Paste all that it printed, with Lamport times or vectors, in any wording. If it writes a file \
                    for each process, choose them together under Open. Nothing leaves this browser.") }
                { button_row([Button::new("Check it", check.into()).class("primary")]) }
            </div>
        </Dialog>
    }
}
