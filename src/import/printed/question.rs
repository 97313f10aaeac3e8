//! Decides whether a guessed reading is settled, and otherwise finds the one question to ask.
//!
//! A verdict on a misreading is the worst that can happen, so every doubt is enough to ask. To blame a
//! program takes more than to clear it: a misreading seldom gives clocks that are all right, but it
//! easily gives some that are wrong.

use super::apply::Use;
use super::explain::Explained;
use super::matching::Tie;
use super::propose::features::Feature;
use super::propose::leftovers::Suspicion;
use super::propose::words::Sense;
use super::propose::{self, Proposal};
use super::run::Action;
use super::trial::{Desk, Trial};
use crate::claims::{Answer, Basis, Explanation, Finding, Merge, Pin, Question, QuotedLine, Ticks};
use crate::diagram::words::shortened;
use crate::import::reading::records::Record;
use crate::import::reading::{Kind, Reading, Rule, Slot, edit};

/// Rivals are tried on about so many of the earliest events.
const MAX_TRIED_EVENTS: usize = 300;
const MAX_TRIED_RULES: usize = 12;
const MAX_ANSWERS: usize = 4;
/// A rival that scores less than this below a reading is as good.
const MARGIN: i64 = 5;
/// Where the clocks helped to pair sends and receives, a mistake must show so often.
const MIN_SHOWN_BY_CLOCKS: usize = 5;

const WHAT_HAPPENS: &str = "One kind of line is unclear. What happens here?";

pub struct Examiner<'a, 'b> {
    pub desk: &'a mut Desk<'b>,
    pub trial: &'a Trial,
    pub explained: &'a Explained,
    /// The reading's text.
    pub text: &'a str,
    pub proposal: Option<&'a Proposal>,
    pub answered: &'a [String],
}

impl Examiner<'_, '_> {
    /// `None` if the reading is settled.
    pub fn question(&mut self) -> Option<Question> {
        self.about_a_leftover()
            .or_else(|| self.about_a_rival())
            .or_else(|| self.about_the_convention())
            .or_else(|| self.about_the_run())
    }

    /// What the values cannot tell, whoever wrote the reading.
    pub fn about_the_convention(&self) -> Option<Question> {
        let answer = |label: &str, pin: Pin| Answer {
            label: label.to_owned(),
            reading: format!("{}\nrule: {}\n", self.text.trim_end(), pin.slug()),
        };
        let is_documented = self.explained.evidence.basis == Basis::Documented;
        let explanations = self
            .explained
            .explanations
            .iter()
            .filter(|_| self.explained.matching.unsent.is_empty());
        explanations.into_iter().find_map(|it| {
            let (text, answers, record) = match it.finding {
                Finding::Skips if !is_documented => (
                    "The clock skips a value here. Does the program have events that it does not print?",
                    [answer("Yes, some are not printed", Pin::UnprintedEvents), answer("No, each is printed", Pin::EveryEvent)],
                    self.first_miss(it)?,
                ),
                Finding::CountsSends if !is_documented => (
                    "No receive ticks. That is right for causal broadcast, and wrong for ordinary vector clocks. Which are these?",
                    [answer("Ordinary vector clocks", Pin::EveryEvent), answer("They count only messages sent", Pin::SendsOnly)],
                    self.trial.scored.applied.run.events.iter().find(|it| it.action == Action::Receive)?.record,
                ),
                _ => return None,
            };
            Some(Question { text: text.to_owned(), line: Some(self.quoted(record)), rule: None, answers: answers.into(), subject: text.to_owned() })
        })
    }

    fn about_a_leftover(&mut self) -> Option<Question> {
        let (matching, suspects) = (&self.explained.matching, &self.trial.scored.suspects);
        let unclocked = |action: Action| {
            suspects.iter().filter(|it| it.1 == Suspicion::Unclocked(action)).count()
        };
        let is_missed = |suspicion: Suspicion| match suspicion {
            Suspicion::NewValue | Suspicion::Worded => true,
            Suspicion::Unclocked(Action::Send) => !matching.unsent.is_empty(),
            Suspicion::Unclocked(Action::Receive) => {
                2 * unclocked(Action::Receive) >= matching.lost.len()
                    && 4 * matching.lost.len() > matching.links.len()
            }
            Suspicion::Unclocked(_) => false,
        };
        // Only a proposal's own `skip` is still in doubt.
        let is_open =
            |record: usize| self.proposal.is_some() || self.trial.rule_of(record).is_none();
        let record = suspects.iter().find(|it| is_missed(it.1) && is_open(it.0))?.0;
        let own = self.proposal.is_none().then(|| self.desk.propose());
        let mut rules = self.proposal.or(own.as_ref())?.rules_for(
            self.desk.source(),
            record,
            self.desk.lexicon,
        );
        rules.retain(|rule| {
            rule.kind != Kind::More || rule.pattern.slots().iter().any(|it| it.takes_a_clock())
        });
        let line = self.trial.rule_of(record).map_or(0, |rule| self.trial.reading.rules[rule].line);
        let options =
            rules.into_iter().map(|rule| (rule.kind.label(), Rule { line, ..rule })).collect();
        Some(self.ask(
            "This line looks like an event, but was left out. What happens here?",
            record,
            options,
        ))
    }

