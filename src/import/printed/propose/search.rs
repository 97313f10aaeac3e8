//! Improves a layout's first draft, one change at a time, for as long as the score rises.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::changes;
use super::drafts::Draft;
use super::features::Feature;
use super::layouts::Layout;
use super::leftovers::{self, Look};
use super::rule_words::RuleWords;
use super::scorer::{self, Scored};
use super::shapes::Shape;
use super::tokens::Class;
use crate::import::printed::apply::Source;
use crate::import::printed::names::Names;
use crate::import::printed::statements::Statement;
use crate::import::reading::template::Budget;
use crate::import::reading::{Capture, Kind, Reading, Rule, Slot};

const MAX_ROUNDS: usize = 5;
/// How many statements one improvement may score in all, which bounds its time.
const MAX_COST: usize = 600_000;
/// A process may send to itself now and then.
const MIN_SELF_ADDRESSED: usize = 10;

/// A reading in the making.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    /// By shape.
    pub drafts: Vec<Draft>,
    /// It has no rules.
    pub settings: Reading,
}

/// What a draft makes of its shape.
type Drafted = (Vec<Statement>, RuleWords);

/// The shapes of some records in one dialect, with what each draft of a shape makes of them.
pub struct Bench<'a> {
    pub shapes: Vec<Shape>,
    pub source: Source<'a>,
    looks: FxHashMap<usize, Look>,
    read: FxHashMap<(usize, Draft), Rc<Drafted>>,
    cost: usize,
}

impl<'a> Bench<'a> {
    pub fn new(shapes: Vec<Shape>, source: Source<'a>) -> Self {
        Self {
            looks: leftovers::looks(&shapes, source.records),
            shapes,
            source,
            read: FxHashMap::default(),
            cost: 0,
        }
    }

    pub fn first_draft(&self, layout: &Layout) -> Candidate {
        let drafts = self.shapes.iter().map(|shape| layout.draft(shape, self.source.records));
        Candidate { drafts: drafts.collect(), settings: Reading::default() }
    }

    pub fn score(&mut self, candidate: &Candidate, names: &mut Names) -> Option<Scored> {
        let read: Vec<_> = candidate
            .drafts
            .iter()
            .enumerate()
            .map(|(shape, draft)| self.read(shape, draft, names))
            .collect();
        let mut statements: Vec<&Statement> = read.iter().flat_map(|it| &it.0).collect();
        statements.sort_by_key(|statement| statement.record);
        self.cost += statements.len() + self.shapes.len();
        let words: Vec<&RuleWords> = read.iter().map(|it| &it.1).collect();
        scorer::score(&statements, &words, &candidate.settings, (self.source, &self.looks), names)
    }

    fn read(&mut self, place: usize, draft: &Draft, names: &mut Names) -> Rc<Drafted> {
        let (shape, records) = (&self.shapes[place], self.source.records);
        let read = || {
            let words = RuleWords::of(&shape.wording, draft.kind, &draft.slots, &|at| {
                shape.holes[at] == Class::Vector
            });
            let (rule, mut statements) =
                (Rule::new(draft.kind, shape.pattern_with(&draft.slots)), Vec::new());
            for (record, ranges) in shape.records.iter().filter(|_| draft.kind != Kind::Skip) {
                let (mut captures, budget): (Vec<Capture>, _) = (
                    draft.slots.iter().copied().zip(ranges.iter().cloned()).collect(),
                    &mut Budget::for_bytes(0),
                );
                if rule.pattern.has_columns() {
                    rule.pattern.matches(&records[*record], &mut captures, budget);
                }
                let statement =
                    Statement::new(*record, place, &rule).with(&records[*record], &captures, names);
                statement.add_to(&mut statements, &rule, &records[*record], names, budget);
            }
            Rc::new((statements, words))
        };
        self.read.entry((place, draft.clone())).or_insert_with(read).clone()
    }

