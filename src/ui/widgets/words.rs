//! Sentences and other short texts.

use yew::prelude::*;

use super::tag;

/// Fills each `{}` of the template with the next part. So a sentence reads whole in the source.
pub fn sentence(template: &'static str, parts: &[&Html]) -> Html {
    let mut pieces = Vec::new();
    for (index, words) in template.split("{}").enumerate() {
        pieces.push(Html::from(words));
        pieces.extend(parts.get(index).map(|&part| part.clone()));
    }
    tag("p").child(pieces).into()
}

pub fn paragraph(class: &'static str, text: impl Into<AttrValue>) -> Html {
    tag("p").class(class).child(text.into()).into()
}

/// A quiet sentence of explanation.
pub fn remark(text: impl Into<AttrValue>) -> Html {
    paragraph("about", text)
}

/// Arithmetic or a value, in the fixed-width font.
pub fn code(text: String) -> Html {
    tag("code").child(text).into()
}

/// Lines of arithmetic.
pub fn working(lines: &[String]) -> Html {
    tag("div").class("working").children(lines.iter().map(|line| tag("p").child(line))).into()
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
