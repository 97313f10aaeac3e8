//! What is no run is refused, and nothing makes the reader panic.

use super::program::{Program, Way};
use super::style::Style;
use super::*;
use crate::document::{Opened, json};
use crate::import::reading::{Given, Kind, Reading, Slot, edit, records};
use crate::protocols::random::Random;
use crate::tests::mangling::{fuzz, mangled};

/// A question is no verdict.
fn is_judged(text: &str) -> bool {
    let Ok(Batch::Printed(_, opened)) = batch(&pasted(text)) else { return false };
    verdict(&opened.document).is_some_and(|it| it.outcome != Outcome::Unsure)
}

fn pick<'a>(random: &mut Random, choices: &[&'a str]) -> &'a str {
    choices[random.below(choices.len())]
}

#[test]
fn prose_and_source_code_get_no_verdict() {
    const SENTENCES: [&str; 12] = [
        "Chapter # begins on page #, after the map of the harbour.",
        "She sent the parcel on May #, and it was received # days later.",
        "Bake for # minutes, then turn the oven down to # degrees.",
        "The clock in the hall struck #, and nobody had arrived.",
        "Figure # shows process # at the time of the fault.",
        "for (int i = #; i < #; i++) {",
        "    clock[#] = max(clock[#], message.stamp) + 1;",
        "def send(self, peer, time=#):",
        "    print(f\"P{me} sends to P#, clock {clock}\")",
        "margin: #px #px; width: #%;",
        "| Work | # ms | # ms |",
        "return [#, #, #];",
    ];
    for seed in 0..200 {
        let random = &mut Random::new(seed);
        let sentences = if seed % 2 == 0 { &SENTENCES[..5] } else { &SENTENCES[5..] };
        let mut line = |_| {
            let sentence =
                pick(random, sentences).split('#').map(str::to_owned).collect::<Vec<_>>();
            sentence
                .into_iter()
                .reduce(|line, rest| format!("{line}{}{rest}", random.below(40)))
                .unwrap()
                + "\n"
        };
        let text: String = (0..4 + seed % 30).map(&mut line).collect();
        assert!(!is_judged(&text), "{text}");
    }
}

#[test]
fn server_logs_get_no_verdict() {
    // `#` is any number, `+` counts the lines, `^` counts along one worker, and `@` is that worker.
    const KINDS: [&[&str]; 8] = [
        &[
            "10.0.0.# - - [02/Jan/2030:10:00:0# +0000] \"GET /item/# HTTP/1.1\" 200 #",
            "10.0.0.# - - [02/Jan/2030:10:00:0# +0000] \"POST /cart HTTP/1.1\" 404 #",
        ],
        &[
            "INFO worker-@ received request + from client #",
            "INFO worker-@ sent response + in # ms",
            "WARN worker-@ queue length #",
        ],
        &[
            "Jan  2 10:00:01 host@ sshd[#]: Received disconnect from 10.0.0.# port #",
            "Jan  2 10:00:01 host@ postfix[#]: message + sent, size=#",
        ],
        &["64 bytes from node@: icmp_seq=+ ttl=64 time=#.5 ms"],
        &["thread @ epoch ^ loss 0.#1 time # s", "thread @ batch ^ shape (32, #, #)"],
        &[
            "{\"level\": \"info\", \"node\": @, \"msg\": \"sent # bytes\", \"ts\": 190000000#}",
            "{\"level\": \"info\", \"node\": @, \"msg\": \"received # bytes\", \"ts\": 190000000#}",
        ],
        &["Producer @ put item ^", "Consumer @ got item #", "Buffer: [#, #, #]"],
        &["P@,#,#,#", "P@ arrives at time #, burst #"],
    ];
    for seed in 0..240 {
        let (random, mut own) = (&mut Random::new(seed), [0; 3]);
        let line = |number: usize| {
            let (template, worker) =
                (pick(random, KINDS[seed as usize % KINDS.len()]), random.below(3));
            own[worker] += 1;
            let fill = |sign: char| match sign {
                '#' => (random.below(10) * random.below(40)).to_string(),
                '+' => number.to_string(),
                '^' => own[worker].to_string(),
                '@' => worker.to_string(),
                sign => sign.to_string(),
            };
            template.chars().map(fill).collect::<String>() + "\n"
        };
        let text: String = (1..8 + seed as usize % 50).map(line).collect();
        assert!(!is_judged(&text), "{text}");
    }
}

