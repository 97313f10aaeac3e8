//! The table of events. A row and its dot select each other.

use yew::prelude::*;

use super::Page;
use super::parts::name;
use super::widgets::{ButtonBuilder, fragment, tag, use_window};
use crate::clocks::{Clock, vector_text};
use crate::diagram::words::shortened;
use crate::diagram::{Diagram, EventId, ProcessId};
use crate::editor::Editor;
use crate::editor::features::table::{TableOrder, TableTab};
use crate::order::Relation;

/// As in `static/styles/drawer.css`.
const ROW_HEIGHT: f64 = 29.0;
/// A longer name of a process loses its middle.
const MAX_PROCESS_NAME_LENGTH: usize = 20;
/// Beyond this many processes, their clocks share one column.
const MAX_CLOCK_COLUMNS: usize = 32;

pub fn controls(page: &Page, editor: &Editor) -> Html {
    let table = page.feature::<TableTab>();
    let order = |label: &'static str, order: TableOrder| {
        let choose = page.act(move |table: &mut TableTab, _| table.chosen_order = Some(order));
        ButtonBuilder::new(label, choose).class("segment").pressed(table.order(editor) == order)
    };
    let filter = table.filter(editor).map(|(relation, _)| {
        let clear = page.act(|table: &mut TableTab, _| table.relation = None);
        Html::from(
            ButtonBuilder::new(format!("Only {} ✕", relation.word()), clear)
                .class("segment")
                .pressed(true),
        )
    });
    fragment()
        .child((!editor.hides_answers()).then(|| {
            tag("div")
                .class("segments")
                .role("group")
                .aria_label("Rows")
                .child(
                    editor.document().is_recorded().then(|| order("By time", TableOrder::ByTime)),
                )
                .child(order("By process", TableOrder::ByProcess))
                .child(order("Lamport order", TableOrder::Lamport))
                .children(filter)
        }))
        .into()
}

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Process,
    Kind,
    Note,
    /// What a run's process takes its Lamport time to be, where one of them is wrong.
    Counter,
    Lamport,
    Vector,
    Reading(Clock),
    /// What a process's Lamport clock reads after this step.
    Clock(ProcessId),
    AllClocks,
    Relation(EventId),
}

#[component]
pub fn Table(page: &Page) -> Html {
    let table = page.feature::<TableTab>();
    let editor = page.editor();
    let diagram = editor.diagram();
    let (order, filter, selection) =
        (table.order(&editor), table.filter(&editor), editor.selection());
    let rows = use_memo((editor.shown_revision(), order, filter), |_| table.rows(&editor));
    let moment = editor.moment();
    let latest = moment.map_or(selection.first(), |moment| moment.last.or(moment.next));
    let reveal = use_memo((editor.shown_revision(), order, filter, latest), |_| {
        latest.and_then(|latest| rows.iter().position(|&event| event == latest))
    });
    let window = use_window(rows.len(), ROW_HEIGHT, ROW_HEIGHT, *reveal);
    // The drawer takes what height the diagram leaves.
    let measure = window.measure.clone();
    use_effect_with(editor.view.viewport().height.to_bits(), move |_| measure.emit(()));

    let columns = columns(page, &editor, &rows[window.rows.clone()]);
    let row = |index: usize| {
        let event = rows[index];
        let is_selected = [selection.first(), selection.second()].contains(&Some(event));
        let onclick = page.as_drawn().on(move |editor| editor.pick_and_reveal(event));
        let is_pending = moment.is_some_and(|moment| moment.is_pending(diagram, event));
        let class = match moment {
            Some(moment) if moment.last == Some(event) => Some("step"),
            _ if is_pending => Some("pending"),
            _ => is_selected.then_some("selected"),
        };
        Html::from(
            tag("tr")
                .class(class)
                .attr("aria-rowindex", (index + 2).to_string())
                .onclick(onclick)
                .attr("data-row", AttrValue::from(diagram.name(event).clone()))
                .child(
                    tag("th").attr("scope", "row").child(
                        tag("button")
                            .attr("type", "button")
                            .state("aria-pressed", is_selected)
                            .child(name(diagram, event)),
                    ),
                )
                .children(columns.iter().map(|&column| cell(&editor, column, event))),
        )
    };
    let name_letters = longest(diagram, &|event| diagram.name(event).len());
    let spacer = |style: String| {
        Html::from(tag("tbody").aria_hidden().child(tag("tr").class("spacer").style(style)))
    };
    tag("div")
        .node_ref(window.node)
        .class("table-scroll")
        .onscroll(window.measure.reform(drop))
        .focusable()
        .role("group")
        .aria_label("Events")
        .child(
            tag("table")
                .class("events")
                .test_id("table")
                .attr("aria-rowcount", (rows.len() + 1).to_string())
                .child(
                    tag("thead").child(
                        tag("tr")
                            .attr("aria-rowindex", "1")
                            .child(sized_heading("event", name_letters, "Event".into()))
                            .children(columns.iter().map(|&column| heading(&editor, column))),
                    ),
                )
                .child(spacer(window.above))
                .child(tag("tbody").children(window.rows.map(row)))
                .child(spacer(window.below)),
        )
        .into()
}

