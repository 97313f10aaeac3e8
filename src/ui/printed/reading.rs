//! Beside the lines: their reading, and what can be done with it.

use yew::prelude::*;

use super::reading_box::ReadingBox;
use crate::claims::Basis;
use crate::editor::Editor;
use crate::editor::features::printed::Outputs;
use crate::editor::printout::Printout;
use crate::import::reading::Other;
use crate::import::sequence::Translation;
use crate::import::{TextFile, typed};
use crate::ui::download::{file_name, save_text};
use crate::ui::widgets::{ButtonBuilder, focus};
use crate::ui::{Page, log};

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
    // Most of these go away once they are pressed, and the keyboard must stay in the pane.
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
                    { save_button(page, text) }
                }
                if let Some(printout) = printout {
                    { for other_ways(page, printout).map(|it| Html::from(it.class("link"))) }
                }
            </div>
        </section>
    }
}

fn save_button(page: &Page, text: &str) -> ButtonBuilder {
    let text = format!("{}\n", text.trim_end());
    let save = page.on(move |editor| {
        let file = editor.printout().and_then(|printout| printout.lines.files.first());
        let stem = file.map(|file| file.name.rsplit_once('.').map_or(&*file.name, |it| it.0));
        let name = file_name(stem.filter(|it| !it.is_empty()).unwrap_or("output"), "reading");
        // As text/plain, some browsers would add “.txt” to the name.
        save_text(editor, &name, "application/octet-stream", &text);
    });
    ButtonBuilder::new("Save it for the command", save).class("link").test_id("save-reading")
}

fn other_ways(page: &Page, printout: &Printout) -> impl Iterator<Item = ButtonBuilder> + use<> {
    let again = printout.is_users().then(|| {
        let propose = page.act(|outputs: &mut Outputs, editor| outputs.propose_again(editor));
        ButtonBuilder::new("Forget it, and guess again", propose).test_id("forget-reading")
    });
    let give_up = printout.failure.as_ref().map(|failure| {
        let label = match failure.is_unopened {
            true => "Give up on these lines",
            false => "Back to what could be read",
        };
        ButtonBuilder::new(label, page.act(Outputs::give_up))
    });
    let (files, handle) = (printout.lines.files.clone(), page.clone());
    let instead = match printout.other {
        Other::Notation => {
            let open = page.on(move |editor| open_as_notation(editor, &files[0].text));
            Some(ButtonBuilder::new("Read it as plain notation instead", open))
        }
        Other::Log => {
            let open = move |_| {
                let files = files.iter().cloned().map(TextFile::named_as_log).collect();
                log::open_files(&handle, files, Vec::new());
            };
            Some(ButtonBuilder::new("Read it as a log instead", open.into()))
        }
        Other::Nothing | Other::Trace => None,
    };
    [again, give_up, instead].into_iter().flatten()
}

fn open_as_notation(editor: &mut Editor, text: &str) {
    match typed::read_with(text, &Translation::NONE, &Default::default()) {
        Ok(opened) => editor.open(opened),
        Err(error) => editor.complain(error.to_string()),
    }
}
