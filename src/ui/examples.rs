//! The Examples menu.

use yew::prelude::*;

use super::Page;
use super::widgets::{Menu, menu_heading, menu_item, tag};
use crate::document::examples::{EXAMPLES, Example};

/// An example that is in none of these goes under the last.
const GROUPS: [(&str, &[&str]); 4] = [
    ("First steps", &["three-processes", "six-events", "lamport-1978", "nine-messages"]),
    (
        "Order and concurrency",
        &["equal-times", "smaller-is-not-before", "partial-order", "lattice"],
    ),
    ("Other clocks", &["different-rates", "different-starts", "wall-clocks"]),
    ("Programs and logs", &[]),
];

pub fn examples_menu(page: &Page) -> Html {
    let page = page.clone();
    let content = move |()| {
        let mut rows = Vec::new();
        for (group, (name, _)) in GROUPS.iter().enumerate() {
            rows.push(menu_heading(name));
            for example in EXAMPLES.iter().filter(|example| group_of(example) == group) {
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

fn group_of(example: &Example) -> usize {
    GROUPS.iter().position(|(_, slugs)| slugs.contains(&example.slug)).unwrap_or(GROUPS.len() - 1)
}
