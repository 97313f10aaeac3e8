//! The Order tab: Lamport's total order, and the diagram laid out in any of the others.

use std::rc::{Rc, Weak};

use super::Feature;
use crate::clocks::Timeline;
use crate::diagram::EventId;
use crate::editor::{Change, Editor, Highlights, Memo, Tab};
use crate::order::{Pairs, Ranking, TotalOrder};

const MAX_MARKED: usize = 50;

#[derive(Default)]
pub struct OrderTab {
    pub pairs: Pairs,
    laid: Option<LaidOrder>,
    ranking: Memo<Ranking>,
}

pub struct LaidOrder {
    pub order: TotalOrder,
    pub is_last: bool,
    /// What the last step did: the first of these now comes before the second.
    pub overtaking: Option<(EventId, EventId)>,
    /// The places whose event the last step changed, rising.
    pub changed: Vec<usize>,
    /// Folding, aiming or an edit shows another timeline, and so ends the layout.
    timeline: Weak<Timeline>,
}

impl Feature for OrderTab {
    fn follow(&mut self, _: &Change) {
        self.laid = None;
    }

    fn highlight(&self, editor: &Editor, Highlights { marks, .. }: &mut Highlights) {
        if editor.panels.tab != Tab::Order {
            return;
        }
        if let Some(laid) = self.laid(editor).filter(|laid| !laid.changed.is_empty()) {
            let moved = laid.changed.iter().take(MAX_MARKED);
            marks.events.extend(moved.map(|&place| laid.order.events[place]));
        } else if editor.selection().second().is_none() {
            let ranking = self.ranking(editor);
            let tie =
                self.selected_place(editor).and_then(|place| ranking.tie(editor.shown(), place));
            marks.events.extend(ranking.events()[tie.unwrap_or(0..0)].iter().take(MAX_MARKED));
        }
    }
}

impl OrderTab {
    /// In terms of [`Editor::shown`].
    pub fn ranking(&self, editor: &Editor) -> Rc<Ranking> {
        // A layout changes no clock, so only a drag needs a ranking besides the document's.
        let key = if editor.preview().is_some() {
            2 * editor.shown_revision() + 1
        } else {
            2 * editor.revision()
        };
        self.ranking.get(key, || Ranking::of(editor.shown()))
    }

    /// The order that the diagram is laid out in, if it is.
    pub fn laid(&self, editor: &Editor) -> Option<&LaidOrder> {
        self.laid.as_ref().filter(|laid| laid.timeline.as_ptr() == Rc::as_ptr(editor.shown()))
    }

    /// Whether the list shows Lamport's order, and no later one.
    pub fn is_at_lamports_order(&self, editor: &Editor) -> bool {
        self.laid(editor).is_none_or(|laid| laid.order.number == 1)
    }

    pub fn has_next(&self, editor: &Editor) -> bool {
        let has_choice = self.ranking(editor).pair_count(Pairs::Concurrent) > 0;
        self.laid(editor).map_or(has_choice, |laid| !laid.is_last)
    }

    /// Where in the listed order the event is that was selected last.
    pub fn selected_place(&self, editor: &Editor) -> Option<usize> {
        let event = editor.selection().latest()?;
        match self.laid(editor) {
            Some(laid) => laid.order.events.iter().position(|&other| other == event),
            None => Some(self.ranking(editor).place(editor.shown(), event)),
        }
    }

    pub fn step(&mut self, editor: &mut Editor, is_forward: bool) {
        editor.cancel_unfinished();
        let from = self
            .laid(editor)
            .map_or_else(|| TotalOrder::lamports(editor.timeline()), |laid| laid.order.clone());
        let step = if is_forward { TotalOrder::next } else { TotalOrder::previous };
        if let Some(order) = step(&from, editor.timeline()) {
            self.show(editor, order, &from.events);
        }
    }

    /// Lays the diagram out in Lamport's order, or puts it back as it was drawn.
    pub fn toggle_layout(&mut self, editor: &mut Editor) {
        editor.cancel_unfinished();
        if self.laid(editor).is_some() {
            editor.end_layout();
        } else {
            self.show(editor, TotalOrder::lamports(editor.timeline()), &[]);
        }
    }

    fn show(&mut self, editor: &mut Editor, order: TotalOrder, before: &[EventId]) {
        let Some(diagram) = editor.timeline().diagram().laid_out(&order.events) else { return };
        let changed: Vec<usize> =
            (0..before.len()).filter(|&place| before[place] != order.events[place]).collect();
        let overtaking = changed.first().map(|&place| (order.events[place], before[place]));
        let watched = match overtaking {
            Some((first, second)) => [Some(second), Some(first)],
            None => [editor.committed_selection().first().or(order.events.first().copied()), None],
        };
        editor.lay_out(diagram);
        for event in watched.into_iter().flatten() {
            editor.reveal_spot(editor.diagram().event(event).process, editor.diagram().time(event));
        }
        let is_last = order.next(editor.timeline()).is_none();
        let timeline = Rc::downgrade(editor.shown());
        self.laid = Some(LaidOrder { order, is_last, overtaking, changed, timeline });
    }
}
