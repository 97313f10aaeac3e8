//! The menu of themes. `static/theme.js` keeps the choice, and applies it before the wasm has loaded.

use wasm_bindgen::prelude::wasm_bindgen;
use yew::prelude::*;

use super::widgets::{Menu, icon, menu_item};

#[wasm_bindgen(js_namespace = lightconeTheme)]
extern "C" {
    fn choose(theme: &str);

    fn chosen() -> String;
}

pub fn menu() -> Html {
    let content = |()| {
        let item = |(theme, label): (&'static str, &str)| {
            let detail = if chosen() == theme { "In use" } else { "" };
            menu_item(label, detail, None, Callback::from(move |_| choose(theme)))
        };
        [("", "Same as the system"), ("light", "Light"), ("dark", "Dark")]
            .into_iter()
            .map(item)
            .collect::<Html>()
    };
    let label = icon("M12 4a8 8 0 1 0 0 16a8 8 0 0 0 0-16v16M12 8h4M12 12h6M12 16h4");
    html! { <Menu class="icon-menu" test_id="theme" aria_label="Theme" {label} {content} /> }
}
