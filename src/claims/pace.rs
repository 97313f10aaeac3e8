//! Each clock's start and step, which programs choose freely.
//!
//! A free choice can explain any one value. So a step other than 1 counts only where it shows twice.

const MAX_STEP: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pace {
    pub step: u64,
    /// `None` where the values do not show it, or it is below 0.
    pub start: Option<u64>,
}

/// One event's Lamport time, or its own entry.
#[derive(Clone, Copy)]
pub struct Count {
    pub value: Option<u64>,
    pub rise: Rise,
}

/// What can have moved a count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rise {
    Tick,
    Merge,
    Unknown,
}

/// For each process, from its counts in their order.
pub fn of(processes: &[Vec<Count>]) -> Vec<Pace> {
    let rises: Vec<Option<UsualRise>> = processes.iter().map(|it| usual_rise(it)).collect();
    let times_shown = |step: u64| -> usize {
        rises.iter().flatten().filter(|rise| rise.amount == step).map(|rise| rise.times_shown).sum()
    };
    let own: Vec<Option<u64>> = rises
        .iter()
        .map(|rise| rise.map(|rise| rise.amount).filter(|&step| step == 1 || times_shown(step) > 1))
        .collect();
    let (common, has_other_steps) = (agreed(&own), own.iter().flatten().any(|&step| step > 1));
    let step = |(counts, own): (&Vec<Count>, &Option<u64>)| {
        let first = first_tick(counts).filter(|it| has_other_steps && (1..=1_000).contains(it));
        own.or(common).or(first).unwrap_or(1)
    };
    let steps: Vec<u64> = processes.iter().zip(&own).map(step).collect();

    let start = |(counts, &step): (&Vec<Count>, &u64)| first_tick(counts)?.checked_sub(step);
    let starts: Vec<Option<u64>> = processes.iter().zip(&steps).map(start).collect();
    let firsts =
        processes.iter().zip(&steps).filter_map(|(it, &step)| Some((it.first()?.value?, step)));
    let usual = match processes.iter().any(|counts| first_tick(counts).is_some()) {
        true => agreed(&starts),
        // Somebody's first event receives nothing, unless that one's value is not printed.
        false if processes.iter().any(|it| it.first().is_some_and(|it| it.value.is_none())) => {
            Some(0)
        }
        false => firsts.map(|(value, step)| value.checked_sub(step)).min().unwrap_or(Some(0)),
    };
    let pace = |((step, start), counts): ((u64, Option<u64>), &Vec<Count>)| Pace {
        step,
        start: match counts.first().and_then(|it| it.value) {
            _ if first_tick(counts).is_some() => start,
            Some(first) if Some(first) < usual => Some(0),
            _ => usual,
        },
    };
    steps.into_iter().zip(starts).zip(processes).map(pace).collect()
}

fn first_tick(counts: &[Count]) -> Option<u64> {
    counts.first().filter(|it| it.rise == Rise::Tick)?.value
}

fn agreed(values: &[Option<u64>]) -> Option<u64> {
    let mut known = values.iter().flatten();
    known.next().copied().filter(|first| known.all(|other| other == first))
}

/// What one process's count usually goes up by.
#[derive(Clone, Copy)]
struct UsualRise {
    amount: u64,
    times_shown: usize,
}

/// Where any event may be a receive, it is the least rise.
fn usual_rise(counts: &[Count]) -> Option<UsualRise> {
    let rises = |kind: Rise| {
        let pairs = counts.windows(2).filter(move |pair| pair[1].rise == kind);
        let rises = pairs.filter_map(|pair| pair[1].value?.checked_sub(pair[0].value?));
        rises.filter(|rise| (1..=MAX_STEP).contains(rise))
    };
    let kind = if rises(Rise::Tick).next().is_some() { Rise::Tick } else { Rise::Unknown };
    let least = rises(kind).min()?;
    let times = rises(kind).filter(|&rise| rise == least).count();
    let shown = times + usize::from(counts[0].value == Some(least));
    let is_believed = match kind {
        _ if least == 1 => true,
        Rise::Tick => 4 * times >= 3 * rises(kind).count(),
        _ => shown > 2,
    };
    if is_believed {
        Some(UsualRise { amount: least, times_shown: shown })
    } else {
        (kind == Rise::Tick).then_some(UsualRise { amount: 1, times_shown: 0 })
    }
}
