//! Reads a program's output from start to end, and accounts for every line.

use super::apply::{Fate, Owner};
use super::build;
use super::doubt::{self, ADVICE};
use super::fit::Fit;
use super::lines::{self, Line};
use super::matching::Matching;
use super::own_table;
use super::rows;
use super::run::Run;
use super::search::{self, Choice};
use super::slots::signs;
use super::tokens::{Class, Name, Token};
use super::trial::Trial;
use super::words::{Sense, Word, Words};
use crate::diagram::words::{counted, grouped, listed};
use crate::document::report::Report;
use crate::document::{Document, Opened, ReadError};
use crate::import::log::head;
use crate::import::packed::make_room;
use crate::import::reader::{TextFile, title};
use crate::import::reading::{Correction, Kind, ListedShape, ListedSlot, Listing, Output, Role};

/// The whole reading is one step, during which the page stands still.
const MOST_LINES: usize = 200_000;
const MOST_BYTES: usize = 24 << 20;
const MOST_LISTED_SHAPES: usize = 60;

pub fn read(files: &[TextFile], corrections: &[Correction]) -> Output {
    let refused = |why| Output { opened: Err(why), listing: Listing::default() };
    if let [file] = files
        && let Some(heading) = own_table::Heading::of(&file.text)
    {
        let layout = "A table as Lightcone exports it.";
        let opened = own_table::read(&file.text, &heading).and_then(|(lines, run, matching)| {
            open(
                files,
                &lines,
                &run,
                &matching,
                Report { recognised: layout.into(), ..Report::default() },
            )
        });
        return Output {
            opened: opened.map_err(Some),
            listing: Listing::of(layout.into(), Vec::new()),
        };
    }
    let lines =
        || files.iter().map(|file| memchr::memchr_iter(b'\n', file.text.as_bytes()).count());
    let bytes: usize = files.iter().map(|file| file.text.len()).sum();
    if bytes > MOST_BYTES || lines().sum::<usize>() > MOST_LINES {
        let cause = format!(
            "As a program’s output, it is past the limit of {} lines or 24 MB.",
            grouped(MOST_LINES as u64)
        );
        return refused(
            read(&starts(files), corrections)
                .opened
                .is_ok()
                .then(|| ReadError::new(cause).mend("Open its first part.")),
        );
    }
    make_room(24 * bytes);
    let mut words = Words::default();
    let lines = lines::read(files, &mut words);
    let names = search::file_processes(files, &mut words);
    let matrix =
        (files.len() == 1 && lines.len() < 5_000).then(|| rows::read(&lines, &words)).flatten();
    let choice = search::choose(lines, &words, &names, corrections);
    let mut trial = Trial::of(choice.plan(), &choice.readings);
    let is_corrected = choice.shapes.all.iter().any(|shape| shape.correction.is_some());
    let is_a_run = if is_corrected {
        !trial.run.events.is_empty()
    } else {
        doubt::is_a_run(&choice, &trial, &words)
    };
    let is_better = |matrix: &rows::Matrix| {
        !is_a_run
            || !is_corrected
                && (matrix.has_events && trial.run.events.len() < matrix.run.events.len()
                    || Fit::of(&matrix.run).score(&matrix.run) >= trial.fit.score(&trial.run)
                        && !trial.run.has(Kind::Receive))
    };
    if let Some(matrix) = matrix.filter(is_better) {
        let layout = format!("A row of {} for each process.", matrix.of);
        let mut fates = vec![Fate::LeftOut; choice.lines.len()];
        matrix
            .run
            .events
            .iter()
            .flat_map(|it| it.told_by.into_iter().chain([it.line]))
            .for_each(|line| fates[line] = Fate::Event);
        let report = report(files, &choice.lines, &fates, layout.clone());
        let opened = open(files, &choice.lines, &matrix.run, &Matching::of(&matrix.run), report);
        return Output { opened: opened.map_err(Some), listing: Listing::of(layout, Vec::new()) };
    }
    let layout = layout(&choice, files.len()).to_owned();
    let opened = if is_a_run {
        trial.run.processes = process_names(&choice, &trial.names, &names, &words);
        let mut report =
            report(files, &choice.lines, &trial.fates, format!("{layout} {}", tally(&trial.fates)));
        report.notes.extend(trial.was_reordered.then(|| {
            "Some lines were out of order, and were put in the order of their clocks.".to_owned()
        }));
        open(files, &choice.lines, &trial.run, &Matching::of(&trial.run), report).map_err(Some)
    } else if is_corrected {
        Err(Some(
            ReadError::new("As it is marked, no line has both a process and a clock.").mend(ADVICE),
        ))
    } else {
        Err(doubt::refusal(&choice.lines, &words))
    };
    Output { opened, listing: Listing::of(layout, listed_shapes(&choice, corrections)) }
}

