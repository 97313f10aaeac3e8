//! The protocols of a course on time, against its published figures and against plain arithmetic.

use super::*;
use crate::diagram::Meaning;
use crate::order::snapshot::Snapshot;

fn tags(run: &ProtocolRun) -> Vec<&str> {
    let tags = run.diagram().annotations().filter(|it| it.meaning == Meaning::Tag);
    tags.map(|tag| &*tag.text).collect()
}

/// With every event of these keys that long after its cause.
fn timed(setup: Setup, delays: &[(&str, u32)]) -> ProtocolRun {
    run(Setup { delays: delays.iter().map(|&(key, delay)| (key.into(), delay)).collect(), ..setup })
}

/// In whole ms, once every correction is through.
fn errors(run: &ProtocolRun, time: i32) -> Vec<i64> {
    let error = |row| run.diagram().clock_reading_us(row, time) / 1000 - i64::from(time);
    (0..run.diagram().processes().len()).map(error).collect()
}

#[test]
fn the_textbooks_requests_8_and_12_enter_in_that_order_with_eight_messages() {
    let run = run(setup("ricart-agrawala", &[]));
    let label = |key| run.diagram().message(message(&run, key)).label.clone().unwrap();
    assert_eq!([&*label("request1:0>2"), &label("request1:2>0")], ["request @8", "request @12"]);
    let locks = run.diagram().annotations().filter(|it| it.meaning == Meaning::Lock);
    assert_eq!(locks.map(|it| run.diagram().row_of(it.event)).collect::<Vec<_>>(), [0, 2]);
    assert_eq!((tags(&run), run.diagram().message_count()), (vec!["defers Carol"], 8));
    assert_eq!(&*label("reply1:0>2"), "deferred OK");
}

#[test]
fn the_replicas_give_dynamos_five_versions() {
    let three = setup("replicas", &[("processes", "6"), ("writes1", "3")]);
    let late = [("read1:4", 2_000), ("read2:5", 2_000), ("read8:0", 3_000)];
    let run = timed(three, &late);
    let at =
        |key| state(&run, Some(event(&run, key)), run.diagram().row_of(event(&run, key)), "Value");
    assert_eq!(
        ["write0:0>1", "write4:0>1", "write8:0>1"].map(at),
        ["red [1,0,0]", "green [2,0,0]", "plum [3,1,1]"]
    );
    assert!(
        at("write1:4>2").starts_with("blue [2,1,0]") && at("write2:5>3").ends_with("teal [2,0,1]")
    );
    assert_eq!(at("read8:0>1"), "blue [2,1,0] ∥ teal [2,0,1]");
}

#[test]
fn berkeley_moves_the_textbooks_clocks_by_5_15_and_minus_20() {
    let walls = Setup {
        processes: 3,
        wall_clocks: vec![(-10, 0), (0, 0), (25, 0)],
        ..setup("berkeley", &[])
    };
    let even =
        [("poll1:1>0", 100), ("reading1:0>1", 100), ("poll1:1>2", 150), ("reading1:2>1", 150)];
    let run = timed(walls, &even);
    assert_eq!(
        [1, 0, 2].map(|row| state(&run, None, row, "Corrected by")),
        ["+5 ms", "+15 ms", "−20 ms"]
    );
    assert_eq!(errors(&run, 5_000), [5, 5, 5]);
}

#[test]
fn cristians_error_is_half_the_difference_of_the_two_ways() {
    let one = Setup {
        wall_clocks: vec![(150, 0)],
        ..setup("cristian", &[("clients", "1"), ("rounds", "1")])
    };
    let run = timed(one, &[("ask1:0", 0), ("ask1:0>1", 60), ("time1:1>0", 140)]);
    assert_eq!((errors(&run, 200), errors(&run, 5_000)), (vec![150, 0], vec![-40, 0]));
    assert!((0..1_000).all(|time| {
        run.diagram().clock_reading_us(0, time) <= run.diagram().clock_reading_us(0, time + 1)
    }));
}

#[test]
fn ntp_believes_the_quickest_exchange_and_without_its_safeguard_the_last() {
    let ways = [
        ("request1:0>1", 100),
        ("reply1:1>0", 120),
        ("request2:0>1", 70),
        ("reply2:1>0", 60),
        ("request3:0>1", 60),
        ("reply3:1>0", 460),
    ];
    for (safeguard, error) in [(true, 5), (false, -200)] {
        let run =
            timed(Setup { safeguard, wall_clocks: vec![(200, 0)], ..setup("ntp", &[]) }, &ways);
        assert_eq!((errors(&run, 9_000), broken(&run).is_empty()), (vec![error, 0], safeguard));
    }
}

#[test]
fn the_accounts_record_what_the_markers_on_the_diagram_say() {
    for seed in 0..200 {
        let run =
            run(Setup { seed, fifo: seed % 2 == 0, ..setup("snapshot", &[("transfers", "3")]) });
        let (diagram, snapshot) = (run.diagram(), Snapshot::of(run.diagram()).unwrap());
        let amount =
            |id: &MessageId| format!("{} in channel", diagram.message(*id).label.as_ref().unwrap());
        let mut expected: Vec<String> = snapshot.in_channels().iter().map(amount).collect();
        let mut recorded: Vec<&str> =
            tags(&run).into_iter().filter(|it| it.ends_with("channel")).collect();
        expected.sort();
        recorded.sort();
        assert_eq!(recorded, expected);
        assert!(!snapshot.faults.is_empty() || broken(&run).is_empty());
    }
}

#[test]
fn every_default_run_breaks_as_soon_as_its_safeguard_is_off() {
    for slug in ["ricart-agrawala", "cristian", "berkeley", "ntp", "snapshot", "replicas"] {
        assert!(!broken(&run(Setup { safeguard: false, ..setup(slug, &[]) })).is_empty(), "{slug}");
    }
}

#[test]
fn a_dropped_message_and_the_widest_clocks_break_nothing_but_properties() {
    for slug in ["ricart-agrawala", "cristian", "berkeley", "ntp", "snapshot", "replicas"] {
        let usual = run(setup(slug, &[]));
        for (id, _) in usual.diagram().messages() {
            let run = run(usual.with_dropped(id, true).unwrap());
            let is_harmless = slug == "replicas"
                || run.diagram().message(id).label.is_some() && slug == "snapshot";
            assert!(run.stall().is_some() || is_harmless, "{run:?}");
        }
        for sign in [-1, 1] {
            let wall_clocks =
                vec![(sign * 86_400_000, -sign * 500_000), (-sign * 86_400_000, sign * 500_000)];
            assert!(run(Setup { wall_clocks, ..setup(slug, &[]) }).stall().is_none());
        }
        let beyond = Setup { wall_clocks: vec![(i32::MIN, i32::MAX)], ..setup(slug, &[]) };
        assert!(ProtocolRun::of(beyond).unwrap_err().contains("offset"));
    }
}
