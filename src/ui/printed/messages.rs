//! How far the messages of a program's output can be trusted.

use yew::prelude::*;

use crate::diagram::words::counted;
use crate::editor::{Editor, Selection, Tab};
use crate::ui::Page;
use crate::ui::widgets::{Button, Section};

const GUESSED: &str = "Each dotted arrow is a guess: the message could also have come from another \
    send. Select an arrow to choose the right send.";

const NO_DOUBT: &str = "To avoid guesses, give each message a name, and print it when the message \
    is sent and when it is received: “sends m1”, “receives m1”.";

pub fn messages(page: &Page, editor: &Editor) -> Html {
    let Some(evidence) = editor.document().evidence() else { return Html::default() };
    let (diagram, mut matching) = (editor.diagram(), evidence.matching.join(" "));
    let guesses = diagram.guesses();
    let is_certain = !evidence.is_from_clocks && evidence.question.is_none();
    if guesses.is_empty() && diagram.message_count() > 0 && is_certain {
        matching += " None is a guess.";
    }
    let show = guesses.first().map(|&first| {
        page.as_drawn().on(move |editor| {
            editor.go_to(Selection::Message(first));
            editor.open_tab(Tab::Compare);
        })
    });
    html! {
        <Section title="Messages">
            <p>{ matching }</p>
            if let Some(show) = show {
                <div class="card" data-testid="guesses">
                    <b>{ counted(guesses.len(), "guessed message") }</b>
                    <p>{ GUESSED }</p>
                    <p class="about">{ NO_DOUBT }</p>
                    <Button label="Show the first" class="link" onclick={show} />
                </div>
            }
        </Section>
    }
}
