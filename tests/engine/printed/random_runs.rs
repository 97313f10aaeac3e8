//! Random runs in random styles come back as the same run, or with their guesses marked.

use super::program::{Bug, Program};
use super::style::Style;
use super::*;
use crate::practice::Standing;
use crate::protocols::random::Random;

/// `Ok(false)` for a refusal.
fn read_back(seed: u64, length: usize) -> Result<bool, String> {
    let random = &mut Random::new(seed);
    let (style, has_vectors) = (Style::pick(random), random.below(2) == 0);
    let bugs = [Bug::NoTickOnReceive, Bug::IgnoresStamp, Bug::NoTickOnSend];
    let bug = bugs.get(random.below(6)).copied().filter(|_| style.tells_messages());
    let program = Program::run(&mut Random::new(seed), has_vectors, bug, length);
    let right = Program::run(&mut Random::new(seed), has_vectors, None, length);
    let is_right = program.steps.iter().zip(&right.steps).all(|(a, b)| a.clock == b.clock);
    let files = style.print(&program);
    let Ok(document) = open(&files) else { return Ok(false) };
    let (diagram, verdict) = (&document.diagram, verdict(&document));
    let fault = match () {
        _ if !is_the_run(diagram, &program.events, &program.messages) => "another run",
        _ if verdict.as_ref().is_none_or(|it| (it.standing == Standing::Right) != is_right) => {
            "another verdict"
        }
        _ if style.tells_messages() && messages(diagram).len() < program.messages.len() => {
            "too few messages"
        }
        _ => return Ok(true),
    };
    Err(format!("Seed {seed}, {bug:?}, gives {fault}: {verdict:?}\n{files:?}"))
}

/// How many of them are refused.
fn refusals(seeds: std::ops::Range<u64>, length: fn(u64) -> usize) -> usize {
    let results: Vec<_> = seeds.map(|seed| read_back(seed, length(seed))).collect();
    let faults: Vec<&String> = results.iter().filter_map(|it| it.as_ref().err()).collect();
    assert!(faults.is_empty(), "{} faults, such as:\n{}", faults.len(), faults[0]);
    results.iter().filter(|it| **it == Ok(false)).count()
}

#[test]
fn a_short_run_is_never_shown_as_another_and_is_seldom_refused() {
    assert!(refusals(0..400, |seed| 10 + seed as usize % 30) <= 20);
}

#[test]
fn a_run_that_is_longer_than_the_sample_reads_as_well() {
    assert!(refusals(1000..1016, |_| 600) <= 1);
}
