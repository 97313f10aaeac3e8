//! The Text tab: the document as text, in step both ways.
//!
//! What the user typed is shown for as long as it describes the document, and again whenever undo
//! returns to that document. Otherwise the text is written from the document.

use std::rc::Rc;

use crate::diagram::{Diagram, Text};
use crate::document::{Document, Opened, ReadError, Source};
use crate::editor::{Change, Editor, Memo};
use crate::export;
use crate::import::typed;

/// Every keystroke reads the whole text again, and browsers are slow with a long one.
const MOST_EVENTS: usize = 5_000;
const MOST_BYTES: usize = 300_000;
const DRAFTS_KEPT: usize = 12;

const NO_PROCESSES: &str = "This text has no processes yet, so the diagram stays as it was.";

#[derive(Default)]
pub struct State {
    /// The texts that were right, oldest first.
    drafts: Vec<Rc<Draft>>,
    /// The latest text, if it is wrong or empty.
    unfinished: Option<Rc<Draft>>,
    shown: Memo<Option<Rc<Draft>>>,
    /// The last draft is of the undo step that is still being typed.
    is_typing: bool,
}

/// A text, and what came of reading it.
#[derive(Default)]
pub struct Draft {
    pub text: Text,
    pub error: Option<ReadError>,
    /// What was left out or assumed.
    pub notes: Vec<String>,
    selection: Vec<Text>,
    stands_for: Gist,
}

/// Tells apart the documents that need different texts.
#[derive(Clone, Default, PartialEq)]
struct Gist {
    work: u32,
    hides_answers: bool,
    written: Text,
}

impl Editor {
    pub(in crate::editor) fn follow_with_typing(&mut self) {
        (self.typing.shown, self.typing.is_typing) = (Memo::default(), false);
    }

    /// `None` if the document is too large to edit as text.
    pub fn draft(&self) -> Option<Rc<Draft>> {
        let shown = self.typing.shown.get(self.revision, || {
            let gist = self.gist()?;
            let fits = |draft: &&Rc<Draft>| draft.stands_for == gist && !self.has_moved_from(draft);
            let typed =
                self.typing.unfinished.iter().chain(&self.typing.drafts).find(fits).cloned();
            Some(typed.unwrap_or_else(|| {
                Rc::new(Draft { text: gist.written.clone(), stands_for: gist, ..Draft::default() })
            }))
        });
        (*shown).clone()
    }

    /// The text on show, if the user typed it and it cannot just be written again.
    pub fn own_text(&self) -> Option<Text> {
        let draft = self.draft().filter(|draft| draft.text != draft.stands_for.written)?;
        Some(draft.text.clone())
    }

    /// Text with an error in it, which gave way to a change or to another diagram before it was mended.
    pub fn displaced_text(&self) -> Option<Text> {
        let (unfinished, shown) = (self.typing.unfinished.as_ref()?, self.draft()?);
        let is_displaced = unfinished.error.is_some()
            && !Rc::ptr_eq(unfinished, &shown)
            && unfinished.stands_for.hides_answers == self.hides_answers();
        is_displaced.then(|| unfinished.text.clone())
    }

    /// Takes back what [`Self::displaced_text`] gave before a reload.
    pub fn keep_displaced(&mut self, text: &str) {
        let error = typed::read(text, &Diagram::default()).err();
        let draft = || Rc::new(Draft { text: text.into(), error, ..Draft::default() });
        self.typing.unfinished.get_or_insert_with(draft);
    }

    /// Takes the whole text after a keystroke. While it is wrong, the document stays as it is.
    pub fn type_text(&mut self, text: &str) {
        let Some(before) = self.draft().filter(|_| self.document().run().is_none()) else { return };
        self.cancel_unfinished();
        self.notice = None;
        let draft = Draft {
            text: text.into(),
            selection: before.selection.clone(),
            stands_for: before.stands_for.clone(),
            ..Draft::default()
        };
        self.typing.unfinished = match self.read_text(text) {
            Err(error) => Some(Rc::new(Draft { error: Some(error), ..draft })),
            Ok(opened) if opened.document.diagram.processes().is_empty() => {
                Some(Rc::new(Draft { notes: vec![NO_PROCESSES.to_owned()], ..draft }))
            }
            Ok(opened) => {
                self.accept(draft, opened);
                None
            }
        };
        self.typing.shown = Memo::default();
    }

