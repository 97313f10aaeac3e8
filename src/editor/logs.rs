//! An open log, and the search in it.

use super::{Change, Editor};

#[derive(Default)]
pub struct State {}

impl Editor {
    pub(super) fn follow_with_logs(&mut self, _change: Change) {}

    /// By event slot.
    pub(super) fn match_flags(&self) -> &[bool] {
        &[]
    }
}
