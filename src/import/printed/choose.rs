//! Chooses the reading: tries the few plausible ones on a sample, and keeps the one under which the
//! run makes most sense.

use super::apply::{Fate, Owner, Plan, Told};
use super::fit::{Fit, Move};
use super::lines::Line;
use super::matching::Matching;
use super::roster::Roster;
use super::run::{Entry, Run};
use super::shapes::Shape;
use super::tokens::{Class, Name, Vector};
use super::words::{Sense, Word};
use crate::import::reading::{Correction, Kind, Reading, Role};

/// Rarer shapes than this many keep the reading that the rule gives them.
const MOST_REFINED: usize = 24;

/// A first guess at every shape at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    /// Whether the first process that a line with a clock names is its own.
    pub names_itself: bool,
    pub clock: Slot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    LastVector,
    FirstVector,
    /// The last number that a word calls a clock.
    Labelled,
    FirstLabelled,
    LastNumber,
    /// From 0, among those that name no process.
    Number(usize),
}

impl Slot {
    pub const ALL: [Self; 8] = [
        Self::LastVector,
        Self::FirstVector,
        Self::Labelled,
        Self::FirstLabelled,
        Self::LastNumber,
        Self::Number(0),
        Self::Number(1),
        Self::Number(2),
    ];

    pub fn find(self, shape: &Shape, line: &Line) -> Option<usize> {
        let of_class = |class: Class| clock_slots(shape, line, class);
        let labelled =
            |cue: Sense| of_class(Class::Number).filter(move |&at| shape.cues[at] == cue);
        match self {
            Self::LastVector => of_class(Class::Vector).last(),
            Self::FirstVector => of_class(Class::Vector).next(),
            Self::Labelled => {
                labelled(Sense::Clock).last().or_else(|| labelled(Sense::Time).last())
            }
            Self::FirstLabelled => {
                labelled(Sense::Clock).next().or_else(|| labelled(Sense::Time).next())
            }
            Self::LastNumber => of_class(Class::Number).last(),
            Self::Number(place) => of_class(Class::Number).nth(place),
        }
    }

    pub fn class(self) -> Class {
        if matches!(self, Self::LastVector | Self::FirstVector) {
            Class::Vector
        } else {
            Class::Number
        }
    }
}

/// The tokens of that class that name no process.
pub fn slots<'a>(
    shape: &'a Shape,
    line: &'a Line,
    class: Class,
) -> impl Iterator<Item = usize> + 'a {
    (0..shape.mentions.len())
        .filter(move |&at| line.tokens[at].class == class && !shape.mentions[at])
}

fn clock_slots<'a>(
    shape: &'a Shape,
    line: &'a Line,
    class: Class,
) -> impl Iterator<Item = usize> + 'a {
    slots(shape, line, class).filter(move |&at| {
        !shape.is_old[at] && (class == Class::Vector || shape.cues[at] != Sense::Amount)
    })
}

fn mentions(shape: &Shape) -> Vec<usize> {
    (0..shape.mentions.len()).filter(|&at| shape.mentions[at]).collect()
}

/// With that token as the line's own process, and the other processes that it names as peers.
fn with_process(reading: &Reading, shape: &Shape, own: Option<usize>) -> Reading {
    let mut reading = reading.with(Role::Process, None).with(Role::Peer, None);
    for at in mentions(shape) {
        reading.roles[at] = match reading.kind {
            _ if Some(at) == own => Role::Process,
            Kind::Local | Kind::Heading | Kind::Nothing => Role::None,
            _ => Role::Peer,
        };
    }
    reading
}

impl Rule {
    pub fn readings(self, plan: Plan, corrections: &[Correction]) -> Vec<Reading> {
        let reading = |shape: &Shape| match shape.correction {
            Some(place) => corrections[place].reading.clone(),
            None => self.reading(shape, plan),
        };
        plan.shapes.all.iter().map(reading).collect()
    }

