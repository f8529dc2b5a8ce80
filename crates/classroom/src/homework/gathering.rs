//! Finding hand-ins in what a teacher collects: files, zips, and texts that hold links.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{Cursor, Read};

use serde::{Deserialize, Serialize};
use subsume_drawing::link;
use subsume_formats::{Choices, File, decode_text};
use zip::ZipArchive;

use super::Homework;

/// The most that one file may hold, and that all the zips together may inflate to.
const MOST_FILE_BYTES: usize = 16_000_000;
const MOST_INFLATED_BYTES: usize = 200_000_000;
/// A platform's zip may hold a student's zip, but no more.
const MOST_NESTING: usize = 2;

/// Something that should be a hand-in.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    /// Where it was found.
    pub place: String,
    /// Whose it is, going by that place, should it not say so itself.
    pub owner: String,
    /// Its saved form or its link; or, as the rest of a sentence, why there is none.
    pub text: Result<String, String>,
}

/// Each hand-in in the files, in order. A file without one gives a source that says so.
pub fn gather(files: &[File]) -> Vec<Source> {
    let mut gathering = Gathering { sources: Vec::new(), room: MOST_INFLATED_BYTES };
    files.iter().filter(|file| !is_hidden(&file.name)).for_each(|file| gathering.file(file, 0));
    tell_owners_apart(&mut gathering.sources);
    gathering.sources
}

struct Gathering {
    sources: Vec<Source>,
    /// The bytes that may still be inflated.
    room: usize,
}

/// What file managers leave in a folder.
fn is_hidden(path: &str) -> bool {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    name.starts_with('.') || ["Thumbs.db", "desktop.ini"].contains(&name) || path.contains("__MACOSX/")
}

/// A file's name without its extensions, or the `(1)` of a second download.
fn stem(path: &str) -> &str {
    let mut name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    for extension in [".json", ".txt", ".link", ".url", ".html", ".subsume"] {
        name = name.strip_suffix(extension).unwrap_or(name);
    }
    let copy = name.strip_suffix(')').and_then(|name| name.rsplit_once('('));
    copy.filter(|(_, number)| number.parse::<u8>().is_ok()).map_or(name, |(name, _)| name.trim_end())
}

/// Platforms give each student a folder. Where names repeat from folder to folder, the folder is the student.
fn tell_owners_apart(sources: &mut [Source]) {
    let folder = |source: &Source| source.place.rsplit(['/', '\\']).nth(1).map(String::from);
    let mut folders = BTreeMap::<_, BTreeSet<_>>::new();
    sources.iter().for_each(|source| folders.entry(source.owner.clone()).or_default().extend(folder(source)));
    for source in sources.iter_mut().filter(|source| folders[&source.owner].len() > 1) {
        source.owner = folder(source).unwrap_or(source.owner.clone());
    }
}

fn is_link(word: &str) -> bool {
    let word = if word.contains('%') { &link::mended(word) } else { word };
    word.split('#')
        .skip(1)
        .any(|fragment| fragment.starts_with("homework=") || link::versioned(fragment).is_some())
}

/// A word of `text` that is a link, with the words after it if mail has broken it into those.
fn rejoined(text: &str, word: &str) -> String {
    let rest = &text[word.as_ptr().addr() - text.as_ptr().addr() + word.len()..];
    let is_end = |character: char| {
        !(link::is_in_payload(character) || character.is_whitespace() || ">%".contains(character))
    };
    let rest = link::mended(rest.split(is_end).next().unwrap_or_default());
    let is_broken = !rest.is_empty() && Homework::open(word).is_err();
    format!("{word}{}", if is_broken { &rest } else { "" })
}

impl Gathering {
    fn add(&mut self, place: &str, text: Result<String, String>) {
        self.sources.push(Source { place: place.into(), owner: stem(place).into(), text });
    }

