//! The document inside an exported picture: in an SVG's metadata, or in a PNG's text chunk. It is in
//! Base64, which no editor of either needs to escape.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use super::{Document, ReadError, json};
use crate::diagram::Text;

const MARK: &str = "lightcone-document:";
const MAX_BYTES: usize = 2_000_000;
const PNG: &[u8] = b"\x89PNG";

/// `None` if the document is too large to go along.
pub fn text(document: &Document, selection: &[Text]) -> Option<String> {
    let json = json::write_within(&document.blank(), selection, MAX_BYTES)?;
    Some(format!("{MARK}{}", URL_SAFE_NO_PAD.encode(json)))
}

/// From the mark to the end of its data.
fn marked(picture: &[u8]) -> Option<&[u8]> {
    let rest = &picture[memchr::memmem::find(picture, MARK.as_bytes())?..];
    let is_data = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_".contains(byte);
    Some(&rest[..MARK.len() + rest[MARK.len()..].iter().take_while(is_data).count()])
}

/// The PNG, with whatever document the SVG that it was drawn from has.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub fn into_png(mut png: Vec<u8>, svg: &str) -> Vec<u8> {
    // The signature and the header chunk, which must come first.
    const START: usize = 33;
    let Some(text) = marked(svg.as_bytes()).filter(|_| png.len() > START) else { return png };
    // The full stop ends the data, whatever bytes the checksum has.
    let chunk = [b"tEXtLightcone\0", text, b"."].concat();
    let (length, rest) = ((chunk.len() as u32 - 4).to_be_bytes(), png.split_off(START));
    [&png, &length[..], &chunk, &crc32(&chunk).to_be_bytes(), &rest].concat()
}

/// A crate's tables would weigh more than the rest of this file.
fn crc32(bytes: &[u8]) -> u32 {
    let shift = |crc: u32, _| crc >> 1 ^ if crc & 1 == 1 { 0xEDB8_8320 } else { 0 };
    !bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shift))
}

/// The JSON in a picture. `None` if the bytes are no SVG and no PNG.
pub fn json_in(bytes: &[u8]) -> Option<Result<Vec<u8>, ReadError>> {
    let start = &bytes[..bytes.len().min(1000)];
    let is_markup =
        [&b"<?xml"[..], b"<svg", b"<!"].iter().any(|it| start.trim_ascii_start().starts_with(it));
    let kind = match () {
        _ if start.starts_with(PNG) => "a PNG image",
        _ if is_markup && memchr::memmem::find(start, b"<svg").is_some() => "an SVG picture",
        _ => return None,
    };
    let json = marked(bytes).and_then(|text| URL_SAFE_NO_PAD.decode(&text[MARK.len()..]).ok());
    Some(json.ok_or_else(|| {
        ReadError::new(format!("That is {kind} with no diagram inside.")).with_advice(
            "A picture can be opened only if Lightcone exported it, it is not a worksheet, and \
             no other program has rewritten it.",
        )
    }))
}
