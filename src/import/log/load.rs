//! Loading as a job that runs in steps, so that the page can show progress and cancel.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::arrange::{Arrangement, quoted};
use super::error::LogError;
use super::infer::Inference;
use super::layout::Layout;
use super::matches::{MatchScanner, Matches};
use super::packing::Packing;
use super::records::Log;
use super::scan::Scanner;
use crate::diagram::Diagram;
use crate::diagram::words::listed;
use crate::document::report::{MAX_LISTED, Report};
use crate::import::decode::MAX_FILE_BYTES;
use crate::import::packed::Unpacker;
use crate::import::reader::TextFile;

/// Scanning this much costs about as much as building an event.
const BYTES_PER_EVENT: usize = 128;

/// How to find a file's records.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum RecordSource {
    #[default]
    Recognise,
    As(Layout),
    Matched(Matches),
}

pub enum LoadProgress {
    /// With the percentage done.
    Working(u8),
    Done(Box<Packing>),
    Failed(LogError),
}

#[derive(Debug)]
pub struct Loaded {
    pub diagram: Diagram,
    pub report: Report,
}

impl Loaded {
    pub fn of(mut packing: Packing, log: &Log) -> Option<Self> {
        let mut unpacker = Unpacker::onto(packing.shell.clone(), packing.next_batch(log))?;
        while !packing.is_done() {
            unpacker.drain()?;
            unpacker.supply(packing.next_batch(log));
        }
        let document = unpacker.finish()?;
        Some(Self { report: document.log()?.clone(), diagram: document.diagram })
    }
}

/// Drop it to cancel.
pub struct Load {
    log: Log,
    readings: Vec<RecordSource>,
    execution: usize,
    report: Report,
    stage: Stage,
}

enum Stage {
    NextFile(usize),
    Scanning(usize, Box<Scanner>),
    Matching(usize, Box<MatchScanner>),
    Arranging,
    Inferring(Box<Inference>),
    Packing(Box<Inference>),
    Over,
}

impl Load {
    /// Reads the files and builds their first execution. A file without a reading is recognised.
    pub fn new(files: Rc<[TextFile]>, readings: Vec<RecordSource>) -> Self {
        let log = Log::of(files);
        Self { log, readings, execution: 0, report: Report::default(), stage: Stage::NextFile(0) }
    }

    /// Builds another execution than the first.
    pub fn of_execution(self, execution: usize) -> Self {
        Self { execution, ..self }
    }

    /// Goes on to another execution of the files that have been read.
    pub fn turn_to(&mut self, execution: usize) {
        (self.execution, self.stage) = (execution, Stage::Arranging);
    }

    /// There once the files are read, even if the execution is then refused: another may be sound.
    pub fn log(&self) -> Option<&Log> {
        let is_read =
            !matches!(self.stage, Stage::NextFile(_) | Stage::Scanning(..) | Stage::Matching(..));
        (is_read && !self.log.executions().is_empty()).then_some(&self.log)
    }

    /// Does about as much work as `budget` events take. Not to be called after `Done` or `Failed`.
    pub fn step(&mut self, budget: usize) -> LoadProgress {
        let was_reading = self.log().is_none();
        match self.advance(budget.max(1)) {
            Ok(Some(packing)) => LoadProgress::Done(packing),
            Ok(None) => LoadProgress::Working(self.percent()),
            Err(error) => {
                if was_reading {
                    self.log = Log::default();
                }
                LoadProgress::Failed(error)
            }
        }
    }

    /// All the steps at once, for a small log.
    pub fn finish(&mut self) -> Result<Loaded, LogError> {
        loop {
            match self.step(usize::MAX) {
                LoadProgress::Working(_) => {}
                LoadProgress::Done(packing) => {
                    return Loaded::of(*packing, &self.log).ok_or(LogError::NoRecords);
                }
                LoadProgress::Failed(error) => return Err(error),
            }
        }
    }

