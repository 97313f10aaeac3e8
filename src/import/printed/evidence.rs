//! Once processes and clocks are known: which shapes send and receive, and which slots tie the two.

use rustc_hash::FxHashSet;

use super::apply::{Fate, Plan, message_name};
use super::captions::Caption;
use super::fit::{Fit, Move};
use super::kinds;
use super::matching::Matching;
use super::roster::Roster;
use super::rules::{Slot, slots};
use super::run::Run;
use super::tokens::{Class, Name, Token, Vector};
use super::trial::Trial;
use super::words::Sense;
use crate::import::reading::{Kind, Reading, Role};

/// Each slot that is tried costs a matching of the sample.
const MOST_TRIED: usize = 16;

pub fn complete(plan: Plan, readings: &mut [Reading]) {
    let mut evidence = Evidence { plan, readings, tries: 0 };
    evidence.add_lamport_times();
    evidence.add_peers(true);
    evidence.name_kinds();
    evidence.add_stamps();
    evidence.add_message_names();
    evidence.add_peers(false);
    evidence.name_second_lines();
}

struct Evidence<'a> {
    plan: Plan<'a>,
    readings: &'a mut [Reading],
    tries: usize,
}

impl<'a> Evidence<'a> {
    /// The shapes that the user has not corrected, of those kinds.
    fn open(&self, kinds: &[Kind]) -> Vec<usize> {
        let is_open = |&at: &usize| {
            self.plan.shapes.all[at].correction.is_none() && kinds.contains(&self.readings[at].kind)
        };
        (0..self.readings.len()).filter(is_open).collect()
    }

    /// The places in the shape that have no role yet, with the word before each.
    fn free(&self, shape: usize) -> Vec<(usize, Class, Sense)> {
        let (roles, shape) = (&self.readings[shape].roles, &self.plan.shapes.all[shape]);
        let tokens = &self.plan.lines[shape.lines[0]].tokens;
        let free = (0..roles.len()).filter(|&at| roles[at] == Role::None && !shape.mentions[at]);
        free.map(|at| (at, tokens[at].class, shape.cues[at])).collect()
    }

    /// Spares a pass over the sample where no slot is left to explain.
    fn has_free(&self, kinds: &[Kind], classes: &[Class]) -> bool {
        let mut free = self.open(kinds).into_iter().flat_map(|shape| self.free(shape));
        free.any(|slot| classes.contains(&slot.1))
    }

    fn column(&self, shape: usize, at: usize) -> impl Iterator<Item = &'a Token> + use<'a> {
        let plan = self.plan;
        plan.shapes.all[shape].lines.iter().map(move |&line| &plan.lines[line].tokens[at])
    }

    fn trial(&self) -> Trial {
        Trial::of(self.plan, self.readings)
    }

    /// The places of the events that lines of the shape tell of.
    fn events_of(&self, run: &Run, shape: usize) -> Vec<usize> {
        let has_shape = |line: usize| self.plan.shapes.of_line[line] == shape;
        (0..run.events.len())
            .filter(|&at| has_shape(run.events[at].told_by.unwrap_or(run.events[at].line)))
            .collect()
    }

    /// Gives a slot that no word explains a role, if the messages then fit the clocks no worse.
    fn try_role(&mut self, shape: usize, at: usize, role: Role) -> bool {
        self.tries += 1;
        if self.tries > MOST_TRIED {
            return false;
        }
        let fitting = |this: &Self| Matching::of(&this.trial().run).fitting;
        let before = fitting(self);
        self.readings[shape].roles[at] = role;
        let is_kept = fitting(self) >= before.max(2);
        if !is_kept {
            self.readings[shape].roles[at] = Role::None;
        }
        is_kept
    }

