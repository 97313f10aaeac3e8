//! Bytes to text. Every reader's input passes through here, so none of them knows about encodings.

use std::borrow::Cow;
use std::fmt;

use crate::document::ReadError;

pub const MAX_FILE_BYTES: u64 = 256 << 20;

/// How much of a file's start tells text from other data.
const SAMPLE: usize = 4096;

const SIGNATURES: [(&[u8], &str); 10] = [
    (b"\x89PNG", "a PNG image"),
    (b"\xFF\xD8\xFF", "a JPEG image"),
    (b"GIF87a", "a GIF image"),
    (b"GIF89a", "a GIF image"),
    (b"%PDF-", "a PDF document"),
    (b"PK\x03\x04", "a ZIP archive or an Office document"),
    (b"\xD0\xCF\x11\xE0", "an Office document"),
    (b"{\\rtf", "a rich text (RTF) document"),
    (b"\x1F\x8B", "a gzip archive"),
    (b"\x7FELF", "a program"),
];

/// What the bytes 0x80 to 0x9F mean in Windows-1252. All others are their own code points.
///
/// `encoding_rs` would do this and UTF-16, but it links its tables for Chinese, Japanese and Korean too.
/// Those were measured to add about 120 KB gzipped to the page, and as much to the reader.
const WINDOWS_1252: [u16; 32] = [
    0x20AC, 0x81, 0x201A, 0x192, 0x201E, 0x2026, 0x2020, 0x2021, 0x2C6, 0x2030, 0x160, 0x2039,
    0x152, 0x8D, 0x17D, 0x8F, 0x90, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014, 0x2DC,
    0x2122, 0x161, 0x203A, 0x153, 0x9D, 0x17E, 0x178,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    TooLarge,
    TooLargeTogether,
    /// With what it seems to be: `a PNG image`.
    Binary(&'static str),
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge => f.write_str("That file is larger than the limit of 256 MB."),
            Self::TooLargeTogether => {
                f.write_str("Those files together are larger than the limit of 256 MB.")
            }
            Self::Binary(kind) => write!(
                f,
                "That is {kind}, not plain text. Lightcone opens its own JSON files, its \
                 notation, sequence diagrams, logs and programs’ output."
            ),
        }
    }
}

/// Call this before loading files that are opened together, with the size of each.
pub fn check_file_sizes(sizes: &[u64]) -> Result<(), DecodeError> {
    match sizes {
        _ if sizes.iter().sum::<u64>() <= MAX_FILE_BYTES => Ok(()),
        [_] => Err(DecodeError::TooLarge),
        _ => Err(DecodeError::TooLargeTogether),
    }
}

/// The text, with no byte-order mark and with every line ending as `\n`. Plain UTF-8 is not copied.
pub fn text(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    check_file_sizes(&[bytes.len() as u64])?;
    if let Some((_, kind)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(DecodeError::Binary(kind));
    }
    let text: Cow<'_, str> = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes).into(),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes).into(),
        [0xEF, 0xBB, 0xBF, rest @ ..] => single_bytes(rest)?,
        _ if is_unmarked_utf16(bytes, 1) => utf16(bytes, u16::from_le_bytes).into(),
        _ if is_unmarked_utf16(bytes, 0) => utf16(bytes, u16::from_be_bytes).into(),
        _ if has_padded_lines(bytes) => {
            let unpadded: Vec<u8> = bytes.iter().copied().filter(|&byte| byte != 0).collect();
            single_bytes(&unpadded)?.into_owned().into()
        }
        _ => single_bytes(bytes)?,
    };
    check_not_binary(text.as_bytes())?;
    Ok(with_plain_line_ends(text))
}

/// Like [`text`], with the note of [`guess`]. It spares a large file of plain UTF-8 a copy and two passes.
pub fn owned(bytes: Vec<u8>, notes: &mut Vec<&'static str>) -> Option<String> {
    let bytes = match String::from_utf8(bytes) {
        Ok(text) if !text.bytes().take(SAMPLE).any(|byte| byte == 0) => {
            return Some(with_plain_line_ends(text.into()).into_owned());
        }
        other => other.map_or_else(|error| error.into_bytes(), String::into_bytes),
    };
    notes.extend(guess(&bytes));
    text(&bytes).ok().map(Cow::into_owned)
}

