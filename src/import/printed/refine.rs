//! Improves on a first guess, one shape at a time.

use super::apply::{Owner, Plan};
use super::rules::{Rule, clock_slots, mentions, slots, with_process};
use super::shapes::Shape;
use super::tokens::Class;
use super::trial::Trial;
use super::words::Sense;
use crate::import::reading::{Kind, Reading, Role};

/// Rarer shapes than this many keep the reading that the rule gives them.
const MOST_REFINED: usize = 24;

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
            for other in alternatives(plan, rule, shape, &readings[at]) {
                let kept = std::mem::replace(&mut readings[at], other);
                let score = Trial::of(plan, readings).score;
                let is_idle = kept.kind == Kind::Heading && readings[at].kind == Kind::Nothing;
                let toll =
                    toll(plan, rule, shape, [&kept, &readings[at]]) * shape.lines.len() as i64;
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
fn toll(plan: Plan, rule: Rule, shape: &Shape, [old, new]: [&Reading; 2]) -> i64 {
    let process = |reading: &Reading| reading.place_of(Role::Process);
    let has_clock = |reading: &Reading| reading.place_of(Role::Clock).is_some();
    let has_vector =
        has_clock(old) && slots(shape, &plan.lines[shape.lines[0]], Class::Vector).count() == 1;
    let is_next_nameless = |&place: &usize| {
        plan.shapes
            .of_line
            .get(place + 1)
            .is_some_and(|&next| mentions(&plan.shapes.all[next]).is_empty())
    };
    let has_second_line = rule.names_itself
        && shape.lines.iter().all(is_next_nameless)
        && is_followed(plan, rule, shape, 1);
    match new.kind {
        Kind::Transfer => 12,
        Kind::Nothing if has_vector && process(old).is_some() => 10,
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
    // A line that says what happened and calls a value its clock stays, however wrong that is.
    let is_clock =
        |at: usize| line.tokens[at].class == Class::Vector || shape.cues[at] == Sense::Clock;
    let is_sure = !shape.kinds.is_empty() && reading.place_of(Role::Clock).is_some_and(is_clock);
    let nothing = reading.as_kind(Kind::Nothing);
    let others = match reading.kind {
        Kind::Transfer => Vec::new(),
        Kind::Heading | Kind::Nothing => {
            // “Finished a task” is an event after all.
            let clock =
                rule.clock.find(shape, line).filter(|_| shape.is_aside && !shape.is_summary);
            [nothing]
                .into_iter()
                .chain(clock.map(|at| reading.as_kind(Kind::Event).with(Role::Clock, Some(at))))
                .collect()
        }
        _ => [
            other_kinds_and_processes(plan, rule, shape, reading),
            other_clocks(plan, rule, shape, reading, is_sure),
            transfers(plan, rule, shape),
            Vec::from_iter((!is_sure).then_some(nothing)),
        ]
        .concat(),
    };
    let mut distinct: Vec<Reading> = Vec::new();
    for other in others {
        if other != *reading && !distinct.contains(&other) {
            distinct.push(other);
        }
    }
    distinct
}

fn other_kinds_and_processes(
    plan: Plan,
    rule: Rule,
    shape: &Shape,
    reading: &Reading,
) -> Vec<Reading> {
    let (tokens, names) = (&plan.lines[shape.lines[0]].tokens, mentions(shape));
    let is_by_file = plan.owner == Owner::File && plan.files.len() > 1;
    let mut owners: Vec<Option<usize>> =
        names.iter().take(if is_by_file { 0 } else { 3 }).copied().map(Some).collect();
    // A line that starts with a name is that process's own.
    let is_first = |at: usize| {
        tokens[..at]
            .iter()
            .all(|it| it.class != Class::Word || it.name.stem == tokens[at].name.stem)
    };
    if reading.kind != Kind::Local
        && matches!(names[..], [only] if !is_first(only) || !rule.names_itself)
    {
        owners.push(None);
    }
    let mut receives = plan.shapes.all.iter().filter(|it| it.kinds.first() == Some(&Kind::Receive));
    let is_loose_word = match reading.kind {
        // Every event may be called work.
        Kind::Local => 2 * shape.lines.len() > plan.lines.len() && receives.next().is_none(),
        // Where receives name their senders, “prints a receipt” is none.
        Kind::Receive => receives.any(|other| mentions(other).len() > names.len()),
        _ => false,
    };
    let kinds = shape
        .kinds
        .iter()
        .copied()
        .chain(is_loose_word.then_some(Kind::Event))
        .chain([reading.kind]);
    let mut others = Vec::new();
    for other in kinds.map(|kind| reading.as_kind(kind)) {
        others.extend(owners.iter().map(|&own| with_process(&other, shape, own)));
        others.push(other);
    }
    others
}

fn other_clocks(
    plan: Plan,
    rule: Rule,
    shape: &Shape,
    reading: &Reading,
    is_sure: bool,
) -> Vec<Reading> {
    let places =
        clock_slots(shape, &plan.lines[shape.lines[0]], rule.clock.class()).take(6).map(Some);
    let value = |place: usize, at: Option<usize>| {
        at.map(|at| &plan.lines[place].tokens[at]).map(|it| (it.value(), &it.vector))
    };
    let is_echoed = |&place: &usize| {
        let next = plan.lines.get(place + 1).and_then(|next| {
            rule.clock.find(&plan.shapes.all[plan.shapes.of_line[place + 1]], next)
        });
        next.is_some() && value(place + 1, next) == value(place, reading.place_of(Role::Clock))
    };
    // The value may be the stamp, or the clock from before, with the new one on the next line.
    let may_have_none = is_followed(plan, rule, shape, 1) && !shape.lines.iter().all(is_echoed)
        || reading.kind == Kind::Receive
        || !is_sure && reading.kind != Kind::Event;
    places
        .chain(may_have_none.then_some(None))
        .map(|place| reading.with(Role::Clock, place))
        .collect()
}

/// The ways to read a line as both ends of a message, unless other lines tell of those.
fn transfers(plan: Plan, rule: Rule, shape: &Shape) -> Vec<Reading> {
    let (line, [sender, .., receiver]) = (&plan.lines[shape.lines[0]], &mentions(shape)[..]) else {
        return Vec::new();
    };
    let clocks: Vec<usize> = slots(shape, line, rule.clock.class())
        .filter(|&at| shape.cues[at] != Sense::Amount)
        .collect();
    let is_an_end = |other: &Shape| {
        let has_both = other.lines.len() > 2
            && mentions(other).len() > 1
            && rule.clock.find(other, &plan.lines[other.lines[0]]).is_some();
        !std::ptr::eq(other, shape)
            && (has_both || matches!(other.kinds.first(), Some(Kind::Send | Kind::Receive)))
    };
    let is_printed_elsewhere = |&at: &usize| {
        let others = plan.lines.iter().filter(|other| other.tokens.len() != line.tokens.len());
        others
            .flat_map(|other| &other.tokens)
            .any(|it| it.vector.is_some() && it.vector == line.tokens[at].vector)
    };
    let (first, last) = match clocks[..] {
        _ if plan.shapes.all.iter().any(is_an_end) || clocks.iter().any(is_printed_elsewhere) => {
            return Vec::new();
        }
        [first, .., last] => (Some(first), Some(last)),
        [] if is_followed(plan, rule, shape, 1) && is_followed(plan, rule, shape, 2) => {
            (None, None)
        }
        _ => return Vec::new(),
    };
    let transfer = |from: &usize, to: &usize, sent, received| {
        let bare = Reading { kind: Kind::Transfer, roles: vec![Role::None; shape.mentions.len()] };
        let named = bare.with(Role::Process, Some(*from)).with(Role::Peer, Some(*to));
        named.with(Role::Clock, sent).with(Role::Stamp, received)
    };
    vec![
        transfer(sender, receiver, first, last),
        transfer(receiver, sender, first, last),
        transfer(receiver, sender, last, first),
    ]
}
