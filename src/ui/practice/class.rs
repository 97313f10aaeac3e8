//! The dialog in which a teacher marks a class's hand-ins.

use wasm_bindgen::JsCast;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::hand_in::NO_DEFENCE;
use super::programs::ProgramScores;
use super::scores::scores;
use crate::diagram::words::shortened;
use crate::document::Opened;
use crate::document::class::Class;
use crate::editor::Editor;
use crate::editor::features::class::Marking;
use crate::editor::features::log::Purpose;
use crate::editor::features::practice::finished;
use crate::export::scores::csv;
use crate::ui::widgets::{Button, Dialog, chooser, scroll_page_to_top};
use crate::ui::{Page, address, download, open};

const MAX_PROBLEMS: usize = 200;
const LINKS_ID: &str = "hand-in-links";
const FILES_ID: &str = "hand-in-files";

const FOLLOW_ON: &str =
    "An answer counts under “Follow on” if it is wrong only because of an earlier mistake. ";
const NOT_KEPT: &str = "This table is lost when you close the browser tab, so export it.";

pub fn opener(page: &Page) -> Html {
    let label = match page.feature::<Marking>().class.size() {
        0 => "Mark a class’s hand-ins…",
        _ => "Back to the class’s scores…",
    };
    let onclick = page.act(|marking: &mut Marking, _| marking.is_open = true);
    html! {
        <p><Button {label} class="link" test_id="mark-class" {onclick} /></p>
    }
}

pub fn dialog(page: &Page) -> Html {
    let marking = page.feature::<Marking>();
    if !marking.is_open {
        return Html::default();
    }
    let class = &marking.class;
    let mark_links = {
        let page = page.clone();
        move |_| mark_pasted_links(&page)
    };
    let clear = page.act(|marking: &mut Marking, _| {
        marking.class = Class::default();
        marking.exported = 0;
    });
    let onclose = page.act(|marking: &mut Marking, _| marking.is_open = false);
    html! {
        <Dialog title="Mark hand-ins" {onclose}>
            <div class="class-table">
                <textarea
                    id={LINKS_ID}
                    rows="3"
                    autofocus=true
                    wrap="off"
                    placeholder="Paste links, or drop files"
                    aria-label="The students’ links"
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                />
                { open::file_input(page, FILES_ID, Purpose::Open) }
                <div class="buttons">
                    <Button label="Mark these links" class="primary" onclick={mark_links} />
                    <Button label="Choose files…" onclick={chooser(FILES_ID)} />
                    <Button
                        label="Export CSV"
                        disabled={class.size() == 0}
                        onclick={page.act(export_scores)}
                    />
                    <Button
                        label="Clear"
                        disabled={class.size() == 0 && class.problems.is_empty()}
                        onclick={clear}
                    />
                </div>
                <div role="status">
                    if !class.problems.is_empty() {
                        <ul class="wrong" data-testid="not-marked">
                            for problem in class.problems.iter().take(MAX_PROBLEMS) {
                                <li>{ shortened(problem, 400) }</li>
                            }
                        </ul>
                    }
                </div>
                if !class.scripts.is_empty() {
                    { scores(class, &page.act_with(open_script)) }
                }
                if !class.programs.all.is_empty() {
                    <ProgramScores ..page.clone() />
                }
                <p class="about">
                    { (!class.scripts.is_empty()).then_some(FOLLOW_ON) }
                    { format!("{NOT_KEPT} {NO_DEFENCE}") }
                </p>
            </div>
        </Dialog>
    }
}

fn mark_pasted_links(page: &Page) {
    let Some(area) = gloo::utils::document().get_element_by_id(LINKS_ID) else { return };
    let area: HtmlTextAreaElement = area.unchecked_into();
    if area.value().trim().is_empty() {
        return;
    }
    let problem_count = || page.feature::<Marking>().class.problems.len();
    let before = problem_count();
    open::open_text(page, &area.value());
    // A problem names its line, so the text stays for the teacher to look at.
    if problem_count() == before {
        area.set_value("");
    }
}

fn export_scores(marking: &mut Marking, editor: &mut Editor) {
    editor.dismiss_notice();
    download::save_text(editor, "scores.csv", "text/csv", &csv(&marking.class, &address::bare()));
    marking.exported = marking.class.size();
    // The dialog would cover a notice, so its text is listed with the problems.
    marking.class.problems.extend(editor.notice().map(|notice| notice.text.to_string()));
}

/// Closes the dialog and opens one student's answers.
fn open_script(marking: &mut Marking, editor: &mut Editor, index: usize) {
    if let Some(script) = marking.class.scripts.get(index) {
        editor.open(Opened { document: finished(&script.document), ..Opened::default() });
    }
    marking.is_open = false;
    scroll_page_to_top();
}
