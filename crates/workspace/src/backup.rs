//! Everything in one browser, as one file.
//!
//! ```text
//! {"subsume-backup": 2, "entries": {KEY: TEXT}, "graphs": [{"key": TEXT, "origin": JSON TEXT, "files": [[name, bytes], …]}, …]}
//! ```
//!
//! The entries are those of the [store](crate::store), pending ones too. The graphs are those that are too large to draw.
//! Their files, among them the choices for their tables, follow the JSON in order, byte for byte, so the page never has
//! to hold them in memory. Version 1 has no graphs and no rulings.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use subsume_drawing::StoredGraph;
use subsume_drawing::format::OpenError;

use crate::drafts::Draft;
use crate::store::{DRAFT, PROGRESS, Store, is_work};

const VERSION: u32 = 2;

/// The JSON of a backup.
#[derive(Debug, Serialize, Deserialize)]
pub struct Backup {
    #[serde(rename = "subsume-backup")]
    version: u32,
    #[serde(default)]
    entries: BTreeMap<String, String>,
    /// The graphs whose files follow.
    #[serde(default)]
    pub graphs: Vec<Graph>,
}

/// A stored graph in a backup.
#[derive(Debug, Serialize, Deserialize)]
pub struct Graph {
    /// What documents know it by.
    pub key: String,
    /// How it is made from its files.
    pub origin: String,
    /// Their names and sizes.
    pub files: Vec<(String, u64)>,
}

fn is_saved(key: &str) -> bool {
    (is_work(key) || key.starts_with(PROGRESS)) && !key.contains("@/")
}

impl Backup {
    /// All that is in the store, and the `open` document even if it is no draft. It has no graphs yet, but says which
    /// the drafts need.
    pub fn new(store: &Store, open: &Draft) -> (Self, Vec<StoredGraph>) {
        let (mut entries, mut drafts) = (store.entries(""), Draft::all(store));
        entries.retain(|key, _| is_saved(key));
        if Draft::read(store, &open.id).is_none_or(|stored| stored.saved != open.saved) {
            let draft = Draft { id: store.fresh_key(), saved: store.browser.now(), ..open.clone() };
            entries.insert(draft.key(), draft.record());
            drafts.push(draft);
        }
        let mut graphs = Vec::<StoredGraph>::new();
        for graph in drafts.iter().filter_map(|draft| draft.open().ok()?.stored) {
            graphs.extend(graphs.iter().all(|other| other.key != graph.key).then_some(graph));
        }
        (Self { version: VERSION, entries, graphs: Vec::new() }, graphs)
    }

    /// Its text.
    pub fn save(&self) -> String {
        serde_json::to_string(self).expect("texts and numbers are JSON")
    }

    /// Opens a file of `size` bytes, from as much of its beginning as holds the JSON. Gives where the graphs' files begin.
    pub fn open(beginning: &str, size: u64) -> Result<(Self, u64), OpenError> {
        let mut values = serde_json::Deserializer::from_str(beginning).into_iter::<Self>();
        let backup = values
            .next()
            .and_then(Result::ok)
            .ok_or(OpenError::Damaged("its list of contents cannot be read".into()))?;
        if backup.version > VERSION {
            return Err(OpenError::Newer(backup.version));
        }
        let start = values.byte_offset() as u64;
        let files = backup.graphs.iter().flat_map(|graph| &graph.files);
        let end = files.fold(start, |end, file| end.saturating_add(file.1));
        if end > start && end != size {
            return Err(OpenError::Damaged("its data graphs are not as long as it says".into()));
        }
        Ok((backup, start))
    }

    /// Adds what the store lacks, and overwrites nothing. Gives the number of new drafts.
    pub fn restore(&self, store: &Store) -> usize {
        let added = self.entries.iter().filter(|(key, value)| is_saved(key) && store.add(key, value));
        added.filter(|(key, _)| key.starts_with(DRAFT)).count()
    }
}
