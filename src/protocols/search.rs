//! “Find a failing run”, a few seeds at a time so that the page never stalls.

use super::{ProtocolRun, Setup};
use crate::diagram::Time;
use crate::diagram::words::counted;

const MAX_TRIES: usize = 1_000;
/// How many more seeds are tried after the first failure, in the hope of a shorter run.
const EXTRA_TRIES: usize = 60;

/// It varies the seed alone. The settings and switches stay, and drags and drops are left out.
#[derive(Clone, Debug, PartialEq)]
pub struct Search {
    setup: Setup,
    tried: usize,
    max_tries: usize,
    best: Option<(Length, ProtocolRun)>,
}

/// How much of a failing run a student has to read. The fields are compared in this order.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
struct Length {
    events: usize,
    /// When all the events of the first failure have happened.
    fails_at: Time,
    ends_at: Time,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Progress {
    Searching,
    Found(ProtocolRun),
    NoneFound,
}

impl Search {
    /// It starts after the run's own seed, so that searching again finds another.
    pub fn of(run: &ProtocolRun) -> Self {
        Self { setup: run.setup().undisturbed(), tried: 0, max_tries: MAX_TRIES, best: None }
    }

    /// Tries at most that many more seeds.
    pub fn step(&mut self, seeds: usize) -> Progress {
        for _ in 0..seeds {
            if self.tried == self.max_tries {
                break;
            }
            self.tried += 1;
            let seed = self.setup.seed.wrapping_add(self.tried as u32);
            let Ok(run) = ProtocolRun::of(self.setup.reseeded(seed)) else { continue };
            let Some(length) = failing_length(&run) else { continue };
            self.max_tries = self.max_tries.min(self.tried + EXTRA_TRIES);
            if self.best.as_ref().is_none_or(|(shortest, _)| length < *shortest) {
                self.best = Some((length, run));
            }
        }
        match &self.best {
            _ if self.tried < self.max_tries => Progress::Searching,
            Some((_, run)) => Progress::Found(run.clone()),
            None => Progress::NoneFound,
        }
    }

    /// A sentence on how far it has got, with the number of runs tried.
    pub fn report(&self) -> String {
        let runs = counted(self.tried, "run");
        match &self.best {
            _ if self.tried < self.max_tries => format!("Tried {runs} so far."),
            Some((_, run)) => {
                format!(
                    "Tried {runs}. Seed {} gives the shortest run that fails.",
                    run.setup().seed
                )
            }
            None => format!("Tried {runs}, and every property held in all of them."),
        }
    }
}

fn failing_length(run: &ProtocolRun) -> Option<Length> {
    let diagram = run.diagram();
    let end = diagram.span().map_or(0, |(_, end)| end);
    let failures = run.properties().iter().filter_map(|property| property.failure.as_ref());
    let complete = failures.map(|failure| {
        failure.events.iter().map(|&event| diagram.time(event)).max().unwrap_or(end)
    });
    Some(Length { events: diagram.event_count(), fails_at: complete.min()?, ends_at: end })
}
