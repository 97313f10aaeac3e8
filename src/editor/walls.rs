//! Wall clocks.

use super::{Change, Editor};

#[derive(Default)]
pub struct State {}

impl Editor {
    pub(super) fn follow_with_walls(&mut self, _change: Change) {}

    pub(super) fn mark_backwards_messages(&self, _marks: &mut crate::scene::Marks) {}
}
