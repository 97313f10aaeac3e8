//! The Cuts tab: one cut, and the ways to move it.
//!
//! The cut is kept as a position on each line, so it stays where it was drawn while events come,
//! go and are dragged across it.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::diagram::{Diagram, EventId, MessageId, Time};
use crate::editor::{Change, Editor, Memo, Selection, Tab};
use crate::order::{Crossings, Cut, Lattice};
use crate::scene::cut::Crossing;
use crate::scene::{Frame, Marks, Point, Viewport, cut, within};

/// The scene looks through the marks for every arrow that it draws.
const MOST_MARKED: usize = 1000;

#[derive(Default)]
pub struct State {
    /// Chosen when it is first needed, from what is then in view.
    place: OnceCell<Place>,
    moves: u64,
    /// During a drag: where the cut was, and how far the pointer is from the line.
    held: Option<(Place, f64)>,
    judged: Memo<JudgedCut>,
    lattice: Memo<Option<Lattice>>,
}

/// In the document's own positions, whatever is folded.
#[derive(Clone)]
struct Place {
    /// By process slot.
    positions: Vec<Time>,
    /// For a process past the end of `positions`.
    usual: Time,
}

pub struct JudgedCut {
    pub cut: Cut,
    pub crossings: Crossings,
    /// By row, on the diagram that is shown.
    positions: Vec<Time>,
}

/// What is taken hold of to move the cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grip {
    Row(usize),
    /// Moves it as one straight line.
    Whole,
}

impl Place {
    fn of(diagram: &Diagram, cut: &Cut) -> Self {
        let positions = cut::positions(diagram, cut);
        let mut place = Self::straight(positions.last().copied().unwrap_or(0));
        for (row, position) in positions.into_iter().enumerate() {
            place.set(diagram, row, position);
        }
        place
    }

    fn straight(usual: Time) -> Self {
        Self { positions: Vec::new(), usual }
    }

    fn set(&mut self, diagram: &Diagram, row: usize, position: Time) {
        let slot = diagram.processes()[row].slot();
        self.positions.resize(self.positions.len().max(slot + 1), self.usual);
        self.positions[slot] = position;
    }

    fn by_row(&self, diagram: &Diagram) -> Vec<Time> {
        let slots = diagram.processes().iter().map(|process| process.slot());
        slots.map(|slot| self.positions.get(slot).copied().unwrap_or(self.usual)).collect()
    }
}

impl Editor {
    /// In terms of [`Self::shown`].
    pub fn cut(&self) -> Rc<JudgedCut> {
        // Both only ever rise, so their sum changes whenever either does.
        self.cutting.judged.get(self.stamp + self.cutting.moves, || {
            let shown = self.diagram();
            let own = if self.rearranged.is_some() { self.timeline.diagram() } else { shown };
            let mut positions = self.cut_place().by_row(own);
            let cut = Cut::at_times(own, &|row| positions[row]);
            if self.rearranged.is_some() {
                positions = cut::positions(shown, &cut);
            }
            JudgedCut { crossings: cut.crossings(shown), cut, positions }
        })
    }

    /// While the Cuts tab is open: the cut's line, and whether it is consistent.
    pub fn cut_line(&self, viewport: &Viewport) -> Option<(Vec<Point>, bool)> {
        let judged = self.shown_cut()?;
        let frame = Frame { viewport, ..self.bare_frame(self.shown()) };
        let crossings = cut::crossings(&frame, &judged.cut, &judged.positions);
        Some((cut::line_through(&frame, &crossings), judged.crossings.is_consistent()))
    }

    /// Where the cut meets each line in view.
    pub fn cut_grips(&self) -> Vec<Crossing> {
        let (judged, frame) = (self.cut(), self.bare_frame(self.shown()));
        let mut crossings = cut::crossings(&frame, &judged.cut, &judged.positions);
        crossings.retain(|crossing| (0.0..frame.viewport.height).contains(&crossing.at.y));
        crossings
    }

