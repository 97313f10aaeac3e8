//! Total orders, cuts and wall clocks, against brute force and published counts.

mod counts;
mod cuts;
mod delivery;
mod exam;
mod more_clocks;
mod orders;
mod snapshots;
mod wall;

use proptest::prelude::*;

use crate::clocks::Timeline;
use crate::diagram::*;
use crate::document::examples::Example;
use crate::order::Cut;
use crate::tests::support::*;

fn example(slug: &str) -> Timeline {
    Timeline::of(Example::named(slug).unwrap().open().unwrap().document.diagram)
}

fn typed(text: &str) -> Diagram {
    crate::import::typed::read(text, &Diagram::default()).unwrap().document.diagram
}

/// Up to four processes, with multicasts, messages to oneself and events that receive several.
fn traffic() -> impl Strategy<Value = Diagram> {
    let message = (0..4_usize, 0..4_usize, 0..5_usize, 1..5_usize);
    (2..5_usize, prop::collection::vec(message, 0..11)).prop_map(|(count, messages)| {
        let spots = |(from, to, sent, flight)| ((from % count, sent), (to % count, sent + flight));
        grid(&vec![9; count], &messages.into_iter().map(spots).collect::<Vec<_>>())
    })
}

/// The send and the receive of each message that arrives.
fn arrows(diagram: &Diagram) -> Vec<(MessageId, EventId, EventId)> {
    diagram.messages().filter_map(|(id, it)| Some((id, it.from, it.receive()?))).collect()
}

fn precedes_on_line(diagram: &Diagram, a: EventId, b: EventId) -> bool {
    diagram.event(a).process == diagram.event(b).process && diagram.time(a) < diagram.time(b)
}

/// Figure 3 of Babaoglu and Marzullo.
fn global_states() -> Diagram {
    sketch(
        &["p1: e1_1 e1_2 e1_3 e1_4 e1_5 e1_6", "p2: e2_1 e2_2 e2_3 e2_4 e2_5"],
        "e2_1>e1_2 e1_3>e2_5 e2_3>e1_5",
    )
}

/// Every choice of a prefix on each process.
fn all_cuts(diagram: &Diagram) -> Vec<Cut> {
    let mut all = vec![Vec::new()];
    for &process in diagram.processes() {
        let counts = 0..=diagram.events_on(process).len();
        all = counts.flat_map(|n| all.iter().map(move |cut| [cut, &[n][..]].concat())).collect();
    }
    all.into_iter().map(Cut::from_counts).collect()
}

/// Those that hold the past of each of their events, by graph search.
fn consistent_cuts(diagram: &Diagram) -> Vec<Cut> {
    let before = ordered_pairs(diagram);
    let is_closed = |cut: &Cut| {
        before.iter().all(|&(a, b)| cut.contains(diagram, a) || !cut.contains(diagram, b))
    };
    all_cuts(diagram).into_iter().filter(is_closed).collect()
}

fn ordered_pairs(diagram: &Diagram) -> Vec<(EventId, EventId)> {
    let events = diagram.events_by_time();
    let pairs = events.iter().flat_map(|&a| events.iter().map(move |&b| (a, b)));
    pairs.filter(|&(a, b)| reaches(diagram, a, b)).collect()
}

/// Every permutation in which no event comes before one that leads to it.
fn all_orders(diagram: &Diagram) -> Vec<Vec<EventId>> {
    let (events, before) = (diagram.events_by_time(), ordered_pairs(diagram));
    let mut orders = vec![Vec::new()];
    for _ in events {
        let longer = orders.iter().flat_map(|order: &Vec<EventId>| {
            let fits = |&&next: &&EventId| {
                !order.contains(&next)
                    && before.iter().all(|(a, b)| *b != next || order.contains(a))
            };
            events
                .iter()
                .filter(fits)
                .map(|&next| [order, &[next][..]].concat())
                .collect::<Vec<_>>()
        });
        orders = longer.collect();
    }
    orders
}

/// A row, and a place on it.
type Spot = (usize, usize);

/// Rows of these lengths, with these messages.
pub fn grid(lengths: &[usize], messages: &[(Spot, Spot)]) -> Diagram {
    let mut builder = Builder::default();
    let mut ids = Vec::new();
    for (row, &length) in lengths.iter().enumerate() {
        let process = builder.process(Process::named(format!("P{row}"))).unwrap();
        let add = |place| builder.event(Event::new(process, format!("e{row}_{place}")), None);
        ids.push((0..length).map(add).collect::<Result<Vec<_>, _>>().unwrap());
    }
    for &(from, to) in messages {
        builder.message(Message::new(ids[from.0][from.1], Target::Event(ids[to.0][to.1]))).unwrap();
    }
    builder.finish().unwrap()
}

/// `P1: a gap b`, `P2: c d`, `gap -> d`, where `gap` stands for five unlogged events.
pub fn with_placeholder() -> Diagram {
    let mut builder = Builder::default();
    let [p1, p2] = ["P1", "P2"].map(|name| builder.process(Process::named(name)).unwrap());
    let events = [(p1, "a", 0), (p1, "gap", 5), (p1, "b", 0), (p2, "c", 0), (p2, "d", 0)];
    let ids = events.map(|(process, name, missing)| {
        builder.event(Event { missing, ..Event::new(process, name) }, None).unwrap()
    });
    builder.message(Message::new(ids[1], Target::Event(ids[4]))).unwrap();
    builder.finish().unwrap()
}
