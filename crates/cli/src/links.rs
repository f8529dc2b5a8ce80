//! Telling a link from a path or from other text. A link is only decoded, never fetched.

use subsume_drawing::export::link_in_svg;
use subsume_drawing::{Document, link};

use crate::Failure;

/// What messages call a link that was given as an argument, since it may be kilobytes long.
pub const NAME: &str = "the link";

fn has_scheme(text: &str) -> bool {
    text.split_once("://").is_some_and(|(scheme, _)| {
        ["http", "https", "file"].iter().any(|known| scheme.eq_ignore_ascii_case(known))
    })
}

/// Whether an argument that names no file is meant as a link.
pub fn is_link(argument: &str) -> bool {
    let argument = &link::mended(argument);
    let fragment = argument.split_once('#').map_or("", |(_, fragment)| fragment);
    argument.starts_with('#') || has_scheme(argument) || is_ours(fragment)
}

/// Whether a fragment begins with a document, or with a setting such as `lesson=counts`.
fn is_ours(fragment: &str) -> bool {
    let is_setting = |name: &str| !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_lowercase());
    link::versioned(fragment).is_some() || fragment.split_once('=').is_some_and(|(name, _)| is_setting(name))
}

/// The link that a file is, or that an exported SVG carries. Patterns and data may mention links, and are none.
pub fn link_in(text: &str) -> Option<String> {
    let text = text.trim();
    if text.starts_with('<') && text.contains("<svg") {
        return link_in_svg(text).map(link::mended);
    }
    let word = text.split_whitespace().next()?;
    let first = link::mended(word);
    let (base, fragment) = first.split_once('#').unwrap_or((&first, ""));
    let is_link = if word == text {
        has_scheme(base) || !word.contains('"') && !base.contains(['{', ',']) && is_ours(fragment)
    } else {
        // Mail programs break a long link into lines.
        (first.starts_with('#') || has_scheme(base)) && !text.contains('{') && is_ours(&link::fragment(text))
    };
    is_link.then(|| link::mended(text))
}

/// The document in a link that was read from the file called `name`.
pub fn open(name: &str, link: &str) -> Result<Document, Failure> {
    let subject = if name == NAME { NAME.into() } else { format!("{name}: {NAME}") };
    let link = &link::mended(link);
    match link.split_once('#') {
        Some((_, fragment)) if link::has_document(fragment) => {
            link::decode(link).map_err(|error| format!("{subject} {error}"))
        }
        Some(_) if link::setting(link, "lesson").is_some() => {
            Err(format!("{subject} holds no document: it only names a lesson of the page"))
        }
        _ => Err(format!("{subject} holds no document: it has no `#v1.…` part, and a link is never fetched")),
    }
}
