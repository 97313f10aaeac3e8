//! The output in a box, to edit one file at a time.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::text_box::{typed, use_text_area};
use crate::diagram::words::shortened;
use crate::editor::features::printed::Outputs;
use crate::ui::Page;
use crate::ui::widgets::{ButtonBuilder, focus};

/// As in `printed.css`.
const LINE_HEIGHT: i32 = 24;

#[component]
pub fn OutputBox(page: &Page) -> Html {
    let (editor, outputs) = (page.editor(), page.feature::<Outputs>());
    let files = editor.printout().map(|it| outputs.lines(it).files.clone()).unwrap_or_default();
    let place = outputs.edited_file.filter(|&place| place < files.len()).unwrap_or(0);
    let area = use_text_area(files.get(place).map(|it| it.text.clone()).unwrap_or_default().into());

    let selected = editor.selection().latest().and_then(|event| {
        let printout = editor.printout()?;
        printout.lines.records().get(printout.line_of(event, editor.diagram())?)
    });
    let (node, line) = (area.clone(), selected.map_or(1, |record| record.line));
    use_effect_with((), move |()| _ = node.cast().map(|area| start_at(area, line)));

    let oninput = page.act_with(move |outputs: &mut Outputs, editor, event| {
        outputs.type_output(editor, place, &typed(event));
    });
    let choice = |at: usize| {
        let choose = page.act(move |outputs: &mut Outputs, _| outputs.edited_file = Some(at));
        let button = ButtonBuilder::new(shortened(&files[at].name, 30), choose);
        Html::from(button.class("segment").pressed(at == place))
    };
    html! {
        <div class="output-box">
            if files.len() > 1 {
                <div class="segments" role="group" aria-label="File">
                    { for (0..files.len()).map(choice) }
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
                {oninput}
            />
        </div>
    }
}

/// Puts the caret at the end of that line.
fn start_at(area: HtmlTextAreaElement, line: u32) {
    let text = area.value();
    let lengths = text.split('\n').take(line as usize).map(|it| it.encode_utf16().count() + 1);
    let end = lengths.sum::<usize>().saturating_sub(1) as u32;
    _ = area.set_selection_range(end, end);
    focus(Some(area.clone().into()));
    area.set_scroll_top(line as i32 * LINE_HEIGHT - area.client_height() / 2);
}