    /// Another meaning of one rule does as well, and changes the run or the verdict.
    fn about_a_rival(&mut self) -> Option<Question> {
        let records = self.earliest();
        let mut desk = Desk::new(self.desk.files, &records, self.desk.lexicon);
        let mut outcome = |reading: Reading| {
            let trial = desk.try_reading(reading).ok()?;
            let (run, features) = (&trial.scored.applied.run, &trial.scored.features);
            let is_explained = features.sum(&[
                Feature::Gap,
                Feature::Fall,
                Feature::StampMissing,
                Feature::Contradiction,
            ]) == 0;
            let explained =
                is_explained.then(|| desk.explain(&trial, Basis::Proposed).ok()).flatten();
            Some((
                trial.scored.score(),
                (run.events.len(), features[Feature::Arrival]),
                explained.map(|it| it.faults()).filter(|&it| it <= 1),
            ))
        };
        let open: Vec<usize> = self
            .open_rules()
            .filter(|&rule| self.may_be_otherwise(rule))
            .take(MAX_TRIED_RULES)
            .collect();
        let (score, sizes, faults) =
            (!open.is_empty()).then(|| outcome(self.trial.reading.clone()))??;
        for place in open {
            let (rule, is_worded) =
                (&self.trial.reading.rules[place], self.trial.words[place].agrees);
            let mut is_rival = |other: &Rule| {
                let mut reading = self.trial.reading.clone();
                reading.rules[place] = other.clone();
                outcome(reading).is_some_and(|(other_score, other_sizes, other_faults)| match other
                    .kind
                    == rule.kind
                {
                    true => other_faults.is_some() && other_faults != faults,
                    false => other_score > score - MARGIN && other_sizes != sizes,
                })
            };
            let record = self.trial.first_of(place)?;
            let (kinds, values) = (other_kinds(rule), other_values(rule));
            if !is_worded && kinds.iter().any(|it| is_rival(&it.1)) {
                return Some(self.ask(WHAT_HAPPENS, record, kinds));
            } else if self.is_clock_in_doubt(rule) && values.iter().any(|it| is_rival(&it.1)) {
                return Some(self.ask("Which clock does this line print?", record, values));
            }
        }
        None
    }

    fn may_be_otherwise(&self, place: usize) -> bool {
        !self.trial.words[place].agrees || self.is_clock_in_doubt(&self.trial.reading.rules[place])
    }

    /// A receive's one clock may be its own or the message's, unless all is right as it is read.
    fn is_clock_in_doubt(&self, rule: &Rule) -> bool {
        let slots = rule.pattern.slots();
        let mut clocks = slots.iter().filter(|slot| slot.takes_a_clock());
        let only = clocks.next().filter(|_| clocks.next().is_none() && rule.kind == Kind::Receive);
        only.is_some_and(|&slot| slot == Slot::Stamp || self.explained.faults() > 0)
    }

    fn about_the_run(&mut self) -> Option<Question> {
        let (matching, events) = (&self.explained.matching, &self.trial.scored.applied.run.events);
        // With a send missing there is no verdict, unless one mistake explains everything else.
        let leads_to_verdict = |it: &&Explanation| {
            matching.unsent.is_empty()
                || matches!(it.finding, Finding::Mistakes(_))
                || 10 * it.misses.len() > 3 * it.printed
        };
        let doubted = self
            .explained
            .explanations
            .iter()
            .filter(leads_to_verdict)
            .find(|it| !self.is_believed(it));
        let is_unsent_clear = |&place: &usize| {
            self.trial
                .rule_of(events[place].record)
                .is_some_and(|rule| self.trial.words[rule].agrees)
        };
        let unclear = matching
            .unsent
            .iter()
            .find(|it| !is_unsent_clear(it))
            .map(|&place| events[place].record);
        if doubted.is_none() && unclear.is_none() && self.is_ordinary() {
            return None;
        }
        let missed = doubted
            .and_then(|it| self.first_miss(it))
            .or(unclear)
            .and_then(|record| Some((record, self.trial.rule_of(record)?)));
        let unworded = || {
            self.open_rules()
                .find(|&it| !self.trial.words[it].agrees)
                .and_then(|rule| Some((self.trial.first_of(rule)?, rule)))
        };
        let is_open = |it: &(usize, usize)| self.open_rules().any(|rule| rule == it.1);
        Some(match missed.filter(is_open).or_else(unworded).filter(|_| self.answered.len() < 2) {
            Some((record, place)) => {
                let rule = &self.trial.reading.rules[place];
                match self.trial.words[place].agrees && !other_values(rule).is_empty() {
                    true => self.ask("The clocks do not add up as they were read. Which clock does this line print?", record, other_values(rule)),
                    false => self.ask(WHAT_HAPPENS, record, other_kinds(rule)),
                }
            }
            None => Question {
                text: "Is this your run? Compare the diagram with your lines.".to_owned(),
                ..Question::default()
            },
        })
    }

