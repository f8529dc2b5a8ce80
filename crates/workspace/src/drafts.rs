//! Drafts. [`DRAFT`] and an id hold `{"name": TEXT, "saved": MILLISECONDS, "document": SAVED FORM}`.

use serde::{Deserialize, Serialize};
use subsume_drawing::Document;
use subsume_drawing::format::OpenError;

use crate::store::{DRAFT, Store, time_of};

/// A document that the user has changed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    /// What it is known by. It is never looked for by its contents.
    #[serde(skip)]
    pub id: String,
    /// Empty until the user names it.
    pub name: String,
    /// When its document was last changed. Each change makes it later, so it tells versions apart.
    pub saved: u64,
    /// The saved form of that document.
    pub document: String,
}

impl Draft {
    /// A record that cannot be read still gives a draft, so that it can be listed and downloaded.
    fn parse(id: &str, record: String) -> Self {
        let unreadable =
            |document| Self { document, saved: time_of(id).unwrap_or_default(), ..Self::default() };
        Self { id: id.into(), ..serde_json::from_str(&record).unwrap_or_else(|_| unreadable(record)) }
    }

    /// The draft with an id.
    pub fn read(store: &Store, id: &str) -> Option<Self> {
        store.read(&format!("{DRAFT}{id}")).map(|record| Self::parse(id, record))
    }

    /// All of them, the newest first.
    pub fn all(store: &Store) -> Vec<Self> {
        let entries = store.entries(DRAFT).into_iter();
        let mut drafts =
            Vec::from_iter(entries.map(|(key, record)| Self::parse(&key[DRAFT.len()..], record)));
        drafts.sort_by_key(|draft| std::cmp::Reverse(draft.saved));
        drafts
    }

    /// A new draft of a document.
    pub fn new(store: &Store, name: String, document: &Document) -> Self {
        Self { id: store.fresh_key(), name, saved: store.browser.now(), document: document.save() }
    }

    /// Its key in the store.
    pub fn key(&self) -> String {
        format!("{DRAFT}{}", self.id)
    }

    /// Its value there.
    pub fn record(&self) -> String {
        serde_json::to_string(self).expect("texts and a number are JSON")
    }

    /// Saves it.
    pub fn keep(&self, store: &Store) {
        store.keep(&self.key(), &self.record());
    }

    /// Its document.
    pub fn open(&self) -> Result<Document, OpenError> {
        Document::open(&self.document)
    }
}
