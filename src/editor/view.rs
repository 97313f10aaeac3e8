//! How the diagram is looked at: the viewport, the layers, hidden processes and folded runs. Only
//! the layers are part of the document and of undo.
//!
//! Hiding a process only removes its lane from the screen. Its events still count for every clock.
//!
//! The view can also *rearrange* the diagram, in one of two ways. Folding draws each run of local
//! events as one dot. Laying out puts the events in one total order. Both make a second timeline,
//! with the same events and ids at other positions, and [`Editor::shown`] returns that one. When
//! the document changes, the folds are computed again, but a total order is dropped, because it may
//! no longer be valid.
//!
//! A newly opened diagram is fitted to the window automatically, and is fitted again when the
//! window's size changes. This stops as soon as the user pans, zooms or draws, so that the diagram
//! does not move under the pointer. [`View::follow`] decides what happens to the view after each
//! change of the document.

use std::rc::Rc;

use super::layers::has_new_wall_clock;
use super::{Cause, Change, Editor, Highlights, Tab};
use crate::clocks::{Clock, Timeline};
use crate::diagram::{Diagram, EventId, Prefix, ProcessId, Text, Time};
use crate::scene::{Folds, Lanes, Layer, Layers, Point, Viewport, detours};

pub struct View {
    /// Those of the document. Change them with [`Editor::set_layer`].
    pub layers: Layers,
    /// During playback, how many events have happened. A count holds no id, so no edit leaves it dangling.
    pub steps: Option<usize>,
    pub(super) highlights: Highlights,
    viewport: Viewport,
    lanes: Lanes,
    /// The hidden processes. They are kept by name, because ids change when a diagram is rebuilt.
    hidden: Vec<Text>,
    pub(super) detours: Vec<(EventId, EventId)>,
    /// The same events, with the same ids, at other positions.
    rearranged: Option<(Rc<Timeline>, Arrangement)>,
    /// Until the user pans, zooms or draws, the view keeps fitting itself to the diagram.
    is_auto_fit: bool,
    /// The layers that had no room when the present drag began.
    pub(super) dropped: Vec<Layer>,
    pub prefix: Prefix,
}

enum Arrangement {
    /// The folds, and one event from each run that the user has unfolded.
    Folded(Folds, Vec<EventId>),
    /// The events are in one total order. The position is the centre of the view to restore
    /// afterwards, or `None` if the whole diagram was in view.
    Ordered(Option<Time>),
}

