//! Guesses a reading for an output. This is the only step that guesses what words mean.
//!
//! It generates many readings, applies each to a sample of the output, and keeps the one whose run
//! scores best. The score rewards a reading for what it explains, and charges it for the lines that
//! it leaves out and for each free choice. It never requires the clocks to be right, because a
//! wrong program must be read correctly too.
//!
//! 1. `shapes` groups the records that seem to come from one print statement. A *shape* is their
//!    common text, with a *hole* wherever they differ. Some text can be split in several ways:
//!    `2 1 0` is one vector or three numbers. Each such choice is one of the `dialects`.
//! 2. Each of the `layouts` is a guess at which holes hold the process and the clock. For each
//!    layout, `drafts` makes a rule for every shape, using the shape's `wording` to tell sends from
//!    receives.
//! 3. The `scorer` scores the run that each set of rules gives, with the weights in `features`. A
//!    flawless result ends the generation early.
//! 4. The best few are the finalists. `search` tries small `changes` on each, and keeps those that
//!    raise its score.
//! 5. `writing` turns the winner into a reading that a person can edit.
//! 6. `meanings` adds what each rule means to a lock or a multicast.
//!
//! An output that prints no clock gives nothing to score. If it tells of such an algorithm, `unclocked` reads it
//! by its words alone.
//!
//! If another finalist scores nearly as well and has a different number of processes, the proposal
//! has a *rival*, and the user is asked before any verdict is given.

mod aliases;
mod changes;
mod channels;
pub mod corrections;
mod cues;
mod dialects;
mod drafts;
pub mod features;
mod layouts;
pub mod leftovers;
pub mod meanings;
mod plausibility;
pub mod rule_words;
pub mod scorer;
mod search;
pub mod shapes;
mod slots;
pub mod survey;
pub mod tokens;
pub mod unclocked;
pub mod wording;
pub mod words;
mod writing;

use rustc_hash::FxHashSet;

use super::apply::{Applied, Source, Use};
use super::names::Names;
use crate::import::reading::{Kind, Pattern, Reading, Rule, Slot};
use features::Feature;
use layouts::Layout;
use scorer::Scored;
use search::{Bench, Candidate};
use shapes::{Dialect, Sample};
use words::Lexicon;
pub use writing::written;

/// Layouts are compared on no more records than this.
const MAX_SAMPLED: usize = 3_000;
/// A draft is improved on about so many of its earliest events.
const MAX_REFINED_EVENTS: usize = 240;
const RIVAL_MARGIN: i64 = 10;
const FINALISTS: usize = 4;
/// How many records all the first drafts together may be scored on.
const MAX_DRAFTED_RECORDS: usize = 250_000;

#[derive(Default)]
pub struct Proposal {
    pub reading: Reading,
    /// Another layout scores nearly as well, and gives another run.
    pub has_rival: bool,
    guess: Option<(Dialect, Layout)>,
    /// The patterns of all shapes in the sample, whether they got a rule or not.
    patterns: Vec<Pattern>,
}

struct Entrant {
    dialect: usize,
    layout: Layout,
    candidate: Candidate,
    scored: Scored,
}

