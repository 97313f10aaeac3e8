//! The numbers of total orders and of consistent cuts, worked out only while a tab asks for them.

use std::cell::RefCell;
use std::rc::Rc;

use super::Feature;
use crate::editor::{Editor, Memo, Tab};
use crate::order::{Count, Counting};

/// Enough for a diagram of a few hundred cuts, and far less than a frame's work.
const SLICE: usize = 10_000;

#[derive(Default)]
pub struct Counts {
    job: Memo<RefCell<Counting>>,
}

impl Feature for Counts {}

impl Counts {
    /// The count that the open tab shows, once it is known.
    pub fn count(&self, editor: &Editor) -> Option<Count> {
        match editor.panels.tab {
            Tab::Order => self.counting(editor).borrow().orders().cloned(),
            Tab::Cuts => self.counting(editor).borrow().cuts().cloned(),
            _ => None,
        }
    }

    /// Does one short slice of the open tab's count. Returns whether there is more to do.
    pub fn count_on(&self, editor: &Editor) -> bool {
        let is_due =
            || matches!(editor.panels.tab, Tab::Order | Tab::Cuts) && self.count(editor).is_none();
        if is_due() {
            self.counting(editor).borrow_mut().step(editor.timeline(), SLICE);
        }
        is_due()
    }

    /// Of the committed diagram, so that a drag starts no count in every frame.
    fn counting(&self, editor: &Editor) -> Rc<RefCell<Counting>> {
        self.job.get(editor.revision(), || {
            let mut counting = Counting::new(editor.timeline());
            counting.step(editor.timeline(), SLICE);
            RefCell::new(counting)
        })
    }
}