    /// Nothing about the reading itself is strange.
    fn is_ordinary(&self) -> bool {
        let (features, matching) = (&self.trial.scored.features, &self.explained.matching);
        let is_edited = self.proposal.is_none();
        let odd_words = features.sum(&[Feature::KindContradicts, Feature::SlotMisnamed]);
        let has_messages = !matching.links.is_empty() || !matching.unsent.is_empty();
        (odd_words == 0 || is_edited)
            && features.sum(&[Feature::Contradiction, Feature::Stray, Feature::SelfAddressed]) == 0
            && (features[Feature::Solitary] == 0 || !matching.unsent.is_empty())
            && (has_messages || self.is_all_worded())
            && !self.proposal.is_some_and(|it| it.has_rival)
            && self
                .open_rules()
                .all(|rule| self.trial.words[rule].agrees || self.is_borne_out(rule))
    }

    fn is_all_worded(&self) -> bool {
        self.open_rules().all(|rule| self.trial.words[rule].agrees)
    }

    /// Lines that send or receive in unknown words must show it once: by a name, a stamp or a jump.
    fn is_borne_out(&self, rule: usize) -> bool {
        let run = &self.trial.scored.applied.run;
        let (mut last, paces) = (vec![0; run.processes.len()], run.paces());
        let jumps = run.events.iter().map(|it| {
            it.clocks.size()
                > std::mem::replace(&mut last[it.row], it.clocks.size()) + paces[it.row].step
        });
        let jumps: Vec<bool> = jumps.collect();
        let is_its = |event: usize| self.trial.rule_of(run.events[event].record) == Some(rule);
        let mut links =
            self.explained.matching.links.iter().filter(|it| is_its(it.send) || is_its(it.receive));
        let kind = self.trial.reading.rules[rule].kind;
        !kind.sends() && kind != Kind::Receive
            || links.any(|link| link.tie < Tie::Fifo || jumps[link.receive])
    }

    fn is_believed(&self, explanation: &Explanation) -> bool {
        let (scored, matching) = (&self.trial.scored, &self.explained.matching);
        let (features, events) = (&scored.features, scored.applied.run.events.len());
        let is_clock_named = explanation.has_vectors || scored.called != Sense::None;
        let by_words = matching.links.iter().filter(|link| link.tie <= Tie::Fifo).count();
        let is_by_words = by_words == matching.links.len() && by_words > 0;
        let is_message = |rule: &usize| {
            !matches!(self.trial.reading.rules[*rule].kind, Kind::Local | Kind::Event)
        };
        let is_worded =
            self.open_rules().filter(is_message).all(|rule| self.trial.words[rule].agrees)
                && !self.explained.evidence.is_from_clocks;
        let is_told = is_worded && (is_clock_named || is_by_words) && matching.unsent.is_empty();
        let convention = explanation.convention;
        match &explanation.finding {
            Finding::Valid if convention.ticks == Ticks::AlsoUnprinted => {
                is_told && is_clock_named && is_by_words
            }
            Finding::Valid if convention.merge == Merge::OnArrival => is_told && is_by_words,
            Finding::Valid | Finding::CountsSends => 2 * explanation.printed >= events || is_worded,
            Finding::Mistakes(mistakes) => {
                let run = &scored.applied.run;
                let addressed = matching.links.iter().filter(|it| {
                    it.tie <= Tie::Fifo
                        || run.events[it.send]
                            .end()
                            .peer
                            .or(run.events[it.receive].end().peer)
                            .is_some()
                });
                let has_guesses = matching.links.iter().any(|link| link.is_guess);
                let times = if has_guesses { MIN_SHOWN_BY_CLOCKS } else { 2 };
                let is_shown = is_by_words
                    || 3 * addressed.count() > matching.links.len()
                        && explanation.misses.len() >= times;
                let is_about_unworded =
                    mistakes[0].ticks == Ticks::NotLocalEvents && !self.is_all_worded();
                is_told
                    && is_shown
                    && !mistakes[0].only_skips_values()
                    && !is_about_unworded
                    && features[Feature::Unclocked] == 0
            }
            // One slip in an output of which every line is understood.
            Finding::Unexplained => {
                let is_whole = scored.applied.uses.iter().all(|it| *it != Use::LeftOut)
                    && self.is_all_worded();
                is_told
                    && is_by_words
                    && is_whole
                    && explanation.misses.len() <= 2
                    && explanation.printed >= 3 * explanation.misses.len()
                    && features[Feature::Unclocked] == 0
            }
            Finding::Skips | Finding::Mostly(..) => false,
        }
    }

