//! Files, drops and pastes.

use std::rc::Rc;

use gloo::file::File;
use wasm_bindgen_futures::spawn_local;
use web_sys::FileList;

use crate::diagram::Text;
use crate::document::ReadError;
use crate::editor::features::choices::Choices;
use crate::editor::features::class::Marking;
use crate::editor::features::log::LogTab;
use crate::editor::features::printed::Outputs;
use crate::editor::group;
use crate::import::log::Header;
use crate::import::open::{Input, Start};
use crate::import::reading::{Listing, Other, Output};
use crate::import::remote::Task;
use crate::import::sequence::Translation;
use crate::import::{Batch, TextFile, decode, remote};
use crate::ui::autosave::saver::resumed;
use crate::ui::{Page, disk, log, reader};

/// In bytes: of all the files, and of each that is enough to tell a log by.
const LARGE: u64 = 2 << 20;
const BEGINNING: u64 = 50_000;
const UNREADABLE: &str = "That could not be read. If it is a folder, open the files inside it.";

pub fn open_text(page: &Page, text: &str) {
    let mut is_added = false;
    page.update_feature_if(|marking: &mut Marking, editor| {
        is_added = !marking.is_open && group::paste(editor, text, None);
        is_added
    });
    if !is_added {
        open(page, vec![(Text::default(), text.into())]);
    }
}

pub fn read_files(page: &Page, list: Option<FileList>) {
    let files: Vec<File> =
        (0..).map_while(|index| list.as_ref()?.get(index)).map(File::from).collect();
    if files.is_empty() {
        return;
    }
    let size = files.iter().map(|file| file.size()).sum();
    if let Err(error) = decode::check_file_size(size) {
        return page.update(|editor| editor.complain(error.to_string()));
    }
    let is_large = size > LARGE && !page.feature::<Marking>().is_open;
    read_from_disk(page.clone(), files, is_large);
}

fn read_from_disk(page: Page, files: Vec<File>, is_glance: bool) {
    spawn_local(async move {
        match disk::read(&files, if is_glance { BEGINNING } else { u64::MAX }).await {
            Some(contents) if is_glance => glance(&page, files, &contents),
            Some(contents) => open(&page, contents),
            None => page.update(|editor| editor.complain(UNREADABLE)),
        }
    });
}

/// Whatever is not plainly a log, or brings a regex, is read whole.
fn glance(page: &Page, files: Vec<File>, beginnings: &[(Text, Vec<u8>)]) {
    let input = Input::decode(&disk::borrowed(beginnings)).ok().filter(|it| !it.may_be_sequence());
    let is_plain = |input: &Input| input.files.iter().all(|file| Header::of(&file.text).is_none());
    let Some(Start::Undecided(input)) = input.filter(is_plain).map(Input::start) else {
        return read_from_disk(page.clone(), files, false);
    };
    let beginnings = input.files.clone();
    let go_on = move |page: &Page, output: Option<Output>| match output {
        Some(output) if output.listing.other == Other::Log => {
            log::open_on_disk(page, input.files, files)
        }
        _ => read_from_disk(page.clone(), files, false),
    };
    reader::ask(page, &beginnings, Task::Glance, Box::new(go_on));
}

fn open(page: &Page, files: Vec<(Text, Vec<u8>)>) {
    let borrowed = disk::borrowed(&files);
    let mut is_marked = false;
    page.update_feature_if(|marking: &mut Marking, _| {
        is_marked = marking.take(&borrowed);
        is_marked
    });
    if is_marked {
        return;
    }
    let input = Input::decode(&borrowed);
    let is_paste = files.iter().all(|file| file.0.is_empty());
    drop(files);
    // Whatever comes of the files draws the page.
    page.update_feature_if(|outputs: &mut Outputs, editor| {
        outputs.make_way();
        editor.set_pasting(is_paste);
        false
    });
    let input = input.map(|mut input| {
        input.needs_evidence = true;
        input
    });
    let mut input = match input {
        Ok(input) if input.may_be_sequence() => input,
        Ok(input) => return read(page, input),
        Err(error) => return page.update(|editor| editor.complain(error.to_string())),
    };
    let files = input.files.clone();
    let go_on = |page: &Page, translation: Option<Translation>| {
        // Without the reader, the notation may still take it.
        let failed = Translation { choices: Err(ReadError::new(remote::FAILED)), gives_way: true };
        input.sequence = translation.unwrap_or(failed);
        read(page, input);
    };
    reader::translate(page, &files, Box::new(go_on));
}

fn read(page: &Page, input: Input) {
    match input.start() {
        Start::Done(batch) => show(page, batch, &Listing::default()),
        Start::Undecided(input) => match input.beginnings() {
            Some(beginnings) => {
                let go_on = |page: &Page, output: Option<Output>| match output.map(|it| it.listing)
                {
                    Some(listing @ Listing { other: Other::Log, .. }) => {
                        show(page, input.finish(Err(None), Other::Log), &listing)
                    }
                    _ => examine(page, input),
                };
                reader::ask(page, &beginnings, Task::Glance, Box::new(go_on));
            }
            None => examine(page, input),
        },
    }
}

fn examine(page: &Page, input: Input) {
    let files: Rc<[TextFile]> = input.files.clone().into();
    let asked = files.clone();
    let finish = move |page: &Page, output: Option<Output>| match output {
        Some(Output { opened, listing }) => {
            let is_refused_output = matches!(opened, Err(Some(_))) && listing.other != Other::Trace;
            let batch = input.finish(opened, listing.other);
            let is_unread =
                matches!(batch, Ok(Batch::Unknown(..))) || is_refused_output && batch.is_err();
            show(page, batch, &listing);
            if is_unread {
                page.update_feature(|outputs: &mut Outputs, editor| {
                    outputs.offer(editor, files, &listing)
                });
            }
        }
        None => match input.finish(Err(None), Other::Nothing) {
            Ok(Batch::Opened(mut opened)) => {
                opened.notes.push(reader::UNCHECKED.into());
                page.update(|editor| editor.open(*opened));
            }
            _ => page.update(|editor| editor.complain(remote::FAILED)),
        },
    };
    let request = page.feature::<Outputs>().request();
    reader::ask(page, &asked, Task::Examine(request), Box::new(finish));
}

fn show(page: &Page, batch: Result<Batch, ReadError>, listing: &Listing) {
    match batch {
        Ok(Batch::Opened(opened)) => page.update(|editor| editor.open(resumed(*opened))),
        Ok(Batch::Printed(files, opened)) => {
            page.update_feature(|outputs: &mut Outputs, editor| {
                outputs.open(editor, files.into(), *opened, listing)
            });
        }
        Ok(Batch::Several(all)) => {
            page.update_feature(|choices: &mut Choices, editor| choices.open_first(editor, all));
        }
        Ok(Batch::Log(files, notes)) => log::open_files(page, files, notes),
        Ok(Batch::Unknown(files, error)) => {
            page.update_feature(|log: &mut LogTab, editor| {
                editor.complain(error.to_string());
                log.offer(editor, files);
            });
        }
        Err(error) => page.update(|editor| editor.complain(error.to_string())),
    }
}
