//! Whether the evidence is enough to give a verdict on a reading that was guessed.
//!
//! A verdict on a misreading is the worst that can happen, so every doubt is enough to ask. To blame a
//! program takes more than to clear it: a misreading seldom gives clocks that are all right, but it
//! easily gives some that are wrong.

use super::apply::Use;
use super::explain::Explained;
use super::matching::{Link, Tie};
use super::propose::features::Feature;
use super::propose::words::Sense;
use super::trial::Trial;
use crate::claims::{Convention, Explanation, Finding, Merge, Ticks};
use crate::import::reading::{Kind, Rule};

/// Where the clocks helped to pair sends and receives, a mistake must show so often.
const MIN_SHOWN: usize = 2;
const MIN_SHOWN_AMONG_GUESSES: usize = 5;
/// Past so many events, lines that do not say what happens are not judged by their Lamport times alone.
const MAX_UNTOLD_EVENTS: usize = 60;
const MIN_EVENTS_TO_BE_PLAIN: usize = 100;
const MIN_EVENTS_AMONG_CLUTTER: usize = 8;
/// No more values than this are taken for single slips.
const MAX_SLIPS: usize = 2;

pub struct Grounds<'a> {
    pub trial: &'a Trial,
    pub explained: &'a Explained,
    /// The rules of events that have lines, and that the user has not answered for.
    pub open_rules: &'a [usize],
    /// The user has changed the reading, so it may go against the words.
    pub is_edited: bool,
}

