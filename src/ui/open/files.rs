//! Finds out what a file or a pasted text is, and opens it.
//!
//! The page itself reads documents and the notation. For a sequence diagram, a log or a program's
//! output it has to wait for the reader, which runs in a worker. The user can cancel that wait, or
//! open something else during it. Only the latest wait is answered: an earlier one ends in
//! [`Reply::Abandoned`], and its opening returns without showing anything.

use std::rc::Rc;
use std::task::{Context, Waker};

use gloo::file::File;
use wasm_bindgen_futures::spawn_local;
use web_sys::FileList;

use crate::clocks::Timeline;
use crate::diagram::Text;
use crate::document::{Opened, ReadError};
use crate::editor::features::choices::Choices;
use crate::editor::features::class::Marking;
use crate::editor::features::log::{LogTab, Purpose};
use crate::editor::features::printed::Outputs;
use crate::editor::group;
use crate::import::log::Header;
use crate::import::open::{Input, Start};
use crate::import::reading::{Listing, Other, Output};
use crate::import::remote::Task;
use crate::import::sequence::Translation;
use crate::import::{Batch, TextFile, decode};
use crate::ui::autosave::saver::resumed;
use crate::ui::disk::{self, Contents};
use crate::ui::reader::{self, Reply};
use crate::ui::{Page, log};

/// Files that are larger than this together stay on disk if they are a log.
const LARGE_BYTES: u64 = 2 << 20;
/// This much of each file is enough to recognise a log.
const BEGINNING_BYTES: u64 = 50_000;

const UNREADABLE: &str = "That could not be read. If it is a folder, open the files inside it.";
const UNSURE_OF_OTHER: &str = "Lightcone is not sure that it read B correctly, so some differences may \
    not be real. Open it by itself to settle how it is read.";
const UNCHECKED: &str = "This was read as the notation. If it is a program’s output, open it again \
    when you have an internet connection.";

/// Adds copied events to the diagram, and opens any other text. Whatever needs no worker is done
/// by the time this returns, so it is drawn together with the caller's own changes.
pub fn open_text(page: &Page, text: &str) {
    let mut is_added = false;
    page.update_feature_if(|marking: &mut Marking, editor| {
        is_added = !marking.is_open && group::paste(editor, text, None);
        is_added
    });
    if !is_added {
        let (page, pasted) = (page.clone(), Contents { name: Text::default(), bytes: text.into() });
        start_now(async move { open(&page, vec![pasted], Purpose::Open).await });
    }
}

/// Like `spawn_local`, but runs the task as far as its first wait before it returns.
fn start_now(task: impl Future<Output = ()> + 'static) {
    let mut task = Box::pin(task);
    if task.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending() {
        spawn_local(task);
    }
}

pub fn read_files(page: &Page, list: Option<FileList>, purpose: Purpose) {
    // The browser empties the list once the event that brought it is over.
    let files: Vec<File> =
        (0..).map_while(|index| list.as_ref()?.get(index)).map(File::from).collect();
    if files.is_empty() {
        return;
    }
    let sizes: Vec<u64> = files.iter().map(|file| file.size()).collect();
    if let Err(error) = decode::check_file_sizes(&sizes) {
        return show_error(page, error);
    }
    let may_stay_on_disk =
        sizes.iter().sum::<u64>() > LARGE_BYTES && !page.feature::<Marking>().is_open;
    let page = page.clone();
    spawn_local(async move {
        if may_stay_on_disk {
            open_large(&page, files, purpose).await;
        } else {
            open_whole(&page, &files, purpose).await;
        }
    });
}

/// Leaves the files on disk if their beginnings show that they are a log.
async fn open_large(page: &Page, files: Vec<File>, purpose: Purpose) {
    let Some(beginnings) = disk::read(&files, BEGINNING_BYTES).await else {
        return show_error(page, UNREADABLE);
    };
    if let Some(input) = possible_log(&beginnings) {
        match reader::ask(page, &input.files, Task::Glance).await {
            Reply::Answered(output) if output.listing.other == Other::Log => {
                return log::open_on_disk(page, input.files, files, purpose);
            }
            Reply::Answered(_) | Reply::Failed => {}
            Reply::Abandoned => return,
        }
    }
    open_whole(page, &files, purpose).await;
}

/// `None` if the files are something else, or if one brings a regex, which needs the whole text.
fn possible_log(beginnings: &[Contents]) -> Option<Input> {
    let input = Input::decode(&disk::borrowed(beginnings)).ok()?;
    if input.may_be_sequence() || input.files.iter().any(|file| Header::of(&file.text).is_some()) {
        return None;
    }
    match input.start() {
        Start::Undecided(input) => Some(input),
        Start::Done(_) => None,
    }
}

async fn open_whole(page: &Page, files: &[File], purpose: Purpose) {
    match disk::read(files, u64::MAX).await {
        Some(contents) => open(page, contents, purpose).await,
        None => show_error(page, UNREADABLE),
    }
}

