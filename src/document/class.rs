//! What a class has handed in, marked afresh from each student's answers.

use super::Document;
use crate::clocks::Timeline;
use crate::diagram::Text;
use crate::diagram::sorting::sort_by_number;
use crate::diagram::words::counted;
use crate::practice::{Outcome, Sheet, tally};

#[derive(Clone, Debug, Default)]
pub struct Class {
    /// In the order in which they were opened.
    pub scripts: Vec<Script>,
    /// A sentence on each file or link that is not among them.
    pub problems: Vec<String>,
    /// Each different exercise, and its title.
    papers: Vec<(String, Text)>,
}

/// One student's answers.
#[derive(Clone, Debug)]
pub struct Script {
    pub student: String,
    /// Its title, with a number where several exercises share that.
    pub exercise: String,
    /// Right, mistakes, following from a slip, not answered.
    pub tally: [usize; 4],
    /// The name of each kind of mistake that was made.
    pub mistakes: Vec<String>,
    pub document: Document,
    paper: usize,
}

impl Class {
    /// `source` names the file or the link, and stands in for a name that is missing.
    pub fn add(&mut self, source: &str, document: Document) {
        let paper = document.paper().zip(document.paper_text());
        let Some((exercise, text)) =
            paper.filter(|it| it.0.has_answers() || !it.0.student().is_empty())
        else {
            return self
                .problems
                .push(format!("{source} holds no student’s answers. Those come from Hand in."));
        };
        let student =
            Some(exercise.student()).filter(|name| !name.is_empty()).unwrap_or(source).to_owned();
        let paper = self.papers.iter().position(|known| known.0 == text).unwrap_or_else(|| {
            self.papers.push((text, document.title.clone()));
            self.papers.len() - 1
        });
        let is_same = |other: &Script| {
            (&other.student, other.paper, other.document.paper())
                == (&student, paper, Some(exercise))
        };
        if self.scripts.iter().any(is_same) {
            return self.problems.push(format!("{source} repeats what {student} handed in."));
        }

        let timeline = Timeline::of(document.diagram.clone());
        let marks = Sheet::of(&timeline, exercise).marks(&timeline, exercise);
        let mut mistakes = Vec::new();
        for mark in &marks {
            if let Outcome::Wrong(likeliest) = &mark.outcome {
                mistakes.extend(
                    likeliest.first().map(|it| it.name(false)).filter(|it| !mistakes.contains(it)),
                );
            }
        }
        let title = if document.title.is_empty() { "Untitled" } else { &document.title };
        let exercise = match self.papers[..paper].iter().filter(|it| it.1 == document.title).count()
        {
            0 => title.to_owned(),
            others => format!("{title} (version {})", others + 1),
        };
        self.scripts.push(Script {
            student,
            exercise,
            tally: tally(&marks),
            mistakes,
            document,
            paper,
        });
    }

    /// Each with the number of scripts that have it, the commonest first.
    pub fn common_mistakes(&self) -> Vec<(&str, usize)> {
        let mut counts: Vec<(&str, usize)> = Vec::new();
        for mistake in self.scripts.iter().flat_map(|script| &script.mistakes) {
            match counts.iter_mut().find(|count| count.0 == mistake) {
                Some(count) => count.1 += 1,
                None => counts.push((mistake, 1)),
            }
        }
        sort_by_number(&mut counts, |count| !(count.1 as u64));
        counts
    }

    /// `12 hand-ins, 64% right.`, and a warning if they are not all of one exercise.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn summary(&self) -> String {
        let right: usize = self.scripts.iter().map(|script| script.tally[0]).sum();
        let all: usize = self.scripts.iter().map(Script::questions).sum();
        let percent = (200 * right + all) / (2 * all).max(1);
        let mut summary = format!("{}, {percent}% right.", counted(self.scripts.len(), "hand-in"));
        if self.papers.len() > 1 {
            summary += &format!(" They are of {} different exercises.", self.papers.len());
        }
        summary
    }
}

impl Script {
    pub fn questions(&self) -> usize {
        self.tally.iter().sum()
    }
}
