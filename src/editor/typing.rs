//! The Text tab.

use super::{Change, Editor};

#[derive(Default)]
pub struct State {}

impl Editor {
    pub(super) fn follow_with_typing(&mut self, _change: Change) {}
}
