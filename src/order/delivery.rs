//! Whether messages arrive in FIFO, causal and total order.
//!
//! All that one event sends is one multicast. A lost message is never out of order, and neither are
//! two that one event receives.

use crate::clocks::Timeline;
use crate::diagram::words::shortened;
use crate::diagram::{Diagram, EventId, MessageId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guarantee {
    Fifo,
    Causal,
    Total,
}

impl Guarantee {
    pub const ALL: [Self; 3] = [Self::Fifo, Self::Causal, Self::Total];

    pub fn slug(self) -> &'static str {
        ["fifo", "causal", "total"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["FIFO", "Causal", "Total"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub guarantee: Guarantee,
    pub holds: bool,
    /// Two messages in the order in which one process receives them, and for total order the same two
    /// multicasts at another. They break the guarantee, or else show it at work. Empty if no two
    /// messages put it to the test.
    pub witness: Vec<MessageId>,
}

impl Timeline {
    /// It takes as long as the vectors do, and a multicast as long as its receivers squared.
    pub fn delivery(&self, guarantee: Guarantee) -> Verdict {
        let mut verdict = Verdict { guarantee, holds: true, witness: Vec::new() };
        for &process in self.diagram().processes() {
            let line = self.diagram().events_on(process);
            let breach = match guarantee {
                Guarantee::Total => disagreement(self.diagram(), line, &mut verdict.witness),
                _ => self.overtaking(line, guarantee, &mut verdict.witness),
            };
            if let Some(witness) = breach {
                return Verdict { guarantee, holds: false, witness };
            }
        }
        verdict
    }

    fn overtaking(
        &self,
        line: &[EventId],
        guarantee: Guarantee,
        example: &mut Vec<MessageId>,
    ) -> Option<Vec<MessageId>> {
        let diagram = self.diagram();
        // By row: how many of its events precede the send of some message so far, and that message.
        let mut passed: Vec<Option<(u32, MessageId)>> = vec![None; diagram.processes().len()];
        // By row: the count of its first send that has arrived, and that message.
        let mut firsts = passed.clone();
        for &receive in line {
            for &id in diagram.incoming(receive) {
                let send = diagram.message(id).from;
                if let Some((count, early)) = passed[diagram.row_of(send)]
                    && count >= self.count(send)
                {
                    return Some(vec![early, id]);
                }
                for (row, count) in self.past_of(send, guarantee).filter(|_| example.is_empty()) {
                    if let Some((_, cause)) = firsts[row].filter(|first| first.0 <= count) {
                        *example = vec![cause, id];
                        break;
                    }
                }
            }
            for &id in diagram.incoming(receive) {
                let send = diagram.message(id).from;
                keep_least(&mut firsts[diagram.row_of(send)], (self.count(send), id));
                for (row, count) in self.past_of(send, guarantee) {
                    passed[row] = passed[row].filter(|it| it.0 >= count).or(Some((count, id)));
                }
            }
        }
        None
    }

    /// Rows, with how many of their events precede the send. FIFO looks at the sender's alone.
    fn past_of(
        &self,
        send: EventId,
        guarantee: Guarantee,
    ) -> impl Iterator<Item = (usize, u32)> + use<'_> {
        let (vector, own) = (self.vector(send), self.diagram().row_of(send));
        let rows = if guarantee == Guarantee::Fifo { own..own + 1 } else { 0..vector.len() };
        rows.map(move |row| (row, vector[row] - u32::from(row == own)))
    }
}

fn keep_least<T: Ord + Copy>(least: &mut Option<T>, value: T) {
    *least = Some(least.map_or(value, |least| least.min(value)));
}

/// Holds the order on one line against every other process's. Only a multicast's first arrival at a
/// process counts.
fn disagreement(
    diagram: &Diagram,
    line: &[EventId],
    example: &mut Vec<MessageId>,
) -> Option<Vec<MessageId>> {
    // By row: of the multicasts so far, the one that arrives last there. Its place, and both messages.
    let mut latest: Vec<Option<(usize, MessageId, MessageId)>> =
        vec![None; diagram.processes().len()];
    let mut earliest = latest.clone();
    let mut firsts: Vec<Option<(usize, MessageId)>> = vec![None; latest.len()];
    let mut elsewhere = Vec::new();
    for &receive in line {
        let own = diagram.row_of(receive);
        for &here in diagram.incoming(receive) {
            let sent = diagram.outgoing(diagram.message(here).from);
            let arrivals =
                || sent.iter().filter_map(|&id| Some((id, diagram.message(id).receive()?)));
            for (id, event) in arrivals() {
                keep_least(&mut firsts[diagram.row_of(event)], (diagram.place(event), id));
            }
            let is_first = firsts[own].is_some_and(|first| first.1 == here);
            for row in arrivals().map(|it| diagram.row_of(it.1)) {
                let arrival = firsts[row].take().filter(|_| is_first && row != own);
                elsewhere.extend(arrival.map(|(place, there)| (row, place, here, there)));
            }
        }
        for &(row, place, here, there) in &elsewhere {
            if let Some((_, early, late)) = latest[row].filter(|it| it.0 > place) {
                return Some(vec![early, here, there, late]);
            }
            if let Some((_, early, other)) =
                earliest[row].filter(|it| it.0 < place && example.is_empty())
            {
                *example = vec![early, here, other, there];
            }
        }
        for (row, place, here, there) in elsewhere.drain(..) {
            keep_least(&mut earliest[row], (place, here, there));
            latest[row] = latest[row].max(Some((place, here, there)));
        }
    }
    None
}

impl Verdict {
    pub fn reason(&self, diagram: &Diagram) -> String {
        let arrivals = |pair: &[MessageId]| {
            let receive =
                diagram.message(pair[0]).receive().unwrap_or(diagram.message(pair[0]).from);
            let who = shortened(&diagram.process_of(receive).name, 24);
            let (first, second) = (called(diagram, pair[0]), called(diagram, pair[1]));
            format!("{who} receives {first} before {second}")
        };
        let name =
            |place: usize| shortened(diagram.name(diagram.message(self.witness[place]).from), 24);
        let pairs: Vec<String> = self.witness.chunks(2).map(arrivals).collect();
        match (&pairs[..], self.guarantee, self.holds) {
            ([], Guarantee::Fifo, _) => {
                "No process receives two of one sender’s messages in turn.".into()
            }
            ([], Guarantee::Causal, _) => {
                "No process receives in turn two messages of which one led to the other.".into()
            }
            ([], ..) => "No two processes receive the same two multicasts in turn.".into(),
            ([one, other], _, true) => format!("All agree. For one, {one}, and {other}."),
            ([one, other], ..) => format!("{one}, but {other}."),
            ([one, ..], Guarantee::Fifo, true) => {
                format!("None overtakes. For one, {one}, as they were sent.")
            }
            ([one, ..], Guarantee::Fifo, _) => {
                format!("{one}, which the same process sent earlier.")
            }
            ([one, ..], _, true) => {
                format!("Causes come first. For one, {one}, and {} → {}.", name(0), name(1))
            }
            ([one, ..], ..) => format!("{one}, although {} → {}.", name(1), name(0)),
        }
    }
}

/// By its label, or else by its send.
pub fn called(diagram: &Diagram, id: MessageId) -> String {
    let message = diagram.message(id);
    let send = shortened(diagram.name(message.from), 24);
    match &message.label {
        Some(label) => format!("“{}” (from {send})", shortened(label, 24)),
        None if message.is_marker => format!("the marker from {send}"),
        None => format!("the message from {send}"),
    }
}
