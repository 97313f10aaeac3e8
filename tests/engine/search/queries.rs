//! Finding events by their words.

use super::*;
use crate::tests::support::seeded;

const SHOP: &str = r#"{"host":"alice","clock":{"alice":1},"msg":"GET /timeline uid=alice n = 5"}
{"host":"alice","clock":{"alice":2},"msg":"POST status=“Good morning” uid=alice2, via=[a, b]"}
{"host":"kv-node","clock":{"kv-node":1},"msg":"ACK(1) -> alice /api/users?a=1&b=2","level":"WARN"}
{"host":"kv-node","clock":{"kv-node":2},"msg":"Missing post (ptr=7f00). Or not","level":"info"}"#;

fn found(timeline: &Timeline, query: &str) -> String {
    names(timeline.diagram(), &search(timeline.diagram(), query).events)
}

fn excerpt(timeline: &Timeline, query: &str) -> [String; 3] {
    let found = search(timeline.diagram(), query);
    found.excerpt(timeline.diagram(), found.events[0], &Prefix::default())
}

/// A query as a tree, with what it finds by a rule that is written out for each word.
#[derive(Clone, Debug)]
enum Tree {
    Leaf(usize),
    Not(Box<Tree>),
    Join(bool, Box<Tree>, Box<Tree>),
}

type Rule = fn(&str, &Act) -> bool;

const LEAVES: [(&str, Rule); 12] = [
    ("write", |_, act| act.verb == 0 || act.verb == 2),
    ("READ", |_, act| act.verb == 1 || act.verb == 2),
    ("\"read write\"", |_, act| act.verb == 2),
    ("/^read/", |_, act| act.verb == 2),
    ("/^read/i", |_, act| act.verb == 1 || act.verb == 2),
    ("host=/^(ann|bob)$/", |host, _| host == "ann" || host == "bob"),
    ("host=Bob", |host, _| host == "bob"),
    ("host != cat", |host, _| host != "cat"),
    ("key=x", |_, act| act.key == 0 || act.key == 2),
    ("key=/^[a-z]$/", |_, act| act.key < 2),
    ("key=", |_, act| act.key < 3),
    ("nothing", |_, _| false),
];

impl Tree {
    fn holds(&self, host: &str, act: &Act) -> bool {
        match self {
            Self::Leaf(leaf) => LEAVES[*leaf].1(host, act),
            Self::Not(inner) => !inner.holds(host, act),
            Self::Join(true, a, b) => a.holds(host, act) || b.holds(host, act),
            Self::Join(false, a, b) => a.holds(host, act) && b.holds(host, act),
        }
    }

    /// With no more brackets than “and” binding tighter than “or” calls for.
    fn written(&self, style: usize) -> String {
        let inside = |tree: &Self, is_bare: bool| match is_bare {
            true => tree.written(style + 1),
            false => format!("({})", tree.written(style + 1)),
        };
        match self {
            Self::Leaf(leaf) => LEAVES[*leaf].0.to_owned(),
            Self::Not(inner) => format!(
                "{}{}",
                ["-", "!", "NOT "][style % 3],
                inside(inner, matches!(**inner, Self::Leaf(_)))
            ),
            Self::Join(true, a, b) => format!(
                "{}{}{}",
                inside(a, true),
                [" OR ", " || ", "|", "||"][style % 4],
                inside(b, true)
            ),
            Self::Join(false, a, b) => {
                let [a, b] = [a, b].map(|it| inside(it, !matches!(**it, Self::Join(true, ..))));
                format!("{a}{}{b}", [" ", " && ", " AND ", "&&"][style % 4])
            }
        }
    }
}

