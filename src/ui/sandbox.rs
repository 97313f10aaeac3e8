//! What the page around this one forbids. The browser refuses such things without a word.

use gloo::utils::window;

pub const WAY_OUT: &str = "Open Lightcone in a tab of its own, with the link under Share.";

pub enum Permission {
    Given,
    Withheld,
    /// The frame belongs to another site, so it cannot be looked at.
    Unknown,
}

/// For a word of the `sandbox` attribute.
pub fn permission(token: &str) -> Permission {
    if window().top().ok().flatten().is_none_or(|top| top == window()) {
        return Permission::Given;
    }
    match window().frame_element().ok().flatten().map(|frame| frame.get_attribute("sandbox")) {
        None => Permission::Unknown,
        Some(Some(tokens)) if !tokens.to_ascii_lowercase().contains(token) => Permission::Withheld,
        Some(_) => Permission::Given,
    }
}
