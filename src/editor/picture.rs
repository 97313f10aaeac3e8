//! Gathers the editor's state into what the scene needs.

use super::{Editor, Pointer, Tab};
use crate::clocks::{Clock, Timeline};
use crate::diagram::EventId;
use crate::order::Step;
use crate::scene::{Frame, Hit, Layers, Look, Marks, Scene, Viewport};

impl Editor {
    pub fn scene(&self) -> Scene {
        self.scene_in(self.view.viewport(), false)
    }

    /// What is on screen, drawn for another viewport.
    pub fn scene_in(&self, viewport: &Viewport, is_unbatched: bool) -> Scene {
        let pending = self.pending();
        let is_plain = !self.shades_selection();
        let selection = self.compared();
        let changed = |event: EventId| self.has_changed(event);
        let look = Look {
            layers: self.layers(),
            hides_answers: self.hides_answers(),
            hides_texts: self.hides_texts(),
            focus: selection.first(),
            second: selection.second(),
            message: selection.message(),
            is_plain,
            chain: &if is_plain { Vec::new() } else { self.chain() },
            marks: self.marks(),
            changed: self.preview.is_some().then_some(&changed),
            detours: &self.view.detours,
            folds: self.view.folds(),
            matches: self.match_flags(),
            is_pending: pending.as_ref().map(|pending| pending as &dyn Fn(EventId) -> bool),
            is_unbatched,
        };
        Scene::of(&Frame { timeline: self.shown(), viewport, lanes: self.view.lanes(), look })
    }

    /// Playback and some tabs draw on the diagram themselves, and the cones would be in their way.
    pub fn shades_selection(&self) -> bool {
        let has_other_use =
            self.pending().is_some() || matches!(self.panels.tab, Tab::Order | Tab::Cuts);
        !has_other_use && !self.hides_answers()
    }

    /// Wall clocks follow from positions. They would be false on a rearranged diagram, and on a typed
    /// one they would give an exercise's Lamport times away.
    pub fn layers(&self) -> Layers {
        let mut layers = self.view.layers;
        for &clock in Clock::EXTRA {
            let is_false = clock.layer().follows_positions && self.rearranged.is_some();
            layers[clock] &= !is_false && !self.hides_answers();
        }
        layers
    }

    /// For questions about where things are, which no shading or selection changes.
    pub fn bare_frame<'a>(&'a self, timeline: &'a Timeline) -> Frame<'a> {
        let look = Look { folds: self.view.folds(), ..Look::default() };
        Frame { timeline, viewport: self.view.viewport(), lanes: self.view.lanes(), look }
    }

    pub(super) fn hit(&self, pointer: Pointer) -> Hit {
        self.scene().hit(&self.bare_frame(self.shown()), pointer.at, pointer.reach())
    }

    /// From the earlier of the compared events to the later. Empty if they are concurrent.
    pub fn chain(&self) -> Vec<Step> {
        let selection = self.compared();
        match selection.first().zip(selection.second()).filter(|_| !self.hides_answers()) {
            Some((a, b)) if self.shown().happened_before(a, b) => self.shown().witness(a, b),
            Some((a, b)) => self.shown().witness(b, a),
            None => Vec::new(),
        }
    }

    /// Whether the drag has changed a shown event's Lamport time, and its vector.
    pub fn has_changed(&self, event: EventId) -> (bool, bool) {
        let Some(preview) = &self.preview else { return (false, false) };
        let before = match (preview.document.run(), self.document().run()) {
            (Some(now), Some(then)) => now.key(event).and_then(|key| then.event_with(key)),
            _ => Some(event).filter(|&event| self.timeline.diagram().has_event(event)),
        };
        before.map_or((true, true), |before| {
            (
                self.timeline.lamport(before) != preview.timeline.lamport(event),
                self.timeline.vector(before) != preview.timeline.vector(event),
            )
        })
    }

    fn marks(&self) -> Marks {
        let mut marks = Marks::default();
        self.mark_refused_cycle(&mut marks);
        self.mark_broken_properties(&mut marks);
        self.mark_order(&mut marks);
        self.mark_cut(&mut marks);
        self.mark_backwards_messages(&mut marks);
        self.mark_practice(&mut marks);
        self.mark_playback(&mut marks);
        marks
    }

    fn mark_refused_cycle(&self, marks: &mut Marks) {
        let Some(notice) = &self.notice else { return };
        let diagram = self.diagram();
        marks.wrong_events.extend(&notice.events);
        for link in notice.events.windows(2) {
            let sent = diagram.outgoing(link[0]).iter();
            marks
                .wrong_messages
                .extend(sent.filter(|&&id| diagram.message(id).receive() == Some(link[1])));
        }
    }
}
