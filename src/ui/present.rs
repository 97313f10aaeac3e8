//! Present: the diagram alone on the whole screen, with its verdict or its states under it.

use gloo::events::EventListener;
use gloo::utils::{document, document_element};
use web_sys::HtmlElement;
use yew::prelude::*;

use super::parts::verdict;
use super::widgets::focus_diagram;
use super::{Page, cuts, printed, run};
use crate::editor::announcements::announcement;
use crate::editor::{Editor, Tab, room};

/// If the browser refuses the whole screen, the diagram fills the window instead.
#[hook]
pub fn use_full_screen(page: &Page, is_presenting: bool) {
    let page = page.clone();
    use_effect_with(is_presenting, move |&is_presenting| {
        let is_full = || document().fullscreen_element().is_some();
        let listener = is_presenting.then(|| {
            focus_diagram();
            if document().fullscreen_enabled() {
                let _ = document_element().request_fullscreen();
            }
            // The browser keeps Escape to itself there, and only says that it has left.
            EventListener::new(&document(), "fullscreenchange", move |_| {
                if !is_full() {
                    page.update(|editor| room::present(editor, false));
                }
            })
        });
        move || {
            if listener.is_some() && is_full() {
                document().exit_fullscreen();
            }
        }
    });
}

/// Takes the side panel's place.
pub fn lectern(page: &Page, editor: &Editor) -> Html {
    let selection = editor.compared();
    let pair = selection.first().zip(selection.second()).filter(|_| !editor.hides_answers());
    let body = match pair {
        _ if editor.panels.tab == Tab::Cuts => cuts::verdict(page, editor),
        Some((a, b)) => verdict(editor, a, b, editor.shown().relation(a, b)),
        None if editor.run().is_some() && !editor.hides_answers() => run::states(page),
        None if selection.first().is_some() => html! { <p>{ announcement(editor) }</p> },
        None => html! { <p class="muted">{ editor.document().about.clone() }</p> },
    };
    let headline = run::headline(editor).or_else(|| printed::headline(page, editor));
    let run = editor.run().filter(|_| !editor.hides_answers() && editor.moment().is_none());
    let why = run.and_then(|run| Some(run.failures().next()?.why.clone()));
    html! {
        <Lectern has_states={editor.run().is_some()}>
            if headline.is_some() {
                <div class="lectern-verdict">
                    { headline }
                    if let Some(why) = why {
                        <p class="lectern-why">{ why }</p>
                    }
                </div>
            }
            { body }
        </Lectern>
    }
}

#[derive(PartialEq, Properties)]
struct LecternProps {
    has_states: bool,
    children: Html,
}

/// It grows to fit the states, and never shrinks again, or the diagram above it would jump at each step.
#[component]
fn Lectern(LecternProps { has_states, children }: &LecternProps) -> Html {
    let node = use_node_ref();
    use_effect({
        let node = node.clone();
        move || {
            if let Some(lectern) = node.cast::<HtmlElement>() {
                let _ = lectern
                    .set_attribute("style", &format!("--tallest:{}px", lectern.offset_height()));
            }
        }
    });
    let class = classes!("lectern", has_states.then_some("with-states"));
    html! {
        <section ref={node} {class} aria-label="Verdict" tabindex="0">{ children.clone() }</section>
    }
}
