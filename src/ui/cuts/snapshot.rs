//! The Cuts tab of a diagram with markers, and the offer to add some.

use yew::prelude::*;

use super::{place, verdict};
use crate::diagram::words::{counted, grouped, shortened};
use crate::diagram::{Edit, MessageId};
use crate::editor::Editor;
use crate::editor::features::cuts::CutsTab;
use crate::order::snapshot::{Channel, Snapshot};
use crate::ui::Page;
use crate::ui::parts::about_as_opened;
use crate::ui::parts::count::Counter;
use crate::ui::parts::messages::message_rows;
use crate::ui::widgets::{ButtonBuilder, button_row, fragment, paragraph, remark, section, tag};

/// Of faults, of processes, of channels and of one channel's messages.
const MAX_LISTED: usize = 30;

fn switch(page: &Page, label: &'static str, is_recorded: bool) -> ButtonBuilder {
    ButtonBuilder::new(
        label,
        page.act(move |cuts: &mut CutsTab, editor| cuts.set_recorded(editor, is_recorded)),
    )
}

pub fn offer(page: &Page, editor: &Editor) -> Option<Html> {
    let diagram = editor.diagram();
    if diagram.has_markers() {
        return Some(button_row([switch(page, "Back to the snapshot", true)]));
    }
    let start = page.feature::<CutsTab>().snapshot_start(editor);
    let (process, last) =
        start.filter(|_| editor.run().is_none() && diagram.processes().len() > 1)?;
    let when = last.map_or("before its first event".into(), |last| {
        format!("just after “{}”", shortened(diagram.name(last), 16))
    });
    let take = ButtonBuilder::new("Take a snapshot from here", page.act(CutsTab::take_snapshot));
    let who = diagram.short_name(process, 16);
    let body = fragment()
        .child(button_row([take.test_id("take-snapshot")]))
        .child(remark(format!("{who} sends markers {when}. Select an event to start there.")));
    Some(section("Chandy-Lamport snapshot", body.into()))
}

pub fn tab(page: &Page, editor: &Editor, snapshot: &Snapshot) -> Html {
    let diagram = editor.diagram();
    let process = |row: usize| diagram.short_name(diagram.processes()[row], 14);
    let more = |count: usize| {
        let rest = count.checked_sub(MAX_LISTED + 1)? + 1;
        Some(remark(format!("And {} more.", grouped(rest as u64))))
    };
    let faults =
        snapshot.faults.iter().take(MAX_LISTED).map(|it| paragraph("", it.sentence(diagram)));
    let faults =
        tag("div").test_id("snapshot-faults").children(faults).child(more(snapshot.faults.len()));
    let faults = match snapshot.faults.len() {
        0 => faults.class("run-holds").child("The markers follow the algorithm."),
        _ => faults.class("card wrong snapshot-faults"),
    };
    let state = |(row, &count): (usize, &usize)| {
        let has_recorded = snapshot.starts[row].is_some();
        let text = format!("{}, {}", counted(count, "event"), place(diagram, &snapshot.cut, row));
        let value = tag("dd")
            .attr("data-recorded", diagram.process(diagram.processes()[row]).name.clone())
            .attr("data-count", has_recorded.then(|| count.to_string()))
            .child(if has_recorded { text } else { "nothing".into() });
        fragment().child(tag("dt").child(process(row))).child(value)
    };
    let counts = snapshot.cut.counts();
    let states = tag("dl")
        .class("snapshot-list")
        .children(counts.iter().enumerate().take(MAX_LISTED).map(state));
    let message = |id: &MessageId| {
        let receive = diagram.message(*id).receive().map(|event| diagram.name(event).clone());
        tag("span").attr("data-in-channel", receive).child(message_rows(page, editor, &[*id], 0..1))
    };
    let channel = |it: &&Channel| {
        let messages = tag("dd")
            .class("event-list")
            .children(it.recorded.iter().take(MAX_LISTED).map(message));
        let name = tag("dt").child(format!("{} → {}", process(it.from), process(it.to)));
        fragment().child(name).child(messages.child(more(it.recorded.len())))
    };
    let filled: Vec<&Channel> =
        snapshot.channels.iter().filter(|it| !it.recorded.is_empty()).collect();
    let channels = fragment()
        .child(
            tag("dl").class("snapshot-list").children(filled.iter().take(MAX_LISTED).map(channel)),
        )
        .child(more(filled.len()))
        .child(remark(if filled.is_empty() {
            "Every channel is empty."
        } else {
            "The other channels are empty."
        }));
    let remove = ButtonBuilder::new(
        "Remove the markers",
        page.on(|editor| _ = editor.edit(&Edit::RemoveMarkers)),
    );
    let buttons = [switch(page, "Try other cuts", false)]
        .into_iter()
        .chain(editor.run().is_none().then_some(remove));
    fragment()
        .child(about_as_opened(editor))
        .child(verdict(page, editor))
        .child(faults)
        .child(section(
            "Each process records",
            fragment().child(states).child(more(counts.len())).into(),
        ))
        .child(section("Each channel records", channels.into()))
        .child(button_row(buttons))
        .child(html! { <Counter ..page.clone() /> })
        .into()
}