    fn reading(self, shape: &Shape, plan: Plan) -> Reading {
        let line = &plan.lines[shape.lines[0]];
        let clock = self.clock.find(shape, line).filter(|_| !shape.is_aside && !shape.is_prompt);
        let (worded, first) = (shape.kinds.first().copied(), mentions(shape).first().copied());
        let next = shape.lines[0] + 1;
        let is_before_value = plan.lines.get(next).is_some_and(|line| {
            self.clock.find(&plan.shapes.all[plan.shapes.of_line[next]], line).is_some()
        });
        let kind = match (worded, clock, first) {
            _ if shape.is_prompt => Kind::Nothing,
            // Help and banners have such words too.
            (Some(_), None, None)
                if shape.lines.len() == 1
                    && plan.owner != Owner::File
                    && !is_before_value
                    && next < plan.lines.len() =>
            {
                Kind::Nothing
            }
            (Some(kind), ..) => kind,
            (None, Some(_), _) => Kind::Event,
            // It may tell of a message, whose clock the next line gives.
            (None, None, _) if mentions(shape).len() > 1 && !shape.is_aside && is_before_value => {
                Kind::Event
            }
            (None, None, Some(_)) if plan.owner == Owner::Above => Kind::Heading,
            _ => Kind::Nothing,
        };
        let own = first.filter(|_| self.names_itself || kind == Kind::Heading);
        let mut reading = with_process(
            &Reading { kind, roles: vec![Role::None; shape.mentions.len()] },
            shape,
            own,
        );
        // “P1 works, and P1’s clock is 3” has no peer.
        let is_own_again = |at: usize| {
            shape.lines.iter().take(8).all(|&place| {
                let name = |at: usize| plan.naming.name(&plan.lines[place].tokens[at]);
                own.map(name).or(plan
                    .files
                    .get(plan.lines[place].file)
                    .copied()
                    .filter(|_| plan.owner == Owner::File))
                    == Some(name(at))
            })
        };
        for at in mentions(shape).into_iter().filter(|&at| Some(at) != own) {
            if is_own_again(at) {
                reading.roles[at] = Role::None;
            }
        }
        reading.with(Role::Clock, clock)
    }
}

/// A reading, applied.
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

/// Tries other readings of one shape at a time, and keeps each that does better.
pub fn refine(plan: Plan, rule: Rule, readings: &mut [Reading]) {
    let mut order: Vec<usize> =
        (0..readings.len()).filter(|&at| plan.shapes.all[at].correction.is_none()).collect();
    order.sort_by_key(|&at| usize::MAX - plan.shapes.all[at].lines.len());
    order.retain(|&at| {
        readings[at].kind != Kind::Nothing
            || plan.shapes.all[at].is_aside && !plan.shapes.all[at].is_prompt
    });
    order.truncate(MOST_REFINED);
    order.iter().for_each(|&at| leave_out_echo(plan, readings, at));
    let mut best = Trial::of(plan, readings).score;
    for _ in 0..2 {
        let before = best;
        for &at in &order {
            let shape = &plan.shapes.all[at];
            let is_nameless = |&place: &usize| {
                plan.shapes
                    .of_line
                    .get(place + 1)
                    .is_some_and(|&next| mentions(&plan.shapes.all[next]).is_empty())
            };
            let has_second_line = rule.names_itself
                && shape.lines.iter().all(is_nameless)
                && is_followed(plan, rule, shape, 1);
            for other in alternatives(plan, rule, shape, &readings[at]) {
                let kept = std::mem::replace(&mut readings[at], other);
                let score = Trial::of(plan, readings).score;
                let is_idle = kept.kind == Kind::Heading && readings[at].kind == Kind::Nothing;
                let toll = toll(&kept, &readings[at], has_second_line) * shape.lines.len() as i64;
                if score > best + toll || is_idle && score == best {
                    best = score;
                } else {
                    readings[at] = kept;
                }
            }
        }
        if best == before {
            break;
        }
    }
}