/// Enough of the files to show their shapes.
fn starts(files: &[TextFile]) -> Vec<TextFile> {
    let start = |file: &TextFile| TextFile {
        name: file.name.clone(),
        text: head(&file.text, 20_000 / files.len().min(10)).into(),
    };
    files.iter().take(10).map(start).collect()
}

fn open(
    files: &[TextFile],
    lines: &[Line],
    run: &Run,
    matching: &Matching,
    report: Report,
) -> Result<Opened, ReadError> {
    let diagram = build::diagram(files, lines, run, matching)?;
    let report = Report { printed: Some(build::evidence(&diagram, run, matching)), ..report };
    Ok(Opened {
        document: Document::of_log(&title(files, "Pasted output"), diagram, report),
        ..Opened::default()
    })
}

fn report(files: &[TextFile], lines: &[Line], fates: &[Fate], recognised: String) -> Report {
    let mut report = Report { recognised, ..Report::default() };
    for (line, _) in lines.iter().zip(fates).filter(|it| *it.1 == Fate::LeftOut) {
        report.skip(&files[line.file].name, line.number);
    }
    report
}

fn layout(choice: &Choice, files: usize) -> &'static str {
    let has = |is_heading: bool| {
        choice.readings.iter().any(|it| {
            it.place_of(Role::Process).is_some()
                && it.kind != Kind::Nothing
                && (it.kind == Kind::Heading) == is_heading
        })
    };
    match choice.owner {
        _ if has(false) => "The lines name their processes.",
        Owner::Above if has(true) => "A heading names the process of the lines under it.",
        Owner::File if files > 1 => "Each file is one process.",
        Owner::OwnEntry => "No line names its process, so it is the one whose entry has risen.",
        _ => "No line names its process.",
    }
}

/// `10 lines are events, 3 repeat one and 2 are left out.`
fn tally(fates: &[Fate]) -> String {
    let kinds = [
        (Fate::Event, "with an event"),
        (Fate::Part, "with a heading or part of an event"),
        (Fate::Repeat, "repeated"),
        (Fate::LeftOut, "left out"),
    ];
    let count = |fate: Fate| fates.iter().filter(|&&it| it == fate).count();
    if count(Fate::Event) == fates.len() {
        return "Every line is an event.".to_owned();
    }
    let parts: Vec<String> = kinds
        .iter()
        .filter(|it| count(it.0) > 0)
        .map(|it| format!("{} {}", grouped(count(it.0) as u64), it.1))
        .collect();
    format!(
        "{}: {}.",
        counted(fates.len(), "line"),
        listed(&parts.iter().map(String::as_str).collect::<Vec<&str>>(), 4)
    )
}