    /// The pointer has come down `offset` pixels to the right of the line.
    pub fn hold_cut(&mut self, offset: f64) {
        self.cancel_unfinished();
        self.cutting.held = Some((self.cut_place().clone(), offset));
    }

    pub fn drag_cut(&mut self, grip: Grip, x: f64) {
        let Some((_, offset)) = self.cutting.held else { return };
        let (shown, viewport) = (self.diagram(), self.view.viewport());
        let time = viewport.time_at(within(x - offset, viewport.gutter, viewport.right()));
        match grip {
            Grip::Whole => self.put_cut(self.straight_place(time)),
            Grip::Row(row) if row >= shown.processes().len() => {}
            Grip::Row(row) if self.rearranged.is_some() => {
                self.count_row(row, Cut::at_time(shown, time).counts()[row])
            }
            Grip::Row(row) => self.put_row(row, time),
        }
    }

    /// Ends a drag, and takes it back unless it `is_kept`. Returns whether there was one.
    pub fn release_cut(&mut self, is_kept: bool) -> bool {
        let Some((before, _)) = self.cutting.held.take() else { return false };
        if !is_kept {
            self.put_cut(before);
        }
        true
    }

    /// Moves the grip past that many events, as far as there are any.
    pub fn step_cut(&mut self, grip: Grip, by: isize) {
        self.cancel_unfinished();
        let (judged, shown) = (self.cut(), self.shown().clone());
        let (counts, diagram) = (judged.cut.counts(), shown.diagram());
        match grip {
            Grip::Row(row) if row >= counts.len() => {}
            Grip::Row(row) => {
                self.count_row(row, counts[row].saturating_add_signed(by));
                self.reveal_spot(diagram.processes()[row], self.cut().positions[row]);
            }
            Grip::Whole => {
                let events = diagram.events_by_time();
                let inside = judged.cut.size().saturating_add_signed(by);
                // Events at one position go in or out together.
                let passed = if by > 0 { inside.saturating_sub(1) } else { inside };
                if let Some(&event) = events.get(passed).or(events.last()) {
                    self.set_cut(&Cut::at_time(diagram, diagram.time(event) - Time::from(by < 0)));
                }
            }
        }
    }

    /// Also brings it into view.
    pub fn set_cut(&mut self, cut: &Cut) {
        self.cancel_unfinished();
        self.put_cut(Place::of(self.timeline.diagram(), cut));
        if let Some(grip) = self.cut_grips().first().filter(|grip| grip.is_away) {
            self.reveal_spot(self.diagram().processes()[grip.row], self.cut().positions[grip.row]);
        }
    }

    pub fn go_to_consistent_cut(&mut self, is_later: bool) {
        let nearest = if is_later { Cut::consistent_after } else { Cut::consistent_before };
        self.set_cut(&nearest(&self.cut().cut, self.shown()));
    }

    /// Just after the event, or else in the middle of the view.
    pub fn cut_straight(&mut self, after: Option<EventId>) {
        self.cancel_unfinished();
        let diagram = self.diagram();
        match after.filter(|&event| diagram.has_event(event)) {
            Some(event) => self.set_cut(&Cut::at_time(diagram, diagram.time(event))),
            None => self.put_cut(self.place_in_view()),
        }
    }

    /// Of the committed diagram. `None` inside if it has too many cuts to draw.
    pub fn lattice(&self) -> Rc<Option<Lattice>> {
        self.cutting.lattice.get(self.revision, || Lattice::of(self.timeline.diagram()))
    }

    /// The diagram whose events the lattice's cuts count.
    pub fn lattice_diagram(&self) -> &Diagram {
        self.timeline.diagram()
    }

    /// From a cut that is not in the lattice, any step goes to the nearest earlier one that is.
    pub fn walk_lattice(&mut self, across: isize, down: isize) {
        self.cancel_unfinished();
        let (lattice, judged) = (self.lattice(), self.cut());
        let Some(lattice) = &*lattice else { return };
        match lattice.nodes.iter().position(|node| node.cut == judged.cut) {
            Some(from) => {
                lattice.beside(from, across, down).iter().for_each(|to| self.set_cut(&to.cut))
            }
            None => self.go_to_consistent_cut(false),
        }
    }

