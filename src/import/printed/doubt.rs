//! Whether a reading is of a run at all. Prose, code and server logs have numbers too.

use rustc_hash::FxHashMap;

use super::fit::Move;
use super::lines::Line;
use super::matching::Matching;
use super::run::Entry;
use super::search::Choice;
use super::tokens::{Class, Token};
use super::trial::Trial;
use super::words::{Sense, Words};
use crate::document::ReadError;
use crate::import::reading::{Kind, Role};

pub const ADVICE: &str = "Print a line for each event, like “P1 sends m1 to P2, clock 3”.";

/// What speaks for a reading.
struct Signs {
    events: usize,
    /// The processes that have events.
    processes: usize,
    /// By the words of the lines, and not by what the clocks suggest.
    sends: usize,
    receives: usize,
    jumps: usize,
    /// In percent: the events whose clocks move as they should.
    sound: usize,
    /// In percent: the events whose lines are laid out like several others.
    regular: usize,
    /// What most lines call the value.
    cue: Sense,
    has_peers: bool,
    /// The text speaks of clocks, and not only of times or counters.
    is_named: bool,
}

pub fn is_a_run(choice: &Choice, trial: &Trial, words: &Words) -> bool {
    let run = &trial.run;
    let Signs {
        events,
        processes,
        sends,
        receives,
        jumps,
        sound,
        regular,
        cue,
        has_peers,
        is_named,
    } = Signs::of(choice, trial, words);
    let is_worded = sends > 0 && receives > 0;
    // Whether no more than that percentage of the receives lack a send.
    let is_explained = |percent: usize| {
        let Matching { links, unsent, .. } = Matching::of(run);
        100 * unsent.len() <= percent * (links.len() + unsent.len())
    };
    let loners = run.lines().iter().filter(|line| line.len() == 1).count();
    let is_plain = is_worded
        && (cue != Sense::None || run.has_vectors() || has_peers && is_explained(0))
        && 3 * events > 2 * choice.lines.len();
    let has_form = (regular >= 70 && events > 2 * processes && 2 * loners <= processes || is_plain)
        && events > 1
        && 15 * events >= choice.lines.len();
    let is_shown = match () {
        _ if processes < 2 => {
            sound >= 80 && is_named && cue == Sense::Clock && sends + receives > 0
        }
        _ if run.has_vectors() && is_worded => sound >= 50,
        _ if run.has_vectors() => sound >= 70 && jumps > 0 || sound == 100 && is_named,
        _ if is_worded && cue == Sense::Clock => sound >= 60,
        _ if is_worded && cue == Sense::Time => sound >= 70,
        _ if is_worded => sound >= 90 && (jumps > 0 || is_named || has_peers && receives > 2),
        _ if cue == Sense::Clock => sound >= 75 && jumps > 0 || sound == 100 && is_named,
        _ => {
            sound >= 90
                && receives == 0
                && jumps > 1
                && events > 7
                && trial.fit.count(Move::Fall) + trial.fit.count(Move::Stay) == 0
        }
    };
    // One count that runs through all the lines numbers them, whoever prints them.
    let times: Vec<u64> = run.events.iter().filter_map(|event| event.clocks.lamport).collect();
    let is_numbering = processes > 1 && !run.has_vectors() && times.is_sorted_by(|a, b| a < b);
    let is_meant = is_named || is_worded && has_peers && (cue != Sense::None || is_explained(0));
    has_form
        && is_shown
        && (is_meant || !is_numbering)
        && !is_code(&choice.lines)
        && (is_worded && (cue != Sense::None || run.has_vectors())
            || processes < 2
            || is_explained(34))
}