/// Whether, so many lines on, there is nearly always a value and no word of what happened.
fn is_followed(plan: Plan, rule: Rule, shape: &Shape, by: usize) -> bool {
    let has_value = |&&place: &&usize| {
        plan.lines.get(place + by).is_some_and(|line| {
            let next = &plan.shapes.all[plan.shapes.of_line[place + by]];
            let is_plain =
                next.kinds.is_empty() && !std::ptr::eq(next, shape) && mentions(next).len() < 2;
            is_plain && rule.clock.find(next, line).is_some()
        })
    };
    10 * shape.lines.iter().filter(has_value).count() >= 9 * shape.lines.len()
}

/// What each line must gain by a change. Small gains come by chance, and can hide a program's fault.
fn toll(old: &Reading, new: &Reading, has_second_line: bool) -> i64 {
    let process = |reading: &Reading| reading.place_of(Role::Process);
    let has_clock = |reading: &Reading| reading.place_of(Role::Clock).is_some();
    match new.kind {
        Kind::Transfer => 12,
        // The next line always has a value, so this one's is likelier the stamp.
        kind if has_second_line && kind.is_event() && has_clock(old) != has_clock(new) => {
            if has_clock(new) {
                25
            } else {
                -25
            }
        }
        _ if process(old).is_some() && process(old) != process(new) => 7,
        _ => 0,
    }
}

/// A line that always says again what the event before it said, perhaps under another name.
fn leave_out_echo(plan: Plan, readings: &mut [Reading], at: usize) {
    let clock = |place: usize| {
        let reading = &readings[plan.shapes.of_line[place]];
        let token = reading.slots(&plan.lines[place], Role::Clock).next()?;
        Some((token.value(), &token.vector)).filter(|_| reading.kind.is_event())
    };
    let echoes = |&place: &usize| {
        let before = place.checked_sub(1).filter(|&before| plan.shapes.of_line[before] != at);
        before.is_some_and(|before| clock(before).is_some() && clock(before) == clock(place))
    };
    let lines = &plan.shapes.all[at].lines;
    if readings[at].kind == Kind::Event && lines.len() > 3 && lines.iter().all(echoes) {
        readings[at] = readings[at].as_kind(Kind::More).with(Role::Process, None);
    }
}

