//! An exercise's questions, with their marks and worked answers.

use wasm_bindgen::JsCast;
use web_sys::{
    Element, HtmlElement, HtmlInputElement, ScrollIntoViewOptions, ScrollLogicalPosition,
};
use yew::prelude::*;

use crate::diagram::EventId;
use crate::diagram::words::shortened;
use crate::editor::Editor;
use crate::editor::features::practice::PracticeTab;
use crate::practice::{Kind, Outcome, Question};
use crate::ui::Page;
use crate::ui::parts::name;
use crate::ui::widgets::{ButtonBuilder, button_row, fragment, paragraph, section, tag, wrappable};

pub fn paper(page: &Page, editor: &Editor) -> Html {
    let practice = page.feature::<PracticeTab>();
    let (paper, timeline) = (&practice.paper, editor.timeline());
    let questions = &paper.sheet.questions;
    if questions.is_empty() {
        return paragraph("", "This diagram has too few events for these kinds of question.");
    }
    let conventions = paper.sheet.conventions(timeline.diagram());
    let of_kind = |kind: Kind| {
        let indexes = (0..questions.len()).filter(|&index| questions[index].kind() == kind);
        let blocks: Vec<Html> = indexes.map(|index| block(page, editor, index)).collect();
        (!blocks.is_empty()).then(|| section(kind.label(), blocks.into_iter().collect()))
    };
    let check = {
        let page = page.clone();
        Callback::from(move |_| {
            let mut first = None;
            page.update_feature(|practice: &mut PracticeTab, editor| {
                first = practice.check_answers(editor)
            });
            first.into_iter().for_each(show_question);
        })
    };
    let student = practice.filled().map(|it| it.student()).filter(|name| !name.is_empty());
    let current = paper.current;
    let show_worked_answer = page.act(move |practice: &mut PracticeTab, _| {
        current.into_iter().for_each(|i| practice.toggle_worked_answer(i))
    });
    let show_worked_answer = show_worked_answer.reform(move |event: MouseEvent| {
        current.into_iter().for_each(show_question);
        event
    });
    tag("div")
        .class("practice-paper")
        .child(
            student.map(|student| {
                paragraph("practice-conventions", format!("Handed in by {student}."))
            }),
        )
        .child((!conventions.is_empty()).then(|| paragraph("practice-conventions", conventions)))
        .child(timestamps(page, editor))
        .children(Kind::ALL[2..].iter().filter_map(|&kind| of_kind(kind)))
        .child(
            tag("div")
                .class("practice-foot")
                .child(tag("p").role("status").test_id("score").child(paper.score.clone()))
                .child(button_row([
                    ButtonBuilder::new("Check", check).class("primary practice-check"),
                    ButtonBuilder::new("Worked answer", show_worked_answer)
                        .disabled(current.is_none()),
                    super::hand_in::button(page),
                ])),
        )
        .into()
}

/// A row for each event, with its Lamport time and its vector side by side.
fn timestamps(page: &Page, editor: &Editor) -> Html {
    let practice = page.feature::<PracticeTab>();
    let (paper, timeline) = (&practice.paper, editor.timeline());
    let (questions, diagram) = (&paper.sheet.questions, timeline.diagram());
    let kinds = Kind::ALL[..2].iter().filter(|&&kind| questions.iter().any(|q| q.kind() == kind));
    let title: Vec<&str> = kinds.map(|kind| kind.label()).collect();
    let row = |&event: &EventId| {
        let place = |question: Question| questions.iter().position(|asked| *asked == question);
        let indexes = || {
            [place(Question::Lamport(event)), place(Question::Vector(event))].into_iter().flatten()
        };
        // A logged event is named for its host already.
        let is_logged = diagram.is_named_for_its_process(event);
        let process = (!is_logged).then(|| diagram.short_name(diagram.event(event).process, 12));
        Html::from(
            tag("div")
                .class("practice-row")
                .child(tag("span").child(name(diagram, event)).child(tag("small").child(process)))
                .children(indexes().map(|index| control(page, editor, index)))
                .children(indexes().map(|index| remarks(page, editor, index))),
        )
    };
    if title.is_empty() {
        return Html::default();
    }
    let body = Html::from(
        fragment()
            .child(paragraph(
                "about for-keys",
                "Enter moves down, Tab moves across, and ? shows the working.",
            ))
            .children(paper.sheet.events.iter().map(row)),
    );
    section(title.join(" and ").replace(" V", " v"), body)
}

fn block(page: &Page, editor: &Editor, index: usize) -> Html {
    let practice = page.feature::<PracticeTab>();
    let (paper, timeline) = (&practice.paper, editor.timeline());
    let prompt = paper.sheet.prompt(timeline, &paper.sheet.questions[index]);
    tag("div")
        .class("practice-row")
        .child(paragraph("", shortened(&prompt, 600)))
        .child(control(page, editor, index))
        .child(remarks(page, editor, index))
        .into()
}

