//! How the diagram is looked at: the viewport, the layers, hidden processes and folded runs.
//! None of this is part of the document or of undo.

use std::rc::Rc;

use super::{Change, Editor};
use crate::clocks::Timeline;
use crate::diagram::{Diagram, EventId, ProcessId, Text, Time};
use crate::scene::{Folds, Lanes, Layers, Point, Viewport, detours};

pub struct View {
    pub layers: Layers,
    viewport: Viewport,
    lanes: Lanes,
    /// By name, which outlives a diagram that is built afresh.
    hidden: Vec<Text>,
    pub(super) detours: Vec<(EventId, EventId)>,
    /// While runs are folded: the folds, and an event of each run that the user has opened.
    folding: Option<(Folds, Vec<EventId>)>,
    /// Until the user pans, zooms or draws, the view keeps fitting itself to the diagram.
    is_automatic: bool,
}

impl Default for View {
    fn default() -> Self {
        Self {
            layers: Layers::default(),
            viewport: Viewport::new(1016.0, 378.0),
            lanes: Lanes::default(),
            hidden: Vec::new(),
            detours: Vec::new(),
            folding: None,
            is_automatic: true,
        }
    }
}

impl View {
    pub fn viewport(&self) -> &Viewport {
        &self.viewport
    }

    pub fn lanes(&self) -> &Lanes {
        &self.lanes
    }

    pub fn hidden(&self) -> &[Text] {
        &self.hidden
    }

    pub fn folds(&self) -> Option<&Folds> {
        self.folding.as_ref().map(|folding| &folding.0)
    }

    pub(super) fn lanes_of(&self, diagram: &Diagram) -> Lanes {
        let hidden: Vec<ProcessId> =
            self.hidden.iter().filter_map(|name| diagram.process_named(name)).collect();
        Lanes::of(diagram, &hidden)
    }

    pub(super) fn hold_still(&mut self) {
        self.is_automatic = false;
    }
}

impl Editor {
    pub fn resize(&mut self, width: f64, height: f64) {
        (self.view.viewport.width, self.view.viewport.height) = (width, height);
        let shown = self.shown().clone();
        self.view.viewport.cover(shown.diagram(), self.view.lanes.processes.len());
        if self.view.is_automatic {
            self.view.viewport.open();
        }
    }

    pub fn pan(&mut self, dx: f64, dy: f64) {
        self.view.hold_still();
        self.view.viewport.pan(dx, dy);
    }

    pub fn zoom(&mut self, factor: f64, about: Point) {
        self.view.hold_still();
        self.view.viewport.zoom(factor, about);
    }

    pub fn centre_on(&mut self, time: Time) {
        self.view.hold_still();
        self.view.viewport.centre_on(time);
    }

    pub(super) fn fit(&mut self) {
        self.view.hold_still();
        self.view.viewport.fit();
    }

    /// Makes room for a new process, if the whole diagram was in view.
    pub(super) fn refit_lanes(&mut self) {
        let viewport = &mut self.view.viewport;
        if viewport.shows_whole_span() && viewport.scrolled_part().is_some() {
            viewport.open();
        }
    }

    /// The buttons zoom about the selected event while that is in view.
    pub(super) fn zoom_centre(&self) -> Point {
        let viewport = &self.view.viewport;
        let selected =
            self.selection().first().and_then(|event| self.bare_frame(self.shown()).point(event));
        let is_in_view = |at: &Point| viewport.gutter < at.x && at.x < viewport.right();
        selected.filter(is_in_view).unwrap_or(viewport.centre())
    }

    /// Brings the event into view, out of a fold or a hidden process if need be.
    pub fn reveal(&mut self, event: EventId) {
        let process = self.diagram().event(event).process;
        self.set_hidden(&self.diagram().process(process).name.clone(), false);
        if self.view.folds().is_some_and(|folds| folds.size(event) != 1) {
            self.unfold(event);
        }
        self.reveal_spot(process, self.diagram().time(event));
    }

    pub(super) fn reveal_spot(&mut self, process: ProcessId, time: Time) {
        let before = self.view.viewport.clone();
        if let Some(lane) = self.lane_of(process) {
            self.view.viewport.zoom_to_read();
            self.view.viewport.reveal(time, lane);
        }
        self.view.is_automatic &= self.view.viewport == before;
    }

