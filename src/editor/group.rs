//! Many events at once: choosing them, and copying and pasting them.

use std::rc::Rc;

use super::{Cause, Change, Command, Editor, Selection, Subject};
use crate::diagram::words::counted;
use crate::diagram::{Diagram, Edit, EventId, GAP, Time};
use crate::export::notation::{PART, write_part};
use crate::import::notation;
use crate::scene::{Point, Rect};

const LOOSE_ENDS: &str = ", but not the messages to or from other events";

/// A text that is typed builds its diagram afresh, and finding many events by name would be slow.
pub(super) fn after(group: &[EventId], change: &Change) -> Rc<[EventId]> {
    let (before, after) = change.diagrams();
    let is_kept = before.shares_ids_with(after);
    group.iter().filter(|_| is_kept).filter_map(|&event| change.event(event)).collect()
}

fn select_where(editor: &mut Editor, is_wanted: impl Fn(EventId) -> bool) {
    if editor.hides_answers() {
        return;
    }
    let events = editor.timeline.diagram().events().map(|(event, _)| event);
    let group = events.filter(|&event| is_wanted(event)).collect();
    (editor.selection, editor.group, editor.touched) = (Selection::None, group, None);
}

pub(super) fn select_all(editor: &mut Editor) {
    select_where(editor, |_| true);
}

/// The group starts from the events that the user has selected.
pub(super) fn toggle(editor: &mut Editor, event: EventId) {
    let selected = [editor.selection.first(), editor.selection.second()];
    let selected = if editor.is_as_opened() { [None; 2] } else { selected };
    let group = editor.group.clone();
    select_where(editor, |other| match group.binary_search(&other) {
        Ok(_) => other != event,
        Err(_) => other == event || selected.contains(&Some(other)),
    });
}

/// Adds the events in the box.
pub(super) fn add_boxed(editor: &mut Editor, rect: Rect) {
    let frame = editor.bare_frame(editor.shown());
    let mut is_wanted = frame.diagram().membership(&editor.group);
    for (event, _) in frame.diagram().events() {
        is_wanted[event.slot()] |= frame.point(event).is_some_and(|at| rect.contains(at));
    }
    select_where(editor, |event| is_wanted[event.slot()]);
}

pub fn boxed(a: Point, b: Point) -> Rect {
    Rect { centre: a.between(b, 0.5), width: (a.x - b.x).abs(), height: (a.y - b.y).abs() }
}

/// The events that a command such as Copy takes.
pub(super) fn subject_events(editor: &Editor) -> Vec<EventId> {
    let diagram = editor.timeline.diagram();
    match editor.subject() {
        None => Vec::new(),
        Some(Subject::Group) => editor.group.to_vec(),
        Some(Subject::Event(event)) => vec![event],
        Some(Subject::Process(process)) => diagram.events_on(process).to_vec(),
        Some(Subject::Message(id)) => diagram.message(id).ends(),
    }
}

/// Returns the notation for the clipboard. With `Cut`, the events then go.
pub fn copy(editor: &mut Editor, command: Command) -> Option<Rc<str>> {
    editor.cancel_unfinished();
    let events = Some(subject_events(editor)).filter(|it| !it.is_empty() && editor.can(command))?;
    let part = editor.timeline.diagram().part(&events);
    let what = format!(
        "{} and {}",
        counted(events.len(), "event"),
        counted(part.message_count(), "message")
    );
    let but = if has_loose_ends(editor.timeline.diagram(), &events) { LOOSE_ENDS } else { "" };
    editor.copied = Some(write_part(part).into());
    let before = editor.document().clone();
    if command == Command::Cut && editor.edit(&Edit::RemoveEvents(events.into())) {
        (editor.before_cut, editor.selection) = (Some((before, editor.revision)), Selection::None);
    }
    editor.show_notice(format!(
        "Copied {what}{but}. You can paste here, in another tab, or into a text editor."
    ));
    editor.copied.clone()
}

/// Whether a message joins one of the events to an event that is not among them.
fn has_loose_ends(diagram: &Diagram, events: &[EventId]) -> bool {
    let is_member = diagram.membership(events);
    let ends = |&event: &EventId| diagram.senders(event).chain(diagram.receivers(event));
    events.iter().flat_map(ends).any(|other| !is_member[other.slot()])
}

/// Says whether the text was a copy of some events, and this a drawing to add them to.
pub fn paste(editor: &mut Editor, text: &str, after: Option<Time>) -> bool {
    let is_wanted = text.trim_start().starts_with(PART) && editor.can_draw();
    let Some(Ok(opened)) = is_wanted.then(|| notation::read(text, &Diagram::default())) else {
        return false;
    };
    editor.cancel_unfinished();
    let (own, part) = (editor.timeline.diagram(), &opened.document.diagram);
    let is_known =
        part.processes().iter().any(|&it| own.process_named(&part.process(it).name).is_some());
    let has_no_place =
        after.is_none() && editor.selection == Selection::None && editor.group.is_empty();
    let is_own_copy = editor.copied.as_deref().is_some_and(|it| it.lines().eq(text.lines()));
    let just_cut = editor.before_cut.clone().filter(|&(_, revision)| revision == editor.revision);
    if let Some((before, _)) = just_cut.filter(|_| has_no_place && is_own_copy) {
        // With no other place chosen, they go back where they were, with all their messages.
        editor.commit(before, Cause::Edit);
    } else if own.events_by_time().is_empty() && !is_known {
        editor.open(opened);
    } else if insert(editor, part.clone(), after) && !editor.diagram().keeps_clocks_like(part) {
        editor.show_notice(
            "The copied events had another rule or other clock settings. They now follow those of \
             this diagram.",
        );
    }
    true
}

pub(super) fn duplicate(editor: &mut Editor) {
    let (timeline, events) = (editor.timeline.clone(), subject_events(editor));
    if insert(editor, timeline.diagram().part(&events), None)
        && has_loose_ends(timeline.diagram(), &events)
    {
        editor.show_notice(format!("Duplicated {}{LOOSE_ENDS}.", counted(events.len(), "event")));
    }
}

/// Where nothing else says, a part goes after the subject, or else at the end. It becomes the group.
/// Returns whether it was added.
fn insert(editor: &mut Editor, part: Diagram, after: Option<Time>) -> bool {
    let diagram = editor.timeline.diagram();
    let after = after.or_else(|| last_time(editor)).or(diagram.span().map(|span| span.1));
    let first_new = diagram.event_slots();
    let is_added =
        editor.edit(&Edit::Insert { part: Box::new(part), after: after.unwrap_or(-GAP) });
    if is_added {
        select_where(editor, |event| event.slot() >= first_new);
        if let Some(&first) = editor.group.first() {
            editor.reveal(first);
        }
    }
    is_added
}

pub(super) fn last_time(editor: &Editor) -> Option<Time> {
    subject_events(editor).iter().map(|&event| editor.timeline.diagram().time(event)).max()
}
