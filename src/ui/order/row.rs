//! A row of the Order tab's lists, which selects its event or pair when it is clicked.

use yew::prelude::*;

use crate::editor::Selection;
use crate::ui::Page;

#[derive(PartialEq, Properties)]
pub struct RowProps {
    #[prop_or_default]
    pub class: Classes,
    pub is_selected: bool,
    pub onclick: Callback<MouseEvent>,
    /// The cells.
    pub children: Html,
}

#[component]
pub fn Row(RowProps { class, is_selected, onclick, children }: &RowProps) -> Html {
    html! {
        <button
            type="button"
            class={classes!("order-row", class.clone())}
            aria-current={is_selected.then_some("true")}
            {onclick}
        >
            { children.clone() }
        </button>
    }
}

/// Selects something and brings it into view.
pub fn go_to(page: &Page, selection: Selection) -> Callback<MouseEvent> {
    page.as_drawn().on(move |editor| editor.go_to(selection))
}
