//! Check my program: the report on claimed timestamps, and its marks on the diagram.

use std::rc::Rc;

use crate::editor::{Editor, Tab};
use crate::practice::Check;
use crate::scene::Marks;

/// With more than this in view, the dots are too small for a mark each.
const MOST_MARKED: usize = 400;

impl Editor {
    /// Of what is shown. Empty without claims, and during an exercise.
    pub fn claim_checks(&self) -> Rc<Vec<Check>> {
        if self.hides_answers() {
            return Rc::default();
        }
        self.practising.checks.get(self.stamp, || Check::all(self.shown()))
    }

    /// Claims are marked only beside their report. Other tabs, and playback, have marks of their own.
    pub(in crate::editor) fn marked_checks(&self) -> Rc<Vec<Check>> {
        let has_report = matches!(self.panels.tab, Tab::Compare | Tab::Practice);
        if has_report && self.moment().is_none() { self.claim_checks() } else { Rc::default() }
    }

    pub(in crate::editor) fn mark_claims(&self, marks: &mut Marks) {
        let (diagram, (first, last)) = (self.diagram(), self.view.viewport().times(20.0));
        for check in self.marked_checks().iter() {
            let start = check.differing.partition_point(|&event| diagram.time(event) < first);
            let in_view = check.differing[start..].iter().take(MOST_MARKED);
            for &event in in_view.take_while(|&&event| diagram.time(event) <= last) {
                let is_wrong = check.blames(diagram, event);
                if is_wrong { &mut marks.wrong_events } else { &mut marks.events }.push(event);
            }
        }
    }
}
