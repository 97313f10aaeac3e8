//! An arrow for each message that crosses the view.

use super::geometry::clipped;
use super::{Arrow, Dot, Frame, Point, Scene, Tone, batches, dots, within};
use crate::diagram::{EventId, MessageId, Target};

/// Past this many in view, messages become bare lines in a few paths.
const MOST_ARROWS: usize = 200;
/// Coordinates stay this near the view, because browsers draw huge ones badly.
const OFFSTAGE: f64 = 60.0;
/// The longest that a lost message is drawn, along the time axis.
const LOST_REACH: f64 = 64.0;

/// A message, or a detour through hidden processes.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub message: Option<MessageId>,
    pub from: EventId,
    pub to: Target,
}

pub(super) fn add(frame: &Frame, scene: &mut Scene) {
    let look = &frame.look;
    let mut links = links_in_view(frame);
    if !look.is_unbatched && (scene.is_batched || links.len() > MOST_ARROWS) {
        batches::add_lines(frame, &links, scene);
        let is_picked_out = |id: MessageId| {
            look.message == Some(id)
                || look.marks.wrong_messages.iter().take(MOST_ARROWS).any(|&m| m == id)
        };
        links.retain(|link| link.message.is_some_and(is_picked_out));
    }
    scene.arrows = links.into_iter().filter_map(|link| arrow(frame, link)).collect();
}

fn links_in_view(frame: &Frame) -> Vec<Link> {
    let (diagram, look) = (frame.diagram(), &frame.look);
    let (first, last) = frame.viewport.times(LOST_REACH);
    let is_shown = |event: EventId| frame.lanes.of_row(diagram.row_of(event)).is_some();
    let hides_none = frame.lanes.processes.len() == diagram.processes().len();
    let mut links = Vec::new();
    for (id, message) in diagram.messages() {
        let (from, end) = (message.from, message.receive().unwrap_or(message.from));
        if diagram.time(from) <= last
            && diagram.time(end) >= first
            && (look.layers.faint_messages || !message.faint)
            && (hides_none || (is_shown(from) && is_shown(end)))
        {
            links.push(Link { message: Some(id), from, to: message.to });
        }
    }
    for &(from, to) in look.detours {
        if diagram.time(from) <= last && diagram.time(to) >= first {
            links.push(Link { message: None, from, to: Target::Event(to) });
        }
    }
    links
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

/// The control point for a message between two points on one line.
pub(super) fn arc_bend(frame: &Frame, from: Point, to: Point) -> Point {
    let rise = (40.0 + (to.x - from.x) * 0.25).min(frame.viewport.lane_height() * 0.85);
    from.between(to, 0.5).moved(0.0, -rise)
}

fn arrow(frame: &Frame, link: Link) -> Option<Arrow> {
    let look = &frame.look;
    let (left, right) = (-OFFSTAGE, frame.viewport.width + OFFSTAGE);
    let send = dots::dot(frame, link.from)?;
    let mut head_size = within(frame.radius() * 0.8, 5.0, 10.0);
    let mut bend = None;
    let (from, to) = match link.to {
        Target::Lost(_) => {
            let end = lost_end(frame, link, send.centre);
            (edge(&send, end, 0.0), end)
        }
        Target::Event(receive)
            if frame.diagram().row_of(receive) == frame.diagram().row_of(link.from) =>
        {
            let mut ends = [send, dots::dot(frame, receive)?];
            for end in &mut ends {
                end.centre.x = within(end.centre.x, 20.0 * left, right - 20.0 * left);
            }
            let control = *bend.insert(arc_bend(frame, ends[0].centre, ends[1].centre));
            (edge(&ends[0], control, 0.0), edge(&ends[1], control, 1.5))
        }
        Target::Event(receive) => {
            let receive = dots::dot(frame, receive)?;
            if receive.centre.x > right {
                head_size = 0.0;
            }
            clipped(edge(&send, receive.centre, 0.0), edge(&receive, send.centre, 1.5), left, right)
        }
    };
    let is_in = |messages: &[MessageId]| link.message.is_some_and(|id| messages.contains(&id));
    let is_lost = matches!(link.to, Target::Lost(_));
    Some(Arrow {
        message: link.message,
        from,
        bend,
        to,
        head_size,
        tone: if is_in(&look.marks.wrong_messages) { Tone::Wrong } else { tone(frame, link) },
        is_lost,
        is_faint: link.message.is_some_and(|id| frame.diagram().message(id).faint),
        is_pending: frame.is_pending(match link.to {
            Target::Event(receive) => receive,
            Target::Lost(_) => link.from,
        }),
        is_selected: link.message.is_some() && link.message == look.message,
        has_halo: is_in(&look.marks.messages),
    })
}

/// A lost message heads for its process and gives out before the next line.
fn lost_end(frame: &Frame, link: Link, start: Point) -> Point {
    let diagram = frame.diagram();
    let row = diagram.row_of(link.from);
    let toward = match link.to {
        Target::Lost(Some(process)) => diagram.row(process),
        _ if row + 1 < diagram.processes().len() || row == 0 => row + 1,
        _ => row - 1,
    };
    let lanes_away = toward.abs_diff(row).max(1) as f64;
    let dx = within(frame.viewport.gap() * 0.6, 20.0, LOST_REACH) / lanes_away.sqrt();
    let dy = frame.viewport.lane_height() * 0.47;
    start.moved(dx, if toward > row { dy } else { -dy })
}

/// Where a line from the dot's centre to `other` has left the dot by `clearance`.
fn edge(dot: &Dot, other: Point, clearance: f64) -> Point {
    let bounds = dot.bounds();
    let length = dot.centre.distance(other).max(1.0);
    let (cos, sin) =
        ((other.x - dot.centre.x).abs() / length, (other.y - dot.centre.y).abs() / length);
    let (half_width, half_height) = (bounds.width / 2.0, bounds.height / 2.0);
    let to_box = (half_width / cos.max(0.01)).min(half_height / sin.max(0.01));
    let to_pill = half_height + (half_width - half_height) * cos;
    let reach = if dot.tone == Tone::Future { to_box } else { to_pill.min(to_box) };
    dot.centre.toward(other, (reach + clearance).min(length / 2.0))
}
