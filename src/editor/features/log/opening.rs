//! Loading a log in steps, and the form in which the user says how to read it.

use std::rc::Rc;

use super::job::{Job, LogSource, Need};
use crate::diagram::words::{counted, listed};
use crate::document::report::Report;
use crate::document::{Document, Opened};
use crate::editor::Editor;
use crate::import::TextFile;
use crate::import::log::{Loaded, Matches, Shown, head};

/// A preview reads no more than this, of all the files together.
const PREVIEW_BYTES: usize = 2 << 20;
const PREVIEW_RECORDS: usize = 6;

pub struct Form {
    pub source: LogSource,
    /// The last one that was finished, so that typing does not make it flicker.
    pub preview: Option<Result<Preview, String>>,
}

pub struct Preview {
    pub summary: String,
    pub records: Vec<Shown>,
}

impl Editor {
    /// `notes` are shown once the log is open.
    pub fn open_log(&mut self, files: Vec<TextFile>, notes: Vec<String>) {
        if let Some(source) = LogSource::of(files) {
            self.load(source, notes);
        }
    }

    /// Lets the user say how to read the files that the notice on show complains of.
    pub fn offer_as_log(&mut self, files: Vec<TextFile>) {
        self.logs.refused =
            LogSource::of(files).zip(self.notice().map(|notice| notice.text.clone()));
    }

    /// What the open log was read from. A reload or a link does not bring that back.
    pub fn log_source(&self) -> Option<&LogSource> {
        self.logs.sources.iter().find(|source| source.0 == self.work()).map(|source| &source.1)
    }

    /// Of the form's files while there is a form, and otherwise of the open log's.
    pub fn open_execution(&mut self, execution: usize) {
        if let Some(source) = self.log_form().map(|form| &form.source).or(self.log_source()) {
            self.load(LogSource { execution, ..source.clone() }, Vec::new());
        }
    }

    /// Cancels a load, or closes the form.
    pub fn stop_reading_log(&mut self) {
        (self.logs.job, self.logs.form) = (None, None);
    }

