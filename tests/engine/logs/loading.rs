//! Several files, several executions, steps, names and a regex's matches.

use super::*;
use crate::tests::support::line;

#[test]
fn files_join_into_one_run_whatever_their_layouts() {
    let files = files(&[
        ("n10.log", "n10 {\"n10\":1,\"n2\":1}\nGot it\n"),
        ("notes.txt", "nothing here\n"),
        ("n2.log", "\n{\"host\":\"n2\",\"clock\":{\"n2\":1},\"msg\":\"Sent\"}\n"),
    ]);
    let (timeline, report) = finished(Load::new(files, Vec::new()));
    assert_eq!(outline(&timeline), ["n2 [1, 0] Sent", "n10 [1, 1] Got it"]);
    assert_eq!(report.notes, ["No records were found in “notes.txt”."]);
    let origin = timeline.diagram().events().next().unwrap().1.origin.clone().unwrap();
    assert_eq!((&*origin.file, origin.line), ("n2.log", 2));
}

#[test]
fn files_share_executions_by_name_or_else_by_place() {
    let run = |name: &str, host: &str| format!("=== {name} ===\n{host} {{\"{host}\":1}}\n{name}\n");
    let sizes = |a: String, b: String| {
        let mut load = Load::new(files(&[("a", &a), ("b", &b)]), Vec::new());
        load.finish().unwrap();
        let log = load.log().unwrap();
        log.executions()
            .iter()
            .map(|run| format!("{} {}", run.name, run.records))
            .collect::<Vec<_>>()
    };
    let both = || run("x", "a") + &run("y", "a");
    assert_eq!(sizes(both(), run("y", "b")), ["x 1", "y 2"]);
    assert_eq!(sizes(both(), run("9:01", "b") + &run("9:02", "b")), ["x 2", "y 2"]);
    assert_eq!(sizes(run("x", "a"), run("y", "a")), ["x 1", "y 1"]);
}

#[test]
fn a_refused_execution_does_not_hide_the_others() {
    let text = "a {\"a\":1,\"b\":1} x\nb {\"a\":1,\"b\":1} x\n=== good ===\nc {\"c\":1} y\n";
    let mut first = load(text);
    assert!(matches!(first.finish(), Err(LogError::Cycle(_))));
    assert_eq!(first.log().unwrap().outline().executions, ["Execution 1", "good"]);
    assert_eq!(outline(&finished(load(text).of_execution(1)).0), ["c [1] y"]);
}

#[test]
fn small_steps_show_rising_progress_and_give_the_same_diagram() {
    let record = |n| format!("a {{\"a\":{n}}}\nout\nb {{\"a\":{n},\"b\":{n}}}\nin\n");
    let text: String = (1..200).map(record).collect();
    let (mut job, mut percents) = (load(&text), Vec::new());
    let loaded = loop {
        match job.step(3) {
            LoadProgress::Working(percent) => percents.push(percent),
            LoadProgress::Done(packing) => break Loaded::of(*packing, job.log().unwrap()).unwrap(),
            LoadProgress::Failed(error) => panic!("{error}"),
        }
    };
    assert!(percents.len() > 100 && percents.is_sorted() && percents.last() < Some(&100));
    assert_eq!(&loaded.diagram, read(&text).0.diagram());
}

#[test]
fn long_host_names_give_short_event_names() {
    let names = |hosts: &[&str]| {
        let text: String =
            hosts.iter().map(|host| format!("{host} {{\"{host}\":1}}\nx\n")).collect();
        let (timeline, _) = read(&text);
        hosts.iter().map(|host| line(timeline.diagram(), host)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(names(&["ann", "store-shard-12", "loadBalancer"]), "ann#1 store12#1 load#1");
    assert_eq!(names(&["7@jvm[reader-1,5,main]", "7@jvm[writer-2,5,main]"]), "reader1#1 writer2#1");
    assert_eq!(
        names(&["pool[io-27,5,a]", "pool[io-28,5,a]", "pool[gc,5,b]"]),
        "io27#1 io28#1 gc#1"
    );
    assert_eq!(names(&["10.0.0.1:8080", "10.0.0.2:8080"]), "h1#1 h2#1");
    assert_eq!(names(&["web west", "web east", "db.example.org"]), "west#1 east#1 db#1");
    assert_eq!(names(&["worker one", "worker-one"]), "one.a#1 one.b#1");
}

#[test]
fn a_regex_s_matches_become_records() {
    let text =
        "junk\n<é|{\"é\":1}|hi|7>\n<é|oops|no|8>\n\n<é|{\"é\":2}|bye|9>\n~two~\n<b|{\"b\":1}|x|1>";
    let pair = |part: &str| {
        let start = (part.as_ptr().addr() - text.as_ptr().addr()) as u32;
        [start, start + part.len() as u32]
    };
    let mut matches = Matches {
        groups: ["host", "clock", "event", "size"].map(String::from).to_vec(),
        ..Matches::default()
    };
    for line in text.lines().filter(|line| line.starts_with(['<', '~'])) {
        let list =
            if line.starts_with('<') { &mut matches.ranges } else { &mut matches.delimiters };
        list.extend([line].into_iter().chain(line[1..line.len() - 1].split('|')).flat_map(pair));
    }
    let job = |matches| Load::new(files(&[("a.log", text)]), vec![RecordSource::Matched(matches)]);
    let mut load = job(matches.clone());
    let loaded = load.finish().unwrap();
    let timeline = Timeline::of(loaded.diagram);
    assert_eq!(outline(&timeline), ["é [1] hi", "é [2] bye"]);
    assert_eq!(fields(&timeline, "é#2"), ["size=9"]);
    assert_eq!(timeline.diagram().events().last().unwrap().1.origin.as_ref().unwrap().line, 5);
    assert_eq!(skipped(&loaded.report), [1, 3]);
    assert_eq!(load.log().unwrap().executions()[1].name, "two");

    matches.groups[1] = "vc".into();
    assert_eq!(job(matches).finish().unwrap_err(), LogError::MissingGroup("clock"));
}
