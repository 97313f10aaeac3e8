//! Finds how to read a text line by line: its spelling of vectors, its processes, and each shape.

use rustc_hash::{FxHashMap, FxHashSet};

use super::apply::{Owner, Plan};
use super::evidence;
use super::lines::Line;
use super::naming::{self, Naming};
use super::refine::refine;
use super::rules::{Rule, Slot};
use super::sample::sample;
use super::shapes::{self, Shapes};
use super::tokens::{self, Class, Name};
use super::trial::Trial;
use super::vectors::{Spelling, bare_runs};
use super::words::{Sense, Words};
use crate::import::reader::TextFile;
use crate::import::reading::{Correction, Kind, Reading, Role};

/// Every guess is tried on this many lines, and the best few are refined on more.
const FIRST_SAMPLE: usize = 90;
const SAMPLE: usize = 240;
const NAMED_SAMPLE: usize = 300;
const FINALISTS: usize = 3;
/// More shapes than this come of what the messages say.
const MOST_SHAPES: usize = 40;

/// The text as it is to be read.
pub struct Choice<'a> {
    pub lines: Vec<Line<'a>>,
    pub shapes: Shapes,
    pub naming: Naming,
    pub files: Vec<Name>,
    pub owner: Owner,
    /// By shape.
    pub readings: Vec<Reading>,
}

impl Choice<'_> {
    pub fn plan(&self) -> Plan<'_> {
        Plan {
            lines: &self.lines,
            shapes: &self.shapes,
            naming: &self.naming,
            files: &self.files,
            owner: self.owner,
        }
    }
}

#[derive(Clone)]
struct Guess {
    spelling: Spelling,
    naming: Naming,
    owner: Owner,
    rule: Rule,
}

struct Search<'a> {
    words: &'a Words,
    files: &'a [(Name, String)],
    corrections: &'a [Correction],
}

pub fn choose<'a>(
    lines: Vec<Line<'a>>,
    words: &Words,
    files: &[(Name, String)],
    corrections: &[Correction],
) -> Choice<'a> {
    let search = Search { words, files, corrections };
    let sample = sample(&lines, SAMPLE);
    let mut guesses = search.guesses(&sample, &lines);
    guesses.sort_by_key(|guess| -guess.0);
    let mut finalists: Vec<Guess> = Vec::new();
    for (_, guess) in guesses {
        let is_alike = |other: &Guess| {
            (&other.naming, other.owner, other.spelling)
                == (&guess.naming, guess.owner, guess.spelling)
        };
        if finalists.len() < FINALISTS && finalists.iter().filter(|it| is_alike(it)).count() < 2 {
            finalists.push(guess);
        }
    }
    let refined = finalists.into_iter().map(|guess| {
        let mut choice = search.first_reading(sample.clone(), &guess);
        let mut readings = std::mem::take(&mut choice.readings);
        refine(choice.plan(), guess.rule, &mut readings);
        evidence::complete(choice.plan(), &mut readings);
        (
            Trial::of(choice.plan(), &readings).score_with_messages(),
            Choice { readings, ..choice },
            guess,
        )
    });
    let refined: Vec<(i64, Choice, Guess)> = refined.collect();
    let (_, mut tried, guess) =
        refined.into_iter().rev().max_by_key(|it| it.0).expect("there is always a guess");
    let readings = std::mem::take(&mut tried.readings);
    if lines.len() == sample.len() {
        return Choice { readings, ..tried };
    }
    // Each shape of the whole text reads as its lines in the sample did.
    let mut whole = search.first_reading(lines, &guess);
    for (line, &shape) in tried.lines.iter().zip(&tried.shapes.of_line) {
        let place = whole
            .lines
            .partition_point(|other| (other.file, other.number) < (line.file, line.number));
        let same =
            (place..whole.lines.len()).take(64).find(|&at| whole.lines[at].text == line.text);
        let reading = same.map(|at| &mut whole.readings[whole.shapes.of_line[at]]);
        if let Some(reading) = reading.filter(|it| it.roles.len() == readings[shape].roles.len()) {
            reading.clone_from(&readings[shape]);
        }
    }
    whole
}