    pub fn log_need(&self) -> Option<Need<'_>> {
        self.logs.job.as_ref().map(Job::need)
    }

    /// What is being loaded, and the percentage done.
    pub fn log_progress(&self) -> Option<(String, u8)> {
        let job = self.logs.job.as_ref().filter(|_| self.logs.form.is_none())?;
        Some((job.source.name(), job.percent))
    }

    /// The answer to [`Need::Matches`], or a sentence on why there is none.
    pub fn supply_matches(&mut self, matches: Result<Matches, String>) {
        if let Some(Err(reason)) = self.logs.job.as_mut().map(|job| job.supply(matches)) {
            self.fail(reason);
        }
    }

    /// A few milliseconds of work, in answer to [`Need::Steps`].
    pub fn step_log(&mut self) {
        let Some(job) = &mut self.logs.job else { return };
        match (job.step(), &mut self.logs.form) {
            (Err(error), _) => self.fail(error.to_string()),
            (Ok(_), Some(form)) => {
                if let Some(preview) = Preview::of(&job.source, &form.source) {
                    (form.preview, self.logs.job) = (Some(Ok(preview)), None);
                }
            }
            (Ok(Some(loaded)), None) => self.show_loaded(*loaded),
            (Ok(None), None) => {}
        }
    }

    /// Whether the notice on show is about files that could be read in another way.
    pub fn has_refused_log(&self) -> bool {
        let shown = self.logs.refused.as_ref().zip(self.notice());
        shown.is_some_and(|(refused, notice)| refused.1 == notice.text)
    }

    pub fn log_form(&self) -> Option<&Form> {
        self.logs.form.as_ref()
    }

    pub fn reread_refused_log(&mut self) {
        let source = self.logs.refused.take().map(|refused| refused.0);
        self.show_form(source);
    }

    pub fn reread_open_log(&mut self) {
        self.show_form(self.log_source().cloned());
    }

    pub fn change_log_form(&mut self, change: &dyn Fn(&mut LogSource)) {
        if let Some(Form { source, .. }) = &mut self.logs.form {
            change(source);
            (source.log, source.execution) = (None, 0);
            self.start_preview();
        }
    }

    /// Leaves alone the load that the form has started.
    pub fn close_log_form(&mut self) {
        if self.logs.form.is_some() {
            self.stop_reading_log();
        }
    }

    pub fn submit_log_form(&mut self) {
        if let Some(form) = self.logs.form.take() {
            self.load(form.source, Vec::new());
        }
    }

    fn show_form(&mut self, source: Option<LogSource>) {
        self.dismiss_notice();
        self.logs.form = source.map(|source| Form { source, preview: None });
        self.start_preview();
    }

    fn start_preview(&mut self) {
        let Some(Form { source, .. }) = &self.logs.form else { return };
        let share = PREVIEW_BYTES / source.files.len();
        let start = |file: &TextFile| {
            let text = head(&file.text, share);
            let end = text.rfind('\n').filter(|_| text.len() < file.text.len());
            TextFile { name: file.name.clone(), text: text[..end.unwrap_or(text.len())].into() }
        };
        let files: Vec<TextFile> = source.files.iter().map(start).collect();
        let source = LogSource { files: files.into(), log: None, ..source.clone() };
        self.logs.job = Some(Job::new(source, Vec::new()));
    }

    fn load(&mut self, source: LogSource, notes: Vec<String>) {
        self.dismiss_notice();
        (self.logs.form, self.logs.refused) = (None, None);
        self.logs.job = Some(Job::new(source, notes));
    }

    fn fail(&mut self, reason: String) {
        let Some(Job { source, notes, .. }) = self.logs.job.take() else { return };
        if let Some(form) = &mut self.logs.form {
            form.preview = Some(Err(reason));
            return;
        }
        let notes: String = notes.iter().map(|note| format!("\n{note}")).collect();
        let complaint = format!("“{}” did not open. {reason}{notes}", title(&source));
        self.complain(complaint.clone());
        self.logs.refused = Some((source, complaint));
    }

    fn show_loaded(&mut self, Loaded { diagram, report }: Loaded) {
        let Some(Job { source, mut notes, .. }) = self.logs.job.take() else { return };
        let has_same_files = |other: &LogSource| Rc::ptr_eq(&other.files, &source.files);
        let query = self.log_source().filter(|open| has_same_files(open)).map(|_| self.log_query());
        let query = query.unwrap_or("").to_owned();
        self.logs.sources.retain(|other| has_same_files(&other.1));
        notes.extend(pointer_to(&report));
        let document = Document::of_log(&title(&source), diagram, report);
        self.open(Opened { document, selection: Vec::new(), notes });
        self.logs.sources.push((self.work(), source));
        self.search_log(query);
    }
}

impl Preview {
    /// There once `start`, which is all or the first part of `whole`, has been read.
    fn of(start: &LogSource, whole: &LogSource) -> Option<Self> {
        let log = start.log.as_ref()?;
        let records = log.executions().iter().map(|execution| execution.records).sum();
        let mut summary = counted(records, "record");
        if log.executions().len() > 1 {
            summary += &format!(" in {}", counted(log.executions().len(), "execution"));
        }
        summary += &format!(" and {}", counted(log.skipped_lines(), "skipped line"));
        let is_whole = start.files == whole.files;
        summary += if is_whole { "." } else { " in the first part of the log." };
        Some(Self { summary, records: log.first_records(PREVIEW_RECORDS) })
    }
}

fn title(source: &LogSource) -> String {
    match source.execution_names().get(source.execution) {
        Some(execution) => format!("{}: {execution}", source.name()),
        None => source.name(),
    }
}

/// On a phone the Log tab is out of sight, below the diagram.
fn pointer_to(report: &Report) -> Option<String> {
    let counts = [
        (report.problem_count as usize, "faulty clock"),
        (report.skipped_count as usize, "skipped line"),
        (report.notes.len(), "note"),
    ];
    let found = counts.iter().filter(|count| count.0 > 0);
    let found: Vec<String> = found.map(|&(count, noun)| counted(count, noun)).collect();
    let found: Vec<&str> = found.iter().map(String::as_str).collect();
    (!found.is_empty()).then(|| format!("The Log tab lists {}.", listed(&found, 3)))
}
