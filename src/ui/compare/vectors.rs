//! Two vectors, entry by entry.

use std::cmp::Ordering;

use yew::prelude::*;

use crate::clocks::Timeline;
use crate::diagram::EventId;
use crate::diagram::words::counted;
use crate::order::Relation;
use crate::ui::parts::name;
use crate::ui::widgets::{fragment, sentence, tag};

/// More processes than this, or longer names, are listed downwards.
const MAX_ACROSS: usize = 6;
const MAX_LETTERS_ACROSS: usize = 30;
/// With more processes than this, equal entries would push the ones that matter out of sight.
const MAX_WITH_EQUALS: usize = 12;
const MAX_DOWN: usize = 40;

pub fn comparison(timeline: &Timeline, a: EventId, b: EventId, relation: Relation) -> Html {
    let diagram = timeline.diagram();
    let (first, second) = (timeline.vector(a), timeline.vector(b));
    let process = |row: usize| &diagram.process(diagram.processes()[row]).name;
    let is_across = first.len() <= MAX_ACROSS
        && (0..first.len()).map(|row| process(row).len()).sum::<usize>() <= MAX_LETTERS_ACROSS;
    // The two events' own entries settle the matter, so they are never left out.
    let is_own = |row: usize| row == diagram.row_of(a) || row == diagram.row_of(b);
    let mut rows: Vec<usize> = Vec::new();
    for row in 0..first.len() {
        if is_own(row)
            || first.len() <= MAX_WITH_EQUALS
            || (first[row] != second[row] && rows.len() < MAX_DOWN)
        {
            rows.push(row);
        }
    }

    let heading = |content: Html| Html::from(tag("th").child(content));
    let cell = |class: &'static str, text: String| Html::from(tag("td").class(class).child(text));
    let entry = |row: usize| {
        let sign = match first[row].cmp(&second[row]) {
            Ordering::Less => "<",
            Ordering::Equal => "=",
            Ordering::Greater => ">",
        };
        let process = heading(diagram.short_name(diagram.processes()[row], 14).into());
        [
            process,
            cell("", first[row].to_string()),
            cell("sign", sign.into()),
            cell("", second[row].to_string()),
        ]
    };
    let blank = || cell("", String::new());
    let mut grid = vec![[blank(), heading(name(diagram, a)), blank(), heading(name(diagram, b))]];
    grid.extend(rows.iter().map(|&row| entry(row)));
    let line = |cells: Html| Html::from(tag("tr").child(cells));
    let lines: Html = if is_across {
        (0..4).map(|part| line(grid.iter().map(|entry| entry[part].clone()).collect())).collect()
    } else {
        grid.into_iter().map(|entry| line(entry.into_iter().collect())).collect()
    };

    let (a, b) = (name(diagram, a), name(diagram, b));
    let reading = "No entry of {} is larger: {} has seen everything that it had.";
    fragment()
        .child(
            tag("table")
                .class("vectors")
                .test_id("vector-comparison")
                .child(tag("tbody").class((!is_across).then_some("downwards")).child(lines)),
        )
        .child((rows.len() < first.len()).then(|| {
            tag("p").class("muted").child(format!(
                "Not shown: {}{}.",
                counted(first.len() - rows.len(), "more process"),
                if rows.len() < MAX_DOWN { " with equal entries" } else { "" }
            ))
        }))
        .child(match relation {
            Relation::Before => sentence(reading, &[&a, &b]),
            Relation::After => sentence(reading, &[&b, &a]),
            _ => sentence("Each has seen something the other has not.", &[]),
        })
        .into()
}
