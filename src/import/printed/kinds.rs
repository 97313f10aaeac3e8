//! Tells sends from receives by the clocks, where the words are not known.

use super::fit::{Fit, Move};
use super::matching::Matching;
use super::run::Run;
use crate::import::reading::Kind;

/// Each costs a matching or two.
const MOST_WEIGHED: usize = 6;

/// A shape, and the places of its events.
pub type Group = (usize, Vec<usize>);

/// The kind of each shape, which is `Event` where that stays in doubt.
pub fn name(run: &mut Run, fit: &Fit, groups: &[Group]) -> Vec<(usize, Kind)> {
    if groups.is_empty() {
        return Vec::new();
    }
    let has_peer = |run: &Run, events: &[usize]| !run.events[events[0]].peers.is_empty();
    let jumps = |events: &[usize]| {
        events.iter().any(|&it| matches!(fit.moves[it], Move::Jump | Move::Rise))
    };
    let (has_worded_sends, has_worded_receives) = (run.has(Kind::Send), run.has(Kind::Receive));
    for (_, events) in groups {
        let kind = match () {
            // Beside lines that say that they receive, a jump without a word is a fault.
            _ if jumps(events) && (has_peer(run, events) || !has_worded_receives) => Kind::Receive,
            _ if jumps(events) => Kind::Event,
            _ if has_peer(run, events)
                || !has_worded_sends && events.iter().any(|&it| fit.is_cause[it]) =>
            {
                Kind::Send
            }
            _ => Kind::Event,
        };
        set(run, events, kind);
    }
    let mut weighed: Vec<&Group> =
        groups.iter().filter(|it| run.events[it.1[0]].kind != Kind::Event).collect();
    weighed.truncate(MOST_WEIGHED);
    // Of those that name a peer, any one may be the other end.
    let (mut best, mut choice) = (worth(run), None);
    for (_, events) in &weighed {
        let kind = run.events[events[0]].kind;
        let other = if kind == Kind::Send { Kind::Receive } else { Kind::Send };
        let has_others = run.events.iter().filter(|it| it.kind == kind).count() > events.len();
        if has_peer(run, events) && has_others {
            set(run, events, other);
            let worth = worth(run);
            if worth > best {
                (best, choice) = (worth, Some((events, other)));
            }
            set(run, events, kind);
        }
    }
    choice.inspect(|&(events, kind)| set(run, events, kind));
    // With no peer, a shape may be of mixed kinds. Then many of its events find no other end.
    for (_, events) in weighed {
        if !has_peer(run, events) {
            let Matching { lost, unsent, .. } = Matching::of(run);
            let lost = lost.iter().filter(|it| events.contains(&it.0)).count();
            if 2 * lost > events.len() || unsent.iter().any(|it| events.contains(it)) {
                set(run, events, Kind::Event);
            }
        }
    }
    let Matching { links, unsent, fitting, is_by_habit, .. } = Matching::of(run);
    // Kinds that only the clocks suggest cannot show those clocks to be wrong.
    if !has_worded_sends
        && !has_worded_receives
        && (is_by_habit || fitting < links.len() + unsent.len())
    {
        return Vec::new();
    }
    let is_complete = run.has(Kind::Send) && run.has(Kind::Receive) && unsent.is_empty();
    let kind = |events: &[usize]| match run.events[events[0]].kind {
        Kind::Event
            if is_complete
                && events.iter().all(|&it| fit.moves[it] == Move::Tick && !fit.is_cause[it]) =>
        {
            Kind::Local
        }
        kind => kind,
    };
    groups.iter().map(|(shape, events)| (*shape, kind(events))).collect()
}

fn set(run: &mut Run, events: &[usize], kind: Kind) {
    events.iter().for_each(|&event| run.events[event].kind = kind);
}

/// A right program is likelier than a wrong one.
fn worth(run: &Run) -> i64 {
    let Matching { fitting, is_by_habit, lost, unsent, .. } = Matching::of(run);
    fitting as i64 * if is_by_habit { 2 } else { 4 } - 6 * unsent.len() as i64 - lost.len() as i64
}
