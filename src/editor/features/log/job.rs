//! One reading of some files: the regexes that the browser must run for it, then the load.

use std::rc::Rc;

use crate::diagram::words::shortened;
use crate::import::log::{Header, Layout, Load, Loaded, Log, LogError, Matches, Reading, Step};
use crate::import::{TextFile, title};

/// Events to a step: a few milliseconds' worth.
const BUDGET: usize = 1_000;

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

/// Files, and how they are read.
#[derive(Clone)]
pub struct LogSource {
    pub files: Rc<[TextFile]>,
    pub way: Way,
    /// Used only by [`Way::Regex`].
    pub pattern: Pattern,
    pub execution: usize,
    /// Their records, once they have been read in this way.
    pub log: Option<Rc<Log>>,
}

/// What the page must do next.
#[derive(Debug, PartialEq, Eq)]
pub enum Need<'a> {
    Steps,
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
    pub percent: u8,
    /// For the files so far.
    readings: Vec<Reading>,
    load: Option<Load>,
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
    pub fn of(files: Vec<TextFile>) -> Option<Self> {
        let pattern = Pattern::suggested(files.first()?);
        Some(Self { files: files.into(), way: Way::Recognise, pattern, execution: 0, log: None })
    }

    /// `a.log`, or `a.log and 2 more`.
    pub fn name(&self) -> String {
        title(&self.files, "")
    }

    /// What to call each execution. Empty unless there is a choice.
    pub fn execution_names(&self) -> Vec<String> {
        let executions = self.log.as_ref().map(|log| log.executions()).filter(|all| all.len() > 1);
        let numbered = executions.unwrap_or_default().iter().zip(1_usize..);
        let names = numbered.map(|(execution, number)| match &*execution.name {
            "" => format!("Execution {number}"),
            name => shortened(name, 80),
        });
        names.collect()
    }
}

impl Job {
    pub fn new(source: LogSource, notes: Vec<String>) -> Self {
        let load = source.log.clone().map(|log| Load::execution(log, source.execution));
        Self { source, notes, percent: 0, readings: Vec::new(), load, is_second_try: false }
    }

    pub fn need(&self) -> Need<'_> {
        let next = self.source.files.get(self.readings.len()).filter(|_| self.load.is_none());
        let Some(TextFile { text, .. }) = next else { return Need::Steps };
        let header = Header::of(text);
        let (record, delimiter) = match (self.source.way, header) {
            (Way::Regex, _) => (&*self.source.pattern.record, &*self.source.pattern.delimiter),
            (Way::Recognise, Some(own)) if own.is_worth_running() != self.is_second_try => {
                (own.regex, own.delimiter)
            }
            _ => return Need::Steps,
        };
        let start = header.map_or(0, |header| header.body);
        Need::Matches { record, delimiter, text: &text[start..], start }
    }

    /// A file's own regex may fail without harm, for its structure is still there to go by.
    pub fn supply(&mut self, matches: Result<Matches, String>) -> Result<(), String> {
        if self.need() == Need::Steps {
            return Ok(());
        }
        let reading = match matches {
            Ok(matches) => Reading::Matched(matches),
            Err(reason) if self.source.way == Way::Regex => return Err(reason),
            Err(reason) => {
                let name = shortened(&self.source.files[self.readings.len()].name, 60);
                self.notes.push(format!("“{name}” was read without its own regex. {reason}"));
                Reading::Recognise
            }
        };
        self.readings.push(reading);
        Ok(())
    }

    /// Does nothing while matches are needed.
    pub fn step(&mut self) -> Result<Option<Box<Loaded>>, LogError> {
        let Some(load) = &mut self.load else {
            self.prepare();
            return Ok(None);
        };
        let step = load.step(BUDGET);
        self.source.log = load.log();
        match step {
            Step::Working(percent) => self.percent = percent,
            Step::Done(loaded) => return Ok(Some(loaded)),
            Step::Failed(LogError::NoRecords | LogError::MissingGroup(_))
                if self.can_try_again() =>
            {
                (self.load, self.is_second_try) = (None, true);
            }
            Step::Failed(error) => return Err(error),
        }
        Ok(None)
    }

    fn prepare(&mut self) {
        let LogSource { files, way, .. } = &self.source;
        if self.readings.len() == files.len() {
            self.load = Some(Load::new(files.clone(), std::mem::take(&mut self.readings)));
        } else if self.need() == Need::Steps {
            self.readings.push(match way {
                Way::As(layout) => Reading::As(*layout),
                _ => Reading::Recognise,
            });
        }
    }

    fn can_try_again(&self) -> bool {
        self.source.way == Way::Recognise
            && !self.is_second_try
            && self.source.files.iter().any(|file| Header::of(&file.text).is_some())
    }
}
