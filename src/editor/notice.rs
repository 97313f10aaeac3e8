//! A sentence for the user, shown until their next action.

use std::rc::Rc;

use super::Command;
use crate::diagram::{Edit, EventId};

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
