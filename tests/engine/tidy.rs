//! Tidying, judged by the picture that it gives on a laptop's stage.

use crate::diagram::Diagram;
use crate::document::{Document, Opened};
use crate::editor::Command;
use crate::import::typed;
use crate::scene::{Arrow, Point, Scene};
use crate::tests::driver::Driver;
use crate::tests::support::*;

/// Five processes with 21 events, of which `2 * messages` send or receive, in a random order.
fn homework(seed: u64, messages: usize) -> Diagram {
    let mut state = seed;
    let mut random = |below: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % below
    };
    let (mut lines, mut arrows) = (vec![Vec::new(); 5], Vec::new());
    let (mut in_flight, mut sends, mut locals) =
        (Vec::<(String, usize)>::new(), messages, 21 - 2 * messages);
    for name in (0..21).map(crate::diagram::letter_name) {
        let (kind, mut row) = (random(sends + locals + 2 * in_flight.len()), random(5));
        if kind < sends {
            sends -= 1;
            in_flight.push((name.clone(), (row + 1 + random(4)) % 5));
        } else if kind < sends + locals {
            locals -= 1;
        } else {
            let (send, to) = in_flight.swap_remove(random(in_flight.len()));
            arrows.push(format!("{send}>{name}"));
            row = to;
        }
        lines[row].push(name);
    }
    let lines: Vec<String> = lines
        .iter()
        .zip(1..)
        .map(|(line, number)| format!("P{number}: {}", line.join(" ")))
        .collect();
    sketch(&lines.iter().map(String::as_str).collect::<Vec<_>>(), &arrows.join(" "))
}

fn shown(diagram: Diagram) -> Driver {
    Driver::new(Opened { document: Document::drawing("", diagram), ..Opened::default() })
}

fn crossings(scene: &Scene) -> usize {
    let side = |arrow: &Arrow, at: Point| {
        (arrow.to.x - arrow.from.x) * (at.y - arrow.from.y)
            > (arrow.to.y - arrow.from.y) * (at.x - arrow.from.x)
    };
    let parts = |a: &Arrow, b: &Arrow| side(a, b.from) != side(a, b.to);
    let arrows = &scene.arrows;
    (0..arrows.len())
        .map(|at| {
            arrows[..at].iter().filter(|b| parts(&arrows[at], b) && parts(b, &arrows[at])).count()
        })
        .sum()
}

#[test]
fn five_processes_with_21_events_show_every_name_and_vector_whole_and_cross_less() {
    let (mut before, mut after, mut misses) = (0, 0, Vec::new());
    for seed in 0..300 {
        let mut editor = shown(homework(seed, 5 + seed as usize % 6));
        before += crossings(&editor.scene());
        editor.command(Command::Tidy);
        let scene = editor.scene();
        after += crossings(&scene);
        if scene.whole_labels() != 42 {
            misses.push((seed, scene.dots.len(), scene.whole_labels(), editor.diagram().span()));
        }
    }
    assert_eq!(misses, []);
    assert!(2 * after < before, "{after} crossings, from {before}");
}

#[test]
fn a_typed_diagram_is_tidy_unless_it_has_positions_or_wall_clocks() {
    let read = |text: &str| typed::read(text, &Diagram::default()).unwrap().document.diagram;
    let is_tidy = |diagram: Diagram| {
        let mut editor = shown(diagram);
        editor.command(Command::Tidy);
        !editor.can(Command::Undo)
    };
    let text = crate::export::notation::write(&Document::drawing("", homework(1, 8)), &[]);
    assert!(
        is_tidy(read(&text))
            && is_tidy(read("sequenceDiagram\nA->>B: a long label here\nB->>A: ok"))
    );
    let grown = typed::read(&text.replacen("P1:", "P1: new", 1), &read(&text)).unwrap();
    assert!(is_tidy(grown.document.diagram));
    for text in ["P1: a b@500\nP2: c\nb -> c", "P1: a b\nP2 (offset 5): c\nb -> c"] {
        let diagram = read(text);
        assert_eq!(diagram.time(id(&diagram, "c")) - diagram.time(id(&diagram, "b")), 100);
    }
}

#[test]
fn a_login_flow_opens_with_every_label_whole() {
    let text = "sequenceDiagram\nUser->>Web: POST /login\nWeb->>Auth: verify(credentials)\nAuth->>DB: SELECT user\n\
                DB-->>Auth: user row\nAuth-->>Web: token\nWeb-->>User: 200 OK";
    let scene = shown(typed::read(text, &Diagram::default()).unwrap().document.diagram).scene();
    assert_eq!(scene.whole_labels(), 12 + 12 + 6);
}
