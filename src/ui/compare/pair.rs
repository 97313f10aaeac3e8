//! Two events: the verdict, its chain, and what each kind of clock says.

use yew::prelude::*;

use super::{event, vectors};
use crate::diagram::EventId;
use crate::diagram::words::{counted, shortened};
use crate::editor::Editor;
use crate::order::{Hop, Relation};
use crate::ui::Page;
use crate::ui::parts::{event_link, name, verdict};
use crate::ui::widgets::{code, fragment, section, sentence, tag};

pub fn judgement(page: &Page, editor: &Editor, a: EventId, b: EventId) -> Html {
    if editor.hides_answers() {
        return event::details(page, editor, a);
    }
    let relation = editor.shown().relation(a, b);
    let chain = editor.chain();
    let steps = chain.iter().map(|step| Html::from(tag("li").child(describe(page, editor, step))));
    let text = |event: EventId| {
        let note = editor
            .diagram()
            .event(event)
            .note
            .as_ref()
            .filter(|_| editor.document().log().is_some())?;
        Some(
            tag("p")
                .class("muted")
                .child(name(editor.diagram(), event))
                .child(format!(" {}", shortened(editor.view.prefix.strip(note), 160))),
        )
    };
    fragment()
        .child(verdict(editor, a, b, relation))
        .children([a, b].into_iter().filter_map(text))
        .child((!chain.is_empty()).then(|| {
            section(
                "The chain",
                Html::from(tag("ol").class("steps").test_id("chain").children(steps)),
            )
        }))
        .child(section(
            "Vector clocks decide it",
            vectors::comparison(editor.shown(), a, b, relation),
        ))
        .child(lamport_alone(editor, a, b, relation))
        .child(event::working(editor, a))
        .child(event::actions(page, editor, false))
        .into()
}

fn describe(page: &Page, editor: &Editor, step: &Hop) -> Html {
    let diagram = editor.diagram();
    let (from, to) = (event_link(page, diagram, step.from), event_link(page, diagram, step.to));
    let process = Html::from(diagram.short_name(diagram.event(step.to).process, 28));
    match step.message.map(|message| &diagram.message(message).label) {
        Some(Some(label)) => sentence(
            "{} sends “{}” to {} on {}.",
            &[&from, &shortened(label, 40).into(), &to, &process],
        ),
        Some(None) => sentence("{} sends a message to {} on {}.", &[&from, &to, &process]),
        None => match diagram.place(step.to) - diagram.place(step.from) {
            1 => sentence("{} comes just before {} on {}.", &[&from, &to, &process]),
            events => sentence(
                "{} comes {} before {} on {}.",
                &[&from, &counted(events, "event").into(), &to, &process],
            ),
        },
    }
}

fn lamport_alone(editor: &Editor, a: EventId, b: EventId, relation: Relation) -> Html {
    let (timeline, diagram) = (editor.shown(), editor.diagram());
    let (low, high) = if timeline.lamport(a) <= timeline.lamport(b) { (a, b) } else { (b, a) };
    let reading = |event: EventId| format!("L({})", shortened(diagram.name(event), 20));
    let (low_time, high_time) = (timeline.lamport(low), timeline.lamport(high));
    let less = code(format!("{} = {low_time} < {} = {high_time}", reading(low), reading(high)));
    let (low_name, high_name) = (name(diagram, low), name(diagram, high));
    if low_time == high_time {
        let equal = code(format!("{} = {} = {low_time}", reading(low), reading(high)));
        let body = sentence(
            "{}. A cause always has the smaller time, so equal times do show that they are concurrent.",
            &[&equal],
        );
        section("Lamport clocks can, this once", body)
    } else if relation == Relation::Concurrent {
        let template =
            "{}, yet {} did not happen before {}. The times only rule out the other way round.";
        section("Lamport clocks cannot", sentence(template, &[&less, &low_name, &high_name]))
    } else {
        let template = "{}, as it must be. Alone, that rules out {} → {}, but the two could still be concurrent.";
        section(
            "Lamport clocks agree, but cannot prove it",
            sentence(template, &[&less, &high_name, &low_name]),
        )
    }
}