    pub(super) fn reveal_process(&mut self, process: ProcessId) {
        if let Some(lane) = self.lane_of(process) {
            self.view.viewport.reveal_lane(lane);
        }
    }

    pub fn lane_of(&self, process: ProcessId) -> Option<usize> {
        self.view.lanes.processes.iter().position(|&shown| shown == process)
    }

    /// A hidden process still counts for every clock and verdict.
    pub fn set_hidden(&mut self, name: &Text, is_hidden: bool) {
        if self.view.hidden.contains(name) != is_hidden {
            self.view.hidden.retain(|other| other != name);
            self.view.hidden.extend(is_hidden.then(|| name.clone()));
            self.show_anew();
        }
    }

    pub fn set_folded(&mut self, is_folded: bool) {
        self.cancel_unfinished();
        let selected = self.selection.first().into_iter().chain(self.selection.second());
        let open: Option<Vec<EventId>> = is_folded.then(|| selected.collect());
        self.keeping_place(self.event_in_the_middle(), |editor| editor.fold_all_but(open));
    }

    pub(super) fn unfold(&mut self, event: EventId) {
        if let Some((_, mut open)) = self.view.folding.take() {
            open.push(event);
            self.keeping_place(Some(event), |editor| editor.fold_all_but(Some(open)));
        }
    }

    /// Shows the same events, with the same ids, at other positions. None goes back to their own.
    pub fn rearrange(&mut self, diagram: Option<Diagram>) {
        self.cancel_unfinished();
        self.view.folding = None;
        self.rearranged = diagram.map(|diagram| Rc::new(Timeline::of(diagram)));
        self.show_anew();
    }

    pub(super) fn stop_rearranging(&mut self) {
        if self.rearranged.is_some() {
            self.set_folded(false);
        }
    }

    fn fold_all_but(&mut self, open: Option<Vec<EventId>>) {
        let diagram = self.timeline.diagram();
        self.view.folding = open.map(|open| (Folds::of(diagram, &open), open));
        let packed = self.view.folds().map(|folds| folds.packed(diagram));
        self.rearranged = packed.map(|diagram| Rc::new(Timeline::of(diagram)));
        self.show_anew();
    }

    fn event_in_the_middle(&self) -> Option<EventId> {
        let (diagram, viewport) = (self.diagram(), &self.view.viewport);
        let middle = viewport.time_at(viewport.centre().x);
        let events = diagram.events_by_time();
        events[..events.partition_point(|&event| diagram.time(event) <= middle)].last().copied()
    }

    /// Lets `change` move the events, while `anchor` stays where it is on screen.
    fn keeping_place(&mut self, anchor: Option<EventId>, change: impl FnOnce(&mut Self)) {
        let x = |editor: &Self| {
            anchor.map_or(0.0, |event| editor.view.viewport.x(editor.diagram().time(event)))
        };
        let before = x(self);
        change(self);
        if self.view.is_automatic {
            self.view.viewport.open();
        } else {
            self.view.viewport.pan(before - x(self), 0.0);
        }
    }

    /// After a new version has arrived.
    pub(super) fn follow_with_view(&mut self, change: Change) {
        let showed_all = self.view.viewport.shows_whole_span();
        let open = self.view.folding.take().map(|folding| folding.1);
        let diagram = self.timeline.diagram();
        self.view
            .hidden
            .retain(|name| change != Change::Replaced && diagram.process_named(name).is_some());
        self.fold_all_but(match change {
            Change::Replaced => None,
            Change::Edited => open,
            Change::Rebuilt | Change::Typed => open.map(|_| Vec::new()),
        });
        let must_open = match change {
            Change::Replaced => true,
            Change::Edited => false,
            _ => self.view.is_automatic || (showed_all && !self.view.viewport.shows_whole_span()),
        };
        if change == Change::Replaced {
            self.view.layers.notes = self.document().run().is_none();
        }
        if must_open {
            self.view.is_automatic = true;
            self.view.viewport.open();
        }
    }

    /// After [`Self::shown`] or the set of hidden processes has changed.
    pub(super) fn show_anew(&mut self) {
        let shown = self.shown().clone();
        self.stamp += 1;
        self.view.lanes = self.view.lanes_of(shown.diagram());
        self.view.detours = detours(&shown, &self.view.lanes);
        self.view.viewport.cover(shown.diagram(), self.view.lanes.processes.len());
    }
}
