//! Diagrams whose timestamps were printed by a paper, a course or a running program.

use super::support::*;
use crate::clocks::{Timeline, vector_text};
use crate::diagram::*;
use crate::order::Relation;

fn vectors(timeline: &Timeline, process: &str) -> String {
    let diagram = timeline.diagram();
    let events = diagram.events_on(diagram.process_named(process).unwrap());
    events.iter().map(|&event| vector_text(timeline.vector(event))).collect::<Vec<_>>().join(" ")
}

fn assert_pairs(timeline: &Timeline, relation: Relation, pairs: &str) {
    for pair in pairs.split(' ') {
        let (a, b) = pair.split_once(',').unwrap();
        let diagram = timeline.diagram();
        assert_eq!(timeline.relation(id(diagram, a), id(diagram, b)), relation, "{pair}");
    }
}

fn with_clocks(mut diagram: Diagram, steps_and_starts: &[(u64, u64)]) -> Diagram {
    for (row, &(step, start)) in steps_and_starts.iter().enumerate() {
        let id = diagram.processes()[row];
        diagram = edited(
            &diagram,
            Edit::SetProcess(id, Process { step, start, ..diagram.process(id).clone() }),
        );
    }
    diagram
}

fn under(rule: ReceiveRule, diagram: &Diagram) -> Timeline {
    Timeline::of(edited(diagram, Edit::SetRule(rule)))
}

#[test]
fn calculator_server_and_two_clients() {
    let diagram = sketch(
        &[
            "Client1: registry0 stub0 choose0 call0 answer0",
            "Server: create rebind recv0 work0 reply0 recv2 work2 reply2",
            "Client2: registry2 stub2 choose2 call2 answer2",
        ],
        "call0>recv0 reply0>answer0 call2>recv2 reply2>answer2",
    );
    let lab = under(ReceiveRule::DoubleTick, &diagram);
    assert_eq!(lamports(&lab, "Client1"), [1, 2, 3, 4, 8]);
    assert_eq!(lamports(&lab, "Server"), [1, 2, 5, 6, 7, 9, 10, 11]);
    assert_eq!(lamports(&lab, "Client2"), [1, 2, 3, 4, 12]);
    assert_eq!(lab.lamport_working(id(&diagram, "recv0")), "max(2 + 1, 4) + 1 = 5");
    let standard = Timeline::of(diagram);
    assert_eq!(lamports(&standard, "Server"), [1, 2, 5, 6, 7, 8, 9, 10]);
    assert_eq!(lamports(&standard, "Client2")[4], 11);
}

#[test]
fn seven_messages() {
    let timeline = Timeline::of(sketch(
        &["P1: a1 a2 a3 a4 a5", "P2: b1 b2 b3 b4 b5", "P3: c1 c2 c3 c4"],
        "a1>b1 b2>c1 b3>a2 c2>a3 b4>c3 b5>a4 a5>c4",
    ));
    assert_eq!(lamports(&timeline, "P1"), [1, 5, 6, 7, 8]);
    assert_eq!(lamports(&timeline, "P2"), [2, 3, 4, 5, 6]);
    assert_eq!(lamports(&timeline, "P3"), [4, 5, 6, 9]);
}

#[test]
fn student_portal() {
    let timeline = Timeline::of(sketch(
        &[
            "Portal: p1 p2 p3 p4 p5 p6 p7 p8 p9 p10 p11 p12 p13",
            "Mail: ready sent",
            "Uploader: up stored",
        ],
        "p4>sent p13>stored",
    ));
    assert_eq!(lamports(&timeline, "Portal"), (1..=13).collect::<Vec<_>>());
    assert_eq!(lamports(&timeline, "Mail"), [1, 5]);
    assert_eq!(lamports(&timeline, "Uploader"), [1, 14]);
}

#[test]
fn three_processes_on_pipes() {
    let timeline = Timeline::of(sketch(
        &["P1: a1 a2 a3 a4 a5", "P2: b1 b2 b3 b4", "P3: c1 c2"],
        "a2>b1 b2>a4 b3>c1 c2>b4",
    ));
    assert_eq!(lamports(&timeline, "P1"), [1, 2, 3, 5, 6]);
    assert_eq!(lamports(&timeline, "P2"), [3, 4, 5, 8]);
    assert_eq!(lamports(&timeline, "P3"), [6, 7]);
    assert_pairs(&timeline, Relation::Concurrent, "a3,b1 a3,c2");
}

#[test]
fn lamports_own_figure() {
    let timeline = Timeline::of(sketch(
        &["P: p1 p2 p3 p4", "Q: q1 q2 q3 q4 q5 q6 q7", "R: r1 r2 r3 r4"],
        "p1>q2 q1>p2 q1>r4 q4>r3 q5>p4 r2>q7",
    ));
    assert_pairs(&timeline, Relation::Before, "p1,r4 p2,p3");
    assert_pairs(&timeline, Relation::Concurrent, "p3,q3 p2,q3");
}

