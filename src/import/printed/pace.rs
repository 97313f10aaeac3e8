//! Each Lamport clock's step and start, which programs choose freely.

use super::run::Run;
use crate::import::reading::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pace {
    pub step: u64,
    /// `None` where the text does not show it, or it is below 0.
    pub start: Option<u64>,
}

/// By row. A step counts only if no event that is known not to receive departs from it.
pub fn of(run: &Run) -> Vec<Pace> {
    let lines = run.lines();
    let time = |place: usize| run.events[place].clocks.lamport;
    let kind = |place: usize| run.events[place].kind;
    let rises = |line: &[usize], kinds: &[Kind]| -> Vec<u64> {
        let pairs = line.windows(2).filter(|pair| kinds.contains(&kind(pair[1])));
        pairs.filter_map(|pair| time(pair[1])?.checked_sub(time(pair[0])?)).collect()
    };
    let has_receives = run.has(Kind::Receive);
    let plain: &[Kind] = if has_receives {
        &[Kind::Local, Kind::Send, Kind::Event]
    } else {
        &[Kind::Local, Kind::Send]
    };
    let step = |line: &Vec<usize>| match &rises(line, plain)[..] {
        [first @ 1..=1_000_000, rest @ ..] => {
            rest.iter().all(|rise| rise == first).then_some(*first)
        }
        [_, ..] => None,
        // Any of these may be a receive, so the step is the least rise, if that is common.
        [] => {
            let rises = rises(line, &[Kind::Event]);
            let least = *rises.iter().min().filter(|least| (1..=1_000_000).contains(*least))?;
            let count = rises.iter().filter(|&&rise| rise == least).count();
            let starts_so = line.first().is_some_and(|&first| time(first) == Some(least));
            (least == 1 || count + usize::from(starts_so) >= 3).then_some(least)
        }
    };
    let steps: Vec<Option<u64>> = lines.iter().map(step).collect();
    let agreed = |values: &[Option<u64>]| {
        let mut known = values.iter().flatten();
        known.next().copied().filter(|first| known.all(|other| other == first))
    };
    let first_plain = |line: &Vec<usize>| {
        line.first().filter(|&&it| plain.contains(&kind(it))).and_then(|&it| time(it))
    };
    let is_varied = steps.iter().flatten().any(|&step| step > 1) && agreed(&steps).is_none();
    let step = |(line, step): (&Vec<usize>, &Option<u64>)| {
        step.or(agreed(&steps))
            .or(first_plain(line).filter(|&it| is_varied && (1..=1_000).contains(&it)))
            .unwrap_or(1)
    };
    let steps: Vec<u64> = lines.iter().zip(&steps).map(step).collect();

    let start = |(line, &step): (&Vec<usize>, &u64)| first_plain(line)?.checked_sub(step);
    let starts: Vec<Option<u64>> = lines.iter().zip(&steps).map(start).collect();
    let firsts =
        lines.iter().zip(&steps).filter_map(|(line, &step)| Some((time(*line.first()?)?, step)));
    let usual = match starts.iter().any(Option::is_some) {
        true => agreed(&starts),
        // Somebody's first event receives nothing.
        false => firsts.map(|(time, step)| time.checked_sub(step)).min().unwrap_or(Some(0)),
    };
    steps
        .into_iter()
        .zip(starts)
        .map(|(step, start)| Pace { step, start: start.or(usual) })
        .collect()
}
