//! The one place where bytes become text, for scripts and for every format.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::scan::find;
use crate::diagnostic::Problem;

const BINARY_KINDS: [(&[u8], &str); 8] = [
    (b"\x89PNG", "a PNG picture"),
    (b"\xff\xd8\xff", "a JPEG picture"),
    (b"%PDF", "a PDF document"),
    (b"PK\x03\x04", "a ZIP archive or an office document"),
    (b"\x1f\x8b", "compressed with gzip, as foma's own files are"),
    (b"\xac\xed", "a Java object, as JFLAP 3 saves them"),
    (b"\xd6\xfd\xb2\x7e", "in OpenFst's binary format"),
    (b"{\\rtf", "a rich-text document"),
];

/// The text of a file, with `\n` for line ends and with accents composed.
pub(crate) fn decode(bytes: Vec<u8>, warnings: &mut Vec<Problem>) -> Result<String, Problem> {
    let not_text = |what: &str| {
        Problem::new(format!("this is not a text file: it is {what}"))
            .help("save or export it as plain text")
    };
    if let Some((_, kind)) = BINARY_KINDS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(not_text(kind));
    } else if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Problem::new("this file is in UTF-32").help("save it as UTF-8"));
    } else if is_plain(&bytes) {
        return Ok(String::from_utf8(bytes).expect("it is ASCII"));
    }
    let mut is_guessed = false;
    let text = match utf16(&bytes) {
        Some(encoding) => match encoding.decode_with_bom_removal(&bytes) {
            (text, false) => text.into_owned(),
            _ => {
                return Err(Problem::new(
                    "this file is binary, or UTF-16 that is damaged or cut off",
                )
                .help("save it as UTF-8"));
            }
        },
        None => String::from_utf8(bytes).or_else(|error| {
            let (bytes, valid) = (error.as_bytes(), error.utf8_error().valid_up_to());
            let declared = declared_encoding(bytes);
            // Text that began as UTF-8 would be garbled by a second reading.
            if declared.is_none() && !bytes[..valid].is_ascii() && !bytes.contains(&0) {
                let line = memchr::memchr_iter(b'\n', &bytes[..valid]).count() + 1;
                return Err(Problem::new(format!(
                    "this file is UTF-8, but line {line} is not, or is cut off"
                ))
                .help("save it as UTF-8"));
            }
            is_guessed = declared.is_none();
            Ok(declared.unwrap_or(WINDOWS_1252).decode_without_bom_handling(bytes).0.into_owned())
        })?,
    };
    let sample = &text.as_bytes()[..text.len().min(4096)];
    let controls = sample.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25 | 28..=31)).count();
    if find(0, text.as_bytes()).is_some() || controls * 20 > sample.len().max(40) {
        return Err(not_text("binary"));
    }
    let text = normalize(with_plain_blanks_in_tags(text));
    if let Some((at, c)) =
        is_guessed.then(|| text.char_indices().find(|(_, c)| !c.is_ascii())).flatten()
    {
        let problem = Problem::at(
            at..at + c.len_utf8(),
            "this file is not UTF-8, so it is read as Windows-1252",
        );
        warnings.push(
            problem.help(format!("if `{c}` is not what you wrote here, save the file as UTF-8")),
        );
    }
    Ok(text)
}

/// Whether nothing else here applies, as for most large files. That saves three passes over them.
fn is_plain(bytes: &[u8]) -> bool {
    let is_plain = |byte: u8| (byte.cast_signed() >= 0x20) | (byte == b'\n') | (byte == b'\t');
    // A fold has no early exit, and so can look at many bytes at once.
    bytes
        .chunks(4096)
        .all(|chunk| chunk.iter().fold(0, |any, &byte| any | u8::from(!is_plain(byte))) == 0)
}

/// XML allows no no-break space between attributes, where text pasted from a web page has them.
fn with_plain_blanks_in_tags(text: String) -> String {
    if !text.trim_start_matches('\u{feff}').starts_with('<') || !text.contains('\u{a0}') {
        return text;
    }
    let mut is_in_tag = false;
    let plain = |c| {
        is_in_tag = c == '<' || (is_in_tag && c != '>');
        if is_in_tag && c == '\u{a0}' { ' ' } else { c }
    };
    text.chars().map(plain).collect()
}

/// By its byte-order mark, or else by the zero halves of ASCII characters.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes.chunks_exact(2).take(256);
    let zeros =
        |half: usize| units.clone().filter(|unit| unit[half] == 0 && unit[1 - half] != 0).count();
    match bytes {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ if zeros(1) * 2 > units.len() => Some(UTF_16LE),
        _ => (zeros(0) * 2 > units.len()).then_some(UTF_16BE),
    }
}

/// The legacy encoding that an XML declaration names.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let label = head
        .strip_prefix("<?xml")?
        .split("?>")
        .next()?
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    Encoding::for_label(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() != encoding_rs::UTF_8)
}

/// Drops a byte-order mark and a final Ctrl-Z, unifies line ends, and composes accents.
pub(crate) fn normalize(mut text: String) -> String {
    text.truncate(text.trim_end_matches('\x1a').len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if find(b'\r', text.as_bytes()).is_some() {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.is_ascii() || is_nfc(&text) { text } else { text.nfc().collect() }
}
