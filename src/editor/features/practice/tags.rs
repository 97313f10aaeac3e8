//! Values that are somebody's and not the diagram's, set beside their events: answers and claims.

use crate::diagram::EventId;
use crate::diagram::words::shortened;
use crate::editor::Editor;
use crate::practice::{Kind, Outcome, Question};
use crate::scene::flights::Room;
use crate::scene::{Point, Scene};

/// As in `static/styles/practice.css`.
const LETTER_WIDTH: f64 = 7.3;
const HEIGHT: f64 = 17.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Tag {
    pub event: EventId,
    pub centre: Point,
    pub text: String,
    /// A Lamport time, which goes where the true one would.
    pub is_in_dot: bool,
    pub is_wrong: bool,
}

impl Editor {
    pub fn practice_tags(&self, scene: &Scene) -> Vec<Tag> {
        let mut wanted = self.answer_tags();
        let diagram = self.diagram();
        let checks = self.marked_checks();
        for event in scene.dots.iter().filter(|dot| !dot.is_fold).map(|dot| dot.event) {
            let differing = || checks.iter().filter(|check| check.differs(diagram, event));
            let claims: Vec<String> = differing().filter_map(|c| c.claim(diagram, event)).collect();
            if !claims.is_empty() {
                let is_wrong = differing().any(|check| check.blames(diagram, event));
                wanted.push((event, format!("claims {}", claims.join(" ")), false, is_wrong));
            }
        }
        if wanted.is_empty() {
            return Vec::new();
        }

        let frame = self.bare_frame(self.shown());
        let mut room = Room::over(&frame, scene, frame.viewport.gutter - 6.0);
        let place = |(event, text, is_in_dot, is_wrong): Wanted| {
            let dot = scene.dots.iter().find(|dot| dot.event == event && !dot.is_fold)?;
            let text = shortened(&text, 30);
            let centre = if is_in_dot {
                Some(dot.centre).filter(|centre| centre.x >= frame.viewport.gutter)?
            } else {
                let near = dot.bounds().height / 2.0 + 13.0;
                let width = text.chars().count() as f64 * LETTER_WIDTH + 8.0;
                let lines = [near, near + 21.0, -near - 22.0, -near];
                let spots = lines.map(|dy| [0.0, 12.0, -12.0].map(|dx| dot.centre.moved(dx, dy)));
                room.take(width, HEIGHT, spots.as_flattened())?
            };
            Some(Tag { event, centre, text, is_in_dot, is_wrong })
        };
        wanted.into_iter().filter_map(place).collect()
    }

    fn answer_tags(&self) -> Vec<Wanted> {
        let (paper, diagram) = (&self.practising.paper, self.timeline.diagram());
        let mut wanted = Vec::new();
        for (index, question) in paper.sheet.questions.iter().enumerate() {
            let typed = self.typed_answer(index);
            let outcome = paper.items[index].mark.as_ref().map(|mark| &mark.outcome);
            if let Some((event, text)) = question.typed_timestamp(diagram, typed) {
                let is_wrong = matches!(outcome, Some(Outcome::Wrong(_)));
                wanted.push((event, text, question.kind() == Kind::Lamport, is_wrong));
            } else if let Question::Concurrent(centre) = *question
                && self.question_on_diagram() == Some(question)
            {
                let text = format!("∥ {}", shortened(diagram.name(centre), 8));
                let named = paper.sheet.named(diagram, typed);
                wanted.extend(named.into_iter().map(|event| (event, text.clone(), false, false)));
            }
        }
        if self.keeps_paper_ids() { wanted } else { Vec::new() }
    }
}

/// A [`Tag`] that has no place yet.
type Wanted = (EventId, String, bool, bool);
