//! What an arrow or a batched line stands for.

use super::{Frame, Tone};
use crate::diagram::{EventId, MessageId, Target};

/// A message, or a detour through hidden processes.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub message: Option<MessageId>,
    pub from: EventId,
    pub to: Target,
}

/// A message is in the past if its receive is, and in the future if its send is.
pub(super) fn tone(frame: &Frame, link: Link) -> Tone {
    let Some(focus) = frame.shaded() else { return Tone::Plain };
    let leads = |a: EventId, b: EventId| a == b || frame.timeline.happened_before(a, b);
    match link.to {
        Target::Event(receive) if leads(receive, focus) => Tone::Past,
        _ if leads(focus, link.from) => Tone::Future,
        _ => Tone::Plain,
    }
}
