//! The Share button, and the links that it and Hand in give.

use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::clipboard::copy_selection;
use super::download::save_json;
use super::widgets::{
    ButtonBuilder, Menu, button_row, fragment, menu_item, paragraph, remark, tag,
};
use super::{Page, address, zlib};
use crate::document::link::TooLargeForLink;
use crate::document::{Document, json, link};
use crate::editor::features::practice::PracticeTab;
use crate::editor::features::text::TextTab;
use crate::editor::{Editor, Tab};
use crate::export::svg::Escaped;
use wasm_bindgen::JsCast;

/// Some chat programs refuse or cut a longer message.
const LONG_LINK: usize = 2_000;
const NOT_PACKED: &str = "This browser cannot make a link. Download the file and share that.";

const TEXT_HAS_ERROR: &str = "Your text has an error, so the link has the diagram from before it. Mend it in the Text tab first.";

pub fn share_button(page: &Page) -> Html {
    let page = page.clone();
    let content = move |()| link(&page, None);
    html! { <Menu class="share-menu" test_id="share" label={Html::from("Share")} {content} /> }
}

/// With a student's name, it is their hand-in.
pub fn link(page: &Page, student: Option<String>) -> Html {
    html! { <Link page={page.clone()} {student} /> }
}

fn shared(practice: &PracticeTab, editor: &Editor, is_hand_in: bool) -> Document {
    practice.hand_in().filter(|_| is_hand_in).unwrap_or_else(|| editor.document().blank())
}

/// The error says why there is no link.
async fn fragment_of(content: Result<String, TooLargeForLink>) -> Result<String, String> {
    let content = content.map_err(|error| error.to_string())?;
    let packed = zlib::packed(&content).await.ok_or(NOT_PACKED)?;
    link::fragment(&packed).map_err(|error| error.to_string())
}

#[derive(PartialEq, Properties)]
struct LinkProps {
    page: Page,
    student: Option<String>,
}

#[component]
fn Link(LinkProps { page, student }: &LinkProps) -> Html {
    let (input, was_copied) = (use_node_ref(), use_state_eq(|| None));
    let (editor, is_hand_in) = (page.editor(), student.is_some());
    let packed = use_state_eq(|| Ok(String::new()));
    let (set_packed, set_copied) = (packed.setter(), was_copied.setter());
    let answers = page.feature::<PracticeTab>().filled().filter(|_| is_hand_in).cloned();
    use_memo(
        (editor.revision(), editor.selected_names(), student.clone(), answers),
        |(_, selection, ..)| {
            let content = link::content(&shared(&page.feature(), &editor, is_hand_in), selection);
            spawn_local(async move {
                set_packed.set(fragment_of(content).await);
                set_copied.set(None);
            });
        },
    );
    use_effect_with((input.clone(), (*packed).clone()), |(input, _)| {
        let input = input.cast::<HtmlInputElement>();
        input
            .filter(|it| it.matches(":focus") == Ok(true))
            .iter()
            .for_each(HtmlInputElement::select);
    });
    let download = page.act(move |practice: &mut PracticeTab, editor| {
        let document = shared(practice, editor, is_hand_in);
        let name = format!("{} {}", document.paper().map_or("", |it| it.student()), document.title);
        save_json(editor, &name, &json::write(&document, &editor.selected_names()));
    });
    let file = match is_hand_in {
        true => {
            button_row([ButtonBuilder::new("Download the file", download).test_id("share-file")])
        }
        false => {
            menu_item("Download the file", "Open reads it back.", Some("share-file"), download)
        }
    };
    let packed = match &*packed {
        Ok(packed) => packed,
        Err(reason) => return fragment().child(tag("p").child(reason)).child(file).into(),
    };

    let copy_box = |label: &'static str, id: &'static str, text: String, input: NodeRef| {
        let was_copied = was_copied.setter();
        let copy = move |_| {
            let input = gloo::utils::document().get_element_by_id(id);
            input.inspect(|input| input.unchecked_ref::<HtmlInputElement>().select());
            was_copied.set(Some((label, copy_selection())));
        };
        let field = tag("input")
            .node_ref(input)
            .attr("type", "text")
            .attr("id", id)
            .flag("readonly", true)
            .aria_label(label)
            .test_id(id)
            .value(if packed.is_empty() { String::new() } else { text })
            .onfocus(|event: FocusEvent| {
                event.target_unchecked_into::<HtmlInputElement>().select()
            });
        let button = match label {
            "Link" => ButtonBuilder::new("Copy", copy.into()).class("primary"),
            _ => ButtonBuilder::new("Copy HTML", copy.into()),
        };
        tag("div").class("share-link").child(field).child(button)
    };
    let outcome = match *was_copied {
        None => "",
        Some(("Link", true)) => "The link is copied.",
        Some((_, true)) => "The HTML is copied.",
        Some((_, false)) => "The browser would not copy it. Copy the selected link yourself.",
    };
    let link = address::with_fragment(packed);
    let lags = !is_hand_in && page.feature::<TextTab>().has_error(&editor);
    let is_long = link.len() > LONG_LINK;
    let figure = fragment().child(remark("Or put it in a web page, as a live figure:")).child(
        copy_box("HTML", "share-frame", frame(editor.document(), packed), NodeRef::default()),
    );
    fragment()
        .child(tag("p").child(purpose(&editor, is_hand_in)))
        .child(
            lags.then(|| html! { <p class="wrong" data-testid="share-lags">{TEXT_HAS_ERROR}</p> }),
        )
        .child(copy_box(
            "Link",
            if is_hand_in { "hand-in-link" } else { "share-link" },
            link,
            input,
        ))
        .child(tag("p").class("share-copied").role("status").child(outcome))
        .child(remark("The diagram is inside the link, so no server stores it."))
        .child(is_long.then(|| remark("This one is long, and a chat program may cut it short.")))
        .child((is_long || is_hand_in).then_some(file))
        .child(
            editor.notice().filter(|_| is_hand_in).map(|notice| paragraph("", notice.text.clone())),
        )
        .child((!is_hand_in).then_some(figure))
        .into()
}

fn purpose(editor: &Editor, is_hand_in: bool) -> &'static str {
    if is_hand_in {
        "Send your teacher this link, or the file. Each holds your name and your answers as they are now."
    } else if editor.hides_answers() {
        "This link opens the exercise with the answers hidden, and without what you have typed."
    } else if editor.panels.tab == Tab::Cuts {
        "This link opens a copy of the diagram as it is now, with your selection but not your cut."
    } else {
        "This link opens a copy of the diagram as it is now, with your selection."
    }
}

/// As tall as `static/embed.js` makes its own.
fn frame(document: &Document, packed: &str) -> String {
    let has_plot = document.run().is_some_and(|run| run.synchronises_clocks());
    let height =
        150 + 70 * document.diagram.processes().len().clamp(2, 8) + if has_plot { 200 } else { 0 };
    let title =
        Escaped(if document.title.is_empty() { "Space-time diagram" } else { &document.title });
    let address = format!("{}?embed{packed}", address::bare());
    let source = Escaped(&address);
    format!(
        r#"<iframe src="{source}" title="{title}" width="100%" height="{height}" style="border:0" loading="lazy"></iframe>"#
    )
}
