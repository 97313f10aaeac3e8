use proptest::prelude::*;

use crate::clocks::Timeline;
use crate::diagram::*;
use crate::order::{Pairs, Ranking};
use crate::practice::*;
use crate::tests::order::{grid, with_placeholder};
use crate::tests::support::*;

/// All that a seed decides.
fn transcript(diagram: &Diagram, exercise: &Exercise) -> String {
    let timeline = Timeline::of(diagram.clone());
    let events = timeline.events_by_process().into_iter().filter(|_| diagram.event_count() <= 30);
    let events = events.map(|id| {
        format!("{}:{}@{}", diagram.process_of(id).name, diagram.name(id), diagram.time(id))
    });
    let messages = diagram.messages().filter(|_| diagram.event_count() <= 30);
    let messages = messages
        .map(|(_, m)| format!("{}>{}", diagram.name(m.from), diagram.name(m.receive().unwrap())));
    let keys = Sheet::of(&timeline, exercise).questions.into_iter().map(|q| q.key(diagram));
    events.chain(messages).chain(keys).collect::<Vec<_>>().join(" ")
}

fn ring(rows: usize, length: usize) -> Diagram {
    let sends = (0..rows).flat_map(|row| (0..length - 2).step_by(3).map(move |at| (row, at)));
    let messages: Vec<_> = sends.map(|(row, at)| ((row, at), ((row + 1) % rows, at + 2))).collect();
    grid(&vec![length; rows], &messages)
}

fn assert_answers_are_marked_right(diagram: Diagram, seed: u32) -> (Timeline, Sheet) {
    let timeline = Timeline::of(diagram);
    let mut exercise = Exercise::new(seed, Difficulty::ALL[seed as usize % 3], Kind::USUAL);
    let sheet = Sheet::of(&timeline, &exercise);
    assert!(sheet.marks(&timeline, &exercise).iter().all(|mark| mark.outcome == Outcome::Blank));
    for question in &sheet.questions {
        let key = question.key(timeline.diagram());
        assert_eq!(exercise.answer(&key), "", "{key} is asked twice");
        exercise.set_answer(&key, &sheet.answer(&timeline, question));
    }
    let marks = sheet.marks(&timeline, &exercise);
    assert!(marks.iter().all(|mark| mark.outcome == Outcome::Right), "{marks:?}");
    (timeline, sheet)
}

/// Links hold seeds, so a line of this sample may never change.
#[test]
fn a_seed_gives_the_same_exercise_for_ever() {
    let mut all = String::new();
    for difficulty in Difficulty::ALL {
        for seed in [0, 1, 2, 1978, u32::MAX] {
            let exercise = Exercise::new(seed, difficulty, Kind::USUAL);
            let (slug, text) =
                (difficulty.slug(), transcript(&generate(seed, difficulty), &exercise));
            all += &format!("{slug} {seed}: {text}\n");
        }
        let text = transcript(&ring(3, 40), &Exercise::new(7, difficulty, Kind::USUAL));
        all += &format!("{} ring: {text}\n", difficulty.slug());
    }
    assert_eq!(all, include_str!("seeds.txt"));
}

#[test]
fn a_stored_exercise_opens_whole_and_is_shared_without_answers() {
    let stored =
        r#"{"seed":7,"difficulty":"hard","ask":"lamport cut","answers":[["lamport|a","1"]]}"#;
    let exercise: Exercise = serde_json::from_str(stored).unwrap();
    assert_eq!(serde_json::to_string(&exercise).unwrap(), stored);
    assert_eq!(exercise.answer("lamport|a"), "1");
    let shared = exercise.without_answers();
    assert_eq!(shared, Exercise::new(7, Difficulty::Hard, &[Kind::Lamport, Kind::Cut]));
    let text = serde_json::to_string(&shared).unwrap();
    assert_eq!(serde_json::from_str::<Exercise>(&text).unwrap(), shared);
}

#[test]
fn every_seed_gives_a_full_diagram_with_every_kind_of_question() {
    for seed in 0..90 {
        let level = seed as usize % 3;
        let diagram = generate(seed, Difficulty::ALL[level]);
        assert_eq!(
            (diagram.processes().len(), diagram.event_count()),
            [(2, 7), (3, 12), (4, 18)][level]
        );
        let (timeline, sheet) = assert_answers_are_marked_right(diagram, seed);
        assert!(Ranking::of(&timeline).pair_count(Pairs::Misleading) >= 2);
        assert_eq!(sheet.questions.len(), [14 + 6, 24 + 7, 36 + 11][level]);
    }
}

#[test]
fn a_large_diagram_is_asked_about_one_neighbourhood_with_givens() {
    let (timeline, sheet) = assert_answers_are_marked_right(ring(20, 300), 1);
    assert_eq!(sheet.events.len(), 12);
    let diagram = timeline.diagram();
    for &event in &sheet.events {
        let given = sheet.given(&timeline, &Question::Lamport(event)).unwrap_or_default();
        for cause in diagram.causes(event) {
            let reading = format!("“{}” reads {}.", diagram.name(cause), timeline.lamport(cause));
            assert_eq!(given.contains(&reading), !sheet.events.contains(&cause));
        }
    }
}

#[test]
fn a_placeholder_is_given_and_not_asked_about() {
    let (timeline, sheet) = assert_answers_are_marked_right(with_placeholder(), 0);
    let [gap, d] = ["gap", "d"].map(|name| id(timeline.diagram(), name));
    assert!(sheet.questions.iter().all(|question| !question.events().contains(&gap)));
    assert_eq!(sheet.given(&timeline, &Question::Vector(d)).unwrap(), "“gap” reads [6,0].");
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_drawing_can_be_an_exercise(diagram in drawings(60), seed: u32) {
        assert_answers_are_marked_right(diagram, seed);
    }

    #[test]
    fn questions_do_not_depend_on_ids_or_positions(diagram in drawings(60), seed: u32) {
        let mut builder = Builder::default();
        builder.set_rule(diagram.rule());
        for &process in diagram.processes() {
            let new = builder.process(diagram.process(process).clone()).unwrap();
            for &event in diagram.events_on(process) {
                builder.event(Event::new(new, diagram.name(event).clone()), None).unwrap();
            }
        }
        for (_, message) in diagram.messages().collect::<Vec<_>>().into_iter().rev() {
            let new = |event| builder.event_named(diagram.name(event)).unwrap();
            let to = message.receive().map_or(Target::Lost(None), |to| Target::Event(new(to)));
            builder.message(Message::new(new(message.from), to)).unwrap();
        }
        let keys = |diagram: Diagram| -> Vec<String> {
            let exercise = Exercise::new(seed, Difficulty::Hard, Kind::USUAL);
            let sheet = Sheet::of(&Timeline::of(diagram.clone()), &exercise);
            sheet.questions.iter().map(|question| question.key(&diagram)).collect()
        };
        prop_assert_eq!(keys(builder.finish().unwrap()), keys(diagram));
    }
}
