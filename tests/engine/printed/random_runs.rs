//! Random runs, under every convention and mistake and in random styles, come back as they were.

use super::program::{Program, Way};
use super::style::Style;
use super::*;
use crate::protocols::random::Random;

struct Case {
    seed: u64,
    way: Way,
    style: Style,
    program: Program,
    files: Files,
    /// Its way is valid, or a mistake that happens not to show in this run.
    is_right: bool,
}

impl Case {
    fn of(seed: u64, length: usize) -> Self {
        let random = &mut Random::new(seed);
        let ways: Vec<Way> =
            Way::VALID.into_iter().chain(Way::MISTAKES).chain([Way::Textbook; 3]).collect();
        let way = ways[seed as usize % ways.len()];
        let has_vectors = way.has_vectors().unwrap_or(random.below(2) == 0);
        // Clocks that are not the textbook's cannot also tell what the messages were.
        let mut styles = std::iter::repeat_with(|| Style::pick(random).for_way(way));
        let is_apt = |it: &Style| {
            (way == Way::Textbook || it.tells_messages())
                // Without names, a merge on arrival looks just like a message that overtakes.
                && (way != Way::MergeOnArrival || it.names_messages())
                && (way != Way::PrintsOnlyStamps || !it.has_two_lines())
        };
        let style = styles.find(is_apt).unwrap();
        let [program, textbook] = [way, Way::Textbook]
            .map(|way| Program::run(&mut Random::new(seed), has_vectors, way, length));
        let is_right =
            Way::VALID.contains(&way)
                || program.steps.iter().zip(&textbook.steps).all(|(a, b)| {
                    a.clock == b.clock && (a.stamp == b.stamp || !style.prints_stamps())
                });
        Self { seed, way, files: style.print(&program), style, program, is_right }
    }

    /// What is amiss with the document, if anything.
    fn fault(&self, document: &Document) -> Option<String> {
        let (Self { seed, way, program, files, .. }, diagram) = (self, &document.diagram);
        let verdict = verdict(document).unwrap();
        let fault = match () {
            _ if !is_the_run(diagram, &program.events, &program.messages) => "another run",
            _ if verdict.outcome != if self.is_right { Outcome::Right } else { Outcome::Wrong } => {
                "another verdict"
            }
            _ if self.style.tells_messages()
                && messages(diagram).len() != program.messages.len() =>
            {
                "other messages"
            }
            _ => return None,
        };
        let (reading, text) = (
            &document.evidence().unwrap().reading,
            files.iter().map(|it| &*it.1).collect::<String>(),
        );
        let start: String = text.split_inclusive('\n').take(40).collect();
        Some(format!("Seed {seed}, {way:?}, gives {fault}: {}\n{reading}{start}", verdict.text()))
    }
}

fn assert_none(faults: &[String]) {
    assert!(
        faults.is_empty(),
        "{} faults, such as:\n{}",
        faults.len(),
        faults[..faults.len().min(3)].join("\n\n")
    );
}

#[test]
fn with_its_reading_each_run_comes_back() {
    let cases = (0..720).map(|seed| Case::of(seed, 14 + seed as usize % 31));
    assert_none(
        &cases
            .filter_map(|case| case.fault(&read(&case.files, &case.style.reading(case.way))))
            .collect::<Vec<_>>(),
    );
}

/// In percent, those that get no verdict, and of the messages that words tell of those that are guesses.
fn doubts(cases: impl Iterator<Item = Case>) -> (usize, usize) {
    let (mut faults, mut count, mut unsure, mut told, mut guessed) = (Vec::new(), 0, 0, 0, 0);
    for case in cases {
        count += 1;
        let judged = open(&case.files)
            .ok()
            .filter(|it| verdict(it).is_some_and(|it| it.outcome != Outcome::Unsure));
        let Some(document) = judged else {
            unsure += 1;
            continue;
        };
        faults.extend(case.fault(&document));
        if case.style.tells_messages() {
            told += case.program.messages.len();
            guessed += document.diagram.guesses().len();
        }
    }
    assert_none(&faults);
    (100 * unsure / count, 100 * guessed / told)
}

#[test]
fn unaided_no_run_is_judged_as_another_and_few_are_left_in_doubt() {
    let (unsure, guessed) = doubts((0..360).map(|seed| Case::of(seed, 14 + seed as usize % 31)));
    assert!(unsure <= 20 && guessed <= 2, "{unsure}% unsure, {guessed}% guessed");
}

#[test]
fn a_run_that_is_longer_than_the_sample_reads_as_well() {
    let (unsure, guessed) =
        doubts((1008..1026).map(|seed| Case::of(seed, if seed == 1008 { 3_500 } else { 400 })));
    assert!(unsure <= 20 && guessed <= 2, "{unsure}% unsure, {guessed}% guessed");
}

#[test]
fn the_documented_statements_need_no_guess_however_wrong_their_clocks() {
    use super::program::{Action, Step};
    for seed in 0..100 {
        let random = &mut Random::new(seed);
        let program = Program::run(random, false, Way::Textbook, 20);
        let line = |(place, Step { row, action, peer, message, .. }): (usize, &Step)| {
            // Two sends in a row with one clock would be the copies of a multicast.
            let clock = 2 * random.below(25) * 100 + place;
            match (seed % 2, action) {
                (0, Action::Send) => format!("P{row} sends m{message} to P{peer}, clock {clock}\n"),
                (0, Action::Receive) => {
                    format!("P{row} receives m{message} from P{peer}, clock {clock}\n")
                }
                (0, _) => format!("P{row} works, clock {clock}\n"),
                (_, Action::Local) => format!(
                    "{{\"process\": \"P{row}\", \"event\": \"local\", \"clock\": {clock}}}\n"
                ),
                _ => format!(
                    "{{\"clock\": {clock}, \"process\": \"P{row}\", \"event\": \"{}\", \"message\": \"m{message}\", \"peer\": \"P{peer}\"}}\n",
                    if *action == Action::Send { "send" } else { "receive" }
                ),
            }
        };
        let text: String = program.steps.iter().enumerate().map(line).collect();
        let document = open(&pasted(&text)).unwrap();
        assert!(is_the_run(&document.diagram, &program.events, &program.messages), "{text}");
        assert_eq!(
            (messages(&document.diagram).len(), document.diagram.guesses().len()),
            (program.messages.len(), 0)
        );
        assert_eq!(verdict(&document).unwrap().outcome, Outcome::Wrong, "{text}");
    }
}