impl Search<'_> {
    /// Each with its score.
    fn guesses(&self, lines: &[Line], whole: &[Line]) -> Vec<(i64, Guess)> {
        let mut guesses = Vec::new();
        for spelling in spellings(lines) {
            let lines = spelled(lines.to_vec(), spelling);
            // A process may first appear anywhere.
            let others = whole
                .iter()
                .step_by(whole.len() / NAMED_SAMPLE + 1)
                .filter(|_| whole.len() > lines.len());
            let others = spelled(others.cloned().collect(), spelling);
            let mut namings = naming::candidates(&[&lines[..], &others].concat(), self.words);
            namings.push(Naming::of_names(
                self.files.iter().map(|file| file.0).filter(|_| self.files.len() > 1),
            ));
            let lines = sample(&lines, FIRST_SAMPLE);
            let has_vectors = lines
                .iter()
                .filter(|line| line.tokens.iter().any(|it| it.class == Class::Vector))
                .count()
                > 1;
            for naming in namings {
                let naming = self.with_corrections(naming, &lines);
                let shapes = Shapes::of(&lines, self.words, &naming, self.corrections);
                let files = self.file_names(&naming);
                let mut owners =
                    vec![(Owner::Above, true), (Owner::Above, false), (Owner::File, false)];
                owners.extend(has_vectors.then_some((Owner::OwnEntry, false)));
                let mut tried = FxHashSet::default();
                for (owner, names_itself) in owners {
                    let plan = Plan {
                        lines: &lines,
                        shapes: &shapes,
                        naming: &naming,
                        files: &files,
                        owner,
                    };
                    for clock in Slot::ALL
                        .into_iter()
                        .filter(|it| has_vectors || it.class() == Class::Number)
                    {
                        let rule = Rule { names_itself, clock };
                        let readings = rule.readings(plan, self.corrections);
                        let is_useful = readings
                            .iter()
                            .any(|it| it.place_of(Role::Clock).is_some())
                            && (owner != Owner::Above
                                || readings.iter().any(|it| it.place_of(Role::Process).is_some()));
                        if is_useful && tried.insert((owner as u8, readings.clone())) {
                            let corrected = shapes
                                .all
                                .iter()
                                .filter(|it| it.correction.is_some())
                                .map(|it| it.lines.len() as i64);
                            let score =
                                Trial::of(plan, &readings).score + 100 * corrected.sum::<i64>();
                            guesses.push((
                                score,
                                Guess { spelling, naming: naming.clone(), owner, rule },
                            ));
                        }
                    }
                }
            }
        }
        let rule = Rule { names_itself: true, clock: Slot::Labelled };
        guesses.push((
            0,
            Guess {
                spelling: Spelling::Bracketed,
                naming: Naming::default(),
                owner: Owner::Above,
                rule,
            },
        ));
        guesses
    }

    /// What the user has called a process in one shape is one in all.
    fn with_corrections(&self, mut naming: Naming, lines: &[Line]) -> Naming {
        for correction in self.corrections {
            for line in lines.iter().filter(|line| correction.fits(line)) {
                let named = [Role::Process, Role::Peer]
                    .into_iter()
                    .flat_map(|role| correction.reading.slots(line, role));
                named.filter(|it| it.class == Class::Word).for_each(|token| naming.add(token.name));
            }
        }
        naming
    }

    fn file_names(&self, naming: &Naming) -> Vec<Name> {
        self.files.iter().map(|file| naming.key(file.0)).collect()
    }

    fn first_reading<'a>(&self, lines: Vec<Line<'a>>, guess: &Guess) -> Choice<'a> {
        let mut lines = spelled(lines, guess.spelling);
        let naming = self.with_corrections(guess.naming.clone(), &lines);
        let mut shapes = Shapes::of(&lines, self.words, &naming, self.corrections);
        if shapes.all.len() > MOST_SHAPES {
            shapes::blur(&mut lines, self.words, &naming);
            shapes = Shapes::of(&lines, self.words, &naming, self.corrections);
        }
        let choice = Choice {
            files: self.file_names(&naming),
            lines,
            shapes,
            naming,
            owner: guess.owner,
            readings: Vec::new(),
        };
        let mut readings = guess.rule.readings(choice.plan(), self.corrections);
        // With no clock anywhere, a line that only names a process is no heading of anything.
        if !readings.iter().any(|it| it.kind.is_event()) {
            readings.iter_mut().for_each(|it| it.kind = Kind::Nothing);
        }
        Choice { readings, ..choice }
    }
}

