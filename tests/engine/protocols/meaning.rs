//! The bands and tags of a run, held against what its processes say and against graph search.

use super::*;
use crate::diagram::{Annotation, Meaning};
use crate::protocols::PROTOCOLS;
use crate::tests::support::reaches;

fn all(run: &ProtocolRun, meaning: Meaning) -> Vec<&Annotation> {
    run.diagram().annotations().filter(|it| it.meaning == meaning).collect()
}

fn seeded_runs(slug: &str, changes: &[(&str, &str)]) -> impl Iterator<Item = ProtocolRun> {
    let usual = setup(slug, changes);
    (0..40).map(move |seed| run(Setup { seed, ..usual.clone() }))
}

#[test]
fn the_default_runs_show_what_their_protocols_are_for() {
    let causal = run(setup("causal-order", &[]));
    let [held] = all(&causal, Meaning::Held)[..] else { panic!("one word is held back") };
    assert_eq!(&*held.text, "“sorry” is held back until “lost” is delivered");
    assert!(!all(&run(setup("total-order", &[])), Meaning::Held).is_empty());
    assert_eq!(all(&run(setup("central-lock", &[])), Meaning::Lock).len(), 15);
    let mutex = run(setup("lamport-mutex", &[]));
    assert!(all(&mutex, Meaning::Wait).iter().any(|it| it.text.starts_with("waits behind")));
    for protocol in PROTOCOLS {
        let unguarded = run(Setup { safeguard: false, ..setup(protocol.slug, &[]) });
        assert_ne!(broken(&unguarded), [""; 0], "{}", protocol.slug);
    }
}

#[test]
fn guarded_sections_follow_one_another_and_each_ends_a_wait() {
    for run in
        seeded_runs("lamport-mutex", &[]).chain(seeded_runs("central-lock", &[("rounds", "2")]))
    {
        let (locks, waits) = (all(&run, Meaning::Lock), all(&run, Meaning::Wait));
        assert!(locks.len() > 1 && locks.len() == waits.len());
        for pair in locks.windows(2) {
            assert!(reaches(run.diagram(), pair[0].until.unwrap(), pair[1].event), "{run:?}");
        }
        assert!(locks.iter().all(|lock| waits.iter().any(|wait| wait.until == Some(lock.event))));
    }
}

#[test]
fn a_band_covers_exactly_the_time_in_which_a_process_holds_something_back() {
    let mut bands = 0;
    for run in seeded_runs("causal-order", &[("sentence", "a b c d")]) {
        let (diagram, held) = (run.diagram(), all(&run, Meaning::Held));
        bands += held.len();
        for (event, _) in diagram.events() {
            let (row, time) = (diagram.row_of(event), diagram.time(event));
            let covers = |band: &&Annotation| {
                diagram.row_of(band.event) == row
                    && (diagram.time(band.event)..diagram.time(band.until.unwrap())).contains(&time)
            };
            let holds = state(&run, Some(event), row, "Held back").contains(['a', 'b', 'c', 'd']);
            assert_eq!(held.iter().any(covers), holds, "{run:?} {}", diagram.name(event));
        }
    }
    assert!(bands > 10, "{bands}");
}

#[test]
fn the_tags_along_a_line_spell_what_its_process_delivered() {
    for slug in ["causal-order", "total-order"] {
        for run in seeded_runs(slug, &[("sentence", "A B C")]) {
            let letters = |text: &str| text.matches(['A', 'B', 'C']).collect::<String>();
            for row in 0..3 {
                let tags = all(&run, Meaning::Tag).into_iter();
                let own = tags.filter(|tag| run.diagram().row_of(tag.event) == row);
                let spelled: String = own.map(|tag| letters(&tag.text)).collect();
                assert_eq!(spelled, letters(&state(&run, None, row, "Delivered")), "{run:?}");
            }
        }
    }
}

#[test]
fn a_wait_that_a_dropped_message_never_ends_says_so() {
    let usual = run(setup("central-lock", &[]));
    let first = usual.diagram().messages().next().unwrap().0;
    let stalled = run(usual.with_dropped(first, true).unwrap());
    let endless = all(&stalled, Meaning::Wait).into_iter().filter(|it| it.until.is_none());
    assert_eq!(endless.map(|it| &*it.text).collect::<Vec<_>>(), ["waits for ever"]);
}

#[test]
fn a_thread_is_a_word_with_its_acknowledgements() {
    let run = run(setup("total-order", &[]));
    let diagram = run.diagram();
    let word = |id: MessageId| {
        let label = diagram.message(id).label.as_deref().unwrap();
        label.split(['“', '”']).nth(1).unwrap()
    };
    for (id, _) in diagram.messages() {
        let mut thread = run.thread(id);
        thread.sort();
        let same = diagram.messages().map(|it| it.0).filter(|&other| word(other) == word(id));
        assert_eq!(thread, same.collect::<Vec<_>>());
    }
}

#[test]
fn a_dot_claims_the_counter_that_its_process_keeps_only_when_one_strays() {
    let guarded = run(setup("calculator", &[]));
    assert!(guarded.diagram().events().all(|(_, event)| event.claim.is_none()));
    let run = run(Setup { safeguard: false, ..setup("calculator", &[]) });
    for (id, event) in run.diagram().events() {
        let kept = state(&run, Some(id), run.diagram().row_of(id), "Clock");
        assert_eq!(event.claim.as_ref().unwrap().lamport.unwrap().to_string(), kept);
    }
}

#[test]
fn a_step_of_playback_changes_the_state_of_its_own_process_alone() {
    for protocol in PROTOCOLS {
        let run = run(setup(protocol.slug, &[]));
        let mut before = run.states(run.diagram(), When::Start).processes;
        for &event in run.diagram().events_by_time() {
            let after = run.states(run.diagram(), When::Step(event)).processes;
            let changed = (0..after.len()).filter(|&row| after[row] != before[row]);
            assert!(changed.into_iter().all(|row| row == run.diagram().row_of(event)));
            before = after;
        }
        assert_eq!(before, run.states(run.diagram(), When::End).processes);
    }
}