    /// The rules of events that have lines, and have not been asked about.
    fn open_rules(&self) -> impl Iterator<Item = usize> {
        let rules = self.trial.reading.rules.iter().enumerate();
        let is_open = |it: &(usize, &Rule)| {
            it.1.kind.is_event()
                && !self.answered.contains(&subject(it.1))
                && self.trial.first_of(it.0).is_some()
        };
        rules.filter(is_open).map(|it| it.0)
    }

    fn first_miss(&self, explanation: &Explanation) -> Option<usize> {
        Some(
            self.trial
                .scored
                .applied
                .run
                .events
                .get(explanation.misses.first()?.event.slot())?
                .record,
        )
    }

    fn earliest(&self) -> Vec<Record<'static>> {
        let places = propose::earliest(&self.trial.scored.applied, MAX_TRIED_EVENTS);
        places.into_iter().map(|place| self.desk.records[place].clone().into_owned()).collect()
    }

    fn quoted(&self, record: usize) -> QuotedLine {
        let Record { file, line, text, .. } = &self.desk.records[record];
        QuotedLine {
            file: self.desk.files[*file].name.to_string(),
            number: *line,
            text: shortened(text, 300),
        }
    }

    /// Each option is an answer's label, and the rule that it leads to.
    fn ask(&self, text: &str, record: usize, options: Vec<(&str, Rule)>) -> Question {
        let records = self.earliest();
        let mut desk = Desk::new(self.desk.files, &records, self.desk.lexicon);
        let (subject, line) =
            options.first().map_or((String::new(), 0), |it| (subject(&it.1), it.1.line));
        let mut answers: Vec<Answer> = options
            .iter()
            .map(|(label, rule)| Answer {
                label: (*label).to_owned(),
                reading: edit::with_rule(self.text, rule),
            })
            .collect();
        answers.sort_by_cached_key(|answer| {
            let trial =
                Reading::parse(&answer.reading).and_then(|reading| desk.try_reading(reading));
            std::cmp::Reverse(trial.map_or(i64::MIN, |it| it.scored.score()))
        });
        answers.truncate(MAX_ANSWERS);
        Question {
            text: text.to_owned(),
            line: Some(self.quoted(record)),
            rule: Some(line).filter(|&it| it > 0),
            answers,
            subject,
        }
    }
}

/// It stays the same whatever is answered.
fn subject(rule: &Rule) -> String {
    Slot::ALL
        .iter()
        .fold(rule.pattern.clone(), |pattern, &slot| pattern.with_slot(slot, Slot::Anything))
        .to_string()
}

/// The rule itself comes first.
fn other_kinds(rule: &Rule) -> Vec<(&'static str, Rule)> {
    let others = [Kind::Local, Kind::Send, Kind::Broadcast, Kind::Receive, Kind::Skip]
        .into_iter()
        .filter(|&it| it != rule.kind);
    [rule.kind]
        .into_iter()
        .chain(others)
        .map(|kind| (kind.label(), Rule { kind, ..rule.clone() }))
        .collect()
}

/// For a rule with a clock of its own or only a stamp. The rule itself comes first.
fn other_values(rule: &Rule) -> Vec<(&'static str, Rule)> {
    let slots = rule.pattern.slots();
    let Some(own) =
        [Slot::Clock, Slot::Before, Slot::Stamp].into_iter().find(|it| slots.contains(it))
    else {
        return Vec::new();
    };
    let is_free =
        |it: &Slot| !slots.contains(it) && (*it != Slot::Stamp || rule.kind == Kind::Receive);
    let others = [Slot::Clock, Slot::Stamp, Slot::Before].into_iter().filter(is_free);
    [own]
        .into_iter()
        .chain(others)
        .map(|slot| {
            (slot.label(), Rule { pattern: rule.pattern.with_slot(own, slot), ..rule.clone() })
        })
        .collect()
}
