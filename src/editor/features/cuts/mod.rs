//! The Cuts tab: one cut, and the ways to move it. With markers it is theirs, until it is moved.

mod place;

use std::cell::OnceCell;
use std::rc::Rc;

use place::Place;

use super::Feature;
use crate::diagram::{Edit, EventId, GAP, ProcessId, Time};
use crate::editor::{Change, Editor, Highlights, Memo, Selection, Tab};
use crate::order::snapshot::Snapshot;
use crate::order::{Crossings, Cut, Lattice};
use crate::scene::cut::Crossing;
use crate::scene::{Frame, Point, Viewport, cut, within};

#[derive(Default)]
pub struct CutsTab {
    /// Chosen when it is first needed, from what is then in view.
    place: OnceCell<Place>,
    moves: u64,
    /// During a drag: where the cut was, and how far the pointer is from the line.
    held: Option<(Place, f64)>,
    judged: Memo<JudgedCut>,
    lattice: Memo<Option<Lattice>>,
    snapshot: Memo<Option<Snapshot>>,
    /// The user has moved the cut since the diagram got its markers.
    is_moved: bool,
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

impl Feature for CutsTab {
    fn follow(&mut self, change: &Change) {
        self.held = None;
        if let Some(place) = self.place.take().filter(|_| !change.is_other_document()) {
            self.place = place.after(change).into();
        }
        self.is_moved &= !change.is_other_document() && change.diagrams().0.has_markers();
    }

    fn highlight(&self, editor: &Editor, Highlights { marks, .. }: &mut Highlights) {
        let Some(judged) = self.on_show(editor) else { return };
        editor.mark_in_view(&mut marks.wrong_messages, &judged.crossings.orphans);
        match &*self.snapshot(editor) {
            Some(snapshot) if self.is_recorded(editor) && editor.panels.tab == Tab::Cuts => {
                editor.mark_in_view(&mut marks.messages, &snapshot.in_channels());
                let faults: Vec<_> = snapshot.faults.iter().flat_map(|it| it.messages()).collect();
                editor.mark_in_view(&mut marks.wrong_messages, &faults);
            }
            _ => editor.mark_in_view(&mut marks.messages, &judged.crossings.in_transit),
        }
    }

    fn hint(&self, editor: &Editor) -> Option<&'static str> {
        let hint = match self.is_recorded(editor) {
            true => "Drag a marker or a message to change the snapshot.",
            false => "Drag a grip along its line. Drag the top grip to move a straight cut.",
        };
        (editor.panels.tab == Tab::Cuts && !editor.view.lanes().processes.is_empty())
            .then_some(hint)
    }
}

impl CutsTab {
    /// In terms of [`Editor::shown`].
    pub fn judged(&self, editor: &Editor) -> Rc<JudgedCut> {
        // Both only ever rise, so their sum changes whenever either does.
        let key = 2 * (editor.shown_revision() + self.moves) + u64::from(self.is_recorded(editor));
        self.judged.get(key, || {
            let shown = editor.diagram();
            if let Some(snapshot) =
                Option::as_ref(&self.snapshot(editor)).filter(|_| self.is_recorded(editor))
            {
                let (cut, positions) = (snapshot.cut.clone(), cut::recorded_at(shown, snapshot));
                return JudgedCut { crossings: cut.crossings(shown), cut, positions };
            }
            let own = if editor.view.rearranged().is_some() {
                editor.timeline().diagram()
            } else {
                shown
            };
            let mut positions = self.place(editor).by_row(own);
            let cut = Cut::at_times(own, |row| positions[row]);
            if editor.view.rearranged().is_some() {
                positions = cut::positions(shown, &cut);
            }
            JudgedCut { crossings: cut.crossings(shown), cut, positions }
        })
    }

    /// In terms of [`Editor::shown`]. `None` inside without markers.
    pub fn snapshot(&self, editor: &Editor) -> Rc<Option<Snapshot>> {
        self.snapshot.get(editor.shown_revision(), || Snapshot::of(editor.diagram()))
    }

    /// Whether the cut on show is the one that the markers record.
    pub fn is_recorded(&self, editor: &Editor) -> bool {
        editor.diagram().has_markers() && (!self.is_moved || editor.panels.tab != Tab::Cuts)
    }

    /// Goes to the cut that the markers record, or from there to one that can be moved.
    pub fn set_recorded(&mut self, editor: &mut Editor, is_recorded: bool) {
        self.set(editor, &self.judged(editor).cut.clone());
        self.is_moved = !is_recorded;
    }

