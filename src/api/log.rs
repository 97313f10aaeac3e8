//! Opens a log's executions, each with all that the Log tab would say among its notes.

use super::diagram::Diagram;
use crate::diagram::Text;
use crate::diagram::words::counted;
use crate::document::{Document, Opened, ReadError};
use crate::import::TextFile;
use crate::import::log::{Header, Load, Loaded};

const NO_REGEX: &str = "The log includes a JavaScript regex, which only the web page can run.";

pub(super) struct LogReader {
    load: Load,
    title: Text,
    notes: Vec<String>,
    has_regex: bool,
}

impl LogReader {
    pub fn new(files: Vec<TextFile>, notes: Vec<String>) -> Self {
        let has_regex =
            files.iter().any(|it| Header::of(&it.text).is_some_and(|it| it.is_worth_running()));
        let title = files[0].name.clone();
        Self { load: Load::new(files.into(), Vec::new()), title, notes, has_regex }
    }

    pub fn first(mut self) -> Result<Diagram, ReadError> {
        let loaded = self.finish()?;
        let count = self.execution_names().len();
        let note = (count > 1).then(|| {
            format!("The log has {}, and this is the first.", counted(count, "execution"))
        });
        Ok(self.diagram(&self.title, loaded, note))
    }

    pub fn all(mut self) -> Result<Vec<Diagram>, ReadError> {
        let mut loaded = vec![self.finish()?];
        let names = self.execution_names();
        for execution in 1..names.len() {
            self.load.turn_to(execution);
            loaded.push(self.finish()?);
        }
        let title = |place: usize| match names.get(place).filter(|_| names.len() > 1) {
            Some(name) => format!("{}: {name}", self.title),
            None => self.title.to_string(),
        };
        Ok(loaded
            .into_iter()
            .enumerate()
            .map(|(at, it)| self.diagram(&title(at), it, None))
            .collect())
    }

    fn finish(&mut self) -> Result<Loaded, ReadError> {
        self.load.finish().map_err(|error| ReadError {
            advice: self.has_regex.then(|| NO_REGEX.to_owned()),
            ..ReadError::new(error.to_string())
        })
    }

    fn execution_names(&self) -> Vec<String> {
        self.load.log().map_or(Vec::new(), |log| log.outline().executions)
    }

    fn diagram(
        &self,
        title: &str,
        Loaded { diagram, report }: Loaded,
        note: Option<String>,
    ) -> Diagram {
        let mut notes = self.notes.clone();
        notes.extend(
            self.has_regex
                .then(|| format!("{NO_REGEX} The log was read by its structure instead.")),
        );
        notes.extend(note.into_iter().chain(report.sentences()));
        notes.extend(
            report.problems.iter().map(|it| format!("{}, line {}: {}", it.file, it.line, it.text)),
        );
        let document = Document::of_log(title, diagram, report).with_logged_sections();
        Diagram::of(Opened { document, selection: Vec::new(), notes })
    }
}
