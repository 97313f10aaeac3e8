//! Reads the files that the user chose. A large log stays on disk and goes straight to the worker,
//! so that the page neither stalls on it nor holds it.

use std::any::Any;
use std::rc::Rc;

use gloo::file::File;
use js_sys::Uint8Array;
use wasm_bindgen_futures::JsFuture;

use crate::diagram::Text;
use crate::editor::features::log::LogSource;
use crate::import::TextFile;
use crate::import::open::Input;

/// A file or a paste that has not been decoded yet.
pub struct Contents {
    /// Empty for a paste.
    pub name: Text,
    pub bytes: Vec<u8>,
}

/// A file with more than `max_bytes` is cut after the last whole line that fits.
pub async fn read(files: &[File], max_bytes: u64) -> Option<Vec<Contents>> {
    let mut contents = Vec::new();
    for file in files {
        let is_cut = file.size() > max_bytes;
        let part = if is_cut { file.slice(0, max_bytes) } else { file.clone() };
        let mut bytes = bytes_of(part.as_ref()).await?;
        if let Some(end) = bytes.iter().rposition(|&byte| byte == b'\n').filter(|_| is_cut) {
            bytes.truncate(end + 1);
        }
        contents.push(Contents { name: file.name().into(), bytes });
    }
    Some(contents)
}

pub async fn bytes_of(blob: &web_sys::Blob) -> Option<Vec<u8>> {
    Some(Uint8Array::new(&JsFuture::from(blob.array_buffer()).await.ok()?).to_vec())
}

/// Each file's name and bytes, as the readers take them.
pub fn borrowed(files: &[Contents]) -> Vec<(Text, &[u8])> {
    files.iter().map(|file| (file.name.clone(), &file.bytes[..])).collect()
}

/// The editor knows nothing of the browser, so it keeps the files of a [`LogSource`] as `Any`.
pub fn files_of(on_disk: &Option<Rc<dyn Any>>) -> Option<&Vec<File>> {
    on_disk.as_ref()?.downcast_ref()
}

/// The whole text of a log's files. `None` if they can no longer be read.
pub async fn texts(source: LogSource) -> Option<Rc<[TextFile]>> {
    let Some(files) = files_of(&source.on_disk) else { return Some(source.files) };
    Some(Input::decode(&borrowed(&read(files, u64::MAX).await?)).ok()?.files.into())
}