/// A note for the user if [`text`] has to guess: bytes do not say which code page they are in.
pub fn guess(bytes: &[u8]) -> Option<&'static str> {
    let is_utf16 = matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
        || is_unmarked_utf16(bytes, 0)
        || is_unmarked_utf16(bytes, 1);
    (!is_utf16 && str::from_utf8(bytes).is_err()).then_some(
        "This file is not in UTF-8, so it was read as Windows-1252. If its letters look wrong, \
         save it as UTF-8.",
    )
}

/// Line ends, digits and signs all have a zero high byte, so text has many of them, and on one side.
fn is_unmarked_utf16(bytes: &[u8], high: usize) -> bool {
    let units = || bytes.chunks_exact(2).take(SAMPLE);
    let zeros = |side: usize| units().filter(|unit| unit[side] == 0).count();
    zeros(high) * 4 > units().count() && zeros(1 - high) * 8 < zeros(high)
}

/// A C program that writes a whole buffer for each line leaves zeros between the text and the line's end.
fn has_padded_lines(bytes: &[u8]) -> bool {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let padded = sample.windows(2).filter(|pair| matches!(pair, [0, b'\n' | b'\r'])).count();
    let inside =
        sample.windows(2).filter(|pair| pair[0] == 0 && !matches!(pair[1], 0 | b'\n' | b'\r'));
    padded > 1 && inside.count() < padded
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn single_bytes(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    check_not_binary(bytes)?;
    if let Ok(text) = str::from_utf8(bytes) {
        return Ok(text.into());
    }
    // A stray byte in a UTF-8 log must not garble every other name in it.
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        stray += usize::from(!chunk.invalid().is_empty());
    }
    let mut text = String::with_capacity(bytes.len());
    if sound < stray {
        push_windows_1252(&mut text, bytes);
    } else {
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            push_windows_1252(&mut text, chunk.invalid());
        }
    }
    Ok(text.into())
}

fn push_windows_1252(text: &mut String, bytes: &[u8]) {
    text.extend(bytes.iter().filter_map(|&byte| match byte {
        0x80..=0x9F => char::from_u32(WINDOWS_1252[usize::from(byte - 0x80)].into()),
        _ => Some(byte.into()),
    }));
}

/// One byte in ten of random data is a control code. A log has terminal colours, and seldom more.
fn check_not_binary(bytes: &[u8]) -> Result<(), DecodeError> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let odd = sample.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31)).count();
    if odd * 40 > sample.len() { Err(DecodeError::Binary("binary data")) } else { Ok(()) }
}

fn with_plain_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    // Joined files keep their marks, and DOS tools end a file with Ctrl+Z.
    let is_odd = |at: usize| text[at..].starts_with(['\r', '\u{FEFF}']);
    if !memchr::memchr2_iter(b'\r', 0xEF, text.as_bytes()).any(is_odd) && !text.ends_with('\x1A') {
        return text;
    }
    let mut plain = String::with_capacity(text.len());
    let mut rest = text.trim_end_matches('\x1A');
    loop {
        rest = rest.trim_start_matches('\u{FEFF}');
        let Some(end) = memchr::memchr2(b'\r', b'\n', rest.as_bytes()) else {
            return (plain + rest).into();
        };
        plain.push_str(&rest[..end]);
        plain.push('\n');
        // `\r\r\n` is what converting a file twice leaves.
        let ending = ["\r\r\n", "\r\n"].into_iter().find(|ending| rest[end..].starts_with(ending));
        rest = &rest[end + ending.map_or(1, str::len)..];
    }
}

impl From<DecodeError> for ReadError {
    fn from(error: DecodeError) -> Self {
        Self::new(error.to_string())
    }
}
