//! The Practice tab: starting and finishing an exercise, and what it shows on the diagram.

mod paper;

use std::rc::Rc;

pub use paper::Paper;

use super::Feature;
use crate::diagram::{Diagram, EventId};
use crate::document::{Document, Opened};
use crate::editor::{Cause, Change, Editor, Highlights, Selection, Tab};
use crate::practice::{Difficulty, Exercise, Kind, Question, generate, score};

#[derive(Default)]
pub struct PracticeTab {
    /// For the next exercise, as typed. Empty for any.
    pub seed: String,
    pub difficulty: Difficulty,
    /// By [`Kind`].
    is_left_out: [bool; Kind::ALL.len()],
    pub paper: Paper,
    /// The exercises that were finished or undone, with their pieces of work, so that the same seed
    /// brings their answers back.
    set_aside: Vec<(u32, Exercise)>,
    /// A large diagram is asked about one neighbourhood, which may be anywhere.
    focus: Option<EventId>,
}

impl Feature for PracticeTab {
    fn follow(&mut self, change: &Change) {
        let (before, after) = (&change.before, &change.after);
        if let Some(left) = &before.document.exercise {
            self.set_aside.retain(|known| known.0 != before.work || !known.1.is_same_paper(left));
            if after.document.exercise.is_none() && !change.is_other_work() {
                self.set_aside.push((before.work, Exercise::clone(left)));
            }
        }
        for known in
            self.set_aside.iter_mut().filter(|it| it.0 == before.work && it.0 == after.work)
        {
            known.1 = known.1.refiled(change);
        }
        if let Some(exercise) = &after.document.exercise {
            self.difficulty = exercise.difficulty();
            self.is_left_out = Kind::ALL.map(|kind| !exercise.asks(kind));
        }
        self.paper = self.paper.after(change);
        let is_new = change.is_other_work() || before.document.exercise.is_none();
        let asked = self.paper.sheet.events.iter().copied().filter(|_| is_new);
        self.focus = asked.min_by_key(|&event| after.timeline.diagram().time(event));
    }

    fn take_focus(&mut self) -> Option<EventId> {
        self.focus.take()
    }

    fn highlight(&self, editor: &Editor, Highlights { marks, .. }: &mut Highlights) {
        marks.events.extend(self.question_on_diagram(editor).iter().flat_map(Question::events));
    }

    fn hint(&self, editor: &Editor) -> Option<&'static str> {
        editor.hides_answers().then_some(match editor.panels.tab {
            Tab::Practice => {
                "The clocks are hidden. Your own answers appear here as you type them."
            }
            _ => "The clocks are hidden. The questions are in the Practice tab.",
        })
    }
}

impl PracticeTab {
    pub fn asks(&self, kind: Kind) -> bool {
        !self.is_left_out[kind as usize]
    }

    fn kinds(&self) -> Vec<Kind> {
        Kind::ALL.into_iter().filter(|&kind| self.asks(kind)).collect()
    }
}

impl PracticeTab {
    /// The last kind stays.
    pub fn toggle_kind(&mut self, editor: &mut Editor, kind: Kind) {
        if self.kinds() == [kind] {
            return editor.tell("An exercise needs at least one kind of question.");
        }
        self.is_left_out[kind as usize] ^= true;
        let kinds = self.kinds();
        self.amend(editor, &|exercise| exercise.set_kinds(&kinds));
        self.paper = Paper::of(editor.document(), editor.timeline());
    }

    /// Makes this diagram an exercise. `chance` is the seed unless one was typed.
    pub fn hide_answers(&mut self, editor: &mut Editor, chance: u32) {
        let Some(exercise) = self.next_exercise(editor, chance) else { return };
        let is_same =
            |known: &&(u32, Exercise)| known.0 == editor.work() && known.1.is_same_paper(&exercise);
        let mut exercise =
            self.set_aside.iter().find(is_same).map_or(exercise.clone(), |known| known.1.clone());
        exercise.set_kinds(&self.kinds());
        editor.commit(
            Document { exercise: Some(Rc::new(exercise)), ..editor.document().clone() },
            Cause::Edit,
        );
        editor.select(Selection::None);
        if !editor.hides_texts() && quotes_numbers(editor.timeline().diagram()) {
            editor.tell("Labels and notes stay on show. Check that none gives a timestamp away.");
        }
    }

    /// Opens a new diagram as an exercise. `chance` is the seed unless one was typed.
    pub fn make_exercise(&mut self, editor: &mut Editor, chance: u32) {
        let Some(exercise) = self.next_exercise(editor, chance) else { return };
        let (seed, difficulty) = (exercise.seed(), exercise.difficulty());
        let title = format!("{} exercise, seed {seed}", difficulty.label());
        let drawing = Document::drawing(&title, generate(seed, difficulty));
        let document = Document { exercise: Some(Rc::new(exercise)), ..drawing };
        editor.open(Opened { document, ..Opened::default() });
    }

    /// Shows the answers, as one undo step.
    pub fn finish_exercise(&mut self, editor: &mut Editor) {
        let Some(exercise) = editor.document().exercise.clone() else { return };
        let marks = self.paper.sheet.marks(editor.timeline(), &exercise);
        editor.commit(Document { exercise: None, ..editor.document().clone() }, Cause::Edit);
        let score = if exercise.has_answers() { score(&marks) + " " } else { String::new() };
        editor.tell(score + "The answers are on show. Undo goes back to the exercise.");
    }

    fn next_exercise(&mut self, editor: &mut Editor, chance: u32) -> Option<Exercise> {
        let typed = self.seed.trim();
        let Some(seed) = (if typed.is_empty() { Some(chance) } else { typed.parse().ok() }) else {
            let complaint =
                format!("A seed is a whole number from 0 to 4294967295, and “{typed}” is not.");
            editor.complain(complaint);
            return None;
        };
        self.seed.clear();
        Some(Exercise::new(seed, self.difficulty, &self.kinds()))
    }
}

/// Whether a label or a note has a number that stands alone, unlike the one in `m1`.
fn quotes_numbers(diagram: &Diagram) -> bool {
    let notes = diagram.events().filter_map(|(_, event)| event.note.as_ref());
    let labels = diagram.messages().filter_map(|(_, message)| message.label.as_ref());
    let is_number = |word: &str| word.parse::<u64>().is_ok();
    notes
        .chain(labels)
        .any(|text| text.split(|sign: char| !sign.is_ascii_alphanumeric()).any(is_number))
}
