//! Two executions, one above the other. What they share is faded, and what differs is marked.

use std::rc::Rc;

use super::{Frame, Lanes, Layer, Layers, Look, Point, Rect, Scene, Viewport, text_width};
use crate::clocks::Clock;
use crate::diagram::{Diagram, EventId, GAP, MessageId, Prefix, ProcessId, Time};
use crate::diff::Difference;

/// Executions with more events than this open at their first difference, and not whole.
const MAX_OPENED_WHOLE: usize = 200;
/// With more of them in view, the captions would cover the picture.
const MAX_CAPTIONS: usize = 24;
const CAPTION_SIZE: f64 = 12.0;
const MAX_CAPTION_WIDTH: f64 = 250.0;
const MIN_CAPTION_WIDTH: f64 = 50.0;
/// How many pixels a click may miss a dot by.
const REACH: f64 = 14.0;

/// What both pictures are drawn from.
pub struct Panes {
    pub difference: Rc<Difference>,
    pub lanes: [Lanes; 2],
    pub prefixes: [Prefix; 2],
    /// By event slot.
    is_alone: [Vec<bool>; 2],
    is_reordered: [Vec<bool>; 2],
}

/// One execution's picture.
pub struct Pane {
    pub scene: Scene,
    /// On each process's line, where the executions part.
    pub partings: Vec<Point>,
    /// The centres and the radii of the dots that are in a reordered pair.
    pub reordered: Vec<(Point, f64)>,
    /// The texts of the events that only this execution has, where the scene has no room for texts.
    pub captions: Vec<Caption>,
}

pub struct Caption {
    /// The left end of the baseline.
    pub at: Point,
    pub text: String,
}

impl Panes {
    pub fn of(difference: Difference) -> Self {
        let diagram = |side: usize| difference.timelines[side].diagram();
        // The processes that both have are at the same height in both.
        let lanes = [0, 1].map(|side| {
            let shared = difference.twins.processes.iter().map(|pair| pair[side]);
            let processes = shared.chain(difference.only_processes[side].iter().copied());
            Lanes::in_order(diagram(side), processes.collect())
        });
        let firsts = difference.reordered.concat();
        let seconds = firsts.iter().filter_map(|&event| difference.twins.of_event(0, event));
        let reordered = [firsts.clone(), seconds.collect()];
        Self {
            lanes,
            prefixes: [0, 1].map(|side| Prefix::of(diagram(side))),
            is_alone: [0, 1].map(|side| diagram(side).membership(&difference.only_events[side])),
            is_reordered: [0, 1].map(|side| diagram(side).membership(&reordered[side])),
            difference: difference.into(),
        }
    }

    fn diagram(&self, side: usize) -> &Diagram {
        self.difference.timelines[side].diagram()
    }

    pub fn cover(&self, viewport: &mut Viewport) {
        let lanes = self.lanes[0].processes.len().max(self.lanes[1].processes.len());
        viewport.cover_both([self.diagram(0), self.diagram(1)], lanes);
    }

    /// The first view: everything, or else the first difference.
    pub fn open(&self, viewport: &mut Viewport) {
        if (0..2).all(|side| self.diagram(side).events_by_time().len() <= MAX_OPENED_WHOLE) {
            return viewport.fit();
        }
        viewport.open();
        let alone =
            (0..2).filter_map(|side| Some((side, *self.difference.only_events[side].first()?)));
        let firsts = alone.chain(self.difference.reordered.first().map(|pair| (0, pair[1])));
        let first = firsts.min_by_key(|&(side, event)| self.diagram(side).time(event));
        self.reveal(viewport, first.as_slice());
    }

    /// Each event comes with the index of its execution. If they do not all fit, the last one shows.
    pub fn reveal(&self, viewport: &mut Viewport, events: &[(usize, EventId)]) {
        if !events.is_empty()
            && (0..2).any(|side| self.diagram(side).events_by_time().len() > MAX_OPENED_WHOLE)
        {
            viewport.zoom_to_read();
        }
        for &(side, event) in events {
            let diagram = self.diagram(side);
            let lane = self.lanes[side].of_row(diagram.row_of(event));
            viewport.reveal(diagram.time(event), lane.unwrap_or(0));
        }
    }

    pub fn event_at(&self, side: usize, viewport: &Viewport, at: Point) -> Option<EventId> {
        let process = *self.lanes[side].processes.get(viewport.lane_at(at.y)?.0)?;
        let frame = self.frame(side, viewport, Look::default());
        let event = frame.nearest_event(process, at.x)?;
        (frame.point(event)?.distance(at) <= REACH && at.x >= viewport.gutter).then_some(event)
    }

