//! What reading a log found, beside the diagram.

use serde::{Deserialize, Serialize};

use crate::claims::Evidence;
use crate::diagram::words::{counted, grouped};

/// No list in a report grows past this, however bad the log.
pub const MAX_LISTED: usize = 100;

/// Stored in documents, so fields may be added but never renamed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Report {
    /// How the records were laid out, as a sentence.
    pub recognised: String,
    /// What was assumed or is missing, a sentence each.
    pub notes: Vec<String>,
    /// Lines that are neither blank nor part of a record.
    pub skipped_count: u32,
    /// The first runs of those lines.
    pub skipped: Vec<SkippedLines>,
    pub problem_count: u32,
    /// The first of them.
    pub problems: Vec<ClockProblem>,
    /// Present if it was read as a program's output, whose clocks are claims.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub printed: Option<Evidence>,
}

/// Lines are counted from 1, and `last` is included.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SkippedLines {
    pub file: String,
    pub first: u32,
    pub last: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ClockProblem {
    pub file: String,
    pub line: u32,
    /// The name of the event to show for it. Empty if there is none.
    pub event: String,
    /// What is wrong, and what was done about it.
    pub text: String,
}

impl Report {
    /// The notes, and then the lines that were skipped.
    pub fn sentences(&self) -> impl Iterator<Item = String> {
        self.notes.iter().cloned().chain(self.skipped_sentence())
    }

    /// Lines must come in order.
    pub fn skip(&mut self, file: &str, line: u32) {
        self.skipped_count += 1;
        if let Some(run) =
            self.skipped.last_mut().filter(|run| run.file == file && run.last + 1 >= line)
        {
            run.last = line;
        } else if self.skipped.len() < MAX_LISTED {
            self.skipped.push(SkippedLines { file: file.into(), first: line, last: line });
        }
    }

    /// `Skipped 4 lines outside any record: “a.log” line 1–3, 9.`
    pub fn skipped_sentence(&self) -> Option<String> {
        const MAX_SPELLED: usize = 12;
        if self.skipped_count == 0 {
            return None;
        }
        let lines = counted(self.skipped_count as usize, "line");
        let why = if self.printed.is_some() { "with no event" } else { "outside any record" };
        let mut text = format!("Skipped {lines} {why}");
        let (mut file, mut left) = (None, self.skipped_count);
        for run in self.skipped.iter().take(MAX_SPELLED) {
            text += &match file.replace(&run.file) {
                None if run.file.is_empty() => format!(": line {}", run.first),
                None => format!(": “{}” line {}", run.file, run.first),
                Some(same) if *same == run.file => format!(", {}", run.first),
                Some(_) => format!("; “{}” line {}", run.file, run.first),
            };
            if run.last > run.first {
                text += &format!("–{}", run.last);
            }
            left = left.saturating_sub(run.last.saturating_sub(run.first).saturating_add(1));
        }
        if left > 0 {
            text += &format!(" and {} more", grouped(left.into()));
        }
        Some(text + ".")
    }
}
