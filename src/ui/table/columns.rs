//! Which columns the table of events has, and what their headings and cells say.

use yew::prelude::*;

use crate::clocks::{Clock, vector_text};
use crate::diagram::words::shortened;
use crate::diagram::{Diagram, EventId, ProcessId};
use crate::editor::Editor;
use crate::editor::features::table::TableOrder;
use crate::order::Relation;
use crate::scene::Scene;
use crate::ui::parts::name;

/// A longer name of a process loses its middle.
const MAX_PROCESS_NAME_LENGTH: usize = 20;
/// Beyond this many processes, their clocks share one column.
const MAX_CLOCK_COLUMNS: usize = 32;
/// A longer text may be cut off by its column, so it is repeated as a tooltip.
const MAX_LENGTH_WITHOUT_TOOLTIP: usize = 20;
const RELATION_TO: &str = "Relation to ";

/// A column after the first one, which always has the event's name.
#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    Process,
    Kind,
    Note,
    /// The Lamport time that a run's process itself has. It is shown when one of them is wrong.
    Counter,
    Lamport,
    Vector,
    Reading(Clock),
    /// What a process's Lamport clock reads after this step.
    Clock(ProcessId),
    AllClocks,
    Relation(EventId),
}

/// `visible` are the events in the rows that are drawn.
pub fn columns(
    editor: &Editor,
    scene: &Scene,
    order: TableOrder,
    visible: &[EventId],
) -> Vec<Column> {
    let diagram = editor.diagram();
    let is_recorded = editor.document().is_recorded();
    let has_notes = visible.iter().any(|&event| diagram.event(event).note.is_some());
    let mut columns = vec![Column::Process];
    if !is_recorded {
        columns.push(Column::Kind);
    }
    if is_recorded || has_notes {
        columns.push(Column::Note);
    }
    columns.extend(editor.layers().extra_clocks().map(Column::Reading));
    if editor.hides_answers() {
        return columns;
    }
    if scene.has_counters {
        columns.push(Column::Counter);
    }
    columns.extend([Column::Lamport, Column::Vector]);
    if order == TableOrder::Lamport {
        let processes = &editor.view.lanes().processes;
        if processes.len() <= MAX_CLOCK_COLUMNS {
            columns.extend(processes.iter().copied().map(Column::Clock));
        } else {
            columns.push(Column::AllClocks);
        }
    }
    if let Some(selected) = editor.selection().first() {
        // A log's vectors are wide, and would push a last column out of sight.
        let place = if editor.document().log().is_some() { 2 } else { columns.len() };
        columns.insert(place, Column::Relation(selected));
    }
    columns
}

pub fn name_heading(diagram: &Diagram) -> Html {
    sized_heading("event", longest(diagram, |event| diagram.name(event).len()), "Event".into())
}

pub fn heading(editor: &Editor, column: Column) -> Html {
    let diagram = editor.diagram();
    let (class, title): (&str, Html) = match column {
        Column::Process => ("process", "Process".into()),
        Column::Kind => ("kind", "Kind".into()),
        Column::Note if editor.run().is_some() => ("note", "What happened".into()),
        Column::Note if editor.document().log().is_some() => ("text", "Text".into()),
        Column::Note => ("kind", "Note".into()),
        Column::Counter => ("lamport", "Counter".into()),
        Column::Lamport => ("lamport", "Lamport".into()),
        Column::Vector => ("vector", "Vector".into()),
        Column::Reading(clock) => ("vector", clock.layer().label.into()),
        Column::Clock(process) => ("clock", diagram.short_name(process, 9).into()),
        Column::AllClocks => ("note", "Every clock".into()),
        Column::Relation(selected) => {
            ("relation", html! { <>{ RELATION_TO }{ name(diagram, selected) }</> })
        }
    };
    sized_heading(class, letters_needed(editor, column), title)
}

/// The stylesheet makes a column wide enough for that many letters, within its class's bounds.
fn sized_heading(class: &'static str, letters: usize, title: Html) -> Html {
    html! { <th scope="col" {class} style={format!("--letters:{letters}")}>{ title }</th> }
}

