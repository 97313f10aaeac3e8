//! The short form of a tag, for where the whole has no room.
//!
//! Cutting out its middle would turn both “jumps back 20 ms” and “jumps ahead 20 ms” into
//! “jumps…20 ms”. So a tag loses only whole words, and the least telling ones first.

use crate::diagram::words::shortened;

const MAX_LETTERS: usize = 22;
/// The words of the protocols' tags that the others make clear enough.
const SPARE_WORDS: [&str; 3] = ["jumps", "down", "then"];

pub(super) fn brief(tag: &str) -> String {
    // What was decided matters more than what led to it.
    let tag = tag.rfind(", uses ").map_or(tag, |at| &tag[at + 2..]);
    let tag = match tag.split_once(": ") {
        Some((subject, value)) => {
            format!("{}: {value}", subject.split(" without ").next().unwrap_or(""))
        }
        None => tag.to_owned(),
    };
    let tag = tag.strip_prefix("delivers ").map_or(tag.clone(), |words| format!("✕ {words}"));
    let is_telling = |word: &&str| !SPARE_WORDS.contains(word) && !word.starts_with('[');
    let mut words = tag.split_whitespace().filter(is_telling).map(|it| it.replace(['“', '”'], ""));
    let mut brief = shortened(&words.next().unwrap_or(tag.clone()), MAX_LETTERS);
    for word in words {
        if brief.chars().count() + word.chars().count() >= MAX_LETTERS {
            return brief + " …";
        }
        brief = format!("{brief} {word}");
    }
    brief
}
