//! One picture's inputs, and the questions that every kind of shape asks of them.

use super::{Lane, Look, Point, Tone, Viewport, within};
use crate::clocks::{Clock, Timeline};
use crate::diagram::{Diagram, EventId, ProcessId};
use crate::order::Relation;

pub const FULL_RADIUS: f64 = 13.0;
const RADIUS_AMONG_TEXTS: f64 = 10.0;
/// A dot this small holds no number and gets no labels.
pub const MIN_LABELLED_RADIUS: f64 = 8.0;
/// An event this far outside the lines still reaches into view.
const OVERHANG: f64 = 14.0;

/// The processes that are drawn, from the top.
#[derive(Clone, Debug, Default)]
pub struct Lanes {
    pub processes: Vec<ProcessId>,
    by_row: Vec<Option<usize>>,
}

impl Lanes {
    pub fn of(diagram: &Diagram, hidden: &[ProcessId]) -> Self {
        let mut lanes = Self::default();
        for process in diagram.processes() {
            let is_shown = !hidden.contains(process);
            lanes.by_row.push(is_shown.then_some(lanes.processes.len()));
            lanes.processes.extend(is_shown.then_some(*process));
        }
        lanes
    }

    /// Only those processes, in that order.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn in_order(diagram: &Diagram, processes: Vec<ProcessId>) -> Self {
        let mut by_row = vec![None; diagram.processes().len()];
        for (lane, &process) in processes.iter().enumerate() {
            by_row[diagram.row(process)] = Some(lane);
        }
        Self { processes, by_row }
    }

    pub fn of_row(&self, row: usize) -> Option<usize> {
        self.by_row[row]
    }
}

pub struct Frame<'a> {
    pub timeline: &'a Timeline,
    pub viewport: &'a Viewport,
    pub lanes: &'a Lanes,
    pub look: Look<'a>,
}

impl<'a> Frame<'a> {
    pub fn diagram(&self) -> &'a Diagram {
        self.timeline.diagram()
    }

    /// None on a hidden process.
    pub fn point(&self, event: EventId) -> Option<Point> {
        let lane = self.lanes.of_row(self.diagram().row_of(event))?;
        Some(Point::new(self.x(event), self.viewport.y(lane)))
    }

    pub fn x(&self, event: EventId) -> f64 {
        self.viewport.x(self.diagram().time(event))
    }

    pub(super) fn lanes_in_view(&self) -> Vec<Lane> {
        let reach = self.viewport.lane_height() / 2.0;
        let lanes = self.lanes.processes.iter().enumerate();
        let lanes = lanes.map(|(lane, &process)| Lane {
            process,
            y: self.viewport.y(lane),
            right: self.line_end(process),
        });
        lanes.filter(|lane| -reach < lane.y && lane.y < self.viewport.height + reach).collect()
    }

    /// Where the process's line ends: at its crash, or else at the edge.
    pub(super) fn line_end(&self, process: ProcessId) -> f64 {
        let (diagram, viewport) = (self.diagram(), self.viewport);
        let last = diagram.events_on(process).last();
        let crash =
            last.filter(|&&last| diagram.crashes().contains(&last) && !self.is_pending(last));
        crash.map_or(viewport.right(), |&crash| {
            within(self.x(crash), viewport.gutter, viewport.right())
        })
    }

    pub(super) fn events_in_view(&self, process: ProcessId) -> &'a [EventId] {
        let diagram = self.diagram();
        let (first, last) = self.viewport.times(OVERHANG);
        let line = diagram.events_on(process);
        let line = &line[line.partition_point(|&event| diagram.time(event) < first)..];
        &line[..line.partition_point(|&event| diagram.time(event) <= last)]
    }

    /// Whether too many dots are in view to draw them one by one.
    pub(super) fn needs_batching(&self, lanes: &[Lane]) -> bool {
        let lines = lanes.iter().map(|lane| self.events_in_view(lane.process));
        match self.look.folds {
            None => lines.map(<[EventId]>::len).sum::<usize>() > self.max_dots(),
            Some(folds) => {
                lines.flatten().filter(|&&it| folds.size(it) > 0).nth(self.max_dots()).is_some()
            }
        }
    }

    /// The radius of a dot that has room.
    pub fn radius(&self) -> f64 {
        let room = (self.viewport.gap() * self.viewport.sparseness * 0.44)
            .min(self.viewport.lane_height() * 0.36);
        let is_numbered = self.look.layers[Clock::Lamport] || self.look.hides_answers;
        let full = match self.viewport.has_texts {
            _ if !is_numbered => MIN_LABELLED_RADIUS,
            true => RADIUS_AMONG_TEXTS,
            false => FULL_RADIUS,
        };
        if self.viewport.is_crowded() { 3.0 } else { within(room.round(), 3.0, full) }
    }

    /// Zoomed so far out that the bands and tags are the picture, and the rest only hints.
    pub(super) fn is_outline(&self) -> bool {
        self.viewport.has_annotations && self.radius() < MIN_LABELLED_RADIUS
    }

    /// What a run's process believes its Lamport time to be, if some process of the run is wrong.
    pub fn counter(&self, event: EventId) -> Option<u64> {
        self.diagram().event(event).claim.as_ref().filter(|_| self.look.shows_counters)?.lamport
    }

    /// The number in the event's dot.
    pub fn number(&self, event: EventId) -> u64 {
        self.counter(event).unwrap_or_else(|| self.timeline.lamport(event))
    }

    /// Whether the point is on the lines' part of the view, and not only near it.
    pub(super) fn shows(&self, point: Point) -> bool {
        let (viewport, half) = (self.viewport, self.viewport.lane_height() / 2.0);
        (viewport.gutter..=viewport.right()).contains(&point.x)
            && (half - 1.0..=viewport.height - half + 1.0).contains(&point.y)
    }

    /// Past this many events in view, a shape for each would cost more than a frame's time.
    fn max_dots(&self) -> usize {
        if self.look.is_unbatched { usize::MAX } else { 240 }
    }

    pub(super) fn is_pending(&self, event: EventId) -> bool {
        self.look.moment.is_some_and(|moment| moment.is_pending(self.diagram(), event))
    }

    pub(super) fn is_match(&self, event: EventId) -> bool {
        self.look.matches.get(event.slot()) == Some(&true)
    }

    /// The event whose past and future may be shown.
    pub(super) fn shaded(&self) -> Option<EventId> {
        self.look.focus.filter(|_| !self.look.is_plain)
    }

    pub(super) fn tone(&self, event: EventId) -> Tone {
        match self.shaded().map(|focus| self.timeline.relation(event, focus)) {
            None | Some(Relation::Same) => Tone::Plain,
            Some(Relation::Before) => Tone::Past,
            Some(Relation::After) => Tone::Future,
            Some(Relation::Concurrent) => Tone::Concurrent,
        }
    }
}
