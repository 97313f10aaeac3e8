//! Outputs whose lines do not say where a message went, as a course's simulated machines print them.

use super::*;
use crate::protocols::random::Random;

/// Three machines, each with a file. A send goes to one of the others or to both, in the same words.
struct Machines {
    files: Files,
    events: usize,
    receives: usize,
}

impl Machines {
    fn run(seed: u64, events: usize, called: &str, on_receive: fn(u64, u64) -> u64) -> Self {
        let random = &mut Random::new(seed);
        let (mut clocks, mut receives) = ([0; 3], 0);
        let mut queues: [Vec<u64>; 3] = Default::default();
        let mut texts: [String; 3] = Default::default();
        for _ in 0..events {
            let row = random.below(3);
            let words = if !queues[row].is_empty() && random.below(5) < 3 {
                clocks[row] = on_receive(clocks[row], queues[row].remove(0));
                receives += 1;
                "received a message"
            } else {
                clocks[row] += 1;
                let steps = [&[1][..], &[2], &[1, 2], &[], &[], &[]][random.below(6)];
                steps.iter().for_each(|step| queues[(row + step) % 3].push(clocks[row]));
                if steps.is_empty() { "internal event" } else { "sent a message" }
            };
            texts[row] += &format!("{words}, {called}{}\n", clocks[row]);
        }
        let files = texts.into_iter().zip(0..).map(|(text, row)| (format!("vm{row}.log"), text));
        Self { files: files.collect(), events, receives }
    }
}

#[test]
fn a_send_that_names_nobody_may_reach_two_and_is_no_broadcast() {
    for seed in 0..4 {
        let machines = Machines::run(seed, 150, "clock ", |own, stamp| own.max(stamp) + 1);
        let document = open(&machines.files).unwrap();
        assert_eq!(verdict(&document).unwrap().outcome, Outcome::Right, "seed {seed}");
        let [_, events, drawn] = counts(&document.diagram);
        let arrived = messages(&document.diagram).len();
        assert_eq!((events, arrived), (machines.events, machines.receives), "seed {seed}");
        // Taken for broadcasts, two sends in three would each lose a copy.
        assert!(4 * (drawn - arrived) < arrived, "seed {seed}: {arrived} of {drawn} arrive");
    }
}

#[test]
fn a_number_that_only_ever_acts_as_a_clock_is_mostly_judged_without_a_name() {
    let verdict = |seed| {
        let machines = Machines::run(seed, 300, "", u64::max);
        verdict(&open(&machines.files).unwrap()).unwrap()
    };
    let judged: Vec<Verdict> =
        (0..6).map(verdict).filter(|it| it.outcome != Outcome::Unsure).collect();
    assert!(judged.len() >= 4, "only {} of 6 were judged", judged.len());
    for verdict in judged {
        assert_eq!((verdict.outcome, &*verdict.headline), (Outcome::Wrong, "No tick on receive"));
    }
}