    /// One that is flawless can only gain a name or a stamp for its messages.
    pub fn improve(
        &mut self,
        candidate: Candidate,
        layout: &Layout,
        is_flawless: bool,
        names: &mut Names,
    ) -> Option<Candidate> {
        self.cost = 0;
        let mut best = (self.score(&candidate, names)?, candidate);
        let mut order: Vec<usize> = (0..self.shapes.len()).filter(|_| !is_flawless).collect();
        order.sort_by_key(|&shape| std::cmp::Reverse(self.shapes[shape].records.len()));
        for _ in 0..MAX_ROUNDS {
            let before = best.0.score();
            self.settle(&mut best, names);
            self.take_best(
                changes::across_shapes(&best.1, layout, &self.shapes, self.source.records),
                &mut best,
                names,
            );
            for &shape in &order {
                self.take_best(
                    changes::of_shape(
                        (&best.1, &best.0.witnesses),
                        shape,
                        layout,
                        &self.shapes,
                        self.source.records,
                    ),
                    &mut best,
                    names,
                );
            }
            if best.0.score() == before {
                break;
            }
        }
        if let Some(akin) = changes::by_kinship(&best.1, &best.0.witnesses, &self.shapes) {
            return Some(akin);
        }
        // Where nothing needs a line to be of any kind, it is a local event.
        let plain = best.1.with(|it| {
            it.drafts
                .iter_mut()
                .filter(|it| it.kind == Kind::Event)
                .for_each(|it| *it = it.as_kind(Kind::Local))
        });
        let is_as_good = self.score(&plain, names).is_some_and(|it| it.score() >= best.0.score());
        Some(if is_as_good { plain } else { best.1 })
    }

    /// Tries the settings, which are about no one shape.
    pub fn settle(&mut self, best: &mut (Scored, Candidate), names: &mut Names) {
        self.cost = self.cost.min(MAX_COST / 2);
        let (disorder, features) = (best.0.disorder(), &best.0.features);
        if disorder > 0 {
            // A line that is printed again would earn as much as a new one, so the score cannot tell.
            let (has_falls, gaps) = (features[Feature::Fall] > 0, features[Feature::Gap]);
            let skipping = best.1.with(|it| it.settings.skips_repeats = true);
            let is_mended = |it: &Scored| {
                let is_much =
                    has_falls || 3 * it.features[Feature::Repeat] > 2 * it.applied.run.events.len();
                is_much && 5 * it.disorder() <= disorder && it.features[Feature::Gap] <= gaps
            };
            if let Some(scored) = self.score(&skipping, names).filter(is_mended) {
                *best = (scored, skipping);
            }
        }
        let reordered =
            best.1.with(|it| it.settings.orders_by_clock = !it.settings.orders_by_clock);
        let is_worth_trying = best.0.features[Feature::Fall] > 0 || best.1.settings.orders_by_clock;
        self.take_best(is_worth_trying.then_some(reordered).into_iter().collect(), best, names);
        self.take_best(super::aliases::candidates(&best.1, &best.0.applied.members), best, names);
    }

    /// Leaves open where the sends went, if what the reading says of that cannot be so. Such a send may
    /// still be matched with several receives.
    ///
    /// A broadcast that no word bears out cannot be one if many of its copies would be lost. And in “to 2”,
    /// the 2 is not a process if that process often prints the line itself. It may mean “the second peer”.
    pub fn without_unlikely_receivers(
        &mut self,
        scored: &Scored,
        candidate: &Candidate,
        names: &mut Names,
    ) -> Option<Candidate> {
        let features = &scored.features;
        let loses_many = 4 * features[Feature::Lost] > features[Feature::Paired];
        let names_itself = features[Feature::SelfAddressed] >= MIN_SELF_ADDRESSED;
        let open = candidate.with(|candidate| {
            for (draft, shape) in candidate.drafts.iter_mut().zip(&self.shapes) {
                match draft.kind {
                    Kind::Broadcast if loses_many && !shape.wording.is_broadcast => {
                        draft.kind = Kind::Send
                    }
                    Kind::Send if names_itself => draft.replace(Slot::Peer, Slot::Anything),
                    _ => {}
                }
            }
        });
        let unsent =
            (open != *candidate).then(|| self.score(&open, names))??.features[Feature::Unsent];
        (unsent <= features[Feature::Unsent]).then_some(open)
    }

    /// A change must gain more than chance gives, which grows with the lines that it is about.
    pub fn take_best(
        &mut self,
        candidates: Vec<Candidate>,
        best: &mut (Scored, Candidate),
        names: &mut Names,
    ) {
        let (start, mut lead) = ((best.0.score(), best.1.clone()), 0);
        for candidate in candidates {
            let changed = self
                .shapes
                .iter()
                .zip(&start.1.drafts)
                .zip(&candidate.drafts)
                .filter(|it| it.0.1 != it.1);
            let chance = changed.map(|it| (it.0.0.records.len() as i64).isqrt()).sum::<i64>();
            let scored = (self.cost < MAX_COST && candidate != best.1)
                .then(|| self.score(&candidate, names))
                .flatten();
            if let Some(scored) = scored.filter(|it| it.score() - start.0 - chance > lead) {
                (lead, *best) = (scored.score() - start.0 - chance, (scored, candidate));
            }
        }
    }
}
