//! Playback.

use super::{Change, Editor};

#[derive(Default)]
pub struct State {}

impl Editor {
    pub(super) fn follow_with_playing(&mut self, _change: Change) {}

    pub(super) fn mark_playback(&self, _marks: &mut crate::scene::Marks) {}

    pub(super) fn playback_hint(&self) -> Option<&'static str> {
        None
    }

    /// While playback is under way: whether an event is still to come.
    pub(super) fn pending(&self) -> Option<impl Fn(crate::diagram::EventId) -> bool> {
        None::<fn(crate::diagram::EventId) -> bool>
    }

    pub(super) fn toggle_playing(&mut self) {}

    pub(super) fn step_playback(&mut self, _is_forward: bool) {}

    /// Returns whether playback was under way.
    pub(super) fn stop_playback(&mut self) -> bool {
        false
    }
}
