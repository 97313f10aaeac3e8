//! Wall clocks in the side panel.

use yew::prelude::*;

use super::Page;
use super::parts::key_of;
use super::parts::messages::{message_rows, messages};
use super::widgets::{
    ButtonBuilder, Field, button_row, labelled, remark, section, sentence, tag, whole_number,
};
use crate::clocks::Clock;
use crate::diagram::words::{counted, grouped, shortened};
use crate::diagram::{Limit, MessageId, ProcessId, WallClock};
use crate::editor::features::wall_clocks::WallClocks;
use crate::editor::{Editor, Selection};

pub fn summary(page: &Page, editor: &Editor) -> Html {
    let diagram = editor.diagram();
    let is_on = editor.view.layers[Clock::Wall] && !editor.hides_answers();
    let Some(&first) = diagram.processes().first().filter(|_| is_on) else {
        return Html::default();
    };
    let mut body = if !editor.layers()[Clock::Wall] {
        vec![remark(
            "Folding moves events in time, so their wall clocks are hidden while it is on.",
        )]
    } else if diagram.has_wall_clocks() {
        findings(page, editor)
    } else {
        let label = format!("Set the clock of {}", shortened(&diagram.process(first).name, 16));
        vec![
            remark(
                "Every clock shows true time. Click a process’s name to give it an offset or a drift.",
            ),
            button_row([ButtonBuilder::new(
                label,
                page.as_drawn().on(move |editor| editor.select(Selection::Process(first))),
            )]),
        ]
    };
    body.push(super::exam::link(page));
    tag("div")
        .class("wall-clocks")
        .test_id("wall-summary")
        .child(section("Wall clocks", body.into_iter().collect()))
        .into()
}

fn findings(page: &Page, editor: &Editor) -> Vec<Html> {
    let wall_clocks = page.feature::<WallClocks>();
    let (diagram, bound) = (editor.diagram(), wall_clocks.bound_ms);
    let count = wall_clocks.backwards_messages(editor).len();
    let verdict = match count {
        0 => "No message seems to arrive before it was sent.",
        1 => "{} seems to arrive before it was sent:",
        _ => "{} seem to arrive before they were sent:",
    };
    let amount = Html::from(if count == 0 { String::new() } else { counted(count, "message") });
    let set_bound = page.act_with(|wall_clocks: &mut WallClocks, editor, text: String| {
        let most = Limit::WallOffset.max();
        match whole_number(&text, "The bound").map(u32::try_from) {
            Ok(Ok(bound @ 1..)) if u64::from(bound) <= most => {
                wall_clocks.bound_ms = bound;
                editor.dismiss_notice();
            }
            Ok(_) => editor.complain(format!("The bound must be from 1 to {} ms.", grouped(most))),
            Err(reason) => editor.complain(reason),
        }
    });
    vec![
        sentence(verdict, &[&amount]),
        messages(
            page,
            editor,
            "Messages that seem to arrive early",
            count,
            |page, editor, range| {
                message_rows(
                    page,
                    editor,
                    &page.feature::<WallClocks>().backwards_messages(editor),
                    range,
                )
            },
        ),
        field("Keep the clocks within (ms)", bound.to_string(), set_bound),
        remark(diagram.synchronising(bound).sentences(diagram).join(" ")),
    ]
}

pub fn process_settings(page: &Page, editor: &Editor, process: ProcessId) -> Html {
    let setting = |label, what: &'static str, part: fn(&mut WallClock) -> &mut i32| {
        let set =
            page.as_drawn().act_with(move |wall_clocks: &mut WallClocks, editor, text: String| {
                match whole_number(&text, what) {
                    // What is too large for the field is past the limit too, which the edit then names.
                    Ok(number) => wall_clocks.set(editor, process, &|wall| {
                        *part(wall) = i32::try_from(number).unwrap_or(i32::MAX)
                    }),
                    Err(reason) => editor.complain(reason),
                }
            });
        field(label, part(&mut { editor.diagram().process(process).wall }).to_string(), set)
    };
    let body = [
        setting("Offset (ms)", "The offset", |wall| &mut wall.offset_ms),
        setting("Drift (ppm)", "The drift", |wall| &mut wall.drift_ppm),
        remark("A positive offset is ahead. A drift of 50 ppm gains 50 ms in 1,000 s."),
    ];
    // Keyed, so that what is half typed for one process never shows for another.
    tag("div")
        .key(key_of(editor, &editor.diagram().process(process).name))
        .child(section("Wall clock", body.into_iter().collect()))
        .into()
}

pub fn message_remark(editor: &Editor, message: MessageId) -> Html {
    match editor.diagram().backwards_sentence(message).filter(|_| editor.layers()[Clock::Wall]) {
        Some(text) => Html::from(tag("p").class("card wrong").test_id("wall-remark").child(text)),
        None => Html::default(),
    }
}

fn field(label: &'static str, value: String, oncommit: Callback<String>) -> Html {
    labelled(label, html! { <Field {value} {oncommit} /> })
}
