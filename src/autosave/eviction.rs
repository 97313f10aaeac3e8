//! What may be dropped to keep the list short and to make room.
//!
//! Only two kinds of entry are ever dropped: an untouched one, which the user can open again from
//! where it came, and an earlier version that a later save continues. The latest version of any
//! document stays until the user removes it. So does a version that was kept because the next
//! lacked much of it, and any entry that cannot be read.

use super::{Entry, NotSaving, Store, entry};

const UNTOUCHED_KEPT: usize = 4;
const EARLIER_VERSIONS_KEPT: usize = 4;

/// Each list is oldest first.
struct Evictable {
    untouched: Vec<String>,
    earlier_versions: Vec<String>,
}

impl Store {
    pub(super) fn set_making_room(&self, entry: &Entry, value: &str) -> Result<(), NotSaving> {
        let mut result = self.storage.set(&entry.key, value);
        if result != Err(NotSaving::Full) {
            return result;
        }
        let Evictable { untouched: mut evictable, earlier_versions } =
            self.evictable(&entry.key)?;
        if !entry.untouched {
            evictable.extend(earlier_versions);
        }
        for key in evictable {
            self.drop_if_readable(&key)?;
            result = self.storage.set(&entry.key, value);
            if result != Err(NotSaving::Full) {
                break;
            }
        }
        result
    }

    pub(super) fn tidy(&self, own: &str) -> Result<(), NotSaving> {
        let Evictable { untouched, earlier_versions } = self.evictable(own)?;
        for (keys, kept) in [(untouched, UNTOUCHED_KEPT), (earlier_versions, EARLIER_VERSIONS_KEPT)]
        {
            for key in &keys[..keys.len().saturating_sub(kept)] {
                self.drop_if_readable(key)?;
            }
        }
        Ok(())
    }

    fn evictable(&self, own: &str) -> Result<Evictable, NotSaving> {
        let entries = self.entries()?;
        let mut evictable = Evictable { untouched: Vec::new(), earlier_versions: Vec::new() };
        for entry in entries.iter().rev().filter(|entry| entry.key != own && !entry.is_kept_version)
        {
            let carries_on = |later: &Entry| entry.is_continued_by(later) && self.opens(&later.key);
            if entry.untouched {
                evictable.untouched.push(entry.key.clone());
            } else if entries.iter().any(carries_on) {
                evictable.earlier_versions.push(entry.key.clone());
            }
        }
        Ok(evictable)
    }

    fn opens(&self, key: &str) -> bool {
        matches!(self.storage.get(key), Ok(Some(value)) if entry::open(&value).is_ok())
    }

    fn drop_if_readable(&self, key: &str) -> Result<(), NotSaving> {
        if self.opens(key) { self.storage.remove(key) } else { Ok(()) }
    }
}