    /// Selects a listed message. In the Cuts tab it selects the ends instead, which keeps the tab open.
    pub fn show_message(&mut self, id: MessageId) {
        if self.diagram().has_message(id) {
            let message = self.diagram().message(id);
            self.go_to(match self.panels.tab {
                Tab::Cuts => Selection::of(Some(message.from), message.receive()),
                _ => Selection::Message(id),
            });
        }
    }

    fn shown_cut(&self) -> Option<Rc<JudgedCut>> {
        (self.panels.tab == Tab::Cuts && !self.hides_answers()).then(|| self.cut())
    }

    fn cut_place(&self) -> &Place {
        self.cutting.place.get_or_init(|| self.place_in_view())
    }

    /// Straight, near the middle of the events in view, and through a message if there is one.
    fn place_in_view(&self) -> Place {
        let (diagram, viewport) = (self.diagram(), self.view.viewport());
        let (first, last) = viewport.times(-40.0);
        let events = diagram.events_by_time();
        let events = &events[events.partition_point(|&event| diagram.time(event) < first)..];
        let events = &events[..events.partition_point(|&event| diagram.time(event) <= last)];
        let merit = |&index: &usize| {
            let is_send = diagram.receivers(events[index]).next().is_some();
            (!is_send, index.abs_diff((events.len() - 1) / 2))
        };
        let Some(index) = (0..events.len()).min_by_key(merit) else {
            return self.straight_place(viewport.time_at(viewport.centre().x));
        };
        let cut = Cut::at_time(diagram, diagram.time(events[index]));
        self.straight_place(cut::positions(diagram, &cut)[0].min(last))
    }

    /// `time` is a position on the diagram that is shown.
    fn straight_place(&self, time: Time) -> Place {
        match self.rearranged {
            Some(_) => Place::of(self.timeline.diagram(), &Cut::at_time(self.diagram(), time)),
            None => Place::straight(time),
        }
    }

    fn count_row(&mut self, row: usize, count: usize) {
        let diagram = self.timeline.diagram();
        let cut = self.cut().cut.with_count(diagram, row, count);
        self.put_row(row, cut::positions(diagram, &cut)[row]);
    }

    fn put_row(&mut self, row: usize, position: Time) {
        let mut place = self.cut_place().clone();
        place.set(self.diagram(), row, position);
        self.put_cut(place);
    }

    fn put_cut(&mut self, place: Place) {
        self.cutting.place = place.into();
        self.cutting.moves += 1;
    }

    pub(in crate::editor) fn follow_with_cutting(&mut self, change: Change) {
        self.cutting.held = None;
        if change == Change::Replaced {
            self.cutting.place.take();
        }
    }

    pub(in crate::editor) fn mark_cut(&self, marks: &mut Marks) {
        if let Some(judged) = self.shown_cut() {
            self.mark_in_view(&mut marks.wrong_messages, &judged.crossings.orphans);
            self.mark_in_view(&mut marks.messages, &judged.crossings.in_transit);
        }
    }

    pub(in crate::editor) fn mark_in_view(
        &self,
        marked: &mut Vec<MessageId>,
        messages: &[MessageId],
    ) {
        let (diagram, (first, last)) = (self.diagram(), self.view.viewport().times(0.0));
        // An export shows more than the view, so a list that is short enough goes in whole.
        let is_wanted = |&&id: &&MessageId| {
            let message = diagram.message(id);
            let ends = diagram.time(message.receive().unwrap_or(message.from));
            messages.len() <= MOST_MARKED || (diagram.time(message.from) <= last && first <= ends)
        };
        marked.extend(messages.iter().filter(is_wanted).take(MOST_MARKED));
    }

    pub(in crate::editor) fn cut_hint(&self) -> Option<&'static str> {
        (self.panels.tab == Tab::Cuts && !self.view.lanes().processes.is_empty())
            .then_some("Drag a grip along its line, or the top one to move the cut straight.")
    }
}
