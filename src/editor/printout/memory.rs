//! The readings that the user has settled, kept so that a program's next run reads the same way.
//!
//! Each has a key of its own, which is made from its text. So no tab writes over what another has
//! stored, and taking a change back touches only the keys that the change touched.

use serde::{Deserialize, Serialize};

use crate::autosave::Storage;
use crate::diagram::stable_hash::StableHash;
use crate::import::reading::Request;

const PREFIX: &str = "lightcone.reading.";
/// From before readings were texts. It is only ever read.
const CORRECTIONS: &str = "lightcone.corrections";

/// The oldest is forgotten. Together the two limits leave most of the storage to the saves.
pub const MAX_READINGS: usize = 40;
const MAX_READING_BYTES: usize = 20_000;

/// Without a storage, as in a figure, it remembers nothing.
#[derive(Default)]
pub struct Memory(Option<Box<dyn Storage>>);

/// Fields may be added but never renamed.
#[derive(Clone, Serialize, Deserialize)]
struct Stored {
    /// Higher than that of every reading that was there before it.
    order: u64,
    text: String,
}

#[derive(Debug, Default)]
pub struct Writes(Vec<Write>);

#[derive(Debug)]
struct Write {
    key: String,
    before: Option<String>,
    after: Option<String>,
}

impl Memory {
    pub fn new(storage: Box<dyn Storage>) -> Self {
        Self(Some(storage))
    }

    /// For an output that has no reading yet. It looks anew each time, for other tabs add readings too.
    pub fn request(&self) -> Request {
        let corrections = self.get(CORRECTIONS).and_then(|it| serde_json::from_str(&it).ok());
        let remembered = self.readings().into_iter().map(|(_, stored)| stored.text).collect();
        Request { given: None, remembered, corrections: corrections.unwrap_or_default() }
    }

    /// Puts one reading of a program in the place of another.
    pub fn replace(&self, old: Option<&str>, new: Option<&str>) -> Writes {
        let (mut kept, mut writes) = (self.readings(), Vec::new());
        let mut write =
            |key: String, after| writes.push(Write { before: self.get(&key), key, after });
        let order = kept.last().map_or(0, |(_, last)| last.order.saturating_add(1));
        for (key, _) in kept.extract_if(.., |(_, it)| Some(&*it.text) == old && old != new) {
            write(key, None);
        }
        let is_wanted = |text: &&str| {
            text.len() <= MAX_READING_BYTES && kept.iter().all(|(_, it)| it.text != *text)
        };
        if let Some(text) = new.filter(is_wanted) {
            for (key, _) in kept.drain(..(kept.len() + 1).saturating_sub(MAX_READINGS)) {
                write(key, None);
            }
            write(key_of(text), serde_json::to_string(&Stored { order, text: text.into() }).ok());
        }
        let writes = Writes(writes);
        self.redo(&writes);
        writes
    }

    pub fn undo(&self, writes: &Writes) {
        writes.0.iter().rev().for_each(|write| self.put(&write.key, write.before.as_deref()));
    }

    pub fn redo(&self, writes: &Writes) {
        writes.0.iter().for_each(|write| self.put(&write.key, write.after.as_deref()));
    }

    /// Oldest first, each with its key.
    fn readings(&self) -> Vec<(String, Stored)> {
        let keys = self.0.as_ref().and_then(|storage| storage.keys().ok()).unwrap_or_default();
        let read = |key: String| {
            let stored = serde_json::from_str(&self.get(&key)?).ok()?;
            Some((key, stored))
        };
        let mut readings: Vec<(String, Stored)> =
            keys.into_iter().filter(|key| key.starts_with(PREFIX)).filter_map(read).collect();
        readings.sort_by_key(|(_, stored)| stored.order);
        readings
    }

    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get(key).ok()?
    }

    /// Where nothing can be stored, the top bar already says so.
    fn put(&self, key: &str, value: Option<&str>) {
        let Some(storage) = &self.0 else { return };
        _ = value.map_or_else(|| storage.remove(key), |value| storage.set(key, value));
    }
}

fn key_of(text: &str) -> String {
    format!("{PREFIX}{}", StableHash::EMPTY.with(text.as_bytes()))
}
