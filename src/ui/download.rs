//! Hands the user a file.

use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlAnchorElement;

use super::sandbox::{Permission, WAY_OUT, permission};
use crate::diagram::Text;
use crate::document::{Document, json};
use crate::editor::Editor;

pub const NOT_SAVED: &str = "The browser could not make that file. Try another format.";

/// A title as a name that every file system takes.
pub fn file_name(title: &str, extension: &str) -> String {
    let is_sign = |letter: char| letter.is_ascii() && !letter.is_ascii_alphanumeric();
    let words: Vec<&str> = title.split(is_sign).filter(|word| !word.is_empty()).collect();
    let stem: String = words.join("-").chars().take(60).collect();
    let stem = String::from(js_sys::JsString::from(stem).to_lower_case());
    format!("{}.{extension}", if stem.is_empty() { "diagram" } else { &stem })
}

pub fn save_text(editor: &mut Editor, name: &str, media_type: &str, text: &str) {
    save_blob(editor, name, Blob::new_with_options(text, Some(media_type)));
}

/// Says so if it fails, or may have.
pub fn save_blob(editor: &mut Editor, name: &str, blob: Blob) {
    match permission("allow-downloads") {
        Permission::Withheld => {
            editor.show_error(format!("The page around this one blocks downloads. {WAY_OUT}"))
        }
        _ if offer(name, blob).is_err() => editor.show_error(NOT_SAVED),
        Permission::Unknown => {
            let said = editor.notice().map_or(String::new(), |notice| format!("{}\n", notice.text));
            editor.show_notice(format!(
                "{said}If no file came, the page around this one blocks downloads. {WAY_OUT}"
            ));
        }
        Permission::Given => {}
    }
}

fn offer(name: &str, blob: Blob) -> Result<(), JsValue> {
    let address = ObjectUrl::from(blob);
    let link: HtmlAnchorElement = gloo::utils::document().create_element("a")?.unchecked_into();
    link.set_href(&address);
    link.set_download(name);
    link.click();
    // The browser reads the blob some time after the click.
    Timeout::new(60_000, move || drop(address)).forget();
    Ok(())
}

pub fn save_document(editor: &mut Editor, document: &Document, selection: &[Text]) {
    save_json(editor, &document.title, &json::write(document, selection));
}

pub fn save_json(editor: &mut Editor, title: &str, text: &str) {
    editor.dismiss_notice();
    save_text(editor, &file_name(title, "json"), "application/json", text);
}
