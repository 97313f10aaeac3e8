//! Filling in an exercise, and having it marked.

use std::mem::take;
use std::rc::Rc;

use crate::clocks::Timeline;
use crate::diagram::EventId;
use crate::editor::{Editor, Tab};
use crate::practice::{Exercise, Mark, Outcome, Question, Sheet, score};

/// The questions on the committed diagram, so that a drag does not reshuffle them.
#[derive(Default)]
pub struct Paper {
    pub sheet: Sheet,
    /// One for each of the sheet's questions.
    pub items: Vec<Item>,
    /// The question that the student was at last.
    pub current: Option<usize>,
    /// From the last check, until an answer changes.
    pub score: String,
    /// What “Clear my answers” took away.
    cleared: Option<Rc<Exercise>>,
}

pub struct Item {
    key: String,
    /// From the last check, until its answer changes.
    pub mark: Option<Mark>,
    /// The worked answer was asked for.
    pub is_worked: bool,
}

impl Editor {
    /// With the timeline that its ids belong to.
    pub fn paper(&self) -> (&Paper, &Timeline) {
        (&self.practising.paper, &self.timeline)
    }

    pub fn typed_answer(&self, index: usize) -> &str {
        let item = self.practising.paper.items.get(index);
        item.zip(self.document().exercise.as_ref()).map_or("", |(item, e)| e.answer(&item.key))
    }

    /// Points the question's events out on the diagram.
    pub fn go_to_question(&mut self, index: usize) {
        let Some(question) = self.practising.paper.sheet.questions.get(index) else { return };
        let mut events = question.events();
        if let Question::Cut(cut) = question {
            let diagram = self.timeline.diagram();
            let first = self.practising.paper.sheet.events.first();
            events.extend(first.and_then(|&event| cut.edge(diagram, diagram.row_of(event)).0));
        }
        self.practising.paper.current = Some(index);
        self.cancel_unfinished();
        events.into_iter().for_each(|event| self.reveal(event));
    }

    /// A lone question mark asks for the worked answer.
    pub fn answer_question(&mut self, index: usize, typed: &str) {
        let paper = &mut self.practising.paper;
        let Some(item) = paper.items.get_mut(index) else { return };
        paper.current = Some(index);
        if typed == "?" {
            item.is_worked = true;
            return;
        }
        (item.mark, paper.score, paper.cleared) = (None, String::new(), None);
        let key = item.key.clone();
        self.amend(&|exercise| exercise.set_answer(&key, typed));
    }

    /// Adds the event to an answer that is a list, or takes it out. None answers “none”.
    pub fn toggle_in_answer(&mut self, index: usize, event: Option<EventId>) {
        let (sheet, diagram) = (&self.practising.paper.sheet, self.timeline.diagram());
        let named = sheet.named(diagram, self.typed_answer(index));
        let stays = |id: &&EventId| named.contains(id) != (Some(**id) == event);
        let names: Vec<&str> =
            sheet.events.iter().filter(stays).map(|&id| &**diagram.name(id)).collect();
        let typed = if event.is_some() { names.join(", ") } else { "none".to_owned() };
        self.answer_question(index, &typed);
    }

    pub fn toggle_worked_answer(&mut self, index: usize) {
        if let Some(item) = self.practising.paper.items.get_mut(index) {
            item.is_worked ^= true;
        }
    }

    /// Returns the first question that needs another look.
    pub fn check_answers(&mut self) -> Option<usize> {
        let (exercise, paper) =
            (self.present.document.exercise.as_ref()?, &mut self.practising.paper);
        let marks = paper.sheet.marks(&self.timeline, exercise);
        paper.score = score(&marks);
        let is_amiss =
            |mark: &Mark| matches!(mark.outcome, Outcome::Wrong(_) | Outcome::Unreadable);
        let first = marks.iter().position(is_amiss);
        for (item, mark) in paper.items.iter_mut().zip(marks) {
            item.mark = Some(mark).filter(|mark| mark.outcome != Outcome::Blank);
        }
        first
    }

    /// Typed answers are no undo steps, so this is its own way back: a second call restores them.
    pub fn clear_answers(&mut self) {
        let Some(exercise) = self.document().exercise.clone() else { return };
        let cleared = self.practising.paper.cleared.take();
        let next = cleared.as_deref().cloned().unwrap_or_else(|| exercise.without_answers());
        self.amend(&|exercise| *exercise = next.clone());
        self.pose(false);
        self.practising.paper.cleared = cleared.is_none().then_some(exercise);
    }

    pub fn can_restore_answers(&self) -> bool {
        self.practising.paper.cleared.is_some()
    }

    /// The current question, while it is to be pointed out. Its events may be gone from a preview.
    pub fn question_on_diagram(&self) -> Option<&Question> {
        let paper = &self.practising.paper;
        let is_shown =
            self.panels.tab == Tab::Practice && self.moment().is_none() && self.keeps_paper_ids();
        paper.sheet.questions.get(paper.current.filter(|_| is_shown)?)
    }

    /// Dragging in a run makes a new diagram, in which the paper's ids mean other events.
    pub(in crate::editor) fn keeps_paper_ids(&self) -> bool {
        self.preview.is_none() || self.document().run().is_none()
    }

    /// Draws the questions again. Where ids still hold, an answer follows its renamed event.
    pub(in crate::editor) fn pose(&mut self, keeps_ids: bool) {
        let old = take(&mut self.practising.paper);
        let Some(exercise) = self.document().exercise.clone() else { return };
        let sheet = Sheet::of(&self.timeline, &exercise);
        let mut paper = Paper::default();
        for (index, question) in sheet.questions.iter().enumerate() {
            let key = question.key(self.timeline.diagram());
            let was = old.sheet.questions.iter().position(|old| keeps_ids && old == question);
            if let Some(old_key) = was.map(|was| &old.items[was].key).filter(|old| **old != key) {
                self.amend(&|amended| {
                    amended.set_answer(old_key, "");
                    amended.set_answer(&key, exercise.answer(old_key));
                });
            }
            if was.is_some() && was == old.current {
                paper.current = Some(index);
            }
            paper.items.push(Item { key, mark: None, is_worked: false });
        }
        self.practising.paper = Paper { sheet, ..paper };
    }
}
