//! Comparing without regard to case, in any script.

use std::cell::Cell;

/// Upper case of the lower case, and that in lower case again.
pub type Recase = fn(&str) -> String;

thread_local! {
    /// Unicode's tables would add 11 KB to the page, which borrows the browser's instead. So on wasm
    /// they are linked only where [`use_own_tables`] is called.
    static RECASE: Cell<Recase> =
        const { Cell::new(if cfg!(target_arch = "wasm32") { str::to_ascii_lowercase } else { recased }) };
}

fn recased(text: &str) -> String {
    text.to_lowercase().to_uppercase().to_lowercase()
}

pub fn use_tables(recase: Recase) {
    RECASE.set(recase);
}

pub fn use_own_tables() {
    use_tables(recased);
}

/// Going by way of the capitals also makes “ß” one with “ss”.
pub fn folded(text: &str) -> String {
    if text.is_ascii() { text.to_ascii_lowercase() } else { RECASE.get()(text).replace('ς', "σ") }
}
