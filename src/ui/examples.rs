//! The Examples menu.

use yew::prelude::*;

use super::Page;
use super::widgets::{Menu, MenuItem};
use crate::document::examples::{EXAMPLES, Example, Topic};

/// Each heading of the menu, with the topics under it.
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
    let content = move |()| menu_items(&page);
    html! { <Menu class="examples-menu" test_id="examples" label="Examples" {content} /> }
}

fn menu_items(page: &Page) -> Html {
    let open = |example: &'static Example| {
        page.on(move |editor| match example.open() {
            Ok(opened) => editor.open(opened),
            Err(error) => editor.show_error(error.to_string()),
        })
    };
    html! {
        <div class="examples-columns">
            for (heading, topics) in GROUPS {
                <p class="menu-heading">{ heading }</p>
                for example in EXAMPLES.iter().filter(|example| topics.contains(&example.topic)) {
                    <MenuItem label={example.title()} onclick={open(example)} />
                }
            }
        </div>
    }
}
