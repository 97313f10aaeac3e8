//! Offers the other diagrams of a text that holds several.

use super::Feature;
use crate::editor::{Editor, Notice};
use crate::import::Choice;

#[derive(Default)]
pub struct Choices {
    all: Vec<Choice>,
    /// Which is open, and the notice that says so. The offer goes with that notice.
    open: Option<(usize, Notice)>,
}

impl Feature for Choices {}

impl Choices {
    pub fn open_first(&mut self, editor: &mut Editor, all: Vec<Choice>) {
        self.all = all;
        self.open(editor, 0);
    }

    pub fn open(&mut self, editor: &mut Editor, place: usize) {
        if let Some(choice) = self.all.get(place) {
            editor.open(choice.opened.clone());
            self.open = editor.notice().map(|notice| (place, notice.clone()));
        }
    }

    /// All of them, and which is open.
    pub fn offered(&self, editor: &Editor) -> Option<(&[Choice], usize)> {
        let (place, notice) = self.open.as_ref()?;
        editor.notice()?.is(notice).then_some((&self.all, *place))
    }
}
