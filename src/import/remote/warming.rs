//! A browser compiles a function when it is first called, and again once it has run for a while. For a
//! first reading that takes longer than the reading, so the reader practises on texts of its own.

use std::collections::VecDeque;
use std::fmt::Write;
use std::hint::black_box;

use super::{Parts, Task, answer, head};
use crate::diagram::Text;
use crate::document::examples::EXAMPLES;
use crate::import::reader::TextFile;
use crate::import::reading::Request;

const HOSTS: usize = 4;
const LOGGED: usize = 20_000;
const PRINTED: usize = 1_000;

type Clocks = (u32, [u32; HOSTS]);

/// Returns an output, for the page to practise on.
pub fn warm_up() -> Parts {
    let [log, vectors, times] = texts();
    let examples = EXAMPLES.iter().filter(|example| example.caption.is_some());
    // After one log, some of the code is still to be optimised.
    for text in examples.map(|example| example.text).chain([&*log; 3]) {
        black_box(ask(text, Task::Examine(Request::default())));
        black_box(ask(text, Task::Log(Vec::new(), Some(0))));
    }
    for text in [&times, &vectors].repeat(6) {
        black_box(ask(text, Task::Examine(Request::default())));
    }
    ask(&vectors, Task::Examine(Request::default()))
}

fn ask(text: &str, task: Task) -> Parts {
    let file = TextFile { name: Text::default(), text: String::new() };
    answer(vec![head(&[file], task).into(), text.into()], &|_| {}, &drop)
}

/// One run as a log, and its start as printed with vectors and with Lamport times.
fn texts() -> [String; 3] {
    let [mut log, mut vectors, mut times] = [const { String::new() }; 3];
    let (mut clocks, mut in_flight) = ([(0, [0; HOSTS]); HOSTS], VecDeque::new());
    for event in 0..LOGGED {
        let (mut host, mut what) = (event * event / 7 % HOSTS, "works".to_owned());
        let is_due = event % 3 == 1 && in_flight.len() > 4;
        let arrived: Option<(usize, usize, Clocks)> =
            is_due.then(|| in_flight.pop_front()).flatten();
        if let Some((from, to, (time, vector))) = arrived {
            (host, what) = (to, format!("receives from P{from}"));
            let own: &mut Clocks = &mut clocks[host];
            *own = (own.0.max(time), std::array::from_fn(|row| own.1[row].max(vector[row])));
        }
        clocks[host].0 += 1;
        clocks[host].1[host] += 1;
        if event % 3 == 0 {
            let to = (host + 1 + event % 2) % HOSTS;
            what = format!("sends to P{to}");
            in_flight.push_back((host, to, clocks[host]));
        }
        let (time, [a, b, c, d]) = clocks[host];
        let _ = writeln!(log, "n{host} {{\"n0\":{a}, \"n1\":{b}, \"n2\":{c}, \"n3\":{d}}}\n{what}");
        if event < PRINTED {
            let _ = writeln!(vectors, "P{host} {what}, clock [{a}, {b}, {c}, {d}]");
            let _ = writeln!(times, "P{host} {what}, clock {time}");
        }
    }
    [log, vectors, times]
}
