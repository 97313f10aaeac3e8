//! How much sense a run makes. A wrong program must still be read rightly, so nothing is demanded.

use rustc_hash::FxHashMap;

use super::pace;
use super::run::{Entry, Run};
use crate::import::reading::Kind;

/// How an event's clock stands to the one before it on its process.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// One tick, and no news.
    Tick,
    /// It has learnt what another process's event knew.
    Jump,
    /// It has risen by something that no event explains.
    Rise,
    Stay,
    Fall,
    NoClock,
}

pub struct Fit {
    /// By event.
    pub moves: Vec<Move>,
    /// By event: whether some jump needs it as its send.
    pub is_cause: Vec<bool>,
    /// In tenths. A start or a step of its own can explain away a number that is no clock.
    oddness: i64,
}

impl Fit {
    pub fn of(run: &Run) -> Self {
        Self::following(
            run,
            if run.has_vectors() { Self::follow_vectors } else { Self::follow_times },
        )
    }

    pub fn of_times(run: &Run) -> Self {
        Self::following(run, Self::follow_times)
    }

    fn following(run: &Run, follow: fn(&mut Self, &Run)) -> Self {
        let count = run.events.len();
        let mut fit =
            Self { moves: vec![Move::NoClock; count], is_cause: vec![false; count], oddness: 0 };
        follow(&mut fit, run);
        fit
    }

    fn follow_times(&mut self, run: &Run) {
        let paces = pace::of(run);
        let mut sends = FxHashMap::<u64, Vec<usize>>::default();
        for (place, event) in run
            .events
            .iter()
            .enumerate()
            .filter(|it| !matches!(it.1.kind, Kind::Receive | Kind::Local))
        {
            event.clocks.lamport.inspect(|&time| sends.entry(time).or_default().push(place));
        }
        let lines = run.lines();
        for (pace, line) in paces.iter().zip(&lines) {
            let is_shared = paces.iter().all(|other| other.start == pace.start);
            self.oddness += if is_shared || pace.start == Some(0) { 0 } else { 35 };
            self.oddness += if pace.step == 1 { 0 } else { 3 * line.len() as i64 };
        }
        // Numbers that start anywhere are ports or prices, and one alone shows no start of its own.
        let is_stray = |place: usize, time: u64, step: u64| {
            let event = &run.events[place];
            let is_alone = lines[event.row].len() == 1 && event.kind == Kind::Event;
            lines[event.row][0] == place
                && paces[event.row].start.is_none_or(|start| start + step == time)
                && (time > 1_000 || is_alone && time > step)
        };
        let mut clocks: Vec<Option<u64>> = paces.iter().map(|pace| pace.start).collect();
        for (place, event) in run.events.iter().enumerate() {
            let (step, before) = (paces[event.row].step, clocks[event.row]);
            let Some(time) = event.clocks.lamport else {
                clocks[event.row] = before.map(|before| before + step);
                continue;
            };
            clocks[event.row] = Some(time);
            let sent_at = |back: u64| sends.get(&time.checked_sub(back)?);
            let causes = sent_at(step).into_iter().chain(sent_at(1).filter(|_| step > 1)).flatten();
            let causes: Vec<usize> =
                causes.copied().filter(|&it| run.events[it].row != event.row).take(4).collect();
            self.moves[place] = match before {
                _ if is_stray(place, time, step) => Move::Rise,
                Some(before) if time < before => Move::Fall,
                Some(before) if time == before => Move::Stay,
                Some(before) if time != before + step && causes.is_empty() => Move::Rise,
                Some(before) if time != before + step => Move::Jump,
                _ => Move::Tick,
            };
            if let (Move::Jump, [only]) = (self.moves[place], &causes[..]) {
                self.is_cause[*only] = true;
            }
        }
    }

    fn follow_vectors(&mut self, run: &Run) {
        let own = |event: &Entry| Some((event.row, event.clocks.vector.as_ref()?[event.row]));
        let places: FxHashMap<(usize, u32), usize> =
            run.events.iter().zip(0..).filter_map(|(it, place)| Some((own(it)?, place))).collect();
        let step = vector_step(run);
        let zeros = vec![0; run.processes.len()];
        let mut clocks: Vec<(&[u32], u32)> = vec![(&zeros, 1); run.processes.len()];
        for (place, event) in run.events.iter().enumerate() {
            let (before, ticks) = clocks[event.row];
            let Some(vector) = &event.clocks.vector else {
                clocks[event.row].1 += 1;
                continue;
            };
            clocks[event.row] = (vector, 1);
            let news =
                || (0..vector.len()).filter(|&row| row != event.row && vector[row] > before[row]);
            let is_first = std::ptr::eq(before, &zeros[..]);
            let has_ticked = vector[event.row].checked_sub(before[event.row]) == Some(ticks * step)
                || is_first && (1..=step + 1).contains(&vector[event.row]);
            self.moves[place] = match news().next() {
                _ if vector.iter().zip(before).any(|(now, then)| now < then) => Move::Fall,
                _ if vector == before => Move::Stay,
                Some(_) if has_ticked => Move::Jump,
                None if has_ticked => Move::Tick,
                _ => Move::Rise,
            };
            let sends = news().filter_map(|row| places.get(&(row, vector[row])).copied());
            if let Some(send) = sends.max_by_key(|&send| run.events[send].clocks.size()) {
                self.is_cause[send] = true;
            }
        }
    }

    /// In tenths. A receive is where programs go wrong, so nothing that it does counts against a reading.
    pub fn score(&self, run: &Run) -> i64 {
        let worth = |(event, step): (&Entry, &Move)| {
            let points = match (event.kind, step) {
                (_, Move::NoClock) => -5,
                (Kind::Receive, Move::Jump) => 30,
                (Kind::Receive, Move::Tick) => 16,
                (Kind::Receive, Move::Rise | Move::Stay) => 7,
                (Kind::Receive, Move::Fall) => 2,
                (_, Move::Tick) => 20,
                (Kind::Event, Move::Jump) => 22,
                (Kind::Send, Move::Stay) => 8,
                (_, Move::Jump | Move::Rise | Move::Stay) => -5,
                (_, Move::Fall) => -20,
            };
            // Vectors that fit are far less likely to do so by chance.
            points
                + if event.clocks.vector.is_some()
                    && points > 0
                    && (event.kind, step) != (Kind::Send, &Move::Stay)
                {
                    15
                } else {
                    0
                }
        };
        run.events.iter().zip(&self.moves).map(worth).sum::<i64>()
            - 10 * run.processes.len() as i64
            - self.oddness
    }

    pub fn count(&self, wanted: Move) -> usize {
        self.moves.iter().filter(|&&step| step == wanted).count()
    }
}

/// What every event that is known not to receive adds to its own entry, or else 1.
fn vector_step(run: &Run) -> u32 {
    let mut last = vec![None; run.processes.len()];
    let mut rises = run.events.iter().filter_map(|event| {
        let own = event.clocks.vector.as_ref()?[event.row];
        let rise = own.checked_sub(last[event.row].replace(own)?);
        matches!(event.kind, Kind::Local | Kind::Send).then_some(rise)
    });
    let first = rises.next().flatten().filter(|step| (1..=1_000).contains(step));
    first.filter(|_| rises.all(|rise| rise == first)).unwrap_or(1)
}
