//! A save is never the only copy of something that it overwrites.
//!
//! Before a save that lacks much of what was saved earlier, that is kept as an entry of its own. This
//! looks only at the two documents, so it holds for every way of getting from one to the other.

use std::rc::Rc;

use super::{Entry, NotSaving, Store, entry};
use crate::document::Contents;

pub(super) struct Version {
    entry: Entry,
    /// The document.
    text: String,
    contents: Contents,
}

/// The saves of one document that a next one is compared with.
#[derive(Default)]
pub(super) struct Earlier {
    last: Option<Rc<Version>>,
    /// The largest since a version was last kept. Many small steps can take as much as one large one.
    fullest: Option<Rc<Version>>,
}

impl Earlier {
    pub(super) fn note(&mut self, entry: &Entry, text: &str, contents: Contents) {
        let is_fullest =
            self.fullest.as_ref().is_none_or(|it| it.contents.size() <= contents.size());
        let version = Version { entry: entry.clone(), text: text.to_owned(), contents };
        // One that is untouched can be had again.
        self.last = (!entry.untouched).then(|| Rc::new(version));
        if is_fullest {
            self.fullest.clone_from(&self.last);
        }
    }
}

impl Store {
    /// After an error nothing may be overwritten.
    pub(super) fn keep_version_if_lost(&mut self, next: &Contents) -> Result<(), NotSaving> {
        let Earlier { last, fullest } = &self.current.earlier;
        let lost = [last, fullest].into_iter().flatten().find(|it| it.contents.loses_much_in(next));
        let Some(version) = lost.cloned() else { return Ok(()) };
        if !self.is_kept(&version)? {
            let entry = Entry {
                key: self.unused_key()?,
                first_save: version.entry.first_save_key().into(),
                is_kept_version: true,
                continues: "".into(),
                ..version.entry.clone()
            };
            self.set_making_room(&entry, &entry.value(&version.text))?;
        }
        self.current.earlier = Earlier::default();
        Ok(())
    }

    /// Undo and Redo can lose the same version again and again.
    fn is_kept(&self, version: &Version) -> Result<bool, NotSaving> {
        let is_twin = |other: &Entry| {
            let value = || self.storage.get(&other.key).ok().flatten();
            other.is_kept_version
                && other.bytes == version.entry.bytes
                && value().is_some_and(|value| entry::document_text(&value) == version.text)
        };
        Ok(self.entries()?.iter().any(is_twin))
    }
}
