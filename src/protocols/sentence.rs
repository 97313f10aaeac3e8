//! The sentence whose words the multicast protocols send.

use super::config::Config;
use super::{Input, Setting};
use crate::diagram::words::shortened;

pub const MOST_WORDS: usize = 12;
const KEY: &str = "sentence";

pub fn setting(usual: &str) -> Setting {
    Setting::new(
        KEY,
        "Sentence",
        Input::Text { most_characters: 200, most_words: MOST_WORDS },
        usual,
    )
}

/// Short enough for a label, and all different: a repeat is numbered, as in “to (2)”.
pub fn words(config: &Config) -> Vec<String> {
    let plain: Vec<String> =
        config.text(KEY).split_whitespace().map(|word| shortened(word, 20)).collect();
    let named = plain.iter().enumerate().map(|(index, word)| {
        match plain[..index].iter().filter(|earlier| *earlier == word).count() {
            0 => word.clone(),
            repeats => format!("{word} ({})", repeats + 1),
        }
    });
    named.collect()
}
