//! The Text tab: the document as text, in step both ways.
//!
//! What the user typed is shown for as long as it describes the document, and again whenever undo
//! returns to that document. Otherwise the text is written from the document.

use std::rc::Rc;

use super::Feature;
use crate::diagram::{Diagram, Text};
use crate::document::{Contents, Document, Opened, ReadError, Source};
use crate::editor::{Cause, Editor, Memo};
use crate::export;
use crate::import::notation::renaming::{Renaming, carried_along};
use crate::import::printed::is_ambiguous;
use crate::import::sequence::Translation;
use crate::import::{sequence, typed};

/// Every keystroke reads the whole text again, and browsers are slow with a long one.
const MAX_EVENTS: usize = 5_000;
const MAX_BYTES: usize = 300_000;
const DRAFTS_KEPT: usize = 12;

const NO_PROCESSES: &str = "This text has no processes yet, so the diagram stays as it was.";

#[derive(Default)]
pub struct TextTab {
    /// The texts that were right, oldest first.
    drafts: Vec<Rc<Draft>>,
    /// The latest text, if it is wrong or empty.
    unfinished: Option<Rc<Draft>>,
    /// Earlier ones that were wrong, and gave way.
    set_aside: Vec<Text>,
    shown: Memo<Option<Rc<Draft>>>,
    /// The revision at which the last draft is of the undo step that is still being typed.
    typing_at: Option<u64>,
    is_renaming: bool,
    /// The latest text, while it waits to be read as a sequence diagram, and whether that has been asked for.
    awaited: Option<(Text, bool)>,
    translated: Option<(Text, Translation)>,
}

/// A text, and what came of reading it.
#[derive(Default)]
pub struct Draft {
    pub text: Text,
    pub error: Option<ReadError>,
    /// What was left out or assumed.
    pub notes: Vec<String>,
    /// Opened as a file, it might be read as a matrix or another program's output.
    pub may_be_output: bool,
    /// What would mend the error, if an event has been renamed on its process's line alone.
    pub renaming: Option<Renaming>,
    selection: Vec<Text>,
    stands_for: Gist,
}

/// Tells apart the documents that need different texts.
#[derive(Clone, Default, PartialEq)]
struct Gist {
    document_id: u32,
    hides_answers: bool,
    written: Text,
}

impl Feature for TextTab {}

impl TextTab {
    /// `None` if the document is too large to edit as text.
    pub fn draft(&self, editor: &Editor) -> Option<Rc<Draft>> {
        let shown = self.shown.get(editor.revision(), || {
            let gist = self.gist(editor)?;
            let fits = |draft: &&Rc<Draft>| {
                draft.stands_for == gist && !self.has_moved_from(editor, draft)
            };
            let typed = self.unfinished.iter().chain(&self.drafts).find(fits).cloned();
            Some(typed.unwrap_or_else(|| {
                Rc::new(Draft { text: gist.written.clone(), stands_for: gist, ..Draft::default() })
            }))
        });
        (*shown).clone()
    }

    /// The text on show, if the user typed it and it cannot just be written again.
    pub fn own(&self, editor: &Editor) -> Option<Text> {
        let draft = self.draft(editor).filter(|draft| draft.text != draft.stands_for.written)?;
        Some(draft.text.clone())
    }

    /// Texts with an error in them, which gave way to a change or to another diagram before they were
    /// mended. The latest is last. Each stays until it is brought back or dismissed.
    pub fn displaced(&self, editor: &Editor) -> Vec<Text> {
        let shown = self.draft(editor);
        let is_displaced = |it: &&Rc<Draft>| {
            it.error.is_some() && shown.as_ref().is_none_or(|shown| !Rc::ptr_eq(it, shown))
        };
        let latest = self.unfinished.iter().filter(is_displaced).map(|it| it.text.clone());
        self.set_aside.iter().cloned().chain(latest).collect()
    }

    /// Takes back what [`Self::displaced`] gave before a reload.
    pub fn keep_displaced(&mut self, texts: Vec<Text>) {
        self.set_aside = texts;
    }

    /// Types the latest of them again.
    pub fn bring_back(&mut self, editor: &mut Editor) {
        if let Some(text) = self.take_displaced(editor) {
            // The text on show may be unfinished too.
            let shown = self.draft(editor).filter(|it| it.error.is_some());
            self.set_aside.extend(shown.map(|it| it.text.clone()));
            self.type_text(editor, &text);
        }
    }

