use super::*;
use crate::clocks::skew::duration_text;

/// The example in the manual, with these offsets and drifts.
fn with_clocks(clocks: [(i32, i32); 3]) -> Diagram {
    let mut diagram = sketch(&["P1: a b c", "P2: d e", "P3: f g"], "a>d e>f g>c");
    for (row, (offset_ms, drift_ppm)) in clocks.into_iter().enumerate() {
        let id = diagram.processes()[row];
        let wall = WallClock { offset_ms, drift_ppm };
        diagram =
            edited(&diagram, Edit::SetProcess(id, Process { wall, ..diagram.process(id).clone() }));
    }
    diagram
}

#[test]
fn a_slow_clock_sees_a_message_arrive_before_it_was_sent() {
    let diagram = with_clocks([(200, 0), (70, -50), (150, 30)]);
    let readings = ["a", "d", "f"].map(|name| diagram.wall_text(id(&diagram, name)));
    assert_eq!(readings, ["200 ms", "169.995 ms", "450.009 ms"]);
    let [message] = diagram.backwards_messages()[..] else { panic!("not exactly one") };
    assert_eq!(
        diagram.backwards_sentence(message).unwrap(),
        "“a” sends at 200 ms by P1’s clock, and “d” receives at 169.995 ms by P2’s. The message \
         seems to arrive 30.005 ms before it was sent."
    );
}

#[test]
fn equal_readings_are_not_flagged() {
    assert_eq!(with_clocks([(0, 0), (-100, 0), (0, 0)]).backwards_messages(), []);
    assert_eq!(with_clocks([(0, 0), (-101, 0), (0, 0)]).backwards_messages().len(), 1);
}

#[test]
fn clocks_must_be_synchronised_every_bound_over_twice_the_drift() {
    let diagram = with_clocks([(200, 0), (70, -50), (150, 30)]);
    assert_eq!(
        diagram.synchronising(10).sentences(&diagram),
        [
            "The clocks start 130 ms apart, already more than 10 ms.",
            "Once set to the same time, P3 and P2 part by 10 ms after 125 s.",
            "At worst, two clocks drift in opposite directions. They must then be synchronised \
             every 10 ms / (2 × 50 ppm) = 100 s."
        ]
    );
}

#[test]
fn clocks_of_one_rate_never_part() {
    let figures = with_clocks([(0, 20); 3]).synchronising(1);
    assert_eq!((figures.parting, figures.interval_us), (None, Some(25_000_000)));
    assert_eq!(Diagram::default().synchronising(1).interval_us, None);
}

#[test]
fn the_extremes_do_not_overflow() {
    let wall = WallClock { offset_ms: -86_400_000, drift_ppm: 500_000 };
    assert_eq!(wall.reading_us(-1_000_000_000), -1_586_400_000_000);
    let diagram = with_clocks([(-20, 1), (0, 0), (0, 0)]);
    assert_eq!(diagram.wall_text(id(&diagram, "a")), "−20 ms");
    let interval = diagram.synchronising(u32::MAX).interval_us.unwrap();
    assert_eq!(duration_text(interval), "24,855,134.809 days");
}