impl Grounds<'_> {
    /// The first finding that would lead to a verdict, and is not to be believed.
    pub fn doubted(&self) -> Option<&Explanation> {
        // With a send missing there is no verdict, unless one mistake explains everything else. But
        // where much else is amiss too, it is likelier that the reading is.
        let matters = |it: &&Explanation| {
            self.explained.matching.unsent.is_empty()
                || matches!(it.finding, Finding::Mistakes(_))
                || 3 * it.misses.len() > it.printed
        };
        self.explained.explanations.iter().filter(matters).find(|it| !self.is_believed(it))
    }

    /// Nothing about the reading itself is strange.
    pub fn is_ordinary(&self) -> bool {
        let (features, matching) = (&self.trial.scored.features, &self.explained.matching);
        let events = &self.trial.scored.applied.run.events;
        let is_worded = |&event: &usize| {
            self.trial.rule_of(events[event].record).is_some_and(|rule| self.is_understood(rule))
        };
        (self.is_edited
            || features.sum(&[Feature::KindContradicts, Feature::SlotMisnamed]) == 0
                && !self.is_contrived())
            && features.sum(&[
                Feature::Contradiction,
                Feature::Stray,
                Feature::SelfAddressed,
                Feature::Detached,
            ]) == 0
            && (features[Feature::Solitary] == 0 || !matching.unsent.is_empty())
            && (!matching.links.is_empty() || self.is_all_worded())
            && matching.unsent.iter().all(is_worded)
            && !self.is_vacuous()
            && !self.is_scant()
            && !self.may_be_one_counter()
            && (features[Feature::Assumed] == 0 || !self.explained.evidence.is_from_clocks)
            && self.open_rules.iter().all(|&rule| !self.trial.words[rule].tells_of_both_ends)
            && self
                .open_rules
                .iter()
                .all(|&rule| self.is_understood(rule) || self.is_borne_out(rule))
    }

    /// Among many Lamport times, some process has had nearly any value, so some run gives nearly any jump.
    fn is_vacuous(&self) -> bool {
        let (run, links) = (&self.trial.scored.applied.run, &self.explained.matching.links);
        let is_guessed =
            self.explained.evidence.is_from_clocks && links.iter().any(|link| link.is_guess);
        is_guessed
            && !run.has_vectors()
            && run.events.len() > MAX_UNTOLD_EVENTS
            && !self.is_all_worded()
    }

    /// A server that numbers what its clients say prints 1, 2, 3, … beside their names. That looks like a run in which
    /// each event hears of the one before it, so only words can show that there are messages at all.
    fn may_be_one_counter(&self) -> bool {
        let run = &self.trial.scored.applied.run;
        let is_worded = |&rule: &usize| {
            self.trial.words[rule].agrees && self.trial.reading.rules[rule].kind != Kind::Local
        };
        !self.is_edited
            && !run.has_vectors()
            && run.counts_upwards()
            && !self.explained.matching.links.is_empty()
            && !self.open_rules.iter().any(is_worded)
    }

    /// A few lines of any text can be made to fit, if most are left out.
    fn is_scant(&self) -> bool {
        let applied = &self.trial.scored.applied;
        let left_out = applied.uses.iter().filter(|it| **it == Use::LeftOut).count();
        let (events, features) = (applied.run.events.len(), &self.trial.scored.features);
        let is_weak = features[Feature::Assumed] > 0
            || self.trial.scored.score() < 0
                && features.sum(&[Feature::Unclocked, Feature::ClockUnnamed]) > 0;
        events < MIN_EVENTS_AMONG_CLUTTER && left_out > events && is_weak && !self.is_edited
    }

    /// It makes the clocks fit by setting aside something that the lines say.
    fn is_contrived(&self) -> bool {
        let Trial { reading, scored, .. } = self.trial;
        let names_a_peer = |&rule: &usize| {
            let Rule { kind, pattern, .. } = &reading.rules[rule];
            let is_process = |word: &str| {
                word.len() > 1 && scored.applied.run.processes.iter().any(|it| it == word)
            };
            (kind.sends() || *kind == Kind::Receive)
                && pattern.to_string().split(|sign: char| !sign.is_alphanumeric()).any(is_process)
        };
        let is_bare = |&rule: &usize| {
            let words = &self.trial.words[rule];
            words.clock.is_none() && (words.is_aside || !words.agrees)
        };
        // Reading the peers could only rule more runs out, so it cannot clear a program that is plainly wrong.
        let is_plainly_wrong =
            self.explained.explanations.iter().all(|it| self.is_plainly_wrong(it));
        if is_plainly_wrong {
            return reading.orders_by_clock;
        }
        scored.features[Feature::PeerUnread] > 0
            || scored.features[Feature::Unclocked] > 0 && self.open_rules.iter().any(is_bare)
            || reading.orders_by_clock
                && scored.called == Sense::None
                && !scored.applied.run.has_vectors()
            || self.explained.evidence.is_from_clocks && self.open_rules.iter().any(names_a_peer)
    }

    fn is_understood(&self, rule: usize) -> bool {
        self.trial.words[rule].agrees || !self.open_rules.contains(&rule)
    }

    fn is_all_worded(&self) -> bool {
        self.open_rules.iter().all(|&rule| self.is_understood(rule))
    }

    /// Lines that send or receive in unknown words must show it once: by a name, a stamp or a jump.
    fn is_borne_out(&self, rule: usize) -> bool {
        let (events, jumps) =
            (&self.trial.scored.applied.run.events, &self.trial.scored.witnesses.receives);
        let is_its = |event: usize| self.trial.rule_of(events[event].record) == Some(rule);
        let mut links =
            self.explained.matching.links.iter().filter(|it| is_its(it.send) || is_its(it.receive));
        let kind = self.trial.reading.rules[rule].kind;
        !kind.sends() && kind != Kind::Receive
            || self.explained.evidence.is_from_clocks
            || links
                .any(|link| link.tie < Tie::Fifo || jumps.contains(&events[link.receive].record))
    }

    fn is_believed(&self, explanation: &Explanation) -> bool {
        let scored = &self.trial.scored;
        let is_clock_named = explanation.has_vectors || scored.called != Sense::None;
        let are_messages_stated = self.are_messages_worded()
            && self.explained.matching.unsent.is_empty()
            && (is_clock_named || self.is_matched_by_words());
        let is_all_printed = scored.features[Feature::Unclocked] == 0;
        let Convention { ticks, merge, .. } = explanation.convention;
        let may_read_names =
            self.open_rules.iter().any(|&rule| self.trial.words[rule].may_read_a_name);
        match &explanation.finding {
            finding
                if may_read_names && (*finding != Finding::Valid || ticks != Ticks::EveryEvent) =>
            {
                false
            }
            _ if self.is_plainly_wrong(explanation) => true,
            // These two forgive so much that the words alone must give the messages.
            Finding::Valid if ticks == Ticks::AlsoUnprinted || merge == Merge::Arrival => {
                // A value that is skipped may be that of a receive which was not read, and whose message seems lost.
                let may_miss_receives = !explanation.gaps.is_empty()
                    && 2 * self.explained.matching.lost.len() > explanation.gaps.len();
                are_messages_stated
                    && is_clock_named
                    && self.is_matched_by_words()
                    && !may_miss_receives
                    && scored.features[Feature::Assumed] == 0
            }
            Finding::Valid | Finding::CountsSends => {
                2 * explanation.printed >= scored.applied.run.events.len()
                    || self.are_messages_worded()
            }
            Finding::Mistakes(mistakes) => {
                let may_be_no_event =
                    mistakes[0].ticks == Ticks::NotLocalEvents && !self.is_all_worded();
                are_messages_stated
                    && is_all_printed
                    && self.shows_often(explanation)
                    && !mistakes[0].only_skips_values()
                    && !may_be_no_event
                    && scored.features[Feature::Assumed] == 0
            }
            // A slip or two, in an output of which every line is understood.
            Finding::Unexplained => {
                let is_whole = !scored.applied.uses.contains(&Use::LeftOut)
                    && self.is_all_worded()
                    && is_all_printed;
                let is_rare = explanation.misses.len() <= MAX_SLIPS.min(explanation.printed / 3);
                are_messages_stated && self.is_matched_by_words() && is_whole && is_rare
            }
            Finding::Skips | Finding::Mostly(..) => false,
        }
    }

    /// A long output whose every line says what it is leaves a reading no room to be wrong in. Then it
    /// does not matter that some messages are guessed, if no other guess would clear the program.
    fn is_plainly_wrong(&self, explanation: &Explanation) -> bool {
        use Feature::*;
        let (scored, links) = (&self.trial.scored, &self.explained.matching.links);
        // A number that hardly does anything but add 1, and jumps only at receives, needs no name.
        let is_surely_a_clock = explanation.has_vectors
            || scored.called != Sense::None
            || scored.features.sum(&[Gap, Fall, Stall]) == 0;
        let is_plain = explanation.printed >= MIN_EVENTS_TO_BE_PLAIN
            && self.is_all_worded()
            && is_surely_a_clock
            && self.explained.matching.unsent.is_empty()
            && scored.features.sum(&[Unclocked, UnclockedSend, OtherClockOnly, SilentProcess]) == 0
            && self.open_rules.iter().all(|&rule| !self.trial.words[rule].assumes_clock);
        let events = &scored.applied.run.events;
        let is_not_later = |link: &&Link| {
            link.tie <= Tie::Stamp
                && !link.is_guess
                && events[link.receive].clocks.size() <= events[link.send].clocks.size()
        };
        is_plain
            && match &explanation.finding {
                Finding::Mistakes(mistakes) => {
                    !explanation.has_vectors
                        && !mistakes[0].only_skips_values()
                        && explanation.misses.len() >= MIN_SHOWN_AMONG_GUESSES
                }
                // No way of keeping a clock lets a receive be as early as its send. But lines that
                // repeat a clock may be parts of one event.
                Finding::Mostly(..) | Finding::Unexplained => {
                    links.iter().filter(is_not_later).count() >= MIN_SHOWN
                        && scored.features[Stall] == 0
                        && 3 * explanation.misses.len() <= explanation.printed
                }
                _ => false,
            }
    }

    fn are_messages_worded(&self) -> bool {
        let is_message = |rule: &&usize| {
            !matches!(self.trial.reading.rules[**rule].kind, Kind::Local | Kind::Event)
        };
        !self.explained.evidence.is_from_clocks
            && self.open_rules.iter().filter(is_message).all(|&rule| self.is_understood(rule))
    }

    fn is_matched_by_words(&self) -> bool {
        let links = &self.explained.matching.links;
        !links.is_empty() && links.iter().all(|link| link.tie <= Tie::Fifo)
    }

    fn shows_often(&self, explanation: &Explanation) -> bool {
        let (links, events) =
            (&self.explained.matching.links, &self.trial.scored.applied.run.events);
        let is_addressed = |it: &&Link| {
            it.tie <= Tie::Fifo
                || events[it.send].end().peer.or(events[it.receive].end().peer).is_some()
        };
        let times = if links.iter().any(|link| link.is_guess) {
            MIN_SHOWN_AMONG_GUESSES
        } else {
            MIN_SHOWN
        };
        self.is_matched_by_words()
            || 3 * links.iter().filter(is_addressed).count() > links.len()
                && explanation.misses.len() >= times
    }
}
