//! The verdicts on delivery order, in the Order tab.

use std::rc::Rc;

use super::Feature;
use crate::diagram::EventId;
use crate::editor::{Change, Editor, Highlights, Memo, Tab, room};
use crate::order::delivery::{Guarantee, Verdict};

#[derive(Default)]
pub struct Delivery {
    /// The one that the user asked to see.
    chosen: Option<Guarantee>,
    verdicts: Memo<[Verdict; 3]>,
}

impl Feature for Delivery {
    fn follow(&mut self, change: &Change) {
        self.chosen.take_if(|_| change.is_other_document());
    }

    fn highlight(&self, editor: &Editor, Highlights { marks, .. }: &mut Highlights) {
        if editor.panels.tab != Tab::Order {
            return;
        }
        if let Some(verdict) = self.shown(editor) {
            let marked =
                if verdict.holds { &mut marks.messages } else { &mut marks.wrong_messages };
            marked.extend(verdict.witness);
        }
    }
}

impl Delivery {
    /// In terms of [`Editor::shown`].
    pub fn verdicts(&self, editor: &Editor) -> Rc<[Verdict; 3]> {
        self.verdicts
            .get(editor.shown_revision(), || Guarantee::ALL.map(|it| editor.shown().delivery(it)))
    }

    /// The one whose witness is on the diagram: the chosen one, or else the first that is broken.
    pub fn shown(&self, editor: &Editor) -> Option<Verdict> {
        let is_shown =
            |it: &&Verdict| self.chosen.map_or(!it.holds, |chosen| chosen == it.guarantee);
        self.verdicts(editor).iter().find(is_shown).cloned()
    }

    /// Also brings its witness into view.
    pub fn choose(&mut self, editor: &mut Editor, guarantee: Guarantee) {
        self.chosen = Some(guarantee);
        let mut ends: Vec<EventId> = Vec::new();
        for &id in &self.verdicts(editor)[guarantee as usize].witness {
            let message = editor.diagram().message(id);
            ends.extend(message.receive().into_iter().chain([message.from]));
        }
        if !editor.view.viewport().shows_whole_span() {
            room::zoom_to(editor, &ends);
        }
    }
}
