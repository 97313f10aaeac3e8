//! Whether a verdict could change with the messages that a reader guessed.

use crate::clocks::Timeline;
use crate::diagram::EventId;

impl Timeline {
    /// It errs on the side of doubt.
    pub fn rests_on_guess(&self, a: EventId, b: EventId) -> bool {
        let diagram = self.diagram();
        if diagram.guesses().is_empty() || diagram.row_of(a) == diagram.row_of(b) {
            return false;
        }
        let (a, b) = if self.happened_before(b, a) { (b, a) } else { (a, b) };
        if self.happened_before(a, b) {
            return self
                .witness(a, b)
                .iter()
                .filter_map(|step| step.message)
                .any(|id| diagram.message(id).is_guess);
        }
        // With another send, a receive in the past of one could bring news of the other.
        let mut receives = diagram.guesses().iter().filter_map(|&id| diagram.message(id).receive());
        receives.any(|it| [a, b].iter().any(|&end| it == end || self.happened_before(it, end)))
    }
}