fn letters_needed(editor: &Editor, column: Column) -> usize {
    let diagram = editor.diagram();
    match column {
        Column::Process => {
            let lengths = diagram.processes().iter().map(|&id| diagram.process(id).name.len());
            lengths.max().unwrap_or(0).min(MAX_PROCESS_NAME_LENGTH)
        }
        Column::Note => {
            longest(diagram, |event| diagram.event(event).note.as_deref().map_or(0, str::len))
        }
        // The last event's vector has about the most digits. A drag would have to work that one out
        // in every frame, so it is taken from the document.
        Column::Vector => {
            let last = editor.timeline().diagram().events_by_time().last();
            last.map_or(0, |&event| compact(editor.timeline().vector(event)).len())
        }
        Column::Relation(selected) => RELATION_TO.len() + diagram.name(selected).len(),
        _ => 0,
    }
}

/// The greatest length among the first events and the last ones, whose numbers are the longest.
/// Measuring the rows in view instead would make the columns jump while the table scrolls.
fn longest(diagram: &Diagram, length: impl Fn(EventId) -> usize) -> usize {
    let all = diagram.events_by_time();
    let sample = all.iter().take(100).chain(all.iter().rev().take(100));
    sample.map(|&event| length(event)).max().unwrap_or(0)
}

pub fn cell(editor: &Editor, column: Column, event: EventId) -> Html {
    let (class, text) = class_and_text(editor, column, event);
    let text = AttrValue::from(text);
    let title = (text.len() > MAX_LENGTH_WITHOUT_TOOLTIP).then(|| text.clone());
    html! { <td {class} {title}>{ text }</td> }
}

fn class_and_text(editor: &Editor, column: Column, id: EventId) -> (&'static str, String) {
    let (timeline, diagram) = (editor.shown(), editor.diagram());
    let event = diagram.event(id);
    let value_class = |has_changed: bool| if has_changed { "value changed" } else { "value" };
    match column {
        Column::Process => ("", diagram.short_name(event.process, MAX_PROCESS_NAME_LENGTH)),
        Column::Note if !event.is_placeholder() => {
            let note = event.note.as_ref().map(|note| editor.view.prefix.strip(note));
            ("", note.map(|note| shortened(note, 400)).unwrap_or_default())
        }
        Column::Kind | Column::Note => ("", diagram.kind(id)),
        Column::Counter => {
            let counter = event.claim.as_ref().and_then(|claim| claim.lamport);
            ("value", counter.unwrap_or_default().to_string())
        }
        // Its value comes when the drag ends. Working it out in every frame would make the drag stutter.
        Column::Vector | Column::Relation(_) if !timeline.has_quick_vector(id) => {
            ("value muted", "…".to_owned())
        }
        Column::Lamport => {
            (value_class(editor.changed_clocks(id).lamport), timeline.lamport(id).to_string())
        }
        Column::Vector => {
            (value_class(editor.changed_clocks(id).vector), compact(timeline.vector(id)))
        }
        Column::Reading(clock) => ("value", (clock.layer().reading)(timeline, id)),
        Column::Clock(process) => {
            let class = if process == event.process { "value own" } else { "value muted" };
            (class, timeline.clock_after(id, process).to_string())
        }
        Column::AllClocks => {
            let clock = |&process: &ProcessId| timeline.clock_after(id, process).to_string();
            ("value", diagram.processes().iter().map(clock).collect::<Vec<String>>().join(" "))
        }
        Column::Relation(selected) => match timeline.relation(id, selected) {
            Relation::Same => ("", "selected".to_owned()),
            relation => (relation.word(), relation.word().to_owned()),
        },
    }
}

/// In a wide vector a run of zeros is written as `(12 zeros)`, so that the entries that matter are
/// in view.
fn compact(vector: &[u32]) -> String {
    if vector.len() <= 10 {
        return vector_text(vector);
    }
    let run = |run: &[u32]| match run.len() {
        1 => run[0].to_string(),
        2 => "0,0".to_owned(),
        zeros => format!("({zeros} zeros)"),
    };
    format!(
        "[{}]",
        vector.chunk_by(|a, b| (*a, *b) == (0, 0)).map(run).collect::<Vec<String>>().join(",")
    )
}
