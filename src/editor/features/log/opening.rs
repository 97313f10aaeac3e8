//! Loading a log in steps, and the form in which the user says how to read it.

use std::any::Any;
use std::rc::Rc;

use super::LogTab;
use super::job::{CHANGED, Job, LogSource, Need, Purpose};
use crate::clocks::Timeline;
use crate::diagram::words::{counted, listed};
use crate::document::report::Report;
use crate::document::{Document, Opened};
use crate::editor::Editor;
use crate::import::TextFile;
use crate::import::log::{Matches, Shown};
use crate::import::remote::{Parts, Task};

/// A preview reads no more than this, of all the files together.
const PREVIEW_BYTES: usize = 2 << 20;

pub struct Form {
    pub source: LogSource,
    /// The last one that was finished, so that typing does not make it flicker.
    pub preview: Option<Result<Preview, String>>,
}

pub struct Preview {
    pub summary: String,
    pub records: Vec<Shown>,
}

impl LogTab {
    /// `notes` are shown once the log is open.
    pub fn open(
        &mut self,
        editor: &mut Editor,
        files: Vec<TextFile>,
        notes: Vec<String>,
        purpose: Purpose,
    ) {
        if let Some(source) = LogSource::of(files, purpose) {
            self.load(editor, source, notes);
        }
    }

    /// For large files, of which only the beginnings have been read.
    pub fn open_on_disk(
        &mut self,
        editor: &mut Editor,
        beginnings: Vec<TextFile>,
        files: Rc<dyn Any>,
        purpose: Purpose,
    ) {
        if let Some(source) = LogSource::of(beginnings, purpose) {
            self.load(editor, LogSource { on_disk: Some(files), ..source }, Vec::new());
        }
    }

    /// The answer to [`Need::Texts`].
    pub fn supply_texts(&mut self, editor: &mut Editor, files: Option<Rc<[TextFile]>>) {
        match self.job.as_mut().zip(files) {
            Some((job, files)) => (job.source.files, job.source.on_disk) = (files, None),
            None => self.fail(editor, CHANGED.into()),
        }
    }

    /// Lets the user say how to read the files that the notice on show complains of.
    pub fn offer(&mut self, editor: &Editor, files: Vec<TextFile>, purpose: Purpose) {
        let files = files.into_iter().map(TextFile::named_as_log).collect();
        self.refused = LogSource::of(files, purpose).zip(editor.notice().cloned());
    }

    /// What the open log was read from. A reload or a link does not bring that back.
    pub fn source(&self, editor: &Editor) -> Option<&LogSource> {
        self.sources.iter().find(|source| source.0 == editor.document_id()).map(|source| &source.1)
    }

    /// Of the form's files while there is a form, and otherwise of the open log's.
    pub fn open_execution(&mut self, editor: &mut Editor, execution: usize) {
        if let Some(source) = self.form().map(|form| &form.source).or(self.source(editor)) {
            self.load(editor, LogSource { execution, ..source.clone() }, Vec::new());
        }
    }

    /// Of the open log's files.
    pub fn compare_with_execution(&mut self, editor: &mut Editor, execution: usize) {
        if let Some(source) = self.source(editor) {
            let source = LogSource { execution, purpose: Purpose::Compare, ..source.clone() };
            self.load(editor, source, Vec::new());
        }
    }

    /// Cancels a load, or closes the form. Says whether there was either.
    pub fn stop_reading(&mut self) -> bool {
        self.job.take().is_some() | self.form.take().is_some()
    }

    /// Tells the reading that is under way from those before it.
    pub fn job_number(&self) -> Option<u32> {
        self.job.as_ref().map(|_| self.jobs)
    }

