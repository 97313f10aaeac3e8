//! The Log tab during a comparison: what differs between the two executions, in words.

use std::rc::Rc;

use yew::prelude::*;

use super::controls::Checkbox;
use super::rows::{Rows, event_line, heading_line};
use crate::diagram::words::{counted, grouped, listed, shortened};
use crate::diagram::{EventId, Prefix};
use crate::diff::Difference;
use crate::editor::features::log::{Comparison, Focus, LogTab};
use crate::order::Relation;
use crate::search::fields::{self, is_about_time};
use crate::ui::Page;
use crate::ui::focus::scroll_to;
use crate::ui::parts::name;
use crate::ui::widgets::Section;

/// The stage calls the two executions by these letters too.
pub const LETTERS: [&str; 2] = ["A", "B"];

const SAME: &str = "Both have the same events, in the same happened-before order.";
const MAX_FIELDS: usize = 6;

/// A handler that changes the comparison.
pub fn comparing<E: 'static>(
    page: &Page,
    change: impl Fn(&mut Comparison, E) + 'static,
) -> Callback<E> {
    page.act_with(move |log: &mut LogTab, _, event| {
        if let Some(comparison) = &mut log.comparison {
            change(comparison, event);
        }
    })
}

pub fn differences(page: &Page, comparison: &Comparison) -> Html {
    let ignores_numbers = comparison.ignores_numbers();
    let toggle = comparing(page, move |it, _| it.set_ignores_numbers(!ignores_numbers));
    let lists = comparison.panes().map(|panes| Lists {
        page,
        difference: panes.difference.clone(),
        prefixes: panes.prefixes.clone(),
        focus: comparison.focus(),
    });
    html! {
        <>
            <section>
                { lists.as_ref().map_or(html! { <p role="status">{ "Comparing…" }</p> }, Lists::summary) }
                <Checkbox label="Ignore numbers and ids in the texts" checked={ignores_numbers} onchange={toggle} />
            </section>
            if let Some(lists) = lists {
                { lists.only_in(0) }
                { lists.only_in(1) }
                { lists.partings() }
                { lists.reordered() }
                { lists.changed() }
            }
        </>
    }
}

struct Lists<'a> {
    page: &'a Page,
    difference: Rc<Difference>,
    prefixes: [Prefix; 2],
    focus: Option<Focus>,
}

