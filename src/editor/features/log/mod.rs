//! Opening a log, reading it in another way, searching it, and comparing it with another execution.

mod comparison;
mod job;
mod opening;
mod question;
mod search;

pub use comparison::{Comparison, Focus};
pub use job::{CHANGED, LogSource, Need, Pattern, Purpose, Way};
pub use opening::{Form, Preview};
pub use question::{Listing, Part, Question};
pub use search::{MAX_LISTED, Search};

use std::rc::Rc;

use super::Feature;
use crate::clocks::Timeline;
use crate::diagram::Text;
use crate::editor::{Change, Editor, Highlights, Notice, Selection, Tab};

const MAX_LEFT_QUESTIONS: usize = 20;

#[derive(Default)]
pub struct LogTab {
    /// By `document_id`: the source of each document that came from the latest files. The sources
    /// of earlier files are dropped.
    sources: Vec<(u32, LogSource)>,
    /// Fills the form's preview while there is a form, and otherwise opens a log.
    job: Option<job::Job>,
    /// How many there have been.
    jobs: u32,
    form: Option<Form>,
    /// Files that did not open, with the complaint about them.
    refused: Option<(LogSource, Notice)>,
    pub search: Search,
    /// For the document that has just been opened from the same files.
    next_question: Option<Question>,
    /// By `document_id`: what had been asked of the last few logs that were left, for when Undo brings one back.
    left_questions: Vec<(u32, Question)>,
    /// It lasts until the document changes.
    pub comparison: Option<Comparison>,
}

impl Feature for LogTab {
    fn follow(&mut self, change: &Change) {
        (self.refused, self.comparison) = (None, None);
        let asked = self.search.lasting_question();
        self.search.follow(change);
        if change.is_other_document() {
            self.stop_reading();
            if asked != Question::default() {
                self.left_questions.insert(0, (change.before.document_id, asked));
                self.left_questions.truncate(MAX_LEFT_QUESTIONS);
            }
            let left = self.left_questions.iter().position(|it| it.0 == change.after.document_id);
            let left = left.map(|place| self.left_questions.remove(place).1);
            if let Some(question) = self.next_question.take().or(left) {
                self.search.change(|asked| *asked = question);
            }
        }
    }

    fn observe(&mut self, editor: &Editor) {
        self.search.catch_up(editor);
    }

    fn highlight(&self, editor: &Editor, highlights: &mut Highlights) {
        self.search.highlight(editor, highlights);
    }
}

impl LogTab {
    /// Puts another execution under the open one.
    pub fn compare_with(&mut self, editor: &mut Editor, title: Text, other: Timeline) {
        if editor.document().log().is_none() || editor.hides_answers() {
            return;
        }
        // The diagram is out of sight meanwhile, and no key should act on it unseen.
        editor.select(Selection::None);
        editor.open_tab(Tab::Log);
        editor.view.steps = None;
        let titles = [editor.document().title.clone(), title];
        self.comparison =
            Some(Comparison::new(titles, [editor.timeline().clone(), Rc::new(other)]));
    }

    /// Two executions of one log are called by their own names. Their titles differ only at the end, which
    /// a narrow screen cuts off.
    fn name_executions(&mut self, editor: &Editor, other: &LogSource) {
        let own = self.source(editor).filter(|own| Rc::ptr_eq(&own.files, &other.files));
        let name = |source: &LogSource| {
            source.execution_names().get(source.execution).map(|it| Text::from(&**it))
        };
        if let (Some(first), Some(second), Some(comparison)) =
            (own.and_then(name), name(other), &mut self.comparison)
        {
            comparison.titles = [first, second];
        }
    }

    /// The comparison takes the diagram's place for as long as the Log tab is open.
    pub fn shown_comparison(&self, editor: &Editor) -> Option<&Comparison> {
        self.comparison
            .as_ref()
            .filter(|_| editor.panels.tab == Tab::Log && !editor.is_on_display())
    }
}
