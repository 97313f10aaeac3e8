//! Carries the guessed arrows that the user has settled or moved over to another reading.
//!
//! No list of them is kept. They are how the diagram differs from the one that the reader made, which
//! holds after Undo and after a reload too.

use crate::diagram::{Diagram, Edit, End, EventId, MessageId, Side};
use crate::editor::printout::Printout;

/// Each takes time in proportion to the diagram.
const MAX_CARRIED: usize = 200;

type Arrow = (EventId, EventId);

/// `edited` is the diagram on show, of the `old` printout. `read` is the one of the `new`.
pub fn settled_again(old: &Printout, edited: &Diagram, new: &Printout, read: Diagram) -> Diagram {
    let Some(as_read) = old.ties.get().map(|ties| &ties.diagram) else { return read };
    if as_read == edited {
        return read;
    }
    let new_place = old.lines.places_in(&new.lines);
    // The arrows of one version of the old diagram that the other has not, or only as guesses.
    let only_in = |own: &Diagram, other: &Diagram, takes_guesses: bool| -> Vec<Arrow> {
        let in_other = |event| old.event_of(old.record_of(event, own)?, other);
        let in_new = |event| new.event_of(new_place(old.record_of(event, own)?)?, &read);
        let arrows = own.messages().filter(|(_, message)| takes_guesses || !message.is_guess);
        let arrows = arrows.filter_map(|(_, message)| Some((message.from, message.receive()?)));
        let is_shared = |&(from, to): &Arrow| {
            let twin = in_other(from).zip(in_other(to)).and_then(|arrow| message(other, arrow));
            twin.is_some_and(|id| takes_guesses || !other.message(id).is_guess)
        };
        let own_arrows = arrows.filter(|arrow| !is_shared(arrow));
        own_arrows.filter_map(|(from, to)| in_new(from).zip(in_new(to))).take(MAX_CARRIED).collect()
    };
    let (settled, rejected) = (only_in(edited, as_read, false), only_in(as_read, edited, true));

    let mut diagram = read.clone();
    for &arrow in &settled {
        let edit =
            edit_for(&diagram, arrow, &rejected).filter(|_| !read.outgoing(arrow.0).is_empty());
        // One that would close a cycle under the new reading is dropped.
        if let Some(Ok(applied)) = edit.map(|edit| diagram.apply(&edit)) {
            diagram = applied.diagram;
        }
    }
    diagram
}

/// What makes the arrow one of the diagram's, if it has one that can give way.
fn edit_for(diagram: &Diagram, (from, to): Arrow, rejected: &[Arrow]) -> Option<Edit> {
    if let Some(id) = message(diagram, (from, to)) {
        return Some(Edit::SettleMessage(id));
    }
    let is_rejected = |id: &&MessageId| {
        let message = diagram.message(**id);
        message.receive().is_some_and(|receive| rejected.contains(&(message.from, receive)))
    };
    let (arriving, leaving) = (diagram.incoming(to).iter(), diagram.outgoing(from).iter());
    let new_start = |&message| Edit::Reattach { message, side: Side::Send, end: End::Event(from) };
    let new_end = |&message| Edit::Reattach { message, side: Side::Receive, end: End::Event(to) };
    let is_receive = arriving.len() > 0;
    (arriving.clone().find(is_rejected).map(new_start))
        .or_else(|| leaving.clone().find(is_rejected).filter(|_| is_receive).map(new_end))
        .or_else(|| arriving.clone().find(|&&id| diagram.message(id).is_guess).map(new_start))
}

fn message(diagram: &Diagram, (from, to): Arrow) -> Option<MessageId> {
    diagram.incoming(to).iter().copied().find(|&id| diagram.message(id).from == from)
}