pub fn propose(source: Source, lexicon: &Lexicon, names: &mut Names) -> Proposal {
    let sample = Sample::of(source.records, sampled(source), lexicon);
    let (mut benches, mut entrants) = (Vec::<(Dialect, Bench)>::new(), Vec::<Entrant>::new());
    // The plainest dialect settles most outputs, and finding the others takes time.
    let file_names = source.files.iter().map(|&it| shapes::name_key(names.text(it)));
    let file_names = file_names
        .filter(|it| source.files.len() > 1 && it.chars().all(char::is_alphabetic))
        .collect();
    let others = std::iter::once_with(|| dialects::others(&sample, file_names)).flatten();
    for mut dialect in [dialects::plainest(&sample)].into_iter().chain(others) {
        let mut bench = Bench::new(sample.shapes(&mut dialect), source);
        entrants.extend(first_drafts(
            &mut bench,
            &dialect,
            benches.len(),
            sample.tokens.len(),
            names,
        ));
        benches.push((dialect, bench));
        if entrants.last().is_some_and(|it| it.scored.is_flawless()) {
            entrants.drain(..entrants.len() - 1);
            break;
        }
    }
    // The draft that agrees best with the words scores very badly if its one mistake is to read
    // stamps as clocks. So it is adjusted before the finalists are chosen.
    let agreeing = |it: &&mut Entrant| it.scored.features[Feature::KindAgrees];
    if let Some(worded) = entrants.iter_mut().rev().max_by_key(agreeing) {
        worded.adjust(&mut benches[worded.dialect].1, names);
    }
    let mut finalists = finalists(entrants, 2 * FINALISTS);
    let lead = finalists.first().map_or(0, |it| it.scored.score());
    for entrant in finalists.iter_mut().filter(|it| it.may_reach(lead)) {
        entrant.adjust(&mut benches[entrant.dialect].1, names);
    }
    let mut finalists = self::finalists(finalists, FINALISTS);
    let mut lead = i64::MIN;
    for entrant in &mut finalists {
        if entrant.may_reach(lead) {
            improve(entrant, &mut benches[entrant.dialect].1, names);
        }
        lead = lead.max(entrant.scored.score());
    }
    let mut finalists = self::finalists(finalists, FINALISTS);
    let Some((best, others)) = finalists.split_first_mut() else { return Proposal::default() };
    let lead = best.scored.score();
    if let Some(open) =
        benches[best.dialect].1.without_unlikely_receivers(&best.scored, &best.candidate, names)
    {
        best.candidate = open;
    }
    let is_rival = |other: &Entrant| {
        other.scored.score() + RIVAL_MARGIN >= lead
            && sizes(&other.scored.applied).0 != sizes(&best.scored.applied).0
    };
    let (dialect, bench) = &benches[best.dialect];
    let drafts: Vec<_> = bench.shapes.iter().zip(&best.candidate.drafts).collect();
    let reading = Reading {
        rules: writing::rules(&drafts, source.records),
        ..best.candidate.settings.clone()
    };
    Proposal {
        reading: written(reading),
        has_rival: others.iter().any(is_rival),
        guess: Some((dialect.clone(), best.layout.clone())),
        patterns: bench.shapes.iter().map(|shape| shape.pattern.clone()).collect(),
    }
}

fn sizes(applied: &Applied) -> (usize, usize) {
    (applied.members.iter().filter(|it| it.prints).count(), applied.run.events.len())
}

/// The indices of the records in the sample, which is taken from the start of each file.
fn sampled(source: Source) -> impl Iterator<Item = usize> {
    let (records, share) = (source.records, (MAX_SAMPLED / source.files.len().max(1)).max(10));
    let is_early = move |&at: &usize| {
        records.len() <= MAX_SAMPLED || at < share || records[at - share].file != records[at].file
    };
    (0..records.len()).filter(is_early).take(4 * MAX_SAMPLED)
}

/// Drafts and scores a reading for each layout, and stops early if one is flawless.
fn first_drafts(
    bench: &mut Bench,
    dialect: &Dialect,
    place: usize,
    records: usize,
    names: &mut Names,
) -> Vec<Entrant> {
    let (mut entrants, mut seen) = (Vec::<Entrant>::new(), Vec::new());
    let allowed = (MAX_DRAFTED_RECORDS / 4 / records.max(1)).max(12);
    for layout in layouts::of(&bench.shapes, dialect, bench.source.files.len() > 1) {
        let candidate = bench.first_draft(&layout);
        let read: Vec<_> = candidate
            .drafts
            .iter()
            .map(|it| Some(it.clone()).filter(|it| it.kind != Kind::Skip))
            .collect();
        if seen.contains(&read) || !candidate.drafts.iter().any(|it| it.kind.is_event()) {
            continue;
        } else if seen.len() == allowed || entrants.last().is_some_and(|it| it.scored.is_flawless())
        {
            break;
        }
        seen.push(read);
        entrants.extend(bench.score(&candidate, names).map(|scored| Entrant {
            dialect: place,
            layout,
            candidate,
            scored,
        }));
    }
    entrants
}

