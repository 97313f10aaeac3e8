//! Counts the concurrent pairs among some events, and gives any one of those pairs on request.
//!
//! There can be half a million million pairs, so none is stored. The events that take part are the
//! *members*. They are taken in time order, and each pair belongs to its later member. The members
//! of one process that have the same key and match the same queries form a *line*.
//!
//! A member's vector says how many events of each process happened before it. So on any line, the
//! earlier members that are concurrent with it are exactly those whose own count is above that
//! entry, and they are the last ones on the line so far. One short search for each line finds them.
//! The whole count therefore takes about members × processes steps.

use std::cmp::Reverse;
use std::ops::Range;

use super::finding::{Found, batches, no_such_field};
use super::grouping::Grouping;
use super::lists::{Lists, Numbering};
use super::regexes::RegexDesk;
use crate::clocks::Timeline;
use crate::diagram::EventId;
use crate::diagram::words::{counted, grouped};
use crate::steps::Pace;

const NO_LINE: u32 = u32::MAX;
const MAX_BUSIEST: usize = 5;

/// Which pairs to look at. A blank query stands for every event.
pub struct RaceQuestion<'a> {
    pub first: &'a Found,
    /// With this, a pair has a match of each query. Without it, both are matches of the first.
    pub second: Option<&'a Found>,
    pub grouping: Option<&'a Grouping>,
}

#[derive(Debug, Default)]
pub struct Races {
    members: Vec<Member>,
    /// By member: how many pairs belong to it and to all the members before it.
    totals: Vec<u64>,
    lines: Vec<Line>,
    /// By key: the first of its lines.
    first_lines: Vec<u32>,
    /// Line by line.
    entries: Vec<Entry>,
    keys: Lists<u8>,
    /// How many keys have a race.
    pub keys_with_races: usize,
    /// Some of those keys, the one with most races first.
    busiest: Vec<Tally>,
    /// Each query has a match that takes part.
    has_both_roles: bool,
    /// Says so if some matches were left out because they have no key.
    pub remark: Option<String>,
}

/// Two concurrent events. If there are two queries, the first event matches the first query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Race<'a> {
    pub events: [EventId; 2],
    pub key: Option<&'a str>,
}

/// The races of one key.
#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    key: u32,
    races: u64,
    /// The index of the first of them.
    first: u64,
}

#[derive(Clone, Copy, Debug)]
struct Member {
    event: EventId,
    line: u32,
}

#[derive(Debug)]
struct Line {
    key: u32,
    row: u32,
    role: Role,
    /// The next line of the same key.
    next: u32,
    entries: Range<u32>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    /// The event's own entry in its vector.
    count: u32,
    member: u32,
}

/// Which of the two queries an event matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Role {
    is_first: bool,
    is_second: bool,
}

impl Role {
    fn pairs_with(self, other: Self) -> bool {
        self.is_first && other.is_second || self.is_second && other.is_first
    }
}

impl RaceQuestion<'_> {
    fn role(&self, event: EventId) -> Role {
        let matches = |found: &Found| found.query.is_blank() || found.has(event);
        Role {
            is_first: matches(self.first),
            is_second: matches(self.second.unwrap_or(self.first)),
        }
    }
}

impl Races {
    /// The error is a sentence on why a regex did not run.
    pub async fn of(
        timeline: &Timeline,
        question: RaceQuestion<'_>,
        desk: &RegexDesk,
    ) -> Result<Self, String> {
        let mut races = Self::default();
        races.enrol(timeline, question, desk).await?;
        races.count_pairs(timeline).await;
        Ok(races)
    }

    pub fn count(&self) -> u64 {
        self.totals.last().copied().unwrap_or(0)
    }

    /// How many different keys the members have. It is 0 without a grouping.
    pub fn key_count(&self) -> usize {
        self.keys.len()
    }

    /// The few keys that have most races, each with their number and the index of the first.
    pub fn busiest_keys(&self) -> impl Iterator<Item = (&str, u64, u64)> {
        self.busiest.iter().filter_map(|it| Some((self.key(it.key)?, it.races, it.first)))
    }

    fn key(&self, number: u32) -> Option<&str> {
        str::from_utf8((self.keys.len() > 0).then(|| self.keys.get(number as usize))?).ok()
    }

