//! Files, and the one place where their bytes become text.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::error::{Fault, Quoted};
use crate::lines::Lines;
use crate::{Error, Note, limits};

const WESTERN: &str = "windows-1252";

/// A file that has been read into memory.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct File {
    /// Its name or path. It appears in messages, and may supply labels that the content lacks.
    pub name: String,
    /// Its content.
    pub bytes: Vec<u8>,
}

/// The text of a file, without its byte-order mark.
///
/// A byte-order mark decides the encoding. Without one, it is UTF-16 if zero bytes fall as they
/// do in UTF-16, else UTF-8 if the bytes are valid, else Windows-1252. Stray bytes in what is
/// mostly UTF-8 are read as Windows-1252 on their own.
pub fn decode_text(file: &File) -> Result<String, Error> {
    decode_with_guess(file).map(|(text, _)| text)
}

/// Like [`decode_text`], with what it has to assume about the encoding, if anything.
pub fn decode_with_guess(file: &File) -> Result<(String, Option<Note>), Error> {
    let Decoded { text, guess, .. } = decode(&file.bytes).map_err(|fault| fault.within(&file.name))?;
    let note = |(line, message)| Note { rows: vec![line], ..Note::about(&file.name, message) };
    Ok((text.into_owned(), guess.map(note)))
}

/// The size of all the files together, unless it is beyond the limit.
pub(crate) fn check_size(files: &[File]) -> Result<usize, Error> {
    files.iter().try_fold(0usize, |total, file| match total.saturating_add(file.bytes.len()) {
        total if total <= limits::BYTES => Ok(total),
        _ => {
            let message = format!("the data is larger than the limit of {} MB", limits::BYTES / 1_000_000);
            Err(Fault::whole(message).within(&file.name))
        }
    })
}

pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// What was assumed about the encoding, with the line that gave cause.
    pub guess: Option<(usize, String)>,
    /// The encoding's name, if it is a code page or was chosen.
    pub encoding: Option<&'static str>,
}

impl Decoded<'_> {
    /// Refuses what is no text, and drops the marks at its start and end.
    pub fn checked(self) -> Result<Self, Fault> {
        if let Some(offset) = self.text.find('\0') {
            let line = Lines::new(self.text.as_bytes()).at(offset);
            return Err(Fault::foreign(format!("this is not a text file: line {line} holds a zero byte")));
        }
        let text = match self.text {
            Cow::Borrowed(text) => Cow::Borrowed(without_marks(text)),
            Cow::Owned(text) => Cow::Owned(without_marks(&text).to_owned()),
        };
        Ok(Self { text, ..self })
    }
}

/// Reads bytes that are not Unicode, given any encoding that they declare, and names the one it used.
type CodePage = fn(&[u8], Option<&str>) -> Result<(String, &'static str), Fault>;

/// The text of a file, whose code page can only be Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Fault> {
    decode_with(bytes, |bytes, declared| match declared {
        None | Some("latin1" | "iso-8859-1" | "windows-1252" | "cp1252") => {
            Ok((bytes.iter().map(windows_1252).collect(), WESTERN))
        }
        Some(other) => Err(unsupported(other)),
    })
}

pub(crate) fn unsupported(encoding: &str) -> Fault {
    Fault::at(1, format!("the encoding {} is not supported; save the file as UTF-8", Quoted(encoding)))
}

pub(crate) fn decode_with(bytes: &[u8], code_page: CodePage) -> Result<Decoded<'_>, Fault> {
    let marked = |text| Decoded { text, guess: None, encoding: None };
    let decoded = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(Fault::foreign(
                "this is a workbook or an archive; unpack it, or save its tables as CSV or as .xlsx without a password",
            ));
        }
        [0x1f, 0x8b, ..] => return Err(Fault::foreign("this file is compressed with gzip; unpack it first")),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Fault::whole("this file is in UTF-32; save it as UTF-8"));
        }
        [0xff, 0xfe, ..] => marked(utf16(bytes, u16::from_le_bytes)?.into()),
        [0xfe, 0xff, ..] => marked(utf16(bytes, u16::from_be_bytes)?.into()),
        [0xef, 0xbb, 0xbf, ..] => marked(Cow::Borrowed(str::from_utf8(bytes).map_err(|error| {
            let line = Lines::new(bytes).at(error.valid_up_to());
            Fault::at(line, "the file is marked as UTF-8, but this line is not; save it again as UTF-8")
        })?)),
        _ => unmarked(bytes, code_page)?,
    };
    decoded.checked()
}

/// Drops byte-order marks, and the end-of-file mark of DOS.
fn without_marks(text: &str) -> &str {
    text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}')
}

fn unmarked(bytes: &[u8], code_page: CodePage) -> Result<Decoded<'_>, Fault> {
    // Every format has ASCII punctuation, whose high byte is zero in UTF-16.
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |parity| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if even.abs_diff(odd) * 32 > start.len() {
        let text = utf16(bytes, if odd > even { u16::from_le_bytes } else { u16::from_be_bytes })?;
        let guess = "there is no byte-order mark; the text is read as UTF-16";
        return Ok(Decoded { text: text.into(), guess: Some((1, guess.into())), encoding: None });
    }
    let line = match str::from_utf8(bytes) {
        Ok(text) => return Ok(Decoded { text: text.into(), guess: None, encoding: None }),
        Err(error) => Lines::new(bytes).at(error.valid_up_to()),
    };

    // Pasting from another file leaves stray bytes in what is otherwise UTF-8.
    let wide =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|character| !character.is_ascii());
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let declared = declared_encoding(start);
    if wide.count() > 2 * stray {
        let chunks = bytes.utf8_chunks();
        let text =
            chunks.flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(windows_1252)));
        let guess = "the text is UTF-8 but for stray bytes, which are read as Windows-1252";
        return Ok(Decoded {
            text: text.collect(),
            guess: Some((line, guess.into())),
            encoding: Some("UTF-8"),
        });
    }
    let (text, encoding) = code_page(bytes, declared.as_deref())?;
    let name = encoding.replace("windows", "Windows");
    let guess = format!(
        "the text is not UTF-8, so it is read as {name}; if letters look wrong, save the file as UTF-8"
    );
    Ok(Decoded { text: text.into(), guess: Some((line, guess)), encoding: Some(encoding) })
}

/// The code page that XML declares. A claim to be UTF-8 or ASCII has just proved false.
fn declared_encoding(start: &[u8]) -> Option<String> {
    let start = String::from_utf8_lossy(start).to_ascii_lowercase();
    let declaration = start.strip_prefix("<?xml")?.split("?>").next()?;
    let declared = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    (!matches!(declared, "utf-8" | "us-ascii")).then(|| declared.replace("latin-1", "latin1"))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Fault> {
    let (pairs, rest) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    let broken = |text: &str| {
        let line = Lines::new(text.as_bytes()).at(text.len());
        Fault::at(line, "the UTF-16 text is damaged or cut short here; save the file again")
    };
    for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        text.push(character.map_err(|_| broken(&text))?);
    }
    if rest.is_empty() { Ok(text) } else { Err(broken(&text)) }
}

/// Windows-1252 is Latin-1 but for 32 bytes.
fn windows_1252(&byte: &u8) -> char {
    const HIGH: [char; 32] = [
        '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
        '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
    ];
    HIGH.get(usize::from(byte.wrapping_sub(0x80))).copied().unwrap_or(byte.into())
}
