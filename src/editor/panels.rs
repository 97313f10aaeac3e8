//! Which parts of the page are open.

use std::rc::Rc;

use super::{Change, Editor, Memo};
use crate::diagram::EventId;
use crate::document::Document;
use crate::order::Relation;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    Run,
    Log,
    #[default]
    Compare,
    Order,
    Cuts,
    Practice,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DrawerTab {
    #[default]
    Table,
    Text,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableOrder {
    ByProcess,
    ByTime,
    Lamport,
}

#[derive(Default)]
pub struct Panels {
    pub tab: Tab,
    pub drawer: DrawerTab,
    pub is_drawer_folded: bool,
    pub is_help_open: bool,
    /// Once the user has chosen one.
    pub table_order: Option<TableOrder>,
    /// Keeps only the events that stand so to the selected one.
    pub table_filter: Option<Relation>,
    by_process: Memo<Vec<EventId>>,
    by_time: Memo<Vec<EventId>>,
    by_lamport: Memo<Vec<EventId>>,
}

impl Panels {
    pub(super) fn follow(&mut self, document: &Document, change: Change) {
        if change == Change::Replaced {
            self.table_filter = None;
            self.tab = Tab::all_for(document)[0];
        } else if !Tab::all_for(document).contains(&self.tab) {
            self.tab = Tab::all_for(document)[0];
        }
    }
}

impl Tab {
    /// The tabs that make sense for the document, the one to open with first.
    pub fn all_for(document: &Document) -> Vec<Self> {
        // Order and Cuts would answer an exercise's questions, and so would the state of a run.
        if document.exercise.is_some() {
            return vec![Self::Practice, Self::Compare];
        }
        let source =
            document.run().map(|_| Self::Run).into_iter().chain(document.log().map(|_| Self::Log));
        source.chain([Self::Compare, Self::Order, Self::Cuts, Self::Practice]).collect()
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Run => "Run",
            Self::Log => "Log",
            Self::Compare => "Compare",
            Self::Order => "Order",
            Self::Cuts => "Cuts",
            Self::Practice => "Practice",
        }
    }
}

impl Editor {
    pub fn open_tab(&mut self, tab: Tab) {
        self.cancel_unfinished();
        if self.panels.tab == Tab::Order && tab != Tab::Order {
            self.leave_order_tab();
        }
        self.panels.tab = tab;
    }

    pub fn list_in_table(&mut self, relation: Relation) {
        self.panels.table_filter = Some(relation);
        (self.panels.drawer, self.panels.is_drawer_folded) = (DrawerTab::Table, false);
    }

    pub fn events_in(&self, order: TableOrder) -> Rc<Vec<EventId>> {
        let timeline = self.shown();
        match order {
            TableOrder::ByProcess => {
                self.panels.by_process.get(self.stamp, || timeline.events_by_process())
            }
            TableOrder::ByTime => {
                self.panels.by_time.get(self.stamp, || timeline.diagram().events_by_time().to_vec())
            }
            TableOrder::Lamport => {
                self.panels.by_lamport.get(self.stamp, || timeline.lamport_order())
            }
        }
    }

    /// A run or a log reads best as it happened. Lamport order would give an exercise away.
    pub fn table_order(&self) -> TableOrder {
        match self.panels.table_order {
            _ if self.hides_answers() => TableOrder::ByProcess,
            Some(TableOrder::ByTime) | None if self.is_recorded() => TableOrder::ByTime,
            Some(TableOrder::Lamport) => TableOrder::Lamport,
            _ => TableOrder::ByProcess,
        }
    }

    /// The filter, if it applies, with the event that it is about.
    pub fn table_filter(&self) -> Option<(Relation, EventId)> {
        self.panels.table_filter.zip(self.selection().first()).filter(|_| !self.hides_answers())
    }

    /// The next keystroke in the text starts an undo step of its own.
    pub fn end_typing(&mut self) {
        self.history.end_typing();
    }
}