impl Signs {
    fn of(choice: &Choice, Trial { run, fit, .. }: &Trial, words: &Words) -> Self {
        let shape = |line: usize| choice.shapes.of_line[line];
        let worded = |event: &Entry| {
            let mut lines = event.told_by.into_iter().chain([event.line]);
            let is_told = lines.any(|line| !choice.shapes.all[shape(line)].kinds.is_empty());
            if is_told { event.kind } else { Kind::Event }
        };
        let count = |test: &dyn Fn(&Entry, Move) -> bool| {
            run.events.iter().zip(&fit.moves).filter(|it| test(it.0, *it.1)).count()
        };
        // A receive is where a program goes wrong, so it speaks neither for a reading nor against it.
        let is_weighed =
            |event: &Entry, step| worded(event) != Kind::Receive && step != Move::NoClock;
        let is_sound = |event: &Entry, step| {
            matches!(
                (worded(event), step),
                (_, Move::Tick) | (Kind::Event, Move::Jump) | (Kind::Send, Move::Stay)
            )
        };
        let place = |event: &Entry, role| choice.readings[shape(event.line)].place_of(role);
        let cue = |event: &Entry| {
            Some(choice.shapes.all[shape(event.line)].cues[place(event, Role::Clock)?])
        };
        // Where the process stands, and how far from the end the clock does.
        let frame = |event: &Entry| {
            (
                place(event, Role::Process),
                place(event, Role::Clock).map(|at| choice.lines[event.line].tokens.len() - at),
            )
        };
        let mut frames = FxHashMap::<_, usize>::default();
        run.events.iter().for_each(|event| *frames.entry(frame(event)).or_default() += 1);
        let is_regular = |event: &Entry, _| {
            choice.shapes.all[shape(event.line)].lines.len() > 1
                || 3 * frames[&frame(event)] > run.events.len()
        };
        let most_have = |cues: &[Sense]| {
            2 * count(&|event, _| cue(event).is_some_and(|it| cues.contains(&it)))
                >= run.events.len()
        };
        let names_clocks = |token: &Token| {
            let word = words.text(token.name.stem);
            words.sense(token.name.stem) == Sense::Clock && !word.starts_with(['t', 's', 'c'])
                || word.contains("clock")
        };
        let percent = |part: usize, whole: usize| (100 * part).checked_div(whole).unwrap_or(0);
        Self {
            events: run.events.len(),
            processes: run.lines().iter().filter(|line| !line.is_empty()).count(),
            sends: count(&|event, _| worded(event) == Kind::Send),
            receives: count(&|event, _| worded(event) == Kind::Receive),
            jumps: fit.count(Move::Jump),
            sound: percent(
                count(&|event, step| is_weighed(event, step) && is_sound(event, step)),
                count(&is_weighed),
            ),
            regular: percent(count(&is_regular), run.events.len()),
            cue: match () {
                _ if most_have(&[Sense::Clock]) => Sense::Clock,
                _ if most_have(&[Sense::Clock, Sense::Time]) => Sense::Time,
                _ => Sense::None,
            },
            has_peers: run.events.iter().any(|event| !event.peers.is_empty()),
            is_named: choice.lines.iter().take(200).flat_map(|line| &line.tokens).any(names_clocks),
        }
    }
}

/// The program itself is easily pasted in the place of its output.
pub fn is_code(lines: &[Line]) -> bool {
    let is_code = |line: &&Line| {
        let text = line.text.trim();
        let is_statement =
            text.ends_with([';', '{', ':']) && text.contains('(') && !text.contains(" (")
                || text.ends_with(");");
        let starts = [
            "def ", "import ", "return ", "for (", "if (", "#define", "#include", "assert",
            "self.", "//",
        ];
        is_statement
            || starts.iter().any(|it| text.starts_with(it))
            || text.contains(" == ") && !text.starts_with('=')
            || [" += ", "++", "print(", "printf("].iter().any(|it| text.contains(it))
    };
    let start = &lines[..lines.len().min(200)];
    5 * start.iter().filter(is_code).count() > start.len()
}

/// What is missing, for a text that seems to be a program's output.
pub fn refusal(lines: &[Line], words: &Words) -> Option<ReadError> {
    let count = |test: &dyn Fn(Sense, Class) -> bool| {
        lines
            .iter()
            .filter(|line| line.tokens.iter().any(|it| test(words.sense(it.name.stem), it.class)))
            .count()
    };
    let told = count(&|sense, _| matches!(sense, Sense::Send | Sense::Receive | Sense::Clock));
    let valued = count(&|_, class| matches!(class, Class::Number | Class::Vector));
    let cause = match valued {
        _ if told > 1 && is_code(lines) => {
            return Some(
                ReadError::new("It looks like source code.")
                    .mend("Run the program, and paste what it prints."),
            );
        }
        _ if told < 2 || 4 * told < lines.len() => return None,
        0 | 1 => "It tells of sends or receives, but prints no clock.",
        _ => "Nothing in it rises as a process’s clock does.",
    };
    Some(ReadError::new(cause).mend(ADVICE))
}