    /// For a program that prints both clocks.
    fn add_lamport_times(&mut self) {
        if !self.has_free(&Kind::ALL, &[Class::Number]) || !self.trial().run.has_vectors() {
            return;
        }
        let (original, mut best) = (self.readings.to_vec(), (0, self.readings.to_vec()));
        for (slot, kind) in
            Slot::ALL[2..].iter().flat_map(|&slot| [(slot, Kind::More), (slot, Kind::Event)])
        {
            self.readings.clone_from_slice(&original);
            let mut is_labelled = true;
            for at in self.open(&Kind::ALL) {
                let (shape, reading) = (&self.plan.shapes.all[at], &mut self.readings[at]);
                let found = slot
                    .find(shape, &self.plan.lines[shape.lines[0]])
                    .filter(|_| !shape.is_aside && !shape.is_prompt);
                let Some(time) = found.filter(|&time| reading.roles[time] == Role::None) else {
                    continue;
                };
                if reading.kind.is_event() && reading.kind != Kind::Transfer
                    || shape.cues[time] == Sense::Clock
                {
                    is_labelled &= shape.cues[time] == Sense::Clock;
                    reading.roles[time] = Role::Clock;
                    reading.kind = if reading.kind.is_event() { reading.kind } else { kind };
                }
            }
            if *self.readings == original {
                continue;
            }
            let run = self.trial().run;
            let fit = Fit::of_times(&run);
            let (good, all) = (fit.count(Move::Tick) + fit.count(Move::Jump), run.events.len());
            let is_clock =
                if is_labelled { 2 * good > all } else { good == all && fit.count(Move::Jump) > 0 };
            if is_clock && good > best.0 {
                best = (good, self.readings.to_vec());
            }
        }
        self.readings.clone_from_slice(&best.1);
    }

    /// Peers that are spelled otherwise than the processes, as in “P1 sends to 2”.
    fn add_peers(&mut self, are_labelled: bool) {
        let kinds = [Kind::Send, Kind::Receive, Kind::Event];
        if !self.has_free(&kinds, &[Class::Id, Class::Number, Class::Vector]) {
            return;
        }
        let (story, naming) = (self.plan.tell(self.readings), self.plan.naming);
        let Ok(roster) = Roster::of(&story.events, naming) else { return };
        let is_process = |token: &Token| match token.vector.as_deref() {
            Some(Vector::List(numbers)) => numbers
                .iter()
                .all(|&it| roster.row(Name { number: Some(it), ..Name::default() }).is_some()),
            _ => token.name.number.is_some() && roster.row(naming.name(token)).is_some(),
        };
        for shape in self.open(&kinds) {
            let is_broadcast = self.plan.shapes.all[shape].is_broadcast;
            for (at, class, cue) in self.free(shape) {
                let is_own = |(token, &line): (&Token, &usize)| {
                    story.events.iter().any(|it| {
                        it.line == line && roster.row(naming.name(token)) == roster.row(it.process)
                    })
                };
                let lines = &self.plan.shapes.all[shape].lines;
                let is_possible = (matches!(class, Class::Id | Class::Number)
                    || class == Class::Vector && is_broadcast)
                    && self.readings[shape].place_of(Role::Peer).is_none()
                    && self.column(shape, at).all(is_process)
                    && !self.column(shape, at).zip(lines).take(20).any(is_own);
                let stem_cue = self.plan.shapes.all[shape].cues[at.saturating_sub(1)];
                let is_labelled = cue == Sense::Direction
                    || cue == Sense::Process
                    || stem_cue == Sense::Direction && cue == Sense::None;
                if is_possible && are_labelled && is_labelled {
                    self.readings[shape].roles[at] = Role::Peer;
                } else if is_possible
                    && !are_labelled
                    && cue == Sense::None
                    && self.readings[shape].kind != Kind::Event
                {
                    self.try_role(shape, at, Role::Peer);
                }
            }
        }
    }

    /// For words that are not known: a shape whose clocks jump receives, and one that they jump from sends.
    fn name_kinds(&mut self) {
        if self.open(&[Kind::Event]).is_empty() {
            return;
        }
        let Trial { mut run, fit, .. } = self.trial();
        // A line that gives the clock of another's event has no kind of its own.
        let told = run.events.iter().filter(|it| it.told_by.is_some());
        let seconds: FxHashSet<usize> = told.map(|it| self.plan.shapes.of_line[it.line]).collect();
        let (lines, mut unknown) = (run.lines(), Vec::new());
        for shape in self.open(&[Kind::Event]).into_iter().filter(|at| !seconds.contains(at)) {
            let events = self.events_of(&run, shape);
            // Lines that all look alike say nothing of their kinds.
            let is_whole_line =
                events.first().is_none_or(|&first| lines[run.events[first].row] == events);
            if !is_whole_line && 4 * events.len() < 3 * run.events.len() {
                unknown.push((shape, events));
            }
        }
        for (shape, kind) in kinds::name(&mut run, &fit, &unknown) {
            self.readings[shape].kind = kind;
        }
    }

