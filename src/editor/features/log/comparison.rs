//! The open execution above another, and what differs between them.
//!
//! The other execution is no part of the document. It is only looked at, so the two have a view of
//! their own, which they share, and the editor's view and selection stay as they were.

use std::rc::Rc;

use super::search::STEPS_AT_ONCE;
use crate::clocks::Timeline;
use crate::diagram::{EventId, Text};
use crate::diff::Difference;
use crate::scene::comparison::{Pane, Panes};
use crate::scene::{Point, Viewport};
use crate::steps::Work;

pub struct Comparison {
    pub titles: [Text; 2],
    timelines: [Rc<Timeline>; 2],
    ignores_numbers: bool,
    work: Option<Work<'static, Panes>>,
    /// Once it has been worked out.
    panes: Option<Panes>,
    /// Of each of the two panes.
    viewport: Viewport,
    /// Until the user pans or zooms, the view follows the size of the panes.
    is_as_opened: bool,
    focus: Option<Focus>,
}

/// What is ringed in the picture, and told of in the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    /// An event of the execution at that index, with its twin.
    Event(usize, EventId),
    /// By its place among the partings.
    Parting(usize),
    /// By its place among the reordered pairs.
    Pair(usize),
}

impl Comparison {
    pub(super) fn new(titles: [Text; 2], timelines: [Rc<Timeline>; 2]) -> Self {
        let mut comparison = Self {
            titles,
            timelines,
            ignores_numbers: true,
            work: None,
            panes: None,
            viewport: Viewport::new(1016.0, 260.0),
            is_as_opened: true,
            focus: None,
        };
        comparison.set_ignores_numbers(true);
        comparison
    }

    pub fn ignores_numbers(&self) -> bool {
        self.ignores_numbers
    }

    pub fn set_ignores_numbers(&mut self, ignores_numbers: bool) {
        let [first, second] = self.timelines.clone();
        let work =
            async move { Panes::of(Difference::of([&first, &second], ignores_numbers).await) };
        (self.ignores_numbers, self.work) = (ignores_numbers, Some(Work::new(work)));
        (self.panes, self.focus, self.is_as_opened) = (None, None, true);
        (0..4 * STEPS_AT_ONCE).for_each(|_| self.work());
    }

    pub fn is_working(&self) -> bool {
        self.work.is_some()
    }

    /// A few milliseconds of work.
    pub fn work(&mut self) {
        if let Some(panes) = self.work.as_mut().and_then(Work::step) {
            (self.panes, self.work) = (Some(panes), None);
            self.resize(self.viewport.width, self.viewport.height);
        }
    }

    pub fn difference(&self) -> Option<&Rc<Difference>> {
        self.panes.as_ref().map(|panes| &panes.difference)
    }

    pub fn panes(&self) -> Option<&Panes> {
        self.panes.as_ref()
    }

    pub fn viewport(&self) -> &Viewport {
        &self.viewport
    }

    pub fn focus(&self) -> Option<Focus> {
        self.focus
    }

    pub fn pane(&self, side: usize) -> Option<Pane> {
        Some(self.panes.as_ref()?.draw(side, &self.viewport, self.ringed(side)))
    }

    /// The events that the focus has in that execution.
    pub fn ringed(&self, side: usize) -> [Option<EventId>; 2] {
        let (Some(difference), Some(focus)) = (self.difference(), self.focus) else {
            return [None; 2];
        };
        let on_this_side = |own: usize, event: EventId| {
            if own == side { Some(event) } else { difference.twins.of_event(own, event) }
        };
        match focus {
            Focus::Event(own, event) => [on_this_side(own, event), None],
            Focus::Parting(place) => [difference.twins.partings[place].next[side], None],
            Focus::Pair(place) => difference.reordered[place].map(|event| on_this_side(0, event)),
        }
    }

    /// Focuses on it, and brings it into view.
    pub fn go_to(&mut self, focus: Focus) {
        let Some(panes) = &self.panes else { return };
        let difference = &panes.difference;
        let exists = match focus {
            Focus::Event(side, event) => difference.timelines[side].diagram().has_event(event),
            Focus::Parting(place) => place < difference.twins.partings.len(),
            Focus::Pair(place) => place < difference.reordered.len(),
        };
        if exists {
            self.focus = Some(focus);
            let events =
                [1, 0].into_iter().flat_map(|side| self.ringed(side).map(|it| Some((side, it?))));
            let (events, before): (Vec<(usize, EventId)>, _) =
                (events.flatten().collect(), self.viewport.clone());
            panes.reveal(&mut self.viewport, &events);
            self.is_as_opened &= self.viewport == before;
        }
    }

    /// Focuses on the event at that point of a pane, or on nothing.
    pub fn click(&mut self, side: usize, at: Point) {
        let event = self.panes.as_ref().and_then(|panes| panes.event_at(side, &self.viewport, at));
        self.focus = event.map(|event| Focus::Event(side, event));
    }

    pub fn resize(&mut self, width: f64, height: f64) {
        (self.viewport.width, self.viewport.height) = (width, height);
        if let Some(panes) = &self.panes {
            panes.cover(&mut self.viewport);
            if self.is_as_opened {
                panes.open(&mut self.viewport);
            }
        }
    }

    /// For panning, zooming and fitting.
    pub fn move_view(&mut self, change: impl FnOnce(&mut Viewport)) {
        change(&mut self.viewport);
        self.is_as_opened = false;
    }
}
