//! Whether the program's clocks are right, are wrong, or cannot be judged yet.

use yew::prelude::*;

use super::question::{Advice, Ask};
use super::tab::shortcut;
use crate::claims::{Outcome, Verdict};
use crate::diagram::words::shortened;
use crate::diagram::{Diagram, Edit};
use crate::editor::features::claims::Claims;
use crate::editor::features::printed::Outputs;
use crate::editor::{Editor, Selection};
use crate::ui::widgets::{ButtonBuilder, button_row, focus, remark, wrappable};
use crate::ui::{Page, clipboard};

const OF_OTHER_LINES: &str =
    "The new lines gave no diagram, so this one is still the earlier output’s.";
const OUT_OF_DATE: &str = "Your last change gave no diagram, so this is about the one before it.";

/// Its word for styles and scripts, and its sign.
fn look(outcome: Outcome) -> (&'static str, &'static str) {
    match outcome {
        Outcome::Right => ("right", "✓ "),
        Outcome::Wrong => ("wrong", "✕ "),
        Outcome::Unsure => ("unsure", ""),
    }
}

pub fn verdict(page: &Page, editor: &Editor) -> Html {
    match editor.document().evidence() {
        None => Html::default(),
        Some(_) if is_of_other_lines(editor) => remark(OF_OTHER_LINES),
        Some(_) => html! { <Card ..page.clone() /> },
    }
}

fn is_of_other_lines(editor: &Editor) -> bool {
    editor.printout().is_some_and(|printout| printout.is_unopened())
}

#[component]
fn Card(page: &Page) -> Html {
    let (card, editor) = (use_node_ref(), page.editor());
    let verdict = page.feature::<Claims>().verdict(&editor);
    let Some(verdict) = &*verdict else { return Html::default() };
    let question = editor.document().evidence().and_then(|evidence| evidence.question.clone());
    let ((word, sign), is_asked) = (look(verdict.outcome), question.is_some());
    // An answer's button goes away, and the keyboard must stay with what comes of it.
    let node = card.clone();
    let onanswer = page.act_with(|outputs: &mut Outputs, editor, at| outputs.answer(editor, at));
    let onanswer = onanswer.reform(move |place| (focus(node.cast()), place).1);
    let node = card.clone();
    let onconfirm = page.act(|outputs: &mut Outputs, editor| outputs.confirm(editor));
    let onconfirm = onconfirm.reform(move |_| focus(node.cast()));
    html! {
        <section>
            if editor.printout().is_some_and(|printout| printout.failure.is_some()) {
                <p class="about">{ OUT_OF_DATE }</p>
            }
            <div
                ref={card}
                class={classes!("card", "printed-verdict", word)}
                role="group"
                aria-labelledby="printed-headline"
                tabindex="-1"
                data-testid="claims"
                data-claims={word}
            >
                <strong id="printed-headline" aria-live="polite">
                    <span aria-hidden="true">{ sign }</span>
                    { &verdict.headline }
                </strong>
                if let Some(question) = question {
                    <Ask
                        {question}
                        text={verdict.sentences.join(" ")}
                        can_answer={editor.printout().is_some()}
                        {onanswer}
                        {onconfirm}
                    />
                } else {
                    { sentences(verdict, first_line(editor.diagram(), verdict)) }
                }
            </div>
            if is_asked {
                { shortcut(page) }
            } else {
                { buttons(page, &editor, verdict) }
            }
            if verdict.outcome == Outcome::Unsure {
                <Advice {is_asked} />
            }
        </section>
    }
}

fn first_line<'a>(diagram: &'a Diagram, verdict: &Verdict) -> Option<&'a str> {
    diagram.event(verdict.first?).note.as_deref()
}

/// The user's line comes after the sentence that names it.
fn sentences(verdict: &Verdict, line: Option<&str>) -> Html {
    html! {
        for (place, sentence) in verdict.sentences.iter().enumerate() {
            <p>{ wrappable(&shortened(sentence, 600)) }</p>
            if let Some(line) = line.filter(|_| place == 0) {
                <code>{ shortened(line, 200) }</code>
            }
        }
    }
}

fn buttons(page: &Page, editor: &Editor, verdict: &Verdict) -> Html {
    let show = verdict.first.map(|event| {
        let go = page.as_drawn().on(move |editor| editor.go_to(Selection::Event(event)));
        ButtonBuilder::new("Show the event", go)
    });
    let switch = verdict.rule.map(|rule| {
        let switch = page.on(move |editor| _ = editor.edit(&Edit::SetRule(rule)));
        ButtonBuilder::new(format!("Switch to {}", rule.slug()), switch)
    });
    let quoted = first_line(editor.diagram(), verdict).map(|line| format!("\n> {line}"));
    let (title, sizes) = (&editor.document().title, editor.diagram().sizes());
    let text = format!("{}{}\n{title}: {sizes}", verdict.text(), quoted.unwrap_or_default());
    let handle = page.clone();
    let copy = move |_| match clipboard::copy(&text) {
        true => handle.update(|editor| editor.tell("The report is copied.")),
        false => handle.update(|editor| {
            editor
                .complain("The browser would not copy the report. Select it, and copy it yourself.")
        }),
    };
    let always = [ButtonBuilder::new("Copy the report", copy.into()), shortcut(page)];
    button_row(show.into_iter().chain(switch).chain(always))
}

/// On a phone the panel is out of sight, below the diagram.
pub fn headline(page: &Page, editor: &Editor) -> Option<Html> {
    let verdict = page.feature::<Claims>().verdict(editor);
    let verdict = (*verdict).as_ref().filter(|_| !is_of_other_lines(editor))?;
    let (word, sign) = look(verdict.outcome);
    Some(html! { <p class={classes!("headline", word)}>{ sign }{ &verdict.headline }</p> })
}