#[test]
fn a_refusal_says_what_is_missing_and_what_to_print() {
    let why =
        open(&pasted("P1 sends to P2\nP2 receives from P1\nP2 sends to P1\nP1 receives from P2\n"))
            .unwrap_err();
    assert!(
        why.contains("found no clock in it") && why.contains("P1 sends m1 to P2, clock 3"),
        "{why}"
    );
    assert!(!why.contains("quot"), "{why}");
}

#[test]
fn lines_with_no_clocks_get_no_verdict() {
    let net = pasted(include_str!("../../inputs/logs/maelstrom-net.log"));
    let nodes = [
        include_str!("../../inputs/logs/maelstrom-nodes/n0.log"),
        include_str!("../../inputs/logs/maelstrom-nodes/n1.log"),
    ];
    for files in [
        net,
        nodes.iter().zip(0..).map(|(text, at)| (format!("n{at}.log"), text.to_string())).collect(),
    ] {
        assert!(open(&files).unwrap_err().contains("Maelstrom"));
    }
}

fn some_output(random: &mut Random, known: &[Files]) -> Files {
    let has_vectors = random.below(2) == 0;
    let mut files = match random.below(2) {
        0 => known[random.below(known.len())].clone(),
        _ => Style::pick(random).print(&Program::run(random, has_vectors, Way::Textbook, 6)),
    };
    // Most are cut short, as a paste can be. Those are also much quicker to read.
    let lines = if random.below(10) == 0 { 40 } else { random.between(3, 10) };
    files.iter_mut().for_each(|it| it.1 = it.1.split_inclusive('\n').take(lines).collect());
    files
}

/// What opens must have a verdict or none, and must open again from its own save.
fn survives(output: Output) -> bool {
    let Ok(Opened { document, .. }) = output.opened else { return false };
    verdict(&document);
    let saved = open(&pasted(&json::write(&document, &[]))).unwrap();
    assert_eq!(
        (counts(&saved.diagram), saved.evidence()),
        (counts(&document.diagram), document.evidence())
    );
    true
}

fn known() -> Vec<Files> {
    ["printed", "programs", "unclear"]
        .into_iter()
        .flat_map(inputs::entries)
        .map(|entry| entry.0)
        .collect()
}

#[test]
fn mangled_output_is_read_or_refused() {
    let known = known();
    fuzz(|random| {
        let mut files = some_output(random, &known);
        let file = random.below(files.len());
        files[file].1 = mangled(random, &files[file].1);
        survives(recorded::examine(&text_files(&files), &Request::default()))
    });
}

#[test]
fn a_mangled_reading_is_applied_or_refused() {
    let known = known();
    fuzz(|random| {
        let files = some_output(random, &known);
        let mut text = ask(&files, &Request::default()).listing.reading;
        // As if the user had clicked at random, and then perhaps typed.
        let owned = text_files(&files);
        let records = records::read(&owned);
        for _ in 0..random.below(4).min(records.len()) {
            let record = &records[random.below(records.len())];
            let words = edit::words(record, &[]);
            text = match words.get(random.below(words.len() + 2)) {
                Some(word) => edit::with_slot(
                    &text,
                    record,
                    word.clone(),
                    Slot::ALL[random.below(Slot::ALL.len())],
                ),
                None => edit::with_kind(&text, record, Kind::ALL[random.below(Kind::ALL.len())]),
            };
            assert!(Reading::parse(&text).is_ok(), "{text}");
        }
        let text = if random.below(2) == 0 { mangled(random, &text) } else { text };
        let given = Given { text, is_confirmed: random.below(2) == 0, answered: Vec::new() };
        survives(ask(&files, &Request { given: Some(given), ..Request::default() }))
    });
}

#[test]
fn a_faulty_log_is_not_cleared_by_leaving_its_faulty_record_out() {
    assert!(!is_judged("a {\"a\":1} x\nnoise\nb {\"a\":1,\"b\":2} y\nb {\"b\":3} forgot\n"));
}