    fn accept(&mut self, draft: Draft, Opened { document, selection, notes }: Opened) {
        let is_other_work = self.is_replaced_by(&draft, &document.diagram);
        let (was_typing, revision) = (self.typing.is_typing && !is_other_work, self.revision);
        if was_typing {
            self.typing.drafts.pop();
        }
        self.take_typed(document, is_other_work);
        // An unchanged `select:` line must not take back what was clicked since.
        if selection != draft.selection && !selection.is_empty() {
            self.select_named(&selection);
        }
        let stands_for = self.gist().unwrap_or_default();
        let drafts = &mut self.typing.drafts;
        drafts.retain(|draft| draft.stands_for != stands_for);
        if drafts.len() == DRAFTS_KEPT {
            drafts.remove(0);
        }
        drafts.push(Rc::new(Draft { selection, notes, stands_for, ..draft }));
        self.typing.is_typing = was_typing || self.revision != revision;
    }

    /// Goes back to the last text that was right.
    pub fn discard_text(&mut self) {
        (self.typing.unfinished, self.typing.shown) = (None, Memo::default());
    }

    /// The next keystroke starts an undo step of its own.
    pub fn leave_text(&mut self) {
        self.typing.is_typing = false;
        self.end_typing();
    }

    fn read_text(&self, text: &str) -> Result<Opened, ReadError> {
        let read = if self.hides_answers() { typed::read_unclaimed } else { typed::read };
        read(text, self.timeline.diagram())
    }

    /// Whether most of the text changes at one stroke, as when the next problem is pasted over this one.
    /// Its autosave must then be left alone.
    fn is_replaced_by(&self, draft: &Draft, typed: &Diagram) -> bool {
        let stands_for = &draft.stands_for;
        let before = self.typing.drafts.iter().find(|other| other.stands_for == *stands_for);
        let before = before.map_or(&stands_for.written, |before| &before.text);
        let is_kept = |line: &&str| draft.text.lines().any(|other| other == *line);
        let lines = before.lines().filter(|line| !line.is_empty()).take(40);
        let (kept, changed) = lines.fold((0, 0), |(kept, changed), line| match is_kept(&line) {
            true => (kept + 1, changed),
            false => (kept, changed + 1),
        });
        let diagram = self.timeline.diagram();
        let has_lost_events = diagram.event_count() > 2 * typed.event_count() + 1;
        diagram.event_count() > 1 && changed > kept && (changed > 1 || has_lost_events)
    }

    fn take_typed(&mut self, typed: Document, is_other_work: bool) {
        let old = self.document();
        let is_about_hidden = self.hides_answers() && typed.about.is_empty();
        let about = if is_about_hidden { old.about.clone() } else { typed.about };
        let document =
            Document { title: typed.title, about, diagram: typed.diagram, ..old.clone() };
        // A comment or a space renumbers the parts at most, and is no edit.
        let is_same = export::notation::write(&document, &[]) == export::notation::write(old, &[])
            && have_same_positions(&document.diagram, self.timeline.diagram());
        if !is_same && is_other_work && !self.hides_answers() {
            self.commit(Document { source: Source::Drawing, ..document }, Change::Replaced);
            self.history.go_on_typing();
        } else if !is_same {
            self.commit(document, Change::Typed);
        }
    }

    /// Whether the text gives a position that its event no longer has.
    fn has_moved_from(&self, draft: &Draft) -> bool {
        let differs = |opened: Opened| {
            let typed = &opened.document.diagram;
            typed.event_count() > 0 && !have_same_positions(typed, self.timeline.diagram())
        };
        draft.text.contains('@') && self.read_text(&draft.text).is_ok_and(differs)
    }

    fn gist(&self) -> Option<Gist> {
        let (document, hides_answers) = (self.document(), self.hides_answers());
        let diagram = &document.diagram;
        if diagram.event_count() > MOST_EVENTS || diagram.message_count() > 2 * MOST_EVENTS {
            return None;
        }
        let written = match hides_answers {
            true => export::notation::write_unclaimed(document),
            false => export::notation::write(document, &[]),
        };
        let gist = Gist { work: self.work(), hides_answers, written: written.into() };
        (gist.written.len() <= MOST_BYTES).then_some(gist)
    }
}

/// For two diagrams with the same events in the same places.
fn have_same_positions(one: &Diagram, other: &Diagram) -> bool {
    let positions = |diagram: &Diagram| -> Vec<_> {
        let events = diagram.processes().iter().flat_map(|&process| diagram.events_on(process));
        events.map(|&event| diagram.time(event)).collect()
    };
    positions(one) == positions(other)
}
