//! Sentences and other short texts.

use yew::prelude::*;

/// Fills each `{}` of the template with the next part. Far less code than markup for every sentence.
pub fn sentence(template: &'static str, parts: &[&Html]) -> Html {
    let mut pieces = Vec::new();
    for (index, words) in template.split("{}").enumerate() {
        pieces.push(Html::from(words));
        pieces.extend(parts.get(index).map(|&part| part.clone()));
    }
    html! { <p>{ pieces }</p> }
}

pub fn paragraph(class: &'static str, text: impl Into<AttrValue>) -> Html {
    classed_paragraph(class, text.into())
}

/// Not generic, so that the download has its markup once.
fn classed_paragraph(class: &'static str, text: AttrValue) -> Html {
    html! { <p {class}>{ text }</p> }
}

/// A quiet sentence of explanation.
pub fn remark(text: impl Into<AttrValue>) -> Html {
    paragraph("about", text)
}

/// Arithmetic or a value, in the fixed-width font.
pub fn code(text: String) -> Html {
    html! { <code>{ text }</code> }
}
