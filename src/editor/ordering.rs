//! The Order tab.

use super::{Change, Editor};

#[derive(Default)]
pub struct State {}

impl Editor {
    pub(super) fn follow_with_ordering(&mut self, _change: Change) {}

    pub(super) fn mark_order(&self, _marks: &mut crate::scene::Marks) {}

    pub(super) fn leave_order_tab(&mut self) {}
}
