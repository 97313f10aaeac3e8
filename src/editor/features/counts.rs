//! The numbers of total orders and of consistent cuts, worked out only while a tab asks for them.

use std::cell::RefCell;
use std::rc::Rc;

use crate::editor::{Editor, Memo, Tab};
use crate::order::{Count, Counting};

/// Enough for a diagram of a few hundred cuts, and far less than a frame's work.
const SLICE: usize = 10_000;

pub(in crate::editor) type Job = Memo<RefCell<Counting>>;

impl Editor {
    /// The count that the open tab shows, once it is known.
    pub fn count(&self) -> Option<Count> {
        match self.panels.tab {
            Tab::Order => self.counting().borrow().orders().cloned(),
            Tab::Cuts => self.counting().borrow().cuts().cloned(),
            _ => None,
        }
    }

    /// Does one short slice of the open tab's count. Returns whether there is more to do.
    pub fn count_on(&self) -> bool {
        let is_due = || matches!(self.panels.tab, Tab::Order | Tab::Cuts) && self.count().is_none();
        if is_due() {
            self.counting().borrow_mut().step(&self.timeline, SLICE);
        }
        is_due()
    }

    /// Of the committed diagram, so that a drag starts no count in every frame.
    fn counting(&self) -> Rc<RefCell<Counting>> {
        self.ordering.counting.get(self.revision, || {
            let mut counting = Counting::new(&self.timeline);
            counting.step(&self.timeline, SLICE);
            RefCell::new(counting)
        })
    }
}
