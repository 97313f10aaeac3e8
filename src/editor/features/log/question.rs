//! What the Log tab has been asked, and how it is answered.

use std::rc::Rc;

use crate::clocks::Timeline;
use crate::search::{
    Found, Grouping, Occurrences, Pattern, Query, RaceQuestion, Races, RegexDesk, find,
};

/// All as it is typed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Question {
    pub query: String,
    pub listing: Listing,
    /// For races: the query that the other event of a pair must match, and where an event's key is.
    pub second_query: String,
    pub grouping: String,
}

/// What the list under the search box has.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Listing {
    #[default]
    Matches,
    Races,
    Pattern(Pattern),
}

/// The part of a question that a problem is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Query,
    SecondQuery,
    Grouping,
    Pattern,
}

#[derive(Default)]
pub struct Answer {
    pub found: Rc<Found>,
    pub second_found: Option<Rc<Found>>,
    pub races: Option<Rc<Races>>,
    pub occurrences: Option<Rc<Occurrences>>,
    /// Why the answer goes no further.
    pub problem: Option<(Part, String)>,
}

impl Question {
    /// `known` are earlier results in the same timeline. A query that is among them is not run again.
    pub(super) async fn answer(
        self,
        timeline: Rc<Timeline>,
        known: Vec<Rc<Found>>,
        desk: RegexDesk,
    ) -> Answer {
        let mut answer = Answer::default();
        answer.problem = self.fill(&mut answer, &timeline, &known, &desk).await.err();
        answer
    }

    async fn fill(
        &self,
        answer: &mut Answer,
        timeline: &Timeline,
        known: &[Rc<Found>],
        desk: &RegexDesk,
    ) -> Result<(), (Part, String)> {
        let found = async |text: &str| {
            let query = Query::parse(text)?;
            match known.iter().find(|found| found.query == query) {
                Some(found) => Ok(found.clone()),
                None => find(timeline.diagram(), query, desk).await.map(Rc::new),
            }
        };
        let at = |part: Part| move |reason: String| (part, reason);
        answer.found = found(&self.query).await.map_err(at(Part::Query))?;
        match &self.listing {
            Listing::Matches => {}
            Listing::Races => {
                let second = found(&self.second_query).await.map_err(at(Part::SecondQuery))?;
                answer.second_found = Some(second).filter(|it| !it.query.is_blank());
                let grouping = Grouping::parse(&self.grouping).map_err(at(Part::Grouping))?;
                let question = RaceQuestion {
                    first: &answer.found,
                    second: answer.second_found.as_deref(),
                    grouping: grouping.as_ref(),
                };
                let races =
                    Races::of(timeline, question, desk).await.map_err(at(Part::Grouping))?;
                answer.races = Some(races.into());
            }
            Listing::Pattern(pattern) => {
                let occurrences = pattern.find(timeline.diagram(), &answer.found).await;
                answer.occurrences = Some(occurrences.map_err(at(Part::Pattern))?.into());
            }
        }
        Ok(())
    }
}

impl Answer {
    pub fn problem_in(&self, part: Part) -> Option<&str> {
        self.problem.as_ref().filter(|problem| problem.0 == part).map(|problem| &*problem.1)
    }
}
