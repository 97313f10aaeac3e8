//! Lines often call a process by an address or a port that its own lines never mention.

use super::search::Candidate;
use crate::import::printed::names::Spelling;
use crate::import::printed::roster::Member;

/// With no more ways than this to say who is who, each is tried.
const MAX_WAYS: usize = 260;

/// Each takes the processes that print nothing for other names of those that do.
pub fn candidates(candidate: &Candidate, members: &[Member]) -> Vec<Candidate> {
    let printing: Vec<&str> = members.iter().filter(|it| it.prints).map(|it| &*it.name).collect();
    // P4 beside P1 to P3 is a process whose lines are missing, and so is Dara beside Ann and Bob.
    let is_address = |name: &str| {
        let Spelling { stem, number } = Spelling::of(name);
        let is_near = |it: &&str| {
            Spelling::of(it).number.zip(number).is_some_and(|(a, b)| a.abs_diff(b) < 10)
        };
        number.is_some() && !printing.iter().any(is_near)
            || stem.contains(|sign: char| sign.is_ascii_digit())
    };
    let silent: Vec<&str> = members
        .iter()
        .filter(|it| !it.prints && it.is_named && is_address(&it.name))
        .map(|it| &*it.name)
        .collect();
    if silent.is_empty() || printing.len() < 2 {
        return Vec::new();
    }
    let joined = |choices: &mut dyn Iterator<Item = usize>| {
        let mut changed = candidate.clone();
        changed.settings.same.extend(
            silent
                .iter()
                .zip(choices)
                .map(|(&name, at)| (name.to_owned(), printing[at].to_owned())),
        );
        changed
    };
    // Both lists are in the order of their numbers, which is the likeliest way.
    let in_order = (silent.len() == printing.len()).then(|| joined(&mut (0..printing.len())));
    let ways = printing
        .len()
        .checked_pow(silent.len() as u32)
        .filter(|&ways| ways <= MAX_WAYS)
        .unwrap_or(0);
    let way = |number: usize| {
        joined(
            &mut (0..silent.len() as u32)
                .map(|digit| number / printing.len().pow(digit) % printing.len()),
        )
    };
    in_order.into_iter().chain((0..ways).map(way)).collect()
}
