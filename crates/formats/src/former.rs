//! The migration of what release ba65f89 stored: its choices, and the encodings that it took without asking.

use std::collections::BTreeMap;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1252};
use serde::Deserialize;
use subsume_engine::asking::Flag;

use crate::{ColumnRole, ColumnType, TableRole, Word};

/// Version 1 of the choices. Tables go by their names, and columns by their positions from 0.
#[derive(Default, Deserialize)]
pub(crate) struct Choices {
    tables: BTreeMap<String, TableChoices>,
    encodings: BTreeMap<String, String>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct TableChoices {
    role: Option<TableRole>,
    label: Option<String>,
    has_header: Option<bool>,
    roles: BTreeMap<usize, ColumnRole>,
    types: BTreeMap<usize, ColumnType>,
    id_spaces: BTreeMap<usize, String>,
}

impl Choices {
    pub fn flags(self) -> Vec<Flag> {
        let mut flags =
            Vec::from_iter(self.encodings.iter().map(|(file, name)| Flag::new("encoding", file, "", name)));
        for (table, own) in &self.tables {
            let mut add = |name: &str, column: Option<&usize>, value: &str| {
                flags.push(Flag::new(
                    name,
                    table,
                    &column.map_or(String::new(), |at| format!("#{}", at + 1)),
                    value,
                ));
            };
            own.role.iter().for_each(|role| add("role", None, role.word()));
            own.label.iter().for_each(|label| add("label", None, label));
            own.has_header.iter().for_each(|has_header| add("header", None, has_header.word()));
            own.roles.iter().for_each(|(at, role)| add(role.word(), Some(at), ""));
            own.types.iter().for_each(|(at, chosen)| add("type", Some(at), chosen.word()));
            own.id_spaces.iter().for_each(|(at, space)| add("id-space", Some(at), space));
        }
        flags
    }
}

/// The text of a file with no byte-order mark, where ba65f89 did not take UTF-8 or the library's guess.
pub(crate) fn text(bytes: &[u8], guess: Option<&str>) -> Option<String> {
    let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let start = &bytes[..bytes.len().min(4096)];
    let [even, odd] = [0, 1].map(|at| start.iter().skip(at).step_by(2).filter(|&&byte| byte == 0).count());
    if even.abs_diff(odd) * 32 > start.len() {
        return Some(if odd > even { UTF_16LE } else { UTF_16BE }.decode(bytes).0.into());
    }
    let wide =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii());
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    if stray > 0 && wide.count() > 2 * stray {
        return Some(
            bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), western(chunk.invalid())]).collect(),
        );
    }
    // Windows-1252 stood if its letters were those of one language, and never three in a row.
    let text = (stray > 0).then(|| western(bytes))?;
    let letters = text.to_lowercase().replace(|mark| "€£¥°§©®µ«»–—‘’“”„…•·×\u{a0}".contains(mark), " ");
    let fits = |language: &str| {
        let mut runs = letters.split(|letter: char| letter.is_ascii());
        runs.all(|run| run.chars().count() < 3 && run.chars().all(|letter| language.contains(letter)))
    };
    if "áàâãäçéèêëíîïñóôõöúüß àâæçéèêëîïôœùûüÿ àèéìòù åæøäöéü áðéíóúýþæö".split(' ').any(fits)
    {
        return Some(text.into());
    }
    let is_polish = bytes.contains(&0xb3) && !bytes.iter().any(|byte| b"\xb1\xb6\xa6".contains(byte));
    (is_polish && guess == Some("ISO-8859-2")).then(|| WINDOWS_1250.decode(bytes).0.into())
}
