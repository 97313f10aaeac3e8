//! The teacher's table of scores, and the mistakes that most students made.

use yew::prelude::*;

use crate::diagram::words::shortened;
use crate::document::class::{Class, Script};
use crate::practice::Tally;
use crate::ui::widgets::{Button, Section};

const HEADINGS: [&str; 6] = ["Student", "Right", "Wrong", "Follow on", "Unanswered", "Mistakes"];
const MAX_COMMON_MISTAKES: usize = 5;

/// `onopen` gets the index of a script. This is not a component, because a class holds every
/// student's document and is too large to be a property.
pub fn scores(class: &Class, onopen: &Callback<usize>) -> Html {
    let scripts = &class.scripts;
    let names_exercises = scripts.iter().any(|script| script.exercise != scripts[0].exercise);
    let mistakes = class.common_mistakes();
    html! {
        <>
            if !mistakes.is_empty() {
                <Section title="Commonest mistakes">
                    <ul data-testid="common-mistakes">
                        for &(name, count) in mistakes.iter().take(MAX_COMMON_MISTAKES) {
                            <li><b>{ format!("{count} of {} ", scripts.len()) }</b>{ name }</li>
                        }
                    </ul>
                </Section>
            }
            <Section title={class.summary()}>
                <table data-testid="scores">
                    <thead>
                        <tr>
                            for heading in HEADINGS {
                                <th scope="col">{ heading }</th>
                            }
                        </tr>
                    </thead>
                    <tbody>
                        for (index, script) in scripts.iter().enumerate() {
                            { row(script, names_exercises, onopen.reform(move |_| index)) }
                        }
                    </tbody>
                </table>
            </Section>
        </>
    }
}

fn row(script: &Script, names_exercise: bool, onclick: Callback<MouseEvent>) -> Html {
    let Tally { right, wrong, follow_on, unanswered } = script.tally;
    html! {
        <tr>
            <th scope="row">
                <Button label={shortened(&script.student, 60)} class="link" {onclick} />
                if names_exercise {
                    <small>{ shortened(&script.exercise, 80) }</small>
                }
            </th>
            <td>{ format!("{right} of {}", script.questions()) }</td>
            <td>{ wrong }</td>
            <td>{ follow_on }</td>
            <td>{ unanswered }</td>
            <td>{ script.mistakes.join("; ") }</td>
        </tr>
    }
}
