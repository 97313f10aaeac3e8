//! The Order tab: Lamport's total order, and the diagram laid out in any of the others.

use std::rc::{Rc, Weak};

use super::counts;
use crate::clocks::Timeline;
use crate::diagram::{EventId, Time};
use crate::editor::{Change, Editor, Memo, Tab};
use crate::order::{Pairs, Ranking, TotalOrder};
use crate::scene::Marks;

const MOST_MARKED: usize = 50;

#[derive(Default)]
pub struct State {
    pub pairs: Pairs,
    laid: Option<LaidOrder>,
    ranking: Memo<Ranking>,
    pub(super) counting: counts::Job,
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
    /// The middle of the view to go back to. `None` if all of the diagram was in view.
    home: Option<Time>,
}

impl Editor {
    /// In terms of [`Self::shown`].
    pub fn ranking(&self) -> Rc<Ranking> {
        // A layout changes no clock, so only a drag needs a ranking besides the document's.
        let key = if self.preview.is_some() { 2 * self.stamp + 1 } else { 2 * self.revision };
        self.ordering.ranking.get(key, || Ranking::of(self.shown()))
    }

    /// The order that the diagram is laid out in, if it is.
    pub fn laid_order(&self) -> Option<&LaidOrder> {
        self.ordering
            .laid
            .as_ref()
            .filter(|laid| laid.timeline.as_ptr() == Rc::as_ptr(self.shown()))
    }

    /// Whether the list shows Lamport's order, and no later one.
    pub fn is_at_lamports_order(&self) -> bool {
        self.laid_order().is_none_or(|laid| laid.order.number == 1)
    }

    pub fn has_next_order(&self) -> bool {
        let has_choice = self.ranking().pair_count(Pairs::Concurrent) > 0;
        self.laid_order().map_or(has_choice, |laid| !laid.is_last)
    }

    /// Where in the listed order the event is that was selected last.
    pub fn selected_place(&self) -> Option<usize> {
        let event = self.selection().second().or(self.selection().first())?;
        match self.laid_order() {
            Some(laid) => laid.order.events.iter().position(|&other| other == event),
            None => Some(self.ranking().place(self.shown(), event)),
        }
    }

    pub fn step_order(&mut self, is_forward: bool) {
        self.cancel_unfinished();
        let from = self
            .laid_order()
            .map_or_else(|| TotalOrder::lamports(&self.timeline), |laid| laid.order.clone());
        let step = if is_forward { TotalOrder::next } else { TotalOrder::previous };
        if let Some(order) = step(&from, &self.timeline) {
            self.lay_out(order, &from.events);
        }
    }

    /// Lays the diagram out in Lamport's order, or puts it back as it was drawn.
    pub fn toggle_order_layout(&mut self) {
        self.cancel_unfinished();
        if self.laid_order().is_some() {
            self.leave_order_tab();
        } else {
            self.lay_out(TotalOrder::lamports(&self.timeline), &[]);
        }
    }

    fn lay_out(&mut self, order: TotalOrder, before: &[EventId]) {
        let Some(diagram) = self.timeline.diagram().laid_out(&order.events) else { return };
        let viewport = self.view.viewport();
        let middle = (!viewport.shows_whole_span()).then(|| viewport.time_at(viewport.centre().x));
        let home = self.laid_order().map_or(middle, |laid| laid.home);
        let is_first = self.laid_order().is_none();
        let changed: Vec<usize> =
            (0..before.len()).filter(|&place| before[place] != order.events[place]).collect();
        let overtaking = changed.first().map(|&place| (order.events[place], before[place]));
        let watched = match overtaking {
            Some((first, second)) => [Some(second), Some(first)],
            None => [self.selection.first().or(order.events.first().copied()), None],
        };
        self.rearrange(Some(diagram));
        if is_first && home.is_none() {
            self.fit();
        }
        for event in watched.into_iter().flatten() {
            self.reveal_spot(self.diagram().event(event).process, self.diagram().time(event));
        }
        let is_last = order.next(&self.timeline).is_none();
        let timeline = Rc::downgrade(self.shown());
        self.ordering.laid =
            Some(LaidOrder { order, is_last, overtaking, changed, timeline, home });
    }

    pub(in crate::editor) fn follow_with_ordering(&mut self, change: Change) {
        if let Some(laid) = self.ordering.laid.take().filter(|_| change != Change::Replaced) {
            self.return_view(laid.home);
        }
    }

    /// Marks what the last step moved, or else the events that tie with the selected one.
    pub(in crate::editor) fn mark_order(&self, marks: &mut Marks) {
        if self.panels.tab != Tab::Order {
            return;
        }
        if let Some(laid) = self.laid_order().filter(|laid| !laid.changed.is_empty()) {
            let moved = laid.changed.iter().take(MOST_MARKED);
            marks.events.extend(moved.map(|&place| laid.order.events[place]));
        } else if self.selection().second().is_none() {
            let ranking = self.ranking();
            let tie = self.selected_place().and_then(|place| ranking.tie(self.shown(), place));
            marks.events.extend(ranking.events()[tie.unwrap_or(0..0)].iter().take(MOST_MARKED));
        }
    }

    pub(in crate::editor) fn leave_order_tab(&mut self) {
        if let Some(home) = self.laid_order().map(|laid| laid.home) {
            self.rearrange(None);
            self.return_view(home);
        }
        self.ordering.laid = None;
    }

    fn return_view(&mut self, home: Option<Time>) {
        match home {
            Some(middle) => self.centre_on(middle),
            None => self.fit(),
        }
    }
}
