//! The concurrent pairs among the events that a query finds.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::fmt;

use regex::RegexBuilder;

use super::diagram::Diagram;
use super::error::{Error, ErrorKind};
use super::event::Event;
use crate::clocks::Timeline;
use crate::search::{self, Grouping, Query, RaceQuestion, RegexDesk, RegexTask, Spans, find};
use crate::steps::Work;

/// Which events [`Diagram::races`] pairs up. The queries are those of the page's Log tab.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RaceQuery {
    first: String,
    second: String,
    grouping: String,
}

impl RaceQuery {
    /// Both events of a pair must match this query. A blank one matches every event.
    pub fn among(query: &str) -> Self {
        Self::between(query, "")
    }

    /// One event of a pair must match each query, as a write and a read do.
    pub fn between(first: &str, second: &str) -> Self {
        Self { first: first.into(), second: second.into(), grouping: String::new() }
    }

    /// Only events with the same key pair up. `key` is a field's name, or a `/regex/` that captures it.
    #[must_use]
    pub fn grouped_by(self, key: &str) -> Self {
        Self { grouping: key.into(), ..self }
    }
}

/// What [`Diagram::races`] found. It prints as its count, in words.
pub struct Races<'a> {
    timeline: &'a Timeline,
    races: search::Races,
    notes: Vec<String>,
}

/// Two events, neither of which happened before the other.
#[derive(Clone, Copy, Debug)]
pub struct Race<'a> {
    events: [Event<'a>; 2],
    key: Option<&'a str>,
}

impl Races<'_> {
    /// It is exact, and takes no time however large it is.
    pub fn count(&self) -> u64 {
        self.races.count()
    }

    /// Each is worked out as it is asked for, so take only as many as you need.
    pub fn iter(&self) -> impl Iterator<Item = Race<'_>> {
        let races = (0..self.count()).filter_map(|index| self.races.get(self.timeline, index));
        races.map(|it| Race {
            events: it.events.map(|id| Event::new(self.timeline, id)),
            key: it.key,
        })
    }

    /// Sentences on a part of a query that matches nothing, and on matches that have no key. Show
    /// these to your user, since a misspelt query finds no race.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

impl fmt::Display for Races<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.races.summary())
    }
}

impl fmt::Debug for Races<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Races").field("count", &self.count()).field("notes", &self.notes).finish()
    }
}

impl<'a> Race<'a> {
    /// If there are two queries, these are in their order.
    pub fn events(&self) -> [Event<'a>; 2] {
        self.events
    }

    /// The key that both have, if the events were grouped.
    pub fn key(&self) -> Option<&'a str> {
        self.key
    }
}

impl Diagram {
    /// Finds the concurrent pairs among the events that match. A query that cannot be read is an
    /// [`ErrorKind::Invalid`]. A regex is run by the `regex` crate, so it cannot look ahead, look behind
    /// or refer back to a group.
    ///
    /// ```
    /// use lightcone::{Diagram, RaceQuery};
    ///
    /// let log = Diagram::open(
    ///     r#"ann {"ann":1} write key=x
    ///        bob {"bob":1} read key=x
    ///        bob {"bob":2} read key=y"#,
    /// )?;
    /// let races = log.races(&RaceQuery::between("write", "read").grouped_by("key"))?;
    /// let race = races.iter().next().unwrap();
    /// assert_eq!((races.count(), race.key()), (1, Some("x")));
    /// assert_eq!(race.events().map(|event| event.name()), ["ann#1", "bob#1"]);
    /// # Ok::<(), lightcone::Error>(())
    /// ```
    pub fn races(&self, query: &RaceQuery) -> Result<Races<'_>, Error> {
        let (timeline, desk) = (self.timeline(), RegexDesk::default());
        let work = async {
            let grouping = Grouping::parse(&query.grouping)?;
            let queries = [Query::parse(&query.first)?, Query::parse(&query.second)?];
            let [first, second] = queries.map(|query| find(timeline.diagram(), query, &desk));
            let (first, second) =
                (first.await?, Some(second.await?).filter(|it| !it.query.is_blank()));
            let question = RaceQuestion {
                first: &first,
                second: second.as_ref(),
                grouping: grouping.as_ref(),
            };
            let races = search::Races::of(timeline, question, &desk).await?;
            let notes = [first.remark, second.and_then(|it| it.remark), races.remark.clone()];
            Ok(Races { timeline, races, notes: notes.into_iter().flatten().collect() })
        };
        finish(Work::new(work), &desk)
            .map_err(|reason: String| Error::new(ErrorKind::Invalid, reason))
    }
}

/// Does all the steps at once, and runs the regexes that they leave on the desk.
pub(crate) fn finish<T>(mut work: Work<T>, desk: &RegexDesk) -> T {
    let mut compiled = HashMap::new();
    loop {
        if let Some(result) = work.step() {
            return result;
        }
        if let Some(task) = desk.take_task() {
            let regex = match compiled.entry(task.regex.clone()) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(compile(&task)),
            };
            desk.answer(regex.as_ref().map(|regex| run(regex, &task)).map_err(String::clone));
        }
    }
}

fn compile(RegexTask { regex, .. }: &RegexTask) -> Result<regex::Regex, String> {
    let mut builder = RegexBuilder::new(&regex.source);
    let has = |flag: char| regex.flags.contains(flag);
    builder.case_insensitive(has('i')).multi_line(has('m')).dot_matches_new_line(has('s'));
    builder.build().map_err(|error| {
        // The message draws the regex with a mark under the place, and its last line has the cause.
        let message = error.to_string();
        let cause = message.lines().last().unwrap_or_default().trim_start_matches("error: ");
        let advice =
            if cause.contains("not supported") { " Only the web page can run it." } else { "" };
        format!(
            "The regex /{}/ cannot be used: {}.{advice}",
            regex.source,
            cause.trim_end_matches('.')
        )
    })
}

fn run(regex: &regex::Regex, task: &RegexTask) -> Spans {
    let place = |text: &str| match task.wants_capture {
        true => regex
            .captures(text)
            .and_then(|it| it.iter().skip(1).flatten().next().or(it.get(0)))
            .map(|it| it.range()),
        false => regex.find(text).map(|it| it.range()),
    };
    task.texts.split_terminator(RegexTask::END).map(place).collect()
}
