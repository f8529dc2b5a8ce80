//! The code pages of data files: declared, detected or chosen.
//!
//! Only an import calls this, so that [`decode_text`](crate::decode_text) needs no tables of letters.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, ISO_8859_2, WINDOWS_1250, WINDOWS_1252};

use crate::error::{Fault, Quoted};
use crate::file::{self, Decoded};

/// How many lines with letters outside ASCII the detector sees, and how much of each.
const DETECTED: (usize, usize) = (2_000, 2_000);

/// The text of a data file, in the `chosen` encoding if there is one.
pub(crate) fn decode<'a>(bytes: &'a [u8], chosen: Option<&str>) -> Result<Decoded<'a>, Fault> {
    let Some(label) = chosen else { return file::decode_with(bytes, detected) };
    let encoding = named(label).ok_or_else(|| {
        Fault::whole(format!(
            "{} is not a known encoding; one that is known is `windows-1250`",
            Quoted(label)
        ))
    })?;
    // A byte-order mark wins over the choice.
    let (text, encoding, is_damaged) = encoding.decode(bytes);
    let guess = is_damaged.then(|| {
        let line = text.split('\u{fffd}').next().unwrap_or_default().matches('\n').count() + 1;
        (line, format!("some bytes are no letters in {}, and are read as \u{fffd}", encoding.name()))
    });
    Decoded { text, guess, encoding: Some(encoding.name()) }.checked()
}

fn named(label: &str) -> Option<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes())
}

fn detected(bytes: &[u8], declared: Option<&str>) -> Result<(String, &'static str), Fault> {
    let encoding = match declared {
        Some(label) => named(label)
            .filter(|encoding| encoding.is_ascii_compatible())
            .ok_or_else(|| file::unsupported(label))?,
        None => likeliest(bytes),
    };
    Ok((encoding.decode_without_bom_handling(bytes).0.into_owned(), encoding.name()))
}

/// A few Western names are too little for the detector, so Windows-1252 stands if it reads well.
fn likeliest(bytes: &[u8]) -> &'static Encoding {
    let lines = bytes.split(|byte| b"\n\r".contains(byte)).filter(|line| !line.is_ascii());
    let mut sample = Vec::new();
    for line in lines.take(DETECTED.0) {
        // A long line is cut after an ASCII space or comma, which is no half of a letter.
        let start = line.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(20);
        let end = line.iter().skip(start + DETECTED.1).position(|&byte| byte < b'0');
        sample.extend(&line[start..end.map_or(line.len(), |end| start + DETECTED.1 + end)]);
        sample.push(b'\n');
    }
    if reads_as_western(&WINDOWS_1252.decode_without_bom_handling(&sample).0) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, true);
    let encoding = detector.guess(None, Utf8Detection::Deny);
    // Windows has Polish `ą` where ISO has `š`, which is rare beside `ł`.
    let is_polish = sample.contains(&0xb3) && !sample.iter().any(|byte| b"\xb1\xb6\xa6".contains(byte));
    if encoding == ISO_8859_2 && is_polish { WINDOWS_1250 } else { encoding }
}

/// Whether no word has three accented letters in a row, and all such letters are of one language
/// or of the common ones.
fn reads_as_western(text: &str) -> bool {
    const COMMON: &str = "áàâãäçéèêëíîïñóôõöúüß";
    const LANGUAGES: [&str; 4] = ["àâæçéèêëîïôœùûüÿ", "àèéìòù", "åæøäöéü", "áðéíóúýþæö"];
    let letters = text.to_lowercase().replace(|mark| "€£¥°§©®µ«»–—‘’“”„…•·×\u{a0}".contains(mark), " ");
    let has_run = letters.split(|letter: char| letter.is_ascii()).any(|run| run.chars().count() > 2);
    let fits = |language: &str| letters.chars().all(|letter| letter.is_ascii() || language.contains(letter));
    !has_run && (fits(COMMON) || LANGUAGES.into_iter().any(fits))
}