/// Where the answer goes, and the sign of its mark.
fn control(page: &Page, editor: &Editor, index: usize) -> Html {
    let practice = page.feature::<PracticeTab>();
    let (paper, timeline) = (&practice.paper, editor.timeline());
    let (question, typed) = (&paper.sheet.questions[index], practice.typed_answer(index));
    let prompt = AttrValue::from(shortened(&paper.sheet.prompt(timeline, question), 600));
    let mark = paper.items[index].mark.as_ref();
    let (outcome, sign) = mark.map_or(("open", ""), |mark| look(&mark.outcome));
    let remarks = mark.map(|_| format!("remarks-{index}"));
    let choice = |&choice: &&'static str| {
        let choose =
            page.act(move |practice: &mut PracticeTab, _| practice.answer_question(index, choice));
        ButtonBuilder::new(choice, choose).class("chip").pressed(typed == choice)
    };
    let oninput = page.act_with(move |practice: &mut PracticeTab, _, event: InputEvent| {
        practice.answer_question(index, &event.target_unchecked_into::<HtmlInputElement>().value());
    });
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            event.prevent_default();
            let next = if event.shift_key() { index.saturating_sub(1) } else { index + 1 };
            focus_question(next).or_else(|| focus_on(".practice-check"));
        }
    };
    let is_typed = question.choices().is_empty();
    let is_current = paper.current == Some(index);
    tag("div")
        .attr("id", format!("question-{index}"))
        .role((!is_typed).then_some("group"))
        .aria_label((!is_typed).then(|| prompt.clone()))
        .class(format!(
            "practice-answer ask-{}{}",
            question.kind().slug(),
            if is_current { " current" } else { "" }
        ))
        .attr("data-question", question.key(timeline.diagram()))
        .attr("data-outcome", outcome)
        .onfocusin(
            page.act(move |practice: &mut PracticeTab, editor| {
                practice.go_to_question(editor, index)
            }),
        )
        .child(if is_typed {
            Html::from(
                tag("input")
                    .attr("type", "text")
                    .value(typed.to_owned())
                    .aria_label(prompt)
                    .attr("aria-describedby", remarks)
                    .attr("inputmode", (question.kind() == Kind::Lamport).then_some("numeric"))
                    .attr("enterkeyhint", "next")
                    .attr("placeholder", ["time", "vector"].get(question.kind() as usize).copied())
                    .verbatim()
                    .oninput(oninput)
                    .onkeydown(onkeydown),
            )
        } else {
            Html::from(button_row(question.choices().iter().map(choice)))
        })
        .child(tag("b").aria_hidden().child(sign))
        .child(chips(page, editor, index))
        .into()
}

/// For an answer that is a list.
fn chips(page: &Page, editor: &Editor, index: usize) -> Option<Html> {
    let practice = page.feature::<PracticeTab>();
    let (sheet, typed) = (&practice.paper.sheet, practice.typed_answer(index));
    let question = &sheet.questions[index];
    let (options, listed) = sheet.options(editor.timeline().diagram(), question, typed);
    let places = (0..options.len()).map(Some).chain((!question.is_ordered()).then_some(None));
    let chip = |place: Option<usize>| {
        let toggle = page.as_drawn().act(move |practice: &mut PracticeTab, editor| {
            practice.toggle_in_answer(editor, index, place)
        });
        let is_chosen = place.map_or(typed == "none", |place| listed.contains(&place));
        let label = shortened(place.map_or("none", |place| options[place]), 24);
        ButtonBuilder::new(label, toggle).class("chip").pressed(is_chosen)
    };
    (!options.is_empty()).then(|| button_row(places.map(chip)))
}

/// What is given, what the marking says, and the worked answer if it was asked for.
fn remarks(page: &Page, editor: &Editor, index: usize) -> Html {
    let practice = page.feature::<PracticeTab>();
    let (paper, timeline) = (&practice.paper, editor.timeline());
    let (sheet, item) = (&paper.sheet, &paper.items[index]);
    let question = &sheet.questions[index];
    let subject = ["Lamport time: ", "Vector: "].get(question.kind() as usize).unwrap_or(&"");
    let mut parts = Vec::new();
    let mut say = |class, text: &str| {
        parts.push(paragraph(class, format!("{subject}{}", wrappable(&shortened(text, 1200)))));
    };
    if let Some(given) = sheet.given(timeline, question) {
        say("muted", &given);
    }
    let mut needs_help = false;
    if let Some(mark) = &item.mark {
        needs_help = mark.outcome != Outcome::Right;
        say(if needs_help { look(&mark.outcome).0 } else { "unseen" }, &mark.sentence);
    }
    if item.is_worked {
        say("practice-worked", &sheet.worked_answer(timeline, question));
    }
    if item.mark.as_ref().is_some_and(|mark| matches!(mark.outcome, Outcome::Wrong(_))) {
        let label = if item.is_worked { "Hide the working" } else { "Show the working" };
        let toggle =
            page.act(move |practice: &mut PracticeTab, _| practice.toggle_worked_answer(index));
        parts.push(ButtonBuilder::new(label, toggle).class("link").into());
    }
    let is_seen = needs_help || parts.len() > usize::from(item.mark.is_some());
    tag("div")
        .attr("id", format!("remarks-{index}"))
        .class(if is_seen { "practice-remarks" } else { "unseen" })
        .attr("aria-live", if item.mark.is_none() { "polite" } else { "off" })
        .child(parts)
        .into()
}

pub fn look(outcome: &Outcome) -> (&'static str, &'static str) {
    match outcome {
        Outcome::Blank => ("open", ""),
        Outcome::Right => ("right", "✓"),
        Outcome::Wrong(_) => ("wrong", "✗"),
        Outcome::Follows(_) => ("follows", "↳"),
        Outcome::Unreadable => ("unreadable", "?"),
    }
}

/// In the middle of the panel, so that the remarks under it can be read.
fn show_question(index: usize) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Center);
    if let Some(control) = focus_question(index) {
        control.scroll_into_view_with_scroll_into_view_options(&options);
    }
}

fn focus_question(index: usize) -> Option<Element> {
    focus_on(&format!("#question-{index} :is(input, button)"))
}

/// Scrolls to it as well.
fn focus_on(selector: &str) -> Option<Element> {
    let element = gloo::utils::document().query_selector(selector).ok()??;
    element.unchecked_ref::<HtmlElement>().focus().ok().map(|()| element)
}