impl Default for View {
    fn default() -> Self {
        Self {
            layers: Layers::default(),
            viewport: Viewport::new(1016.0, 378.0),
            lanes: Lanes::default(),
            hidden: Vec::new(),
            detours: Vec::new(),
            rearranged: None,
            steps: None,
            highlights: Highlights::default(),
            is_auto_fit: true,
            dropped: Vec::new(),
            prefix: Prefix::default(),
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

    pub(super) fn lanes_of(&self, diagram: &Diagram) -> Lanes {
        let hidden: Vec<ProcessId> =
            self.hidden.iter().filter_map(|name| diagram.process_named(name)).collect();
        Lanes::of(diagram, &hidden)
    }

    pub(super) fn show_tidied(&mut self) {
        self.viewport.show_tidied();
    }

    pub(super) fn uncover(&mut self, time: Time) {
        self.viewport.uncover(time);
    }

    pub(super) fn set_viewport(&mut self, viewport: Viewport) {
        self.viewport = viewport;
        self.stop_auto_fit();
    }

    /// While `is_kept`, dots do not shrink when the view does. A protocol run is also fitted again,
    /// because the user has often dragged the delay that breaks it out of view.
    pub(super) fn keep_dots(&mut self, is_kept: bool, is_run: bool) {
        self.viewport.keep_dots(is_kept);
        // If the whole diagram was in view, it is fitted again at the new size.
        self.is_auto_fit |= is_run && is_kept || self.viewport.shows_whole_span();
    }

    /// Whether the view is still the one that fitting chose.
    pub fn is_auto_fit(&self) -> bool {
        self.is_auto_fit
    }

    pub(super) fn stop_auto_fit(&mut self) {
        self.is_auto_fit = false;
    }

    pub fn rearranged(&self) -> Option<&Rc<Timeline>> {
        self.rearranged.as_ref().map(|rearranged| &rearranged.0)
    }

    pub fn folds(&self) -> Option<&Folds> {
        if let Some((_, Arrangement::Folded(folds, _))) = &self.rearranged {
            Some(folds)
        } else {
            None
        }
    }

    fn fold_all_but(&mut self, diagram: &Diagram, open: Option<Vec<EventId>>) {
        self.rearranged = open.map(|open| {
            let folds = Folds::of(diagram, &open);
            (Rc::new(Timeline::of(folds.packed(diagram))), Arrangement::Folded(folds, open))
        });
    }

    fn restore_centre(&mut self, middle: Option<Time>) {
        self.stop_auto_fit();
        match middle {
            Some(middle) => self.viewport.centre_on(middle),
            None => self.viewport.fit(),
        }
    }

    fn show(&mut self, shown: &Timeline) {
        self.lanes = self.lanes_of(shown.diagram());
        self.detours = detours(shown, &self.lanes);
        self.highlights = Highlights::default();
        self.viewport.cover(shown.diagram(), self.lanes.processes.len());
    }

    pub(super) fn follow(&mut self, change: &Change) {
        let ((before, after), is_other_document) = (change.diagrams(), change.is_other_document());
        let showed_all = self.viewport.shows_whole_span();
        self.prefix = Prefix::of(after);
        let still_hidden = |name: &Text| {
            Some(after.process(change.process(before.process_named(name)?)?).name.clone())
        };
        self.hidden = self.hidden.iter().filter_map(still_hidden).collect();
        let left =
            self.rearranged.take().map(|rearranged| rearranged.1).filter(|_| !is_other_document);
        if let Some(Arrangement::Folded(_, open)) = &left {
            self.fold_all_but(
                after,
                Some(open.iter().filter_map(|&event| change.event(event)).collect()),
            );
        }
        self.show(&self.rearranged().unwrap_or(&change.after.timeline).clone());

        let has_outgrown = showed_all && !self.viewport.shows_whole_span();
        if is_other_document
            || (!matches!(change.cause, Cause::Edit | Cause::Naming)
                && (self.is_auto_fit || has_outgrown))
        {
            self.is_auto_fit = true;
            self.viewport.open();
        }
        if let Some(Arrangement::Ordered(home)) = left {
            self.restore_centre(home);
        }
        let document = &change.after.document;
        let is_rechosen = change.before.whole.show != change.after.whole.show;
        if is_other_document || is_rechosen || document.show.is_some() {
            self.layers = document.layers();
        }
        self.layers[Clock::Wall] |=
            document.show.is_none() && has_new_wall_clock(&change.before.document, document);
        self.layers[Clock::Vector] |= document.show.is_none()
            && document.marks_vectors()
            && !change.before.document.marks_vectors();
        self.steps.take_if(|_| is_other_document || after.events_by_time().is_empty());
    }
}

impl Editor {
    pub fn resize(&mut self, width: f64, height: f64) {
        (self.view.viewport.width, self.view.viewport.height) = (width, height);
        self.view.viewport.is_complete = self.panels.is_lesson;
        let shown = self.shown().clone();
        self.view.viewport.cover(shown.diagram(), self.view.lanes.processes.len());
        match (self.view.is_auto_fit, self.panels.is_embedded || self.panels.is_lesson) {
            (true, true) => self.view.viewport.fit(),
            (true, false) => self.view.viewport.open(),
            _ => {}
        }
    }

    pub fn pan(&mut self, dx: f64, dy: f64) {
        self.view.stop_auto_fit();
        self.view.viewport.pan(dx, dy);
    }

    pub fn zoom(&mut self, factor: f64, about: Point) {
        self.view.stop_auto_fit();
        self.view.viewport.zoom(factor, about);
    }

    pub fn centre_on(&mut self, time: Time) {
        self.view.stop_auto_fit();
        self.view.viewport.centre_on(time);
    }

    pub fn fit(&mut self) {
        self.view.stop_auto_fit();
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

    pub fn reveal_spot(&mut self, process: ProcessId, time: Time) {
        let before = self.view.viewport.clone();
        if let Some(lane) = self.lane_of(process) {
            self.view.viewport.zoom_to_read();
            self.view.viewport.reveal(time, lane);
        }
        self.view.is_auto_fit &= self.view.viewport == before;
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
            self.refresh_view();
        }
    }

    /// Hides every other process, and shows these.
    pub fn show_only_rows(&mut self, is_shown: impl Fn(usize) -> bool) {
        let diagram = self.timeline.diagram();
        let hidden = diagram.processes().iter().enumerate().filter(|&(row, _)| !is_shown(row));
        self.view.hidden =
            hidden.map(|(_, &process)| diagram.process(process).name.clone()).collect();
        self.refresh_view();
    }

    pub fn set_folded(&mut self, is_folded: bool) {
        self.cancel_unfinished();
        let selected = self.selection.first().into_iter().chain(self.selection.second());
        let open: Option<Vec<EventId>> = is_folded.then(|| selected.collect());
        self.refold(self.event_in_the_middle(), open);
    }

    pub(super) fn unfold(&mut self, event: EventId) {
        if let Some((_, Arrangement::Folded(_, open))) = &self.view.rearranged {
            self.refold(Some(event), Some([open, &[event][..]].concat()));
        }
    }

    /// Shows the same events, with the same ids, in one total order, until the next change.
    pub fn lay_out(&mut self, diagram: Diagram) {
        self.cancel_unfinished();
        let viewport = &self.view.viewport;
        let middle = (!viewport.shows_whole_span()).then(|| viewport.time_at(viewport.centre().x));
        let (home, must_fit) = match self.view.rearranged {
            Some((_, Arrangement::Ordered(home))) => (home, false),
            _ => (middle, middle.is_none()),
        };
        self.view.rearranged = Some((Rc::new(Timeline::of(diagram)), Arrangement::Ordered(home)));
        self.refresh_view();
        if must_fit {
            self.fit();
        }
    }

    /// Ends [`Self::lay_out`].
    pub fn end_layout(&mut self) {
        if let Some((_, Arrangement::Ordered(home))) = self.view.rearranged {
            self.view.rearranged = None;
            self.refresh_view();
            self.view.restore_centre(home);
        }
    }

    pub fn open_tab(&mut self, tab: Tab) {
        self.cancel_unfinished();
        if tab != self.panels.tab {
            self.end_layout();
        }
        self.panels.tab = tab;
    }

    pub(super) fn stop_rearranging(&mut self) {
        if self.view.rearranged.is_some() {
            self.set_folded(false);
        }
    }

    /// Call this after [`Self::shown`] or the set of hidden processes has changed.
    pub(super) fn refresh_view(&mut self) {
        self.shown_revision += 1;
        self.view.show(&self.shown().clone());
    }

    fn event_in_the_middle(&self) -> Option<EventId> {
        let (diagram, viewport) = (self.diagram(), &self.view.viewport);
        let middle = viewport.time_at(viewport.centre().x);
        let events = diagram.events_by_time();
        events[..events.partition_point(|&event| diagram.time(event) <= middle)].last().copied()
    }

    /// Folds every run that has no event in `open`, or unfolds all runs if `open` is `None`.
    /// `anchor` stays where it is on screen.
    fn refold(&mut self, anchor: Option<EventId>, open: Option<Vec<EventId>>) {
        let x = |editor: &Self| {
            anchor.map_or(0.0, |event| editor.view.viewport.x(editor.diagram().time(event)))
        };
        let (before, showed_all) = (x(self), self.view.viewport.shows_whole_span());
        let is_refitted = open.is_some() != self.view.folds().is_some();
        self.view.fold_all_but(self.timeline.diagram(), open);
        self.refresh_view();
        if self.view.is_auto_fit {
            self.view.viewport.open();
        } else if showed_all && is_refitted {
            self.view.viewport.fit();
        } else {
            self.view.viewport.pan(before - x(self), 0.0);
        }
    }
}
