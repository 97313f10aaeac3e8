//! What a pointer is on.

use super::{Frame, LabelKind, Point, Scene};
use crate::diagram::{Diagram, EventId, MessageId, ProcessId, Side, Time};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hit {
    Event(EventId),
    /// A folded run, by its first event.
    Fold(EventId),
    Handle(MessageId, Side),
    Message(MessageId),
    Line(ProcessId, Time),
    ProcessName(ProcessId),
    Background,
}

impl Scene {
    /// `reach` is how many pixels the pointer may miss by: more for a finger than for a mouse.
    pub fn hit(&self, frame: &Frame, point: Point, reach: f64) -> Hit {
        let viewport = frame.viewport;
        let Some((lane, off_line)) = viewport.lane_at(point.y) else { return Hit::Background };
        let process = frame.lanes.processes[lane];
        if point.x < viewport.gutter - 4.0 {
            return if off_line <= 18.0 { Hit::ProcessName(process) } else { Hit::Background };
        }

        let nearest = frame.nearest_event(process, point.x).filter(|&event| {
            let dot = self.dots.iter().find(|dot| dot.event == event);
            let (half_width, radius) = dot.map_or((3.0, 3.0), |dot| (dot.width / 2.0, dot.radius));
            (frame.x(event) - point.x).abs() <= half_width + reach
                && off_line <= radius.max(8.0) + reach
        });
        let from_event =
            nearest.and_then(|event| frame.point(event)).map_or(f64::MAX, |at| at.distance(point));
        let handle = self
            .arrows
            .iter()
            .filter(|arrow| arrow.is_selected && arrow.far_end.is_none())
            .find_map(|arrow| {
                let is_near = |side: &Side| {
                    arrow.handle(*side).distance(point) <= (8.0 + reach).min(from_event)
                };
                Some(Hit::Handle(
                    arrow.message?,
                    [Side::Receive, Side::Send].into_iter().find(is_near)?,
                ))
            });
        let event = nearest.map(|event| match frame.look.folds {
            Some(folds) if folds.size(event) != 1 => Hit::Fold(folds.first(frame.diagram(), event)),
            _ => Hit::Event(event),
        });
        let is_on_line = off_line <= (8.0 + reach).min(viewport.lane_height() * 0.3)
            && point.x <= viewport.right();
        let line = is_on_line.then(|| Hit::Line(process, viewport.time_at(point.x)));
        let label = || self.label_at(frame.diagram(), point);
        handle
            .or(event)
            .or(line)
            .or_else(label)
            .or_else(|| self.arrow_at(point, reach))
            .unwrap_or(Hit::Background)
    }

    fn label_at(&self, diagram: &Diagram, point: Point) -> Option<Hit> {
        self.labels.iter().filter(|label| label.bounds.contains(point)).find_map(
            |label| match label.kind {
                LabelKind::Name(event) | LabelKind::Correction(event) => Some(Hit::Event(event)),
                LabelKind::Message(message) => Some(Hit::Message(message)),
                LabelKind::Tag(place) => Some(Hit::Event(diagram.annotations().nth(place)?.event)),
                _ => None,
            },
        )
    }

    fn arrow_at(&self, point: Point, reach: f64) -> Option<Hit> {
        let mut nearest = (4.0 + reach, None);
        for arrow in self.arrows.iter().filter(|arrow| arrow.message.is_some()) {
            let distance = arrow.distance(point);
            if distance <= nearest.0 {
                nearest = (distance, arrow.message);
            }
        }
        nearest.1.map(Hit::Message)
    }
}

impl Frame<'_> {
    pub fn nearest_event(&self, process: ProcessId, x: f64) -> Option<EventId> {
        let line = self.diagram().events_on(process);
        let next = line.partition_point(|&event| self.x(event) < x);
        let around = &line[next.saturating_sub(1)..line.len().min(next + 1)];
        around.iter().copied().min_by_key(|&event| ((self.x(event) - x).abs() * 16.0) as u64)
    }
}
