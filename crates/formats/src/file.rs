//! Files, and the one place where their bytes become text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, ISO_8859_2, UTF_8, WINDOWS_1250, WINDOWS_1252};
use serde::{Deserialize, Serialize};
use subsume_engine::asking::{Flag, OpenQuestion, Reading, Stake};

use crate::error::{Fault, Quoted};
use crate::{Choices, Error, limits, recognise};

/// How many bytes the guess at an encoding is made from.
const GUESSED_BYTES: usize = 1 << 20;

/// A file that has been read into memory.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct File {
    /// Its name or path. It appears in messages, and may supply labels that the content lacks.
    pub name: String,
    /// Its content.
    pub bytes: Vec<u8>,
}

/// The text of a file, with the question of its encoding if that had to be guessed.
pub fn decode_text(file: &File, choices: &Choices) -> Result<(String, Option<OpenQuestion>), Error> {
    let Decoded { text, question, .. } = decode(file, choices).map_err(|fault| fault.within(&file.name))?;
    Ok((composed(&text).into_owned(), question))
}

/// A text in which each letter with its accents is one character, if Unicode has one for it.
#[inline]
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { normalised(text) }
}

fn normalised(text: &str) -> Cow<'_, str> {
    #[cfg(target_arch = "wasm32")]
    return String::from(js_sys::JsString::from(text).normalize("NFC")).into();
    #[cfg(not(target_arch = "wasm32"))]
    if unicode_normalization::is_nfc(text) {
        text.into()
    } else {
        unicode_normalization::UnicodeNormalization::nfc(text).collect()
    }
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

#[derive(Default)]
pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub question: Option<OpenQuestion>,
    /// The encoding's name, if it was guessed or chosen.
    pub encoding: Option<&'static str>,
}

pub(crate) fn decode<'a>(File { name, bytes }: &'a File, choices: &Choices) -> Result<Decoded<'a>, Fault> {
    recognise::refuse_binary(bytes)?;
    let named = |label: &str| {
        let unknown =
            || format!("{} is not a known encoding; one that is known is `windows-1250`", Quoted(label));
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| Fault::whole(unknown()))
    };
    let chosen = choices.get("encoding", name, "").map(named).transpose()?;
    // A byte-order mark wins over any other word on the encoding.
    let (mut text, mut encoding, is_damaged) = chosen.unwrap_or(UTF_8).decode(bytes);
    let mut question = None;
    if is_damaged && chosen.is_none() {
        let declared =
            declared(bytes).and_then(|label| named(label).ok()).filter(|&own| own.output_encoding() != UTF_8);
        let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(100);
        let sample = &bytes[first..bytes.len().min(first + GUESSED_BYTES)];
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, first + sample.len() == bytes.len());
        (text, encoding, _) =
            declared.unwrap_or_else(|| detector.guess(None, Utf8Detection::Deny)).decode(bytes);
        question = declared.is_none().then(|| encoding_question(name, bytes, encoding));
    }
    if text.contains('\0') {
        let readings =
            ["UTF-16LE", "UTF-16BE"].map(|own| Reading::new(own, Flag::new("encoding", name, "", own)));
        let message = "it holds zero bytes, so it is not text, or it is UTF-16 with no byte-order mark";
        return Err(Fault { readings: readings.into(), ..Fault::foreign(message) });
    }
    if text.ends_with('\u{1a}') || text.starts_with('\u{feff}') || text.contains('\r') && !text.contains('\n')
    {
        text = text.trim_matches(['\u{1a}', '\u{feff}']).replace("\r\n", "\n").replace('\r', "\n").into();
    }
    Ok(Decoded {
        text,
        encoding: (question.is_some() || chosen.is_some()).then(|| encoding.name()),
        question,
    })
}

/// The encoding that XML names in its first line.
fn declared(bytes: &[u8]) -> Option<&str> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    str::from_utf8(declaration).ok()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}

/// Each reading shows a word as it would give it.
fn encoding_question(name: &str, bytes: &[u8], guess: &'static Encoding) -> OpenQuestion {
    let mut words = bytes.split(|&byte| byte < b'@' && !byte.is_ascii_digit());
    let word = words.find(|word| str::from_utf8(word).is_err()).unwrap_or_default();
    let mut encodings =
        Vec::from([guess, if guess == ISO_8859_2 { WINDOWS_1250 } else { WINDOWS_1252 }, UTF_8]);
    encodings.dedup();
    encodings.truncate(if Encoding::for_bom(bytes).is_some() { 1 } else { 3 });
    let reading = |own: &'static Encoding| {
        let words = format!("{}: {}", own.name(), Quoted(&own.decode_without_bom_handling(word).0));
        Reading::new(&words, Flag::new("encoding", name, "", own.name()))
    };
    let cause =
        format!("{name} is not valid UTF-8, and its encoding is not certain. Which gives the right letters?");
    OpenQuestion::new(cause, Stake::Letters, encodings.into_iter().map(reading).collect())
}
