//! The menu of themes. `static/theme.js` keeps the choice, and applies it before the wasm
//! has loaded.

use wasm_bindgen::prelude::wasm_bindgen;
use yew::prelude::*;

use super::widgets::{Icon, Menu, MenuItem};

#[wasm_bindgen(js_namespace = lightconeTheme)]
extern "C" {
    fn choose(theme: &str);

    fn chosen() -> String;
}

/// Each theme's name in the script, and its label.
const THEMES: [(&str, &str); 3] =
    [("", "Same as the system"), ("light", "Light"), ("dark", "Dark")];

const THEME_ICON: &str = "M12 4a8 8 0 1 0 0 16a8 8 0 0 0 0-16v16M12 8h4M12 12h6M12 16h4";

pub fn menu() -> Html {
    let label = html! { <Icon path={THEME_ICON} /> };
    let content = |()| menu_items();
    html! { <Menu class="icon-menu" test_id="theme" aria_label="Theme" {label} {content} /> }
}

fn menu_items() -> Html {
    html! {
        for (theme, label) in THEMES {
            <MenuItem
                {label}
                detail={if chosen() == theme { "In use" } else { "" }}
                onclick={move |_| choose(theme)}
            />
        }
    }
}
