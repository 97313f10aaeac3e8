//! Real logs, from the folder that `LIGHTCONE_LOGS` names, against the counts in its README.

use std::fs;
use std::path::PathBuf;

use super::*;
use crate::import::{Batch, open_files};

/// The clock of the record that starts on a line, by serde and none of the reader's code.
fn logged_clock(lines: &[&str], line: usize) -> Option<Named> {
    let text = lines[line];
    let json = match text.strip_prefix("/\\ Clock = ") {
        Some(string) => serde_json::from_str::<String>(string).unwrap(),
        None => text[text.find("{\"")?..].to_owned(),
    };
    let mut clock = serde_json::Deserializer::from_str(&json).into_iter::<Named>().next()?.ok()?;
    clock.retain(|_, count| *count > 0);
    Some(clock).filter(|clock| !clock.is_empty())
}

#[test]
#[ignore = "needs LIGHTCONE_LOGS: scripts/test runs it when that is set"]
fn real_logs_have_their_published_counts_and_every_logged_vector() {
    let folder = PathBuf::from(std::env::var_os("LIGHTCONE_LOGS").expect("LIGHTCONE_LOGS is set"));
    let readme = fs::read_to_string(folder.join("README.md")).expect("a README in LIGHTCONE_LOGS");
    let rows: Vec<&str> = readme.lines().filter(|line| line.starts_with("| `")).collect();
    let entries = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    assert!(!rows.is_empty());
    assert_eq!(rows.len(), entries.filter(|path| path.extension() == Some("log".as_ref())).count());

    for row in rows {
        let cells: Vec<&str> = row.split('|').map(|cell| cell.trim().trim_matches('`')).collect();
        let column = |at: usize| -> Vec<usize> {
            cells[at].split(", ").map(|number| number.replace(',', "").parse().unwrap()).collect()
        };
        let (name, text) = (cells[1], fs::read_to_string(folder.join(cells[1])).unwrap());
        // Its start is short enough to be weighed as a program's output too.
        for part in [&text[..], &text[..head(&text, 60_000).rfind('\n').unwrap()]] {
            let batch = open_files(&[(name.into(), part.as_bytes())]);
            assert!(matches!(batch, Ok(Batch::Log(..))), "{name}");
        }
        let lines: Vec<&str> = text.lines().collect();
        let mut logged: BTreeMap<usize, Named> =
            (0..lines.len()).filter_map(|at| Some((at, logged_clock(&lines, at)?))).collect();

        let mut first = load(&text);
        first.finish().unwrap();
        let log = first.log().unwrap();
        assert_eq!(log.executions().len(), column(2).len(), "{name}");
        for execution in 0..log.executions().len() {
            let (timeline, report) = finished(load(&text).of_execution(execution));
            let diagram = timeline.diagram();
            let top = diagram.events().map(|(id, _)| timeline.lamport(id) as usize).max().unwrap();
            let found =
                [diagram.event_count(), diagram.processes().len(), diagram.message_count(), top];
            assert_eq!(found, [2, 3, 4, 5].map(|at| column(at)[execution]), "{name}");
            assert_eq!((report.problem_count, &report.notes[..]), (0, &[][..]), "{name}");
            assert!(report.skipped_count == 0 || text.contains("\nState 1:"), "{name}");
            for (id, event) in diagram.events() {
                // A TLC state's clock is a few lines below its heading.
                let line = event.origin.as_ref().unwrap().line as usize - 1;
                let at = *logged.range(line..line + 9).next().unwrap().0;
                assert_eq!(logged.remove(&at), Some(named_vector(&timeline, id)), "{name}:{at}");
                assert!(event.note.is_some(), "{name}:{at}");
            }
        }
        assert!(logged.is_empty(), "{name} has clocks that became no event");
    }
}

fn real_log(name: &str) -> String {
    let folder = PathBuf::from(std::env::var_os("LIGHTCONE_LOGS").expect("LIGHTCONE_LOGS is set"));
    fs::read_to_string(folder.join(name)).unwrap()
}

#[test]
#[ignore = "needs LIGHTCONE_LOGS: scripts/test runs it when that is set"]
fn real_logs_have_the_races_that_their_own_clocks_give() {
    let text = real_log("tsviz_shared_var_4_threads.log");
    let lines: Vec<&str> = text.lines().collect();
    let writes: Vec<(&str, Named)> = (0..lines.len())
        .filter(|&at| lines[at].contains(" Write "))
        .map(|at| (lines[at].rsplit_once("ptr=").unwrap().1, logged_clock(&lines, at + 1).unwrap()))
        .collect();
    let is_ahead = |a: &Named, b: &Named| a.iter().any(|(host, count)| Some(count) > b.get(host));
    let pairs =
        writes.iter().enumerate().flat_map(|(at, a)| writes[..at].iter().map(move |b| (a, b)));
    let expected =
        pairs.filter(|(a, b)| a.0 == b.0 && is_ahead(&a.1, &b.1) && is_ahead(&b.1, &a.1)).count();

    let log = crate::Diagram::open(&text).unwrap();
    let races = log.races(&crate::RaceQuery::among("/^Write /").grouped_by("ptr")).unwrap();
    assert!(expected > 0 && races.count() == expected as u64, "{races}, and not {expected}");
}
