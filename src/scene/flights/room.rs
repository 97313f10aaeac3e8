//! Finds room for texts that are laid over a finished scene.

use crate::scene::{Frame, Point, Rect, Scene};

/// What it costs to cover something. Nothing covers an event that has happened, or another text.
const LABEL: usize = 1;
const PENDING_EVENT: usize = 3;
const NEVER: usize = 1000;

pub struct Room {
    bounds: Rect,
    costs: Vec<(Rect, usize)>,
}

impl Room {
    /// All that is free to the right of `left`.
    pub fn over(frame: &Frame, scene: &Scene, left: f64) -> Self {
        let (right, height) = (frame.viewport.width, frame.viewport.height);
        let centre = Point::new((left + right) / 2.0, height / 2.0);
        let mut costs: Vec<_> = scene.labels.iter().map(|label| (label.bounds, LABEL)).collect();
        for dot in &scene.dots {
            costs.push((dot.bounds(), if dot.is_pending { PENDING_EVENT } else { NEVER }));
        }
        Self { bounds: Rect { centre, width: right - left, height }, costs }
    }

    /// The middle of a box of that size: the first of the spots that covers least.
    pub fn take(&mut self, width: f64, height: f64, spots: &[Point]) -> Option<Point> {
        let (across, down) = (self.bounds.width - width, self.bounds.height - height);
        let inside = Rect { width: across, height: down, ..self.bounds };
        let mut best = (None, NEVER);
        for &centre in spots.iter().filter(|&&spot| inside.contains(spot)) {
            let rect = Rect { centre, width, height };
            let covered = self.costs.iter().filter(|other| other.0.overlaps(&rect));
            let cost = covered.map(|other| other.1).sum();
            if cost < best.1 {
                best = (Some(rect), cost);
            }
        }
        self.costs.push((best.0?, NEVER));
        best.0.map(|rect| rect.centre)
    }
}
