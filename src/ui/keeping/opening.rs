//! Files, drops and pastes.

use std::cell::Cell;
use std::rc::Rc;

use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{File, FileList, HtmlInputElement};
use yew::prelude::*;

use crate::diagram::Text;
use crate::formats::{self, Batch, decode};
use crate::ui::{Page, logs};

pub fn file_input(page: &Page) -> Html {
    let page = page.clone();
    let onchange = move |event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        read_files(&page, input.files());
        // Choosing the same file again would otherwise be no change.
        input.set_value("");
    };
    html! { <input type="file" id="open-file" data-testid="open-file" multiple=true hidden=true {onchange} /> }
}

/// Returns whether there were any.
fn read_files(page: &Page, list: Option<FileList>) -> bool {
    let files: Vec<File> = (0..).map_while(|index| list.as_ref()?.get(index)).collect();
    if files.is_empty() {
        return false;
    }
    if let Err(error) = decode::check_file_size(files.iter().map(|file| file.size() as u64).sum()) {
        page.update(|editor| editor.complain(error.to_string()));
        return true;
    }
    let reads: Array = files.iter().map(|file| file.array_buffer()).collect();
    let page = page.clone();
    let arrived = move |buffers: Option<JsValue>| {
        let Some(buffers) = buffers.map(Array::unchecked_from_js) else {
            let cause = "That could not be read. If it is a folder, open the files inside it.";
            return page.update(|editor| editor.complain(cause));
        };
        let read = |(file, buffer): (&File, JsValue)| {
            (file.name().into(), Uint8Array::new(&buffer).to_vec())
        };
        open(&page, files.iter().zip(buffers.iter()).map(read).collect());
    };
    when_settled(&Promise::all(&reads), Box::new(arrived));
    true
}

fn open(page: &Page, files: Vec<(Text, Vec<u8>)>) {
    let batch = formats::open_files(&files);
    drop(files);
    match batch {
        Ok(Batch::Opened(opened)) => page.update(|editor| editor.open(*opened)),
        Ok(Batch::Log(files, notes)) => logs::open_files(page, files, notes),
        Err(error) => page.update(|editor| editor.complain(error.to_string())),
    }
}

/// `then` gets `None` if the promise is rejected.
pub fn when_settled(promise: &Promise, then: Box<dyn FnOnce(Option<JsValue>)>) {
    let then = Rc::new(Cell::new(Some(then)));
    let [kept, broken] = [true, false].map(|is_kept| {
        let then = then.clone();
        Closure::<dyn FnMut(JsValue)>::new(move |value| {
            if let Some(then) = then.take() {
                then(is_kept.then_some(value));
            }
        })
    });
    let _ = promise.then2(&kept, &broken);
    kept.forget();
    broken.forget();
}
