//! A sentence for the user, shown until their next action.

use std::rc::Rc;

use super::{Command, Editor};
use crate::diagram::words::shortened;
use crate::diagram::{Diagram, Edit, EventId};

#[derive(Clone, Debug)]
pub struct Notice {
    pub text: Rc<str>,
    pub is_problem: bool,
    /// The events that it is about.
    pub(super) events: Vec<EventId>,
    /// What the last step may have been meant as.
    pub instead: Option<Edit>,
    /// The naming that would put the numbers in order again.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub renumbering: Option<Command>,
}

impl Notice {
    pub(super) fn new(text: String, is_problem: bool, events: Vec<EventId>) -> Self {
        Self { text: text.into(), is_problem, events, instead: None, renumbering: None }
    }

    /// Whether this is a copy of that very notice, and not another with the same words.
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.text, &other.text)
    }
}

impl Editor {
    /// A field's value is refused as the user leaves the field, and the same click would at once
    /// clear the reason. This keeps the reason on show until [`Self::release_problem`].
    pub fn hold_problem(&mut self) {
        if let Some(problem) = self.notice.as_ref().filter(|notice| notice.is_problem) {
            self.held_problem = Some(problem.clone());
        }
    }

    /// For the start of the user's next action. Returns whether a problem was held.
    pub fn release_problem(&mut self) -> bool {
        self.held_problem.take().is_some()
    }

    /// An event that goes with its message changes the timestamps, and may have been wanted.
    pub(super) fn offer_lost_ends(&mut self, before: &Diagram, edit: &Edit) {
        let lost = self.timeline.diagram().ends_lost_since(before, edit);
        let names: Vec<String> = lost.iter().map(|&id| shortened(before.name(id), 20)).collect();
        if !names.is_empty() {
            self.offer(
                format!("That also removed {}.", names.join(" and ")),
                Edit::KeepingEnds(edit.clone().into()),
            );
        }
    }

    pub(super) fn offer(&mut self, text: String, instead: Edit) {
        self.notice =
            Some(Notice { instead: Some(instead), ..Notice::new(text, false, Vec::new()) });
    }
}
