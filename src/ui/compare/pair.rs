//! Two events: the verdict, its chain, and what each kind of clock says.

use yew::prelude::*;

use super::lamport::LamportComparison;
use super::vectors::VectorComparison;
use super::working::EventWorking;
use super::{action_buttons, counter_remark, event, logged_text};
use crate::diagram::words::{counted, shortened};
use crate::diagram::{Diagram, EventId};
use crate::editor::Editor;
use crate::order::Hop;
use crate::ui::Page;
use crate::ui::parts::{event_link, name, verdict};
use crate::ui::widgets::{ByPointer, Section, sentence};

pub fn judgement(page: &Page, editor: &Editor, a: EventId, b: EventId) -> Html {
    if editor.hides_answers() {
        return event::details(page, editor, a);
    }
    let (diagram, timeline) = (editor.diagram(), ByPointer(editor.shown().clone()));
    let relation = timeline.relation(a, b);
    let chain = editor.chain();
    html! {
        <>
            { verdict(editor, a, b, relation) }
            for event in [a, b] {
                if let Some(text) = logged_text(editor, event) {
                    <p class="muted">
                        { name(diagram, event) }
                        { format!(" {}", shortened(editor.view.prefix.strip(text), 160)) }
                    </p>
                }
            }
            if !chain.is_empty() {
                <Section title="The chain">
                    <ol class="steps" data-testid="chain">
                        for hop in &chain {
                            <li>{ describe(page, diagram, hop) }</li>
                        }
                    </ol>
                </Section>
            }
            <Section title="Vector clocks decide it">
                <VectorComparison timeline={timeline.clone()} {a} {b} {relation} />
            </Section>
            <LamportComparison timeline={timeline.clone()} {a} {b} {relation} />
            { counter_remark(editor, a) }
            { counter_remark(editor, b) }
            <EventWorking {timeline} event={a} />
            { action_buttons(page, editor, event::edits(editor)) }
        </>
    }
}

fn describe(page: &Page, diagram: &Diagram, hop: &Hop) -> Html {
    let (from, to) = (event_link(page, diagram, hop.from), event_link(page, diagram, hop.to));
    let process = Html::from(diagram.short_name(diagram.event(hop.to).process, 28));
    match hop.message.map(|message| &diagram.message(message).label) {
        Some(Some(label)) => sentence(
            "{} sends “{}” to {} on {}.",
            &[&from, &shortened(label, 40).into(), &to, &process],
        ),
        Some(None) => sentence("{} sends a message to {} on {}.", &[&from, &to, &process]),
        None => match diagram.place(hop.to) - diagram.place(hop.from) {
            1 => sentence("{} comes just before {} on {}.", &[&from, &to, &process]),
            events => sentence(
                "{} comes {} before {} on {}.",
                &[&from, &counted(events, "event").into(), &to, &process],
            ),
        },
    }
}
