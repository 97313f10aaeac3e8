//! `lightcone races`, as a CI job runs it.

use serde_json::{Value, json};

use super::run;

/// Ann's write of x reaches Bob between his write and his read. Nobody else touches y.
const LOG: &str = r#"ann {"ann":1} write key=x
bob {"bob":1} write key=x
bob {"ann":1,"bob":2} read key=x
cat {"cat":1} write key=y
"#;

#[test]
fn it_exits_1_for_a_race_and_names_both_lines() {
    let (code, report, remark) = run("races - --query write --group-by key", LOG);
    let lines = "  standard input:1: write key=x\n  standard input:2: write key=x\n";
    assert_eq!(
        (code, report, &*remark),
        (1, format!("1 race, on 1 of 2 keys.\n\nann#1 ∥ bob#1, on x\n{lines}"), "")
    );
    let (code, report, _) = run("races - --query write --query read --group-by /key=(.)/", LOG);
    assert_eq!((code, &*report), (0, "No race, on 2 keys.\n"));
    let (code, report, _) = run("races - --query -read --limit 1", LOG);
    assert!(
        code == 1 && report.starts_with("3 races.") && report.matches('∥').count() == 1,
        "{report}"
    );
}

#[test]
fn a_query_that_matches_nothing_is_told_of_and_one_that_cannot_be_read_exits_2() {
    let (code, _, remark) = run("races - --query wirte", LOG);
    assert_eq!((code, &*remark), (0, "lightcone: No event has “wirte”.\n"));
    for (arguments, input, cause) in [
        ("races - --query (write", LOG, "is not closed"),
        ("races - --query /(?<=w)r/", LOG, "Only the web page can run it"),
        ("races - --query a --query b --query c", LOG, "once or twice"),
        ("races - --query write --group-by key=x", LOG, "one field’s name"),
        ("races -", LOG, "--query"),
        ("races - --query write", "Nothing of the kind.", "lightcone: "),
        ("races inputs/unclear/no-send.txt --query e", "", "not sure"),
    ] {
        let (code, report, remark) = run(arguments, input);
        assert!(code == 2 && report.is_empty() && remark.contains(cause), "{arguments}: {remark}");
    }
}

#[test]
fn every_execution_is_searched() {
    let log = format!("=== calm ===\nann {{\"ann\":1}} write key=x\n=== busy ===\n{LOG}");
    let (code, report, _) = run("races - --json --query write --group-by key", &log);
    let report: Value = serde_json::from_str(&report).unwrap();
    assert_eq!(
        (code, &report["count"], &report["executions"][0]["count"]),
        (1, &json!(1), &json!(0))
    );
    let (busy, bob) = (
        &report["executions"][1],
        json!({"event": "bob#1", "process": "bob", "text": "write key=x", "file": "standard input", "line": 5}),
    );
    assert_eq!(
        (&busy["title"], &busy["races"][0]["key"], &busy["races"][0]["events"][1]),
        (&json!("standard input: busy"), &json!("x"), &bob)
    );
}

#[test]
fn strict_fails_a_search_that_may_have_missed_something() {
    let code =
        |arguments: &str, input: &str| run(&format!("races - --strict {arguments}"), input).0;
    assert_eq!(code("--query host=cat", LOG), 0);
    assert_eq!(code("--query write", LOG), 1);
    assert_eq!(code("--query wirte", LOG), 2);
    assert_eq!(code("--query write --group-by kye", LOG), 2);
    assert_eq!(code("--query host=cat", &format!("{LOG}dan {{\"dan\": write\n")), 2);
}

#[test]
fn a_file_is_named_with_its_folder() {
    let (_, report, _) = run("races ../src/document/examples/race-in-a-log.log --query writes", "");
    assert!(report.contains("\n  ../src/document/examples/race-in-a-log.log:"), "{report}");
}
