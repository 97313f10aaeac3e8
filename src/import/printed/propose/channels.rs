//! Counts whether each receive has a send on its channel, by the lines' words and the sizes of their clocks.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::features::{Feature, Features};
use crate::import::printed::run::{Action, Entry, PrintedRun};

/// The sizes of the stamps that are still to be received, the least first. The key is the sender, and
/// the receiver if the send names one.
type Channels = FxHashMap<(usize, Option<usize>), VecDeque<u64>>;

pub fn of(run: &PrintedRun, mut receives: Vec<&Entry>) -> Features {
    let (mut features, mut channels) = (Features::default(), channels(run));
    let is_message = |it: &&Entry| {
        matches!(it.action, Action::Send | Action::Receive) && it.end().peer.is_some()
    };
    features.count(Feature::Peer, run.events.iter().filter(is_message).count());
    let to_itself = |action: Action| {
        run.events.iter().filter(|it| it.action == action && it.names_itself()).count()
    };
    let has_broadcasts = run.events.iter().any(|it| it.is_broadcast);
    let unanswered = to_itself(Action::Send).abs_diff(if has_broadcasts {
        0
    } else {
        to_itself(Action::Receive)
    });
    features.count(Feature::SelfAddressed, unanswered);
    let prints: Vec<bool> = run.lines().iter().map(|line| !line.is_empty()).collect();
    let mut may_send_unstated = vec![false; run.processes.len()];
    run.events
        .iter()
        .filter(|it| it.action == Action::Unknown)
        .for_each(|it| may_send_unstated[it.row] = true);

    let unaddressed: usize =
        channels.iter().filter(|it| it.0.1.is_none()).map(|it| it.1.len()).sum();
    let spare_copies = unaddressed * run.processes.len().saturating_sub(2);
    features.count(Feature::Arrival, receives.len());
    receives.retain(|_| !channels.is_empty());
    receives.sort_by_key(|it| (it.end().peer.is_none(), it.clocks.size()));
    for receive in receives {
        let senders = receive
            .end()
            .peer
            .map_or(0..run.processes.len(), |from| from..from + 1)
            .filter(|&from| from != receive.row || receive.end().peer.is_some());
        let oldest = |to: Option<usize>| {
            senders
                .clone()
                .filter_map(|from| Some((*channels.get(&(from, to))?.front()?, (from, to))))
                .min()
        };
        let may_share = features[Feature::Shared] < spare_copies
            && senders.clone().any(|from| channels.contains_key(&(from, None)));
        let is_too_early = |stamp: u64| receive.clocks.lamport.is_some_and(|now| now < stamp);
        match oldest(Some(receive.row)).or_else(|| oldest(None)) {
            // The sends that were early enough are taken, but one of them may have had two receivers.
            Some((stamp, _))
                if is_too_early(stamp)
                    && may_share
                    && 2 * features[Feature::Shared] < features[Feature::Paired] =>
            {
                features.count(Feature::Shared, 1)
            }
            Some((stamp, channel)) => {
                channels.entry(channel).or_default().pop_front();
                features.count(Feature::Paired, 1);
                features.count_if(Feature::Premature, is_too_early(stamp));
            }
            None if may_share => features.count(Feature::Shared, 1),
            None if senders.clone().any(|from| may_send_unstated[from]) => {
                features.count(Feature::Unstated, 1)
            }
            None if receive.end().peer.is_some_and(|from| !prints[from]) => {
                features.count(Feature::FromSilent, 1)
            }
            None => features.count(Feature::Unsent, 1),
        }
    }
    features.count(Feature::Lost, channels.values().map(VecDeque::len).sum());
    features
}

fn channels(run: &PrintedRun) -> Channels {
    let (mut channels, hears_itself) = (Channels::default(), run.receives_own_broadcasts());
    for send in run.events.iter().filter(|it| it.action == Action::Send) {
        let mut add = |to: Option<usize>| {
            channels.entry((send.row, to)).or_default().push_back(send.sent().size())
        };
        match send.end().peer {
            _ if send.is_broadcast => (0..run.processes.len().min(64))
                .filter(|&to| to != send.row || hears_itself)
                .for_each(|to| add(Some(to))),
            Some(_) => send.ends.iter().for_each(|end| add(end.peer)),
            None => add(None),
        }
    }
    channels
}
