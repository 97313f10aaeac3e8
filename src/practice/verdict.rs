//! The one answer to “are my program’s clocks right?”, in terms of the lines that it printed.

use serde::{Deserialize, Serialize};

use super::diagnosis::explanation;
use super::{Check, Kind};
use crate::diagram::words::{counted, grouped, shortened};
use crate::diagram::{Diagram, EventId, ReceiveRule};

/// How far the messages of a program's output can be trusted. It is stored in documents, so fields
/// may be added but never renamed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Evidence {
    /// How sends were matched with receives, a sentence each.
    pub matching: Vec<String>,
    /// The messages came from the very clocks that are being checked.
    pub is_from_clocks: bool,
    /// The first receives that no send fits.
    pub unsent: Vec<Unsent>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Unsent {
    pub event: String,
    pub why: String,
    /// Only its clock says that it receives, so no run can give that clock.
    pub is_impossible: bool,
}

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    Right,
    /// Right under another receive rule.
    OtherRule(ReceiveRule),
    /// A receive has no send, so what follows from it cannot be checked.
    Incomplete,
    Wrong,
    Impossible,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub standing: Standing,
    pub headline: String,
    pub sentences: Vec<String>,
    /// The event of the first line to look at.
    pub first: Option<EventId>,
}

impl Verdict {
    /// `None` if no clock was printed.
    pub fn of(diagram: &Diagram, checks: &[Check], evidence: &Evidence) -> Option<Self> {
        let mut verdicts: Vec<Self> =
            checks.iter().map(|check| Self::of_check(diagram, check, evidence)).collect();
        let worst = (0..verdicts.len()).rev().max_by_key(|&at| verdicts[at].standing)?;
        let mut verdict = verdicts.remove(worst);
        let others = verdicts.into_iter().flat_map(|other| other.sentences.into_iter().take(2));
        let others: Vec<String> = others.filter(|it| !verdict.sentences.contains(it)).collect();
        verdict.sentences.extend(others);
        if verdict.standing == Standing::Right && evidence.is_from_clocks {
            verdict.headline = "Some run gives these clocks".to_owned();
            verdict.sentences.push("The lines do not say who sent what to whom, so the messages were worked out from the clocks. A mistake that looks like another run would go unseen.".to_owned());
        }
        let guesses = diagram.guesses().len();
        if guesses > 0 && verdict.standing != Standing::Right {
            verdict.sentences.push(format!(
                "This rests on {}, which the diagram marks.",
                counted(guesses, "guessed message")
            ));
        }
        Some(verdict)
    }

    fn of_check(diagram: &Diagram, check: &Check, evidence: &Evidence) -> Self {
        let noun = if check.kind == Kind::Lamport { "Lamport time" } else { "vector" };
        let right = |more: Option<String>| {
            let claims = counted(check.claimed, noun);
            let all = match check.claimed {
                _ if evidence.is_from_clocks => {
                    format!("The run that is drawn gives {claims} as printed.")
                }
                1 => format!("The {noun} is right."),
                _ => format!("All {claims} are right."),
            };
            Self {
                standing: Standing::Right,
                headline: "The clocks are right".into(),
                sentences: [all].into_iter().chain(more).collect(),
                first: None,
            }
        };
        let Some(first) = &check.first else {
            return right(paces(diagram).filter(|_| check.kind == Kind::Lamport));
        };
        if let Some(offset) = check.offset.filter(|&offset| offset < 0) {
            return right(Some(format!(
                "The program counts from {} less than the diagram does, which is no mistake.",
                grouped(offset.unsigned_abs())
            )));
        } else if check.counts_otherwise {
            return right(Some("The entries have a start or a step of their own, which is no mistake. The diagram counts by 1 from 0.".into()));
        }
        let (event, claim) = (first.event, check.claim(diagram, first.event).unwrap_or_default());
        let printed = format!("{} prints {claim}.", place(diagram, event));
        let verdict = |standing, headline: &str, sentences| Self {
            standing,
            headline: capitalised(headline),
            sentences,
            first: Some(event),
        };
        let unsent = evidence
            .unsent
            .iter()
            .find(|it| it.event == **diagram.name(event) && diagram.incoming(event).is_empty());
        match unsent {
            Some(Unsent { why, is_impossible: true, .. }) => {
                return verdict(
                    Standing::Impossible,
                    "no run gives these clocks",
                    vec![format!("{printed} {why}")],
                );
            }
            Some(Unsent { why, .. }) => {
                return verdict(
                    Standing::Incomplete,
                    "a receive has no send",
                    vec![
                        format!("{printed} {why}"),
                        "The clocks that follow from it cannot be checked.".into(),
                    ],
                );
            }
            None => {}
        }
        let wrong = format!("{printed} It should be {}.", first.working);
        let count = check.differing.len();
        let all = if count == 1 {
            "it".to_owned()
        } else {
            format!("all {} that differ", counted(count, noun))
        };
        if let Some(&rule) = check.rules.first() {
            let formula = rule.formula("own", &["stamp".to_owned()], "step");
            let why = format!(
                "The {} rule explains {all}: a receive takes {formula}. That is a valid clock, so see which rule your course uses.",
                rule.slug()
            );
            return verdict(
                Standing::OtherRule(rule),
                "a valid clock, with another receive rule",
                vec![wrong, why],
            );
        } else if let Some(habit) = check.habit {
            let rival = habit.rival.map_or(String::new(), |deed| format!(", or else {deed}"));
            let why =
                format!("That one mistake explains {all}: the program {}{rival}.", habit.deed);
            return verdict(Standing::Wrong, &habit.mistake.name(true), vec![wrong, why]);
        }
        let mut sentences = vec![wrong];
        sentences.extend(first.entry.clone());
        sentences.extend(explanation(&first.mistakes, !diagram.incoming(event).is_empty()));
        sentences.extend((count > 1).then(|| format!("{} of {} differ. No one usual mistake explains them all, and later ones may only follow from the first.", grouped(count as u64), counted(check.claimed, noun))));
        sentences.extend((!check.is_broken()).then(|| "They still rise along every chain of events. If the program has events that it does not print, they may be right.".to_owned()));
        verdict(Standing::Wrong, &format!("a wrong {noun}"), sentences)
    }

    /// As plain text, to copy.
    pub fn text(&self) -> String {
        format!("{}\n{}", self.headline, self.sentences.join("\n"))
    }
}

/// `Line 2 of vm1.log`, or for a paste `Line 2`.
fn place(diagram: &Diagram, event: EventId) -> String {
    match &diagram.event(event).origin {
        Some(origin) if origin.file.is_empty() => format!("Line {}", grouped(origin.line.into())),
        Some(origin) => {
            format!("Line {} of {}", grouped(origin.line.into()), shortened(&origin.file, 60))
        }
        None => format!("“{}”", shortened(diagram.name(event), 40)),
    }
}

/// The steps and starts that were recognised, where they are not the usual ones.
fn paces(diagram: &Diagram) -> Option<String> {
    let processes =
        diagram.processes().iter().map(|&id| diagram.process(id)).filter(|it| it.pace().is_some());
    let pace = |it: &crate::diagram::Process| {
        format!("{} starts at {} and adds {}", shortened(&it.name, 24), it.start, it.step)
    };
    let paces: Vec<String> = processes.take(6).map(pace).collect();
    (!paces.is_empty()).then(|| format!("{}, which is no mistake.", paces.join("; ")))
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}
