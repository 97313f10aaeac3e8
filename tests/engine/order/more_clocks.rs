//! Hybrid and matrix clocks, and round trips.

use super::*;

#[test]
fn hybrid_stamps_are_those_of_the_published_trace() {
    let timeline = Timeline::of(typed(
        "p0 (offset 10): a@0\np1: b@1 c@2\np2 (offset -1): d@3 e@4\na -> b\nc -> d",
    ));
    let stamps = ["a", "b", "c", "d", "e"].map(|name| {
        let event = id(timeline.diagram(), name);
        format!("{} {}", timeline.diagram().wall_text(event), timeline.hybrid(event))
    });
    assert_eq!(
        stamps,
        ["10 ms (10, 0)", "1 ms (10, 1)", "2 ms (10, 2)", "2 ms (10, 3)", "3 ms (10, 4)"]
    );
    assert_eq!(
        timeline.hybrid_working(id(timeline.diagram(), "d")),
        ["l = max(own 0, wall 2, sent 10) = 10", "c = sent 2 + 1 = 3"]
    );
}

#[test]
fn the_published_ntp_exchange_has_an_offset_of_an_hour_and_a_delay_of_two_seconds() {
    let timeline = example("ntp-exchange");
    let diagram = timeline.diagram();
    let trip = diagram.round_trip(id(diagram, "t4")).unwrap();
    assert_eq!((trip.exchange.offset_us(), trip.exchange.delay_us()), (3_600_000_000, 2_000_000));
    assert_eq!((trip.exchange.bound_us(), trip.error_us()), (1_000_000, 0));
    assert_eq!(["t1", "t2", "t3"].map(|name| diagram.round_trip(id(diagram, name))), [None; 3]);
}

#[test]
fn dynamos_versions_are_its_writes_vectors() {
    let timeline = example("dynamo");
    let vectors =
        ["D1", "D2", "D3", "D4", "D5"].map(|it| timeline.vector(id(timeline.diagram(), it)));
    assert_eq!(vectors, [[1, 0, 0], [2, 0, 0], [2, 1, 0], [2, 0, 1], [3, 1, 1]]);
}

fn skewed() -> impl Strategy<Value = Diagram> {
    (traffic(), [-500..500, -500..500, -500..500, -500..500]).prop_map(|(diagram, offsets)| {
        diagram.processes().iter().zip(offsets).fold(diagram.clone(), |all, (&id, offset_ms)| {
            let wall = WallClock { offset_ms, drift_ppm: 0 };
            edited(&all, Edit::SetProcess(id, Process { wall, ..diagram.process(id).clone() }))
        })
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    /// `l` is the latest reading in the past, and `c` the longest chain of causes that have it too.
    #[test]
    fn a_hybrid_stamp_is_what_graph_search_gives(diagram in skewed()) {
        let (timeline, pairs) = (Timeline::of(diagram.clone()), ordered_pairs(&diagram));
        let reading = |event| i64::from(diagram.time(event) + diagram.process_of(event).wall.offset_ms);
        let mut stamps = vec![(0, 0); diagram.event_slots()];
        for &event in diagram.events_by_time() {
            let past: Vec<_> = pairs.iter().filter(|it| it.1 == event).map(|it| it.0).collect();
            let l = past.iter().chain([&event]).map(|&it| reading(it)).max().unwrap().max(0);
            let alike = past.iter().map(|it| stamps[it.slot()]).chain([(0, 0)]).filter(|it| it.0 == l);
            stamps[event.slot()] = (l, alike.map(|it| it.1 + 1).max().unwrap_or(0));
            prop_assert_eq!((timeline.hybrid(event).l, timeline.hybrid(event).c), stamps[event.slot()]);
        }
        prop_assert!(pairs.iter().all(|&(a, b)| timeline.hybrid(a) < timeline.hybrid(b)));
    }

    #[test]
    fn a_matrix_is_what_graph_search_gives(diagram in prop_oneof![traffic(), drawings(30)]) {
        let (timeline, pairs) = (Timeline::of(diagram.clone()), ordered_pairs(&diagram));
        let leads = |a: EventId, b: EventId| a == b || pairs.contains(&(a, b));
        let lines: Vec<_> = diagram.processes().iter().map(|&it| diagram.events_on(it)).collect();
        for &event in diagram.events_by_time() {
            let has_seen = |row: usize, old| lines[row].iter().any(|&it| leads(old, it) && leads(it, event));
            let count = |is_seen: &dyn Fn(EventId) -> bool| -> Vec<u32> {
                lines.iter().map(|line| line.iter().filter(|&&it| is_seen(it)).count() as u32).collect()
            };
            let rows: Vec<_> = (0..lines.len()).map(|row| count(&|old| has_seen(row, old))).collect();
            let matrix = timeline.matrix(event);
            prop_assert_eq!(matrix.rows, rows);
            prop_assert_eq!(matrix.seen_by_all, count(&|old| (0..lines.len()).all(|row| has_seen(row, old))));
        }
    }

    #[test]
    fn a_round_trips_error_is_half_the_difference_of_its_two_ways(diagram in skewed()) {
        for &event in diagram.events_by_time() {
            let is_answered = |reply: EventId| arrows(&diagram).iter().any(|&(_, send, receive)| {
                diagram.row_of(send) == diagram.row_of(event)
                    && diagram.row_of(reply) != diagram.row_of(event)
                    && (receive == reply || precedes_on_line(&diagram, receive, reply))
            });
            let trip = diagram.round_trip(event);
            prop_assert_eq!(trip.is_some(), diagram.senders(event).any(is_answered));
            let Some(trip) = trip else { continue };
            let [t1, t2, t3, t4] = trip.events.map(|it| i64::from(diagram.time(it)) * 1000);
            prop_assert_eq!(trip.exchange.delay_us(), t2 - t1 + t4 - t3);
            prop_assert_eq!(2 * trip.error_us(), (t2 - t1) - (t4 - t3));
        }
    }
}
