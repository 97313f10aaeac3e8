//! Scores a reading, wherever it came from, by the features of its rules and of the run that it gives.

use rustc_hash::FxHashMap;

use super::features::{Feature, Features};
use super::leftovers::{self, Look, Suspicion};
use super::rule_words::RuleWords;
use super::survey::{self, Witnesses};
use super::words::Sense;
use crate::import::printed::apply::{Applied, Source, Use, apply};
use crate::import::printed::names::Names;
use crate::import::printed::run::Action;
use crate::import::printed::statements::Statement;
use crate::import::reading::records::Record;
use crate::import::reading::{Kind, Reading};

pub struct Scored {
    pub applied: Applied,
    pub features: Features,
    pub witnesses: Witnesses,
    pub suspects: Vec<(usize, Suspicion)>,
    /// What most lines call their clock.
    pub called: Sense,
}

/// `words` is by rule. Of `settings`, the rules do not count. `None` if the run is past a limit.
pub fn score(
    statements: &[&Statement],
    words: &[&RuleWords],
    settings: &Reading,
    (source, looks): (Source, &FxHashMap<usize, Look>),
    names: &mut Names,
) -> Option<Scored> {
    let applied = apply(statements, settings, source, names).ok()?;
    Some(Scored::of(applied, statements, words, settings, (source, looks)))
}

fn is_detached(statement: &Statement, records: &[Record]) -> bool {
    let above = match statement.kind {
        Kind::More if statement.process.is_none() => statement.record.checked_sub(1),
        Kind::Next => Some(statement.record),
        _ => None,
    };
    let pair = above.and_then(|above| records.get(above..above + 2));
    pair.is_some_and(|pair| pair[0].fields.is_empty() && pair[0].line + 1 != pair[1].line)
}

/// Counts what single statements show. Returns, by rule, how many lines its words are to count for.
fn weigh_statements(
    applied: &Applied,
    statements: &[&Statement],
    words: &[&RuleWords],
    records: &[Record],
    features: &mut Features,
) -> Vec<usize> {
    let (mut lines, mut last) = (vec![0; words.len()], None);
    for statement in statements.iter().filter(|it| last.replace(it.record) != Some(it.record)) {
        let used = applied.uses[statement.record];
        // Another copy of a multicast says nothing new about the kind.
        let is_weighed =
            matches!(used, Use::Event(_)) || !statement.kind.is_event() && used != Use::LeftOut;
        lines[statement.rule] += usize::from(is_weighed);
        features.count_if(Feature::Detached, is_detached(statement, records));
        features.count_if(Feature::Repeat, used == Use::Repeat);
        if let (Use::PartOf(event), Some(action)) = (used, words[statement.rule].action) {
            let ends = [action, applied.run.events[event].action];
            let is_other_end = ends.contains(&Action::Send) && ends.contains(&Action::Receive);
            features.count_if(Feature::PartOfOtherEnd, is_other_end && statement.stamp.is_empty());
        }
    }
    lines
}

/// Counts each rule's words for each of its lines. Returns what most lines call their clock.
fn weigh_words(
    words: &[&RuleWords],
    lines: &[usize],
    has_vectors: bool,
    features: &mut Features,
) -> Sense {
    let rules = || words.iter().zip(lines.iter().copied());
    for (words, lines) in rules().filter(|it| it.1 > 0) {
        *features += &words.features.times(lines);
        features.count_if(Feature::Assumed, words.assumes_broadcast || words.assumes_clock);
    }
    let lines_with = |test: &dyn Fn(&RuleWords) -> bool| -> usize {
        rules().filter(|it| test(it.0)).map(|it| it.1).sum()
    };
    let names = [Sense::Clock, Sense::Time, Sense::None];
    let called = names
        .into_iter()
        .max_by_key(|&name| lines_with(&|it| it.clock == Some(name)))
        .unwrap_or_default();
    if called == Sense::Clock && !has_vectors {
        let is_otherwise = |it: &RuleWords| it.clock.is_some_and(|own| own != called) && !it.agrees;
        features.count(Feature::ClockNamedOtherwise, lines_with(&is_otherwise));
    }
    called
}

impl Scored {
    pub fn of(
        applied: Applied,
        statements: &[&Statement],
        words: &[&RuleWords],
        settings: &Reading,
        (source, looks): (Source, &FxHashMap<usize, Look>),
    ) -> Self {
        let (mut features, witnesses) = survey::with_witnesses(&applied.run);
        let lines = weigh_statements(&applied, statements, words, source.records, &mut features);
        let called = weigh_words(words, &lines, applied.run.has_vectors(), &mut features);
        let suspects = leftovers::suspects(&applied, source.records, looks, called);
        for (_, suspicion) in &suspects {
            features.count_if(Feature::LeftOut, *suspicion == Suspicion::NewValue);
            features.count_if(
                Feature::LeftOutUnclocked,
                matches!(*suspicion, Suspicion::Unclocked(it) if leftovers::is_message(it)),
            );
            features.count_if(Feature::LeftOutWorded, *suspicion == Suspicion::Worded);
        }
        features.count(Feature::Contradiction, applied.contradictions);
        features.count(Feature::Stray, applied.strays);
        features.count(Feature::Solitary, applied.nameless);
        features.count(Feature::Unnamed, applied.by_own_entry);
        features.count(Feature::Alias, settings.same.len());
        features.count(
            Feature::Reordering,
            usize::from(settings.orders_by_clock) + applied.in_several_files,
        );
        Self { applied, features, witnesses, suspects, called }
    }

    /// How many events do not move their clock on.
    pub fn disorder(&self) -> usize {
        self.features.sum(&[Feature::Fall, Feature::Stall, Feature::Unticked])
    }

    pub fn score(&self) -> i64 {
        self.features.score()
    }

    /// Nothing is left for another reading to explain better.
    pub fn is_flawless(&self) -> bool {
        use Feature::*;
        let flaws = [
            InferredMerge,
            OddMerge,
            ArrivalMerge,
            Unticked,
            Unstated,
            Premature,
            PeerUnread,
            Start,
            Gap,
            Stall,
            Fall,
            Unclocked,
            OtherClockOnly,
            Unsent,
            FromSilent,
            NameMissing,
            StampMissing,
            SelfAddressed,
            SilentProcess,
            Solitary,
            Unnamed,
            LeftOut,
            LeftOutWorded,
            Contradiction,
            Stray,
            KindContradicts,
            AsideAsEvent,
            ClockUnnamed,
            SlotMisnamed,
        ];
        self.features.sum(&flaws) == 0
            && self.features[Paired] > 0
            && self.features[KindAgrees] == self.applied.run.events.len()
    }
}
