//! Beside the lines: their reading, and what can be done with it.

use yew::prelude::*;

use super::reading_box::ReadingBox;
use crate::claims::Basis;
use crate::editor::Editor;
use crate::editor::features::log::Purpose;
use crate::editor::features::printed::Outputs;
use crate::editor::printout::Printout;
use crate::import::reading::Other;
use crate::import::sequence::Translation;
use crate::import::{TextFile, typed};
use crate::ui::download::{file_name, save_text};
use crate::ui::widgets::{Button, focus};
use crate::ui::{Page, log};

/// Takes the whole page, because its links command the outputs, the log and the editor. It keeps
/// one `oninput` from one drawing to the next, so that a drag does not colour the reading again.
#[component]
pub fn ReadingPane(page: &Page) -> Html {
    let root = use_node_ref();
    let oninput = use_memo((), |()| {
        page.act_with(|outputs: &mut Outputs, editor, text| outputs.type_reading(editor, text))
    });
    let (editor, outputs) = (page.editor(), page.feature::<Outputs>());
    let printout = editor.printout();
    let saved = editor.document().evidence().map_or("", |evidence| &evidence.reading);
    let text = printout.map_or(saved, |printout| outputs.reading(printout));
    if printout.is_none() && text.is_empty() {
        return Html::default();
    }
    let origin = match printout.map(|printout| printout.basis) {
        Some(Basis::Remembered) => "remembered from an earlier output",
        _ => "one line for each print statement",
    };
    // Most of the links go away once they are pressed, and the focus must stay in the pane.
    let pane = root.clone();
    let keep_focus = move |_| focus(pane.cast());
    html! {
        <section ref={root} class="reading-pane" aria-label="The reading" tabindex="-1">
            <p class="reading-title"><b>{ "The reading" }</b>{ " · " }{ origin }</p>
            <ReadingBox
                text={text.to_owned()}
                mistake={printout.and_then(|printout| printout.mistake())}
                doubted={printout.and_then(|printout| printout.question.as_ref()?.rule)}
                is_read_only={printout.is_none()}
                oninput={(*oninput).clone()}
            />
            <div class="reading-links" onclick={keep_focus}>
                if !text.trim().is_empty() {
                    <Button
                        label="Save it for the command"
                        class="link"
                        test_id="save-reading"
                        onclick={save_handler(page, text)}
                    />
                }
                if let Some(printout) = printout {
                    { other_ways(page, printout) }
                }
            </div>
        </section>
    }
}

fn save_handler(page: &Page, text: &str) -> Callback<MouseEvent> {
    let text = format!("{}\n", text.trim_end());
    page.on(move |editor| {
        let file = editor.printout().and_then(|printout| printout.lines.files.first());
        let stem = file.map(|file| without_extension(&file.name)).filter(|stem| !stem.is_empty());
        let name = file_name(stem.unwrap_or("output"), "reading");
        // As text/plain, some browsers would add “.txt” to the name.
        save_text(editor, &name, "application/octet-stream", &text);
    })
}

fn without_extension(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// The links that replace this reading by another.
fn other_ways(page: &Page, printout: &Printout) -> Html {
    let guess_again = page.act(|outputs: &mut Outputs, editor| outputs.propose_again(editor));
    let give_up_label = printout.failure.as_ref().map(|failure| {
        if failure.is_unopened { "Give up on these lines" } else { "Back to what could be read" }
    });
    let as_notation = {
        let files = printout.lines.files.clone();
        page.on(move |editor| open_as_notation(editor, &files[0].text))
    };
    let as_log = {
        let (page, files) = (page.clone(), printout.lines.files.clone());
        move |_| {
            let files = files.iter().cloned().map(TextFile::named_as_log).collect();
            log::open_files(&page, files, Vec::new(), Purpose::Open);
        }
    };
    html! {
        <>
            if printout.is_users() {
                <Button
                    label="Forget it, and guess again"
                    class="link"
                    test_id="forget-reading"
                    onclick={guess_again}
                />
            }
            if let Some(label) = give_up_label {
                <Button {label} class="link" onclick={page.act(Outputs::give_up)} />
            }
            if printout.other == Other::Notation {
                <Button
                    label="Read it as plain notation instead"
                    class="link"
                    onclick={as_notation}
                />
            } else if printout.other == Other::Log {
                <Button label="Read it as a log instead" class="link" onclick={as_log} />
            }
        </>
    }
}

fn open_as_notation(editor: &mut Editor, text: &str) {
    match typed::read_with(text, &Translation::NONE, &Default::default()) {
        Ok(opened) => editor.open(opened),
        Err(error) => editor.show_error(error.to_string()),
    }
}
