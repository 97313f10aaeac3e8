//! What the user is told about how a sequence diagram was read.
//!
//! A space-time diagram shows one run, so it cannot express everything in a sequence diagram. The notes
//! collect the statements that were not understood, those that were left out, and one remark on each
//! topic where the meaning has changed.

use crate::diagram::words::listed;
use crate::document::error::cited;

const MAX_NAMED: usize = 4;

#[derive(Default)]
pub struct Notes {
    unknown: Statements,
    left_out: Statements,
    remarks: Vec<(Topic, String)>,
}

/// What a remark is about. Only the first remark on each topic is kept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Conditional,
    Alternatives,
    OneBranch,
    Shared,
    Relaying,
    Cross,
    Activation,
    TwoHeads,
    Outside,
    Preprocessor,
    SameName,
}

/// The first few statements, quoted with their line numbers, and the number of the others.
#[derive(Default)]
struct Statements(Vec<String>, usize);

impl Statements {
    fn push(&mut self, statement: &str, line: usize) {
        if self.0.len() < MAX_NAMED {
            self.0.push(format!("{} (line {line})", cited(statement)));
        } else {
            self.1 += 1;
        }
    }

    fn spelled(mut self) -> Option<String> {
        self.0.extend((self.1 > 0).then(|| format!("{} more", self.1)));
        let named: Vec<&str> = self.0.iter().map(String::as_str).collect();
        (!named.is_empty()).then(|| listed(&named, named.len()))
    }
}

impl Notes {
    /// Records a statement that is understood, but cannot be shown in a space-time diagram.
    pub fn leave_out(&mut self, statement: &str, line: usize) {
        self.left_out.push(statement, line);
    }

    pub fn record_unknown(&mut self, statement: &str, line: usize) {
        self.unknown.push(statement, line);
    }

    pub fn skip_two_heads(&mut self, statement: &str, line: usize) {
        self.leave_out(statement, line);
        let remark = "An arrow with two heads is left out, since it does not say who sent first.";
        self.remark(Topic::TwoHeads, remark);
    }

    pub fn skip_activation(&mut self) {
        self.remark(Topic::Activation, "Activations are not drawn.");
    }

    pub fn remark(&mut self, topic: Topic, remark: &str) {
        if self.remarks.iter().all(|(other, _)| *other != topic) {
            self.remarks.push((topic, remark.into()));
        }
    }

    pub fn has_unknown(&self) -> bool {
        !self.unknown.0.is_empty()
    }

    /// The statements that were not understood, as a list for a sentence.
    pub fn unknown(self) -> Option<String> {
        self.unknown.spelled()
    }

    /// Those that can affect a clock come first.
    pub fn sentences(self, language: &str) -> impl Iterator<Item = String> {
        let unknown =
            self.unknown.spelled().map(|it| format!("Not understood, and so left out: {it}."));
        let left_out =
            self.left_out.spelled().map(|it| format!("Left out of the {language} text: {it}."));
        unknown
            .into_iter()
            .chain(self.remarks.into_iter().map(|(_, remark)| remark))
            .chain(left_out)
    }
}