fn trees() -> impl Strategy<Value = Tree> {
    (0..LEAVES.len()).prop_map(Tree::Leaf).prop_recursive(4, 12, 2, |inner| {
        prop_oneof![
            1 => inner.clone().prop_map(|it| Tree::Not(it.into())),
            3 => (any::<bool>(), inner.clone(), inner).prop_map(|(is_or, a, b)| Tree::Join(is_or, a.into(), b.into())),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_query_finds_the_events_for_which_its_logic_holds((processes, acts) in runs(24), tree in trees(), style in 0..12_usize) {
        let timeline = played(processes, &acts);
        let (diagram, query) = (timeline.diagram(), tree.written(style));
        let holds = |event: &EventId| {
            let act = &acts[event.slot()];
            act.missing == 0 && tree.holds(HOSTS[act.row % processes], act)
        };
        let expected: Vec<EventId> = diagram.events_by_time().iter().copied().filter(holds).collect();
        let found = search(diagram, &query);
        prop_assert_eq!(&*found.events, &expected, "{}", query);
        prop_assert!(!expected.is_empty() || found.remark.is_some(), "{}", query);
    }

    #[test]
    fn any_text_is_a_query_or_is_refused_in_a_sentence(query in r#"(a|é|OR|NOT|host|i|[ ()"“”/\\\[\]=!|&*-]){0,14}"#) {
        let timeline = read(SHOP);
        match try_search(timeline.diagram(), &query) {
            Ok(found) => found.events.iter().for_each(|&it| drop(found.excerpt(timeline.diagram(), it, &Prefix::default()))),
            Err(reason) => prop_assert!(reason.ends_with('.'), "{}", reason),
        }
    }
}

#[test]
fn a_piece_of_the_log_can_be_pasted_as_it_is() {
    let timeline = read(SHOP);
    for (query, expected) in [
        ("POST|GET", "alice#1 alice#2 kv-node#2"),
        ("/POST|GET/", "alice#1 alice#2"),
        ("GET /timeline uid=alice", "alice#1"),
        ("/api/users?a=1&b=2", "kv-node#1"),
        ("ACK(1) ->", "kv-node#1"),
        ("(ACK(1) OR GET)", "alice#1 kv-node#1"),
        ("node", "kv-node#1 kv-node#2"),
        // Inside the name of a host, only the start of a part counts.
        ("ode OR /kv/", ""),
        ("kv-node -WARN", "kv-node#2"),
        ("(ptr=7f00)", "kv-node#2"),
        ("or not", "kv-node#2"),
        ("host=alice", "alice#1 alice#2"),
        ("alice", "alice#1 kv-node#1 alice#2"),
        ("uid=alice2", "alice#2"),
        ("status=\"good morning\"", "alice#2"),
        ("status=“Good morning”", "alice#2"),
        ("via=\"[a, b]\"", "alice#2"),
        ("n = 5", "alice#1"),
        ("b=2", "kv-node#1"),
        ("level=warn || level==INFO", "kv-node#1 kv-node#2"),
        ("event=/^Missing/", "kv-node#2"),
        ("/^WARN$/", "kv-node#1"),
        ("#2", "alice#2 kv-node#2"),
        ("alice#1", "alice#1"),
        // The counts in the events' names are no part of their texts.
        ("2", "kv-node#1 alice#2"),
        (" ", ""),
    ] {
        assert_eq!(found(&timeline, query), expected, "{query}");
    }
}

#[test]
fn a_query_that_cannot_be_read_says_why() {
    let timeline = read(SHOP);
    let (many, deep) = ("a ".repeat(65), "(".repeat(5000) + "a");
    for (query, cause) in [
        ("\"open", "quotation mark is not closed"),
        ("(a OR b", "“(” is not closed"),
        ("a )", "“)” has no “(”"),
        ("a OR", "“OR” needs something after it"),
        ("&& a", "“&&” needs something before it"),
        ("a || || b", "“||” needs something before it"),
        ("()", "“(” needs something after it"),
        ("\"\"", "nothing in them"),
        ("//", "regex is empty"),
        ("/(/", "unclosed group"),
        ("/[a/", "unclosed character class"),
        ("/a(?=b)/", "Only the web page can run it"),
        ("/(a)\\1/", "Only the web page can run it"),
        (&many, "at most 64"),
        (&deep, "nested at most"),
    ] {
        let reason = try_search(timeline.diagram(), query).unwrap_err();
        assert!(reason.contains(cause), "{query}: {reason}");
    }
}

#[test]
fn the_part_that_has_no_match_is_named() {
    let timeline = read(SHOP);
    for (query, remark) in [
        ("GET tmieline", "No event has “tmieline”."),
        ("POST|GTE", "No event has “GTE”."),
        ("x1 \"x 2\"", "No event has “x1” or “x 2”."),
        ("GET POST", "Each part has matches, but no event fits them together."),
        ("post or missing", "“or” is searched for as a word. If you mean the operator, write OR."),
        ("host:alice", "No event has “host:alice”. For the value of a field, write host=…."),
        ("GET -i", "Every event has “i”."),
        (
            "host=ali",
            "No event has “host=ali”. The whole value must match. One event’s host is “alice”.",
        ),
        (
            "user=bob",
            "No event has “user=bob”. There is no field “user”. The usual fields here are host, event, uid, n, level, a, b and status.",
        ),
        (
            "/get/",
            "No event has “/get/”. A regex tells capital from small letters, unless it ends in /i.",
        ),
        ("/a.*b", "No event has “/a.*b”. If that is a regex, end it with a slash."),
    ] {
        assert_eq!(search(timeline.diagram(), query).remark.as_deref(), Some(remark), "{query}");
    }
    assert_eq!(search(timeline.diagram(), "GET -nothing").remark, None);
}

#[test]
fn an_excerpt_shows_what_was_found() {
    let timeline = read(
        r#"{"host":"a-server","clock":{"a-server":1},"msg":"ééééééééééééééé then Wrote X to=é1","user":"an ÉLODIE"}"#,
    );
    assert_eq!(excerpt(&timeline, " wrote"), ["…éééééééé then ", "Wrote", " X to=é1"]);
    assert_eq!(excerpt(&timeline, "-zzz /W\\w+/")[1], "Wrote");
    assert_eq!(excerpt(&timeline, "to=É1")[1], "é1");
    assert_eq!(excerpt(&timeline, "élo"), ["user: an ", "ÉLO", "DIE"]);
    assert_eq!(excerpt(&timeline, "serv"), ["process: a-", "serv", "er"]);
    assert_eq!(excerpt(&timeline, "host=a-server")[1], "");
}

#[test]
fn a_regex_is_run_over_every_batch_and_a_zero_byte_splits_no_text() {
    let record =
        |n: usize| format!("{{\"host\":\"a\",\"clock\":{{\"a\":{n}}},\"msg\":\"x\\u0000 {n}\"}}\n");
    let timeline = read(&(1..=20_000).map(record).collect::<String>());
    assert_eq!(found(&timeline, "/ [19]?9999$/"), "a#9999 a#19999");
}

#[test]
fn case_does_not_count_in_any_script() {
    let pairs = [
        ("Έναρξη", "έναρξη"),
        ("Ștefan", "ștefan"),
        ("ΟΔΟΣ", "οδος"),
        ("Straße", "STRASSE"),
        ("Ґанок", "ґанок"),
        ("ԲԱՐԵՎ", "բարեվ"),
        ("VIỆT", "việt"),
        ("ⱥb", "ȺB"),
    ];
    for (written, typed) in pairs.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]) {
        let timeline = read(&format!("p {{\"p\":1}}\nİß {written}!\np {{\"p\":2}}\nother"));
        assert_eq!(found(&timeline, typed), "p#1");
        assert_eq!(excerpt(&timeline, typed), ["İß ", written, "!"]);
    }
}
