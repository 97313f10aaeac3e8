//! What a diagram's markers record by the algorithm of Chandy and Lamport, and where they break it.
//!
//! A process records its state just before its first event that sends or receives a marker. A channel
//! that carries nothing is taken not to exist, and needs no marker.

use super::Cut;
use super::delivery::called;
use crate::diagram::words::shortened;
use crate::diagram::{Diagram, EventId, MessageId, Target};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Snapshot {
    /// By row: its first marker event. Without one it never records, and all its events are in the cut.
    pub starts: Vec<Option<EventId>>,
    pub cut: Cut,
    /// Those that carry anything, by sender and then receiver.
    pub channels: Vec<Channel>,
    pub faults: Vec<Fault>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Channel {
    /// Rows.
    pub from: usize,
    pub to: usize,
    /// What arrives once the receiver has recorded, and before the marker. In the order of arrival.
    pub recorded: Vec<MessageId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A row.
    NeverRecords(usize),
    LostMarker(MessageId),
    /// With a message on the channel that lacks one.
    NoMarker(MessageId),
    SecondMarker(MessageId),
    /// The sender has recorded, and sends this ahead of the marker.
    SentBeforeMarker {
        message: MessageId,
        marker: MessageId,
    },
    /// Against FIFO. One of the two is the marker.
    Overtakes {
        later: MessageId,
        earlier: MessageId,
    },
}

impl Snapshot {
    /// `None` without markers.
    pub fn of(diagram: &Diagram) -> Option<Self> {
        if !diagram.has_markers() {
            return None;
        }
        let has_marker = |&event: &EventId| {
            let mut messages = diagram.incoming(event).iter().chain(diagram.outgoing(event));
            messages.any(|&id| diagram.message(id).is_marker)
        };
        let (mut starts, mut counts, mut faults) = (Vec::new(), Vec::new(), Vec::new());
        for (row, &process) in diagram.processes().iter().enumerate() {
            let line = diagram.events_on(process);
            let count = line.iter().position(has_marker).unwrap_or(line.len());
            faults.extend((count == line.len()).then_some(Fault::NeverRecords(row)));
            starts.push(line.get(count).copied());
            counts.push(count);
        }
        let mut snapshot =
            Self { starts, cut: Cut::from_counts(counts), channels: Vec::new(), faults };

        // The sort is stable, so each channel's messages stay in the order of sending.
        let mut sent: Vec<((usize, usize), MessageId)> = Vec::new();
        for &send in diagram.events_by_time() {
            for &id in diagram.outgoing(send) {
                let to = match diagram.message(id).to {
                    Target::Event(receive) => Some(diagram.row_of(receive)),
                    Target::Lost(process) if diagram.message(id).is_marker => {
                        snapshot.faults.push(Fault::LostMarker(id));
                        process.map(|process| diagram.row(process))
                    }
                    Target::Lost(_) => None,
                };
                sent.extend(to.map(|to| ((diagram.row_of(send), to), id)));
            }
        }
        sent.sort_by_key(|&(ends, _)| ends);
        for channel in sent.chunk_by(|(ends, _), (other_ends, _)| ends == other_ends) {
            let messages: Vec<MessageId> = channel.iter().map(|&(_, id)| id).collect();
            let recorded = snapshot.listen(diagram, &messages);
            let ((from, to), _) = channel[0];
            snapshot.channels.push(Channel { from, to, recorded });
        }
        Some(snapshot)
    }

    /// What one channel's receiver records of these, which are in the order of sending.
    fn listen(&mut self, diagram: &Diagram, messages: &[MessageId]) -> Vec<MessageId> {
        let sent = |id: MessageId| diagram.place(diagram.message(id).from);
        let arrives = |id: MessageId| {
            diagram.message(id).receive().map_or(usize::MAX, |receive| diagram.place(receive))
        };
        let is_inside = |event: EventId| self.cut.contains(diagram, event);
        let marker = messages.iter().copied().find(|&id| diagram.message(id).is_marker);
        if marker.is_none()
            && self.starts[diagram.row_of(diagram.message(messages[0]).from)].is_some()
        {
            self.faults.push(Fault::NoMarker(messages[0]));
        }
        let mut recorded = Vec::new();
        for &id in messages.iter().filter(|&&id| Some(id) != marker) {
            let message = diagram.message(id);
            if message.is_marker {
                self.faults.push(Fault::SecondMarker(id));
                continue;
            }
            let mut is_ahead = true;
            if let Some(marker) = marker {
                // What one event does with both is in whichever order suits the algorithm.
                let was_ahead = sent(id) < sent(marker);
                is_ahead = (arrives(id), !was_ahead) < (arrives(marker), true);
                self.faults.extend(match (was_ahead, is_ahead) {
                    (true, _) if !is_inside(message.from) => {
                        Some(Fault::SentBeforeMarker { message: id, marker })
                    }
                    (true, false) => Some(Fault::Overtakes { later: marker, earlier: id }),
                    (false, true) if arrives(marker) < usize::MAX => {
                        Some(Fault::Overtakes { later: id, earlier: marker })
                    }
                    _ => None,
                });
            }
            recorded.extend((is_ahead && !message.receive().is_some_and(is_inside)).then_some(id));
        }
        recorded.sort_by_key(|&id| arrives(id));
        recorded
    }

    pub fn in_channels(&self) -> Vec<MessageId> {
        self.channels.iter().flat_map(|channel| channel.recorded.iter().copied()).collect()
    }
}

impl Fault {
    pub fn messages(self) -> Vec<MessageId> {
        match self {
            Self::NeverRecords(_) => Vec::new(),
            Self::LostMarker(id) | Self::NoMarker(id) | Self::SecondMarker(id) => vec![id],
            Self::SentBeforeMarker { message: one, marker: other }
            | Self::Overtakes { later: one, earlier: other } => vec![one, other],
        }
    }

    pub fn sentence(self, diagram: &Diagram) -> String {
        let who = |event: EventId| shortened(&diagram.process_of(event).name, 24);
        let messages = self.messages();
        let [first, second] = [0, 1]
            .map(|place| messages.get(place).map_or(String::new(), |&id| called(diagram, id)));
        let message = messages.first().map(|&id| diagram.message(id));
        let from = message.map(|it| who(it.from)).unwrap_or_default();
        let to = message.and_then(|it| it.receive()).map(who).unwrap_or_default();
        match self {
            Self::NeverRecords(row) => {
                format!(
                    "No marker reaches {}, so it never records its state.",
                    diagram.short_name(diagram.processes()[row], 24)
                )
            }
            Self::LostMarker(_) => {
                format!(
                    "{from} sends {first}, but it is lost, so the recording of that channel \
                     never ends."
                )
            }
            Self::NoMarker(_) => {
                format!(
                    "{from} sends no marker to {to}, so the recording of that channel never \
                     ends."
                )
            }
            Self::SecondMarker(_) => {
                format!("A channel must carry only one marker, but {first} is its second marker.")
            }
            Self::SentBeforeMarker { .. } => {
                format!(
                    "{from} has recorded its state, so it must not send {first} before its \
                     marker to {to}."
                )
            }
            Self::Overtakes { .. } => {
                format!("The channel from {from} to {to} is not FIFO: {first} overtakes {second}.")
            }
        }
    }
}