    /// Gives up the latest of them.
    pub fn take_displaced(&mut self, editor: &Editor) -> Option<Text> {
        self.set_displaced_aside(editor);
        self.set_aside.pop()
    }

    fn set_displaced_aside(&mut self, editor: &Editor) {
        let displaced = self.displaced(editor);
        if displaced.len() > self.set_aside.len() {
            (self.set_aside, self.unfinished) = (displaced, None);
        }
    }

    /// Whether some typed text is in no document, and so in no save.
    pub fn has_unfinished(&self) -> bool {
        !self.set_aside.is_empty() || self.unfinished.as_ref().is_some_and(|it| it.error.is_some())
    }

    /// Whether the diagram lags behind the text on show.
    pub fn has_error(&self, editor: &Editor) -> bool {
        self.has_unfinished() && self.draft(editor).is_some_and(|draft| draft.error.is_some())
    }

    /// Takes the whole text after a keystroke. While it is wrong, the document stays as it is.
    pub fn type_text(&mut self, editor: &mut Editor, text: &str) {
        let Some(before) = self.draft(editor).filter(|_| editor.can_draw()) else {
            return;
        };
        self.set_displaced_aside(editor);
        editor.cancel_unfinished();
        editor.dismiss_notice();
        let draft = Draft {
            text: text.into(),
            selection: before.selection.clone(),
            stands_for: before.stands_for.clone(),
            ..Draft::default()
        };
        let must_wait = self.translation(text).is_none() && sequence::may_be(text);
        let is_asked = self.awaited.as_ref().is_some_and(|awaited| awaited.1);
        self.awaited = must_wait.then(|| (draft.text.clone(), is_asked));
        self.unfinished = match self.read(editor, text) {
            _ if must_wait => Some(Rc::new(draft)),
            Err(error) => {
                let renaming = carried_along(text, editor.timeline().diagram());
                let renaming = renaming.filter(|it| self.read(editor, &it.text).is_ok());
                let error = if renaming.is_some() {
                    error.mend("It seems to have a new name.")
                } else {
                    error
                };
                Some(Rc::new(Draft { error: Some(error), renaming, ..draft }))
            }
            Ok(opened) if opened.document.diagram.processes().is_empty() => {
                Some(Rc::new(Draft { notes: vec![NO_PROCESSES.to_owned()], ..draft }))
            }
            Ok(opened) => {
                self.accept(editor, draft, opened);
                None
            }
        };
        self.shown = Memo::default();
    }

    /// The text to read as a sequence diagram, unless an answer is still to come.
    pub fn take_question(&mut self) -> Option<Text> {
        let (text, is_asked) = self.awaited.as_mut()?;
        (!std::mem::replace(is_asked, true)).then(|| text.clone())
    }

    /// Goes on with the latest text, which may have to be asked about in its turn.
    pub fn supply(&mut self, editor: &mut Editor, text: Text, translation: Translation) {
        self.translated = Some((text, translation));
        let shown = self.draft(editor).map(|draft| draft.text.clone());
        if let Some((latest, _)) = self.awaited.take().filter(|it| Some(&it.0) == shown.as_ref()) {
            self.type_text(editor, &latest);
        }
    }

    fn translation(&self, text: &str) -> Option<&Translation> {
        self.translated.as_ref().filter(|it| &*it.0 == text).map(|it| &it.1)
    }

    /// Takes the offer of [`Draft::renaming`]. It is an edit of the same diagram however many lines change.
    pub fn carry_renaming(&mut self, editor: &mut Editor) {
        if let Some(renaming) = self.draft(editor).and_then(|draft| draft.renaming.clone()) {
            self.is_renaming = true;
            self.type_text(editor, &renaming.text);
            self.is_renaming = false;
        }
    }

