//! Three simulated machines with a file each, in the many ways in which a course's programs print them.

use super::*;
use crate::protocols::random::Random;

/// One event, with its clock after it.
enum Step<'a> {
    Local,
    /// To one of the others or to both.
    Send(&'a [usize]),
    Receive(usize),
}

struct Machines {
    files: Files,
    events: usize,
    receives: usize,
}

fn textbook(own: u64, stamp: u64) -> u64 {
    own.max(stamp) + 1
}

/// Words that name no peer.
fn bare(step: &Step) -> &'static str {
    match step {
        Step::Local => "internal event",
        Step::Send(_) => "sent a message",
        Step::Receive(_) => "received a message",
    }
}

/// Words that name every peer.
fn addressed(step: &Step) -> String {
    match step {
        Step::Local => "Internal event".to_owned(),
        Step::Send([to]) => format!("Sent to Machine {to}"),
        Step::Send(to) => format!("Sent to Machines {to:?}"),
        Step::Receive(from) => format!("Received from Machine {from}"),
    }
}

impl Machines {
    fn run(
        seed: u64,
        events: usize,
        on_receive: fn(u64, u64) -> u64,
        print: impl Fn(&Step, u64) -> String,
    ) -> Self {
        let random = &mut Random::new(seed);
        let (mut clocks, mut receives) = ([0; 3], 0);
        let mut queues: [Vec<(usize, u64)>; 3] = Default::default();
        let mut texts: [String; 3] = Default::default();
        for _ in 0..events {
            let row = random.below(3);
            let others = [(row + 1) % 3, (row + 2) % 3];
            let step = if !queues[row].is_empty() && random.below(5) < 3 {
                let (from, stamp) = queues[row].remove(0);
                clocks[row] = on_receive(clocks[row], stamp);
                receives += 1;
                Step::Receive(from)
            } else {
                clocks[row] += 1;
                let to = &others[[0..1, 1..2, 0..2, 0..0, 0..0, 0..0][random.below(6)].clone()];
                to.iter().for_each(|&to| queues[to].push((row, clocks[row])));
                if to.is_empty() { Step::Local } else { Step::Send(to) }
            };
            texts[row] += &(print(&step, clocks[row]) + "\n");
        }
        let files = texts.into_iter().zip(0..).map(|(text, row)| (format!("vm{row}.log"), text));
        Self { files: files.collect(), events, receives }
    }

    /// Returns how many messages are drawn.
    #[track_caller]
    fn assert_read(&self, outcome: Outcome) -> usize {
        let document = open(&self.files).unwrap();
        let [processes, events, drawn] = counts(&document.diagram);
        let found = (processes, events, messages(&document.diagram).len());
        assert_eq!(found, (3, self.events, self.receives), "{}", self.files[0].1);
        assert_eq!(verdict(&document).unwrap().outcome, outcome, "{}", self.files[0].1);
        drawn
    }
}

#[test]
fn a_send_that_names_nobody_may_reach_two_and_is_no_broadcast() {
    for seed in 0..4 {
        let print = |step: &Step, time| format!("{}, clock {time}", bare(step));
        let machines = Machines::run(seed, 150, textbook, print);
        let drawn = machines.assert_read(Outcome::Right);
        // Taken for broadcasts, two sends in three would each lose a copy.
        assert!(4 * drawn < 5 * machines.receives, "seed {seed}: {drawn} are drawn");
    }
}

#[test]
fn a_number_that_only_ever_acts_as_a_clock_is_mostly_judged_without_a_name() {
    let verdict = |seed| {
        let print = |step: &Step, time| format!("{}, {time}", bare(step));
        verdict(&open(&Machines::run(seed, 300, u64::max, print).files).unwrap()).unwrap()
    };
    let judged: Vec<Verdict> =
        (0..6).map(verdict).filter(|it| it.outcome != Outcome::Unsure).collect();
    assert!(judged.len() >= 4, "only {} of 6 were judged", judged.len());
    for verdict in judged {
        assert_eq!((verdict.outcome, &*verdict.headline), (Outcome::Wrong, "No tick on receive"));
    }
}

#[test]
fn only_receives_may_print_their_clock_after_the_event() {
    for seed in 0..3 {
        let print = |step: &Step, time: u64| {
            let printed = if matches!(step, Step::Receive(_)) { time } else { time - 1 };
            format!("{}, clock {printed}", addressed(step))
        };
        Machines::run(seed, 150, textbook, print).assert_read(Outcome::Right);
    }
}

#[test]
fn machines_in_the_plural_are_no_process() {
    for seed in 0..3 {
        let print = |step: &Step, time| match step {
            Step::Receive(_) => format!("Received a message; Logical Clock: {time}"),
            _ => format!("{}; Logical Clock: {time}", addressed(step)),
        };
        let untimely = |own: u64, stamp: u64| stamp.max(own + 1);
        Machines::run(seed, 200, untimely, print).assert_read(Outcome::Wrong);
    }
}

#[test]
fn the_settings_in_the_first_line_of_each_file_are_no_event() {
    for first in ["Ticks per second: 1", "1, 0.5"] {
        let print = |step: &Step, time| format!("09:30:00/{time}/{}", addressed(step));
        let mut machines = Machines::run(1, 150, textbook, print);
        machines.files.iter_mut().for_each(|file| file.1.insert_str(0, &format!("{first}\n")));
        machines.assert_read(Outcome::Right);
    }
}
