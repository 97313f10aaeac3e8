//! What playback lays over a scene: the messages in flight, and each process's clocks.

mod clocks;
mod room;

pub use clocks::{ClockFace, readings};
pub use room::Room;

use super::geometry::clipped;
use super::{Arrow, Frame, Moment, Point, Scene, text_width, within};
use crate::diagram::words::shortened;
use crate::diagram::{Message, MessageId};

/// More than these could not be told apart.
const MAX_FLIGHTS: usize = 60;
/// A longer vector is cut down to the sender's own entry.
const MAX_STAMP_LENGTH: usize = 25;
const MAX_LABEL_LENGTH: usize = 20;
/// As in `static/styles/playback.css`.
const LABEL_SIZE: f64 = 12.0;
/// A message at rest keeps this many pixels from its send, and half as many from its receive.
const CLEARANCE: f64 = 40.0;

/// A message that has been sent, and has neither arrived nor been lost yet.
#[derive(Clone, Debug, PartialEq)]
pub struct Flight {
    pub message: MessageId,
    /// Path data, from the send to the receive.
    pub route: String,
    /// How far along it is now, and how far it will be at the next step.
    pub shares: (f64, f64),
    /// It is lost before the next step.
    pub is_vanishing: bool,
    /// What the message is. Empty if it does not say, or has no room.
    pub label: String,
    /// The send's Lamport time and vector, for a message that this step sends or the next receives.
    /// Each is empty where it is hidden or has no room.
    pub stamp: [String; 2],
    /// From the message to the middle of its stamp.
    pub offset: Point,
}

pub fn stamp_size(frame: &Frame) -> f64 {
    within(frame.viewport.lane_height().min(frame.viewport.width / 5.0) * 0.2, 14.0, 20.0).round()
}

/// The step's own come first, and have the first choice of room for their stamps.
pub fn flights(frame: &Frame, scene: &Scene, moment: Moment, left: f64) -> Vec<Flight> {
    let Some(last) = moment.last else { return Vec::new() };
    let diagram = frame.diagram();
    let (now, next) = (frame.x(last), frame.x(moment.next.unwrap_or(last)));
    let is_under_way = |message: &Message| {
        !moment.is_pending(diagram, message.from)
            && message.receive().is_none_or(|receive| moment.is_pending(diagram, receive))
            && (frame.look.layers.faint_messages || !message.faint)
    };
    let is_step = |message: &Message| message.from == last || message.receive() == moment.next;
    let (mut under_way, own): (Vec<_>, Vec<_>) =
        diagram.messages().filter(|pair| is_under_way(pair.1)).partition(|pair| !is_step(pair.1));
    under_way.extend(own);
    let (mut room, size) = (Room::over(frame, scene, left), stamp_size(frame));
    let flight = |&(id, message): &(MessageId, &Message)| {
        let arrow = route(frame, scene, id, message)?;
        let (from, to) = (arrow.from, arrow.to);
        let is_lost = message.receive().is_none();
        if is_lost && now >= to.x {
            return None;
        }
        let clear = (CLEARANCE / from.distance(to).max(1.0)).min(0.4);
        let share =
            |x: f64| within((x - from.x) / (to.x - from.x).max(1.0), clear, 1.0 - clear / 2.0);
        let is_vanishing = is_lost && next >= to.x;
        let ends = is_vanishing || (!is_lost && message.receive() == moment.next);
        let shares = (share(now), if ends { 1.0 } else { share(next) });
        let at = arrow.at(shares.0);
        if at.x < left || !(0.0..frame.viewport.height).contains(&at.y) {
            return None;
        }

        let process = diagram.event(message.from).process;
        let is_own = is_step(message) && !message.faint;
        let stamp = if is_own {
            readings(frame, process, Some(message.from), MAX_STAMP_LENGTH)
        } else {
            Default::default()
        };
        let is_minor = message.faint && !is_step(message) && frame.viewport.is_narrow();
        let label = message.label.as_deref().filter(|_| !is_minor);
        let label = label.unwrap_or_default();
        // The stamp says the time, so the label need not.
        let bare = label.rsplit_once(" @").filter(|parts| parts.1 == stamp[0]);
        let label = shortened(bare.map_or(label, |parts| parts.0), MAX_LABEL_LENGTH);
        let letters = stamp.iter().map(|text| text.chars().count()).sum::<usize>();
        let (width, height) = match letters {
            0 => (text_width(&label, LABEL_SIZE) + 10.0, LABEL_SIZE + 6.0),
            _ => {
                (text_width(&label, LABEL_SIZE) + (letters as f64 + 2.2) * size * 0.61, size + 6.0)
            }
        };
        let (across, up) = (width / 2.0 + 9.0, height * 0.6);
        // Any further off, and it could be taken for another message's.
        let offsets = [0.0, -0.4, 0.4, -0.8, 0.8].map(|share| share * up);
        let spots = [across, -across].map(|dx| offsets.map(|dy| at.moved(dx, dy)));
        let spot = room.take(width, height, spots.as_flattened());
        Some(Flight {
            message: id,
            route: arrow.shaft(),
            shares,
            is_vanishing,
            label: if spot.is_some() { label } else { String::new() },
            stamp: if spot.is_some() { stamp } else { Default::default() },
            offset: spot.unwrap_or(at).moved(-at.x, -at.y),
        })
    };
    under_way.iter().rev().filter_map(flight).take(MAX_FLIGHTS).collect()
}

/// Along its arrow, or where arrows are batched, straight between its ends.
fn route(frame: &Frame, scene: &Scene, id: MessageId, message: &Message) -> Option<Arrow> {
    if !scene.is_batched && scene.line_batches.is_empty() {
        return scene.arrows.iter().find(|arrow| arrow.message == Some(id)).cloned();
    }
    let (from, to) = (frame.point(message.from)?, frame.point(message.receive()?)?);
    let is_in_view = from.x < frame.viewport.width && to.x > 0.0;
    let (from, to) = clipped(from, to, 0.0, frame.viewport.width);
    is_in_view.then(|| Arrow { from, to, ..Arrow::default() })
}
