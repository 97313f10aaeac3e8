//! A box to paste into. A phone can paste nowhere else.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::ui::widgets::{Button, Dialog, focus};

const SAMPLE: &str = "P1 sends m1 to P2, clock 1\nP2 receives m1 from P1, clock 2";
const ADVICE: &str = "Paste everything that your program printed, with its Lamport times or \
    vectors. The lines can be worded in any way. If the program writes one file for each process, \
    choose all the files together in the Open menu. Nothing leaves this browser.";

#[derive(PartialEq, Properties)]
pub struct PasteBoxProps {
    pub onclose: Callback<()>,
    /// Gets the text, just after `onclose`.
    pub oncheck: Callback<String>,
}

#[component]
pub fn PasteBox(PasteBoxProps { onclose, oncheck }: &PasteBoxProps) -> Html {
    let area = use_node_ref();
    use_effect_with(area.clone(), |area| focus(area.cast()));
    let check = {
        let (area, onclose, oncheck) = (area.clone(), onclose.clone(), oncheck.clone());
        move |_| {
            let text = area.cast::<HtmlTextAreaElement>().map(|area| area.value());
            if let Some(text) = text.filter(|text| !text.trim().is_empty()) {
                onclose.emit(());
                oncheck.emit(text);
            }
        }
    };
    html! {
        <Dialog title="Check your program’s clocks" {onclose}>
            <div class="printed-paste">
                <textarea
                    ref={area}
                    aria-label="What your program printed"
                    placeholder={SAMPLE}
                    wrap="off"
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                />
                <p class="about">{ ADVICE }</p>
                <div class="buttons">
                    <Button label="Check it" class="primary" onclick={check} />
                </div>
            </div>
        </Dialog>
    }
}
