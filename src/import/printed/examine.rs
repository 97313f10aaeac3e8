//! Reads a text that may be an output, and weighs that against reading it as a log.

use super::output::read;
use super::recognise::draft;
use crate::clocks::Timeline;
use crate::diagram::Diagram;
use crate::document::Document;
use crate::import::log::Load;
use crate::import::notation;
use crate::import::reader::TextFile;
use crate::import::reading::{Correction, Other, Output};
use crate::practice::Check;

pub fn examine(files: &[TextFile], corrections: &[Correction], is_log: bool) -> Output {
    let mut output = read(files, corrections);
    let is_corrected = output.listing.shapes.iter().any(|shape| shape.is_corrected);
    if is_log && !is_corrected {
        let is_better =
            output.opened.as_ref().is_ok_and(|it| tells_more_than_the_log(files, &it.document));
        output.opened = if is_better { output.opened } else { Err(None) };
    }
    if is_log {
        output.listing.other = Other::Log;
    } else if draft(files).is_some_and(|it| notation::build(it, &Diagram::default(), false).is_ok())
    {
        output.listing.other = Other::Notation;
    }
    output
}

/// A log's reader believes the clocks. Where the words show what those hide, this reading is the better.
fn tells_more_than_the_log(files: &[TextFile], printed: &Document) -> bool {
    let (diagram, checks) = (&printed.diagram, Check::all(&Timeline::of(printed.diagram.clone())));
    let Some(evidence) = printed.evidence() else {
        return false;
    };
    let is_worded =
        !evidence.is_from_clocks && diagram.message_count() > 0 && evidence.unsent.is_empty();
    if is_worded && checks.iter().any(|check| check.habit.is_some()) {
        return true;
    }
    let Ok(log) = Load::new(files.iter().cloned().collect(), Vec::new()).finish() else {
        return is_worded;
    };
    let is_faulty = log.report.problem_count + log.report.skipped_count > 0;
    let has_gaps = log.diagram.has_placeholders();
    let is_sure = is_worded && diagram.messages().all(|(_, it)| !it.is_guess);
    let is_right = checks.iter().all(|check| check.first.is_none());
    let is_same_size = diagram.event_count() == log.diagram.event_count();
    let finds_events =
        is_faulty && diagram.event_count() > log.diagram.event_count() && (is_worded || !has_gaps);
    let clears_faults = is_sure && is_right && log.report.problem_count > 0;
    let finds_more = !is_right || diagram.message_count() > log.diagram.message_count();
    finds_events || clears_faults || is_sure && is_same_size && !has_gaps && finds_more
}
