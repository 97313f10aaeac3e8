//! The search box, and the list of what it finds.

use yew::prelude::*;

use super::{ROW_HEIGHT, choice, text_input, windowed};
use crate::diagram::words::{grouped, shortened};
use crate::editor::Editor;
use crate::editor::features::log::LogTab;
use crate::editor::features::log::query::excerpt;
use crate::ui::Page;
use crate::ui::parts::name;
use crate::ui::widgets::{ButtonBuilder, icon, tag, use_window};

pub fn search(page: &Page, editor: &Editor) -> Html {
    let log = page.feature::<LogTab>();
    let count = log.listed_matches(editor).len();
    let step = |label, is_backwards, arrow| {
        let onclick = page
            .act(move |log: &mut LogTab, editor| log.step_through_matches(editor, is_backwards));
        ButtonBuilder::new(label, onclick).class("quiet").disabled(count == 0).showing(icon(arrow))
    };
    let (typed, entered) = (
        page.act_with(|log: &mut LogTab, _, query| log.set_query(query)),
        page.act_with(LogTab::step_through_matches),
    );
    let is_anchored = log.search_anchor(editor).is_some();
    let only_concurrent = editor.selection().first().map(|event| {
        let label = format!("Only concurrent with {}", shortened(editor.diagram().name(event), 24));
        let toggle = page.act(move |log: &mut LogTab, _| log.set_concurrent_only(!is_anchored));
        choice(None, label.into(), is_anchored, toggle)
    });
    tag("section")
        .child(
            tag("div")
                .class("log-search")
                .child(text_input("Search text and fields", log.query(), typed, entered))
                .child(step("Previous match", true, "M6 15l6-6 6 6"))
                .child(step("Next match", false, "M6 9l6 6 6-6")),
        )
        .child(
            tag("p")
                .class("log-count")
                .role("status")
                .test_id("match-count")
                .child(tally(page, editor, count)),
        )
        .child((count > 0).then(|| html! { <Matches ..page.clone() /> }))
        // Always one node: with none, Yew would build the input afresh and lose the focus.
        .child(only_concurrent)
        .into()
}

fn tally(page: &Page, editor: &Editor, listed: usize) -> String {
    let log = page.feature::<LogTab>();
    let matches = |count: usize| match count {
        1 => "1 match".to_owned(),
        _ => format!("{} matches", grouped(count as u64)),
    };
    let place = log.current_match(editor).map(|place| format!("{} of ", grouped(place as u64 + 1)));
    let (place, is_blank) = (place.unwrap_or_default(), log.query().trim_ascii().is_empty());
    let concurrent = || format!("{place}{} concurrent", grouped(listed as u64));
    match (log.search_anchor(editor), is_blank) {
        (None, true) => String::new(),
        (None, false) => place + &matches(listed),
        (Some(_), true) => concurrent(),
        (Some(_), false) => {
            format!("{}, among {}", concurrent(), matches(log.matches(editor).len()))
        }
    }
}

#[component]
fn Matches(page: &Page) -> Html {
    let log = page.feature::<LogTab>();
    let editor = page.editor();
    let (diagram, matches) = (editor.diagram(), log.listed_matches(&editor));
    let current = log.current_match(&editor);
    let window = use_window(matches.len(), ROW_HEIGHT, 0.0, current.or(Some(0)));
    // Enter steps through them all, so one stop is enough for the Tab key.
    let tab_stop = current.filter(|place| window.rows.contains(place)).unwrap_or(window.rows.start);
    let row = |place: usize| {
        let event = Some(matches[place]).filter(|&event| diagram.has_event(event))?;
        let [before, found, after] = excerpt(diagram, event, log.query());
        let onclick =
            page.as_drawn().act(move |log: &mut LogTab, editor| log.go_to_match(editor, event));
        Some(Html::from(
            tag("button")
                .attr("type", "button")
                .class("log-match")
                .attr("aria-current", (current == Some(place)).then_some("true"))
                .attr("tabindex", (place != tab_stop).then_some("-1"))
                .onclick(onclick)
                .child(name(diagram, event))
                .child(format!(" {before}"))
                .child(tag("mark").child(found))
                .child(after),
        ))
    };
    let rows = window.rows.clone().filter_map(row).collect();
    windowed(window, "log-matches", rows)
}
