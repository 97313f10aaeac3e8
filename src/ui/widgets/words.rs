//! Sentences and other short texts.

use yew::prelude::*;

/// Fills each `{}` of the template with the next part. So a sentence reads whole in the source.
pub fn sentence(template: &'static str, parts: &[&Html]) -> Html {
    let mut pieces = Vec::new();
    for (index, words) in template.split("{}").enumerate() {
        if index > 0 {
            pieces.extend(parts.get(index - 1).copied().cloned());
        }
        pieces.push(Html::from(words));
    }
    html! { <p>{ for pieces }</p> }
}

#[derive(PartialEq, Properties)]
pub struct WorkingProps {
    pub lines: Vec<String>,
}

/// Lines of arithmetic.
#[component]
pub fn Working(props: &WorkingProps) -> Html {
    html! {
        <div class="working">
            for line in &props.lines {
                <p>{ line }</p>
            }
        </div>
    }
}

/// Lets a vector that may be wider than the panel wrap after its commas, and so never inside a number.
pub fn wrappable(text: &str) -> String {
    const MAX_UNBROKEN_LENGTH: usize = 28;
    let word = |word: &str| match word.len() > MAX_UNBROKEN_LENGTH && word.contains('[') {
        true => word.replace(',', ",\u{200b}"),
        false => word.to_owned(),
    };
    text.split_inclusive(' ').map(word).collect()
}