impl Lists<'_> {
    fn summary(&self) -> Html {
        let difference = &self.difference;
        let alone = |side: usize| {
            let diagram = difference.timelines[side].diagram();
            let names =
                difference.only_processes[side].iter().map(|&it| &*diagram.process(it).name);
            let processes = match &names.collect::<Vec<&str>>()[..] {
                [] => String::new(),
                [only] => format!(" So is the process {}.", shortened(only, 40)),
                names => format!(" So are the processes {}.", shortened(&listed(names, 4), 160)),
            };
            match difference.only_events[side].len() {
                0 if processes.is_empty() => format!("Nothing is only in {}.", LETTERS[side]),
                1 => format!("1 event is only in {}.{processes}", LETTERS[side]),
                count => {
                    format!("{} are only in {}.{processes}", counted(count, "event"), LETTERS[side])
                }
            }
        };
        let order = match difference.reordered.len() {
            0 if difference.only_events[0].len()
                == difference.timelines[0].diagram().event_count() =>
            {
                "They have no event in common.".to_owned()
            }
            0 => "The events that both have are in the same order.".to_owned(),
            1 => "1 pair of events is ordered differently.".to_owned(),
            _ => format!("{} pairs of events are ordered differently.", self.pair_count()),
        };
        let changed = match difference.twins.changed.len() {
            0 => None,
            1 => Some("1 event has other numbers or fields in B.".to_owned()),
            count => {
                Some(format!("{} have other numbers or fields in B.", counted(count, "event")))
            }
        };
        html! {
            <div
                class="card log-summary"
                role="status"
                data-testid="differences"
                data-only-a={difference.only_events[0].len().to_string()}
                data-only-b={difference.only_events[1].len().to_string()}
                data-reordered={difference.reordered.len().to_string()}
            >
                if difference.is_empty() {
                    <p>{ if changed.is_some() { "Both have the same kinds of event, in the same order." } else { SAME } }</p>
                } else {
                    <p>{ alone(0) }</p>
                    <p>{ alone(1) }</p>
                    <p>{ order }</p>
                }
                if let Some(changed) = changed {
                    <p>{ changed }</p>
                }
            </div>
        }
    }

    fn pair_count(&self) -> String {
        let count = grouped(self.difference.reordered.len() as u64);
        if self.difference.has_more_reordered { format!("More than {count}") } else { count }
    }

    /// Draws an event of either execution as a line of a row.
    fn line_maker(&self) -> impl Fn(usize, EventId) -> Html + use<> {
        let (difference, prefixes) = (self.difference.clone(), self.prefixes.clone());
        move |side, event| event_line(difference.timelines[side].diagram(), event, &prefixes[side])
    }

    fn only_in(&self, side: usize) -> Option<Html> {
        let events = Some(&self.difference.only_events[side]).filter(|it| !it.is_empty())?;
        let current = match self.focus {
            Some(Focus::Event(own, event)) if own == side => {
                events.iter().position(|&it| it == event)
            }
            _ => None,
        };
        let (difference, line) = (self.difference.clone(), self.line_maker());
        let event = move |index: usize| difference.only_events[side][index];
        let onchoose = self.going_to({
            let event = event.clone();
            move |index| Focus::Event(side, event(index))
        });
        let name = ["only-in-a", "only-in-b"][side];
        Some(html! {
            <Section title={format!("Only in {}", LETTERS[side])}>
                <Rows {name} count={events.len()} {current} row={move |index| line(side, event(index))} {onchoose} />
            </Section>
        })
    }

    fn partings(&self) -> Option<Html> {
        let count = Some(self.difference.twins.partings.len()).filter(|&count| count > 0)?;
        let (difference, line) = (self.difference.clone(), self.line_maker());
        let row = move |index: usize| {
            let (parting, diagram) =
                (difference.twins.partings[index], difference.timelines[0].diagram());
            let process = diagram.short_name(parting.processes[0], 30);
            let heading = match parting.shared {
                Some([last, _]) => format!("{process}, after {}", diagram.name(last)),
                None => format!("{process}, from its start"),
            };
            html! {
                <>
                    { heading_line(&heading) }
                    for (side, next) in parting.next.into_iter().enumerate() {
                        <span class="lettered">
                            <b>{ LETTERS[side] }</b>
                            { next.map_or("does nothing more".into(), |event| line(side, event)) }
                        </span>
                    }
                </>
            }
        };
        let current = if let Some(Focus::Parting(index)) = self.focus { Some(index) } else { None };
        let onchoose = self.going_to(Focus::Parting);
        Some(html! {
            <Section title="The first difference on each process">
                <Rows name="partings" {count} lines=3 {current} {row} {onchoose} />
            </Section>
        })
    }

    fn changed(&self) -> Option<Html> {
        let events = Some(&self.difference.twins.changed).filter(|it| !it.is_empty())?;
        let (difference, line) = (self.difference.clone(), self.line_maker());
        let row = move |index: usize| {
            let event = difference.twins.changed[index];
            html! {
                for (side, event) in [Some(event), difference.twins.of_event(0, event)].into_iter().flatten().enumerate() {
                    <span class="lettered">
                        <b>{ LETTERS[side] }</b>{ line(side, event) }{ changed_fields(&difference, side, event) }
                    </span>
                }
            }
        };
        let current = events.iter().position(|&event| self.focus == Some(Focus::Event(0, event)));
        let difference = self.difference.clone();
        let onchoose = self.going_to(move |index| Focus::Event(0, difference.twins.changed[index]));
        Some(html! {
            <Section title="With other numbers or fields">
                <Rows name="changed" count={events.len()} lines=2 {current} {row} {onchoose} />
            </Section>
        })
    }

    /// A handler for a list whose rows lead to those focuses. On a phone, the picture is above the lists.
    fn going_to(&self, focus: impl Fn(usize) -> Focus + 'static) -> Callback<usize> {
        comparing(self.page, move |comparison, index| {
            comparison.go_to(focus(index));
            scroll_to(".comparison");
        })
    }

    fn reordered(&self) -> Option<Html> {
        let count = Some(self.difference.reordered.len()).filter(|&count| count > 0)?;
        let (difference, line) = (self.difference.clone(), self.line_maker());
        let row = move |index: usize| {
            html! {
                <>
                    { heading_line(&orders(&difference, difference.reordered[index])) }
                    { for difference.reordered[index].map(|event| line(0, event)) }
                </>
            }
        };
        let current = if let Some(Focus::Pair(index)) = self.focus { Some(index) } else { None };
        let onchoose = self.going_to(Focus::Pair);
        Some(html! {
            <Section title="Ordered differently">
                <Rows name="reordered" {count} lines=3 {current} {row} {onchoose} />
            </Section>
        })
    }
}

/// The fields of an event that its twin has with other values, as `name=value`.
fn changed_fields(difference: &Difference, side: usize, event: EventId) -> String {
    let Some(twin) = difference.twins.of_event(side, event) else { return String::new() };
    let [own, other] = [side, 1 - side].map(|side| difference.timelines[side].diagram());
    let is_changed = |&(name, value): &(&str, &str)| {
        !is_about_time(name) && fields::value(other, twin, name) != Some(value)
    };
    let changed = fields::of_record(own, event).filter(is_changed).take(MAX_FIELDS);
    changed
        .map(|(name, value)| format!(" {}={}", shortened(name, 24), shortened(value, 60)))
        .collect()
}

/// Such as `A: in this order. B: concurrent.`
fn orders(difference: &Difference, [a, b]: [EventId; 2]) -> String {
    let twin = |event: EventId| difference.twins.of_event(0, event);
    let second = twin(a).zip(twin(b)).map(|(a, b)| difference.timelines[1].relation(a, b));
    let words = |relation: Option<Relation>| match relation {
        Some(Relation::Before) => "in this order",
        Some(Relation::After) => "in the other order",
        _ => "concurrent",
    };
    let first = words(Some(difference.timelines[0].relation(a, b)));
    format!("A: {first}. B: {}.", words(second))
}

/// Under one execution's title: the events that are ringed in it, in full.
pub fn focus_line(comparison: &Comparison, side: usize) -> Option<Html> {
    let difference = comparison.difference()?;
    let timeline = &difference.timelines[side];
    let diagram = timeline.diagram();
    Some(match (comparison.focus()?, comparison.ringed(side)) {
        (_, [Some(a), Some(b)]) => {
            let relation = timeline.relation(a, b);
            let (a, b) = if relation == Relation::After { (b, a) } else { (a, b) };
            let words = if relation == Relation::Concurrent {
                " is concurrent with "
            } else {
                " happened before "
            };
            html! { <>{ name(diagram, a) }{ words }{ name(diagram, b) }</> }
        }
        (_, [Some(event), None]) => html! {
            <>{ event_line(diagram, event, &Prefix::default()) }{ changed_fields(difference, side, event) }</>
        },
        (Focus::Parting(_), _) => "The process does nothing more here.".into(),
        _ => "This execution has no such event.".into(),
    })
}
