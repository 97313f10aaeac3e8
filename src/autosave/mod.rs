//! Saves the documents that one tab opens and edits, each in an entry of its own.
//!
//! The editor gives each document a `document_id`, which stays the same through edits and changes
//! when another document is opened. The page reports each new version to [`Autosave::follow`],
//! which only remembers it. [`Autosave::flush`] writes the latest version to the [`Store`] later,
//! so a burst of edits costs one write. A waiting version is written at once in two cases: when the
//! editor moves to another document, and when the next version lacks much of it.
//!
//! Undo can return to a document that was open earlier. So when the editor leaves a document, the
//! store's state for it is *parked* under its id. If the document comes back, saving continues in
//! the same entry.
//!
//! A save can fail, because the storage is full or blocked, or because the document is too large.
//! The version then keeps waiting for the next try. If the editor leaves a document whose only copy
//! could not be saved, that document is *stranded*: it exists only in the undo history, and the
//! page warns about it.
//!
//! `store` reads and writes the entries, and `entry` is their format. `versions` keeps a version
//! that would otherwise be overwritten, `eviction` says what may be dropped, and `recent` makes the
//! list that the user sees. Answers to exercises are stored apart from documents, in `answers`.

mod answers;
mod entry;
mod eviction;
mod recent;
mod store;
mod versions;

use std::mem::take;

use store::Current;

use crate::diagram::Text;
use crate::document::{Contents, Document, Opened, ReadError, json};

pub use answers::{ANSWERS_PREFIX, AnswerBook, Answers};
pub use entry::Entry;
pub use recent::RecentDocument;
pub use store::{NotSaving, SetAside, Storage, Store};

/// How many documents can be parked. Undo can go back further. Such a document then gets a second
/// entry, so nothing is lost.
const MAX_PARKED: usize = 8;
/// No diagram this large can be saved, so it is not worth the memory to remember it as untouched.
const SURELY_TOO_MANY_EVENTS: usize = 70_000;

pub struct Autosave {
    store: Store,
    /// `None` until the first document, and after a restore: the store is then ready for the next.
    document_id: Option<u32>,
    newest_document_id: u32,
    /// The documents that undo or redo may return to, by id, with the latest last.
    parked: Vec<(u32, Current)>,
    unsaved: Option<(Document, Vec<Text>)>,
    /// Whether the user has no other copy of the unsaved version.
    is_only_copy: bool,
    save_error: Option<NotSaving>,
    /// The documents that were left while they could not be saved, each with the reason. Only Undo
    /// brings them back.
    stranded: Vec<(u32, NotSaving)>,
    /// The name, key and value of each save that the user removed in this tab.
    removed: Vec<(Text, String, String)>,
}

impl Autosave {
    /// Also gives the document to start on: the one `asked` for by the address, or this tab's
    /// `last` entry, or the latest entry, or else `first`.
    pub fn start(
        mut store: Store,
        last: Option<&str>,
        asked: Option<Opened>,
        first: Opened,
    ) -> (Self, Opened) {
        let restored = match &asked {
            // Reloading an address must not add its diagram to the list once more.
            Some(asked) => match store.entry_of_exercise(&asked.document) {
                Some(key) => store.restore(&key).ok(),
                None => last.and_then(|key| store.restore(key).ok()).filter(|restored| {
                    json::write(&restored.document, &[]) == json::write(&asked.document, &[])
                }),
            },
            None => store.resume(last).ok().flatten(),
        };
        let opened = restored.unwrap_or_else(|| {
            let opened = asked.unwrap_or(first);
            store.begin(Some(&opened.document));
            opened
        });
        let (parked, removed) = (Vec::new(), Vec::new());
        let autosave = Self {
            store,
            document_id: None,
            newest_document_id: 0,
            parked,
            unsaved: None,
            is_only_copy: false,
            save_error: None,
            stranded: Vec::new(),
            removed,
        };
        (autosave, opened)
    }

    pub fn store(&self) -> &Store {
        &self.store
    }

    /// Why the last save failed, if it did.
    pub fn save_error(&self) -> Option<NotSaving> {
        self.save_error
    }

    /// Why a document that is no longer open could not be saved, if there is such a document.
    pub fn earlier_save_error(&self) -> Option<NotSaving> {
        self.stranded.first().map(|it| it.1)
    }

    /// Whether closing the tab now would lose something.
    pub fn has_unsaved_work(&self) -> bool {
        self.unsaved.is_some() && self.is_only_copy || !self.stranded.is_empty()
    }

