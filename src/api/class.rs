//! Marks what a class has handed in.

use crate::document::class::{Class as Marked, Script};
use crate::export::scores;
use crate::import::hand_ins;

/// Students' hand-ins, marked afresh from their answers. Nothing shows that a student worked alone.
///
/// ```
/// let hand_in = r#"{"format":"lightcone","version":1,
///     "processes":[{"name":"P"}], "events":[{"name":"a","process":0}],
///     "exercise":{"seed":1,"difficulty":"easy","ask":"lamport","student":"Ann",
///                 "answers":[["lamport|a","1"]]}}"#;
/// let class = lightcone::Class::mark(&[("ann.json", hand_in)]);
/// let score = class.scores().next().unwrap();
/// assert_eq!((score.student(), score.right(), score.questions()), ("Ann", 1, 1));
/// ```
#[derive(Clone, Debug)]
pub struct Class(Marked);

/// One student's result, from [`Class::scores`].
#[derive(Clone, Copy, Debug)]
pub struct Score<'a>(&'a Script);

impl Class {
    /// Each file is its name and its bytes. It is one hand-in, or a text with a link to each of many.
    pub fn mark(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Self {
        let files: Vec<_> =
            files.iter().map(|(name, bytes)| (name.as_ref().into(), bytes.as_ref())).collect();
        let mut class = Marked::default();
        hand_ins::add(&mut class, &files);
        Self(class)
    }

    /// In the order of the files.
    pub fn scores(&self) -> impl Iterator<Item = Score<'_>> {
        self.0.scripts.iter().map(Score)
    }

    /// The name of each mistake and how many hand-ins have it, the commonest first.
    pub fn common_mistakes(&self) -> Vec<(&str, usize)> {
        self.0.common_mistakes()
    }

    /// A sentence on each file or link that was not marked. Show these to your user.
    pub fn problems(&self) -> &[String] {
        &self.0.problems
    }

    /// The table that the page exports.
    pub fn to_csv(&self) -> String {
        scores::csv(&self.0)
    }
}

impl<'a> Score<'a> {
    /// As the student typed it.
    pub fn student(self) -> &'a str {
        &self.0.student
    }

    /// Its title, with a number where different exercises share that.
    pub fn exercise(self) -> &'a str {
        &self.0.exercise
    }

    /// How many answers are right.
    pub fn right(self) -> usize {
        self.0.tally.right
    }

    /// How many answers are wrong only because of an earlier slip.
    pub fn follow_on(self) -> usize {
        self.0.tally.follow_on
    }

    /// How many questions there are.
    pub fn questions(self) -> usize {
        self.0.questions()
    }
}
