//! The hand-ins that a teacher is marking. They last as long as the page.

use super::Feature;
use crate::diagram::Text;
use crate::document::class::Class;
use crate::import::hand_ins;

#[derive(Default)]
pub struct Marking {
    pub class: Class,
    pub is_open: bool,
}

impl Feature for Marking {}

impl Marking {
    /// While the table is open, whatever is opened joins it. Otherwise only several documents do.
    pub fn take(&mut self, files: &[(Text, &[u8])]) -> bool {
        self.is_open |= hand_ins::are_several(files);
        if self.is_open {
            hand_ins::add(&mut self.class, files);
        }
        self.is_open
    }
}
