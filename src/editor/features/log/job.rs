//! One reading of some files: the regexes that the browser must run for it, the question to the
//! reader, and the unpacking of its answer.

use std::any::Any;
use std::rc::Rc;

use crate::clocks::{Pass, Timeline};
use crate::diagram::Limit;
use crate::diagram::words::shortened;
use crate::document::Document;
use crate::import::log::{Header, Layout, Matches, Outline, RecordSource};
use crate::import::packed::Unpacker;
use crate::import::remote::{self, FAILED, LogAnswer, Parts, Task};
use crate::import::{TextFile, title};

/// Events to a step: a few milliseconds' worth.
const BUDGET: usize = 2_000;
/// How much of the work is the reader's. The rest is unpacking.
const READER_SHARE: f64 = 0.65;

pub const CHANGED: &str = "If the file has changed or moved since you chose it, open it again.";

/// JavaScript regexes, as ShiViz takes them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pattern {
    pub record: String,
    /// What separates executions. May be empty.
    pub delimiter: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Recognise,
    As(Layout),
    Regex,
}

/// What becomes of a log once it is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Open,
    /// It is shown under the open one.
    Compare,
}

/// Files, and how they are read.
#[derive(Clone)]
pub struct LogSource {
    pub files: Rc<[TextFile]>,
    /// The browser's own hold on large files. Then `files` has only their first lines.
    pub on_disk: Option<Rc<dyn Any>>,
    pub way: Way,
    /// Used only by [`Way::Regex`].
    pub pattern: Pattern,
    pub execution: usize,
    pub purpose: Purpose,
    /// Once they have been read in this way.
    pub outline: Option<Rc<Outline>>,
}

/// What the page must do next.
#[derive(Debug, PartialEq, Eq)]
pub enum Need<'a> {
    Steps,
    /// The reader's answer to [`Job::question`].
    Reader,
    /// The next batch of that answer.
    Batch,
    /// The whole of the files that are on disk, for a regex to run over.
    Texts,
    /// The matches in `text`, which starts at the byte `start` of its file.
    Matches {
        record: &'a str,
        delimiter: &'a str,
        text: &'a str,
        start: usize,
    },
}

pub struct Job {
    pub source: LogSource,
    pub notes: Vec<String>,
    is_preview: bool,
    /// For the files so far.
    readings: Vec<RecordSource>,
    unpacker: Option<Unpacker>,
    /// Once it is unpacked.
    clocking: Option<(Document, Pass)>,
    /// No records were found, so the files with a header are being read in the other of their two ways.
    is_second_try: bool,
}

impl Pattern {
    /// The file's own, or else the one that most logs fit.
    fn suggested(file: &TextFile) -> Self {
        let usual = (r"(?<host>\S*) (?<clock>{.*})\n(?<event>.*)", "");
        let (record, delimiter) =
            Header::of(&file.text).map_or(usual, |header| (header.regex, header.delimiter));
        Self { record: record.into(), delimiter: delimiter.into() }
    }
}

impl LogSource {
    /// `None` for no files.
    pub fn of(files: Vec<TextFile>, purpose: Purpose) -> Option<Self> {
        let pattern = Pattern::suggested(files.first()?);
        Some(Self {
            files: files.into(),
            on_disk: None,
            way: Way::Recognise,
            pattern,
            execution: 0,
            purpose,
            outline: None,
        })
    }

    /// `a.log`, or `a.log and 2 more`.
    pub fn name(&self) -> String {
        title(&self.files, "")
    }

    /// Bytes that the diagram of files of this size will take, on the low side, going by their first lines.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn likely_memory(&self, size: u64) -> usize {
        const FOR_EACH_EVENT: u64 = 150;
        let start = self.files[0].text.as_bytes();
        let records = memchr::memchr_iter(b'\n', start).count() as u64 / 2;
        let events = (records * size / start.len().max(1) as u64).min(Limit::Events.max());
        (events * FOR_EACH_EVENT).min(2 * size) as usize
    }

    /// What to call each execution. Empty unless there is a choice.
    pub fn execution_names(&self) -> &[String] {
        self.outline.as_ref().map_or(&[], |outline| &outline.executions)
    }
}

/// Each error is a sentence for the user.
impl Job {
    pub fn new(source: LogSource, notes: Vec<String>, is_preview: bool) -> Self {
        Self {
            source,
            notes,
            is_preview,
            readings: Vec::new(),
            unpacker: None,
            clocking: None,
            is_second_try: false,
        }
    }

