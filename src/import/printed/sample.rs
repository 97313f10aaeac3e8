//! The part of a long text on which readings are tried.

use rustc_hash::FxHashMap;

use super::lines::Line;
use super::tokens::{Class, Name};

/// The start of each file and stretches from further on, with the rare lines, among which are the headings.
pub fn sample<'a>(lines: &[Line<'a>], size: usize) -> Vec<Line<'a>> {
    if lines.len() <= size + size / 2 {
        return lines.to_vec();
    }
    let look = |line: &Line| {
        (
            line.tokens.len(),
            line.tokens.first().filter(|it| it.class == Class::Word).map(|it| it.name.stem),
        )
    };
    let mut counts = FxHashMap::<_, usize>::default();
    lines.iter().for_each(|line| *counts.entry(look(line)).or_default() += 1);
    let is_rare = |line: &Line| counts[&look(line)] * 12 < lines.len() && counts[&look(line)] <= 12;
    let mut starts: Vec<usize> =
        (1..lines.len()).filter(|&at| lines[at].file != lines[at - 1].file).collect();
    if starts.is_empty() {
        starts = (size / 4..lines.len() - 8)
            .filter(|&at| is_rare(&lines[at]) && !is_rare(&lines[at + 3]))
            .collect();
        starts.extend(block_starts(lines).into_iter().filter(|&start| start >= size / 8));
        starts.sort_unstable();
        starts.dedup_by(|later, earlier| *later < *earlier + 8);
    }
    starts.truncate(11);
    starts.insert(0, 0);
    let share = size / starts.len();
    let mut taken: Vec<usize> =
        starts.iter().flat_map(|&start| start..lines.len().min(start + share)).collect();
    taken.extend((0..lines.len()).filter(|&at| is_rare(&lines[at])).take(size / 4));
    taken.sort_unstable();
    taken.dedup();
    taken.into_iter().map(|at| lines[at].clone()).collect()
}

/// Where a name starts to be in every line, as in a text that lists one process after another.
fn block_starts(lines: &[Line]) -> Vec<usize> {
    const SHORTEST: usize = 16;
    let (mut runs, mut starts) = (FxHashMap::<Name, (usize, usize)>::default(), Vec::new());
    for (place, line) in lines.iter().enumerate() {
        for token in &line.tokens {
            let (first, last) = runs.entry(token.name).or_insert((place, place));
            if *last + 1 < place {
                *first = place;
            }
            starts.extend((*last < place && place == *first + SHORTEST).then_some(*first));
            *last = place;
        }
    }
    starts
}
