//! The questions about a whole diagram: answers worked out by hand, by search, and from seeds.

use crate::claims::Mistake;
use crate::clocks::Timeline;
use crate::diagram::*;
use crate::import::typed;
use crate::practice::*;
use crate::tests::support::*;

const KINDS: [Kind; 6] =
    [Kind::Order, Kind::Lock, Kind::Messages, Kind::Delivery, Kind::Snapshot, Kind::Offset];

struct Set {
    timeline: Timeline,
    exercise: Exercise,
    sheet: Sheet,
}

impl Set {
    fn on(diagram: Diagram, exercise: Exercise) -> Self {
        let timeline = Timeline::of(diagram);
        Self { sheet: Sheet::of(&timeline, &exercise), timeline, exercise }
    }

    fn seeded(kind: Kind, seed: u32, difficulty: Difficulty) -> Self {
        let exercise = Exercise::new(seed, difficulty, &[kind]);
        Self::on(diagram_for(&exercise), exercise)
    }

    fn written(kind: Kind, text: &str) -> Self {
        let diagram = typed::read(text, &Diagram::default()).unwrap().document.diagram;
        let diagram = if kind == Kind::Messages {
            puzzle::of(&Timeline::of(diagram)).unwrap()
        } else {
            diagram
        };
        Self::on(diagram, Exercise::new(1, Difficulty::Hard, &[kind]))
    }

    fn answer(&self, index: usize) -> String {
        self.sheet.answer(&self.timeline, &self.sheet.questions[index])
    }

    fn outcome(&self, index: usize, typed: &str) -> Outcome {
        let mut exercise = self.exercise.clone();
        exercise.set_answer(&self.sheet.questions[index].key(self.timeline.diagram()), typed);
        self.sheet.marks(&self.timeline, &exercise)[index].outcome.clone()
    }

    #[track_caller]
    fn names(&self, index: usize, typed: &str, mistake: Mistake) {
        let outcome = self.outcome(index, typed);
        assert!(
            matches!(&outcome, Outcome::Wrong(found) if found.first() == Some(&mistake)),
            "{outcome:?}"
        );
    }
}

/// Links hold seeds, so a line of this sample may never change.
#[test]
fn a_seed_gives_the_same_problem_for_ever() {
    let mut all = String::new();
    for kind in KINDS {
        for (difficulty, seed) in
            Difficulty::ALL.into_iter().flat_map(|it| [0, 1978, u32::MAX].map(|seed| (it, seed)))
        {
            let set = Set::seeded(kind, seed, difficulty);
            let diagram = set.timeline.diagram();
            all += &format!("{} {} {seed}:", kind.slug(), difficulty.slug());
            for &id in diagram.events_by_time() {
                all +=
                    &format!(" {}:{}@{}", diagram.row_of(id), diagram.name(id), diagram.time(id));
            }
            for (_, it) in diagram.messages() {
                all +=
                    &format!(" {}>{}", diagram.name(it.from), diagram.name(it.receive().unwrap()));
            }
            all.extend(diagram.annotations().map(|it| format!(" {}", it.text)));
            for (index, question) in set.sheet.questions.iter().enumerate() {
                all += &format!(" | {} = {}", question.key(diagram), set.answer(index));
            }
            all += "\n";
        }
    }
    assert_eq!(all, include_str!("problem-seeds.txt"));
}

#[test]
fn every_seed_sets_a_problem_whose_own_answer_is_marked_right() {
    for (kind, seed) in KINDS.into_iter().flat_map(|kind| (0..90).map(move |seed| (kind, seed))) {
        let set = Set::seeded(kind, seed, Difficulty::ALL[seed as usize % 3]);
        assert!(!set.sheet.questions.is_empty(), "{kind:?} {seed}");
        for index in 0..set.sheet.questions.len() {
            assert_eq!(set.outcome(index, &set.answer(index)), Outcome::Right, "{kind:?} {seed}");
            for nonsense in ["<b>", "->", "-9223372036854775808", "1e400", "a a a", "∥"] {
                assert_ne!(
                    set.outcome(index, nonsense),
                    Outcome::Right,
                    "{kind:?} {seed} {nonsense}"
                );
            }
        }
    }
}

#[test]
fn the_total_order_is_by_time_and_then_by_process() {
    // The times are a=1 b=2 c=3, and d=1 e=3.
    let set = Set::written(Kind::Order, "P1: a@0 b@10 c@20\nP2: d@50 e@60\nb -> e");
    assert_eq!(set.answer(0), "a, d, b, c, e");
    assert_eq!(set.outcome(0, "a < d < b < c < e"), Outcome::Right);
    set.names(0, "d a b c e", Mistake::TieBroken);
    set.names(0, "a b c d e", Mistake::DrawnForTimed);
    assert_eq!(set.outcome(0, "a d b"), Outcome::Unreadable);
}