    pub fn need(&self) -> Need<'_> {
        let Some(TextFile { text, .. }) = self.source.files.get(self.readings.len()) else {
            return match &self.unpacker {
                Some(unpacker) if unpacker.needs_batch() => Need::Batch,
                None if self.clocking.is_none() => Need::Reader,
                _ => Need::Steps,
            };
        };
        let header = Header::of(text);
        let (record, delimiter) = match (self.source.way, header) {
            (Way::Regex, _) if self.source.on_disk.is_some() => return Need::Texts,
            (Way::Regex, _) => (&*self.source.pattern.record, &*self.source.pattern.delimiter),
            (Way::Recognise, Some(own)) if own.is_worth_running() != self.is_second_try => {
                (own.regex, own.delimiter)
            }
            _ => return Need::Steps,
        };
        let start = header.map_or(0, |header| header.body);
        Need::Matches { record, delimiter, text: &text[start..], start }
    }

    /// Whether the next step may take as long as many others.
    pub fn is_step_long(&self) -> bool {
        let is_large = |document: &Document| document.diagram.event_slots() > 50 * BUDGET;
        self.clocking
            .as_ref()
            .is_some_and(|(document, pass)| is_large(document) && pass.is_at_an_end(BUDGET))
    }

    /// `read` is the percentage that the reader has reported.
    pub fn percent(&self, read: u8) -> u8 {
        let unpacked =
            |it: &Unpacker| 100.0 * (READER_SHARE + (1.0 - READER_SHARE) * it.progress());
        let so_far = if self.clocking.is_some() { 100.0 } else { f64::from(read) * READER_SHARE };
        self.unpacker.as_ref().map_or(so_far, unpacked) as u8
    }

    /// A file's own regex may fail without harm, for its structure is still there to go by.
    pub fn supply_matches(&mut self, matches: Result<Matches, String>) -> Result<(), String> {
        if !matches!(self.need(), Need::Matches { .. }) {
            return Ok(());
        }
        let reading = match matches {
            Ok(matches) => RecordSource::Matched(matches),
            Err(reason) if self.source.way == Way::Regex => return Err(reason),
            Err(reason) => {
                let name = shortened(&self.source.files[self.readings.len()].name, 60);
                self.notes.push(format!("“{name}” was read without its own regex. {reason}"));
                RecordSource::Recognise
            }
        };
        self.readings.push(reading);
        Ok(())
    }

    pub fn question(&self) -> (&LogSource, Task) {
        let execution = Some(self.source.execution).filter(|_| !self.is_preview);
        let task = if self.source.on_disk.is_some() { Task::UndecodedLog } else { Task::Log };
        (&self.source, task(self.readings.clone(), execution))
    }

    pub fn supply_answer(&mut self, answer: Parts) -> Result<(), String> {
        if let Some(unpacker) = &mut self.unpacker {
            unpacker.supply(remote::batch(answer).ok_or(FAILED)?);
            return Ok(());
        }
        let or_else = if self.source.on_disk.is_some() { CHANGED } else { "" };
        let LogAnswer { outline, refusal, note, document } =
            remote::log(answer).ok_or(format!("{FAILED} {or_else}").trim_end())?;
        self.notes.extend(note);
        (self.source.outline, self.unpacker) = (outline.map(Rc::new), document);
        if self.source.outline.is_none() && self.can_try_again() {
            (self.readings, self.is_second_try) = (Vec::new(), true);
            return Ok(());
        }
        refusal.map_or(Ok(()), Err)
    }

    /// In answer to [`Need::Steps`].
    pub fn step(&mut self) -> Result<Option<(Document, Timeline)>, String> {
        if let Some((_, pass)) = &mut self.clocking {
            let is_done = pass.step(BUDGET);
            return Ok(self.clocking.take_if(|_| is_done).map(|it| (it.0, it.1.finish())));
        }
        let Some(unpacker) = &mut self.unpacker else {
            self.readings.push(match self.source.way {
                Way::As(layout) => RecordSource::As(layout),
                _ => RecordSource::Recognise,
            });
            return Ok(None);
        };
        if unpacker.step(BUDGET).ok_or(FAILED)? {
            let document = self.unpacker.take().and_then(Unpacker::finish).ok_or(FAILED)?;
            let pass = Pass::over(document.diagram.clone());
            self.clocking = Some((document, pass));
        }
        Ok(None)
    }

    fn can_try_again(&self) -> bool {
        self.source.way == Way::Recognise
            && !self.is_second_try
            && self.source.files.iter().any(|file| Header::of(&file.text).is_some())
    }
}