#[test]
fn six_events() {
    let timeline = Timeline::of(sketch(&["p1: a b", "p2: c d", "p3: e f"], "b>c d>f"));
    assert_eq!(["p1", "p2", "p3"].map(|p| lamports(&timeline, p)), [[1, 2], [3, 4], [1, 5]]);
    assert_eq!(vectors(&timeline, "p1"), "[1,0,0] [2,0,0]");
    assert_eq!(vectors(&timeline, "p2"), "[2,1,0] [2,2,0]");
    assert_eq!(vectors(&timeline, "p3"), "[0,0,1] [2,2,2]");
    assert_pairs(&timeline, Relation::Before, "a,b c,d e,f b,c d,f a,c a,d a,f b,d b,f c,f");
    assert_pairs(&timeline, Relation::Concurrent, "a,e b,e c,e d,e");

    let f = id(timeline.diagram(), "f");
    assert_eq!(timeline.lamport_working(f), "max(1, 4) + 1 = 5");
    let working = timeline.vector_working(f);
    assert_eq!((&*working.merge, &*working.tick), ("max([0,0,1], [2,2,0])", "tick p3 = [2,2,2]"));
}

#[test]
fn nine_messages() {
    let timeline = Timeline::of(sketch(
        &["A: s1 s2 s3 r7 s8", "B: r1 s4 s5 r8 r9", "C: r2 r5 s6 s7 s9", "D: r3 r4 r6"],
        "s1>r1 s2>r2 s3>r3 s4>r4 s5>r5 s6>r6 s7>r7 s8>r8 s9>r9",
    ));
    assert_eq!(lamports(&timeline, "A"), [1, 2, 3, 8, 9]);
    assert_eq!(lamports(&timeline, "B"), [2, 3, 4, 10, 11]);
    assert_eq!(lamports(&timeline, "C"), [3, 5, 6, 7, 8]);
    assert_eq!(lamports(&timeline, "D"), [4, 5, 7]);
    assert_eq!(vectors(&timeline, "A"), "[1,0,0,0] [2,0,0,0] [3,0,0,0] [4,3,4,0] [5,3,4,0]");
    assert_eq!(vectors(&timeline, "B"), "[1,1,0,0] [1,2,0,0] [1,3,0,0] [5,4,4,0] [5,5,5,0]");
    assert_eq!(vectors(&timeline, "C"), "[2,0,1,0] [2,3,2,0] [2,3,3,0] [2,3,4,0] [2,3,5,0]");
    assert_eq!(vectors(&timeline, "D"), "[3,0,0,1] [3,2,0,2] [3,3,3,3]");
    assert_pairs(&timeline, Relation::Before, "s2,s3 s5,s9");
    assert_pairs(&timeline, Relation::Concurrent, "s3,s5");
}

#[test]
fn clocks_at_different_rates() {
    let diagram = sketch(
        &[
            "P1: a1 a2 a3 a4 a5 a6 a7 a8 a9 a10",
            "P2: b1 b2 b3 b4 b5 b6 b7 b8 b9 b10",
            "P3: c1 c2 c3 c4 c5 c6",
        ],
        "a1>b2 b3>c4 c6>b7 b8>a9",
    );
    let diagram = with_clocks(diagram, &[(6, 0), (8, 0), (10, 0)]);
    let timeline = under(ReceiveRule::Rate, &diagram);
    let [p1, p2, p3] = ["P1", "P2", "P3"].map(|process| lamports(&timeline, process));
    assert_eq!((&p1[..3], &p1[7..]), (&[6, 12, 18][..], &[48, 70, 76][..]));
    assert_eq!((&p2[..3], &p2[6..]), (&[8, 16, 24][..], &[61, 69, 77, 85][..]));
    assert_eq!((&p3[..4], p3[5]), (&[10, 20, 30, 40][..], 60));
    assert_eq!(timeline.lamport_working(id(&diagram, "b7")), "max(48 + 8, 60 + 1) = 61");

    let standard = under(ReceiveRule::Standard, &diagram);
    assert_eq!(["b7", "a9"].map(|name| standard.lamport(id(&diagram, name))), [68, 82]);
    let plus_one = under(ReceiveRule::PlusOne, &diagram);
    assert_eq!(plus_one.lamport_working(id(&diagram, "b2")), "max(8, 6) + 1 = 9");
}

#[test]
fn clocks_that_do_not_start_at_zero() {
    let diagram = sketch(&["P1: a1 a2 a3", "P2: b1 b2 b3 b4"], "a2>b3");
    let timeline = Timeline::of(with_clocks(diagram, &[(1, 76), (1, 59)]));
    assert_eq!(lamports(&timeline, "P1"), [77, 78, 79]);
    assert_eq!(lamports(&timeline, "P2"), [60, 61, 79, 80]);
}