    pub fn need(&self) -> Option<Need<'_>> {
        self.job.as_ref().map(Job::need)
    }

    pub fn is_step_long(&self) -> bool {
        self.job.as_ref().is_some_and(Job::is_step_long)
    }

    /// What is being loaded, and the percentage done. `read` is the reader's own.
    pub fn progress(&self, read: u8) -> Option<(String, u8)> {
        let job = self.job.as_ref().filter(|_| self.form.is_none())?;
        Some((job.source.name(), job.percent(read)))
    }

    /// The answer to [`Need::Matches`], or a sentence on why there is none.
    pub fn supply_matches(&mut self, editor: &mut Editor, matches: Result<Matches, String>) {
        if let Some(Err(reason)) = self.job.as_mut().map(|job| job.supply_matches(matches)) {
            self.fail(editor, reason);
        }
    }

    /// What to ask at [`Need::Reader`].
    pub fn question(&self) -> Option<(&LogSource, Task)> {
        self.job.as_ref().map(Job::question)
    }

    /// In answer to [`Need::Reader`] or [`Need::Batch`].
    pub fn supply_answer(&mut self, editor: &mut Editor, answer: Parts) {
        let Some(job) = &mut self.job else { return };
        if let Err(reason) = job.supply_answer(answer) {
            self.fail(editor, reason);
        } else if let Some(form) = &mut self.form
            && let Some(preview) = Preview::of(&job.source, &form.source)
        {
            (form.preview, self.job) = (Some(Ok(preview)), None);
        }
    }

    /// A few milliseconds of work, in answer to [`Need::Steps`].
    pub fn step(&mut self, editor: &mut Editor) {
        match self.job.as_mut().map(Job::step) {
            Some(Ok(Some((document, timeline)))) => self.show_loaded(editor, document, timeline),
            Some(Err(reason)) => self.fail(editor, reason),
            _ => {}
        }
    }

    /// Whether the notice on show is about files that could be read in another way.
    pub fn has_refused(&self, editor: &Editor) -> bool {
        let shown = self.refused.as_ref().zip(editor.notice());
        shown.is_some_and(|(refused, notice)| refused.1.is(notice))
    }

    pub fn form(&self) -> Option<&Form> {
        self.form.as_ref()
    }

    pub fn reread_refused(&mut self, editor: &mut Editor) {
        let source = self.refused.take().map(|refused| refused.0);
        self.show_form(editor, source);
    }

    pub fn reread_open(&mut self, editor: &mut Editor) {
        self.show_form(editor, self.source(editor).cloned());
    }

    pub fn change_form(&mut self, change: impl Fn(&mut LogSource)) {
        if let Some(Form { source, .. }) = &mut self.form {
            change(source);
            (source.outline, source.execution) = (None, 0);
            self.start_preview();
        }
    }

    /// Leaves alone the load that the form has started.
    pub fn close_form(&mut self) {
        if self.form.is_some() {
            self.stop_reading();
        }
    }

    pub fn submit_form(&mut self, editor: &mut Editor) {
        if let Some(form) = self.form.take() {
            self.load(editor, form.source, Vec::new());
        }
    }

    fn show_form(&mut self, editor: &mut Editor, source: Option<LogSource>) {
        editor.dismiss_notice();
        self.form = source.map(|source| Form { source, preview: None });
        self.start_preview();
    }

    fn start_preview(&mut self) {
        let Some(Form { source, .. }) = &self.form else { return };
        let share = PREVIEW_BYTES / source.files.len();
        let files: Vec<TextFile> = source.files.iter().map(|file| file.beginning(share)).collect();
        let source =
            LogSource { files: files.into(), on_disk: None, outline: None, ..source.clone() };
        self.begin(Job::new(source, Vec::new(), true));
    }

    fn begin(&mut self, job: Job) {
        (self.job, self.jobs) = (Some(job), self.jobs + 1);
    }

    fn load(&mut self, editor: &mut Editor, source: LogSource, notes: Vec<String>) {
        editor.dismiss_notice();
        (self.form, self.refused) = (None, None);
        self.begin(Job::new(source, notes, false));
    }

    fn fail(&mut self, editor: &mut Editor, reason: String) {
        let Some(Job { source, notes, .. }) = self.job.take() else { return };
        if let Some(form) = &mut self.form {
            form.preview = Some(Err(reason));
            return;
        }
        let notes: String = notes.iter().map(|note| format!("\n{note}")).collect();
        editor.show_error(format!("“{}” did not open. {reason}{notes}", title(&source)));
        self.refused = Some(source).zip(editor.notice().cloned());
    }

    fn show_loaded(&mut self, editor: &mut Editor, document: Document, timeline: Timeline) {
        let Some(Job { source, mut notes, .. }) = self.job.take() else { return };
        if source.purpose == Purpose::Compare {
            notes.extend(
                document
                    .log()
                    .and_then(findings)
                    .map(|it| format!("“{}” has {it}.", title(&source))),
            );
            if !notes.is_empty() {
                editor.show_notice(notes.join(" "));
            }
            self.compare_with(editor, title(&source).into(), timeline);
            return self.name_executions(editor, &source);
        }
        let has_same_files = |other: &LogSource| Rc::ptr_eq(&other.files, &source.files);
        let is_same_log = self.source(editor).is_some_and(has_same_files);
        self.next_question = is_same_log.then(|| self.search.lasting_question());
        self.sources.retain(|other| has_same_files(&other.1));
        // On a phone the Log tab is out of sight, below the diagram.
        notes
            .extend(document.log().and_then(findings).map(|it| format!("The Log tab lists {it}.")));
        let document = Document { title: title(&source).into(), ..document }.with_logged_sections();
        let has_bands = document.diagram.annotations().next().is_some();
        let timeline = if has_bands { timeline.after(document.diagram.clone()) } else { timeline };
        editor.open_prepared(Opened { document, selection: Vec::new(), notes }, timeline);
        self.sources.push((editor.document_id(), source));
    }
}

impl Preview {
    /// There once `start`, which is all or the first part of `whole`, has been read.
    fn of(start: &LogSource, whole: &LogSource) -> Option<Self> {
        let outline = start.outline.as_ref()?;
        let end = if start.files == whole.files && whole.on_disk.is_none() {
            "."
        } else {
            " in the first part of the log."
        };
        Some(Self {
            summary: outline.summary.clone() + end,
            records: outline.first_records.clone(),
        })
    }
}

fn title(source: &LogSource) -> String {
    match source.execution_names().get(source.execution) {
        Some(execution) => format!("{}: {execution}", source.name()),
        None => source.name(),
    }
}

/// Such as `1 faulty clock and 2 notes`.
fn findings(report: &Report) -> Option<String> {
    let counts = [
        (report.problem_count as usize, "faulty clock"),
        (report.skipped_count as usize, "skipped line"),
        (report.notes.len(), "note"),
    ];
    let found = counts.iter().filter(|count| count.0 > 0);
    let found: Vec<String> = found.map(|&(count, noun)| counted(count, noun)).collect();
    let found: Vec<&str> = found.iter().map(String::as_str).collect();
    (!found.is_empty()).then(|| listed(&found, 3))
}
