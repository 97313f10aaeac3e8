//! The Practice tab: starting and finishing an exercise, and what it shows on the diagram.

mod paper;
mod review;

use std::rc::Rc;

pub use paper::Paper;
pub use review::Review;
#[cfg(target_arch = "wasm32")]
pub use review::Row;

use super::Feature;
use crate::clocks::Timeline;
use crate::diagram::{Diagram, EventId};
use crate::document::{Document, Opened, Source};
use crate::editor::{Cause, Change, Editor, Highlights, Selection, Tab};
use crate::practice::{Difficulty, Exercise, Kind, Question, diagram_for, puzzle};

const LARGEST_PUZZLE: usize = 30;
const UNFIT: &str = "This diagram does not suit that kind of question. Delivery order needs two messages, \
    a snapshot needs markers, and it and drawing the messages take up to 30 events.";

#[derive(Default)]
pub struct PracticeTab {
    /// For the next exercise, as typed. Empty for any.
    pub seed: String,
    pub difficulty: Difficulty,
    /// Empty for the usual ones.
    kinds: Vec<Kind>,
    /// For handing in, as typed.
    pub student: String,
    pub is_handing_in: bool,
    /// Of the exercise that was finished on this piece of work.
    pub review: Option<Review>,
    pub paper: Paper,
    /// The exercises that were finished or undone, with their pieces of work, so that the same seed
    /// brings their answers back.
    set_aside: Vec<(u32, Exercise)>,
    /// The piece of work and the seed of each exercise that was started here, and did not come by a link or a file.
    started: Vec<(u32, u32)>,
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
            self.kinds = Kind::ALL.into_iter().filter(|&kind| exercise.asks(kind)).collect();
        }
        // It outlasts edits, so that a student can try things on the diagram while reading it.
        let kept = self
            .review
            .take()
            .filter(|_| !change.is_other_work() && after.document.exercise.is_none());
        self.review = Review::of(&after.document, &after.timeline).or(kept);
        self.is_handing_in = false;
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
            Tab::Practice if self.asks(Kind::Messages) => {
                "Drag from a send to its receive. Draw a message again to take it out."
            }
            Tab::Practice if !self.asks(Kind::Lamport) && !self.asks(Kind::Vector) => {
                "The answers are hidden until you finish."
            }
            Tab::Practice => {
                "The clocks are hidden. Your own answers appear here as you type them."
            }
            _ => "The clocks are hidden. The questions are in the Practice tab.",
        })
    }
}

impl PracticeTab {
    pub fn asks(&self, kind: Kind) -> bool {
        self.kinds().contains(&kind)
    }

    /// Its questions then stay as they were set, or a student could hand in fewer without meaning to.
    pub fn is_set_by_another(&self, editor: &Editor) -> bool {
        let open = editor.document().exercise.as_ref();
        open.is_some_and(|it| !self.started.contains(&(editor.work(), it.seed())))
    }

    fn kinds(&self) -> &[Kind] {
        if self.kinds.is_empty() { Kind::USUAL } else { &self.kinds }
    }

    /// The last kind stays. One that stands alone takes the place of all the others, and the other way round.
    pub fn toggle_kind(&mut self, editor: &mut Editor, kind: Kind) {
        if self.kinds() == [kind] {
            return editor.tell("An exercise needs at least one kind of question.");
        }
        let stays = |other: Kind| !kind.stands_alone() && !other.stands_alone() && self.asks(other);
        let is_asked = |&other: &Kind| if other == kind { !self.asks(kind) } else { stays(other) };
        self.kinds = Kind::ALL.into_iter().filter(is_asked).collect();
        let fits = |open: &Rc<Exercise>| {
            !kind.stands_alone() && !Kind::ALL.iter().any(|&it| it.stands_alone() && open.asks(it))
        };
        if editor.document().exercise.as_ref().is_some_and(fits) && !self.is_set_by_another(editor)
        {
            let kinds = self.kinds.clone();
            self.amend(editor, &|exercise| exercise.set_kinds(&kinds));
            self.paper = Paper::of(editor.document(), editor.timeline());
        }
    }

