//! The edits that change many events in one step: tidying, making room and broadcasting.

use super::spacing::clear_time;
use crate::diagram::{Diagram, Edit, End, GAP, Scheme, Time};
use crate::editor::{Command, Editor, Subject};
use crate::scene::{MAX_LABELLED, Viewport};

/// Then shows all of the diagram, unless that would cost labels.
pub fn tidy(editor: &mut Editor) {
    let revision = editor.revision;
    if !editor.edit(&editor.timeline.tidying()) {
        return;
    }
    editor.stop_rearranging();
    editor.fit();
    let roomy = Viewport::around(editor.diagram(), editor.view.lanes().processes.len(), 1.0);
    let is_small = editor.diagram().events_by_time().len() <= MAX_LABELLED;
    if !is_small || editor.scene().whole_labels() < editor.scene_in(&roomy, false).whole_labels() {
        editor.view.show_tidied();
    }
    if revision != editor.revision && editor.diagram().has_wall_clocks() {
        editor.show_notice(
            "Wall clock readings depend on the positions of the events, so they have changed. \
             No logical clock has changed.",
        );
    }
}

pub fn make_room(editor: &mut Editor, after: Time) {
    if editor.diagram().span().is_none_or(|(_, last)| last <= after) {
        editor.show_notice("There are no events after that point, so there is already room.");
    } else {
        editor.edit(&Edit::MakeRoom { after, by: GAP });
    }
}

/// To each other process that `from` does not send to yet. They arrive near `arrival`, or soon.
pub fn broadcast(editor: &Editor, from: End, arrival: Option<Time>) -> Option<Edit> {
    let diagram = editor.timeline.diagram();
    let (mut is_left_out, frame) = (vec![false; diagram.processes().len()], editor.own_frame());
    let (process, time) = match from {
        End::New { process, time } => (process, time),
        End::Event(event) => {
            diagram.receivers(event).for_each(|it| is_left_out[diagram.row_of(it)] = true);
            (diagram.event(event).process, diagram.time(event))
        }
    };
    is_left_out[diagram.row(process)] = true;
    let arrival = arrival.unwrap_or(time + GAP * 4 / 5).max(time + GAP / 4);
    let others = diagram.processes().iter().filter(|&&it| !is_left_out[diagram.row(it)]);
    let to: Vec<_> = others.map(|&it| (it, clear_time(&frame, it, arrival, None))).collect();
    (!to.is_empty()).then_some(Edit::Broadcast { from, to })
}

pub fn send_to_all(editor: &mut Editor, from: End) {
    editor.view.stop_auto_fit();
    match broadcast(editor, from, None) {
        Some(edit) => {
            let before = editor.timeline.clone();
            editor.edit(&edit);
            finish_adding(editor, before.diagram());
            editor.touch(None);
        }
        None => editor.show_notice("There is no other process left to send to."),
    }
}

/// Looks after what a gesture has just added to `before`. It must not be cut off by the edge.
pub fn finish_adding(editor: &mut Editor, before: &Diagram) {
    let timeline = editor.timeline.clone();
    let diagram = timeline.diagram();
    let new = diagram.events().skip_while(|(event, _)| event.slot() < before.event_slots());
    let last = new.map(|(event, _)| event).max_by_key(|&event| diagram.time(event));
    let message = diagram.messages().last().filter(|(message, _)| !before.has_message(*message));
    editor
        .touch(message.map(|(message, _)| Subject::Message(message)).or(last.map(Subject::Event)));
    let Some(last) = last else { return };
    editor.view.uncover(diagram.time(last));

    // The others keep their names, which people may have written down, until they say otherwise.
    let follows = |diagram: &Diagram, scheme| {
        diagram.apply(&Edit::NameEvents(scheme)).is_ok_and(|it| it.diagram == *diagram)
    };
    for (scheme, command) in
        [(Scheme::ByProcess, Command::NameByProcess), (Scheme::Textbook, Command::NameTextbook)]
    {
        if (1..1_000).contains(&before.event_slots())
            && follows(before, scheme)
            && !follows(diagram, scheme)
        {
            editor
                .show_notice("The numbers in the names no longer follow the order of the events.");
            editor.notice.iter_mut().for_each(|notice| notice.renumbering = Some(command));
        }
    }
}
