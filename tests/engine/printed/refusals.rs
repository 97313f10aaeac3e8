//! What is no run is refused, and nothing makes the reader panic.

use std::fs;
use std::path::Path;

use super::program::Program;
use super::style::Style;
use super::*;
use crate::document::json;
use crate::import::TextFile;
use crate::import::reading::{Kind, Role};
use crate::import::recorded::examine;
use crate::protocols::random::Random;
use crate::tests::mangling::{fuzz, mangled};

fn is_read(text: &str) -> bool {
    matches!(batch(&pasted(text)), Ok(Batch::Printed(..)))
}

fn pick<'a>(random: &mut Random, choices: &[&'a str]) -> &'a str {
    choices[random.below(choices.len())]
}

#[test]
fn stretches_of_prose_and_source_code_are_refused() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = [
        "docs",
        "scripts",
        "src/clocks",
        "src/protocols/catalogue",
        "src/import/printed",
        "static",
        "static/styles",
        "tests/bench",
    ];
    let mut paths: Vec<_> = folders
        .iter()
        .flat_map(|it| fs::read_dir(root.join(it)).unwrap())
        .map(|it| it.unwrap().path())
        .collect();
    paths.sort();
    let (random, mut tried) = (&mut Random::new(3), 0);
    for (path, text) in paths.iter().filter_map(|path| Some((path, fs::read_to_string(path).ok()?)))
    {
        // The manual quotes real output between its fences.
        let prose: String = text.split("```").step_by(2).collect();
        let lines: Vec<&str> = prose.lines().collect();
        for _ in 0..3 {
            let start = random.below(lines.len());
            let stretch = lines[start..lines.len().min(start + random.between(3, 60))].join("\n");
            assert!(!is_read(&stretch), "{path:?}:\n{stretch}");
            tried += 1;
        }
    }
    assert!(tried > 150);
}

#[test]
fn server_logs_are_refused() {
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
        assert!(!is_read(&text), "{text}");
    }
}

#[test]
fn a_refusal_says_what_is_missing_and_what_to_print() {
    let why =
        open(&pasted("P1 sends to P2\nP2 receives from P1\nP2 sends to P1\nP1 receives from P2\n"))
            .unwrap_err();
    assert!(why.contains("prints no clock") && why.contains("P1 sends m1 to P2, clock 3"), "{why}");
    assert!(!why.contains("quot"), "{why}");
}

#[test]
fn mangled_output_is_read_or_refused() {
    let known = inputs::entries("printed").into_iter().chain(inputs::entries("programs"));
    let known: Vec<Files> = known.map(|entry| entry.0).collect();
    fuzz(|random| {
        let (has_vectors, mut is_opened) = (random.below(2) == 0, false);
        let mut files = match random.below(2) {
            0 => known[random.below(known.len())].clone(),
            _ => Style::pick(random).print(&Program::run(random, has_vectors, None, 6)),
        };
        let file = random.below(files.len());
        // Most are cut short, as a paste can be. Those are also much quicker to read.
        let lines = if random.below(10) == 0 { usize::MAX } else { random.between(3, 10) };
        files.iter_mut().for_each(|it| it.1 = it.1.split_inclusive('\n').take(lines).collect());
        files[file].1 = mangled(random, &files[file].1);
        let files: Vec<TextFile> =
            files.into_iter().map(|(name, text)| TextFile { name: name.into(), text }).collect();
        let output = examine(&files, &[]);
        // As if the user had clicked at random.
        let mut corrections: Vec<_> =
            output.listing.shapes.iter().map(|it| it.correction.clone()).collect();
        let is_corrected = random.below(4) == 0;
        corrections.retain(|_| is_corrected && random.below(3) == 0);
        for correction in &mut corrections {
            let place = random.below(correction.reading.roles.len());
            correction.reading.kind = Kind::ALL[random.below(Kind::ALL.len())];
            correction.reading.roles[place] = Role::ALL[random.below(Role::ALL.len())];
        }
        let corrected = if is_corrected { examine(&files, &corrections).opened } else { Err(None) };
        for document in [output.opened, corrected].into_iter().flatten().map(|it| it.document) {
            verdict(&document);
            let saved = json::write(&document, &[]);
            assert_eq!(counts(&open(&pasted(&saved)).unwrap().diagram), counts(&document.diagram));
            is_opened = true;
        }
        is_opened
    });
}
