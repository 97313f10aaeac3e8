//! A diagram as text that people type. `docs/notation.md` describes it.
//!
//! `lines` and `directions` make a draft, `implied_events` adds events to one that lists none, and `assemble`
//! checks its names and builds the diagram.

mod assemble;
pub mod cursor;
pub mod directions;
pub mod draft;
mod evidence;
mod implied_events;
pub mod lines;
mod numbers;
mod previous;
pub mod renaming;

use draft::Draft;

use super::reader::{Answer, TextFile};
use crate::clocks::Timeline;
use crate::diagram::{Diagram, WallClock};
use crate::document::error::Fault;
use crate::document::{Opened, ReadError};

/// Typing tidies at every keystroke.
const MAX_TIDIED: usize = 1_000;

/// For a text that would take the place of open work.
pub fn recognise_if_meant(files: &[TextFile]) -> Answer {
    match recognise(files) {
        own @ Answer::Own(Ok(_)) => {
            evidence::refusal(files).map_or(own, |why| Answer::Foreign(Some(why)))
        }
        other => other,
    }
}

pub fn recognise(files: &[TextFile]) -> Answer {
    let [TextFile { text, .. }] = files else { return Answer::Foreign(None) };
    let has_arrow = || text.contains("->") || text.contains('→');
    match lines::read(text).and_then(|draft| build_tidily(draft, &Diagram::default())) {
        Ok(Opened { document, .. })
            if document.diagram.processes().is_empty() && document.title.is_empty() =>
        {
            Answer::Foreign(Some(match text.trim() {
                "" => ReadError::new("That is empty."),
                _ => ReadError::new("That text has no processes.")
                    .with_advice("A process is written like “P1: a b c”."),
            }))
        }
        Ok(opened) => Ok(as_handed_out(opened)).into(),
        Err(error)
            if error.fault == Fault::UnknownLine
                || error.fault == Fault::Syntax && !has_arrow() =>
        {
            // Advice on the notation only fits a text that is mostly in it.
            let start = || text.lines().filter(|line| !line.trim().is_empty()).take(40);
            let sound = start().filter(|line| lines::read(line).is_ok()).count();
            let fits = 2 * sound >= start().count() && !text.contains("{\"") || has_arrow();
            Answer::Foreign(fits.then_some(error))
        }
        Err(error) => Answer::Perhaps(error),
    }
}

/// A text with questions opens as an exercise, unless it is being typed. Its reader must not see the answers.
pub fn as_handed_out(opened: Opened) -> Opened {
    Opened { document: opened.document.with_questions_set(), ..opened }
}

/// Events keep the log origins that they have in `previous`, and the positions that still fit.
pub fn read(text: &str, previous: &Diagram) -> Result<Opened, ReadError> {
    build(lines::read(text)?, previous)
}

pub fn build(mut draft: Draft, previous: &Diagram) -> Result<Opened, ReadError> {
    if !draft.lists_events() {
        implied_events::add_events(&mut draft)?;
    }
    assemble::assemble(draft, previous)
}

/// Like [`build`], and tidied unless that would move events that somebody has placed: by positions in
/// the text, by drawing `previous`, or for the sake of wall clocks, which follow positions.
pub fn build_tidily(draft: Draft, previous: &Diagram) -> Result<Opened, ReadError> {
    let is_placed = draft.processes.iter().any(|it| {
        it.process.wall != WallClock::default() || it.events.iter().any(|it| it.position.is_some())
    });
    let tidied = |diagram: &Diagram| {
        (diagram.event_slots() <= MAX_TIDIED).then_some(())?;
        Some(diagram.apply(&Timeline::of(diagram.clone()).tidying()).ok()?.diagram)
    };
    let mut opened = build(draft, previous)?;
    if !is_placed
        && tidied(previous).as_ref() == Some(previous)
        && let Some(diagram) = tidied(&opened.document.diagram)
    {
        opened.document.diagram = diagram;
    }
    Ok(opened)
}
