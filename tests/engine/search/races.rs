//! Races, against trying every pair by graph search.

use std::collections::BTreeSet;

use super::*;
use crate::search::{Grouping, RaceQuestion, Races};
use crate::tests::support::seeded;

type Rule = fn(&Act) -> bool;

const QUERIES: [(&str, Rule); 4] = [
    ("", |_| true),
    ("write", |act| act.verb == 0 || act.verb == 2),
    ("read", |act| act.verb == 1 || act.verb == 2),
    ("key=y OR idle", |act| act.key == 1 || act.verb == 3),
];
/// With the key that each gives for the four endings of a text.
const GROUPINGS: [(&str, [Option<&str>; 4]); 4] = [
    ("", [Some(""); 4]),
    ("key", [Some("x"), Some("y"), Some("X"), None]),
    ("/=([xy])/", [Some("x"), Some("y"), None, None]),
    ("/(x)|(\\()/", [Some("x"), None, Some("("), None]),
];

fn races(timeline: &Timeline, [first, second, grouping]: [&str; 3]) -> Races {
    let [first, second] = [first, second].map(|query| search(timeline.diagram(), query));
    let (grouping, desk) = (Grouping::parse(grouping).unwrap(), RegexDesk::default());
    let second = Some(&second).filter(|it| !it.query.is_blank());
    let question = RaceQuestion { first: &first, second, grouping: grouping.as_ref() };
    finish(Work::new(Races::of(timeline, question, &desk)), &desk).unwrap()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_concurrent_pair_is_counted_and_listed_once((processes, acts) in runs(40), choice in [0..4_usize, 0..4_usize, 0..4_usize]) {
        let timeline = played(processes, &acts);
        let leads = paths(timeline.diagram());
        let (first, (grouping, keys)) = (QUERIES[choice[0]], GROUPINGS[choice[2]]);
        let second = if choice[1] == 0 { first.1 } else { QUERIES[choice[1]].1 };
        let is_race = |a: usize, b: usize| {
            let (one, other) = (&acts[a], &acts[b]);
            a != b && one.missing + other.missing == 0 && first.1(one) && second(other)
                && keys[one.key].is_some() && keys[one.key] == keys[other.key] && !leads[a][b] && !leads[b][a]
        };
        let all = (0..acts.len()).flat_map(|a| (0..acts.len()).map(move |b| (a, b)));
        let expected: BTreeSet<_> = all.filter(|&(a, b)| is_race(a, b)).map(|(a, b)| (a.min(b), a.max(b))).collect();

        let races = races(&timeline, [first.0, QUERIES[choice[1]].0, grouping]);
        prop_assert_eq!(races.count(), expected.len() as u64);
        let mut listed = BTreeSet::new();
        for race in (0..races.count()).map(|index| races.get(&timeline, index).unwrap()) {
            let [a, b] = race.events.map(EventId::slot);
            prop_assert!(is_race(a, b), "{} and {} are in the order of their queries", a, b);
            prop_assert_eq!(race.key.unwrap_or(""), keys[acts[a].key].unwrap());
            listed.insert((a.min(b), a.max(b)));
        }
        let with_races: BTreeSet<_> = expected.iter().map(|pair| keys[acts[pair.0].key]).collect();
        prop_assert_eq!(races.keys_with_races, with_races.len());
        for (key, count, first) in races.busiest_keys() {
            prop_assert_eq!(count as usize, expected.iter().filter(|pair| keys[acts[pair.0].key] == Some(key)).count());
            prop_assert_eq!((0..).find(|&it| races.get(&timeline, it).unwrap().key == Some(key)), Some(first));
        }
        prop_assert_eq!(listed, expected);
        prop_assert_eq!(races.get(&timeline, races.count()), None);
    }
}

#[test]
fn a_count_past_32_bits_is_exact_and_its_last_pair_is_at_hand() {
    const EACH: u64 = 70_000;
    let record = |n: u64| format!("a {{\"a\":{n}}} write\nb {{\"b\":{n}}} write\n");
    let timeline = read(&(1..=EACH).map(record).collect::<String>());
    let races = races(&timeline, ["write", "", ""]);
    assert_eq!((races.count(), &*races.summary()), (EACH * EACH, "4,900,000,000 races"));
    let last = races.get(&timeline, races.count() - 1).unwrap();
    assert_eq!(names(timeline.diagram(), &last.events), "a#70000 b#70000");
}

#[test]
fn matches_that_have_no_key_are_told_of() {
    let timeline = read(
        "a {\"a\":1} write k=1\nb {\"b\":1} write k=1\nb {\"b\":2} write k=2\nb {\"b\":3} write",
    );
    let told = |grouping| {
        let races = races(&timeline, ["write", "", grouping]);
        format!("{}. {}", races.summary(), races.remark.unwrap_or_default())
    };
    assert_eq!(told("k"), "1 race, on 1 of 2 keys. 1 match has no key, and is left out.");
    assert_eq!(
        told("key"),
        "No events to pair. No match has the field “key”. The usual fields here are host, event and k."
    );
    assert_eq!(told("/z(.)/"), "No events to pair. The regex finds no key in any match.");
    for text in ["a b", "-k", "k=1", "/unclosed"] {
        assert!(Grouping::parse(text).unwrap_err().contains("one field’s name"), "{text}");
    }
}
