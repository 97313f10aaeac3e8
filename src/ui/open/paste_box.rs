//! A box to paste into. A phone can paste nowhere else.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::files::open_text;
use crate::ui::Page;
use crate::ui::widgets::{ButtonBuilder, button_row, dialog, focus, remark, tag};

const SAMPLE: &str = "P1 sends m1 to P2, clock 1\nP2 receives m1 from P1, clock 2";
const ADVICE: &str = "Paste all that it printed, with Lamport times or vectors, in any wording. If it \
    writes a file for each process, choose them together under Open. Nothing leaves this browser.";

#[component]
pub fn PasteBox(page: &Page) -> Html {
    let area = use_node_ref();
    use_effect_with(area.clone(), |area| focus(area.cast()));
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
    let area = tag("textarea")
        .node_ref(area)
        .aria_label("What your program printed")
        .attr("placeholder", SAMPLE)
        .attr("wrap", "off")
        .verbatim();
    let body = tag("div")
        .class("printed-paste")
        .child(area)
        .child(remark(ADVICE))
        .child(button_row([ButtonBuilder::new("Check it", check.into()).class("primary")]));
    dialog("Check your program’s clocks".into(), close, body.into())
}