    /// The pairs are in the time order of their later events. `timeline` is the one that was searched.
    pub fn get(&self, timeline: &Timeline, index: u64) -> Option<Race<'_>> {
        let place = self.totals.partition_point(|&total| total <= index);
        let later = *self.members.get(place)?;
        let mut rest = index - place.checked_sub(1).map_or(0, |before| self.totals[before]);
        let own = &self.lines[later.line as usize];
        for line in self.lines_of(own.key).filter(|line| line.role.pairs_with(own.role)) {
            let entries = &self.entries[line.entries.start as usize..line.entries.end as usize];
            let so_far = &entries[..entries.partition_point(|it| (it.member as usize) < place)];
            let partners = unheard_of(so_far, timeline.vector(later.event)[line.row as usize]);
            if rest < partners.len() as u64 {
                let mut events =
                    [self.members[partners[rest as usize].member as usize].event, later.event];
                if !(line.role.is_first && own.role.is_second) {
                    events.reverse();
                }
                return Some(Race { events, key: self.key(own.key) });
            }
            rest -= partners.len() as u64;
        }
        None
    }

    /// Finds the members, and gives each its line. A line's `entries` then only have their length.
    async fn enrol(
        &mut self,
        timeline: &Timeline,
        question: RaceQuestion<'_>,
        desk: &RegexDesk,
    ) -> Result<(), String> {
        let diagram = timeline.diagram();
        let (mut pace, mut numbering, mut keyless) = (Pace::default(), Numbering::default(), 0);
        for mut batch in batches(diagram, diagram.events_by_time()) {
            pace.spend(batch.len()).await;
            batch.retain(|&event| {
                question.role(event) != Role { is_first: false, is_second: false }
            });
            let keys = match question.grouping {
                Some(grouping) => Some(grouping.keys(diagram, &batch, desk).await?),
                None => None,
            };
            for (place, &event) in batch.iter().enumerate() {
                let key = match keys.as_ref().map(|keys| keys[place]) {
                    None => 0,
                    Some(Some(key)) => numbering.number(key.as_bytes()),
                    Some(None) => {
                        keyless += 1;
                        continue;
                    }
                };
                let line = self.line_for(key, diagram.row_of(event) as u32, question.role(event));
                self.lines[line as usize].entries.end += 1;
                self.members.push(Member { event, line });
                pace.spend(4 + diagram.processes().len() / 8).await;
            }
        }
        self.keys = numbering.lists;
        self.has_both_roles = self.lines.iter().any(|line| line.role.is_first)
            && self.lines.iter().any(|line| line.role.is_second);
        self.remark = question.grouping.filter(|_| keyless > 0).map(|grouping| match grouping {
            Grouping::Field(name) if self.members.is_empty() => {
                no_such_field(diagram, name).replace("There is no field", "No match has the field")
            }
            _ if self.members.is_empty() => "The regex finds no key in any match.".to_owned(),
            _ if keyless == 1 => "1 match has no key, and is left out.".to_owned(),
            _ => format!("{} matches have no key, and are left out.", grouped(keyless)),
        });
        Ok(())
    }

    /// Adds the line if it is new. Keys come in the order of their numbers.
    fn line_for(&mut self, key: u32, row: u32, role: Role) -> u32 {
        if key as usize == self.first_lines.len() {
            self.first_lines.push(NO_LINE);
        }
        let first = self.first_lines[key as usize];
        let mut at = first;
        while let Some(line) = self.lines.get(at as usize) {
            if line.row == row && line.role == role {
                return at;
            }
            at = line.next;
        }
        self.first_lines[key as usize] = self.lines.len() as u32;
        self.lines.push(Line { key, row, role, next: first, entries: 0..0 });
        self.first_lines[key as usize]
    }

    fn lines_of(&self, key: u32) -> impl Iterator<Item = &Line> {
        let first = self.lines.get(self.first_lines[key as usize] as usize);
        std::iter::successors(first, |line| self.lines.get(line.next as usize))
    }

    async fn count_pairs(&mut self, timeline: &Timeline) {
        // Each line gets its stretch of `entries`, which it then fills from the start.
        let mut start = 0;
        for line in &mut self.lines {
            (line.entries, start) = (start..start, start + line.entries.end);
        }
        self.entries = vec![Entry::default(); self.members.len()];
        self.totals.reserve_exact(self.members.len());
        let (mut pace, mut total) = (Pace::default(), 0);
        let mut tallies = vec![Tally::default(); self.first_lines.len()];
        for place in 0..self.members.len() {
            let Member { event, line } = self.members[place];
            let (vector, own) = (timeline.vector(event), &self.lines[line as usize]);
            let (mut pairs, mut lines) = (0, 0);
            for other in self.lines_of(own.key) {
                if other.role.pairs_with(own.role) {
                    let so_far =
                        &self.entries[other.entries.start as usize..other.entries.end as usize];
                    pairs += unheard_of(so_far, vector[other.row as usize]).len() as u64;
                }
                lines += 1;
            }
            let tally = &mut tallies[own.key as usize];
            let first = if tally.races == 0 { total } else { tally.first };
            *tally = Tally { key: own.key, races: tally.races + pairs, first };
            self.entries[own.entries.end as usize] =
                Entry { count: vector[own.row as usize], member: place as u32 };
            self.lines[line as usize].entries.end += 1;
            total += pairs;
            self.totals.push(total);
            pace.spend(1 + lines).await;
        }
        tallies.retain(|tally| tally.races > 0);
        self.keys_with_races = tallies.len();
        let rank = |tally: &Tally| (Reverse(tally.races), tally.key);
        if tallies.len() > MAX_BUSIEST {
            tallies.select_nth_unstable_by_key(MAX_BUSIEST, rank);
            tallies.truncate(MAX_BUSIEST);
        }
        tallies.sort_by_key(rank);
        self.busiest = tallies;
    }

    /// Such as `12 races`, or `12 races, on 2 of 31 keys`.
    pub fn summary(&self) -> String {
        match (self.count(), self.key_count()) {
            _ if !self.has_both_roles => "No events to pair".to_owned(),
            (0, 0) => "No race".to_owned(),
            (0, keys) => format!("No race, on {}", counted(keys, "key")),
            (count, keys) => {
                let races = format!("{} race{}", grouped(count), if count == 1 { "" } else { "s" });
                match keys {
                    0 => races,
                    _ => format!(
                        "{races}, on {} of {}",
                        grouped(self.keys_with_races as u64),
                        counted(keys, "key")
                    ),
                }
            }
        }
    }
}

/// The entries whose count is above `heard`. They are usually few, so it searches from the end in steps
/// that double.
fn unheard_of(entries: &[Entry], heard: u32) -> &[Entry] {
    let mut reach = 1;
    while reach <= entries.len() && entries[entries.len() - reach].count > heard {
        reach *= 2;
    }
    let near = &entries[entries.len().saturating_sub(reach - 1)..];
    &near[near.partition_point(|entry| entry.count <= heard)..]
}
