//! The page's own address.

use gloo::utils::window;
use wasm_bindgen::JsValue;

use crate::document::{Address, Opened, ReadError};

pub fn asked_for() -> Option<Result<Opened, ReadError>> {
    Some(Address::parse(&fragment())?.open())
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// Up to the first of these signs.
fn up_to(signs: &[char]) -> String {
    window().location().href().unwrap_or_default().split(signs).next().unwrap_or("").into()
}

pub fn with_fragment(fragment: &str) -> String {
    up_to(&['#']) + fragment
}

/// With no query and no fragment.
pub fn bare() -> String {
    up_to(&['?', '#'])
}

pub fn is_embedded() -> bool {
    let query = window().location().search().unwrap_or_default();
    query.split(['?', '&']).any(|pair| pair == "embed" || pair.starts_with("embed="))
}

/// Adds no step to the browser's history, and fires no `hashchange`.
pub fn show_fragment(wanted: &str) {
    if fragment() != wanted
        && let Ok(history) = window().history()
    {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&with_fragment(wanted)));
    }
}
