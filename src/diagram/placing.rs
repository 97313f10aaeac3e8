//! Gives positions to events that so far have only an order on each process.

use super::index::Groups;
use super::{Diagram, DiagramError, EventId, GAP, Time};

/// A new event squeezes between two placed ones only if it leaves this much room on each side.
const MIN_GAP: i64 = GAP as i64 * 2 / 5;

/// By event slot. A wish is granted if it comes after everything that leads to its event.
pub(super) fn positions(
    diagram: &Diagram,
    wishes: &[Option<Time>],
) -> Result<Vec<i64>, DiagramError> {
    let causes = direct_causes(diagram);
    let order = causes_first(&causes, wishes.len()).map_err(|cycle| {
        DiagramError::Cycle(cycle.into_iter().map(|id| (id, diagram.name(id).clone())).collect())
    })?;
    let ceilings = ceilings(&order, &causes, wishes);

    let gap = i64::from(GAP);
    let mut times = vec![0; wishes.len()];
    for event in order {
        let slot = event.slot();
        let has_moved = |cause: usize| wishes[cause].map(i64::from) != Some(times[cause]);
        let latest_cause = causes.get(slot).iter().map(|cause| times[cause.slot()]).max();
        let fits = |wish: i64| {
            causes
                .get(slot)
                .iter()
                .map(|cause| cause.slot())
                .all(|cause| wish >= times[cause] + if has_moved(cause) { MIN_GAP } else { 1 })
        };
        times[slot] = match (wishes[slot].map(i64::from), latest_cause, ceilings[slot]) {
            (Some(wish), ..) if fits(wish) => wish,
            (_, None, None) => 0,
            (_, None, Some((ceiling, steps))) => (ceiling - steps * gap).min(0),
            (None, Some(cause), Some((ceiling, steps))) => {
                let share = (ceiling - cause) / (steps + 1);
                cause + if share >= MIN_GAP { share.min(gap) } else { gap }
            }
            (_, Some(cause), _) => cause + gap,
        };
    }
    Ok(times)
}

/// For each event, the one before it on its process and the sends that it receives.
fn direct_causes(diagram: &Diagram) -> Groups<EventId> {
    let mut edges: Vec<(u32, EventId)> = Vec::with_capacity(diagram.event_slots());
    let mut last: Vec<Option<EventId>> = vec![None; diagram.processes.len()];
    for (id, event) in diagram.events() {
        edges.extend(
            last[event.process.slot()].replace(id).map(|before| (id.slot() as u32, before)),
        );
    }
    for (_, message) in diagram.messages() {
        edges.extend(message.receive().map(|receive| (receive.slot() as u32, message.from)));
    }
    Groups::of(diagram.event_slots(), &edges)
}

/// A topological order, or else a cycle. The search keeps its own stack: chains can be a million long.
fn causes_first(causes: &Groups<EventId>, events: usize) -> Result<Vec<EventId>, Vec<EventId>> {
    #[derive(Clone, Copy, PartialEq)]
    enum Visit {
        NotYet,
        Open,
        Done,
    }
    let mut visits = vec![Visit::NotYet; events];
    let mut order = Vec::with_capacity(events);
    let mut path: Vec<(EventId, usize)> = Vec::new();
    for root in 0..events {
        if visits[root] == Visit::NotYet {
            visits[root] = Visit::Open;
            path.push((EventId::at(root), 0));
        }
        while let Some((event, tried)) = path.last_mut() {
            let Some(&cause) = causes.get(event.slot()).get(*tried) else {
                visits[event.slot()] = Visit::Done;
                order.push(*event);
                path.pop();
                continue;
            };
            *tried += 1;
            match visits[cause.slot()] {
                Visit::Done => {}
                Visit::NotYet => {
                    visits[cause.slot()] = Visit::Open;
                    path.push((cause, 0));
                }
                Visit::Open => {
                    let effects =
                        path.iter().rev().map(|&(id, _)| id).take_while(|&id| id != cause);
                    return Err([cause].into_iter().chain(effects).collect());
                }
            }
        }
    }
    Ok(order)
}

/// For each event, the wished-for position that presses on it most, and how many steps ahead it is.
fn ceilings(
    order: &[EventId],
    causes: &Groups<EventId>,
    wishes: &[Option<Time>],
) -> Vec<Option<(i64, i64)>> {
    let mut ceilings: Vec<Option<(i64, i64)>> = vec![None; wishes.len()];
    let latest_start = |(ceiling, steps): (i64, i64)| ceiling - steps * i64::from(GAP);
    for event in order.iter().rev() {
        let own = wishes[event.slot()].map(|wish| (i64::from(wish), 0)).or(ceilings[event.slot()]);
        let Some((ceiling, steps)) = own else { continue };
        let handed_down = (ceiling, steps + 1);
        for cause in causes.get(event.slot()) {
            let known = &mut ceilings[cause.slot()];
            if known.is_none_or(|known| latest_start(handed_down) < latest_start(known)) {
                *known = Some(handed_down);
            }
        }
    }
    ceilings
}