/// The best `count` entrants. Of those with the same numbers of processes and events and the same
/// sum of clocks, only the best is kept.
fn finalists(mut entrants: Vec<Entrant>, count: usize) -> Vec<Entrant> {
    entrants.retain(|it| it.scored.applied.run.events.iter().any(|event| !event.clocks.is_empty()));
    entrants
        .sort_by_cached_key(|it| std::cmp::Reverse((it.scored.is_plausible(), it.scored.score())));
    let mut seen = FxHashSet::default();
    entrants.retain(|it| {
        seen.insert((
            sizes(&it.scored.applied),
            it.scored
                .applied
                .run
                .events
                .iter()
                .map(|it| it.clocks.size())
                .fold(0, u64::wrapping_add),
        ))
    });
    entrants.truncate(count);
    entrants
}

impl Entrant {
    /// Whether improving this entrant could bring it up to `score`. Small changes seldom gain more
    /// than half of a high score, and trying them takes time.
    fn may_reach(&self, score: i64) -> bool {
        self.scored.score() >= score.saturating_sub(score.max(0) / 2 + 300)
    }

    /// Makes the changes that are about all its lines at once, which can change how it ranks.
    fn adjust(&mut self, bench: &mut Bench, names: &mut Names) {
        let Some(scored) = bench.score(&self.candidate, names).filter(|it| !it.is_flawless())
        else {
            return;
        };
        let mut best = (scored, self.candidate.clone());
        bench.settle(&mut best, names);
        if best.0.features[Feature::SelfAddressed] > 0 {
            let unaddressed = changes::without_unworded_peers(&best.1, &bench.shapes);
            bench.take_best(vec![unaddressed], &mut best, names);
        }
        bench.take_best(
            changes::of_printing(&best.1, &bench.shapes, bench.source.records),
            &mut best,
            names,
        );
        (self.scored, self.candidate) = best;
    }
}

fn improve(entrant: &mut Entrant, bench: &mut Bench, names: &mut Names) {
    let early: FxHashSet<usize> =
        earliest(&entrant.scored.applied, MAX_REFINED_EVENTS).into_iter().collect();
    let shapes = bench
        .shapes
        .iter()
        .enumerate()
        .filter_map(|(place, shape)| Some((place, shape.among(&early)?)));
    let (places, shapes): (Vec<usize>, Vec<_>) = shapes.unzip();
    let drafts = places.iter().map(|&place| entrant.candidate.drafts[place].clone()).collect();
    let mut small = Bench::new(shapes, bench.source);
    let start = Candidate { drafts, ..entrant.candidate.clone() };
    let Some(improved) = small.improve(start, &entrant.layout, entrant.scored.is_flawless(), names)
    else {
        return;
    };
    let mut candidate = Candidate { settings: improved.settings, ..entrant.candidate.clone() };
    places
        .into_iter()
        .zip(improved.drafts)
        .for_each(|(place, draft)| candidate.drafts[place] = draft);
    let Some(scored) = bench.score(&candidate, names) else { return };
    // Look at the whole sample for what the earliest events did not show, such as lines that are
    // printed again at the end.
    let mut best = (scored, candidate);
    bench.settle(&mut best, names);
    if (best.0.is_plausible(), best.0.score() + RIVAL_MARGIN)
        >= (entrant.scored.is_plausible(), entrant.scored.score())
    {
        (entrant.scored, entrant.candidate) = best;
    }
}

