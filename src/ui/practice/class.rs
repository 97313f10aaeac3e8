//! The teacher's table of scores.

use wasm_bindgen::JsCast;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::hand_in::NO_DEFENCE;
use crate::diagram::words::shortened;
use crate::document::Opened;
use crate::document::class::{Class, Script};
use crate::editor::features::class::Marking;
use crate::editor::features::practice::finished;
use crate::export::scores;
use crate::practice::Tally;
use crate::ui::widgets::{
    ButtonBuilder, button_row, dialog, fragment, remark, scroll_page_to_top, section, tag,
};
use crate::ui::{Page, download, open};

const HEADINGS: [&str; 6] = ["Student", "Right", "Wrong", "Follow on", "Unanswered", "Mistakes"];
const MAX_PROBLEMS: usize = 200;

pub fn opener(page: &Page) -> Html {
    let label = match page.feature::<Marking>().class.scripts.len() {
        0 => "Mark a class’s hand-ins…",
        _ => "Back to the class’s scores…",
    };
    let show = page.act(|marking: &mut Marking, _| marking.is_open = true);
    tag("p").child(ButtonBuilder::new(label, show).class("link").test_id("mark-class")).into()
}

pub fn class(page: &Page) -> Option<Html> {
    let marking = Some(page.feature::<Marking>()).filter(|it| it.is_open)?;
    let class = &marking.class;
    let mark_links = {
        let page = page.clone();
        Callback::from(move |_| {
            let area = gloo::utils::document().get_element_by_id("hand-in-links");
            let area = area.map(JsCast::unchecked_into::<HtmlTextAreaElement>);
            if let Some(area) = area.filter(|area| !area.value().trim().is_empty()) {
                let problems = || page.feature::<Marking>().class.problems.len();
                let before = problems();
                open::open_text(&page, &area.value());
                // A problem names its line, which must still be there to look at.
                if problems() == before {
                    area.set_value("");
                }
            }
        })
    };
    let export = page.act(|marking: &mut Marking, editor| {
        editor.dismiss_notice();
        download::save_text(editor, "scores.csv", "text/csv", &scores::csv(&marking.class));
        marking.exported = marking.class.scripts.len();
        // A notice would lie behind the dialog.
        marking.class.problems.extend(editor.notice().map(|notice| notice.text.to_string()));
    });
    let clear = page
        .act(|marking: &mut Marking, _| (marking.class, marking.exported) = (Class::default(), 0));
    let problem = |problem: &String| tag("li").child(shortened(problem, 400));
    let problems = tag("ul").class("wrong").test_id("not-marked");
    let body =
        tag("div")
            .class("class-table")
            .child(
                tag("textarea")
                    .attr("id", "hand-in-links")
                    .attr("rows", "3")
.flag("autofocus", true)
                    .attr("wrap", "off")
                    .attr("placeholder", "Paste links, or drop files")
                    .aria_label("The students’ links")
                    .verbatim(),
            )
            .child(open::file_input(page, "hand-in-files"))
            .child(button_row([
                ButtonBuilder::new("Mark these links", mark_links).class("primary"),
                ButtonBuilder::new("Choose files…", open::chooser("hand-in-files")),
                ButtonBuilder::new("Export CSV", export).disabled(class.scripts.is_empty()),
                ButtonBuilder::new("Clear", clear)
                    .disabled(class.scripts.is_empty() && class.problems.is_empty()),
            ]))
            .child(tag("div").role("status").child((!class.problems.is_empty()).then(|| {
                problems.children(class.problems.iter().take(MAX_PROBLEMS).map(problem))
            })))
            .child((!class.scripts.is_empty()).then(|| scores(page, class)))
            .child(remark(format!("A follow-on answer is wrong only because of an earlier slip. This table lasts until you close the tab, so export it. {NO_DEFENCE}")));
    let close = page.act(|marking: &mut Marking, _| marking.is_open = false);
    Some(dialog("Mark hand-ins".into(), close, body.into()))
}

fn scores(page: &Page, class: &Class) -> Html {
    let is_mixed = class.scripts.iter().any(|script| script.exercise != class.scripts[0].exercise);
    let row = |(place, script): (usize, &Script)| {
        let show = page.act(move |marking: &mut Marking, editor| {
            let document = marking.class.scripts.get(place).map(|it| finished(&it.document));
            document
                .into_iter()
                .for_each(|document| editor.open(Opened { document, ..Opened::default() }));
            marking.is_open = false;
            scroll_page_to_top();
        });
        let Tally { right, wrong, follow_on, unanswered } = script.tally;
        let cells = [
            format!("{right} of {}", script.questions()),
            wrong.to_string(),
            follow_on.to_string(),
            unanswered.to_string(),
            script.mistakes.join("; "),
        ];
        let student = tag("th")
            .attr("scope", "row")
            .child(ButtonBuilder::new(shortened(&script.student, 60), show).class("link"))
            .child(is_mixed.then(|| tag("small").child(shortened(&script.exercise, 80))));
        tag("tr").child(student).children(cells.map(|cell| tag("td").child(cell)))
    };
    let table =
        tag("table")
            .test_id("scores")
            .child(tag("thead").child(
                tag("tr").children(HEADINGS.map(|it| tag("th").attr("scope", "col").child(it))),
            ))
            .child(tag("tbody").children(class.scripts.iter().enumerate().map(row)));
    let mistakes = class.common_mistakes();
    let mistake = |&(name, count): &(&str, usize)| {
        tag("li").child(tag("b").child(format!("{count} of {} ", class.scripts.len()))).child(name)
    };
    let commonest =
        tag("ul").test_id("common-mistakes").children(mistakes.iter().take(5).map(mistake));
    fragment()
        .child((!mistakes.is_empty()).then(|| section("Commonest mistakes", commonest.into())))
        .child(section(class.summary(), table.into()))
        .into()
}
