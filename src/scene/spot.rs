//! Finds where a bar of buttons or a tip hides least.

use super::{Point, Rect, Scene, Viewport, within};

impl Scene {
    /// A box of that size near `anchor`. It lies between two lines, so that both can still be clicked.
    /// Unless it may stray, one of them is the anchor's.
    pub fn free_spot(
        &self,
        viewport: &Viewport,
        anchor: Point,
        (width, height): (f64, f64),
        may_stray: bool,
    ) -> Rect {
        let lane = viewport.lane_at(anchor.y).map_or(anchor.y, |(lane, _)| viewport.y(lane));
        let mut best = (f64::MAX, Rect::default());
        for lanes in [-0.5, 0.5, -1.5, 1.5].into_iter().take(if may_stray { 4 } else { 2 }) {
            for step in -8..=8 {
                let x = anchor.x + f64::from(step) * 30.0;
                let y = lane + lanes * viewport.lane_height();
                let centre = Point::new(
                    within(x, width / 2.0 + 4.0, viewport.width - width / 2.0 - 4.0),
                    within(y, height / 2.0, viewport.height - height / 2.0),
                );
                let rect = Rect { centre, width, height };
                let mut cost =
                    (centre.x - anchor.x).abs() / 2.0 + (centre.y - anchor.y).abs() * 1.5;
                for dot in self.dots.iter().filter(|dot| dot.bounds().overlaps(&rect)) {
                    cost += if dot.ring.is_some() { 9_000.0 } else { 2_000.0 };
                }
                for label in self.labels.iter().filter(|label| label.bounds.overlaps(&rect)) {
                    cost += if label.bounds.centre.distance(anchor) < 45.0 { 600.0 } else { 90.0 };
                }
                for arrow in &self.arrows {
                    if [0.1, 0.3, 0.5, 0.7, 0.9]
                        .into_iter()
                        .any(|share| rect.contains(arrow.at(share)))
                    {
                        cost += match () {
                            _ if arrow.is_selected => 9_000.0,
                            _ if arrow.is_faded => 10.0,
                            _ => 100.0,
                        };
                    }
                }
                if cost < best.0 {
                    best = (cost, rect);
                }
            }
        }
        best.1
    }
}