    /// A value on a receive that is always some send's clock, and not the receiver's own from before.
    fn add_stamps(&mut self) {
        let story = self.plan.tell(self.readings);
        let sends = story.events.iter().filter(|it| matches!(it.kind, Kind::Send | Kind::Event));
        let sent: FxHashSet<_> = sends
            .flat_map(|it| [(it.clocks.lamport, None), (None, it.clocks.vector.as_ref())])
            .collect();
        for shape in self.open(&[Kind::Receive]) {
            for (at, class, cue) in self.free(shape) {
                let is_before =
                    self.column(shape, at).zip(&self.plan.shapes.all[shape].lines).take(20).all(
                        |(token, &line)| {
                            let Some(own) = story
                                .events
                                .iter()
                                .position(|it| it.line == line || it.told_by == Some(line))
                            else {
                                return false;
                            };
                            let last = story.events[..own]
                                .iter()
                                .rfind(|it| it.process == story.events[own].process);
                            last.is_none_or(|it| {
                                token.vector.is_some() && it.clocks.vector == token.vector
                                    || token.value().is_some() && it.clocks.lamport == token.value()
                            }) && (last.is_some()
                                || !sent.contains(&(token.value(), token.vector.as_ref())))
                        },
                    );
                let is_sent =
                    |token: &&Token| sent.contains(&(token.value(), token.vector.as_ref()));
                let lines = self.plan.shapes.all[shape].lines.len();
                let is_possible = Role::Stamp.suits(class)
                    && !is_before
                    && 5 * self.column(shape, at).filter(is_sent).count() >= 4 * lines;
                let has_one = slots(
                    &self.plan.shapes.all[shape],
                    &self.plan.lines[self.plan.shapes.all[shape].lines[0]],
                    class,
                )
                .any(|at| self.readings[shape].roles[at] == Role::Stamp);
                match cue {
                    _ if !is_possible || has_one => {}
                    _ if class == Class::Vector => self.readings[shape].roles[at] = Role::Stamp,
                    Sense::Clock => self.readings[shape].roles[at] = Role::Stamp,
                    Sense::Amount | Sense::Count => {}
                    _ => _ = self.try_role(shape, at, Role::Stamp),
                }
            }
        }
    }

    /// Slots whose values stand in sends and in receives alike.
    fn add_message_names(&mut self) {
        let columns = |kind: Kind| -> Vec<(usize, usize, Vec<Name>)> {
            let is_name = |&(_, class, cue): &(usize, Class, Sense)| {
                matches!(class, Class::Id | Class::FreeText)
                    || class == Class::Number && cue == Sense::Message
            };
            let shapes = self.open(&[kind]).into_iter();
            let free = shapes.flat_map(|shape| {
                self.free(shape).into_iter().filter(is_name).map(move |slot| (shape, slot.0))
            });
            free.map(|(shape, at)| (shape, at, self.column(shape, at).map(message_name).collect()))
                .collect()
        };
        let (sends, receives) = (columns(Kind::Send), columns(Kind::Receive));
        let all = |columns: &[(usize, usize, Vec<Name>)]| -> FxHashSet<Name> {
            columns.iter().flat_map(|it| it.2.clone()).collect()
        };
        let sent = all(&sends);
        let mut is_shared = |columns: Vec<(usize, usize, Vec<Name>)>,
                             others: &FxHashSet<Name>,
                             least: usize| {
            let shared = |names: &[Name]| names.iter().filter(|name| others.contains(name)).count();
            let mut columns: Vec<_> =
                columns.into_iter().filter(|it| 10 * shared(&it.2) >= least * it.2.len()).collect();
            columns.sort_by_key(|it| usize::MAX - it.2.iter().collect::<FxHashSet<_>>().len());
            columns.retain(|&(shape, at, _)| {
                let is_first = self.readings[shape].place_of(Role::Message).is_none();
                is_first.then(|| self.readings[shape].roles[at] = Role::Message).is_some()
            });
            columns
        };
        let received = all(&is_shared(receives, &sent, 9));
        is_shared(sends, &received, 3);
    }

    /// For the user: a line that only ever gives the clock of the event above it is called so.
    fn name_second_lines(&mut self) {
        if self.open(&[Kind::Event]).is_empty() || Caption::of(self.plan, self.readings).is_some() {
            return;
        }
        let Trial { run, fates, .. } = self.trial();
        let second: FxHashSet<usize> = run
            .events
            .iter()
            .filter(|it| it.told_by.is_some_and(|line| line < it.line))
            .map(|it| it.line)
            .collect();
        for at in self.open(&[Kind::Event]) {
            let lines = &self.plan.shapes.all[at].lines;
            let is_whole = self.plan.lines.len() == fates.len()
                && lines.iter().all(|line| second.contains(line));
            if is_whole
                && self.plan.lines.len() < 300
                && lines.iter().all(|&line| fates[line] == Fate::Event)
            {
                self.readings[at].kind = Kind::More;
            }
        }
    }
}