    fn file(&mut self, file: &File, depth: usize) {
        if file.bytes.starts_with(b"PK\x03\x04") || file.bytes.starts_with(b"PK\x05\x06") {
            if let Err(cause) = self.zip(file, depth) {
                self.add(&file.name, Err(cause));
            }
            return;
        }
        if file.bytes.len() > MOST_FILE_BYTES {
            return self.add(&file.name, Err(too_large()));
        }
        match decode_text(file, &Choices::default()) {
            Ok((text, _)) if text.trim().is_empty() => self.add(&file.name, Err("is empty".into())),
            Ok((text, doubt)) if text.trim_start().starts_with('{') => {
                let resaved =
                    "was saved again in another encoding than UTF-8, so its letters are not certain";
                self.add(&file.name, doubt.map_or(Ok(text), |_| Err(resaved.into())));
            }
            text => self.links(&file.name, &text.unwrap_or_default().0),
        }
    }

    fn zip(&mut self, file: &File, depth: usize) -> Result<(), String> {
        if depth >= MOST_NESTING {
            return Err("is a zip inside a zip inside a zip, which is not opened".into());
        }
        let mut archive = ZipArchive::new(Cursor::new(&file.bytes[..]))
            .map_err(|error| format!("is a damaged zip ({error})"))?;
        let paths = (0..archive.len())
            .filter_map(|index| Some((archive.name_for_index(index)?.ok()?.to_string(), index)));
        let mut entries: Vec<_> =
            paths.filter(|(path, _)| !path.ends_with('/') && !is_hidden(path)).collect();
        if entries.iter().any(|(path, _)| path == "[Content_Types].xml" || path == "mimetype") {
            return Err("is an office document, and not a hand-in. Copy the link out of it".into());
        } else if entries.is_empty() {
            return Err("is an empty zip".into());
        }
        entries.sort();
        for (path, index) in entries {
            let (name, mut bytes) = (format!("{}/{path}", file.name), Vec::new());
            let entry = archive.by_index(index).map_err(std::io::Error::other);
            let read = entry.and_then(|entry| entry.take(MOST_FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
            self.room = self.room.checked_sub(bytes.len()).ok_or_else(|| {
                format!(
                    "inflates to over {} MB, so the rest of it was not read",
                    MOST_INFLATED_BYTES / 1_000_000
                )
            })?;
            match read {
                Ok(length) if length > MOST_FILE_BYTES => self.add(&name, Err(too_large())),
                Ok(_) => self.file(&File { name, bytes }, depth + 1),
                Err(error) => self.add(&name, Err(format!("cannot be taken out of its zip ({error})"))),
            }
        }
        Ok(())
    }

    /// Each link in a text. In a list, the words before a link on its line name its owner.
    fn links(&mut self, place: &str, text: &str) {
        let is_gap = |character: char| character.is_whitespace() || "\"'<>,;".contains(character);
        let (mut found, mut seen, is_page) =
            (Vec::new(), BTreeSet::new(), text.trim_start().starts_with('<'));
        for (number, line) in (1..).zip(text.lines()) {
            let links: Vec<&str> = line.split(is_gap).filter(|word| is_link(word)).collect();
            for link in &links {
                let is_listed = links.len() == 1 && !is_page;
                let before = if is_listed { line.split(link).next().unwrap_or_default() } else { "" };
                let owner = before.trim_matches(|character| is_gap(character) || character == ':');
                // A web page has a link several times: as an address, as its text, or to go there at once.
                if seen
                    .insert((owner, link.rsplit('#').next().and_then(|fragment| fragment.split('&').next())))
                {
                    found.push((number, owner, rejoined(text, link)));
                }
            }
        }
        match &found[..] {
            [] => self.add(place, Err("holds no hand-in and no link to one".into())),
            [(_, _, link)] => self.add(place, Ok(link.clone())),
            _ => self.sources.extend(found.into_iter().map(|(number, owner, link)| {
                let named = if owner.is_empty() {
                    String::new()
                } else {
                    format!(" ({})", String::from_iter(owner.chars().take(60)))
                };
                let place = format!("{place}, line {number}{named}");
                let owner = if owner.is_empty() { stem(&place) } else { owner }.into();
                Source { place, owner, text: Ok(link) }
            })),
        }
    }
}

fn too_large() -> String {
    format!("is over {} MB, which no hand-in is", MOST_FILE_BYTES / 1_000_000)
}
