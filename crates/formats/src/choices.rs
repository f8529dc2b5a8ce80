//! The user's word on how files are read. The page's main thread calls this, so it must not reach any reader.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use subsume_engine::asking::{Flag, OpenQuestion, Reading};

use crate::{File, former};

/// Corrections to how files are read, and answers to their open questions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Choices {
    /// The command's flags for reading tables. The page makes the same ones. A later one wins.
    pub flags: Vec<Flag>,
    /// The files that came in a folder, and so may be skipped if they hold no graph.
    pub in_folders: BTreeSet<String>,
    /// Whether release ba65f89 stored the files, so that they are read as it read them.
    pub is_former: bool,
}

/// The saved form is `{"subsume-choices": 2, "flags": [{"name": …, "file": …, "subject": …, "value": …}]}`.
#[derive(Serialize, Deserialize)]
struct Saved {
    #[serde(rename = "subsume-choices")]
    version: u32,
    #[serde(default)]
    flags: Vec<Flag>,
    /// What version 1 had in their place.
    #[serde(default, skip_serializing)]
    choices: former::Choices,
}

const VERSION: u32 = 2;

/// Whether a flag that is limited to `wanted` applies to a file or a table. That goes by its path, its
/// file's name with or without the extension, or its sheet's name.
pub fn is_called(name: &str, wanted: &str) -> bool {
    let file = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let (book, sheet) = file.rsplit_once('#').unwrap_or((file, file));
    ["", name, file, book, sheet, file.rsplit_once('.').map_or(file, |(stem, _)| stem)].contains(&wanted)
}

impl Choices {
    /// The file that, among the others, makes an import follow these flags.
    pub fn to_file(&self) -> File {
        let saved = Saved { version: VERSION, flags: self.flags.clone(), choices: Default::default() };
        File { name: "choices.json".into(), bytes: serde_json::to_vec(&saved).unwrap_or_default() }
    }

    /// Whether a file holds choices, and no data. Its name does not matter.
    pub fn is_file(file: &File) -> bool {
        let inside = Self::content(file).trim_ascii_start().strip_prefix(b"{");
        inside.is_some_and(|inside| inside.trim_ascii_start().starts_with(b"\"subsume-choices\""))
    }

    /// The choices in a file. `None` if it holds none, is damaged, or is from a later release.
    pub fn from_file(file: &File) -> Option<Self> {
        let Saved { version, flags, choices } =
            serde_json::from_str(str::from_utf8(Self::content(file)).ok()?).ok()?;
        let flags = if version == 1 { choices.flags() } else { flags };
        (1..=VERSION).contains(&version).then(|| Self { flags, ..Self::default() })
    }

    fn content(file: &File) -> &[u8] {
        file.bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&file.bytes)
    }

    /// The reading of a question that the flags choose.
    pub fn reading<'q>(&self, question: &'q OpenQuestion) -> Option<&'q Reading> {
        question.readings.iter().find(|reading| reading.flags.iter().all(|flag| self.has(flag)))
    }

    pub(crate) fn has(&self, Flag { name, file, subject, value }: &Flag) -> bool {
        self.values(name, file, subject).any(|own| own == value)
    }

    /// The value of the last such flag.
    pub(crate) fn get(&self, name: &str, file: &str, subject: &str) -> Option<&str> {
        self.values(name, file, subject).last()
    }

    fn values<'c>(&'c self, name: &str, file: &str, subject: &str) -> impl Iterator<Item = &'c str> {
        let fits =
            move |flag: &&Flag| flag.name == name && flag.subject == subject && is_called(file, &flag.file);
        self.flags.iter().filter(fits).map(|flag| flag.value.as_str())
    }
}