fn spelled(mut lines: Vec<Line>, spelling: Spelling) -> Vec<Line> {
    for line in lines.iter_mut().filter(|_| spelling != Spelling::Bracketed) {
        line.tokens = spelling.apply(std::mem::take(&mut line.tokens), &line.text);
    }
    lines
}

/// Those that the text gives any reason to try.
fn spellings(lines: &[Line]) -> Vec<Spelling> {
    let mut widths = FxHashMap::<usize, usize>::default();
    for line in lines {
        bare_runs(&line.tokens, &line.text)
            .into_iter()
            .for_each(|run| *widths.entry(run).or_default() += 1);
    }
    let mut widths: Vec<(usize, usize)> = widths.into_iter().filter(|width| width.1 > 1).collect();
    widths.sort_by_key(|width| (usize::MAX - width.1, width.0));
    let mut spellings = vec![Spelling::Bracketed];
    // A process's number, or its peer's, may run on into the vector.
    for width in
        widths.iter().take(2).flat_map(|width| [width.0, width.0 - 1, width.0.saturating_sub(2)])
    {
        if width > 1 && spellings.len() < 4 && !spellings.contains(&Spelling::Bare(width)) {
            spellings.push(Spelling::Bare(width));
        }
    }
    let has_pair = |line: &&Line| {
        Spelling::Pairs.apply(line.tokens.clone(), &line.text).len() > line.tokens.len()
    };
    spellings.extend((lines.iter().filter(has_pair).count() > 2).then_some(Spelling::Pairs));
    spellings
}

/// For each file: the process that the telling part of its name gives, and that part.
pub fn file_processes(files: &[TextFile], words: &mut Words) -> Vec<(Name, String)> {
    let split = |file: &TextFile| {
        let stem = file.name.rsplit(['/', '\\']).next().unwrap_or("");
        let stem = stem.rsplit_once('.').map_or(stem, |parts| parts.0).replace('.', " ");
        let mut tokens = Vec::new();
        tokens::split(&stem, words, &mut tokens);
        let tokens = tokens
            .into_iter()
            .filter(|it| matches!(it.class, Class::Word | Class::Id | Class::Number));
        tokens.map(|it| (it.name, it.text(&stem).to_owned())).collect::<Vec<(Name, String)>>()
    };
    let parts: Vec<Vec<(Name, String)>> = files.iter().map(split).collect();
    let mut uses = FxHashMap::<Name, usize>::default();
    parts.iter().flatten().for_each(|part| *uses.entry(part.0).or_default() += 1);
    let own = |(parts, place): (&Vec<(Name, String)>, u32)| {
        let telling = || parts.iter().filter(|part| uses[&part.0] == 1 && files.len() > 1);
        let found =
            telling().find(|part| words.sense(part.0.stem) == Sense::Process).or(telling().next());
        let fallback = || {
            (Name { number: Some(1_000_000 + place), ..Name::default() }, format!("P{}", place + 1))
        };
        found.cloned().unwrap_or_else(fallback)
    };
    parts.iter().zip(0..).map(own).collect()
}
