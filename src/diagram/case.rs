//! Comparing without regard to case, in any script.

/// Going by way of the capitals also makes “ß” one with “ss”.
pub fn folded(text: &str) -> String {
    text.to_lowercase().to_uppercase().to_lowercase().replace('ς', "σ")
}
