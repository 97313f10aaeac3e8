//! The public API, as another crate sees it.

#![cfg(not(target_arch = "wasm32"))]

use lightcone::{Builder, Diagram, Error, ErrorKind, Format, ReceiveRule, Relation, Simulation};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const FORMATS: [Format; 7] = [
    Format::Svg,
    Format::Tikz,
    Format::Csv,
    Format::Markdown,
    Format::Json,
    Format::Notation,
    Format::Log,
];

/// The textbook figure of the `six-events` example.
const SIX_EVENTS: &str = "p1: a b\np2: c d\np3: e f\nb -> c\nd -> f";

fn clocks(diagram: &Diagram) -> Vec<(String, u64, Vec<u32>)> {
    let mut clocks: Vec<_> = diagram
        .events()
        .map(|it| (it.process().to_owned(), it.lamport(), it.vector().to_vec()))
        .collect();
    clocks.sort();
    clocks
}

fn kind<T: std::fmt::Debug>(result: Result<T, Error>) -> ErrorKind {
    result.unwrap_err().kind()
}

#[test]
fn a_textbook_figure_has_its_published_clocks() -> Result<(), Error> {
    let diagram = Diagram::open(SIX_EVENTS)?;
    let published = [
        ("a", 1, [1, 0, 0]),
        ("b", 2, [2, 0, 0]),
        ("c", 3, [2, 1, 0]),
        ("d", 4, [2, 2, 0]),
        ("e", 1, [0, 0, 1]),
        ("f", 5, [2, 2, 2]),
    ];
    for (name, time, vector) in published {
        let event = diagram.event(name)?;
        assert_eq!((event.lamport(), event.vector()), (time, &vector[..]));
    }
    assert_eq!(
        diagram.event("f")?.vector_working(),
        "max([0,0,1], [2,2,0]), then tick p3 = [2,2,2]"
    );
    assert_eq!(diagram.compare("a", "f")?.chain(), ["a", "b", "c", "d", "f"]);
    let apart = diagram.compare("b", "e")?;
    assert_eq!((apart.relation(), apart.chain().len()), (Relation::Concurrent, 0));
    assert_eq!(diagram.compare("e", "e")?.relation(), Relation::Same);
    assert!(diagram.check_claims().is_none());
    Ok(())
}

#[test]
fn what_is_exported_opens_again_with_the_same_clocks() -> Result<(), Error> {
    for diagram in [Diagram::open(SIX_EVENTS)?, Diagram::open("#example=race-in-a-log")?] {
        for format in [Format::Json, Format::Notation, Format::Log] {
            assert_eq!(clocks(&Diagram::open(&diagram.export(format)?)?), clocks(&diagram));
        }
        assert!(diagram.export(Format::Svg)?.contains("<svg"));
    }
    Ok(())
}

