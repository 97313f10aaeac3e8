//! Setups as they are stored and changed. What `samples.txt` pins is promised for ever.

use super::*;
use crate::protocols::random::Random;
use crate::protocols::{Input, PROTOCOLS};

#[test]
fn the_generator_gives_splitmix64s_numbers() {
    let mut random = Random::new(0);
    let expected = [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4, 0x06c4_5d18_8009_454f];
    assert_eq!([random.bits(), random.bits(), random.bits()], expected);
    let mut random = Random::new(0);
    assert_eq!([random.below(100), random.between(10, 19), random.below(0)], [88, 14, 0]);
}

/// Of what happens, when and where, and of the verdicts. The wording is free to improve.
fn fingerprint(run: &ProtocolRun) -> String {
    let diagram = run.diagram();
    let mut text = format!("{} {}", diagram.rule().slug(), broken(run).join(" "));
    for &process in diagram.processes() {
        text += &format!("|{} {}", diagram.process(process).name, diagram.process(process).step);
        for &event in diagram.events_on(process) {
            let (key, sends) = (run.key(event).unwrap(), diagram.outgoing(event).len());
            text += &format!(";{} {key} {} {sends}", diagram.name(event), diagram.time(event));
        }
    }
    for correction in diagram.corrections() {
        text += &format!("|{} {} {}", correction.row, correction.by_us, correction.over);
    }
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, mix))
}

#[test]
fn stored_setups_give_the_runs_that_they_always_gave() {
    let mut slugs = Vec::new();
    for line in include_str!("samples.txt").lines() {
        let (expected, json) = line.split_once(' ').unwrap();
        let run = run(serde_json::from_str(json).unwrap());
        assert_eq!(fingerprint(&run), expected, "{json}");
        slugs.push(run.protocol().slug);
    }
    assert!(PROTOCOLS.iter().all(|protocol| slugs.contains(&protocol.slug)));
}

#[test]
fn a_setup_survives_json() {
    let disturbed =
        lose(&drag(&run(setup("total-order", &[("step3", "9")])), "say1:1", 5), "ack0:0>1");
    let json = serde_json::to_string(disturbed.setup()).unwrap();
    assert_eq!(run(serde_json::from_str(&json).unwrap()).diagram(), disturbed.diagram());
}

#[test]
fn a_hostile_setup_is_refused_with_its_cause() {
    let usual = || setup("total-order", &[]);
    let given = |slug, key: &str, value: &str| Setup {
        settings: vec![(key.into(), value.into())],
        ..setup(slug, &[])
    };
    for (setup, cause) in [
        (Setup { protocol: "x".repeat(9_999), ..usual() }, "no protocol"),
        (Setup { processes: 1, ..usual() }, "from 2 to 8"),
        (Setup { processes: u32::MAX, ..usual() }, "from 2 to 8"),
        (Setup { rule: "fast".into(), ..usual() }, "no receive rule “fast”"),
        (Setup { steps: vec![0], ..usual() }, "from 1 to 1,000"),
        (Setup { steps: vec![1; 9], ..usual() }, "at most 8"),
        (Setup { delays: vec![("say0:0".into(), u32::MAX)], ..usual() }, "at most 100,000"),
        (Setup { drops: vec![String::new(); 2_001], ..usual() }, "at most 2,000"),
        (given("total-order", "sentence", " \n"), "1 to 12 words"),
        (given("total-order", "sentence", &"a ".repeat(13)), "1 to 12 words"),
        (given("causal-order", "sentence", &"é".repeat(201)), "200 characters"),
        (given("central-lock", "rounds", "99999999999999999999"), "from 1 to 20"),
        (given("calculator", "left1", "-9223372036854775808"), "from -1,000,000 to 1,000,000"),
        (given("calculator", "operation2", "power"), "add, subtract, multiply and divide"),
    ] {
        let problem = ProtocolRun::of(setup).unwrap_err();
        assert!(problem.contains(cause) && problem.len() < 200, "{problem}");
    }
}

#[test]
fn keys_that_name_nothing_change_nothing() {
    let usual = setup("causal-order", &[]);
    let mut odd = usual.clone();
    odd.delays = vec![(String::new(), 5), ("word99:9>9".into(), 5)];
    odd.drops = vec!["say0:0".into(), "💥".into()];
    odd.settings.push(("colour".into(), "red".into()));
    assert_eq!(run(odd).diagram(), run(usual).diagram());
}

#[test]
fn the_longest_delay_on_every_event_of_the_largest_runs_fits() {
    for whole in largest().map(run) {
        let keys = whole.diagram().events().map(|(id, _)| whole.key(id).unwrap().to_string());
        let delays = keys.map(|key| (key, 100_000)).collect();
        let slow = run(Setup { delays, steps: vec![1_000; 8], ..whole.setup().clone() });
        assert!(broken(&slow).is_empty() && slow.diagram().span().unwrap().1 >= 200_000);
    }
}

#[test]
fn every_control_takes_what_it_offers_and_refuses_the_rest() {
    for protocol in PROTOCOLS {
        let usual = run(setup(protocol.slug, &[]));
        for control in usual.settings() {
            let (good, bad) = match control.input {
                Input::Number { min, max } => {
                    (vec![min.to_string(), max.to_string()], (max + 1).to_string())
                }
                Input::Choice(ref options) => {
                    (options.iter().map(|o| o.0.into()).collect(), "?".into())
                }
                Input::Text { max_characters, .. } => {
                    (vec!["<b> \"é\"".into(), "ß".repeat(max_characters)], String::new())
                }
            };
            for value in good {
                let changed = run(usual.setup().with(&control.key, &value).unwrap());
                assert!(
                    changed.settings().iter().any(|c| c.key == control.key && c.value == value)
                );
                assert!(broken(&changed).is_empty());
            }
            assert!(usual.setup().with(&control.key, &bad).unwrap_err().contains(&control.label));
            assert_eq!(&usual.setup().with(&control.key, &control.value).unwrap(), usual.setup());
        }
        assert_eq!(usual.setup().with("seed", " 4294967295").unwrap().seed, u32::MAX);
        assert!(usual.setup().with("step0", "1").is_err());
    }
}