/// Each as the text first spells it.
fn process_names(
    choice: &Choice,
    names: &[Option<Name>],
    files: &[(Name, String)],
    words: &Words,
) -> Vec<String> {
    let spelled = |line: &Line, at: usize| {
        let token: &Token = &line.tokens[at];
        let before = at
            .checked_sub(1)
            .map(|before| &line.tokens[before])
            .filter(|it| it.class == Class::Word && it.name.stem == token.name.stem);
        let is_noun =
            words.sense(token.name.stem) == Sense::Process || !choice.naming.is_by_place();
        match before.filter(|it| {
            is_noun && token.class == Class::Number && it.gap(token, &line.text).trim().is_empty()
        }) {
            Some(before) => format!("{} {}", before.text(&line.text), token.text(&line.text)),
            None if token.value().is_some_and(|number| number < 256) => {
                format!("P{}", token.text(&line.text))
            }
            None => token.text(&line.text).to_owned(),
        }
    };
    let mut spellings = rustc_hash::FxHashMap::<Name, String>::default();
    if choice.owner == Owner::File {
        spellings
            .extend(choice.files.iter().zip(files).map(|(&name, file)| (name, file.1.clone())));
    }
    for role in [Role::Process, Role::Peer] {
        for (line, &shape) in choice.lines.iter().zip(&choice.shapes.of_line) {
            let reading = &choice.readings[shape];
            if let Some(at) = reading.place_of(role).filter(|_| reading.kind != Kind::Nothing) {
                spellings
                    .entry(choice.naming.name(&line.tokens[at]))
                    .or_insert_with(|| spelled(line, at));
            }
        }
    }
    let first = names
        .iter()
        .zip(0..)
        .find_map(|(name, row)| name.as_ref()?.number?.checked_sub(row))
        .filter(|&first| first < 2);
    let name = |(name, row): (&Option<Name>, u32)| match name {
        Some(name) => spellings.get(name).cloned().unwrap_or_else(|| {
            let stem = if name.stem == Word::NONE { "P" } else { words.text(name.stem) };
            name.number.map_or(stem.to_owned(), |number| format!("{stem}{number}"))
        }),
        None => format!("P{}", row + first.unwrap_or(1)),
    };
    let mut spelled: Vec<String> = names.iter().zip(0..).map(name).collect();
    // “Worker 1” may start a sentence, and “worker 2” stand inside one.
    let stem = |name: &str| name.trim_end_matches(|sign: char| sign.is_ascii_digit()).to_owned();
    let first = spelled.first().map(|name| stem(name)).unwrap_or_default();
    for name in spelled.iter_mut().filter(|name| stem(name).eq_ignore_ascii_case(&first)) {
        name.replace_range(..first.len(), &first);
    }
    spelled
}

fn listed_shapes(choice: &Choice, corrections: &[Correction]) -> Vec<ListedShape> {
    let mut order: Vec<usize> =
        (0..choice.readings.len()).filter(|&at| !choice.readings[at].roles.is_empty()).collect();
    let rank = |at: usize| {
        (!choice.readings[at].kind.is_event(), usize::MAX - choice.shapes.all[at].lines.len())
    };
    order.sort_by_key(|&at| rank(at));
    order.truncate(MOST_LISTED_SHAPES);
    order.sort_unstable();
    let list = |at: usize| {
        let (shape, mut reading) = (&choice.shapes.all[at], choice.readings[at].clone());
        if reading.kind == Kind::Nothing {
            reading.roles.fill(Role::None);
        }
        let line = &choice.lines[shape.lines[0]];
        let word = |(token, &is_name): (&Token, &bool)| match token.class {
            Class::Word if !is_name => token.text(&line.text).to_owned(),
            _ => String::new(),
        };
        let words = line.tokens.iter().zip(&shape.mentions).map(word).collect();
        let slot = |token: &Token| ListedSlot {
            bytes: token.start as usize..token.end as usize,
            is_vector: token.class == Class::Vector,
            roles: Role::ALL.into_iter().filter(|role| role.suits(token.class)).collect(),
        };
        ListedShape {
            lines: shape.lines.len(),
            text: line.text.to_string(),
            slots: line.tokens.iter().map(slot).collect(),
            correction: shape.correction.map_or_else(
                || Correction { words, signs: signs(line), reading },
                |at| corrections[at].clone(),
            ),
            is_corrected: shape.correction.is_some(),
        }
    };
    order.into_iter().map(list).collect()
}
