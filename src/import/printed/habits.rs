//! What a first reading shows of how a program prints, for the second to go by.

use rustc_hash::FxHashMap;

use super::told::Told;
use crate::import::reading::Kind;

/// Where events are seen not to tick, the same clock again is another event and no repeat.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Habits {
    pub sends_stay: bool,
    pub receives_stay: bool,
    /// No line tells of a receive, but after each send comes its receiver's clock.
    pub receivers_follow: bool,
}

impl Habits {
    pub fn of(events: &[Told]) -> Self {
        let (mut last, mut stays, mut follows, mut ticks) =
            (FxHashMap::default(), Vec::new(), Vec::new(), Vec::new());
        for event in events.iter().filter(|event| !event.clocks.is_empty()) {
            let kinds = match event.told_by {
                _ if last.insert(event.process, event.clocks.size()).unwrap_or(0)
                    == event.clocks.size() =>
                {
                    &mut stays
                }
                // It has been taken for the second part of the event before.
                Some(line) if line > event.line => &mut follows,
                _ => &mut ticks,
            };
            kinds.extend((!kinds.contains(&event.kind)).then_some(event.kind));
        }
        let follows_alone = |kind: Kind, other: Kind| {
            follows.contains(&kind) && ticks.contains(&other) && !follows.contains(&other)
        };
        let stay = |kind: Kind, other: Kind| stays.contains(&kind) || follows_alone(kind, other);
        let sends = || (0..events.len()).filter(|&at| events[at].kind == Kind::Send);
        let is_followed = |at: usize| {
            events.get(at + 1).is_some_and(|next| {
                next.kind == Kind::Event && events[at].peers.contains(&next.process)
            })
        };
        Self {
            sends_stay: stay(Kind::Send, Kind::Receive) && !ticks.contains(&Kind::Send),
            receives_stay: stay(Kind::Receive, Kind::Send),
            receivers_follow: sends().count() > 1
                && events.iter().all(|it| it.kind != Kind::Receive)
                && sends().all(is_followed),
        }
    }
}
