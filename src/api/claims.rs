//! The verdict on timestamps that somebody gave.

use std::fmt;

use super::diagram::Diagram;
use crate::claims::Check;
use crate::claims::{Outcome, Question, Verdict};
use crate::diagram::words::counted;

/// The verdict on a diagram's claimed timestamps. It prints as the page's report.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClaimReport {
    first_wrong: Option<String>,
    is_unsure: bool,
    is_valid_clock: bool,
    text: String,
}

impl ClaimReport {
    /// Whether every claim is its event's timestamp. In a program's output, a clock may follow any valid
    /// convention.
    pub fn is_right(&self) -> bool {
        self.first_wrong.is_none() && !self.is_unsure
    }

    /// Whether there is no verdict, because it is not sure how a program's output is to be read or
    /// some of it is missing. The report then says why, and [`Diagram::reading`] is the best guess.
    pub fn is_unsure(&self) -> bool {
        self.is_unsure
    }

    /// Whether the claims work as a clock, even if they follow another convention than the diagram's.
    pub fn is_valid_clock(&self) -> bool {
        self.is_valid_clock
    }

    /// The name of the first event whose claim is not its timestamp.
    pub fn first_wrong(&self) -> Option<&str> {
        self.first_wrong.as_deref()
    }
}

impl fmt::Display for ClaimReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Diagram {
    /// Checks the Lamport times and vectors that events claim. `None` if none claims any, so that
    /// saying nothing is not taken for being right.
    ///
    /// ```
    /// let diagram = lightcone::Diagram::open("P1: a=1 b=2 \n P2: c=2 \n b -> c")?;
    /// let report = diagram.check_claims().unwrap();
    /// assert_eq!((report.is_right(), report.first_wrong()), (false, Some("c")));
    /// assert!(report.to_string().contains("no tick on receive"));
    /// # Ok::<(), lightcone::Error>(())
    /// ```
    pub fn check_claims(&self) -> Option<ClaimReport> {
        let diagram = self.timeline().diagram();
        if let Some(evidence) = self.document().evidence() {
            let verdict = Verdict::of(diagram, evidence)?;
            let first = verdict.first.filter(|_| verdict.outcome == Outcome::Wrong);
            let asked = evidence.question.iter().map(Question::details);
            return Some(ClaimReport {
                first_wrong: first.map(|id| diagram.name(id).to_string()),
                is_unsure: verdict.outcome == Outcome::Unsure,
                is_valid_clock: verdict.is_valid_clock,
                text: [verdict.text()].into_iter().chain(asked).collect(),
            });
        }
        let checks = Check::all(self.timeline());
        let firsts = checks.iter().filter_map(|check| Some(&check.first.as_ref()?.event));
        let sentences: Vec<String> = checks.iter().flat_map(|it| it.sentences(diagram)).collect();
        (!checks.is_empty()).then(|| ClaimReport {
            first_wrong: firsts
                .min_by_key(|&&id| diagram.time(id))
                .map(|&id| diagram.name(id).to_string()),
            is_unsure: false,
            is_valid_clock: !checks.iter().any(Check::is_broken),
            text: sentences.join("\n"),
        })
    }
}

impl Diagram {
    /// Checks a log whose clocks are dictionaries, as the page's Log tab does. Those clocks give its
    /// messages, so they can only be found to fit together or not. `None` if it is no such log.
    ///
    /// ```
    /// let log = lightcone::Diagram::open("ann {\"ann\":1} one\nann {\"ann\":2} two")?;
    /// assert!(log.check_log().unwrap().is_right());
    /// # Ok::<(), lightcone::Error>(())
    /// ```
    pub fn check_log(&self) -> Option<ClaimReport> {
        let report = self.document().log().filter(|report| report.printed.is_none())?;
        let diagram = self.timeline().diagram();
        let gap = diagram.events_by_time().iter().find(|&&id| diagram.event(id).is_placeholder());
        let (first_wrong, text) = match (report.problems.first(), gap) {
            (Some(first), _) => {
                let lines = report
                    .problems
                    .iter()
                    .map(|it| format!("\n{}, line {}: {}", it.file, it.line, it.text));
                let count = counted(report.problem_count as usize, "faulty clock");
                (Some(first.event.clone()), count + &lines.collect::<String>())
            }
            (None, Some(&gap)) => {
                let text = "The clocks count events that are missing from the log, so not all clocks \
                     can be checked.";
                (Some(diagram.name(gap).to_string()), text.into())
            }
            (None, None) => (None, "No faulty clock: the logged vectors all fit together.".into()),
        };
        Some(ClaimReport {
            first_wrong,
            is_unsure: false,
            is_valid_clock: report.problem_count == 0,
            text,
        })
    }
}
