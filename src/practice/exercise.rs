//! What a document stores when its answers are hidden.

use serde::{Deserialize, Serialize};

/// Stored beside a diagram, whose answers are hidden for as long as it is there.
///
/// It holds no ids. Questions are drawn afresh from the seed and the diagram, and each answer is
/// filed under its question's key. [`Exercise::refiled`] keeps it with its events through a change.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exercise {
    seed: u32,
    /// A [`Difficulty`]'s slug.
    difficulty: String,
    /// The slugs of the [`Kind`]s to ask, with spaces between.
    ask: String,
    /// Each question's key, and what was typed for it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    answers: Vec<(String, String)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Difficulty {
    Easy,
    #[default]
    Medium,
    Hard,
}

impl Difficulty {
    pub const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Hard];

    pub fn slug(self) -> &'static str {
        ["easy", "medium", "hard"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Easy", "Medium", "Hard"][self as usize]
    }

    pub fn from_slug(slug: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|difficulty| difficulty.slug().eq_ignore_ascii_case(slug))
    }
}

/// A kind of question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Lamport,
    Vector,
    Relation,
    Concurrent,
    Cut,
}

impl Kind {
    pub const ALL: [Self; 5] =
        [Self::Lamport, Self::Vector, Self::Relation, Self::Concurrent, Self::Cut];

    pub fn slug(self) -> &'static str {
        ["lamport", "vector", "relation", "concurrent", "cut"][self as usize]
    }

    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn label(self) -> &'static str {
        ["Lamport times", "Vectors", "Pairs", "Concurrent events", "Cuts"][self as usize]
    }
}

impl Exercise {
    pub fn new(seed: u32, difficulty: Difficulty, kinds: &[Kind]) -> Self {
        let difficulty = difficulty.slug().to_owned();
        let mut exercise = Self { seed, difficulty, ask: String::new(), answers: Vec::new() };
        exercise.set_kinds(kinds);
        exercise
    }

    pub fn seed(&self) -> u32 {
        self.seed
    }

    pub fn difficulty(&self) -> Difficulty {
        Difficulty::from_slug(&self.difficulty).unwrap_or_default()
    }

    pub fn asks(&self, kind: Kind) -> bool {
        self.ask.split(' ').any(|slug| slug == kind.slug())
    }

    /// The questions of the kinds that stay, and all typed answers, are kept.
    pub fn set_kinds(&mut self, kinds: &[Kind]) {
        let slugs: Vec<&str> = kinds.iter().map(|kind| kind.slug()).collect();
        self.ask = slugs.join(" ");
    }

    /// What was typed for the question with this key. Empty if nothing was.
    pub fn answer(&self, key: &str) -> &str {
        self.answers.iter().find(|answer| answer.0 == key).map_or("", |answer| &answer.1)
    }

    /// An empty text removes the answer.
    pub fn set_answer(&mut self, key: &str, typed: &str) {
        self.answers.retain(|answer| answer.0 != key);
        if !typed.is_empty() {
            self.answers.push((key.to_owned(), typed.to_owned()));
        }
    }

    /// Each key, and what was typed for it.
    pub fn answers(&self) -> &[(String, String)] {
        &self.answers
    }

    /// Whether both put the same questions to a diagram, of the kinds that they share.
    pub fn is_same_paper(&self, other: &Self) -> bool {
        (self.seed, self.difficulty()) == (other.seed, other.difficulty())
    }

    pub fn has_answers(&self) -> bool {
        !self.answers.is_empty()
    }

    /// The same questions with nothing filled in, to share or to start again.
    pub fn without_answers(&self) -> Self {
        Self { answers: Vec::new(), ..self.clone() }
    }
}