#[test]
fn every_stored_sample_opens() {
    for name in [
        "drawing.json",
        "drawing.txt",
        "exercise.json",
        "link.txt",
        "log.json",
        "run.json",
        "sequence.mmd",
    ] {
        let bytes =
            std::fs::read(format!("{}/tests/samples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        assert!(Diagram::open_files(&[(name, bytes)]).unwrap().events().count() > 0, "{name}");
    }
}

#[test]
fn what_a_log_lacks_is_noted() -> Result<(), Error> {
    let diagram = Diagram::open("a {\"a\":2} x\n=== two ===\na {\"a\":1} y\n")?;
    assert_eq!(diagram.events().count(), 1);
    let notes = diagram.notes().join(" ");
    assert!(notes.contains("2 executions") && notes.contains("1 missing event"), "{notes}");
    Ok(())
}

#[test]
fn the_rule_and_each_clock_can_be_set() -> Result<(), Error> {
    let mut builder = Builder::new();
    builder.process_with_clock("P1", 10, 5).process_with_clock("P2", 0, 2);
    builder.event("P1", "a").event("P2", "b").message("a", "b").lost_message("b");
    let times = [
        (ReceiveRule::Standard, 17),
        (ReceiveRule::PlusOne, 16),
        (ReceiveRule::Rate, 16),
        (ReceiveRule::DoubleTick, 17),
    ];
    for (rule, time) in times {
        assert_eq!(builder.rule(rule).build()?.event("b")?.lamport(), time);
    }
    let report =
        builder.claim_lamport("a", 15).claim_lamport("b", 99).build()?.check_claims().unwrap();
    assert!(!report.is_right() && report.is_valid_clock());
    Ok(())
}

#[test]
fn each_fault_has_its_kind() -> Result<(), Error> {
    let two = || Builder::new().process("P").event("P", "a").event("P", "b").clone();
    assert_eq!(kind(two().message("b", "a").build()), ErrorKind::Invalid);
    assert_eq!(kind(two().event("P", "a").build()), ErrorKind::Invalid);
    assert_eq!(kind(two().claim_vector("a", &[1, 0]).build()), ErrorKind::Invalid);
    assert_eq!(kind(two().process_with_clock("Q", u64::MAX, 0).build()), ErrorKind::Invalid);
    assert_eq!(kind(two().event("Q", "c").build()), ErrorKind::UnknownName);
    assert_eq!(kind(two().message("a", "z").build()), ErrorKind::UnknownName);
    assert_eq!(kind(two().claim_lamport("z", 1).build()), ErrorKind::UnknownName);
    assert_eq!(kind(two().build()?.compare("a", "z")), ErrorKind::UnknownName);
    assert_eq!(kind(Diagram::open("Dear Sam, here it is.")), ErrorKind::Unreadable);
    assert_eq!(kind(Diagram::open_files(&[("a.png", b"\x89PNG")])), ErrorKind::Unreadable);
    assert_eq!(kind(Diagram::open_files(&[("", ""); 0])), ErrorKind::Unreadable);
    assert_eq!(kind(Simulation::new("paxos")), ErrorKind::UnknownName);
    assert_eq!(kind(Simulation::new("central-lock")?.set("round", "2")), ErrorKind::Invalid);
    assert_eq!(kind(Simulation::new("central-lock")?.processes(0).run()), ErrorKind::Invalid);
    let large = Simulation::new("central-lock")?.processes(8).set("rounds", "20")?.run()?;
    assert_eq!(kind(large.diagram().export(Format::Tikz)), ErrorKind::Unexportable);
    let _: Box<dyn std::error::Error + Send + Sync> = Diagram::open("").unwrap_err().into();
    Ok(())
}

#[test]
fn every_protocol_holds_and_breaks_without_its_safeguard() -> Result<(), Error> {
    for name in Simulation::protocols() {
        let simulation = Simulation::new(name)?;
        assert!(simulation.run()?.properties().iter().all(|it| it.holds()), "{name}");
        let mut runs =
            (0..200).map(|seed| simulation.clone().safeguard(false).seed(seed).run().unwrap());
        let run = runs.find(|run| run.properties().iter().any(|it| !it.holds())).expect(name);
        let broken = run.properties().iter().find(|it| it.failure().is_some()).unwrap();
        assert!(!broken.witness().is_empty());
        broken.witness().iter().try_for_each(|event| run.diagram().event(event).map(drop))?;
    }
    Ok(())
}

/// Every call that a diagram offers.
fn use_fully(diagram: &Diagram) {
    let events: Vec<_> = diagram.events().collect();
    for (first, second) in events.iter().zip(events.iter().rev()) {
        let is_before =
            diagram.compare(first.name(), second.name()).unwrap().relation() == Relation::Before;
        let is_below = first.vector().iter().zip(second.vector()).all(|(a, b)| a <= b);
        assert_eq!(is_before, is_below && first.name() != second.name());
        assert!(first.lamport_working().ends_with(&first.lamport().to_string()));
    }
    _ = (
        diagram.check_claims(),
        FORMATS.map(|format| diagram.export(format)),
        format!("{diagram:?}"),
    );
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(1978), failure_persistence: None, ..Config::default() })]

    #[test]
    fn no_calls_on_a_builder_panic(calls in prop::collection::vec((0..12, 0..9_usize, 0..9_usize), 0..9)) {
        let names = ["a", "b", "c", "P", "P", "Q", "", "\n<\"", "é"];
        let numbers = [0, 1, 2, 3, 7, 1_000_000, u32::MAX.into(), u64::MAX - 1, u64::MAX];
        let mut builder = Builder::new();
        builder.process("P").process("Q").event("P", "a").event("Q", "b").event("Q", "c");
        for (call, a, b) in calls {
            let before = builder.clone();
            match call {
                0 => builder.process_with_clock(names[a], numbers[a], numbers[b]),
                1 | 2 => builder.event(names[a], names[b]),
                3..=5 => builder.message(names[a % 4], names[b % 4]),
                6 => builder.lost_message(names[a]),
                7 | 8 => builder.claim_lamport(names[a % 4], numbers[b]),
                _ => builder.claim_vector(names[a % 3], &[numbers[a] as u32, numbers[b] as u32]),
            };
            if builder.build().is_err() {
                builder = before;
            }
        }
        use_fully(&builder.build().unwrap());
    }

    #[test]
    fn no_text_panics(scraps in prop::collection::vec(prop::sample::select(&[
        "P1: a b\n", "P2: c=4[1,1] d\n", "a -> d\n", "title: t\n", "sequenceDiagram\n", "A->>B: x\n", "1 2\n",
        "a {\"a\":1} x\n", "b {\"a\":3,\"b\":1} y\n", "{", "é", "#d=", "\n", "\"",
    ][..]), 0..6)) {
        match Diagram::open(&scraps.concat()) {
            Ok(diagram) => use_fully(&diagram),
            Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Unreadable),
        }
    }
}

#[test]
fn a_grader_gets_the_verdict_on_a_programs_output() {
    let diagram = Diagram::open("P1 sends to P2, clock 1\nP2 receives from P1, clock 1\n").unwrap();
    let report = diagram.check_claims().unwrap();
    assert_eq!((report.is_right(), report.first_wrong()), (false, Some("P2#1")));
    assert!(report.to_string().contains("Line 2 prints 1. It should be max(0, 1) + 1 = 2."));
    assert!(diagram.messages().all(|message| !message.is_guess()));
}
