//! A program's output: opening it, and the changes that the user makes to its text and its reading.
//!
//! Only the worker can read, so a change is first a [`Draft`]. The page sends that to the worker and
//! hands the answer to [`Outputs::supply`], which makes it an undo step whether or not it gave a diagram.

mod changing;
mod guesses;
mod supplying;
mod unfinished;
mod waiting;

use std::rc::Rc;

pub use changing::Draft;

use super::tags::{Tag, UnplacedTag};
use super::{Feature, tags};
use crate::autosave::Storage;
use crate::diagram::EventId;
use crate::diagram::words::grouped;
use crate::editor::printout::memory::Memory;
use crate::editor::printout::{Lines, Printout};
use crate::editor::{Change, Editor, Highlights, Tab};
use crate::import::reading::Request;
use crate::scene::Scene;

/// With more rings in view, their lines' numbers would be a thicket.
const MAX_NUMBERED: usize = 6;

#[derive(Default)]
pub struct Outputs {
    memory: Memory,
    /// What has not been read yet. Its answer is heard only while it is still this one.
    draft: Option<Rc<Draft>>,
    /// How many printouts there have been.
    printouts: u32,
    /// The revision that typing gave, if it gave no diagram. More typing belongs to that undo step.
    half_typed_at: Option<u64>,
    /// The place of the file whose text is in a box, instead of the list of lines.
    pub edited_file: Option<usize>,
    pub hides_reading: bool,
    pub wait: waiting::Wait,
}

impl Feature for Outputs {
    fn follow(&mut self, change: &Change) {
        let (before, after) = (&change.before, &change.after);
        if change.is_other_document() {
            self.wait.cancel();
        }
        if change.is_other_document() || before.printout != after.printout {
            self.draft = None;
        }
        // Lines that open at last do so while the user is still typing them.
        let was_unopened = before.printout.as_ref().is_some_and(|it| it.is_unopened());
        if after.printout.is_none() || change.is_other_document() && !was_unopened {
            self.edited_file = None;
        }

        let [old, new] =
            [before, after].map(|it| it.printout.as_ref().and_then(Printout::last_good));
        let number = |printout: Option<&Rc<Printout>>| printout.map_or(0, |it| it.number);
        let (from, to) = ((before.document_id, number(old)), (after.document_id, number(new)));
        match (old, new) {
            (Some(old), _) if to < from => self.memory.undo(&old.writes),
            (_, Some(new)) if to > from => self.memory.redo(&new.writes),
            _ => {}
        }
    }

    fn highlight(&self, editor: &Editor, highlights: &mut Highlights) {
        highlights.marks.events.extend(doubted_events(editor));
    }
}

impl Outputs {
    pub fn remember_in(&mut self, storage: Box<dyn Storage>) {
        self.memory = Memory::new(storage);
    }

    /// For files that are being opened.
    pub fn request(&self) -> Request {
        self.memory.request()
    }

    /// Gives up on the reader's answer. What was typed stays in its box.
    pub fn cancel(&mut self) {
        self.wait.cancel();
        self.draft.take_if(|draft| !draft.is_typed);
    }

    /// For files that are being opened, whose answer no earlier change may cut off.
    pub fn cancel_pending(&mut self) {
        self.wait.cancel();
        self.draft = None;
    }

    pub fn draft(&self) -> Option<&Rc<Draft>> {
        self.draft.as_ref()
    }

    /// With all that has been typed.
    pub fn lines<'a>(&'a self, printout: &'a Printout) -> &'a Rc<Lines> {
        self.draft.as_ref().map_or(&printout.lines, |draft| &draft.lines)
    }

    /// With all that has been typed.
    pub fn reading<'a>(&'a self, printout: &'a Printout) -> &'a str {
        let given = self.draft.as_ref().and_then(|draft| draft.request.given.as_ref());
        given.map_or(&printout.reading, |given| &given.text)
    }

    /// Beside each ring, the number of its line.
    pub fn tags(&self, editor: &Editor, scene: &Scene) -> Vec<Tag> {
        let is_drawn = |event: &EventId| scene.dots.iter().any(|dot| dot.event == *event);
        let numbered = |event: EventId| {
            let line = editor.diagram().event(event).origin.as_ref()?.line;
            let text = format!("line {}", grouped(line.into()));
            Some(UnplacedTag { event, text, is_in_dot: false, is_wrong: false })
        };
        let ringed = doubted_events(editor).into_iter().filter(is_drawn).take(MAX_NUMBERED + 1);
        let wanted: Vec<UnplacedTag> = ringed.filter_map(numbered).collect();
        if wanted.len() > MAX_NUMBERED { Vec::new() } else { tags::place(editor, scene, wanted) }
    }
}

/// They are ringed only beside the question. Other tabs, and playback, have marks of their own.
fn doubted_events(editor: &Editor) -> Vec<EventId> {
    let is_asked = editor.panels.tab == Tab::Log && editor.moment().is_none();
    let Some(printout) = editor.printout().filter(|_| is_asked) else { return Vec::new() };
    let event = |&record: &usize| printout.event_of(record, editor.diagram());
    let mut events: Vec<EventId> = printout.doubted().iter().filter_map(event).collect();
    events.dedup();
    events
}
