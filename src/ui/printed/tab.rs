//! The drawer's “Your output”: the user's lines, and beside them their reading.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::cursor::Choice;
use super::failure::failure;
use super::key::Key;
use super::lines::LineList;
use super::output_box::OutputBox;
use super::reading::ReadingPane;
use crate::editor::features::claims::Claims;
use crate::editor::features::printed::Outputs;
use crate::editor::printout::Printout;
use crate::editor::{DrawerTab, Editor, Selection};
use crate::import::reading::Slot;
use crate::ui::Page;
use crate::ui::focus::{focus, settle};
use crate::ui::widgets::ButtonBuilder;

/// A browser's text box lags at every key on more.
const MAX_EDITED_BYTES: usize = 1_000_000;

/// About what fits beside the reading, and how many lines are looked at for a longer one.
const USUAL_LINE_BYTES: usize = 56;
const SAMPLE: usize = 200;

const GONE: &str = "The output itself was not saved with this diagram. To see its lines or to \
    change how they are read, paste or open it again.";

pub fn tab(page: &Page, editor: &Editor) -> Html {
    let lines = match (editor.printout(), page.feature::<Outputs>().edited_file) {
        (None, _) => html! { <p class="output-gone">{ GONE }</p> },
        (Some(_), Some(_)) => html! { <OutputBox ..page.clone() /> },
        (Some(_), None) => html! { <TiedLines ..page.clone() /> },
    };
    html! {
        <div class="output-tab" data-testid="reading">
            <div class="output-side">
                <div>{ lines }</div>
                <div id="reading-status" role="status">{ failure(editor) }</div>
            </div>
            if shows_reading(page, editor) {
                <ReadingPane ..page.clone() />
            }
        </div>
    }
}

/// It can give way to long lines, but not while it is the way out of a failure.
fn shows_reading(page: &Page, editor: &Editor) -> bool {
    !page.feature::<Outputs>().hides_reading
        || editor.printout().is_none_or(|printout| printout.failure.is_some())
}

/// For the drawer's head.
pub fn controls(page: &Page, editor: &Editor) -> Html {
    let Some(printout) = editor.printout() else { return Html::default() };
    let is_edited = page.feature::<Outputs>().edited_file.is_some();
    let selected = selected_record(editor, printout);
    let file = selected.and_then(|it| printout.lines.records().get(it)).map_or(0, |it| it.file);
    let toggle = page.act(move |outputs: &mut Outputs, _| {
        outputs.edited_file = (!is_edited).then_some(file);
    });
    let is_editable = printout.lines.files.iter().all(|file| file.text.len() <= MAX_EDITED_BYTES);
    let edit = ButtonBuilder::new("Edit the text", toggle).class("chip").pressed(is_edited);
    let hide = page.act(|outputs: &mut Outputs, _| outputs.hides_reading ^= true);
    let widen =
        ButtonBuilder::new("Full width", hide).class("chip").pressed(!shows_reading(page, editor));
    // Where the reading is below the lines, it takes none of their width.
    let has_long_lines = !editor.view.viewport().is_narrow()
        && printout.lines.records().iter().take(SAMPLE).any(|it| it.text.len() > USUAL_LINE_BYTES);
    let can_widen = has_long_lines && printout.failure.is_none() || !shows_reading(page, editor);
    let used: Vec<Slot> = printout.rules.rules.iter().flat_map(|it| it.pattern.slots()).collect();
    let slots: Vec<Slot> = Slot::ALL.into_iter().filter(|slot| used.contains(slot)).collect();
    html! {
        <div class="output-controls">
            if is_editable || is_edited {
                { edit.test_id("edit-output") }
            }
            if can_widen {
                { widen }
            }
            <Key {slots} />
        </div>
    }
}

/// On a phone the drawer is far below the verdict and the notices.
pub fn shortcut(page: &Page) -> ButtonBuilder {
    let page = page.clone();
    let go = move |_| {
        page.update(|editor| editor.panels.open_drawer(DrawerTab::Reading));
        // Until the tab is drawn, the page may be too short to scroll that far.
        settle();
        let tab = gloo::utils::document().get_element_by_id("tab-your-output");
        tab.iter().for_each(Element::scroll_into_view);
        focus(tab);
    };
    ButtonBuilder::new("Show my lines", go.into()).class("output-shortcut")
}

fn selected_record(editor: &Editor, printout: &Printout) -> Option<usize> {
    printout.line_of(editor.selection().latest()?, editor.diagram())
}

/// Ties the list to the diagram. Its callbacks stay the same, so a drag does not draw the list again.
#[component]
fn TiedLines(page: &Page) -> Html {
    let callbacks = use_memo((), |()| (page.with(select), page.act_with(choose)));
    let (onselect, onchoose) = (*callbacks).clone();
    let editor = page.editor();
    let Some(printout) = editor.printout().map(Rc::clone) else { return Html::default() };
    let wrong = page.feature::<Claims>().first_wrong(&editor);
    html! {
        <LineList
            is_listed={printout.ties.get().is_some()}
            selected={selected_record(&editor, &printout)}
            wrong={wrong.and_then(|event| printout.line_of(event, editor.diagram()))}
            stage_height={editor.view.viewport().height}
            {printout}
            {onselect}
            {onchoose}
        />
    }
}

fn select(editor: &mut Editor, record: usize) {
    let event = editor.printout().and_then(|it| it.event_of(record, editor.timeline().diagram()));
    editor.go_to(Selection::of(event, None));
}

fn choose(outputs: &mut Outputs, editor: &mut Editor, (record, choice): (usize, Choice)) {
    match choice {
        Choice::Kind(kind) => outputs.set_kind(editor, record, kind),
        Choice::Slot(word, slot) => outputs.set_slot(editor, record, word, slot),
    }
}
