//! Two vectors, entry by entry.

use std::cmp::Ordering;

use yew::prelude::*;

use crate::clocks::Timeline;
use crate::diagram::words::counted;
use crate::diagram::{Diagram, EventId};
use crate::order::Relation;
use crate::ui::parts::name;
use crate::ui::widgets::{ByPointer, sentence};

/// More processes than this, or longer names, are listed downwards.
const MAX_ACROSS: usize = 6;
const MAX_LETTERS_ACROSS: usize = 30;
/// With more processes than this, equal entries would push the ones that matter out of sight.
const MAX_WITH_EQUALS: usize = 12;
const MAX_DOWN: usize = 40;

const ORDERED: &str = "No entry of {} is larger, so {} has seen everything that {} had seen.";
const CONCURRENT: &str = "Each vector has a larger entry somewhere, so each event has seen \
    something that the other has not.";

#[derive(PartialEq, Properties)]
pub struct VectorComparisonProps {
    pub timeline: ByPointer<Timeline>,
    pub a: EventId,
    pub b: EventId,
    pub relation: Relation,
}

/// One process's entry in both vectors.
struct Entry {
    process: String,
    first: u32,
    second: u32,
}

impl Entry {
    fn sign(&self) -> &'static str {
        match self.first.cmp(&self.second) {
            Ordering::Less => "<",
            Ordering::Equal => "=",
            Ordering::Greater => ">",
        }
    }
}

#[component]
pub fn VectorComparison(props: &VectorComparisonProps) -> Html {
    let &VectorComparisonProps { ref timeline, a, b, relation } = props;
    let diagram = timeline.diagram();
    let entries = shown_entries(timeline, a, b);
    let left_out = timeline.vector(a).len() - entries.len();
    let reason = if entries.len() < MAX_DOWN { " with equal entries" } else { "" };
    let (a, b) = (name(diagram, a), name(diagram, b));
    let conclusion = match relation {
        Relation::Before => sentence(ORDERED, &[&a, &b, &a]),
        Relation::After => sentence(ORDERED, &[&b, &a, &b]),
        _ => html! { <p>{ CONCURRENT }</p> },
    };
    html! {
        <>
            <table class="vectors" data-testid="vector-comparison">
                if fits_across(diagram) {
                    { across(a, b, &entries) }
                } else {
                    { downwards(a, b, &entries) }
                }
            </table>
            if left_out > 0 {
                <p class="muted">
                    { format!("Not shown: {}{reason}.", counted(left_out, "more process")) }
                </p>
            }
            { conclusion }
        </>
    }
}

fn shown_entries(timeline: &Timeline, a: EventId, b: EventId) -> Vec<Entry> {
    let diagram = timeline.diagram();
    let shows_all = timeline.vector(a).len() <= MAX_WITH_EQUALS;
    let mut entries = Vec::new();
    for (row, (&first, &second)) in timeline.vector(a).iter().zip(timeline.vector(b)).enumerate() {
        // The two events' own entries decide the relation, so they are never left out.
        let is_own = row == diagram.row_of(a) || row == diagram.row_of(b);
        if is_own || shows_all || (first != second && entries.len() < MAX_DOWN) {
            let process = diagram.short_name(diagram.processes()[row], 14);
            entries.push(Entry { process, first, second });
        }
    }
    entries
}

fn fits_across(diagram: &Diagram) -> bool {
    let letters = diagram.processes().iter().map(|&process| diagram.process(process).name.len());
    diagram.processes().len() <= MAX_ACROSS && letters.sum::<usize>() <= MAX_LETTERS_ACROSS
}

/// A column for each process.
fn across(first_name: Html, second_name: Html, entries: &[Entry]) -> Html {
    html! {
        <tbody>
            <tr>
                <td />
                for entry in entries {
                    <th>{ &entry.process }</th>
                }
            </tr>
            <tr>
                <th>{ first_name }</th>
                for entry in entries {
                    <td>{ entry.first }</td>
                }
            </tr>
            <tr>
                <td />
                for entry in entries {
                    <td class="sign">{ entry.sign() }</td>
                }
            </tr>
            <tr>
                <th>{ second_name }</th>
                for entry in entries {
                    <td>{ entry.second }</td>
                }
            </tr>
        </tbody>
    }
}

/// A row for each process.
fn downwards(first_name: Html, second_name: Html, entries: &[Entry]) -> Html {
    html! {
        <tbody class="downwards">
            <tr>
                <td />
                <th>{ first_name }</th>
                <td />
                <th>{ second_name }</th>
            </tr>
            for entry in entries {
                <tr>
                    <th>{ &entry.process }</th>
                    <td>{ entry.first }</td>
                    <td class="sign">{ entry.sign() }</td>
                    <td>{ entry.second }</td>
                </tr>
            }
        </tbody>
    }
}
