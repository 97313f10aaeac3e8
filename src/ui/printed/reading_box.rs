//! The reading in a text box. Its colours and numbers are on a copy that lies under the box, and
//! gives it its height, so that the two never scroll apart.

use yew::prelude::*;

use super::key::slot_class;
use super::text_box::{typed, use_text_area};
use crate::import::reading::Slot;

/// Far more than a reading may have. What follows is left plain.
const MAX_COLOURED_LINES: usize = 400;

#[derive(PartialEq, Properties)]
pub struct ReadingBoxProps {
    pub text: AttrValue,
    /// Lines, from 1.
    pub mistake: Option<usize>,
    pub doubted: Option<usize>,
    pub is_read_only: bool,
    pub oninput: Callback<String>,
}

#[component]
pub fn ReadingBox(props: &ReadingBoxProps) -> Html {
    let area = use_text_area(props.text.clone());
    let line = |(text, number): (&str, usize)| {
        let class = classes!(
            (props.mistake == Some(number)).then_some("wrong"),
            (props.doubted == Some(number)).then_some("doubted"),
        );
        let text = if number < MAX_COLOURED_LINES { coloured(text) } else { text.into() };
        html! { <div {class}>{ text }</div> }
    };
    html! {
        <div class="reading-box">
            <div aria-hidden="true">
                { for props.text.splitn(MAX_COLOURED_LINES, '\n').zip(1..).map(line) }
            </div>
            <textarea
                ref={area}
                aria-label="The reading"
                aria-describedby="reading-status"
                aria-invalid={props.mistake.map(|_| "true")}
                data-testid="reading-text"
                placeholder="send: P{process} sends to P{peer}, clock {clock}"
                readonly={props.is_read_only}
                spellcheck="false"
                autocapitalize="off"
                autocorrect="off"
                oninput={props.oninput.reform(typed)}
            />
        </div>
    }
}

fn coloured(line: &str) -> Html {
    let split = line.split_once(':').filter(|_| !line.trim_start().starts_with('#'));
    let Some((head, mut rest)) = split else { return line.into() };
    let mut parts = vec![html! { <b>{ head }{ ":" }</b> }];
    while let Some(brace) = rest.find('{') {
        let (before, from_brace) = rest.split_at(brace);
        let slot = Slot::ALL.into_iter().find(|slot| {
            from_brace[1..].strip_prefix(slot.word()).is_some_and(|after| after.starts_with('}'))
        });
        let plain = if from_brace.starts_with("{{") { 2 } else { 1 };
        let (taken, after) = from_brace.split_at(slot.map_or(plain, |slot| slot.word().len() + 2));
        parts.push(html! { <>{ before }<span class={slot.map(slot_class)}>{ taken }</span></> });
        rest = after;
    }
    parts.push(rest.into());
    parts.into_iter().collect()
}