    /// Who would start a snapshot, and after which event: at the selected event, or else where the
    /// cut meets the first line.
    pub fn snapshot_start(&self, editor: &Editor) -> Option<(ProcessId, Option<EventId>)> {
        let diagram = editor.diagram();
        match editor.selection().latest() {
            Some(event) => Some((diagram.event(event).process, Some(event))),
            None => {
                Some((*diagram.processes().first()?, self.judged(editor).cut.edge(diagram, 0).0))
            }
        }
    }

    pub fn take_snapshot(&mut self, editor: &mut Editor) {
        editor.cancel_unfinished();
        let Some((process, last)) = self.snapshot_start(editor) else { return };
        let diagram = editor.timeline().diagram();
        let start = diagram.span().map_or(0, |span| span.0 - GAP);
        let after = last.map_or(start, |last| diagram.time(last));
        if editor.edit(&Edit::AddMarkers { process, after }) {
            editor.select(Selection::None);
        }
    }

    /// While the cut is on show: its line, and whether it is consistent.
    pub fn line(&self, editor: &Editor, viewport: &Viewport) -> Option<(Vec<Point>, bool)> {
        let judged = self.on_show(editor)?;
        let frame = Frame { viewport, ..editor.bare_frame(editor.shown()) };
        let crossings = cut::crossings(&frame, &judged.cut, &judged.positions);
        Some((cut::line_through(&frame, &crossings), judged.crossings.is_consistent()))
    }

    /// Where the cut meets each line in view.
    pub fn grips(&self, editor: &Editor) -> Vec<Crossing> {
        let (judged, frame) = (self.judged(editor), editor.bare_frame(editor.shown()));
        let mut crossings = cut::crossings(&frame, &judged.cut, &judged.positions);
        crossings.retain(|crossing| (0.0..frame.viewport.height).contains(&crossing.at.y));
        crossings
    }

    /// The pointer has come down `offset` pixels to the right of the line.
    pub fn hold(&mut self, editor: &mut Editor, offset: f64) {
        editor.cancel_unfinished();
        self.held = Some((self.place(editor).clone(), offset));
    }

    pub fn drag(&mut self, editor: &Editor, grip: Grip, x: f64) {
        let Some((_, offset)) = self.held else { return };
        let (shown, viewport) = (editor.diagram(), editor.view.viewport());
        let time = viewport.time_at(within(x - offset, viewport.gutter, viewport.right()));
        match grip {
            Grip::Whole => self.put(self.straight_place(editor, time)),
            Grip::Row(row) if row >= shown.processes().len() => {}
            Grip::Row(row) if editor.view.rearranged().is_some() => {
                self.count_row(editor, row, Cut::at_time(shown, time).counts()[row])
            }
            Grip::Row(row) => self.put_row(editor, row, time),
        }
    }

    /// Ends a drag, and takes it back unless it `is_kept`. Returns whether there was one.
    pub fn release(&mut self, is_kept: bool) -> bool {
        let Some((before, _)) = self.held.take() else { return false };
        if !is_kept {
            self.put(before);
        }
        true
    }

    /// Moves the grip past that many events, as far as there are any.
    pub fn step(&mut self, editor: &mut Editor, grip: Grip, by: isize) {
        editor.cancel_unfinished();
        let (judged, shown) = (self.judged(editor), editor.shown().clone());
        let (counts, diagram) = (judged.cut.counts(), shown.diagram());
        match grip {
            Grip::Row(row) if row >= counts.len() => {}
            Grip::Row(row) => {
                self.count_row(editor, row, counts[row].saturating_add_signed(by));
                editor.reveal_spot(diagram.processes()[row], self.judged(editor).positions[row]);
            }
            Grip::Whole => {
                let events = diagram.events_by_time();
                let inside = judged.cut.size().saturating_add_signed(by);
                // Events at one position go in or out together.
                let passed = if by > 0 { inside.saturating_sub(1) } else { inside };
                if let Some(&event) = events.get(passed).or(events.last()) {
                    self.set(
                        editor,
                        &Cut::at_time(diagram, diagram.time(event) - Time::from(by < 0)),
                    );
                }
            }
        }
    }