    /// Remembers a version for [`Self::flush`] to write. A new document has a higher id than all
    /// earlier ones. `was_opened` means that the version is just as it was opened, and was not
    /// typed. Only then may its entry be evicted.
    pub fn follow(
        &mut self,
        document_id: u32,
        was_opened: bool,
        document: &Document,
        selection: Vec<Text>,
        now: u64,
    ) {
        if let Some(left) = self.document_id.filter(|&left| left != document_id) {
            self.flush(now);
            let current = take(&mut self.store.current);
            match self.parked.iter().position(|parked| parked.0 == document_id) {
                Some(place) => self.store.current = self.parked.remove(place).1,
                None => {
                    let is_original = was_opened
                        && document_id > self.newest_document_id
                        && document.diagram.event_slots() < SURELY_TOO_MANY_EVENTS;
                    self.store.begin(is_original.then_some(document));
                }
            }
            self.park(left, current);
        } else if self.unsaved.as_ref().is_some_and(|it| loses_much(&it.0, document)) {
            self.flush(now);
        }
        self.stranded.retain(|it| it.0 != document_id);
        self.is_only_copy = !was_opened;
        (self.document_id, self.newest_document_id) =
            (Some(document_id), self.newest_document_id.max(document_id));
        self.unsaved = Some((document.clone(), selection));
    }

    /// A version that cannot be written stays for the next try.
    pub fn flush(&mut self, now: u64) {
        if let Some((document, selection)) = &self.unsaved {
            self.save_error = self.store.save(document, selection, now).err();
            if self.save_error.is_none() {
                self.unsaved = None;
            }
        }
    }

    /// The caller opens the result as a new document.
    pub fn restore(&mut self, key: &str, now: u64) -> Result<Opened, ReadError> {
        self.flush(now);
        let current = take(&mut self.store.current);
        let restored = self.store.restore(key);
        if restored.is_err() {
            self.store.current = current;
        } else if let Some(left) = self.document_id.take() {
            self.park(left, current);
        }
        restored
    }

    /// If `opened` is an exercise that already has an entry, returns that entry's document, so that
    /// the list does not get a second entry. Otherwise returns `opened`.
    pub fn resume(&mut self, opened: Opened, now: u64) -> Opened {
        if opened.document.exercise.is_none() {
            return opened;
        }
        self.flush(now);
        let key = self.store.entry_of_exercise(&opened.document);
        key.and_then(|key| self.restore(&key, now).ok()).unwrap_or(opened)
    }

    fn park(&mut self, document_id: u32, current: Current) {
        let is_lost = self.unsaved.take().is_some() && self.is_only_copy;
        self.stranded.extend(
            self.save_error.filter(|_| is_lost).map(|save_error| (document_id, save_error)),
        );
        self.parked.push((document_id, current));
        if self.parked.len() > MAX_PARKED {
            self.parked.remove(0);
        }
    }

    /// Frees the save's room at once, and keeps it in memory for [`Self::bring_back`].
    pub fn remove(&mut self, key: &str, name: Text, now: u64) {
        if let Ok(Some(value)) = self.store.storage.get(key)
            && self.store.forget(key).is_ok()
        {
            self.removed.push((name, key.to_owned(), value));
            self.flush(now);
        }
    }

    pub fn last_removed(&self) -> Option<&Text> {
        self.removed.last().map(|removed| &removed.0)
    }

    pub fn bring_back(&mut self) -> Result<(), NotSaving> {
        if let Some((_, key, value)) = self.removed.last() {
            // The tab that owns the key may have saved there since.
            let mut key = key.clone();
            while self.store.storage.get(&key)?.is_some() {
                key.push('+');
            }
            self.store.storage.set(&key, value)?;
            self.removed.pop();
        }
        Ok(())
    }
}

/// Whether `next` lacks so much of the waiting version that the waiting one must be saved first.
/// The cheap tests come first, because a drag gives many versions and removes nothing.
fn loses_much(waiting: &Document, next: &Document) -> bool {
    let (before, after) = (&waiting.diagram, &next.diagram);
    // These are counted one by one, because a copy of a diagram would have to build its index again.
    let has_shrunk = || {
        after.events().count() < before.events().count()
            || after.messages().count() < before.messages().count()
    };
    before.event_slots() < SURELY_TOO_MANY_EVENTS
        && (!before.shares_ids_with(after) || has_shrunk())
        && Contents::of(waiting).loses_much_in(&Contents::of(next))
}