fn alternatives(plan: Plan, rule: Rule, shape: &Shape, reading: &Reading) -> Vec<Reading> {
    let line = &plan.lines[shape.lines[0]];
    let (names, clocks) = (
        mentions(shape),
        slots(shape, line, rule.clock.class())
            .filter(|&at| shape.cues[at] != Sense::Amount)
            .collect::<Vec<usize>>(),
    );
    let clock = reading.place_of(Role::Clock);
    let nothing = reading.as_kind(Kind::Nothing);
    if matches!(reading.kind, Kind::Heading | Kind::Nothing) {
        // “Finished a task” is an event after all.
        let as_event = reading.as_kind(Kind::Event).with(Role::Clock, rule.clock.find(shape, line));
        let is_likely = shape.is_aside
            && !shape.is_summary
            && as_event.place_of(Role::Clock).is_some()
            && shape.lines.len() > 1;
        return [Some(nothing), is_likely.then_some(as_event)]
            .into_iter()
            .flatten()
            .filter(|it| it != reading)
            .collect();
    }
    if reading.kind == Kind::Transfer {
        return Vec::new();
    }
    let mut others = Vec::new();
    let is_by_file = plan.owner == Owner::File && plan.files.len() > 1;
    // A line that starts with a name is that process's own.
    let is_first = |at: usize| {
        line.tokens[..at]
            .iter()
            .all(|it| it.class != Class::Word || it.name.stem == line.tokens[at].name.stem)
    };
    let may_be_peer = reading.kind != Kind::Local
        && matches!(names[..], [only] if !is_first(only) || !rule.names_itself);
    // Every event may be called work. Where receives name their senders, “prints a receipt” is none.
    let is_loose_word = reading.kind == Kind::Local
        && 2 * shape.lines.len() > plan.lines.len()
        && plan.shapes.all.iter().all(|it| !it.kinds.contains(&Kind::Receive))
        || reading.kind == Kind::Receive
            && plan.shapes.all.iter().any(|it| {
                it.kinds.first() == Some(&Kind::Receive) && mentions(it).len() > names.len()
            });
    let kinds = shape.kinds.iter().copied().chain((is_loose_word).then_some(Kind::Event));
    for kind in kinds.chain([reading.kind]) {
        for own in names
            .iter()
            .take(if is_by_file { 0 } else { 3 })
            .copied()
            .map(Some)
            .chain(may_be_peer.then_some(None))
        {
            others.push(with_process(&reading.as_kind(kind), shape, own));
        }
        others.push(reading.as_kind(kind));
    }
    let possible = clock_slots(shape, line, rule.clock.class());
    others.extend(possible.take(6).map(|at| reading.with(Role::Clock, Some(at))));
    // A line that says what happened and calls a value its clock stays, however wrong that is.
    let is_sure = !shape.kinds.is_empty()
        && clock.is_some_and(|at| {
            line.tokens[at].class == Class::Vector || shape.cues[at] == Sense::Clock
        });
    // The value may be the stamp, or the clock from before, with the new one on the next line.
    let is_followed = |by: usize| is_followed(plan, rule, shape, by);
    let value = |line: &Line, at: Option<usize>| {
        at.map(|at| (line.tokens[at].value(), line.tokens[at].vector.clone()))
    };
    let is_echoed = |&place: &usize| {
        plan.lines.get(place + 1).is_some_and(|next| {
            let shape = &plan.shapes.all[plan.shapes.of_line[place + 1]];
            value(next, rule.clock.find(shape, next)) == value(&plan.lines[place], clock)
        })
    };
    if is_followed(1) && !shape.lines.iter().all(is_echoed)
        || reading.kind == Kind::Receive
        || !is_sure && reading.kind != Kind::Event
    {
        others.push(reading.with(Role::Clock, None));
    }
    if let [sender, .., receiver] = names[..] {
        let ends =
            clocks.first().copied().zip(clocks.last().copied()).filter(|ends| ends.0 != ends.1);
        let transfer = |from, to, ends: Option<(usize, usize)>| {
            let bare =
                Reading { kind: Kind::Transfer, roles: vec![Role::None; reading.roles.len()] };
            let named = bare.with(Role::Process, Some(from)).with(Role::Peer, Some(to));
            named.with(Role::Clock, ends.map(|it| it.0)).with(Role::Stamp, ends.map(|it| it.1))
        };
        let has_receives = plan
            .shapes
            .all
            .iter()
            .any(|it| it.kinds.first() == Some(&Kind::Receive) && it.lines != shape.lines);
        let has_sends = plan
            .shapes
            .all
            .iter()
            .any(|it| it.kinds.first() == Some(&Kind::Send) && it.lines != shape.lines);
        let has_other_end = plan.shapes.all.iter().any(|it| {
            it.lines != shape.lines
                && it.lines.len() > 2
                && mentions(it).len() > 1
                && rule.clock.find(it, &plan.lines[it.lines[0]]).is_some()
        });
        let is_printed_elsewhere = |at: usize| {
            let (vector, others) = (
                &line.tokens[at].vector,
                plan.lines.iter().filter(|other| other.tokens.len() != line.tokens.len()),
            );
            vector.is_some()
                && others.flat_map(|other| &other.tokens).any(|it| it.vector == *vector)
        };
        let has_other_end = has_other_end || clocks.iter().copied().any(is_printed_elsewhere);
        if !has_receives
            && !has_sends
            && !has_other_end
            && (ends.is_some() || clocks.is_empty() && is_followed(1) && is_followed(2))
        {
            others.extend([transfer(sender, receiver, ends), transfer(receiver, sender, ends)]);
            others.push(transfer(receiver, sender, ends.map(|(first, last)| (last, first))));
        }
    }
    others.extend((!is_sure).then_some(nothing));
    let mut distinct: Vec<Reading> = Vec::new();
    for other in others {
        if other != *reading && !distinct.contains(&other) {
            distinct.push(other);
        }
    }
    distinct
}
