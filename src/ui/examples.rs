//! The Examples menu.

use yew::prelude::*;

use super::Page;
use super::widgets::{Menu, menu_heading, menu_item, tag};
use crate::document::examples::{EXAMPLES, Topic};

const GROUPS: [(&str, &[Topic]); 6] = [
    ("First steps", &[Topic::FirstSteps]),
    ("Order and concurrency", &[Topic::Order]),
    ("Delivery order", &[Topic::Delivery]),
    ("Snapshots", &[Topic::Snapshots]),
    (
        "Other clocks",
        &[Topic::OtherClocks, Topic::RoundTrip, Topic::HybridClocks, Topic::MatrixClocks],
    ),
    ("Programs and logs", &[Topic::Programs]),
];

pub fn examples_menu(page: &Page) -> Html {
    let page = page.clone();
    let content = move |()| {
        let mut rows = Vec::new();
        for (name, topics) in GROUPS {
            rows.push(menu_heading(name));
            for example in EXAMPLES.iter().filter(|example| topics.contains(&example.topic)) {
                let open = page.on(move |editor| match example.open() {
                    Ok(opened) => editor.open(opened),
                    Err(error) => editor.complain(error.to_string()),
                });
                rows.push(menu_item(example.title(), "", None, open));
            }
        }
        Html::from(tag("div").class("examples-columns").children(rows))
    };
    html! { <Menu class="examples-menu" test_id="examples" label={Html::from("Examples")} {content} /> }
}
