//! Permalinks. The whole document is in the URL's fragment, which browsers do not send.
//!
//! ```text
//! #v1.PAYLOAD&screen=steps&step=12&hide=r-plus,e-plus
//! #lesson=counts
//! ```
//!
//! `PAYLOAD` is the document's [saved form](crate::format), compressed with zlib (RFC 1950, whose
//! checksum shows damage) and written in unpadded base64url. The number is the saved form's version.
//! The settings after it are optional. They are about the page, and [`setting`] reads them.
//! A link to something built in has settings alone. [`mended`] undoes what mail does to a link.

use base64::Engine;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::percent_decode;

use super::format::{OpenError, VERSION};
use crate::document::Document;

/// The most that a link may inflate to.
pub const MOST_BYTES: usize = 4 << 20;

const BASE64: GeneralPurpose =
    GeneralPurpose::new(&base64::alphabet::URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));

fn too_large() -> OpenError {
    OpenError::TooLarge(format!("a link may hold {} MB", MOST_BYTES >> 20))
}

/// The fragment for `document`, without its `#`. Fails only if it would be too large to open.
pub fn encode(document: &Document) -> Result<String, OpenError> {
    Ok(format!("v{}.{}", document.version(), pack(&document.save())?))
}

/// A saved form as the payload of a link. Fails only if it would be too large to open.
pub fn pack(saved: &str) -> Result<String, OpenError> {
    if saved.len() > MOST_BYTES {
        return Err(too_large());
    }
    Ok(BASE64.encode(compress_to_vec_zlib(saved.as_bytes(), 9)))
}

/// Whether a payload can have this character.
pub fn is_in_payload(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '-' | '_')
}

/// The saved form in a payload. That marks its own end, so words which have run into it do no harm.
pub fn unpack(payload: &str) -> Result<String, OpenError> {
    let changed = || OpenError::Damaged("characters are missing or changed".into());
    let length = payload.bytes().take_while(|&byte| is_in_payload(byte.into())).count();
    // One character over makes no byte.
    let bytes = BASE64.decode(&payload[..length - usize::from(length % 4 == 1)]).map_err(|_| changed())?;
    let saved =
        decompress_to_vec_zlib_with_limit(&bytes, MOST_BYTES).map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => too_large(),
            _ => changed(),
        })?;
    String::from_utf8(saved).map_err(|_| OpenError::Damaged("it holds no text".into()))
}

/// A link without what mail adds: escapes such as `%2E` and `&amp;`, even twice over, blanks, line breaks, quotes and
/// angle brackets. A tracker's `?utm_source=…` becomes a setting that nothing asks for.
pub fn mended(link: &str) -> String {
    let mut link = link.to_owned();
    for _ in 0..3 {
        let kept =
            percent_decode(link.as_bytes()).filter(|byte| byte.is_ascii_graphic() && !b"<>\"".contains(byte));
        link = kept
            .map(|byte| if byte == b'?' { '&' } else { byte.into() })
            .collect::<String>()
            .replace("&amp;", "&");
    }
    link
}

/// The [`mended`] fragment of a link, without its `#`. A text that has no `#` is taken for a fragment.
pub fn fragment(link: &str) -> String {
    let link = mended(link);
    link.split_once('#').map_or(&*link, |(_, fragment)| fragment).into()
}

fn trimmed(text: &str) -> &str {
    text.trim_end_matches(|last| !is_in_payload(last))
}

/// The value of one of the settings that may follow a fragment's payload.
pub fn setting<'a>(fragment: &'a str, name: &str) -> Option<&'a str> {
    fragment.split(['#', '&']).find_map(|setting| setting.strip_prefix(name)?.strip_prefix('=')).map(trimmed)
}

/// Whether a fragment is meant to hold a document, rather than settings alone or nothing.
pub fn has_document(fragment: &str) -> bool {
    fragment.split('&').next().is_some_and(|first| {
        !first.is_empty() && (first.contains('.') && first.starts_with('v') || !first.contains('='))
    })
}

/// Opens a link, or just its fragment. Punctuation that a sentence left on its end is ignored.
pub fn decode(link: &str) -> Result<Document, OpenError> {
    Document::open(&saved_form(link)?)
}

/// The version and the rest of a fragment that begins as a document's does: `v1.`.
pub fn versioned(fragment: &str) -> Option<(u32, &str)> {
    let (version, rest) = fragment.strip_prefix('v')?.split_once('.')?;
    Some((version.parse().ok()?, rest))
}

/// The saved form in a link, or in its fragment.
pub fn saved_form(link: &str) -> Result<String, OpenError> {
    let damaged = |cause: &str| OpenError::Damaged(cause.into());
    let fragment = fragment(link);
    let (version, payload) =
        versioned(&fragment).ok_or_else(|| damaged("it does not begin with a version"))?;
    if version > VERSION {
        return Err(OpenError::Newer(version));
    }
    unpack(payload)
}