    /// Makes this diagram an exercise. `chance` is the seed unless one was typed.
    pub fn hide_answers(&mut self, editor: &mut Editor, chance: u32) {
        let Some(exercise) = self.next_exercise(editor, chance) else { return };
        let is_same =
            |known: &&(u32, Exercise)| known.0 == editor.work() && known.1.is_same_paper(&exercise);
        let mut exercise =
            self.set_aside.iter().find(is_same).map_or(exercise.clone(), |known| known.1.clone());
        exercise.set_kinds(self.kinds());
        let mut document = Document {
            exercise: Some(Rc::new(exercise)),
            finished: None,
            ..editor.document().clone()
        };
        if self.asks(Kind::Messages) && document.diagram.event_count() <= LARGEST_PUZZLE {
            document.diagram = puzzle::of(editor.timeline()).unwrap_or(document.diagram);
            document.source = Source::Drawing;
        }
        if self.kinds()[0].stands_alone()
            && Paper::of(&document, &Timeline::of(document.diagram.clone())).items.is_empty()
        {
            return editor.complain(UNFIT);
        }
        editor.commit(document, Cause::Edit);
        self.note_start(editor);
        editor.select(Selection::None);
        if !editor.hides_texts() && quotes_numbers(editor.timeline().diagram()) {
            editor.tell("Labels and notes stay on show. Check that none gives a timestamp away.");
        }
    }

    /// Opens a new diagram as an exercise. `chance` is the seed unless one was typed, and `resume` may
    /// bring back earlier answers to it.
    pub fn make_exercise(
        &mut self,
        editor: &mut Editor,
        chance: u32,
        resume: fn(Opened) -> Opened,
    ) {
        let Some(exercise) = self.next_exercise(editor, chance) else { return };
        let topic = Some(self.kinds()[0]).filter(|kind| kind.stands_alone());
        let topic =
            topic.map_or(String::new(), |kind| format!(": {}", kind.label().to_ascii_lowercase()));
        let title =
            format!("{} exercise, seed {}{topic}", exercise.difficulty().label(), exercise.seed());
        let drawing = Document::drawing(&title, diagram_for(&exercise));
        let document = Document { exercise: Some(Rc::new(exercise)), ..drawing };
        editor.open(resume(Opened { document, ..Opened::default() }));
        self.note_start(editor);
    }

    fn note_start(&mut self, editor: &Editor) {
        self.started
            .extend(editor.document().exercise.as_ref().map(|it| (editor.work(), it.seed())));
    }

    /// Shows the answers, as one undo step.
    pub fn finish_exercise(&mut self, editor: &mut Editor) {
        if editor.hides_answers() {
            editor.commit(finished(editor.document()), Cause::Edit);
        }
    }

    /// The open exercise with the student's name, once there is one.
    pub fn hand_in(&self, editor: &Editor) -> Option<Document> {
        let document = editor.document();
        let exercise = document.paper().filter(|_| !self.student.trim().is_empty())?;
        // Its answers stay hidden, so that checking the link gives nothing away.
        Some(document.unfinished(exercise.handed_in_by(&self.student)))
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
        Some(Exercise::new(seed, self.difficulty, self.kinds()))
    }
}

/// With its answers on show, and a puzzle's messages drawn in.
pub fn finished(document: &Document) -> Document {
    let finished = document.paper().cloned();
    let is_puzzle = finished.as_ref().is_some_and(|it| it.asks(Kind::Messages));
    let solved = is_puzzle.then(|| puzzle::solved(&document.diagram)).flatten();
    let diagram = solved.unwrap_or_else(|| document.diagram.clone());
    Document { exercise: None, finished, diagram, ..document.clone() }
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
