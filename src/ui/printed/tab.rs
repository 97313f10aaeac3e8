//! The drawer's “Your output”: the user's lines, and beside them their reading.

use std::rc::Rc;

use yew::prelude::*;

use super::cursor::Choice;
use super::failure::failure;
use super::key::Key;
use super::lines::LineList;
use super::output_box::output_box;
use super::reading::ReadingPane;
use crate::editor::features::claims::Claims;
use crate::editor::features::printed::Outputs;
use crate::editor::printout::Printout;
use crate::editor::{DrawerTab, Editor, Selection};
use crate::import::reading::Slot;
use crate::ui::Page;
use crate::ui::focus::{focus, settle};
use crate::ui::widgets::Button;

/// With a longer text, a browser's text box lags at every key.
const MAX_EDITED_BYTES: usize = 1_000_000;

/// About how much of a line fits beside the reading.
const USUAL_LINE_BYTES: usize = 56;
/// How many lines are looked at to find a longer one.
const MAX_SAMPLED_LINES: usize = 200;

const GONE: &str = "The output itself was not saved with this diagram. To see its lines or to \
    change how they are read, paste or open it again.";

pub fn tab(page: &Page, editor: &Editor) -> Html {
    let lines = match (editor.printout(), page.feature::<Outputs>().edited_file) {
        (None, _) => html! { <p class="output-gone">{ GONE }</p> },
        (Some(printout), Some(file)) => output_box(page, editor, printout, file),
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

/// The user can hide the reading to make room for long lines, but not while it needs mending.
fn shows_reading(page: &Page, editor: &Editor) -> bool {
    !page.feature::<Outputs>().hides_reading
        || editor.printout().is_none_or(|printout| printout.failure.is_some())
}

/// For the drawer's head.
pub fn controls(page: &Page, editor: &Editor) -> Html {
    let Some(printout) = editor.printout() else { return Html::default() };
    let is_edited = page.feature::<Outputs>().edited_file.is_some();
    let is_editable = printout.lines.files.iter().all(|file| file.text.len() <= MAX_EDITED_BYTES);
    let selected = selected_record(editor, printout);
    let record = selected.and_then(|index| printout.lines.records().get(index));
    let file = record.map_or(0, |record| record.file);
    let edit = page.act(move |outputs: &mut Outputs, _| {
        outputs.edited_file = (!is_edited).then_some(file);
    });

    let is_wide = !shows_reading(page, editor);
    // In a narrow window the reading is below the lines, and takes none of their width.
    let is_cramped = !editor.view.viewport().is_narrow() && has_long_lines(printout);
    let can_widen = is_cramped && printout.failure.is_none();
    let widen = page.act(|outputs: &mut Outputs, _| outputs.hides_reading ^= true);
    html! {
        <div class="output-controls">
            if is_editable || is_edited {
                <Button
                    label="Edit the text"
                    class="chip"
                    pressed={is_edited}
                    test_id="edit-output"
                    onclick={edit}
                />
            }
            if can_widen || is_wide {
                <Button label="Full width" class="chip" pressed={is_wide} onclick={widen} />
            }
            <Key slots={used_slots(printout)} />
        </div>
    }
}

fn has_long_lines(printout: &Printout) -> bool {
    let mut sample = printout.lines.records().iter().take(MAX_SAMPLED_LINES);
    sample.any(|record| record.text.len() > USUAL_LINE_BYTES)
}

fn used_slots(printout: &Printout) -> Vec<Slot> {
    let rules = &printout.rules.rules;
    let used: Vec<Slot> = rules.iter().flat_map(|rule| rule.pattern.slots()).collect();
    Slot::ALL.into_iter().filter(|slot| used.contains(slot)).collect()
}

/// A button that goes to this tab. On a phone the drawer is far below the verdict and the notices.
pub fn shortcut(page: &Page) -> Html {
    let page = page.clone();
    let onclick = move |_| {
        page.update(|editor| editor.panels.open_drawer(DrawerTab::Reading));
        // Until the tab is drawn, the page may be too short to scroll that far.
        settle();
        if let Some(tab) = gloo::utils::document().get_element_by_id("tab-your-output") {
            tab.scroll_into_view();
            focus(Some(tab));
        }
    };
    html! { <Button label="Show my lines" class="output-shortcut" {onclick} /> }
}

pub fn selected_record(editor: &Editor, printout: &Printout) -> Option<usize> {
    printout.line_of(editor.selection().latest()?, editor.diagram())
}

/// Ties the list to the diagram. It is a component over the whole page so that it can keep the same
/// callbacks from one drawing to the next, and a drag then does not draw the list again.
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
    let diagram = editor.timeline().diagram();
    let event = editor.printout().and_then(|printout| printout.event_on_line(record, diagram));
    editor.go_to(Selection::of(event, None));
}

fn choose(outputs: &mut Outputs, editor: &mut Editor, (record, choice): (usize, Choice)) {
    match choice {
        Choice::Kind(kind) => outputs.set_kind(editor, record, kind),
        Choice::Meaning(meaning) => outputs.set_meaning(editor, record, meaning),
        Choice::Slot(word, slot) => outputs.set_slot(editor, record, word, slot),
    }
}