fn columns(page: &Page, editor: &Editor, visible: &[EventId]) -> Vec<Column> {
    let table = page.feature::<TableTab>();
    let diagram = editor.diagram();
    let is_told = editor.document().is_recorded();
    let has_notes = visible.iter().any(|&event| diagram.event(event).note.is_some());
    let mut columns = vec![Column::Process];
    columns.extend((!is_told).then_some(Column::Kind));
    if is_told || has_notes {
        columns.push(Column::Note);
    }
    columns.extend(editor.layers().extra_clocks().map(Column::Reading));
    if editor.hides_answers() {
        return columns;
    }
    columns.extend(page.scene().has_counters.then_some(Column::Counter));
    columns.extend([Column::Lamport, Column::Vector]);
    match &editor.view.lanes().processes {
        _ if table.order(editor) != TableOrder::Lamport => {}
        shown if shown.len() <= MAX_CLOCK_COLUMNS => {
            columns.extend(shown.iter().copied().map(Column::Clock))
        }
        _ => columns.push(Column::AllClocks),
    }
    // A log's vectors are wide, and would push it out of sight.
    let place = if editor.document().log().is_some() { 2 } else { columns.len() };
    columns.splice(place..place, editor.selection().first().map(Column::Relation));
    columns
}

fn heading(editor: &Editor, column: Column) -> Html {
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
        Column::Relation(focus) => {
            ("relation", Html::from(fragment().child("Relation to ").child(name(diagram, focus))))
        }
    };
    let letters = match column {
        Column::Process => {
            let lengths = diagram.processes().iter().map(|&it| diagram.process(it).name.len());
            lengths.max().unwrap_or(0).min(MAX_PROCESS_NAME_LENGTH)
        }
        Column::Note => {
            longest(diagram, &|it| diagram.event(it).note.as_deref().map_or(0, str::len))
        }
        // The last event's has about the most digits.
        Column::Vector => diagram
            .events_by_time()
            .last()
            .map_or(0, |&it| compact(editor.shown().vector(it)).len()),
        Column::Relation(focus) => "Relation to ".len() + diagram.name(focus).len(),
        _ => 0,
    };
    sized_heading(class, letters, title)
}

/// The styles make a column wide enough for that many letters, within its class's bounds.
fn sized_heading(class: &'static str, letters: usize, title: Html) -> Html {
    let style = format!("--letters:{letters}");
    tag("th").attr("scope", "col").class(class).style(style).child(title).into()
}

/// Among the first events and the last, where numbers are longest. The rows in view would make the columns jump.
fn longest(diagram: &Diagram, length: &dyn Fn(EventId) -> usize) -> usize {
    let all = diagram.events_by_time();
    let sample = all.iter().take(100).chain(all.iter().rev().take(100));
    sample.map(|&event| length(event)).max().unwrap_or(0)
}

fn cell(editor: &Editor, column: Column, event: EventId) -> Html {
    let (timeline, diagram) = (editor.shown(), editor.diagram());
    let value = |has_changed: bool| if has_changed { "value changed" } else { "value" };
    let (class, text) = match column {
        Column::Process => {
            ("", diagram.short_name(diagram.event(event).process, MAX_PROCESS_NAME_LENGTH))
        }
        Column::Note if !diagram.event(event).is_placeholder() => (
            "",
            diagram
                .event(event)
                .note
                .as_ref()
                .map_or(String::new(), |note| shortened(editor.view.prefix.strip(note), 400)),
        ),
        Column::Kind | Column::Note => ("", diagram.kind(event)),
        Column::Counter => {
            let counter = diagram.event(event).claim.as_ref().and_then(|claim| claim.lamport);
            ("value", counter.unwrap_or_default().to_string())
        }
        Column::Lamport => {
            (value(editor.has_changed(event).0), timeline.lamport(event).to_string())
        }
        Column::Vector => (value(editor.has_changed(event).1), compact(timeline.vector(event))),
        Column::Reading(clock) => ("value", (clock.layer().reading)(timeline, event)),
        Column::Clock(process) => {
            let class =
                if process == diagram.event(event).process { "value own" } else { "value muted" };
            (class, timeline.clock_after(event, process).to_string())
        }
        Column::AllClocks => {
            let clocks = diagram
                .processes()
                .iter()
                .map(|&process| timeline.clock_after(event, process).to_string());
            ("value", clocks.collect::<Vec<String>>().join(" "))
        }
        Column::Relation(focus) => match timeline.relation(event, focus) {
            Relation::Same => ("", "selected".to_owned()),
            relation => (relation.word(), relation.word().to_owned()),
        },
    };
    let text = AttrValue::from(text);
    tag("td").class(class).attr("title", (text.len() > 20).then(|| text.clone())).child(text).into()
}

/// In a wide vector a run of zeros is written as `(12 zeros)`, so that the entries that matter are in view.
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
