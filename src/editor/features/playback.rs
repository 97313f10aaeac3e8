//! Playback: the events one at a time, from left to right.
//!
//! The place is a count of events and holds no id, so no edit or drag can leave it dangling.

use crate::diagram::EventId;
use crate::diagram::words::shortened;
use crate::editor::{Change, Editor};
use crate::scene::flights::{ClockFace, Moment, readings};
use crate::scene::{Frame, Marks};

/// With longer vectors than this, the arithmetic shows only the own entry.
const LONGEST_WORKED: usize = 52;
/// The step stays this many pixels clear of the clocks.
const CLEARANCE: f64 = 20.0;

#[derive(Default)]
pub struct State {
    /// How many events have happened. None at rest.
    steps: Option<usize>,
    pub motion: Motion,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Motion {
    #[default]
    Still,
    Playing,
    /// On the way to the next step.
    Paused,
}

impl Editor {
    /// The scrubber's last place, where playback is at rest: one past the last event's step.
    pub fn playback_end(&self) -> usize {
        self.diagram().events_by_time().len() + 1
    }

    pub fn playback_place(&self) -> usize {
        let end = self.playback_end();
        self.playing.steps.map_or(end, |steps| steps.min(end - 1))
    }

    /// None at rest.
    pub fn moment(&self) -> Option<Moment> {
        self.playing.steps.map(|steps| Moment::after(self.diagram(), steps))
    }

    /// Whether the page should call [`Self::play_on`] after a step's time. A gesture holds it up,
    /// or the view would move under the pointer.
    pub fn is_playing_on(&self) -> bool {
        let is_busy = self.is_dragging() || self.aim.is_some() || self.renaming.is_some();
        self.playing.motion == Motion::Playing && !is_busy
    }

    pub fn play_on(&mut self) {
        if self.is_playing_on() {
            self.play_from(self.playback_place() + 1);
        }
    }

    /// Pauses there.
    pub fn scrub(&mut self, place: usize) {
        self.cancel_unfinished();
        let end = self.playback_end();
        let steps = (place < end && end > 1).then_some(place);
        self.playing = State { steps, motion: Motion::Still };
        if let Some(event) = self.moment().and_then(|moment| moment.last.or(moment.next)) {
            self.follow_step(event);
        }
    }

    /// What the step does, with the arithmetic of the clocks that are on show: one or two lines.
    pub fn step_lines(&self) -> Vec<String> {
        let Some(moment) = self.moment() else { return Vec::new() };
        let Some(event) = moment.last else { return vec!["Nothing has happened yet.".to_owned()] };
        let (timeline, diagram) = (self.shown(), self.diagram());
        let process = diagram.event(event).process;
        let process_name = shortened(&diagram.process(process).name, 16);
        let heading = format!("{} on {process_name}: ", shortened(diagram.name(event), 20));
        let [lamport, vector] = readings(&self.clock_frame(), process, Some(event), LONGEST_WORKED);
        let mut lines = vec![if lamport.is_empty() {
            heading + &shortened(&diagram.kind(event), 60)
        } else {
            format!("{heading}L = {}", timeline.lamport_working(event))
        }];
        if vector.contains('…') {
            let is_receive = !diagram.incoming(event).is_empty();
            let merge = if is_receive { "max(own vector, stamp)" } else { "own vector" };
            lines.push(format!("V = {merge}, then tick {process_name} = {vector}"));
        } else if !vector.is_empty() {
            let working = timeline.vector_working(event);
            lines.push(format!("V = {}, then {}", working.merge, working.tick));
        }
        lines
    }

    /// Where things are, and which clocks may be shown.
    pub fn clock_frame(&self) -> Frame<'_> {
        let mut frame = self.bare_frame(self.shown());
        (frame.look.layers, frame.look.hides_answers) = (self.layers(), self.hides_answers());
        frame
    }

    pub(in crate::editor) fn follow_with_playing(&mut self, change: Change) {
        self.playing.motion = Motion::Still;
        if change == Change::Replaced || self.playback_end() == 1 {
            self.playing.steps = None;
        }
    }

    pub(in crate::editor) fn mark_playback(&self, marks: &mut Marks) {
        if let Some(event) = self.moment().and_then(|moment| moment.last) {
            marks.events.push(event);
            marks.messages.extend(self.diagram().incoming(event));
        }
    }

    /// While playback is under way: whether an event is still to come.
    pub(in crate::editor) fn pending(&self) -> Option<impl Fn(EventId) -> bool> {
        let (moment, diagram) = (self.moment()?, self.diagram());
        Some(move |event| moment.is_pending(diagram, event))
    }

    /// The step's arithmetic stands where the hint was.
    pub(in crate::editor) fn playback_hint(&self) -> Option<&'static str> {
        self.playing.steps.map(|_| "")
    }

    pub(in crate::editor) fn toggle_playing(&mut self) {
        match self.moment() {
            _ if self.playing.motion == Motion::Playing => self.playing.motion = Motion::Paused,
            Some(Moment { next: Some(_), .. }) => self.play_from(self.playback_place()),
            _ => self.play_from(0),
        }
    }

    /// Forward from rest starts at the beginning.
    pub(in crate::editor) fn step_playback(&mut self, is_forward: bool) {
        let place = self.playback_place();
        self.scrub(match self.playing.steps {
            _ if !is_forward => place.saturating_sub(1),
            Some(_) => place + 1,
            None => 0,
        });
    }

    /// Returns whether playback was under way.
    pub fn stop_playback(&mut self) -> bool {
        std::mem::take(&mut self.playing).steps.is_some()
    }

    fn play_from(&mut self, place: usize) {
        self.scrub(place);
        if self.playing.steps.is_some() {
            self.playing.motion = Motion::Playing;
        }
    }

    /// A long diagram turns like a page, so that it stands still for most steps.
    fn follow_step(&mut self, event: EventId) {
        let (process, time) = (self.diagram().event(event).process, self.diagram().time(event));
        let (start, end) = self.diagram().span().unwrap_or((time, time));
        self.reveal_spot(process, time);
        let viewport = self.view.viewport();
        let clocks = ClockFace::of(&self.clock_frame()).map_or(viewport.gutter, |face| face.right);
        let (left, right, x) = (clocks + CLEARANCE, viewport.right(), viewport.x(time));
        let overhang = viewport.x(end) - right;
        let covered = left - viewport.x(start);
        if covered > 0.0 && overhang + covered + CLEARANCE < 0.0 {
            // All of it fits beside the clocks.
            self.pan(covered, 0.0);
        } else if x < left {
            self.pan(left - x, 0.0);
        } else if overhang > 0.0 && x > left + (right - left) * 0.75 {
            let turn = x - left - (right - left) * 0.25;
            self.pan(-turn.min(overhang + 2.5 * CLEARANCE), 0.0);
        }
    }
}
