//! The “More clocks” menu, and what the selected event's other clocks say: hybrid, matrix, round trip.

use yew::prelude::*;

use super::Page;
use super::parts::name;
use super::widgets::{Menu, fragment, paragraph, remark, section, tag, working};
use crate::clocks::{Clock, Timeline, ms_text, vector_text};
use crate::diagram::EventId;
use crate::diagram::words::shortened;
use crate::editor::Editor;
use crate::scene::Layers;

/// A larger matrix would not fit the panel.
const MAX_MATRIX_SIZE: usize = 12;

pub fn menu(page: &Page) -> Html {
    let page = page.clone();
    let content = move |()| {
        let switch =
            |id: &'static str, label: &str, detail: &str, flag: fn(&mut Layers) -> &mut bool| {
                let input = tag("input")
                    .attr("type", "checkbox")
                    .test_id(id)
                    .checked(*flag(&mut { page.editor().view.layers }))
                    .onchange(page.on(move |editor| *flag(&mut editor.view.layers) ^= true));
                tag("label")
                    .class("menu-switch")
                    .child(input)
                    .child(label)
                    .child(tag("small").child(detail))
            };
        let hybrid = "Wall time that still puts causes first";
        let matrix = "What the selected event knows that all have seen";
        Html::from(
            fragment()
                .child(switch("layer-hybrid", "Hybrid logical clocks", hybrid, |it| {
                    &mut it[Clock::Hybrid]
                }))
                .child(switch("layer-matrix", "Matrix clock", matrix, |it| &mut it.matrix)),
        )
    };
    html! { <Menu class="chip-menu" test_id="more-clocks" label={Html::from("More clocks")} {content} /> }
}

/// For the event that was selected last.
pub fn details(editor: &Editor) -> Html {
    let (timeline, layers) = (editor.shown(), editor.layers());
    let Some(event) = editor.compared().latest().filter(|_| !editor.hides_answers()) else {
        let hint = || remark("Select an event to see its matrix clock.");
        return fragment().child(layers.matrix.then(hint)).into();
    };
    let reads_walls = editor.run().is_some_and(|run| {
        editor.view.rearranged().is_none() && run.samples().iter().any(|it| it.0 == event)
    });
    let hybrid = || {
        let title = titled("Hybrid clock of ", timeline, event);
        section(title, working(&timeline.hybrid_working(event)))
    };
    fragment()
        .child((layers[Clock::Wall] || reads_walls).then(|| round_trip(timeline, event)).flatten())
        .child(layers[Clock::Hybrid].then(hybrid))
        .child(layers.matrix.then(|| matrix(timeline, event)))
        .into()
}

fn titled(words: &'static str, timeline: &Timeline, event: EventId) -> Html {
    fragment().child(words).child(name(timeline.diagram(), event)).into()
}

fn round_trip(timeline: &Timeline, arrival: EventId) -> Option<Html> {
    let diagram = timeline.diagram();
    let trip = diagram.round_trip(arrival)?;
    let (exchange, other) =
        (trip.exchange, shortened(&diagram.process_of(trip.events[1]).name, 24));
    let side = if exchange.offset_us() < 0 { "behind" } else { "ahead" };
    let [offset, bound] = [exchange.offset_us().abs(), exchange.bound_us()].map(ms_text);
    let reading = |place: usize| {
        let event = shortened(diagram.name(trip.events[place]), 12);
        format!("T{} = {} at {event}", place + 1, ms_text(exchange.0[place]))
    };
    let mut lines: Vec<String> = (0..4).map(reading).collect();
    lines.extend(exchange.working(&ms_text));
    let plain = |us: i64| ms_text(us).replace('−', "-").replace([',', ' ', 'm', 's'], "");
    let card = tag("div")
        .class("card round-trip")
        .test_id("round-trip")
        .attr("data-offset-ms", plain(exchange.offset_us()))
        .attr("data-delay-ms", plain(exchange.delay_us()))
        .child(tag("b").child(format!("{other} seems {offset} {side}, ±{bound}")))
        .child(working(&lines))
        .child(remark(trip.truth(diagram)));
    Some(section(titled("Round trip that ends at ", timeline, arrival), card.into()))
}

fn matrix(timeline: &Timeline, event: EventId) -> Html {
    let (diagram, matrix) = (timeline.diagram(), timeline.matrix(event));
    let process = |row: usize, most: usize| diagram.short_name(diagram.processes()[row], most);
    let is_small = matrix.rows.len() <= MAX_MATRIX_SIZE;
    let line = |heading: String, entries: &[u32], source: Html| {
        let cells = entries.iter().map(|entry| tag("td").child(entry.to_string()));
        tag("tr").child(tag("th").child(heading)).children(cells).child(tag("td").child(source))
    };
    let table = || {
        let (mut body, mut rows) = (tag("tbody"), Vec::new());
        let mut head = tag("tr").child(tag("td"));
        for (row, entries) in matrix.rows.iter().enumerate() {
            let source =
                matrix.sources[row].map_or("no news".into(), |it| titled("at ", timeline, it));
            head = head.child(tag("th").child(process(row, 5)));
            body = body.child(line(process(row, 9), entries, source));
            rows.push(vector_text(entries).replace(['[', ']'], ""));
        }
        let least =
            line("least".into(), &matrix.seen_by_all, Html::default()).class("matrix-least");
        let body = body.child(least);
        let table =
            tag("table").class("vectors").test_id("matrix").attr("data-rows", rows.join(";"));
        let table = table.child(tag("thead").child(head.child(tag("td")))).child(body);
        tag("div").class("matrix").focusable().child(table)
    };
    let seen = matrix.seen_by_all.iter().enumerate().filter_map(|(row, &count)| {
        let last = timeline.event_counted(row, count)?;
        Some(format!("{} up to {}", process(row, 16), shortened(diagram.name(last), 16)))
    });
    let seen: Vec<String> = seen.take(MAX_MATRIX_SIZE + 1).collect();
    let who = shortened(&diagram.process_of(event).name, 24);
    let verdict = match seen.len() {
        0 => format!("{who} knows of no event that everybody has seen."),
        count if count > MAX_MATRIX_SIZE => {
            format!(
                "{who} knows that everybody has seen {}, and more.",
                seen[..MAX_MATRIX_SIZE].join(", ")
            )
        }
        _ => format!("{who} knows that everybody has seen {}.", seen.join(", ")),
    };
    let reason = match is_small {
        true => "A row is the vector of the latest event that it knows of on that process.",
        false => "The matrix itself is too large to show.",
    };
    let body =
        fragment().child(paragraph("", verdict)).child(is_small.then(table)).child(remark(reason));
    section(titled("Matrix clock of ", timeline, event), body.into())
}