    fn advance(&mut self, budget: usize) -> Result<Option<Box<Packing>>, LogError> {
        let (files, bytes) = (self.log.files.clone(), budget.saturating_mul(BYTES_PER_EVENT));
        self.stage = match std::mem::replace(&mut self.stage, Stage::Over) {
            Stage::NextFile(file) => self.open(file)?,
            Stage::Scanning(file, mut scanner) => {
                match scanner.step(&mut self.log, &files[file], bytes)? {
                    true => Stage::NextFile(file + 1),
                    false => {
                        self.log.reserve_for_rest(file, scanner.at);
                        Stage::Scanning(file, scanner)
                    }
                }
            }
            Stage::Matching(file, mut scanner) => {
                match scanner.step(&mut self.log, &files[file], bytes)? {
                    true => Stage::NextFile(file + 1),
                    false => Stage::Matching(file, scanner),
                }
            }
            Stage::Arranging => {
                let execution =
                    self.log.executions().get(self.execution).ok_or(LogError::NoRecords)?;
                self.report = opening_report(&self.log, &execution.sections);
                let plan = Arrangement::of(&self.log, execution, &mut self.report)?;
                Stage::Inferring(Box::new(Inference::new(plan)))
            }
            Stage::Inferring(mut inference) => {
                match inference.step(&self.log, budget, &mut self.report)? {
                    true => Stage::Packing(inference),
                    false => Stage::Inferring(inference),
                }
            }
            Stage::Packing(inference) => {
                return inference
                    .finish(std::mem::take(&mut self.report))
                    .map(|it| Some(it.into()));
            }
            Stage::Over => return Err(LogError::NoRecords),
        };
        Ok(None)
    }

    fn open(&mut self, file: usize) -> Result<Stage, LogError> {
        let Some(TextFile { text, .. }) = self.log.files.get(file) else {
            return Ok(Stage::Arranging);
        };
        if text.len() as u64 > MAX_FILE_BYTES {
            return Err(LogError::FileTooLarge);
        }
        let layout = match self.readings.get_mut(file).map(std::mem::take).unwrap_or_default() {
            RecordSource::Recognise => None,
            RecordSource::As(layout) => Some(layout),
            RecordSource::Matched(matches) => {
                return Ok(Stage::Matching(
                    file,
                    Box::new(MatchScanner::new(&self.log, file, matches)?),
                ));
            }
        };
        Ok(Stage::Scanning(file, Box::new(Scanner::new(&self.log, file, layout))))
    }

    fn percent(&self) -> u8 {
        let share = |done: u64, all: u64| (done * 45 / all.max(1)) as u8;
        let bytes =
            |files: &[TextFile]| files.iter().map(|file| file.text.len() as u64).sum::<u64>();
        let read = |file: usize, at: usize| {
            share(bytes(&self.log.files[..file]) + at as u64, bytes(&self.log.files))
        };
        match &self.stage {
            Stage::NextFile(file) => read(*file, 0),
            Stage::Scanning(file, scanner) => read(*file, scanner.at),
            Stage::Matching(file, scanner) => read(*file, scanner.at),
            Stage::Arranging => 45,
            Stage::Inferring(inference) => {
                let (built, all) = inference.progress();
                50 + share(built as u64, all as u64)
            }
            Stage::Packing(_) | Stage::Over => 95,
        }
    }
}

/// What scanning found out about an execution's sections.
fn opening_report(log: &Log, sections: &[usize]) -> Report {
    let mut report = Report::default();
    let sections = || sections.iter().map(|&section| &log.sections[section]);
    let mut labels = Vec::new();
    for section in sections() {
        let label = section.layout.map_or("The matches of a regex", Layout::label);
        if !labels.contains(&label) {
            labels.push(label);
        }
        report.skipped_count = report.skipped_count.saturating_add(section.skipped_count);
        report
            .skipped
            .extend(section.skipped.iter().take(MAX_LISTED - report.skipped.len()).cloned());
    }
    report.recognised = labels.join(". ") + ".";
    if sections().any(|section| section.is_order_guessed) {
        report.notes.push(
            "There is text both before the first clock and after the last, so Lightcone had to \
             guess which text belongs to which clock. Change the layout if each text belongs to \
             the previous or the next event."
                .into(),
        );
    }
    let mut has_records = vec![false; log.files.len()];
    for section in &log.sections {
        has_records[section.file] = true;
    }
    let empty = log.files.iter().zip(has_records).filter(|(_, has_records)| !has_records);
    let empty: Vec<String> = empty.map(|(file, _)| quoted(&file.name)).collect();
    if !empty.is_empty() {
        let names: Vec<&str> = empty.iter().map(String::as_str).collect();
        report.notes.push(format!("No records were found in {}.", listed(&names, 5)));
    }
    report
}
