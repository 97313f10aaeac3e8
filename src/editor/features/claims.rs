//! Check my program: the report on claimed timestamps, and its marks on the diagram.

use std::rc::Rc;

use super::tags::{Tag, UnplacedTag};
use super::{Feature, tags};
use crate::claims::{Check, ClockKind, wrong_entry};
use crate::claims::{Outcome, Verdict};
use crate::diagram::EventId;
use crate::editor::{Editor, Highlights, Memo, Tab};
use crate::scene::Scene;

/// With more than this in view, the dots are too small for a mark each.
const MAX_MARKED: usize = 400;
const MAX_WORDED: usize = 8;

#[derive(Default)]
pub struct Claims {
    checks: Memo<Vec<Check>>,
    verdict: Memo<Option<Verdict>>,
}

impl Feature for Claims {
    fn highlight(&self, editor: &Editor, Highlights { marks, .. }: &mut Highlights) {
        let (diagram, (first, last)) = (editor.diagram(), editor.view.viewport().times(20.0));
        marks.wrong_events.extend(self.first_wrong(editor).filter(|_| has_report(editor)));
        for check in self.marked_checks(editor).iter() {
            let start = check.differing.partition_point(|&event| diagram.time(event) < first);
            let in_view = check.differing[start..].iter().take(MAX_MARKED);
            for &event in in_view.take_while(|&&event| diagram.time(event) <= last) {
                let is_wrong = self.blames(editor, check, event);
                if is_wrong { &mut marks.wrong_events } else { &mut marks.events }.push(event);
            }
        }
    }
}

impl Claims {
    pub fn tags(&self, editor: &Editor, scene: &Scene) -> Vec<Tag> {
        let mut wanted = Vec::new();
        let diagram = editor.diagram();
        let checks = self.marked_checks(editor);
        let verb = if editor.document().evidence().is_some() { "printed " } else { "claims " };
        for event in scene.dots.iter().filter(|dot| !dot.is_fold).map(|dot| dot.event) {
            let differing = || checks.iter().filter(|check| check.differs(diagram, event));
            let claim = |check: &Check| match wrong_entry(editor.shown(), event) {
                Some(it) if check.kind == ClockKind::Vector => {
                    let more = if it.others > 0 { ", …" } else { "" };
                    Some(format!("{} for {}{more}", it.claimed, it.process))
                }
                _ => check.claim(diagram, event),
            };
            let claims: Vec<String> = differing().filter_map(claim).collect();
            if !claims.is_empty() {
                let is_wrong = differing().any(|check| self.blames(editor, check, event));
                wanted.push(UnplacedTag {
                    event,
                    text: claims.join(" "),
                    is_in_dot: false,
                    is_wrong,
                });
            }
        }
        // Among many, the first to go wrong says what they all are.
        let is_crowded =
            wanted.len() > if editor.view.viewport().is_narrow() { 1 } else { MAX_WORDED };
        for tag in wanted.iter_mut().filter(|tag| tag.is_wrong || !is_crowded) {
            tag.text.insert_str(0, verb);
        }
        tags::place(editor, scene, wanted)
    }

    /// What the legend says of the tags, if there are any.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn key(&self, editor: &Editor) -> Option<&'static str> {
        let has_tags = self.marked_checks(editor).iter().any(|it| !it.differing.is_empty());
        let is_printed = editor.document().evidence().is_some();
        has_tags.then_some(if is_printed { "printed instead" } else { "claimed instead" })
    }

    /// Of what is shown. Empty without claims, during an exercise, and in a run, whose dots show them.
    pub fn checks(&self, editor: &Editor) -> Rc<Vec<Check>> {
        if editor.hides_answers() || editor.run().is_some() {
            return Rc::default();
        }
        self.checks.get(editor.shown_revision(), || Check::all(editor.shown()))
    }

    /// For a program's output.
    pub fn verdict(&self, editor: &Editor) -> Rc<Option<Verdict>> {
        self.verdict.get(editor.shown_revision(), || {
            let evidence = editor.document().evidence().filter(|_| !editor.hides_answers())?;
            Verdict::of(editor.diagram(), evidence)
        })
    }

    /// The event at which a program's clocks go wrong.
    pub fn first_wrong(&self, editor: &Editor) -> Option<EventId> {
        let verdict = self.verdict(editor);
        (*verdict).as_ref().filter(|verdict| verdict.outcome == Outcome::Wrong)?.first
    }

    /// A check knows only the diagram's own convention, so of a program it is the verdict that blames.
    fn blames(&self, editor: &Editor, check: &Check, event: EventId) -> bool {
        match editor.document().evidence() {
            Some(_) => self.first_wrong(editor) == Some(event),
            None => check.blames(editor.diagram(), event),
        }
    }

    fn marked_checks(&self, editor: &Editor) -> Rc<Vec<Check>> {
        // Values that differ from the diagram's may be right by another convention, or misread.
        let may_be_right =
            || (*self.verdict(editor)).as_ref().is_some_and(|it| it.outcome != Outcome::Wrong);
        if has_report(editor) && !may_be_right() { self.checks(editor) } else { Rc::default() }
    }
}

/// Claims are marked only beside their report. Other tabs, and playback, have marks of their own.
fn has_report(editor: &Editor) -> bool {
    matches!(editor.panels.tab, Tab::Log | Tab::Compare | Tab::Practice)
        && editor.moment().is_none()
}