async fn open(page: &Page, files: Vec<Contents>, purpose: Purpose) {
    if purpose == Purpose::Open && take_as_hand_ins(page, &files) {
        return;
    }
    let is_paste = files.iter().all(|file| file.name.is_empty());
    let input = Input::decode(&disk::borrowed(&files));
    // The bytes may be many, and would otherwise be kept through every wait below.
    drop(files);
    // There is no need to draw this, because every way of ending the opening draws the page.
    page.update_feature_if(|outputs: &mut Outputs, editor| {
        outputs.cancel_pending();
        editor.set_pasting(is_paste);
        false
    });
    let mut input = match input {
        Ok(input) => input,
        Err(error) => return show_error(page, error),
    };
    input.needs_evidence = true;
    if input.may_be_sequence() {
        input.sequence = match reader::translate(page, &input.files).await {
            Reply::Answered(translation) => translation,
            // Without the reader, the text may still be read as the notation.
            Reply::Failed => {
                Translation { choices: Err(ReadError::new(reader::failure())), is_fallback: true }
            }
            Reply::Abandoned => return,
        };
    }
    match input.start() {
        Start::Done(batch) => show(page, batch, &Listing::default(), purpose),
        Start::Undecided(input) => open_log_or_output(page, input, purpose).await,
    }
}

/// Says whether the files went to the marking of a class instead of being opened.
fn take_as_hand_ins(page: &Page, files: &[Contents]) -> bool {
    let mut is_taken = false;
    page.update_feature_if(|marking: &mut Marking, _| {
        is_taken = marking.take(&disk::borrowed(files));
        is_taken
    });
    is_taken
}

async fn open_log_or_output(page: &Page, input: Input, purpose: Purpose) {
    // A long log is recognised by its beginning, which saves examining all of it.
    if let Some(beginnings) = input.beginnings() {
        match reader::ask(page, &beginnings, Task::Glance).await {
            Reply::Answered(Output { listing, .. }) if listing.other == Other::Log => {
                return show(page, input.finish(Err(None), Other::Log), &listing, purpose);
            }
            Reply::Answered(_) | Reply::Failed => {}
            Reply::Abandoned => return,
        }
    }
    let request = page.feature::<Outputs>().request();
    match reader::ask(page, &input.files, Task::Examine(request)).await {
        Reply::Answered(output) => show_examined(page, input, output, purpose),
        Reply::Failed if purpose == Purpose::Open => show_unexamined(page, input),
        Reply::Failed => show_error(page, reader::failure()),
        Reply::Abandoned => {}
    }
}

/// Lines that gave no diagram are offered, so that the user can say how to read them.
fn show_examined(page: &Page, input: Input, Output { opened, listing }: Output, purpose: Purpose) {
    let files: Rc<[TextFile]> = input.files.as_slice().into();
    let is_refused_output = matches!(opened, Err(Some(_))) && listing.other != Other::Trace;
    let batch = input.finish(opened, listing.other);
    let is_unread = matches!(batch, Ok(Batch::Unknown(..))) || is_refused_output && batch.is_err();
    show(page, batch, &listing, purpose);
    if is_unread && purpose == Purpose::Open {
        page.update_feature(|outputs: &mut Outputs, editor| outputs.offer(editor, files, &listing));
    }
}

/// Without the reader, only the notation can still be opened.
fn show_unexamined(page: &Page, input: Input) {
    match input.finish(Err(None), Other::Nothing) {
        Ok(Batch::Opened(mut opened)) => {
            opened.notes.push(UNCHECKED.into());
            page.update(|editor| editor.open(*opened));
        }
        _ => show_error(page, reader::failure()),
    }
}

fn show(page: &Page, batch: Result<Batch, ReadError>, listing: &Listing, purpose: Purpose) {
    match batch {
        Ok(Batch::Opened(opened) | Batch::Printed(_, opened)) if purpose == Purpose::Compare => {
            compare_with(page, *opened)
        }
        Ok(Batch::Several(mut all)) if purpose == Purpose::Compare => {
            compare_with(page, all.swap_remove(0).opened)
        }
        Ok(Batch::Opened(opened)) => page.update(|editor| editor.open(resumed(*opened))),
        Ok(Batch::Printed(files, opened)) => {
            page.update_feature(|outputs: &mut Outputs, editor| {
                outputs.open(editor, files.into(), *opened, listing)
            });
        }
        Ok(Batch::Several(all)) => {
            page.update_feature(|choices: &mut Choices, editor| choices.open_first(editor, all));
        }
        Ok(Batch::Log(files, notes)) => log::open_files(page, files, notes, purpose),
        Ok(Batch::Unknown(files, error)) => {
            page.update_feature(|log: &mut LogTab, editor| {
                editor.show_error(error.to_string());
                log.offer(editor, files, purpose);
            });
        }
        Err(error) => show_error(page, error),
    }
}

fn compare_with(page: &Page, Opened { document, .. }: Opened) {
    if document.exercise.is_some() {
        return show_error(page, "That is an exercise, and comparing would show what it hides.");
    }
    let is_unsure = document.evidence().is_some_and(|evidence| evidence.question.is_some());
    page.update_feature(|log: &mut LogTab, editor| {
        log.compare_with(editor, document.title, Timeline::of(document.diagram));
        if is_unsure {
            editor.show_notice(UNSURE_OF_OTHER);
        }
    });
}

fn show_error(page: &Page, problem: impl ToString) {
    page.update(|editor| editor.show_error(problem.to_string()));
}