    fn accept(
        &mut self,
        editor: &mut Editor,
        draft: Draft,
        Opened { mut document, selection, notes }: Opened,
    ) {
        let is_other_document =
            !self.is_renaming && self.is_replaced_by(editor, &draft, &document.diagram);
        // Another problem owes nothing to the positions of this one, whatever names they share.
        if is_other_document && let Ok(afresh) = self.read_over(&draft.text, &Diagram::default()) {
            document = afresh.document;
        }
        // Undo must not skip what one stroke has taken away.
        let Document { title, about, diagram, .. } = document.clone();
        let typed = Document { title, about, diagram, ..editor.document().clone() };
        if Contents::of(editor.document()).loses_much_in(&Contents::of(&typed)) {
            self.leave(editor);
        }
        let may_be_output = is_ambiguous(&draft.text);
        let (was_typing, revision) =
            (self.typing_at == Some(editor.revision()) && !is_other_document, editor.revision());
        if was_typing {
            self.drafts.pop();
        }
        self.take_typed(editor, document, is_other_document);
        // An unchanged `select:` line must not take back what was clicked since.
        if selection != draft.selection && !selection.is_empty() {
            editor.select_named(&selection);
        }
        let stands_for = self.gist(editor).unwrap_or_default();
        let drafts = &mut self.drafts;
        drafts.retain(|draft| draft.stands_for != stands_for);
        if drafts.len() == DRAFTS_KEPT {
            drafts.remove(0);
        }
        drafts.push(Rc::new(Draft { selection, notes, may_be_output, stands_for, ..draft }));
        self.typing_at = (was_typing || editor.revision() != revision).then_some(editor.revision());
    }

    /// Goes back to the last text that was right.
    pub fn discard(&mut self) {
        (self.unfinished, self.shown) = (None, Memo::default());
    }

    /// The next keystroke starts an undo step of its own.
    pub fn leave(&mut self, editor: &mut Editor) {
        self.typing_at = None;
        editor.set_typing(false);
    }

    fn read(&self, editor: &Editor, text: &str) -> Result<Opened, ReadError> {
        self.read_over(text, editor.timeline().diagram())
    }

    fn read_over(&self, text: &str, previous: &Diagram) -> Result<Opened, ReadError> {
        typed::read_with(text, self.translation(text).unwrap_or(&Translation::NONE), previous)
    }

    /// Whether most of the text changes at one stroke, as when the next problem is pasted over this one.
    /// Its autosave must then be left alone.
    fn is_replaced_by(&self, editor: &Editor, draft: &Draft, typed: &Diagram) -> bool {
        let stands_for = &draft.stands_for;
        let before = self.drafts.iter().find(|other| other.stands_for == *stands_for);
        let before = before.map_or(&stands_for.written, |before| &before.text);
        let is_kept = |line: &&str| draft.text.lines().any(|other| other == *line);
        let lines = before.lines().filter(|line| !line.is_empty()).take(40);
        let (kept, changed) = lines.fold((0, 0), |(kept, changed), line| match is_kept(&line) {
            true => (kept + 1, changed),
            false => (kept, changed + 1),
        });
        let diagram = editor.timeline().diagram();
        let has_lost_events = diagram.event_count() > 2 * typed.event_count() + 1;
        diagram.event_count() > 1 && changed > kept && (changed > 1 || has_lost_events)
    }

    fn take_typed(&mut self, editor: &mut Editor, typed: Document, is_other_document: bool) {
        let old = editor.document();
        let document = Document {
            title: typed.title,
            about: typed.about,
            diagram: typed.diagram,
            ..old.clone()
        };
        // A comment or a space renumbers the parts at most, and is no edit.
        let is_same = export::notation::write(&document, &[]) == export::notation::write(old, &[])
            && have_same_positions(&document.diagram, editor.timeline().diagram());
        if !is_same && is_other_document {
            editor.commit(
                Document { source: Source::Drawing, is_from_run: false, ..document.blank() },
                Cause::Opening,
            );
            editor.set_typing(true);
        } else if !is_same {
            editor.commit(document, Cause::Typing);
        }
    }

    /// Whether the text gives a position that its event no longer has.
    fn has_moved_from(&self, editor: &Editor, draft: &Draft) -> bool {
        let differs = |opened: Opened| {
            let typed = &opened.document.diagram;
            typed.event_count() > 0 && !have_same_positions(typed, editor.timeline().diagram())
        };
        draft.text.contains('@')
            && !sequence::may_be(&draft.text)
            && self.read(editor, &draft.text).is_ok_and(differs)
    }

    fn gist(&self, editor: &Editor) -> Option<Gist> {
        let (document, hides_answers) = (editor.document(), editor.hides_answers());
        let diagram = &document.diagram;
        if diagram.event_count() > MAX_EVENTS || diagram.message_count() > 2 * MAX_EVENTS {
            return None;
        }
        let written = export::notation::write(document, &[]);
        let gist =
            Gist { document_id: editor.document_id(), hides_answers, written: written.into() };
        (gist.written.len() <= MAX_BYTES).then_some(gist)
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
