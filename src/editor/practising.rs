//! The Practice tab, and claimed values.

use super::{Change, Editor};

#[derive(Default)]
pub struct State {}

impl Editor {
    pub(super) fn follow_with_practising(&mut self, _change: Change) {}

    pub(super) fn mark_practice(&self, _marks: &mut crate::scene::Marks) {}

    pub(super) fn practice_hint(&self) -> Option<&'static str> {
        None
    }
}
