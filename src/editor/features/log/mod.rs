//! Opening a log, reading it in another way, and search it.

mod job;
mod opening;
pub mod query;
mod search;

pub use job::{CHANGED, LogSource, Need, Pattern, Way};
pub use opening::{Form, Preview};

use super::Feature;
use crate::editor::{Change, Editor, Highlights, Memo, Notice};

#[derive(Default)]
pub struct LogTab {
    /// By `document_id`: the source of each document that came from the latest files. The sources
    /// of earlier files are dropped.
    sources: Vec<(u32, LogSource)>,
    /// Fills the form's preview while there is a form, and otherwise opens a log.
    job: Option<job::Job>,
    /// How many there have been.
    jobs: u32,
    form: Option<Form>,
    /// Files that did not open, with the complaint about them.
    refused: Option<(LogSource, Notice)>,
    search: search::Search,
    /// For the document that has just been opened from the same files.
    next_query: Option<String>,
}

impl Feature for LogTab {
    fn follow(&mut self, change: &Change) {
        self.refused = None;
        self.search.concurrent = Memo::default();
        if change.is_other_document() {
            self.stop_reading();
            self.search = search::Search::default();
            let query = self.next_query.take().unwrap_or_default();
            self.set_query(query);
        }
    }

    fn highlight(&self, editor: &Editor, highlights: &mut Highlights) {
        highlights.matches = self.found(editor).flags.clone();
    }
}
