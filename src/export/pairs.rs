//! The concurrent pairs as text, grouped by event.

use std::fmt::Write;

use crate::clocks::Timeline;
use crate::diagram::EventId;
use crate::diagram::words::{counted, grouped};

const MAX_PAIRS: usize = 250_000;

/// A line such as `c ∥ f, g, k` for each event that is concurrent with any.
pub fn write(timeline: &Timeline) -> Result<String, String> {
    let diagram = timeline.diagram();
    let is_real = |event: &&EventId| !diagram.event(**event).is_placeholder();
    let (mut lines, mut ends) = (String::new(), 0);
    for &event in diagram.processes().iter().flat_map(|&it| diagram.events_on(it)).filter(is_real) {
        let others = diagram.processes().iter().flat_map(|&it| timeline.cone(event, it).concurrent);
        let names: Vec<&str> = others.filter(is_real).map(|&it| &**diagram.name(it)).collect();
        ends += names.len();
        if ends > 2 * MAX_PAIRS {
            return Err(format!(
                "There are over {} pairs, too many to copy.",
                grouped(MAX_PAIRS as u64)
            ));
        } else if !names.is_empty() {
            let _ = writeln!(lines, "{} ∥ {}", diagram.name(event), names.join(", "));
        }
    }
    Ok(format!(
        "{}, each listed under both its events:\n{lines}",
        counted(ends / 2, "concurrent pair")
    ))
}
