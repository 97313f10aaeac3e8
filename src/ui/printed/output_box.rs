//! The output in a box, to edit one file at a time.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::tab::selected_record;
use super::text_box::{typed, use_text_area};
use crate::diagram::words::shortened;
use crate::editor::Editor;
use crate::editor::features::printed::Outputs;
use crate::editor::printout::Printout;
use crate::ui::Page;
use crate::ui::widgets::{Button, focus};

/// As in `printed.css`.
const LINE_HEIGHT: i32 = 24;

/// `file` is the index of the file to edit.
pub fn output_box(page: &Page, editor: &Editor, printout: &Printout, file: usize) -> Html {
    let files = page.feature::<Outputs>().lines(printout).files.clone();
    let current = if file < files.len() { file } else { 0 };
    let file_names: Vec<String> = files.iter().map(|file| shortened(&file.name, 30)).collect();
    let text = files.get(current).map(|file| file.text.clone()).unwrap_or_default();
    let selected = selected_record(editor, printout);
    let record = selected.and_then(|index| printout.lines.records().get(index));
    let first_line = record.map_or(1, |record| record.line);

    let oninput = page.act_with(move |outputs: &mut Outputs, editor, text: String| {
        outputs.type_output(editor, current, &text);
    });
    let onchoose = page.act_with(|outputs: &mut Outputs, _, file| outputs.edited_file = Some(file));
    html! { <OutputBox {file_names} {current} {text} {first_line} {oninput} {onchoose} /> }
}

#[derive(PartialEq, Properties)]
struct OutputBoxProps {
    file_names: Vec<String>,
    /// The index of the file that is in the box.
    current: usize,
    text: AttrValue,
    /// The line that the caret is on when the box appears, counted from 1.
    first_line: u32,
    oninput: Callback<String>,
    /// Gets the index of another file.
    onchoose: Callback<usize>,
}

#[component]
fn OutputBox(props: &OutputBoxProps) -> Html {
    let area = use_text_area(props.text.clone());
    {
        let (area, line) = (area.clone(), props.first_line);
        use_effect_with((), move |()| {
            if let Some(area) = area.cast() {
                start_at(area, line);
            }
        });
    }
    html! {
        <div class="output-box">
            if props.file_names.len() > 1 {
                <div class="segments" role="group" aria-label="File">
                    for (index, name) in props.file_names.iter().enumerate() {
                        <Button
                            label={name.clone()}
                            class="segment"
                            pressed={index == props.current}
                            onclick={props.onchoose.reform(move |_| index)}
                        />
                    }
                </div>
            }
            <textarea
                ref={area}
                aria-label="Your output"
                data-testid="output-text"
                wrap="off"
                spellcheck="false"
                autocapitalize="off"
                autocorrect="off"
                oninput={props.oninput.reform(typed)}
            />
        </div>
    }
}

/// Puts the caret at the end of that line.
fn start_at(area: HtmlTextAreaElement, line: u32) {
    let text = area.value();
    let lengths = text.split('\n').take(line as usize).map(|line| line.encode_utf16().count() + 1);
    let end = lengths.sum::<usize>().saturating_sub(1) as u32;
    _ = area.set_selection_range(end, end);
    focus(Some(area.clone().into()));
    area.set_scroll_top(line as i32 * LINE_HEIGHT - area.client_height() / 2);
}
