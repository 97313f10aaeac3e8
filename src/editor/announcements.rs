//! The state of the diagram in words: the hint above it, and what a screen reader says.

use super::{Editor, Purpose, Selection, Subject};
use crate::clocks::{Clock, vector_text};
use crate::diagram::words::{counted, shortened};
use crate::diagram::{End, EventId, MessageId, Side};
use crate::order::Relation;
use crate::scene::Hit;

/// All about the event under the pointer, which the diagram seldom has room for: its name and
/// process, its clocks, and its text. The last two can be empty.
pub fn hovered(editor: &Editor) -> Option<(EventId, [String; 3])> {
    let Hit::Event(id) = editor.hover() else { return None };
    let (timeline, diagram) = (editor.timeline(), editor.timeline.diagram());
    let event = diagram.event(id);
    let heading =
        format!("{} on {}", shortened(&event.name, 40), diagram.short_name(event.process, 40));
    let mut clocks = Vec::new();
    if editor.tells(Clock::Lamport) {
        clocks.push(format!("Lamport {}", timeline.lamport(id)));
    }
    if editor.tells(Clock::Vector) {
        clocks.push(format!("vector {}", shortened(&vector_text(timeline.vector(id)), 300)));
    }
    let claim =
        event.claim.as_ref().filter(|_| editor.run().is_some() && editor.tells(Clock::Lamport));
    clocks.extend(
        claim.and_then(|it| it.lamport).map(|counter| format!("its own counter {counter}")),
    );
    for layer in editor.layers().extra_clocks().map(Clock::layer) {
        clocks.push(format!(
            "{} {}",
            layer.label.to_ascii_lowercase(),
            (layer.reading)(timeline, id)
        ));
    }
    let clocks = clocks.join(" · ");
    let note = event.note.as_deref();
    Some((id, [heading, clocks, shortened(note.unwrap_or_default(), 300)]))
}

/// One line on what to do next, where no feature has its own.
pub(super) fn hint(editor: &Editor) -> &'static str {
    match (editor.aiming(), editor.selection) {
        (Some(_), _) if editor.cursor.is_shown => "Aim with the arrow keys, and press Enter.",
        (Some(Purpose::Reattach(_, Side::Send)), _) => "Click or tap where the message starts.",
        (Some(Purpose::Transfer(_)), _) => "Click or tap where the event goes.",
        (Some(_), _) => "Click or tap where the message arrives.",
        _ if editor.panels.is_presenting => "Use the arrow keys to step. Press Escape to leave.",
        _ if !editor.group.is_empty() => {
            "Drag one event to move them all. Shift+click or tap an event to select or deselect \
             it."
        }
        _ if editor.cursor.is_shown && editor.run().is_none() => {
            "Arrows move. Enter selects. E adds an event. S sends a message."
        }
        _ if editor.run().is_some() => {
            "You are the network. Drag an arrival and the protocol runs again."
        }
        _ if editor.view.lanes().processes.is_empty() && !editor.view.hidden().is_empty() => {
            "Every process is hidden. Show some in the Log tab."
        }
        _ if editor.view.lanes().processes.is_empty() => "Add a process to begin.",
        _ if editor.view.folds().is_some() => "Click a folded run to open it. Drag to pan.",
        _ if editor.view.rearranged().is_some() => {
            "The events are laid out in one total order. No clock has changed."
        }
        (None, Selection::Message(_)) => {
            "Drag the message to move it. Drag a handle to move one end."
        }
        _ if editor.document().log().is_some() => {
            "Select an event to read it. Drag to pan, and scroll or pinch to zoom."
        }
        _ => {
            "Click a line to add an event, drag between lines to send, or paste your program’s output."
        }
    }
}

/// What is selected and its verdict. The page reads it out whenever it changes.
pub fn announcement(editor: &Editor) -> String {
    let diagram = editor.diagram();
    match editor.selection() {
        Selection::None if editor.group.is_empty() => String::new(),
        Selection::None => format!("Selected {}.", counted(editor.group.len(), "event")),
        Selection::Event(event) => format!("Selected {}", describe_event(editor, event)),
        Selection::Message(message) => format!("Selected {}", describe_message(editor, message)),
        Selection::Process(process) => {
            format!("Selected process {}.", diagram.process(process).name)
        }
        Selection::Pair(a, b) => {
            let relation = match editor.shown().relation(a, b) {
                _ if editor.hides_answers() => "is selected with",
                Relation::Before => "happened before",
                Relation::After => "happened after",
                Relation::Same | Relation::Concurrent => "is concurrent with",
            };
            format!("{} {relation} {}.", diagram.name(a), diagram.name(b))
        }
    }
}

/// Where the keyboard is. The page reads it out whenever it changes.
pub fn cursor_announcement(editor: &Editor) -> String {
    let diagram = editor.timeline.diagram();
    match (editor.aimed_end(), editor.cursor()) {
        (Some(End::Event(event)), _) => format!("Aiming at {}.", diagram.name(event)),
        (Some(End::New { process, time }), _) => {
            let line = diagram.events_on(process);
            let before = line[..line.partition_point(|&event| diagram.time(event) <= time)].last();
            let place =
                before.map_or(String::new(), |&event| format!(", after {}", diagram.name(event)));
            format!("Aiming at a new event on {}{place}.", diagram.process(process).name)
        }
        _ if editor.preview.is_some() => String::new(),
        (_, Some(Subject::Event(event))) => describe_event(editor, event),
        (_, Some(Subject::Process(process))) => {
            let events = counted(diagram.events_on(process).len(), "event");
            format!("Process {}, {events}.", diagram.process(process).name)
        }
        _ => String::new(),
    }
}

fn describe_event(editor: &Editor, event: EventId) -> String {
    let (timeline, diagram) = (editor.shown(), editor.diagram());
    let what = format!(
        "{} on {}, {}.",
        diagram.name(event),
        diagram.process_of(event).name,
        diagram.kind(event)
    );
    let (time, vector) = (timeline.lamport(event), || vector_text(timeline.vector(event)));
    match (editor.tells(Clock::Lamport), editor.tells(Clock::Vector)) {
        (true, true) => format!("{what} Lamport time {time}, vector {}.", vector()),
        (true, false) => format!("{what} Lamport time {time}."),
        (false, true) => format!("{what} Vector {}.", vector()),
        (false, false) => what,
    }
}

fn describe_message(editor: &Editor, message: MessageId) -> String {
    let diagram = editor.diagram();
    let from = diagram.name(diagram.message(message).from);
    match diagram.message(message).receive() {
        Some(to) if diagram.message(message).is_guess => {
            format!("the guessed message from {from} to {}.", diagram.name(to))
        }
        Some(to) => format!("the message from {from} to {}.", diagram.name(to)),
        None if diagram.message(message).heads_for().is_some() => {
            format!("the message from {from} that is underway.")
        }
        None => format!("the lost message from {from}."),
    }
}
