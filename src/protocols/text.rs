//! Small pieces of text that the protocols and their judges share.

use crate::clocks::ms_text;

/// The items with commas between them, for a line of state.
pub fn list_or(empty: &str, items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().reduce(|list, item| list + ", " + &item).unwrap_or_else(|| empty.into())
}

/// To the nearest millisecond, for a label or a note.
pub fn rounded(microseconds: i64) -> String {
    ms_text((microseconds + 500).div_euclid(1000) * 1000)
}
