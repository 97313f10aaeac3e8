//! The list of what is saved, with each document's earlier versions under it.

use super::{Entry, NotSaving, Store};

pub struct RecentDocument {
    pub latest: Entry,
    /// Newest first.
    pub earlier: Vec<Entry>,
}

impl Store {
    /// Newest first. An untouched diagram that was opened several times is listed once.
    pub fn recent(&self) -> Result<Vec<Entry>, NotSaving> {
        let mut recent: Vec<Entry> = Vec::new();
        let entries = self.entries()?;
        for entry in &entries {
            let is_twin = |other: &Entry| {
                other.untouched && (&other.title, other.bytes) == (&entry.title, entry.bytes)
            };
            let is_its_copy = |other: &Entry| {
                other.is_kept_version && (other.saved, other.bytes) == (entry.saved, entry.bytes)
            };
            let is_continued = entries.iter().any(|later| entry.is_continued_by(later));
            // An exercise that is resumed is one document, however many sittings it takes.
            let is_superseded = is_continued
                && !entry.is_kept_version
                && (entry.is_exercise || entries.iter().any(is_its_copy));
            if !(is_superseded || entry.untouched && recent.iter().any(is_twin)) {
                let is_earlier_version = is_continued || entry.is_kept_version;
                recent.push(Entry { is_earlier_version, ..entry.clone() });
            }
        }
        Ok(recent)
    }

    /// Newest first. A version whose document has been removed stands alone.
    pub fn recent_documents(&self) -> Result<Vec<RecentDocument>, NotSaving> {
        let (earlier, latest): (Vec<Entry>, Vec<Entry>) =
            self.recent()?.into_iter().partition(|entry| entry.is_earlier_version);
        let alone = |latest: Entry| RecentDocument { latest, earlier: Vec::new() };
        let mut documents: Vec<RecentDocument> = latest.into_iter().map(alone).collect();
        for version in earlier {
            match documents
                .iter_mut()
                .find(|document| document.latest.first_save_key() == version.first_save_key())
            {
                Some(document) => document.earlier.push(version),
                None => documents.push(alone(version)),
            }
        }
        documents.sort_by_key(|document| std::cmp::Reverse(document.latest.saved));
        Ok(documents)
    }
}
