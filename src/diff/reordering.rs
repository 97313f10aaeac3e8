//! Finds the pairs of events that stand otherwise to each other than their twins do.
//!
//! Take an event, and a process. The events on that process that happened before it are the first so
//! many of the line, and the same is true in the other execution for its twin. A pair is reordered if
//! it is in one of those two beginnings and not in the other. So the work is one search for each event
//! and process, and a few steps for each pair that is found.

use super::twins::Twins;
use crate::clocks::Timeline;
use crate::diagram::EventId;
use crate::steps::Pace;

/// One changed message can reorder the square of the events, and the first pairs are those that show why.
pub(super) const MAX_LISTED: usize = 10_000;

/// An event that has a twin.
struct Entry {
    event: EventId,
    /// Its own entry in its vector, and its twin's.
    counts: [u32; 2],
    /// The nearest earlier entry whose twin comes later than this one's. Only a move makes one.
    overtaken: Option<usize>,
}

/// See [`super::Difference::reordered`]. It also says whether there are more.
pub(super) async fn pairs(timelines: [&Timeline; 2], twins: &Twins) -> (Vec<[EventId; 2]>, bool) {
    let mut pairs = ordered_only_in(0, timelines, twins).await;
    for pair in ordered_only_in(1, timelines, twins).await {
        // A pair that is the other way round in the first execution has been found there.
        if let [Some(a), Some(b)] = pair.map(|event| twins.of_event(1, event))
            && !timelines[0].happened_before(b, a)
        {
            pairs.push([a, b]);
        }
    }
    let diagram = timelines[0].diagram();
    let when = |&event: &EventId| (diagram.time(event), diagram.row_of(event));
    pairs.iter_mut().for_each(|pair| pair.sort_by_key(when));
    pairs.sort_by_key(|[earlier, later]| (when(later), when(earlier)));
    let has_more = pairs.len() > MAX_LISTED;
    pairs.truncate(MAX_LISTED);
    (pairs, has_more)
}

/// The pairs of execution `side` in which the first happened before the second, and its twin did not
/// happen before the second's. It stops once it has more than can be listed.
async fn ordered_only_in(
    side: usize,
    timelines: [&Timeline; 2],
    twins: &Twins,
) -> Vec<[EventId; 2]> {
    let (own, other, mut pace) = (timelines[side], timelines[1 - side], Pace::default());
    let mut lines = Vec::new();
    for processes in &twins.processes {
        let mut entries: Vec<Entry> = Vec::new();
        for &event in own.diagram().events_on(processes[side]) {
            pace.spend(4).await;
            let Some(twin) = twins.of_event(side, event) else { continue };
            let counts = [own.count(event), other.count(twin)];
            let last = entries.len().checked_sub(1);
            let overtaken = std::iter::successors(last, |&place| entries[place].overtaken)
                .find(|&place| entries[place].counts[1] > counts[1]);
            entries.push(Entry { event, counts, overtaken });
        }
        let rows = [own.diagram().row(processes[side]), other.diagram().row(processes[1 - side])];
        lines.push((rows, entries));
    }

    let mut pairs = Vec::new();
    for &event in own.diagram().events_by_time() {
        pace.spend(1 + 4 * lines.len()).await;
        let Some(twin) = twins.of_event(side, event) else { continue };
        for (rows, entries) in &lines {
            let heard = [own.vector(event)[rows[0]], other.vector(twin)[rows[1]]];
            let mut next = entries.partition_point(|it| it.counts[0] <= heard[0]).checked_sub(1);
            while let Some(place) = next {
                next = entries[place].overtaken;
                if entries[place].counts[1] > heard[1] {
                    pairs.push([entries[place].event, event]);
                    next = place.checked_sub(1);
                }
                if pairs.len() > MAX_LISTED {
                    return pairs;
                }
            }
        }
    }
    pairs
}
