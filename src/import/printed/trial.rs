//! Applies a reading, and scores how much sense the run makes under it.

use rustc_hash::FxHashSet;

use super::apply::{Fate, Owner, Plan};
use super::fit::{Fit, Move};
use super::matching::Matching;
use super::roster::Roster;
use super::run::{Entry, Run};
use super::tokens::{Name, Vector};
use super::told::Told;
use super::words::{Sense, Word};
use crate::import::reading::{Kind, Reading, Role};

pub struct Trial {
    pub run: Run,
    pub fit: Fit,
    pub fates: Vec<Fate>,
    /// By row.
    pub names: Vec<Option<Name>>,
    pub was_reordered: bool,
    pub score: i64,
}

impl Trial {
    pub fn of(plan: Plan, readings: &[Reading]) -> Self {
        let story = plan.tell(readings);
        let roster = Roster::of(&story.events, plan.naming);
        let (mut run, names) =
            roster.map(|it| (it.run(&story.events, plan.naming), it.names)).unwrap_or_default();
        let was_reordered = run.restore_order();
        let fit = Fit::of(&run);
        let mut score = fit.score(&run);
        let is_busy: Vec<bool> = run.lines().iter().map(|line| !line.is_empty()).collect();
        // A vector has an entry for each process.
        let width = |told: &Told| match told.clocks.vector.as_deref() {
            Some(Vector::List(entries)) => entries.len(),
            _ => usize::MAX,
        };
        score -= 10 * story.events.iter().filter(|told| width(told) < names.len()).count() as i64;
        let first_lines: FxHashSet<usize> =
            run.events.iter().filter_map(|it| Some(plan.shapes.of_line[it.told_by?])).collect();
        let label_of = |event: &Entry| {
            let reading = &readings[plan.shapes.of_line[event.line]];
            let token = reading.slots(&plan.lines[event.line], Role::Clock).next()?;
            Some(token.name.stem).filter(|&word| word != Word::NONE)
        };
        let first_of = |kind: Kind| run.events.iter().find(|event| event.kind == kind);
        let label = [Kind::Local, Kind::Event, Kind::Send]
            .into_iter()
            .find_map(first_of)
            .and_then(label_of);
        for (event, step) in run.events.iter().zip(&fit.moves) {
            let shape = plan.shapes.of_line[event.line];
            let cue =
                readings[shape].place_of(Role::Clock).map(|at| plan.shapes.all[shape].cues[at]);
            score += match cue {
                _ if event.clocks.vector.is_some() => 0,
                // On a receive, either word may as well mean the stamp.
                Some(Sense::Clock | Sense::Time) if event.kind == Kind::Receive => 8,
                Some(Sense::Clock)
                    if matches!(step, Move::Tick | Move::Jump) || event.kind != Kind::Event =>
                {
                    10
                }
                Some(Sense::Time) => 4,
                // “Event 3” alone only counts.
                Some(Sense::Count) if plan.lines[event.line].tokens.len() == 2 => -30,
                Some(Sense::Count | Sense::Direction | Sense::Message | Sense::Process) => -15,
                _ => 0,
            };
            // A program calls its clock by one word, which tells it from the stamp.
            let is_called_so = label.is_some() && label_of(event) == label;
            score += if event.kind == Kind::Receive && is_called_so { 10 } else { 0 };
            // Where only some lines of a shape find their clocks, it is by chance.
            score -= if *step == Move::NoClock && first_lines.contains(&shape) { 25 } else { 0 };
            // Two lines that make one event count for about as much as two events would.
            score += if event.told_by.is_some_and(|line| story.fates[line] == Fate::Part) {
                22
            } else {
                0
            };
            // Any line that names its process is better evidence.
            let is_unnamed =
                plan.owner == Owner::OwnEntry || plan.owner == Owner::File && plan.files.len() == 1;
            score -= if is_unnamed { 5 } else { 0 };
            score += match event.peers[..] {
                [peer] if peer == event.row => -12,
                [peer, ..] if !is_busy[peer] => -3,
                [_, ..] if event.kind != Kind::Event => 3,
                _ => 0,
            };
        }
        Self { run, fit, fates: story.fates, names, was_reordered, score }
    }

    /// Slower, and so only for choosing among the best.
    pub fn score_with_messages(&self) -> i64 {
        let Matching { links, unsent, .. } = Matching::of(&self.run);
        self.score + 4 * links.len() as i64 - 12 * unsent.len() as i64
    }
}