#[test]
fn a_lock_goes_to_the_request_with_the_shortest_chain_behind_it() {
    fn depth(diagram: &Diagram, event: EventId) -> usize {
        let sends = diagram.incoming(event).iter().map(|&id| diagram.message(id).from);
        1 + sends.chain(diagram.previous(event)).map(|it| depth(diagram, it)).max().unwrap_or(0)
    }
    for seed in 0..60 {
        let set = Set::seeded(Kind::Lock, seed, Difficulty::ALL[seed as usize % 3]);
        let (diagram, mut requests) = (set.timeline.diagram(), set.sheet.questions[0].events());
        requests.sort_by_key(|&event| (depth(diagram, event), diagram.row_of(event)));
        let names: Vec<&str> =
            requests.iter().map(|&event| &*diagram.process_of(event).name).collect();
        assert_eq!(set.answer(0), names.join(", "));
    }
}

#[test]
fn exactly_the_drawings_that_give_the_vectors_pass() {
    let text = "P1: a b\nP2: c d\nP3: e f\na -> c\nd -> e\nb -> f";
    let (set, truth) = (
        Set::written(Kind::Messages, text),
        sketch(&["P1: a b", "P2: c d", "P3: e f"], "a>c d>e b>f"),
    );
    let arrows = ["a>c", "a>d", "a>e", "a>f", "b>d", "b>f", "c>e", "d>e", "d>f", "f>a"];
    let order = |diagram: &Diagram| -> Vec<bool> {
        let events = ["a", "b", "c", "d", "e", "f"].map(|name| id(diagram, name));
        events.iter().flat_map(|&from| events.map(|to| reaches(diagram, from, to))).collect()
    };
    let mut passed = 0;
    for chosen in 1..1 << arrows.len() {
        let drawn: Vec<&str> =
            (0..arrows.len()).filter(|at| chosen >> at & 1 == 1).map(|at| arrows[at]).collect();
        let is_right = try_sketch(&["P1: a b", "P2: c d", "P3: e f"], &drawn.join(" "))
            .is_ok_and(|it| order(&it) == order(&truth));
        let typed = drawn.join(", ").replace('>', " -> ");
        assert_eq!(set.outcome(0, &typed) == Outcome::Right, is_right, "{typed}");
        passed += usize::from(is_right);
    }
    assert_eq!(passed, 32);
    set.names(0, "a -> c, d -> e", Mistake::NewsMissing);
    set.names(0, "b -> c, d -> e", Mistake::NewsTooEarly);
}

#[test]
fn a_delivery_order_is_judged_with_the_mistake_named() {
    // The answer to the first message overtakes it on the way to P3.
    let set = Set::written(Kind::Delivery, "P1: a\nP2: b c\nP3: d e\na -> b\na -> e\nc -> d");
    assert_eq!([set.answer(0), set.answer(1)], ["yes", "no"]);
    set.names(0, "no", Mistake::OtherGuarantee);
    set.names(1, "yes", Mistake::OvertakingMissed);
}

#[test]
fn a_snapshot_records_what_crosses_its_cut() {
    let set = Set::written(
        Kind::Snapshot,
        "P1: a b c d\nP2: e f g\na -> f\nb -> g (marker)\ne -> c\ng -> d (marker)",
    );
    assert_eq!([set.answer(0), set.answer(1)], ["1, 2", "c"]);
    set.names(0, "2 3", Mistake::MarkerCounted);
    set.names(1, "c f", Mistake::ChannelTooFull);
    set.names(1, "none", Mistake::ChannelTooEmpty);
}

#[test]
fn an_offset_follows_from_the_four_readings_on_the_diagram() {
    for seed in 0..30 {
        let set = Set::seeded(Kind::Offset, seed, Difficulty::ALL[seed as usize % 3]);
        let digits = |text: &str| {
            text.chars().filter(char::is_ascii_digit).collect::<String>().parse().unwrap()
        };
        let stamps: Vec<i64> =
            set.timeline.diagram().annotations().map(|it| digits(&it.text)).collect();
        let [t1, t2, t3, t4] = stamps[..] else { panic!("{stamps:?}") };
        let (offset, bound) = ((t2 - t1 + t3 - t4) / 2, (t4 - t1 - (t3 - t2)) / 2);
        assert_eq!(set.outcome(0, &offset.to_string()), Outcome::Right);
        assert_eq!(set.outcome(1, &format!("{bound} ms")), Outcome::Right);
        set.names(0, &(-offset).to_string(), Mistake::SignTurned);
        set.names(0, &(t2 - t1).to_string(), Mistake::DelayIgnored);
        set.names(1, &(2 * bound).to_string(), Mistake::NotHalved);
    }
}
