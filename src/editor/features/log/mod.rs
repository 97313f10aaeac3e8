//! Opening a log, reading it in another way, and search it.

mod job;
mod opening;
pub mod query;
mod search;

pub use job::{LogSource, Need, Pattern, Way};
pub use opening::{Form, Preview};

use crate::editor::{Change, Editor};

#[derive(Default)]
pub struct State {
    /// What the latest files' pieces of work were read from. Earlier files are let go.
    sources: Vec<(u32, LogSource)>,
    /// Fills the form's preview while there is a form, and otherwise opens a log.
    job: Option<job::Job>,
    form: Option<Form>,
    /// Files that did not open, with the complaint about them.
    refused: Option<(LogSource, String)>,
    search: search::Search,
}

impl Editor {
    pub(in crate::editor) fn follow_with_logs(&mut self, change: Change) {
        self.logs.refused = None;
        if change == Change::Replaced {
            self.stop_reading_log();
            self.logs.search = search::Search::default();
        }
        self.search_again();
    }
}
