//! What the slots' colours mean. Each slot also has a type or an underline of its own.

use yew::prelude::*;

use crate::import::reading::Slot;

#[derive(PartialEq, Properties)]
pub struct KeyProps {
    pub slots: Vec<Slot>,
}

#[component]
pub fn Key(KeyProps { slots }: &KeyProps) -> Html {
    let named = slots.iter().filter(|&&slot| slot != Slot::Anything);
    html! {
        <ul class="output-key" aria-label="Key">
            for &slot in named {
                <li class={slot_class(slot)} title={slot.label()}>{ slot.word() }</li>
            }
        </ul>
    }
}

pub fn slot_class(slot: Slot) -> Classes {
    match slot {
        Slot::Anything => Classes::new(),
        _ => classes!("slot", format!("slot-{}", slot.word())),
    }
}
