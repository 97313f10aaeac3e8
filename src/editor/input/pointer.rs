//! One path for mouse, pen and touch: tells clicks, double clicks, drags and pinches apart.

use super::gesture::{Drag, Modifier, Pointer, Stage};
use super::spacing::clear_time;
use super::{menu, sweeping};
use crate::diagram::{Edit, EventId, MessageId};
use crate::editor::{Editor, NOT_A_DRAWING, Selection, Subject, group};
use crate::scene::{Hit, Point};

/// Browsers report a double click, but not all of them report a double tap.
const DOUBLE_TAP_MS: f64 = 450.0;
/// A drag that never goes more than this many pixels beyond the pointer's reach was meant as a click.
const MAX_SLIP: f64 = 5.0;

impl Editor {
    /// What the pointer rests on, for the shape of its cursor.
    pub fn hover(&self) -> Hit {
        self.gesture.hover
    }

    pub fn is_dragging(&self) -> bool {
        matches!(self.gesture.stage, Stage::Dragging(..))
    }

    /// Whether a pan is under way that has no lanes to bring into view.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn pans_only_sideways(&self) -> bool {
        matches!(self.gesture.stage, Stage::Dragging(_, Drag::Pan))
            && self.view.viewport().scrolled_part().is_none()
    }

    /// Whether a drag, an aim or a rename is under way.
    pub fn is_busy(&self) -> bool {
        self.is_dragging() || self.aim.is_some() || self.renaming.is_some()
    }

    pub fn pointer_down(&mut self, pointer: Pointer) {
        (self.cursor.is_shown, self.notice, self.gesture.hover) = (false, None, Hit::Background);
        (self.menu, self.gesture.is_long, self.is_name_next) = (None, false, false);
        (self.gesture.pressed_at, self.gesture.slipping_on) = (pointer.at, None);
        self.gesture.stage = match self.gesture.stage {
            Stage::Pressed(first, _) | Stage::Dragging(first, _) if first.id != pointer.id => {
                self.set_preview(None);
                Stage::Pinching(first, pointer)
            }
            Stage::Pinching(a, b) if a.id != pointer.id && b.id != pointer.id => return,
            _ if self.aim.is_some() => Stage::Pressed(pointer, Hit::Background),
            _ => {
                self.set_preview(None);
                Stage::Pressed(pointer, self.hit(pointer))
            }
        };
    }

    /// For a finger, some time after [`Self::pointer_down`]. Moving it on from there is a drag with Shift.
    pub fn long_press(&mut self, pointer: Pointer) -> bool {
        let Stage::Pressed(start, hit) = self.gesture.stage else { return false };
        if start.when != pointer.when || self.aim.is_some() {
            return false;
        }
        menu::open_at(self, start);
        self.gesture.is_long = true;
        self.gesture.stage = Stage::Pressed(Pointer { modifier: Modifier::Shift, ..start }, hit);
        true
    }

    /// Returns whether anything on screen changes.
    pub fn pointer_move(&mut self, pointer: Pointer) -> bool {
        let may_be_slip =
            self.gesture.pressed_at.distance(pointer.at) <= pointer.reach() + MAX_SLIP;
        self.gesture.slipping_on.take_if(|_| !may_be_slip);
        match self.gesture.stage {
            Stage::Idle if self.aim.is_some() => self.aim_at_pointer(pointer),
            Stage::Idle => {
                let hover = match self.hit(pointer) {
                    Hit::Line(process, _) => Hit::Line(process, 0),
                    hit => hit,
                };
                return std::mem::replace(&mut self.gesture.hover, hover) != hover;
            }
            Stage::Pressed(start, hit) if start.id == pointer.id => {
                if start.at.distance(pointer.at) <= pointer.reach() {
                    return false;
                }
                let drag = self.drag_from(hit, start);
                if self.is_slipped_click(drag, start.at, pointer.at) {
                    return false;
                }
                let is_on_a_thing = !matches!(hit, Hit::Background | Hit::Line(..));
                let is_slip = may_be_slip && is_on_a_thing && !self.gesture.is_long;
                (self.menu, self.gesture.slipping_on) = (None, is_slip.then_some(hit));
                self.drag(drag, start, pointer);
            }
            Stage::Dragging(last, drag) if last.id == pointer.id => self.drag(drag, last, pointer),
            Stage::Pinching(a, b) if a.id == pointer.id => self.pinch(a, pointer, b),
            Stage::Pinching(a, b) if b.id == pointer.id => self.pinch(b, pointer, a),
            _ => return false,
        }
        true
    }

    pub fn pointer_up(&mut self, pointer: Pointer) {
        match self.gesture.stage {
            Stage::Pressed(start, hit) if start.id == pointer.id => {
                self.gesture.stage = Stage::Idle;
                if !self.gesture.is_long {
                    self.click(hit, Pointer { modifier: start.modifier, ..pointer });
                }
            }
            Stage::Dragging(last, _) if last.id == pointer.id => {
                self.pointer_move(pointer);
                if let Some(hit) = self.gesture.slipping_on.take() {
                    self.cancel_unfinished();
                    return self.click(hit, pointer);
                }
                if let Stage::Dragging(_, drag) =
                    std::mem::replace(&mut self.gesture.stage, Stage::Idle)
                {
                    self.drop_dragged(drag, pointer);
                }
            }
            Stage::Pinching(a, b) if a.id == pointer.id => {
                self.gesture.stage = Stage::Dragging(b, Drag::Pan)
            }
            Stage::Pinching(a, b) if b.id == pointer.id => {
                self.gesture.stage = Stage::Dragging(a, Drag::Pan)
            }
            _ => {}
        }
    }

    pub fn double_click(&mut self, at: Point) {
        if self.group.is_empty() {
            self.rename_hit(self.hit(Pointer::mouse(at)));
        }
    }

    /// Returns whether there is something to rename.
    fn rename_hit(&mut self, hit: Hit) -> bool {
        let subject = match hit {
            _ if self.document().run().is_some() || self.preview.is_some() => return false,
            Hit::Event(event) => {
                self.select(Selection::Event(event));
                Subject::Event(event)
            }
            Hit::Message(message) | Hit::Handle(message, _) => Subject::Message(message),
            Hit::ProcessName(process) => Subject::Process(process),
            _ => return false,
        };
        self.start_renaming(subject);
        true
    }

    pub fn pointer_leave(&mut self) {
        self.gesture.hover = Hit::Background;
    }

    /// Gives up a drag, an aim, a rename or the menu. Returns whether there was one.
    pub fn cancel_unfinished(&mut self) -> bool {
        let was_busy = !matches!(self.gesture.stage, Stage::Idle)
            || self.aim.is_some()
            || self.menu.is_some()
            || self.renaming.is_some();
        self.menu = None;
        (self.gesture.stage, self.aim, self.renaming) = (Stage::Idle, None, None);
        self.set_preview(None);
        was_busy
    }

    fn pinch(&mut self, was: Pointer, is: Pointer, still: Pointer) {
        let factor = is.at.distance(still.at).max(10.0) / was.at.distance(still.at).max(10.0);
        self.zoom(factor, was.at.between(still.at, 0.5));
        self.pan((is.at.x - was.at.x) / 2.0, (is.at.y - was.at.y) / 2.0);
        self.gesture.stage = Stage::Pinching(is, still);
    }

    /// A log's message can be many screens long, so a click goes to the end that is out of view.
    fn follow_long(&mut self, id: MessageId) {
        let (message, frame) = (self.diagram().message(id), self.bare_frame(self.shown()));
        let is_away = |event: &EventId| {
            let viewport = frame.viewport;
            frame.point(*event).is_some_and(|at| {
                !(viewport.gutter..viewport.width).contains(&at.x)
                    || !(0.0..viewport.height).contains(&at.y)
            })
        };
        let far = message.receive().into_iter().chain([message.from]).find(is_away);
        if let Some(far) = far.filter(|_| self.document().log().is_some()) {
            self.reveal(far);
        }
    }

    fn click(&mut self, hit: Hit, pointer: Pointer) {
        if self.aim.is_some() {
            self.aim_at_pointer(pointer);
            return self.finish_aim();
        }
        // A finger has no Shift, so once there is a group its taps go on with that.
        if pointer.modifier == Modifier::Shift || pointer.is_coarse && !self.group.is_empty() {
            match hit {
                Hit::Event(event) => group::toggle(self, event),
                _ if pointer.is_coarse => self.select(Selection::None),
                _ => {}
            }
            return;
        }
        let last = self.gesture.last_tap.replace((hit, pointer.when));
        let is_again =
            last.is_some_and(|(last, when)| last == hit && pointer.when - when < DOUBLE_TAP_MS);
        if pointer.is_coarse && is_again && self.rename_hit(hit) {
            return;
        }
        match hit {
            Hit::Event(event) => self.pick(event),
            Hit::Fold(event) => self.unfold(event),
            Hit::Message(message) | Hit::Handle(message, _) => {
                self.select(Selection::Message(message));
                self.follow_long(message);
            }
            Hit::ProcessName(process) => self.select(Selection::Process(process)),
            Hit::Line(..) if self.document().run().is_some() => self.show_notice(NOT_A_DRAWING),
            // A stray click must not change the question.
            Hit::Line(process, time)
                if self.view.rearranged().is_none() && !self.hides_answers() =>
            {
                self.view.stop_auto_fit();
                let before = self.timeline.clone();
                let time = clear_time(&self.own_frame(), process, time, None);
                self.edit(&Edit::AddEvent { process, time });
                sweeping::finish_adding(self, before.diagram());
            }
            Hit::Line(..) | Hit::Background => self.select(Selection::None),
        }
        self.is_name_next |= matches!(hit, Hit::Event(_) | Hit::Message(_) | Hit::Handle(..));
    }

    /// Notes what a gesture has just drawn or moved. Delete and a typed name are then meant for that,
    /// and not for whatever was selected before.
    pub(super) fn touch(&mut self, subject: Option<Subject>) {
        (self.touched, self.is_name_next) =
            (subject.filter(|_| subject != self.subject()), subject.is_some());
    }
}