/// The records of about so many events, with the lines around them. They are those with the lowest
/// clocks, so that a receive seldom lacks its send.
pub fn earliest(applied: &Applied, events: usize) -> Vec<usize> {
    let mut sizes: Vec<u64> =
        applied.run.events.iter().map(|it| it.clocks.size()).filter(|&it| it > 0).collect();
    let limit = if sizes.len() > events { *sizes.select_nth_unstable(events).1 } else { u64::MAX };
    let (mut is_early, mut kept, mut since_event) = (true, Vec::new(), 0);
    for (record, used) in applied.uses.iter().enumerate() {
        since_event += 1;
        if let Use::Event(event) | Use::PartOf(event) = used {
            let clocks = &applied.run.events[*event].clocks;
            (is_early, since_event) =
                (if clocks.is_empty() { is_early } else { clocks.size() <= limit }, 0);
        }
        if is_early && (since_event < 200 || limit == u64::MAX) || *used == Use::Heading {
            kept.push(record);
        }
    }
    kept.truncate(MAX_SAMPLED.max(events));
    kept
}

impl Proposal {
    /// Adds a rule for each kind of line that only turns up after the sample, and says whether there is
    /// any. `is_read` says of a record whether a rule has read it.
    pub fn cover_the_rest(
        &mut self,
        source: Source,
        lexicon: &Lexicon,
        is_read: impl Fn(usize) -> bool,
    ) -> bool {
        let Some((dialect, layout)) = &self.guess else { return false };
        let sampled: FxHashSet<usize> = sampled(source).collect();
        let unread = (0..source.records.len()).filter(|at| !is_read(*at) && !sampled.contains(at));
        let shapes =
            Sample::of(source.records, unread.take(MAX_SAMPLED), lexicon).shapes_in(dialect);
        let new = shapes.iter().filter(|shape| !self.patterns.contains(&shape.pattern));
        let rules = new.map(|shape| {
            writing::rule(shape, &layout.draft(shape, source.records), source.records)
        });
        let count = self.reading.rules.len();
        let room = crate::import::reading::MAX_RULES.saturating_sub(count);
        self.reading.rules.extend(rules.filter(|rule| rule.kind != Kind::Skip).take(room));
        self.reading = written(std::mem::take(&mut self.reading));
        self.reading.rules.len() > count
    }

    /// A rule of each kind for a record that has none.
    pub fn rules_for(&self, source: Source, record: usize, lexicon: &Lexicon) -> Vec<Rule> {
        let Some((dialect, layout)) = &self.guess else { return Vec::new() };
        let shapes = Sample::of(source.records, [record].into_iter(), lexicon).shapes_in(dialect);
        let kinds =
            [Kind::Skip, Kind::Local, Kind::Send, Kind::Broadcast, Kind::Receive, Kind::More];
        let rule = |shape, kind| {
            writing::rule(
                shape,
                &drafts::Draft { kind, slots: layout.slots(shape, kind, source.records) },
                source.records,
            )
        };
        shapes.iter().flat_map(|shape| kinds.map(|kind| rule(shape, kind))).collect()
    }
}

/// The dialect for examining the lines that a reading leaves out. `width` is the length of that
/// reading's vectors.
pub fn dialect_for(width: Option<usize>, source: Source, lexicon: &Lexicon) -> Dialect {
    let spellings =
        || dialects::spellings(&Sample::of(source.records, sampled(source).take(200), lexicon));
    let bare = width.map(shapes::Numbers::Bare).filter(|it| spellings().contains(it));
    Dialect { numbers: bare.unwrap_or_default(), ..Dialect::default() }
}

/// If the pattern has a clock and no stamp, returns it with a stamp in the first ignored slot that
/// the words call a clock or a time.
pub fn with_stamp(pattern: &Pattern, lexicon: &Lexicon) -> Option<Pattern> {
    let (cues, slots) = (wording::Wording::of(pattern, lexicon).cues, pattern.slots());
    let is_unread = |&at: &usize| {
        slots[at] == Slot::Anything
            && matches!(cues[at].sense, words::Sense::Clock | words::Sense::Time)
    };
    let place = (0..slots.len())
        .find(is_unread)
        .filter(|_| slots.contains(&Slot::Clock) && !slots.contains(&Slot::Stamp))?;
    matches!(pattern, Pattern::Line(_)).then(|| pattern.with_slot_at(place, Slot::Stamp))
}