    fn frame<'a>(&'a self, side: usize, viewport: &'a Viewport, look: Look<'a>) -> Frame<'a> {
        Frame {
            timeline: &self.difference.timelines[side],
            viewport,
            lanes: &self.lanes[side],
            look,
        }
    }

    /// If two events are `ringed`, the chain that leads from one to the other is traced.
    pub fn draw(&self, side: usize, viewport: &Viewport, ringed: [Option<EventId>; 2]) -> Pane {
        let timeline = &self.difference.timelines[side];
        let chain = match ringed {
            [Some(a), Some(b)] if timeline.happened_before(a, b) => timeline.witness(a, b),
            [Some(a), Some(b)] => timeline.witness(b, a),
            _ => Vec::new(),
        };
        // The clocks of two executions differ all over as soon as one event does, so they would say nothing.
        let layers =
            Layers { clocks: [false; Clock::ALL.len()], names: false, ..Layers::default() };
        let look = Look {
            layers,
            is_plain: true,
            focus: ringed[0],
            second: ringed[1],
            chain: &chain,
            matches: &self.is_alone[side],
            prefix: Some(&self.prefixes[side]),
            ..Look::default()
        };
        let frame = self.frame(side, viewport, look);
        let mut scene = Scene::of(&frame);
        let differs = |event: EventId| {
            self.is_alone[side][event.slot()] || self.is_reordered[side][event.slot()]
        };
        if !self.difference.is_empty() {
            scene
                .dots
                .iter_mut()
                .for_each(|dot| dot.is_faded = !differs(dot.event) && dot.ring.is_none());
            for arrow in &mut scene.arrows {
                arrow.is_faded = arrow.message.is_some_and(|message| self.is_shared(side, message));
            }
        }
        let reordered = scene.dots.iter().filter(|dot| self.is_reordered[side][dot.event.slot()]);
        Pane {
            partings: self.partings(side, &frame),
            reordered: reordered.map(|dot| (dot.centre, dot.radius)).collect(),
            // A pair that is ringed is the point of the picture, and its chain runs through them.
            captions: if ringed[1].is_some() {
                Vec::new()
            } else {
                self.captions(side, &frame, &scene)
            },
            scene,
        }
    }

    /// Whether the other execution has a message between the twins of its ends.
    fn is_shared(&self, side: usize, message: MessageId) -> bool {
        let message = self.diagram(side).message(message);
        let twin = |event: EventId| self.difference.twins.of_event(side, event);
        let ends = twin(message.from).zip(message.receive().and_then(twin));
        ends.is_some_and(|(send, receive)| {
            self.diagram(1 - side).senders(receive).any(|it| it == send)
        })
    }

    /// Each is just before the earlier of the two next events, so it is at one position in both panes.
    fn partings(&self, side: usize, frame: &Frame) -> Vec<Point> {
        let point = |next: [Option<EventId>; 2], process: ProcessId| {
            let times = (0..2).filter_map(|side| Some(self.diagram(side).time(next[side]?)));
            let time: Time = times.min()? - GAP / 2;
            let lane = frame.lanes.of_row(frame.diagram().row(process))?;
            Some(Point::new(frame.viewport.x(time), frame.viewport.y(lane)))
        };
        let partings = self.difference.twins.partings.iter();
        partings
            .filter_map(|it| point(it.next, it.processes[side]))
            .filter(|&it| frame.shows(it))
            .collect()
    }

    /// They go above and below a line in turn, and each may run up to the next on its side.
    fn captions(&self, side: usize, frame: &Frame, scene: &Scene) -> Vec<Caption> {
        let dots = scene.dots.iter().filter(|dot| self.is_alone[side][dot.event.slot()]);
        let dots: Vec<_> = dots.filter(|dot| frame.shows(dot.centre)).collect();
        if !scene.dropped.contains(&Layer::Notes) || scene.is_batched || dots.len() > MAX_CAPTIONS {
            return Vec::new();
        }
        // In a low lane, a caption under one line would meet the caption above the next.
        let sides = if frame.viewport.lane_height() >= 4.0 * CAPTION_SIZE + 8.0 { 2 } else { 1 };
        let mut captions = Vec::new();
        for line in dots.chunk_by(|a, b| a.centre.y == b.centre.y) {
            for (place, dot) in line.iter().enumerate() {
                let end = line
                    .get(place + sides)
                    .map_or(frame.viewport.width, |next| next.centre.x - 16.0);
                let left = dot.centre.x - dot.radius;
                let room = (end - left).min(MAX_CAPTION_WIDTH);
                let text = frame.diagram().event(dot.event).note.as_deref().unwrap_or_default();
                let clearance = dot.radius + 6.0;
                let dy =
                    if place % sides == 0 { -clearance } else { clearance + 0.75 * CAPTION_SIZE };
                let text = fitted(self.prefixes[side].strip(text).trim(), room);
                let (at, width) =
                    (Point::new(left, dot.centre.y + dy), text_width(&text, CAPTION_SIZE));
                let bounds =
                    Rect { centre: at.moved(width / 2.0, -4.0), width, height: CAPTION_SIZE };
                let is_free = scene.labels.iter().all(|label| !label.bounds.overlaps(&bounds));
                captions
                    .extend((room >= MIN_CAPTION_WIDTH && is_free).then_some(Caption { at, text }));
            }
        }
        captions
    }
}

/// As much of the text's start as fits.
fn fitted(text: &str, room: f64) -> String {
    let mut width = text_width("…", CAPTION_SIZE);
    let overflow = text.char_indices().find(|&(at, letter)| {
        width += text_width(&text[at..at + letter.len_utf8()], CAPTION_SIZE);
        width > room
    });
    overflow.map_or(text.to_owned(), |(end, _)| format!("{}…", text[..end].trim_end()))
}