    /// Also brings it into view.
    pub fn set(&mut self, editor: &mut Editor, cut: &Cut) {
        editor.cancel_unfinished();
        self.put(Place::of(editor.timeline().diagram(), cut));
        if let Some(grip) = self.grips(editor).first().filter(|grip| grip.is_away) {
            editor.reveal_spot(
                editor.diagram().processes()[grip.row],
                self.judged(editor).positions[grip.row],
            );
        }
    }

    pub fn go_to_consistent(&mut self, editor: &mut Editor, is_later: bool) {
        let nearest = if is_later { Cut::consistent_after } else { Cut::consistent_before };
        self.set(editor, &nearest(&self.judged(editor).cut, editor.shown()));
    }

    /// Just after the event, or else in the middle of the view.
    pub fn straighten(&mut self, editor: &mut Editor, after: Option<EventId>) {
        editor.cancel_unfinished();
        let diagram = editor.diagram();
        match after.filter(|&event| diagram.has_event(event)) {
            Some(event) => self.set(editor, &Cut::at_time(diagram, diagram.time(event))),
            None => self.put(self.place_in_view(editor)),
        }
    }

    /// Of the committed diagram. `None` inside if it has too many cuts to draw.
    pub fn lattice(&self, editor: &Editor) -> Rc<Option<Lattice>> {
        self.lattice.get(editor.revision(), || Lattice::of(editor.timeline().diagram()))
    }

    /// From a cut that is not in the lattice, any step goes to the nearest earlier one that is.
    pub fn walk_lattice(&mut self, editor: &mut Editor, across: isize, down: isize) {
        editor.cancel_unfinished();
        let (lattice, judged) = (self.lattice(editor), self.judged(editor));
        let Some(lattice) = &*lattice else { return };
        match lattice.nodes.iter().position(|node| node.cut == judged.cut) {
            Some(from) => {
                lattice.beside(from, across, down).iter().for_each(|to| self.set(editor, &to.cut))
            }
            None => self.go_to_consistent(editor, false),
        }
    }

    fn on_show(&self, editor: &Editor) -> Option<Rc<JudgedCut>> {
        // In a run of the snapshot, the recorded cut is the point of the picture.
        let is_the_point = editor.panels.tab == Tab::Run
            && editor.diagram().has_markers()
            && editor.moment().is_none();
        let is_shown = editor.panels.tab == Tab::Cuts || is_the_point;
        (is_shown && !editor.hides_answers()).then(|| self.judged(editor))
    }

    fn place(&self, editor: &Editor) -> &Place {
        self.place.get_or_init(|| self.place_in_view(editor))
    }

    /// Straight, near the middle of the events in view, and through a message if there is one.
    fn place_in_view(&self, editor: &Editor) -> Place {
        let (diagram, viewport) = (editor.diagram(), editor.view.viewport());
        let (first, last) = viewport.times(-40.0);
        let events = diagram.events_by_time();
        let events = &events[events.partition_point(|&event| diagram.time(event) < first)..];
        let events = &events[..events.partition_point(|&event| diagram.time(event) <= last)];
        let merit = |&index: &usize| {
            let is_send = diagram.receivers(events[index]).next().is_some();
            (!is_send, index.abs_diff((events.len() - 1) / 2))
        };
        let Some(index) = (0..events.len()).min_by_key(merit) else {
            return self.straight_place(editor, viewport.time_at(viewport.centre().x));
        };
        let cut = Cut::at_time(diagram, diagram.time(events[index]));
        self.straight_place(editor, cut::positions(diagram, &cut)[0].min(last))
    }

    /// `time` is a position on the diagram that is shown.
    fn straight_place(&self, editor: &Editor, time: Time) -> Place {
        match editor.view.rearranged() {
            Some(_) => {
                Place::of(editor.timeline().diagram(), &Cut::at_time(editor.diagram(), time))
            }
            None => Place::straight(time),
        }
    }

    fn count_row(&mut self, editor: &Editor, row: usize, count: usize) {
        let diagram = editor.timeline().diagram();
        let cut = self.judged(editor).cut.with_count(diagram, row, count);
        self.put_row(editor, row, cut::positions(diagram, &cut)[row]);
    }

    fn put_row(&mut self, editor: &Editor, row: usize, position: Time) {
        let mut place = self.place(editor).clone();
        place.set(editor.diagram(), row, position);
        self.put(place);
    }

    fn put(&mut self, place: Place) {
        self.place = place.into();
        self.moves += 1;
        self.is_moved = true;
    }
}
