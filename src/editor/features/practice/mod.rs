//! The Practice tab: starting and finishing an exercise, and what it shows on the diagram.

mod claims;
mod paper;
mod tags;

use std::rc::Rc;

use paper::Paper;

use crate::diagram::Diagram;
use crate::document::{Document, Opened};
use crate::editor::{Change, Editor, Memo, Selection, Tab};
use crate::practice::{Check, Difficulty, Exercise, Kind, generate, score};
use crate::scene::Marks;

pub use tags::Tag;

#[derive(Default)]
pub struct State {
    /// For the next exercise, as typed. Empty for any.
    pub seed: String,
    pub difficulty: Difficulty,
    /// By [`Kind`].
    is_left_out: [bool; Kind::ALL.len()],
    paper: Paper,
    /// Each exercise as it was last amended, with its piece of work. Undo and redo bring back
    /// documents with older answers, and these take their place.
    latest: Vec<(u32, Rc<Exercise>)>,
    checks: Memo<Vec<Check>>,
}

impl State {
    pub fn asks(&self, kind: Kind) -> bool {
        !self.is_left_out[kind as usize]
    }

    fn kinds(&self) -> Vec<Kind> {
        Kind::ALL.into_iter().filter(|&kind| self.asks(kind)).collect()
    }
}

impl Editor {
    /// The last kind stays.
    pub fn toggle_kind(&mut self, kind: Kind) {
        if self.practising.kinds() == [kind] {
            return self.tell("An exercise needs at least one kind of question.");
        }
        self.practising.is_left_out[kind as usize] ^= true;
        let kinds = self.practising.kinds();
        self.amend(&|exercise| exercise.set_kinds(&kinds));
        self.pose(false);
    }

    /// Makes this diagram an exercise. `chance` is the seed unless one was typed.
    pub fn hide_answers(&mut self, chance: u32) {
        let Some(exercise) = self.next_exercise(chance) else { return };
        let (work, exercise) = (self.work(), Rc::new(exercise));
        let exercise = self.latest_of(&exercise).map_or(exercise, |place| {
            // The same seed again: the answers are still there.
            let mut resumed = Exercise::clone(&self.practising.latest.remove(place).1);
            resumed.set_kinds(&self.practising.kinds());
            Rc::new(resumed)
        });
        self.practising.latest.push((work, exercise.clone()));
        self.commit(
            Document { exercise: Some(exercise), ..self.document().clone() },
            Change::Edited,
        );
        self.select(Selection::None);
        self.reveal_paper();
        if !self.hides_texts() && quotes_numbers(self.timeline.diagram()) {
            self.tell("Labels and notes stay on show. Check that none gives a timestamp away.");
        }
    }

    /// Opens a new diagram as an exercise. `chance` is the seed unless one was typed.
    pub fn make_exercise(&mut self, chance: u32) {
        let Some(exercise) = self.next_exercise(chance) else { return };
        let (seed, difficulty) = (exercise.seed(), exercise.difficulty());
        let title = format!("{} exercise, seed {seed}", difficulty.label());
        let drawing = Document::drawing(&title, generate(seed, difficulty));
        let document = Document { exercise: Some(Rc::new(exercise)), ..drawing };
        self.open(Opened { document, ..Opened::default() });
    }

    /// Shows the answers, as one undo step.
    pub fn finish_exercise(&mut self) {
        let Some(exercise) = self.document().exercise.clone() else { return };
        let marks = self.practising.paper.sheet.marks(&self.timeline, &exercise);
        self.commit(Document { exercise: None, ..self.document().clone() }, Change::Edited);
        let score = if exercise.has_answers() { score(&marks) + " " } else { String::new() };
        self.tell(score + "The answers are on show. Undo goes back to the exercise.");
    }

    pub(in crate::editor) fn follow_with_practising(&mut self, change: Change) {
        if let Some(exercise) = self.document().exercise.clone() {
            let latest = self.latest_of(&exercise).map(|place| &self.practising.latest[place].1);
            let exercise = latest.map_or(exercise, Rc::clone);
            self.practising.difficulty = exercise.difficulty();
            self.practising.is_left_out = Kind::ALL.map(|kind| !exercise.asks(kind));
            self.present.document.exercise = Some(exercise);
        }
        self.pose(change == Change::Edited);
        if change == Change::Replaced {
            self.reveal_paper();
        }
    }

    pub(in crate::editor) fn mark_practice(&self, marks: &mut Marks) {
        if let Some(question) = self.question_on_diagram() {
            let events = question.events().into_iter();
            marks.events.extend(events.filter(|&event| self.diagram().has_event(event)));
        }
        self.mark_claims(marks);
    }

    pub(in crate::editor) fn practice_hint(&self) -> Option<&'static str> {
        self.hides_answers().then_some(match self.panels.tab {
            Tab::Practice => {
                "The clocks are hidden. Your own answers appear here as you type them."
            }
            _ => "The clocks are hidden. The questions are in the Practice tab.",
        })
    }

    fn next_exercise(&mut self, chance: u32) -> Option<Exercise> {
        let typed = self.practising.seed.trim();
        let Some(seed) = (if typed.is_empty() { Some(chance) } else { typed.parse().ok() }) else {
            let complaint =
                format!("A seed is a whole number from 0 to 4294967295, and “{typed}” is not.");
            self.complain(complaint);
            return None;
        };
        self.practising.seed.clear();
        Some(Exercise::new(seed, self.practising.difficulty, &self.practising.kinds()))
    }

    fn latest_of(&self, exercise: &Exercise) -> Option<usize> {
        let identity = |work, exercise: &Exercise| (work, exercise.seed(), exercise.difficulty());
        let wanted = identity(self.work(), exercise);
        self.practising.latest.iter().position(|known| identity(known.0, &known.1) == wanted)
    }

    fn amend(&mut self, change: &dyn Fn(&mut Exercise)) {
        let Some(mut exercise) = self.document().exercise.as_deref().cloned() else { return };
        change(&mut exercise);
        if let Some(place) = self.latest_of(&exercise) {
            self.practising.latest.remove(place);
        }
        self.practising.latest.push((self.work(), Rc::new(exercise.clone())));
        self.amend_exercise(exercise);
    }

    /// A large diagram is asked about one neighbourhood, which may be anywhere.
    fn reveal_paper(&mut self) {
        let diagram = self.timeline.diagram();
        let events = self.practising.paper.sheet.events.iter().copied();
        if let Some(first) = events.min_by_key(|&event| diagram.time(event)) {
            self.reveal(first);
        }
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
