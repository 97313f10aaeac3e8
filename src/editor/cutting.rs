//! The Cuts tab.

use super::{Change, Editor};

#[derive(Default)]
pub struct State {}

impl Editor {
    pub(super) fn follow_with_cutting(&mut self, _change: Change) {}

    pub(super) fn mark_cut(&self, _marks: &mut crate::scene::Marks) {}

    pub(super) fn cut_hint(&self) -> Option<&'static str> {
        None
    }
}
