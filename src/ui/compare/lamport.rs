//! What the Lamport times of two events can and cannot show about their order.

use yew::prelude::*;

use crate::clocks::Timeline;
use crate::diagram::EventId;
use crate::diagram::words::shortened;
use crate::order::Relation;
use crate::ui::parts::name;
use crate::ui::widgets::{ByPointer, Section, sentence};

const EQUAL: &str = "{}. If one event happened before the other, it would have a smaller time. So \
    equal times do show that the two are concurrent.";
const CONCURRENT: &str = "{}, but {} did not happen before {}. The times only show that the \
    opposite order is impossible.";
const ORDERED: &str = "{}, as it must be. These times show that {} → {} is impossible, but they do \
    not show whether the two events are concurrent.";

#[derive(PartialEq, Properties)]
pub struct LamportComparisonProps {
    pub timeline: ByPointer<Timeline>,
    pub a: EventId,
    pub b: EventId,
    pub relation: Relation,
}

#[component]
pub fn LamportComparison(props: &LamportComparisonProps) -> Html {
    let &LamportComparisonProps { ref timeline, a, b, relation } = props;
    let diagram = timeline.diagram();
    let (low, high) = if timeline.lamport(a) <= timeline.lamport(b) { (a, b) } else { (b, a) };
    let (low_time, high_time) = (timeline.lamport(low), timeline.lamport(high));
    let (low_name, high_name) = (name(diagram, low), name(diagram, high));

    let term = |event: EventId| format!("L({})", shortened(diagram.name(event), 20));
    let formula = if low_time == high_time {
        format!("{} = {} = {low_time}", term(low), term(high))
    } else {
        format!("{} = {low_time} < {} = {high_time}", term(low), term(high))
    };
    let formula = html! { <code>{ formula }</code> };

    let (title, explanation) = if low_time == high_time {
        ("Lamport clocks can, this once", sentence(EQUAL, &[&formula]))
    } else if relation == Relation::Concurrent {
        ("Lamport clocks cannot", sentence(CONCURRENT, &[&formula, &low_name, &high_name]))
    } else {
        let explanation = sentence(ORDERED, &[&formula, &high_name, &low_name]);
        ("Lamport clocks agree, but cannot prove it", explanation)
    };
    html! { <Section {title}>{ explanation }</Section> }
}
