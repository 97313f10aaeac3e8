//! The Cuts tab of a diagram with markers, and the offer to add some.

use yew::prelude::*;

use super::places::place_text;
use super::verdict;
use crate::diagram::words::{counted, grouped, shortened};
use crate::diagram::{Diagram, Edit, MessageId};
use crate::editor::Editor;
use crate::editor::features::cuts::CutsTab;
use crate::order::snapshot::{Channel, Fault, Snapshot};
use crate::ui::Page;
use crate::ui::parts::count::Counter;
use crate::ui::parts::{about_as_opened, message_link, show_message};
use crate::ui::widgets::{Button, Section};

/// The limit for each list: the faults, the processes, the channels and one channel's messages.
const MAX_LISTED: usize = 30;

/// Offers to take a snapshot, or to go back to the one that the diagram has.
pub fn offer(page: &Page, editor: &Editor) -> Html {
    let diagram = editor.diagram();
    if diagram.has_markers() {
        let onclick = page.act(|cuts: &mut CutsTab, editor| cuts.set_recorded(editor, true));
        return html! {
            <div class="buttons"><Button label="Back to the snapshot" {onclick} /></div>
        };
    }
    let can_take = editor.run().is_none() && diagram.processes().len() > 1;
    let start = page.feature::<CutsTab>().snapshot_start(editor).filter(|_| can_take);
    let Some((process, after)) = start else { return Html::default() };
    let who = diagram.short_name(process, 16);
    let when = match after {
        Some(event) => format!("just after “{}”", shortened(diagram.name(event), 16)),
        None => "before its first event".to_owned(),
    };
    html! {
        <Section title="Chandy-Lamport snapshot">
            <div class="buttons">
                <Button
                    label="Take a snapshot from here"
                    test_id="take-snapshot"
                    onclick={page.act(CutsTab::take_snapshot)}
                />
            </div>
            <p class="about">
                { format!("{who} sends markers {when}. To start elsewhere, select an event.") }
            </p>
        </Section>
    }
}

pub fn tab(page: &Page, editor: &Editor, snapshot: &Snapshot) -> Html {
    let diagram = editor.diagram();
    let try_others = page.act(|cuts: &mut CutsTab, editor| cuts.set_recorded(editor, false));
    let remove_markers = page.on(|editor| _ = editor.edit(&Edit::RemoveMarkers));
    html! {
        <>
            { about_as_opened(editor).unwrap_or_default() }
            { verdict(page, editor) }
            { faults(diagram, &snapshot.faults) }
            { process_states(diagram, snapshot) }
            { channel_states(diagram, &snapshot.channels, &show_message(page)) }
            <div class="buttons">
                <Button label="Try other cuts" onclick={try_others} />
                if editor.run().is_none() {
                    <Button label="Remove the markers" onclick={remove_markers} />
                }
            </div>
            <Counter ..page.clone() />
        </>
    }
}

fn faults(diagram: &Diagram, faults: &[Fault]) -> Html {
    html! {
        if faults.is_empty() {
            <div class="run-holds" data-testid="snapshot-faults">
                { "The markers follow the algorithm." }
            </div>
        } else {
            <div class="card wrong snapshot-faults" data-testid="snapshot-faults">
                for fault in faults.iter().take(MAX_LISTED) {
                    <p>{ fault.sentence(diagram) }</p>
                }
                { unlisted(faults.len()) }
            </div>
        }
    }
}

fn process_states(diagram: &Diagram, snapshot: &Snapshot) -> Html {
    let counts = snapshot.cut.counts();
    let state = |(row, &count): (usize, &usize)| {
        let has_recorded = snapshot.starts[row].is_some();
        let text = if has_recorded {
            format!("{}, {}", counted(count, "event"), place_text(diagram, &snapshot.cut, row))
        } else {
            "nothing".to_owned()
        };
        html! {
            <>
                <dt>{ process_name(diagram, row) }</dt>
                <dd
                    data-recorded={diagram.process(diagram.processes()[row]).name.clone()}
                    data-count={has_recorded.then(|| count.to_string())}
                >
                    { text }
                </dd>
            </>
        }
    };
    html! {
        <Section title="Each process records">
            <dl class="snapshot-list">
                { for counts.iter().enumerate().take(MAX_LISTED).map(state) }
            </dl>
            { unlisted(counts.len()) }
        </Section>
    }
}

fn channel_states(diagram: &Diagram, channels: &[Channel], onshow: &Callback<MessageId>) -> Html {
    let filled: Vec<&Channel> =
        channels.iter().filter(|channel| !channel.recorded.is_empty()).collect();
    let about_the_rest =
        if filled.is_empty() { "Every channel is empty." } else { "The other channels are empty." };
    html! {
        <Section title="Each channel records">
            <dl class="snapshot-list">
                for channel in filled.iter().take(MAX_LISTED) {
                    { channel_state(diagram, channel, onshow) }
                }
            </dl>
            { unlisted(filled.len()) }
            <p class="about">{ about_the_rest }</p>
        </Section>
    }
}

fn channel_state(diagram: &Diagram, channel: &Channel, onshow: &Callback<MessageId>) -> Html {
    let (from, to) = (process_name(diagram, channel.from), process_name(diagram, channel.to));
    let receive_name = |id| diagram.message(id).receive().map(|event| diagram.name(event).clone());
    html! {
        <>
            <dt>{ format!("{from} → {to}") }</dt>
            <dd class="event-list">
                for &id in channel.recorded.iter().take(MAX_LISTED) {
                    <span data-in-channel={receive_name(id)}>
                        { message_link(diagram, id, onshow) }
                    </span>
                }
                { unlisted(channel.recorded.len()) }
            </dd>
        </>
    }
}

fn process_name(diagram: &Diagram, row: usize) -> String {
    diagram.short_name(diagram.processes()[row], 14)
}

/// Says how many items are left out of a list that has `count` in all.
fn unlisted(count: usize) -> Html {
    html! {
        if count > MAX_LISTED {
            <p class="about">{ format!("And {} more.", grouped((count - MAX_LISTED) as u64)) }</p>
        }
    }
}
