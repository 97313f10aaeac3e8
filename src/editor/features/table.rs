//! The table of events: its order and its filter.

use std::rc::Rc;

use super::Feature;
use crate::diagram::EventId;
use crate::editor::{Change, DrawerTab, Editor, Memo};
use crate::order::Relation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableOrder {
    ByProcess,
    ByTime,
    Lamport,
}

#[derive(Default)]
pub struct TableTab {
    /// Once the user has chosen one.
    pub chosen_order: Option<TableOrder>,
    /// Keeps only the events that stand so to the selected one.
    pub relation: Option<Relation>,
    /// By [`TableOrder`].
    events: [Memo<Vec<EventId>>; 3],
}

impl Feature for TableTab {
    fn follow(&mut self, change: &Change) {
        self.relation.take_if(|_| change.is_other_document());
    }
}

impl TableTab {
    pub fn list(&mut self, editor: &mut Editor, relation: Relation) {
        self.relation = Some(relation);
        editor.panels.open_drawer(DrawerTab::Table);
    }

    pub fn events_in(&self, editor: &Editor, order: TableOrder) -> Rc<Vec<EventId>> {
        let timeline = editor.shown();
        self.events[order as usize].get(editor.shown_revision(), || match order {
            TableOrder::ByProcess => timeline.events_by_process(),
            TableOrder::ByTime => timeline.diagram().events_by_time().to_vec(),
            TableOrder::Lamport => timeline.lamport_order(),
        })
    }

    /// Whether some events are not listed.
    pub fn is_narrowed(&self, editor: &Editor) -> bool {
        self.filter(editor).is_some() || !editor.view.hidden().is_empty()
    }

    pub fn rows(&self, editor: &Editor) -> Rc<Vec<EventId>> {
        let (all, filter) = (self.events_in(editor, self.order(editor)), self.filter(editor));
        let is_listed = |&event: &EventId| {
            editor.view.lanes().of_row(editor.diagram().row_of(event)).is_some()
                && filter.is_none_or(|(relation, focus)| {
                    editor.shown().relation(event, focus) == relation
                })
        };
        if self.is_narrowed(editor) {
            Rc::new(all.iter().copied().filter(is_listed).collect())
        } else {
            all
        }
    }

    /// A run or a log reads best as it happened. Lamport order would give an exercise away.
    pub fn order(&self, editor: &Editor) -> TableOrder {
        match self.chosen_order {
            _ if editor.hides_answers() => TableOrder::ByProcess,
            Some(TableOrder::ByTime) | None if editor.document().is_recorded() => {
                TableOrder::ByTime
            }
            Some(TableOrder::Lamport) => TableOrder::Lamport,
            _ => TableOrder::ByProcess,
        }
    }

    /// The filter, if it applies, with the event that it is about.
    pub fn filter(&self, editor: &Editor) -> Option<(Relation, EventId)> {
        self.relation.zip(editor.selection().first()).filter(|_| !editor.hides_answers())
    }
}
